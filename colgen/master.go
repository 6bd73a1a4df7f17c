package colgen

import (
	"math"
	"slices"
)

// Master is a master problem with the columns generated so far. Its methods
// may be called in any order, and each goes on from the columns and the basis
// that the last one left. It must not be used by two goroutines at once.
type Master[T any] struct {
	model Model[T]
	lp    Solver
	rows  []row[T]
	vars  []Variable
	slots []slot[T] // the LP's columns
	pool[T]

	fixed     []float64 // by row; the LP's bounds are the rows' less this
	fixedCost float64
	taken     []*pooled[T] // the columns with a fixed part
	capped    []*pooled[T] // those with an upper limit
	allows    func(Column[T]) bool

	largestCost float64
	penalty     float64   // the cost of the artificial columns
	center      []float64 // the duals of the best bound so far
	solves      int

	x, y, priced []float64
	index        []int
	coefs        []float64
}

type row[T any] struct {
	Row
	coef               func(Column[T]) float64
	canRaise, canLower bool // it has an artificial column in that direction
	stale              bool // the LP has older bounds
}

// slot is a column of the LP: generated, artificial, or else a variable.
type slot[T any] struct {
	column     *pooled[T]
	artificial bool
}

// New returns the master problem of a model on a solver, which must be empty
// and from then on belongs to the master. No starting columns are needed.
func New[T any](model Model[T], solver Solver) (*Master[T], error) {
	switch {
	case solver == nil:
		return nil, invalid("no solver")
	case !(model.Step >= 0 && model.MinCost >= 0 && model.MaxColumns >= 0 && model.Smoothing < 1):
		return nil, invalid("step %v, least cost %v, most columns %v, smoothing %v", model.Step, model.MinCost, model.MaxColumns, model.Smoothing)
	case model.Center != nil && len(model.Center) != len(model.Rows):
		return nil, invalid("center has %d values for %d rows", len(model.Center), len(model.Rows))
	}
	m := &Master[T]{model: model, lp: solver, center: slices.Clone(model.Center), largestCost: model.MinCost}
	for _, r := range model.Rows {
		if _, err := m.AddRow(Cut[T]{Row: r}); err != nil {
			return nil, err
		}
	}
	for j, v := range model.Variables {
		if !finite(v.Cost) || !finite(v.Lower) || !finite(v.Upper) || v.Lower > v.Upper {
			return nil, invalid("variable %d: cost %v, bounds %v and %v", j, v.Cost, v.Lower, v.Upper)
		}
		v.Entries = slices.Clone(v.Entries)
		if err := m.checkEntries(v.Entries); err != nil {
			return nil, err
		}
		m.vars = append(m.vars, v)
		m.largestCost = max(m.largestCost, math.Abs(v.Cost))
		m.addSlot(slot[T]{}, v.Cost, v.Lower, v.Upper, v.Entries)
	}
	return m, nil
}

// checkEntries sorts entries by row and checks them.
func (m *Master[T]) checkEntries(entries []Entry) error {
	slices.SortFunc(entries, func(a, b Entry) int { return a.Row - b.Row })
	for k, e := range entries {
		if e.Row < 0 || e.Row >= len(m.rows) || !finite(e.Coef) || m.rows[e.Row].coef != nil || (k > 0 && e.Row == entries[k-1].Row) {
			return invalid("coefficient %v in row %d of %d", e.Coef, e.Row, len(m.rows))
		}
	}
	return nil
}

func (m *Master[T]) addSlot(s slot[T], cost, lower, upper float64, entries []Entry) {
	m.index, m.coefs = m.index[:0], m.coefs[:0]
	for _, e := range entries {
		m.index, m.coefs = append(m.index, e.Row), append(m.coefs, e.Coef)
	}
	m.lp.AddColumn(cost, lower, upper, m.index, m.coefs)
	m.slots = append(m.slots, s)
}

// Add puts columns into the master, such as those of a heuristic solution.
func (m *Master[T]) Add(columns ...Column[T]) error {
	for _, c := range columns {
		c.Entries = slices.Clone(c.Entries)
		p, err := m.intern(c)
		if err != nil {
			return err
		}
		if p.slot < 0 {
			m.activate(p)
		}
	}
	return nil
}

// AddRow appends a row and returns its index. The row stays for good, so it
// must hold for every solution that matters, in every branch. For a row of one
// branch, add it without bounds and use [Master.SetRowBounds]. The pricer must
// count the new row's dual in its bound, or else report none.
func (m *Master[T]) AddRow(cut Cut[T]) (int, error) {
	i := len(m.rows)
	if !(cut.Lower <= cut.Upper && cut.Lower < math.Inf(1) && cut.Upper > math.Inf(-1)) {
		return 0, invalid("row %d: bounds %v and %v", i, cut.Lower, cut.Upper)
	}
	for _, t := range cut.Terms {
		if t.Variable < 0 || t.Variable >= len(m.vars) || !finite(t.Coef) {
			return 0, invalid("row %d: coefficient %v for variable %d of %d", i, t.Coef, t.Variable, len(m.vars))
		}
	}
	m.index, m.coefs = m.index[:0], m.coefs[:0]
	for _, t := range cut.Terms {
		m.vars[t.Variable].Entries = append(m.vars[t.Variable].Entries, Entry{i, t.Coef})
		m.index, m.coefs = append(m.index, t.Variable), append(m.coefs, t.Coef)
	}
	m.rows, m.fixed = append(m.rows, row[T]{Row: cut.Row, coef: cut.Coef}), append(m.fixed, 0)
	if cut.Coef != nil {
		m.derived = append(m.derived, i)
		for _, p := range m.columns {
			if a := cut.Coef(p.Column); a != 0 {
				p.all = append(p.all, Entry{i, a})
				m.fixed[i] += a * p.fixed
				if p.slot >= 0 {
					m.index, m.coefs = append(m.index, p.slot), append(m.coefs, a)
				}
			}
		}
	}
	m.lp.AddRow(cut.Lower-m.fixed[i], cut.Upper-m.fixed[i], m.index, m.coefs)
	return i, nil
}

