package cutlist

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
	"github.com/packing/packing/instance/internal/vocab"
)

// reader turns one row after another into an entry, and keeps the first error.
type reader struct {
	*Table
	Purpose
	layout          *layout
	sides           []role
	numerals        number.Numerals
	unit            number.Unit
	colors, classes spellings
	packed          bool // a box holds several pieces
	weighsPiece     bool // the weight is that of one of the pieces in a box

	// What is known of the words in the cells.
	grainWords map[string]bool
	upSides    map[string][]string
	termsOf    func(cell string) vocab.Set
	unitOf     func(cell string) number.Unit
	ticks      map[int]bool // by column

	row row
	err error
}

func newReader(t *Table, p Purpose) *reader {
	return &reader{
		Table: t, Purpose: p, colors: spellings{}, classes: spellings{}, upSides: map[string][]string{}, ticks: map[int]bool{},
		termsOf: cached(vocab.Of),
		unitOf:  cached(func(cell string) number.Unit { return max(number.UnitOf(cell), number.MassOf(cell)) }),
	}
}

func (r *reader) fail(format string, args ...any) {
	if r.err == nil {
		r.err = source.Errorf(r.row.line, format, args...)
	}
}

// cellOf returns the first filled cell of a role, and its column.
func (r *reader) cellOf(role role) (cell string, column int) {
	for _, column := range r.layout[role] {
		if cell := r.row.cell(column); cell != "" && (!role.isNumber() || !isBlank(cell)) {
			return cell, column
		}
	}
	return "", r.layout.first(role)
}

func (r *reader) text(role role) string {
	cell, _ := r.cellOf(role)
	return cell
}

func (r *reader) check(err error, cell string, column int) {
	if err != nil {
		r.fail("%s %.40q %w", r.header[column], cell, err)
	}
}

// checkErrors refuses a row with a spreadsheet's error in a cell that the job reads.
func (r *reader) checkErrors() {
	for column, cell := range r.row.cells {
		if !isError(cell) || !r.layout.uses(column) || r.onlyNames(column) {
			continue
		}
		if at, found := strings.CutPrefix(cell, uncomputed); found {
			r.fail("the formula in %s has no saved result, and cannot be computed here; open the workbook in a spreadsheet program and save it", at)
		}
		r.fail("%.40q under %q is a spreadsheet's error, or its column was too narrow", cell, r.header[column])
	}
}

// onlyNames reports whether a column is shown, and changes no plan.
func (r *reader) onlyNames(column int) bool {
	return column == r.layout.first(name) || slices.Contains(slices.Concat(r.layout[assembly:topEdge+1]...), column)
}

// unitOfRow returns the unit between two that the row's own cells name, or NoUnit.
func (r *reader) unitOfRow(first, last number.Unit) number.Unit {
	for _, column := range r.layout[unit] {
		if u := r.unitOf(r.row.cell(column)); u >= first && u <= last {
			return u
		}
	}
	return number.NoUnit
}

func (r *reader) require(role role) {
	if cell, column := r.cellOf(role); cell == "" && column >= 0 {
		r.fail("the cell under %q is empty", r.header[column])
	}
}

// parseLength reads a cell in the unit of its column, or else of its row, or else of the table.
func (r *reader) parseLength(cell string, column int) (number.Number, error) {
	if len(r.amounts) > 0 && column == r.amounts[0].column && !r.amounts[0].sized {
		return r.amounts[0].parse(cell, r.numerals)
	}
	return r.numerals.Length(cell, cmp.Or(r.columns[column].unit, r.unitOfRow(number.Millimeter, number.Meter), r.unit))
}

func (r *reader) length(role role) number.Number {
	cell, column := r.cellOf(role)
	if cell == "" {
		return number.Number{}
	}
	n, err := r.parseLength(cell, column)
	r.check(err, cell, column)
	return n
}

// isUnlimited reports whether a cell of stock says that there is no limit. Programs write -1 for that.
func (r *reader) isUnlimited(cell string) bool {
	return r.Stock && (cell == "-1" || cell == "∞" || (!startsWithDigit(cell) && r.termsOf(cell).Has(vocab.Unlimited)))
}

// amount reads a count or a price, and passes over what surrounds it: "2 pcs", "€ 12,50".
func (r *reader) amount(role role) number.Number {
	cell, column := r.cellOf(role)
	if cell == "" || r.isUnlimited(cell) {
		return number.Number{}
	}
	digits := cell
	if !number.AllDigits(cell) {
		digits = strings.TrimFunc(cell, func(c rune) bool { return unicode.Is(unicode.Sc, c) || unicode.IsSpace(c) || c == '×' })
		rest, word := splitCount(strings.ReplaceAll(digits, "$", ""))
		if word != "" && (word == "R" || r.termsOf(word).Has(vocab.Currency) || isCountWord(word)) {
			digits = rest
		}
	}
	n, err := r.numerals.Parse(digits)
	r.check(err, cell, column)
	return n
}

