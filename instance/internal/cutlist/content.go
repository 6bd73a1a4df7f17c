package cutlist

import (
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/vocab"
)

// This file holds what a heading says against the cells below it.

// sampled is the most rows by which a column's kind of content is judged.
const sampled = 2000

// isBlank reports whether a cell is empty, or says that it has nothing: "-", "n/a" or "<none>".
func isBlank(cell string) bool {
	if cell == "" || (cell[0] >= '0' && cell[0] <= '9') {
		return cell == ""
	}
	return strings.Trim(cell, "-–—") == "" || (cell[0] != '#' && vocab.Of(cell).Has(vocab.Absent))
}

// cells yields those of a column that are not blank, from a sample of the rows if they are many.
func (t *Table) cells(column int) iter.Seq[string] {
	return func(yield func(string) bool) {
		seen := 0
		for _, r := range t.rows {
			cell := r.cell(column)
			if isBlank(cell) {
				continue
			}
			seen++
			if seen > sampled || !yield(cell) {
				return
			}
		}
	}
}

// mostly reports whether a column has cells, and more than half of them pass a test.
func (t *Table) mostly(column int, test func(string) bool) bool {
	balance := 0
	for cell := range t.cells(column) {
		if test(cell) {
			balance += 2
		}
		balance--
	}
	return balance > 0
}

// find returns the first cell of a column that passes a test, or "".
func (t *Table) find(column int, test func(string) bool) string {
	for cell := range t.cells(column) {
		if test(cell) {
			return cell
		}
	}
	return ""
}

// sample returns a column's first cell, or "" if it has none.
func (t *Table) sample(column int) string { return t.find(column, func(string) bool { return true }) }

func (t *Table) isEmpty(column int) bool { return t.sample(column) == "" }

// isMostlyNot reports whether a column has cells, and at most half of them pass a test.
func (t *Table) isMostlyNot(column int, test func(string) bool) bool {
	return !t.isEmpty(column) && !t.mostly(column, test)
}

// varies reports whether a column has two different cells.
func (t *Table) varies(column int) bool {
	first := t.sample(column)
	return t.find(column, func(cell string) bool { return cell != first }) != ""
}

func (t *Table) has(r role) bool {
	return slices.ContainsFunc(t.columns, func(m meaning) bool { return m.role == r })
}

func (t *Table) hasOtherSide(column int) bool {
	for i, m := range t.columns {
		if i != column && m.role >= length && m.role <= height {
			return true
		}
	}
	return false
}

func isUnit(cell string) bool { return number.UnitOf(cell) != number.NoUnit }

func isMassUnit(cell string) bool { return number.MassOf(cell) != number.NoUnit }

func isLength(cell string) bool {
	_, err := number.Numerals{Mark: '.'}.Length(strings.TrimSpace(cell), number.NoUnit)
	return err == nil
}

func isFlag(cell string) bool {
	_, ok := vocab.Flag(cell)
	return ok
}

// isNumeric reports whether a cell is a number, with at most a unit or a currency around it.
func isNumeric(cell string) bool { return numeric.MatchString(cell) || isError(cell) }

var numeric = regexp.MustCompile(`^(\pL{0,3}\p{Sc}|[A-Z]{3} |[~≈x×])? ?[-+]?[.,]?\d[\d.,:'’/\pZ]*([eE][-+]?\d+)?(\pZ?[\pL\p{Sc}"%²³.]{1,10}(\d[\d.]*\pL+)*)?$`)

// isCount reports whether a cell could be a number of pieces.
func isCount(cell string) bool {
	digits, word := splitCount(cell)
	return number.AllDigits(digits) && (word == "" || isCountWord(word))
}

// splitCount parts a cell such as "2 pcs" into its number and the word around it.
func splitCount(cell string) (digits, word string) {
	around := func(c rune) bool { return unicode.IsLetter(c) || unicode.IsSpace(c) || c == '×' }
	word = strings.TrimFunc(cell, func(c rune) bool { return !unicode.IsLetter(c) })
	if word != "" {
		cell = strings.TrimSuffix(cell, ".")
	}
	return strings.TrimFunc(cell, around), word
}

