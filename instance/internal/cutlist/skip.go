package cutlist

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
	"github.com/packing/packing/instance/internal/vocab"
)

var (
	numberedName = regexp.MustCompile(`^# ?\pL{0,2}-?\d+\pL?$|^#\d`)
	// cellError is what a spreadsheet shows, in any language, for a formula that failed or a narrow column.
	cellError = regexp.MustCompile(`^#(##+|N/?[ABDV]|I/T|Н/Д|[¡¿]?[\p{Lu}/0._ ]+[!?])$|^Err:\d+$`)
)

const uncomputed = "#FORMULA in "

// Uncomputed returns what stands in a list for a workbook's cell whose formula has no result. It is an error
// only if the job reads it.
func Uncomputed(cell string) string { return uncomputed + cell }

func isError(cell string) bool {
	return cell != "" && (cell[0] == '#' || cell[0] == 'E') && (cellError.MatchString(cell) || strings.HasPrefix(cell, uncomputed))
}

// isComment reports whether a row starts with # or //. But #1 is a name, and #REF! is a fault.
func (t *Table) isComment(r row) bool {
	at := slices.IndexFunc(r.cells, func(cell string) bool { return cell != "" })
	first := r.cells[at]
	if !strings.HasPrefix(first, "#") || isError(first) {
		return at == 0 && strings.HasPrefix(first, "//")
	}
	amongNumbers := at < len(t.columns) && (t.columns[at].role.isSide() || t.columns[at].role == quantity)
	return amongNumbers || !numberedName.MatchString(first)
}

// leftOut notes some rows, by their lines and first cells.
func (t *Table) leftOut(why string, rows []row, nameColumn int) {
	const most = 5
	if len(rows) == 0 {
		return
	}
	texts := make([]string, len(rows))
	for i, r := range rows[:min(most, len(rows))] {
		label := r.cell(nameColumn)
		if label == "" {
			label = r.filled()[0]
		}
		texts[i] = fmt.Sprintf("line %d (%.30s)", r.line, label)
	}
	t.note("left out, as %s: %s", why, source.Some(texts, most))
}

// takeUnitRow reads the units from a first row that has nothing else under the sides.
func (t *Table) takeUnitRow() {
	if len(t.rows) == 0 {
		return
	}
	first, columns, found := t.rows[0], slices.Clone(t.columns), false
	for i, m := range t.columns {
		cell := strings.Trim(first.cell(i), "()[]")
		switch {
		case m.role >= weight && m.role <= payload:
			columns[i].unit = cmp.Or(number.MassOf(cell), m.unit)
		case m.role.isSide() && isUnit(cell):
			columns[i].unit, found = number.UnitOf(cell), true
		case (m.role.isSide() || m.role == quantity) && strings.ContainsAny(cell, "0123456789"):
			return
		}
	}
	if found {
		t.columns, t.rows = columns, t.rows[1:]
	}
}

// isTotal reports whether a row is a line of totals. A part that is called Total is told from one
// by having a size, and not being the last row.
func (t *Table) isTotal(r row, sizes []int) bool {
	at := slices.IndexFunc(r.cells, func(cell string) bool { return cell != "" })
	isLast := r.line == t.rows[len(t.rows)-1].line
	if !isLast && startsWithDigit(r.cell(sizes[0])) {
		return false
	}
	h := parseHeading(r.cells[at], false)
	return h.Has(vocab.Total) && h.only(vocab.Pieces, vocab.Quantity, vocab.Length, vocab.Weight, vocab.Cartons)
}

func startsWithDigit(cell string) bool { return cell != "" && cell[0] >= '0' && cell[0] <= '9' }

// hasNoSize reports whether a row is a remark, or has nothing in some columns. A time of 0 is a size.
func (t *Table) hasNoSize(r row, sizes []int) bool {
	for _, column := range sizes {
		cell := r.cell(column)
		if isBlank(cell) || (strings.Trim(cell, "0.,") == "" && !t.columns[column].terms.Has(vocab.Duration)) {
			continue
		}
		// Words alone on a row are a remark, in whichever column.
		return !strings.ContainsAny(cell, "0123456789#") && len(t.header) > 1 && len(r.filled()) == 1
	}
	return true
}

// dropRows leaves out what is no part, with a note for each kind.
func (t *Table) dropRows(l *layout) error {
	var kept, totals, sizeless, titles []row
	sizes := slices.Concat(slices.Concat(l[length:depth+1]...), l[resource])
	isHardware := cached(func(cell string) bool { return vocab.Of(cell).Has(vocab.Hardware) })
	kept = make([]row, 0, len(t.rows))
	for i, r := range t.rows {
		switch {
		case t.isTotal(r, sizes):
			totals = append(totals, r)
		case isHardware(r.cell(l.first(kind))):
			sizeless = append(sizeless, r)
		case !t.hasNoSize(r, sizes):
			kept = append(kept, r)
		case len(r.filled()) > 1:
			sizeless = append(sizeless, r)
		case isUnsplit(r.filled()[0]):
			return source.Errorf(r.line, "%.40q has no size; its cells should be separated by %q, like the header's", r.filled()[0], t.separator)
		default:
			sizeless = append(sizeless, r)
			if i+1 < len(t.rows) && !t.hasNoSize(t.rows[i+1], sizes) {
				titles = append(titles, r)
			}
		}
	}
	if len(titles) > 1 && titles[0].line == t.rows[0].line && len(l[material])+len(l[section]) == 0 {
		return source.Errorf(titles[1].line, "%.40q and %.40q seem to head groups of parts; give the material a column, or put # in front of them", titles[0].filled()[0], titles[1].filled()[0])
	}
	if len(kept) == 0 && len(sizeless) > 0 {
		return source.Errorf(sizeless[0].line, "no row has a size under %q", t.header[sizes[0]])
	}
	t.rows = kept
	t.leftOut("comments", t.comments, -1)
	t.leftOut("totals", totals, -1)
	t.leftOut("they have no size", sizeless, l.first(name))
	return nil
}

// isUnsplit reports whether a cell is a whole row with another separator.
func isUnsplit(cell string) bool {
	parts := strings.FieldsFunc(cell, func(c rune) bool { return strings.ContainsRune(marks, c) })
	return len(parts) > 1 && slices.ContainsFunc(parts, isLength)
}

// dropDisabled leaves out the rows that a column switches off. An empty cell does so only where the
// others are ticks.
func (t *Table) dropDisabled(l *layout) error {
	for _, r := range []role{enabled, disabled} {
		column := l.first(r)
		if column < 0 {
			continue
		}
		ticked := t.hasTicks(column)
		kept, off := make([]row, 0, len(t.rows)), []row(nil)
		for _, row := range t.rows {
			cell := row.cell(column)
			yes, ok := vocab.Flag(cell)
			switch {
			case !ok:
				return source.Errorf(row.line, "%.40q under %q is neither yes nor no; -ignore %s leaves the column out", cell, t.header[column], t.handle(column))
			case yes == (r == enabled), cell == "" && !ticked:
				kept = append(kept, row)
			default:
				off = append(off, row)
			}
		}
		t.rows = kept
		t.leftOut("they are switched off", off, l.first(name))
	}
	return nil
}

func (t *Table) hasTicks(column int) bool {
	return t.mostly(column, func(cell string) bool { return slices.Contains([]string{"x", "X", "✓", "✔"}, cell) })
}