func (r *reader) entry() job.Entry {
	if r.boxes {
		return r.box()
	}
	e := job.Entry{Line: int32(r.row.line), Name: r.text(name), Count: r.amount(quantity)}
	var facets job.Facets
	r.readSides(&e, &facets)
	r.readFacets(&facets)
	if facets != (job.Facets{}) {
		e.Edit().Facets = facets
	}
	r.readGrain(&e)
	r.readResources(&e)
	if r.Stock {
		e.Worth = r.amount(cost)
		r.readTrim(&e)
		r.readDefects(&e)
		return e
	}
	r.require(quantity)
	e.Worth = r.amount(value)
	r.readRotation(&e)
	r.readClass(&e)
	r.readNode(&e)
	r.readWorkshop(&e)
	if label := r.text(color); label != "" && !r.ColorIsMaterial {
		e.Edit().Color = r.colors.of(label, r.Table)
	}
	return e
}

func (r *reader) readClass(e *job.Entry) {
	if label := r.text(class); label != "" {
		e.Edit().Class = r.classes.of(label, r.Table)
	}
}

// readSides reads the sides that are cut. A panel's length is taken as its width, and its width
// then as its height. The other sides are facets of the material.
func (r *reader) readSides(e *job.Entry, facets *job.Facets) {
	others := r.sides[1:]
	if r.Flat {
		cut, thinnest := r.sides, r.thinnest()
		others = nil
		if thinnest >= 0 {
			cut = slices.Delete(slices.Clone(cut), thinnest, thinnest+1)
			r.addFacet(facets, job.Thickness, r.sides[thinnest])
		}
		r.require(cut[0])
		r.require(cut[1])
		e.Width, e.Height = r.length(cut[0]), r.length(cut[1])
	} else {
		e.Size = r.length(r.sides[0])
		if !e.Size.Set && len(r.amounts) > 1 { // which is none of that resource
			e.Size = number.Whole(0)
		} else {
			r.require(r.sides[0])
		}
	}
	if r.Rolls {
		e.Size, e.Width = e.Width, e.Size
	}
	for _, side := range others {
		if side == width {
			r.addFacet(facets, job.Breadth, side)
		} else {
			r.addFacet(facets, job.Thickness, side)
		}
	}
}

// thinnest returns the index of the smallest of three sides, or -1 if there are two. An empty cell
// is the smallest.
func (r *reader) thinnest() int {
	if len(r.sides) < 3 {
		return -1
	}
	least := 2
	for i := 1; i >= 0; i-- {
		if r.length(r.sides[i]).Less(r.length(r.sides[least])) {
			least = i
		}
	}
	return least
}

func (r *reader) readFacets(facets *job.Facets) {
	r.addFacet(facets, job.Substance, material)
	r.addFacet(facets, job.Grade, grade)
	r.addFacet(facets, job.Section, section)
	r.addFacet(facets, job.Breadth, breadth)
	r.addFacet(facets, job.Thickness, thickness)
	r.addFacet(facets, job.Diameter, diameter)
	if r.ColorIsMaterial {
		r.addFacet(facets, job.Finish, color)
	}
	if len(r.layout[material]) > 0 {
		r.addFacet(facets, job.Kind, kind)
	} else {
		r.addFacet(facets, job.Substance, kind)
	}
}

func (r *reader) addFacet(facets *job.Facets, facet job.Facet, role role) {
	for _, column := range r.layout[role] {
		cell := r.row.cell(column)
		if cell == "" || cell == "-" || cell == facets.Text[facet] {
			continue
		}
		facets.Length[facet] = number.Number{}
		if facets.Text[facet] != "" {
			facets.Text[facet] += " " + cell
			continue
		}
		facets.Text[facet] = cell
		if facet >= job.Breadth {
			if n, err := r.parseLength(cell, column); err == nil {
				facets.Length[facet] = n
			}
		}
		if role.isSide() {
			return
		}
	}
}

func (r *reader) readTrim(e *job.Entry) {
	edges := []role{trimLeft, trimRight}
	if r.Flat {
		edges = append(edges, trimBottom, trimTop)
	}
	var margins []number.Number
	for _, edge := range edges {
		margins = append(margins, cmp.Or(r.length(edge), r.length(trim)))
	}
	if slices.ContainsFunc(margins, func(n number.Number) bool { return n.Set }) {
		e.Edit().Trim = margins
	}
}

// readDefects reads a cell such as "10:20:5:5 + 700:0:40:90".
func (r *reader) readDefects(e *job.Entry) {
	cell, column := r.cellOf(defects)
	if cell == "" || cell == "-" || cell == "0" || r.termsOf(cell).Has(vocab.Free) {
		return
	}
	for text := range strings.SplitSeq(cell, "+") {
		d, err := job.ParseDefect(text, r.numerals, cmp.Or(r.columns[column].unit, r.unit))
		r.check(err, cell, column)
		rare := e.Edit()
		rare.Defects = append(rare.Defects, d)
	}
}

// spellings gives a color or a class the spelling in which it first appeared. People type
// "Red" and "red." for one color, and reading two would let them lie side by side.
type spellings map[string]string

func (s spellings) of(label string, t *Table) string {
	if first, seen := s[label]; seen {
		return first
	}
	key := "\x00" + source.Fold(label)
	if s[key] == "" {
		s[key] = label
	} else {
		t.note("%q is taken to be %q", label, s[key])
	}
	s[label] = s[key]
	return s[key]
}
