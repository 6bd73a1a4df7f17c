package cutlist

import (
	"cmp"
	"slices"

	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
)

// mostly reports whether a column has cells, and more than half of them pass a test.
func (t *Table) mostly(column int, test func(string) bool) bool {
	filled, passed := 0, 0
	for _, r := range t.rows {
		if cell := r.cell(column); cell != "" {
			filled++
			if test(cell) {
				passed++
			}
		}
	}
	return passed > filled/2
}

func (t *Table) isEmpty(column int) bool {
	return !slices.ContainsFunc(t.rows, func(r row) bool { return r.cell(column) != "" })
}

func (t *Table) has(r role) bool {
	return slices.ContainsFunc(t.columns, func(m meaning) bool { return m.role == r })
}

func isUnit(cell string) bool { return number.UnitOf(source.Plain(cell)) != number.NoUnit }

// settleByContent decides the headings that mean one thing above numbers and another above words.
func (t *Table) settleByContent() {
	for i := range t.columns {
		m, key := &t.columns[i], keyOf(t.header[i])
		switch {
		case m.hinted:
		case (key == "nombre" || m.role == unit) && t.mostly(i, number.AllDigits): // a count in French, a name in Spanish
			m.role = unknown
			if !t.has(quantity) && key != "unit" {
				m.role = quantity
			}
		case m.role == unit && !t.mostly(i, isUnit):
			m.role = unknown
		case m.role == length && m.weak && t.hasOtherSide(i) && !t.mostly(i, isLength): // a size such as 2x4
			m.role = section
		case m.role == trim && !t.mostly(i, isLength): // a molding
			m.role = unknown
		}
	}
}

func (t *Table) hasOtherSide(column int) bool {
	for i, m := range t.columns {
		if i != column && m.role >= length && m.role <= height {
			return true
		}
	}
	return false
}

// rank orders the columns of one role: the lower wins.
func (m meaning) rank() int {
	switch {
	case m.hinted:
		return 0
	case m.doubtful:
		return 3
	case m.weak:
		return 2
	}
	return 1
}

// layout has the columns of each role. For a side, each is used where those before it are empty.
type layout [roleCount][]int

// first returns the first column of a role, or -1.
func (l *layout) first(r role) int {
	if len(l[r]) == 0 {
		return -1
	}
	return l[r][0]
}

// layout picks the columns of each role. It asks where two have the same claim.
func (t *Table) layout() (*layout, error) {
	l := &layout{}
	for i, m := range t.columns {
		l[m.role] = append(l[m.role], i)
	}
	if err := t.sizeBesideLength(l); err != nil {
		return nil, err
	}
	for r := length; r < resource; r++ {
		if len(l[r]) < 2 {
			continue
		}
		slices.SortStableFunc(l[r], func(a, b int) int {
			x, y := t.columns[a], t.columns[b]
			return cmp.Or(cmp.Compare(x.rank(), y.rank()), cmp.Compare(x.stage, y.stage))
		})
		best := t.columns[l[r][0]].rank()
		l[r] = slices.DeleteFunc(l[r], func(i int) bool { return t.columns[i].rank() > best })
		if r == name || (r >= material && r <= kind) {
			continue
		}
		for k := 1; k < len(l[r]); k++ {
			if a, b := l[r][k-1], l[r][k]; !r.isSide() || t.columns[a].stage == t.columns[b].stage {
				return nil, t.ask(a, b, r)
			}
		}
	}
	return l, nil
}

func (t *Table) ask(a, b int, r role) error {
	return source.Errorf(t.line, "the columns %q and %q seem to mean the same; say which is the %v with -column %[3]v=HEADING", t.header[a], t.header[b], r)
}

// sizeBesideLength takes a size beside a length for the section, as in a list of rebar. Beside a
// bar length it may also be the part's length.
func (t *Table) sizeBesideLength(l *layout) error {
	size := slices.IndexFunc(l[length], func(i int) bool { return t.columns[i].weak })
	other := slices.IndexFunc(l[length], func(i int) bool { return t.columns[i].rank() < 2 })
	if size < 0 || other < 0 {
		return nil
	}
	if t.columns[l[length][other]].ofStock {
		return t.ask(l[length][size], l[length][other], length)
	}
	l[section] = append(l[section], l[length][size])
	l[length] = slices.Delete(l[length], size, size+1)
	return nil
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

// HasTwoSides reports whether the table has two sides or more.
func (t *Table) HasTwoSides() bool {
	l, err := t.layout()
	return err == nil && len(l.sides()) > 1
}

// HasColors reports whether the table has a column of colors.
func (t *Table) HasColors() bool { return t.has(color) }

// checkUnused notes the columns that are left out. It refuses one that changes the job, and one
// that may hold the quantities if none is known to.
func (t *Table) checkUnused(l *layout) error {
	var unused []string
	for i, heading := range t.header {
		m := t.columns[i]
		isUsed := slices.ContainsFunc(l[length:serial], func(columns []int) bool { return slices.Contains(columns, i) })
		switch {
		case isUsed || m.hinted || t.isEmpty(i):
			continue
		case m.role == unsupported && t.boxes && t.isHarmless(i):
			continue
		case m.role == unsupported && (t.boxes || t.changesJob(i)):
			return source.Errorf(t.line, "the column %q changes the job in a way that is not supported; -ignore %[1]q leaves it out", heading)
		case len(l[quantity]) == 0 && t.mayBeQuantity(i):
			return source.Errorf(t.line, "there is no quantity column, and %q may be one; say so with -column quantity=HEADING, or -ignore it", heading)
		case m.role != serial:
			unused = append(unused, heading)
		}
	}
	if len(unused) > 0 {
		t.note("columns not used: %s", quoted(unused))
	}
	return nil
}

// changesJob reports whether a column has a value other than those that switch a rule off.
func (t *Table) changesJob(column int) bool {
	return slices.ContainsFunc(t.rows, func(r row) bool {
		return !slices.Contains([]string{"", "0", "-1", "inf"}, r.cell(column))
	})
}

func (t *Table) mayBeQuantity(column int) bool {
	if !t.mostly(column, number.AllDigits) {
		return false
	}
	if among("no nr n numero num", keyOf(t.header[column])) { // serial numbers do not repeat
		seen := map[string]bool{}
		for _, r := range t.rows {
			seen[r.cell(column)] = true
		}
		return len(seen) < len(t.rows)
	}
	return t.columns[column].role == unknown && (column > 0 || t.header[column] != "")
}
