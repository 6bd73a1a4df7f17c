package cutlist

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
)

var (
	numberedName = regexp.MustCompile(`^# ?\pL{0,2}-?\d+\pL?$|^#\d`)
	formulaError = regexp.MustCompile(`^#(N/A|NV|[\pL/0]+[!?])$`)
)

// isComment reports whether a row starts with # or //. But #1 is a name, and #REF! is a fault.
func (t *Table) isComment(r row) bool {
	at := slices.IndexFunc(r.cells, func(cell string) bool { return cell != "" })
	first := r.cells[at]
	if !strings.HasPrefix(first, "#") || formulaError.MatchString(first) {
		return at == 0 && strings.HasPrefix(first, "//")
	}
	isNumeric := at < len(t.columns) && (t.columns[at].role.isSide() || t.columns[at].role == quantity)
	return isNumeric || !numberedName.MatchString(first)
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
		case m.role == weight, m.role == payload:
			columns[i].unit = cmp.Or(number.MassOf(source.Plain(cell)), m.unit)
		case m.role.isSide() && isUnit(cell):
			columns[i].unit, found = number.UnitOf(source.Plain(cell)), true
		case (m.role.isSide() || m.role == quantity) && strings.ContainsAny(cell, "0123456789"):
			return
		}
	}
	if found {
		t.columns, t.rows = columns, t.rows[1:]
	}
}

const totalWords = "total totals sum grandtotal subtotal totais soma suma totales somme soustotal summe gesamt gesamtsumme zwischensumme totale somma"

// isTotal reports whether a row is a line of totals. A part that is called Total is told from one
// by having a size, and not being the last row.
func (t *Table) isTotal(r row, l *layout) bool {
	at := slices.IndexFunc(r.cells, func(cell string) bool { return cell != "" })
	isLast := r.line == t.rows[len(t.rows)-1].line
	if !isLast && isLength(r.cell(l.first(l.sides()[0]))) {
		return false
	}
	return among(totalWords, keyOf(r.cells[at]))
}

// hasNoSize reports whether a row is hardware or a remark.
func (t *Table) hasNoSize(r row, l *layout) bool {
	if kinds := l.first(kind); kinds >= 0 && among("hardware edgebanding ferragem herrajes quincaillerie accessoire beschlag beschlage ferramenta", keyOf(r.cell(kinds))) {
		return true
	}
	for _, side := range append(l.sides(), resource) {
		for _, column := range l[side] {
			cell := r.cell(column)
			if strings.Trim(cell, "-–0.,") == "" {
				continue
			}
			// Words alone on a row are a remark, in whichever column.
			return !strings.ContainsAny(cell, "0123456789#") && len(t.header) > 1 && len(r.filled()) == 1
		}
	}
	return true
}

// dropRows leaves out what is no part, with a note for each kind.
func (t *Table) dropRows(l *layout) error {
	var kept, totals, sizeless, titles []row
	for i, r := range t.rows {
		switch {
		case t.isTotal(r, l):
			totals = append(totals, r)
		case !t.hasNoSize(r, l):
			kept = append(kept, r)
		case len(r.filled()) > 1:
			sizeless = append(sizeless, r)
		case isUnsplit(r.filled()[0]):
			return source.Errorf(r.line, "%.40q has no size; its cells should be separated by %q, like the header's", r.filled()[0], t.separator)
		default:
			sizeless = append(sizeless, r)
			if i+1 < len(t.rows) && !t.hasNoSize(t.rows[i+1], l) {
				titles = append(titles, r)
			}
		}
	}
	if len(titles) > 1 && titles[0].line == t.rows[0].line && len(l[material])+len(l[section]) == 0 {
		return source.Errorf(titles[1].line, "%.40q and %.40q seem to head groups of parts; give the material a column, or put # in front of them", titles[0].filled()[0], titles[1].filled()[0])
	}
	if len(kept) == 0 && len(sizeless) > 0 {
		return source.Errorf(sizeless[0].line, "no row has a size under %q", t.header[l.first(l.sides()[0])])
	}
	t.rows = kept
	t.leftOut("comments", t.comments, -1)
	t.leftOut("totals", totals, -1)
	t.leftOut("they have no size", sizeless, l.first(name))
	return nil
}

// isUnsplit reports whether a cell is a whole row with another separator.
func isUnsplit(cell string) bool {
	parts := strings.FieldsFunc(cell, func(c rune) bool { return c != ' ' && strings.ContainsRune(separators, c) })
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
		ticked := t.mostly(column, func(cell string) bool { return among("x X ✓ ✔", cell) })
		var kept, off []row
		for _, row := range t.rows {
			cell := row.cell(column)
			says, ok := source.Flag(cell)
			switch {
			case !ok:
				return source.Errorf(row.line, "%.40q under %q is neither yes nor no; -ignore %[2]q leaves the column out", cell, t.header[column])
			case says == (r == enabled), cell == "" && !ticked:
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
