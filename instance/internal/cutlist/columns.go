package cutlist

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/vocab"
)

// layout has the columns of each role. For a side, each is used where those before it are empty.
type layout [roleCount][]int

// first returns the first column of a role, or -1.
func (l *layout) first(r role) int {
	if len(l[r]) == 0 {
		return -1
	}
	return l[r][0]
}

// uses reports whether the job reads a column.
func (l *layout) uses(column int) bool {
	return slices.ContainsFunc(l[length:serial], func(columns []int) bool { return slices.Contains(columns, column) })
}

// drop leaves out the columns of some roles.
func (l *layout) drop(roles ...role) {
	for _, r := range roles {
		l[r] = nil
	}
}

// sides returns the roles among length, width, height and depth that have a column.
func (l *layout) sides() (roles []role) {
	for r := length; r <= depth; r++ {
		if len(l[r]) > 0 {
			roles = append(roles, r)
		}
	}
	return roles
}

// claims returns all the columns by their roles. A doubtful side counts only if the others are fewer than
// are wanted.
func (t *Table) claims(wantedSides int) *layout {
	l, certain := &layout{}, &layout{}
	for i, m := range t.columns {
		l[m.role] = append(l[m.role], i)
		if m.rank < doubtful {
			certain[m.role] = append(certain[m.role], i)
		}
	}
	if len(certain.sides()) >= wantedSides && (wantedSides > 1 || len(certain[length]) > 0) {
		copy(l[length:depth+1], certain[length:depth+1])
	}
	return l
}

// choose keeps the best columns of each role. It asks where two have the same claim.
func (t *Table) choose(l *layout) error {
	if err := t.sizeBesideLength(l); err != nil {
		return err
	}
	for r := length; r < resource; r++ {
		if len(l[r]) < 2 || r == weight || r == totalWeight { // which depend on the count
			continue
		}
		t.keepBest(l, r)
		for k := 1; k < len(l[r]) && r != name && r != unit && !r.isFacet(); k++ {
			a, b := l[r][k-1], l[r][k]
			if (!r.isSide() || t.columns[a].stage == t.columns[b].stage) && !t.same(a, b) {
				return t.ask(a, b, r)
			}
		}
	}
	return nil
}

func (t *Table) keepBest(l *layout, r role) {
	if filled := slices.DeleteFunc(slices.Clone(l[r]), t.isEmpty); len(filled) > 0 {
		l[r] = filled
	}
	slices.SortStableFunc(l[r], func(a, b int) int {
		x, y := t.columns[a], t.columns[b]
		return cmp.Or(cmp.Compare(x.rank, y.rank), cmp.Compare(x.stage, y.stage))
	})
	best := t.columns[l[r][0]].rank
	l[r] = slices.DeleteFunc(l[r], func(i int) bool { return t.columns[i].rank > best })
}

// same reports whether two columns agree in every row, or are one length in two units.
func (t *Table) same(a, b int) bool {
	x, y := t.columns[a], t.columns[b]
	if x.unit != y.unit {
		const rounding = 0.02
		return x.unit != number.NoUnit && y.unit != number.NoUnit && t.ratiosWithin(a, b, 1-rounding, 1+rounding)
	}
	return !slices.ContainsFunc(t.rows, func(r row) bool { return r.cell(a) != r.cell(b) })
}

// about returns a cell's number roughly, in the least unit of its kind if it has one, or 0.
func (t *Table) about(r row, column int) float64 {
	numerals, m := t.numeralsOf(column), t.columns[column]
	n, err := numerals.Length(r.cell(column), m.unit)
	if m.role >= weight && m.role <= payload {
		n, err = numerals.Mass(r.cell(column), m.unit)
	}
	if err != nil {
		return 0
	}
	return n.Roughly()
}

// numeralsOf returns the way to read the numbers of a column by itself.
func (t *Table) numeralsOf(column int) number.Numerals {
	numerals := number.Numerals{PointIsPlain: true}
	numerals.Learn(t.find(column, func(cell string) bool { return strings.ContainsAny(cell, ".,") && !number.Ambiguous(cell) }))
	return numerals
}

// ratiosWithin reports whether the first rows have numbers in two columns, and those of the first are between
// two multiples of the other's. Where only one has a unit, they are compared as they are written.
func (t *Table) ratiosWithin(a, b int, least, most float64) (compared bool) {
	const rows = 50
	for _, r := range t.rows[:min(rows, len(t.rows))] {
		x, y := t.about(r, a), t.about(r, b)
		if (t.columns[a].unit == number.NoUnit) != (t.columns[b].unit == number.NoUnit) && number.AllDigits(r.cell(a)+r.cell(b)) {
			x, _ = strconv.ParseFloat(r.cell(a), 64)
			y, _ = strconv.ParseFloat(r.cell(b), 64)
		}
		if x == 0 || y == 0 {
			continue
		}
		if x < least*y || x > most*y {
			return false
		}
		compared = true
	}
	return compared
}

// sizeBesideLength takes a size beside a length for the section, as in a list of rebar. Beside a
// bar length it may also be the part's length.
func (t *Table) sizeBesideLength(l *layout) error {
	size := slices.IndexFunc(l[length], func(i int) bool { return t.columns[i].rank == weak })
	other := slices.IndexFunc(l[length], func(i int) bool { return t.columns[i].rank < weak })
	if size < 0 || other < 0 || t.boxes {
		return nil
	}
	if m := t.columns[l[length][other]]; m.rank != given && m.terms.Has(vocab.Stock) {
		return t.ask(l[length][size], l[length][other], length)
	}
	l[section] = append(l[section], l[length][size])
	l[length] = slices.Delete(l[length], size, size+1)
	return nil
}

// HasTwoSides reports whether the table has two sides or more.
func (t *Table) HasTwoSides() bool { return len(t.claims(2).sides()) > 1 }

// HasColors reports whether the table has a column of colors.
func (t *Table) HasColors() bool { return t.has(color) }