// Rows returns a copy of the rows with their present bounds, those added later included.
func (m *Master[T]) Rows() []Row {
	rows := make([]Row, len(m.rows))
	for i, r := range m.rows {
		rows[i] = r.Row
	}
	return rows
}

// Columns returns the generated columns that the master holds, in the LP or in its pool. Their
// entries are copies, and include the coefficients in rows added later.
func (m *Master[T]) Columns() []Column[T] {
	columns := make([]Column[T], len(m.columns))
	for j, p := range m.columns {
		columns[j] = Column[T]{Data: p.Data, Cost: p.Cost, Entries: slices.Clone(p.all)}
	}
	return columns
}

// SetRowBounds changes the bounds of a row, as a branching decision may.
func (m *Master[T]) SetRowBounds(row int, lower, upper float64) error {
	if row < 0 || row >= len(m.rows) || !(lower < math.Inf(1) && upper > math.Inf(-1)) {
		return invalid("bounds %v and %v for row %d of %d", lower, upper, row, len(m.rows))
	}
	m.setRow(row, lower, upper)
	return nil
}

func (m *Master[T]) setRow(i int, lower, upper float64) {
	r := &m.rows[i]
	r.Lower, r.Upper, r.stale = lower, upper, true
}

// SetVariableBounds changes the bounds of one of [Model.Variables].
func (m *Master[T]) SetVariableBounds(variable int, lower, upper float64) error {
	if variable < 0 || variable >= len(m.vars) || !finite(lower) || !finite(upper) || lower > upper {
		return invalid("bounds %v and %v for variable %d of %d", lower, upper, variable, len(m.vars))
	}
	m.setVariable(variable, lower, upper)
	return nil
}

func (m *Master[T]) setVariable(j int, lower, upper float64) {
	m.vars[j].Lower, m.vars[j].Upper = lower, upper
	m.lp.SetColumnBounds(j, lower, upper)
}

// fix settles copies of a column, or with a negative number takes them back.
// They leave the LP for its right-hand side, which keeps its numbers small.
func (m *Master[T]) fix(p *pooled[T], copies float64) {
	if p.fixed == 0 {
		m.taken = append(m.taken, p)
	}
	p.fixed += copies
	if p.fixed == 0 {
		m.taken = without(m.taken, p)
	}
	m.fixedCost += copies * p.Cost
	for _, e := range p.all {
		m.fixed[e.Row] += copies * e.Coef
		m.rows[e.Row].stale = true
	}
}

// setLimit changes the most copies of a column, the fixed ones included.
func (m *Master[T]) setLimit(p *pooled[T], limit float64) {
	m.capped = without(m.capped, p)
	if finite(limit) {
		m.capped = append(m.capped, p)
	}
	p.limit = limit
}

func without[E comparable](s []E, e E) []E {
	for i := len(s) - 1; i >= 0; i-- {
		if s[i] == e {
			return slices.Delete(s, i, i+1)
		}
	}
	return s
}

// sync passes the state of the search on to the pricer and the LP.
func (m *Master[T]) sync(state State) {
	if filter, ok := m.model.Pricer.(Filter[T]); ok {
		m.allows = filter.Filter(state)
	}
	for i := range m.rows {
		r := &m.rows[i]
		if r.stale {
			m.lp.SetRowBounds(i, r.Lower-m.fixed[i], r.Upper-m.fixed[i])
			r.stale = false
		}
	}
	for j, s := range m.slots {
		if s.column != nil {
			if upper := m.room(s.column); upper != s.column.upper {
				s.column.upper = upper
				m.lp.SetColumnBounds(j, 0, upper)
			}
		}
	}
	m.setPenalty(firstPenalty)
}

// room returns how many more copies of a column may be used.
func (m *Master[T]) room(p *pooled[T]) float64 {
	if m.allows != nil && !m.allows(p.Column) {
		return 0
	}
	return max(0, p.limit-p.fixed)
}

// The artificial columns cost between these multiples of the dearest column. A
// small penalty keeps the duals tame; it grows while they stay in use.
const (
	firstPenalty = 2
	lastPenalty  = 1e8
)

func (m *Master[T]) costScale() float64 {
	if m.largestCost == 0 {
		return 1
	}
	return m.largestCost
}

func (m *Master[T]) setPenalty(factor float64) {
	if penalty := factor * m.costScale(); penalty != m.penalty {
		m.penalty = penalty
		for j, s := range m.slots {
			if s.artificial {
				m.lp.SetCost(j, penalty)
			}
		}
	}
}

// addArtificials lets rows be violated at a price: all of them, or those that
// an empty solution violates. It reports whether it added any column.
func (m *Master[T]) addArtificials(all bool) bool {
	before := len(m.slots)
	for i := range m.rows {
		r := &m.rows[i]
		if !r.canRaise && (r.Lower > m.fixed[i] || (all && finite(r.Lower))) {
			r.canRaise = true
			m.addSlot(slot[T]{artificial: true}, m.penalty, 0, math.Inf(1), []Entry{{i, 1}})
		}
		if !r.canLower && (r.Upper < m.fixed[i] || (all && finite(r.Upper))) {
			r.canLower = true
			m.addSlot(slot[T]{artificial: true}, m.penalty, 0, math.Inf(1), []Entry{{i, -1}})
		}
	}
	return len(m.slots) > before
}