func isCountWord(word string) bool {
	key := vocab.Key(word)
	return slices.Contains([]string{"x", "off", "st", "ud"}, key) || vocab.Of(key).Has(vocab.Pieces, vocab.Each, vocab.Quantity, vocab.Carton, vocab.Cartons)
}

// isSerial reports whether a column's whole numbers only tell the rows apart: they rise, or are 1 to n in
// some order.
func (t *Table) isSerial(column int) bool {
	var numbers []int
	for cell := range t.cells(column) {
		n, err := strconv.Atoi(cell)
		if err == nil {
			numbers = append(numbers, n)
		}
	}
	rising, n := slices.IsSorted(numbers), len(numbers)
	slices.Sort(numbers)
	distinct := len(slices.Compact(numbers)) == n
	return n == 0 || (distinct && ((rising && n > 1) || numbers[n-1] <= n))
}

// settleByContent decides the headings that mean one thing above numbers and another above words.
func (t *Table) settleByContent() {
	for i, m := range t.columns {
		if m.rank != given && !t.isEmpty(i) {
			t.columns[i] = t.byContent(i, m)
		}
	}
}

func (t *Table) byContent(i int, m meaning) meaning {
	switch m.role {
	case length, width, height, depth, thickness:
		return t.sideByContent(i, m)
	case quantity, cartons, pack:
		return t.countByContent(i, m)
	case name:
		if t.boxes && m.terms.Has(vocab.Carton) && !m.terms.Has(vocab.Name, vocab.Description) && t.mostly(i, isCount) && !t.isSerial(i) {
			m.role = cartons
		}
	case material:
		if !m.terms.Has(vocab.Material) && t.mostly(i, isLength) { // "stock", or "bars"
			return m.standIn(unknown)
		}
	case rotate, grain:
		if m.terms.Has(vocab.Orientation) && !m.terms.Has(vocab.Rotate, vocab.Grain) && t.mostly(i, isFlag) { // yes to what?
			return m.standIn(unknown)
		}
	case unit:
		if !t.mostly(i, isUnit) {
			return m.standIn(t.ofUnits(i))
		}
	case weight, totalWeight, payload, tare:
		if t.mostly(i, isMassUnit) {
			m.role = unit
		} else if m.rank >= weak && !t.mostly(i, isNumeric) {
			m.role = remark
		}
	case enabled, disabled:
		if (m.rank == doubtful || t.find(i, isFlag) == "") && !t.mostly(i, isFlag) && (m.rank == doubtful || len(t.rows) > 1) {
			m.role = remark
		}
	case cost, value, resource, trim:
		if !t.mostly(i, isNumeric) && (m.rank >= weak || m.role == trim || m.role == resource) && !t.mostly(i, isLength) {
			m.role = remark
		}
	}
	return m
}

// ofUnits returns the role of a column that is called "unit", but has none of length.
func (t *Table) ofUnits(column int) role {
	switch {
	case t.boxes && t.mostly(column, isMassUnit):
		return unit
	case t.mostly(column, number.AllDigits):
		return unknown
	}
	return remark
}

func (t *Table) sideByContent(i int, m meaning) meaning {
	isSize := m.terms.Has(vocab.Size) && m.role == length && m.rank >= weak
	switch {
	case t.mostly(i, isUnit): // "length unit"
		m.role = unit
	case !isSize || t.mostly(i, isLength):
	case t.hasOtherSide(i) && !t.boxes: // such as 2x4
		m.role = section
	case t.hasOtherSide(i):
		m.role = remark
	case t.has(resource) && !t.mostly(i, isNumeric): // of a machine, such as "large"
		m.role = name
	}
	return m
}

