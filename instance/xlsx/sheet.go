package xlsx

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/packing/packing/instance/internal/number"
)

// sheet turns the cells of one into a list.
type sheet struct {
	grid
	book *book
	mark rune

	hasDecimals bool // some number is not whole
	ambiguous   error
	notes       []string
}

// convert returns a sheet as text.
func (b *book) convert(name string, g grid, mark rune) list {
	s := &sheet{grid: g, book: b, mark: mark}
	s.dropStrays()
	if err := s.fillMerged(); err != nil {
		return list{name: name, err: fault(0, "the sheet %q: %w", name, err)}
	}
	l := list{name: name, text: s.write()}
	if s.hiddenRows > 0 {
		s.notes = append(s.notes, fmt.Sprintf("%d hidden rows are read like the others", s.hiddenRows))
	}
	l.notes = s.notes
	switch {
	case b.room < 0:
		l.err = fault(0, "the sheet %q: %w", name, errTooLarge)
	case s.hasDecimals && mark == 0: // whose mark would settle the text's
		l.err = s.ambiguous
	}
	return l
}

// widestGap is the most empty columns within a list.
const widestGap = 50

// dropStrays leaves out the cells that lie far to the right of the others.
func (s *sheet) dropStrays() {
	used := map[int]bool{}
	for _, c := range s.cells {
		used[c.column] = true
	}
	last := 0
	for _, column := range slices.Sorted(maps.Keys(used)) {
		if last > 0 && column > last+widestGap {
			break
		}
		last = column
	}
	all, isStray := len(s.cells), func(c cell) bool { return c.column > last }
	if at := slices.IndexFunc(s.cells, isStray); at >= 0 {
		name, _ := excelize.CoordinatesToCellName(s.cells[at].column, s.cells[at].row) // they are a cell's
		s.cells = slices.DeleteFunc(s.cells, isStray)
		s.notes = append(s.notes, fmt.Sprintf("%d cells far to the right of the list are left out, from %s on", all-len(s.cells), name))
	}
}

// fillMerged copies each merged cell down into those of its rows that are entries of their own: they have a
// number, or start with a cell that is theirs. Any other row is the lower part of one tall entry.
func (s *sheet) fillMerged() error {
	firstOwn, hasNumber, firstMerged := map[int]int{}, map[int]bool{}, map[int]int{}
	for _, c := range slices.Backward(s.cells) {
		firstOwn[c.row] = c.column
		hasNumber[c.row] = hasNumber[c.row] || c.kind == numeric || (c.value != "" && c.value[0] >= '0' && c.value[0] <= '9')
	}
	var copies []cell
	for _, m := range s.merged {
		at, found := slices.BinarySearchFunc(s.cells, cell{row: m.top, column: m.left}, byPlace)
		for row := m.top + 1; found && row <= min(m.bottom, s.cells[len(s.cells)-1].row); row++ {
			own := s.cells[at]
			own.row = row
			s.book.room -= cellBytes + len(own.value)
			if s.book.room < 0 {
				return errTooLarge
			}
			copies = append(copies, own)
			firstMerged[row] = min(cmp.Or(firstMerged[row], own.column), own.column)
		}
	}
	copies = slices.DeleteFunc(copies, func(c cell) bool {
		return !hasNumber[c.row] && (firstOwn[c.row] == 0 || firstMerged[c.row] < firstOwn[c.row])
	})
	s.cells = append(copies, s.cells...)
	slices.SortStableFunc(s.cells, byPlace)
	s.cells = slices.CompactFunc(s.cells, func(a, b cell) bool { return byPlace(a, b) == 0 })
	return nil
}

// write returns the cells with tabs between them, and each row on the line of its number.
func (s *sheet) write() (out []byte) {
	width := 0
	for _, c := range s.cells {
		width = max(width, c.column)
	}
	for i, row := 0, 1; i < len(s.cells) && s.book.room >= 0; row++ {
		filled := s.cells[i].row == row
		for column := 1; filled && column <= width; column++ {
			if column > 1 {
				out = append(out, '\t')
			}
			if i < len(s.cells) && s.cells[i].row == row && s.cells[i].column == column {
				out = append(out, `"`+strings.ReplaceAll(s.text(s.cells[i]), `"`, `""`)+`"`...)
				i++
			}
			s.book.room--
		}
		out = append(out, '\n')
	}
	return out
}

// text returns a cell's stored value as a CSV file should have it.
func (s *sheet) text(c cell) string {
	value, err := strconv.ParseFloat(c.value, 64)
	switch {
	case c.kind == boolean:
		return strconv.FormatBool(c.value == "1")
	case c.kind == text || err != nil:
		s.checkAmbiguous(c)
		return strings.Join(strings.Fields(c.value), " ")
	}
	var f format
	if c.style >= 0 && c.style < len(s.book.formats) {
		f = s.book.formats[c.style]
	}
	shown, hasDecimals := f.show(value, s.mark)
	s.hasDecimals = s.hasDecimals || hasDecimals
	return shown
}

func (s *sheet) checkAmbiguous(c cell) {
	if s.ambiguous != nil || !number.Ambiguous(c.value) {
		return
	}
	if _, err := (number.Numerals{Mark: '.'}).Length(c.value, number.NoUnit); err == nil {
		name, _ := excelize.CoordinatesToCellName(c.column, c.row) // they are a cell's
		s.ambiguous = fault(c.row, "the text %.40q in %s is ambiguous: make it a number, or state the decimal mark", c.value, name)
	}
}