func (t *Table) countByContent(i int, m meaning) meaning {
	wholeNumber := func(cell string) bool { return isCount(cell) || isError(cell) || wholeWithMarks.MatchString(cell) }
	switch {
	case t.mostly(i, wholeNumber):
		if m.terms.Has(vocab.Name) { // "nombre" is a count in French, and a name in Spanish
			m.rank = weak
		}
	case m.terms.Has(vocab.Name):
		return m.standIn(name)
	case m.terms.Has(vocab.Unit) && t.mostly(i, isUnit):
		m.role = unit
	case m.terms.Has(vocab.Available) && t.mostly(i, isFlag):
		m.role = enabled
	case m.terms.Has(vocab.Quantity) && m.rank <= sure: // its cells are faults
	case m.terms.Has(vocab.Pieces, vocab.Cartons) && !t.mostly(i, isNumeric):
		m.role, m.rank = name, doubtful
	case !m.terms.Has(vocab.Quantity, vocab.Pieces, vocab.Cartons, vocab.Pack) || !t.mostly(i, isNumeric):
		m.role = remark
	}
	return m
}

// wholeWithMarks is a whole number as a spreadsheet may show it: 1,200 or 4.00.
var wholeWithMarks = regexp.MustCompile(`^\d{1,3}([.,' ]\d{3})+$|^\d+[.,]0$|^-1$`)

// splitSizes turns each column of whole sizes, such as "30 x 20 x 10 cm", into a column for each side.
func (t *Table) splitSizes() {
	for column, m := range slices.Clone(t.columns) {
		several := len(splitSize(t.find(column, func(cell string) bool { return splitSize(cell) != nil })))
		isSize := m.role == length || (t.boxes && m.terms.Has(vocab.Size, vocab.Pack))
		if !isSize || several == 0 || (t.boxes && several < len(job.Sides)) || (!t.boxes && t.hasOtherSide(column)) {
			continue
		}
		if t.mostly(column, func(cell string) bool { return len(splitSize(cell)) == several }) {
			t.splitColumn(column, several)
		}
	}
}

func (t *Table) splitColumn(column, several int) {
	m, first := t.columns[column], len(t.header)
	sides := []role{length, width, height}[:several]
	if len(m.sides) == several {
		sides = m.sides
	}
	if m.rank != given {
		m.rank = sure
		if m.terms.Has(vocab.Carton, vocab.Pack) {
			m.rank = preferred
		}
	}
	m.terms = m.terms.Without(vocab.Size)
	if m.unit >= number.Gram {
		m.unit = number.NoUnit
	}
	m.role = sides[0]
	t.columns[column] = m
	for _, m.role = range sides[1:] {
		t.header, t.columns = append(t.header, t.header[column]), append(t.columns, m)
	}
	for i := range t.rows {
		r := &t.rows[i]
		if lengths := splitSize(r.cell(column)); len(lengths) == several {
			r.cells = append(r.cells, make([]string, first)...)[:first]
			r.cells[column] = lengths[0]
			r.cells = append(r.cells, lengths[1:]...)
		}
	}
}

// splitSize returns the two or three lengths of a cell, each with the unit of the last, or nil.
func splitSize(cell string) []string {
	sides := strings.FieldsFunc(cell, func(c rune) bool { return strings.ContainsRune("xX×*хХ", c) })
	if len(sides) < 2 || len(sides) > len(job.Sides) {
		return nil
	}
	unitOf := func(side string) number.Unit {
		n, _ := number.Numerals{Mark: '.'}.Length(strings.ReplaceAll(side, ",", "."), number.NoUnit) // a faulty one is reported later
		return n.Unit
	}
	for i := range sides {
		sides[i] = strings.TrimSpace(sides[i])
		if !strings.ContainsFunc(sides[i], unicode.IsNumber) {
			return nil
		}
	}
	last := unitOf(sides[len(sides)-1])
	for i := 0; i < len(sides)-1 && last != number.NoUnit; i++ {
		if unitOf(sides[i]) == number.NoUnit {
			sides[i] += " " + last.String()
		}
	}
	return sides
}

// cached returns a function that remembers its answers. A long list has few different words in a column.
func cached[T bool | vocab.Set | number.Unit](of func(cell string) T) func(string) T {
	const most = 1 << 12
	known := map[string]T{}
	return func(cell string) T {
		answer, seen := known[cell]
		if !seen {
			answer = of(cell)
		}
		if !seen && len(known) < most {
			known[cell] = answer
		}
		return answer
	}
}
