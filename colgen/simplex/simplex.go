package simplex

import (
	"math/rand/v2"

	"github.com/packing/packing/internal/lp"
	"github.com/packing/packing/internal/work"
)

// Errors of [Solver.Solve]. They are the same values as those of package colgen.
var (
	ErrInfeasible = lp.ErrInfeasible // no x meets the constraints
	ErrUnbounded  = lp.ErrUnbounded  // the objective has no lower limit
	ErrNumerical  = lp.ErrNumerical  // rounding error kept the method from converging
	ErrInvalid    = lp.ErrInvalid    // a call passed a bad index or a number that is not finite
)

// place says where a variable stands.
type place int8

const (
	atLower place = iota
	atUpper
	atZero // nonbasic, with no finite bound
	basic
)

// entry is one nonzero of a sparse vector.
type entry struct {
	index int32
	value float64
}

// variable is a column or the logical variable of a row. Row i reads
// A_i·x − s_i = 0, and its bounds are those of s_i.
type variable struct {
	cost, lower, upper float64 // as the caller gave them
	start, end         int32   // its nonzeros in Solver.entries
	isRow              bool
}

// Solver holds a linear program and its last basis. Make one with [New]. It
// must not be used by two goroutines at once. Methods copy the slices that
// they are given; a bad argument is reported by the next Solve.
type Solver struct {
	vars           []variable
	entries        []entry
	colVar, rowVar []int32
	pending        map[int32][]entry // coefficients of new rows, by variable
	input          lp.Input

	// By variable. The working costs and bounds differ from the caller's
	// while they are shifted or perturbed.
	place        []place
	cost, lo, up []float64
	x, d         []float64 // value and reduced cost
	weight       []float64 // squared norm of the edge; 0 when not yet known
	rowWeight    []float64 // squared norm of a basic variable's row of the inverse
	alpha        []float64 // the pivot row

	movable []int32 // the nonbasic variables that are not fixed
	edges   []edge  // those of them that the primal method looks at
	touched []int32 // those with a nonzero in the pivot row

	// By row.
	basis            []int32
	y, col, rho, aux []float64

	lu                 factors
	factored           bool
	primalTol, dualTol float64
	rng                *rand.Rand
	meter              work.Meter
}

// New returns an empty program.
func New() *Solver { return &Solver{input: lp.Input{Package: "simplex"}, rng: work.Rand(0, 0)} }

// AddRow appends the row lower ≤ Σ coefs[k]·x[cols[k]] ≤ upper. Rows are
// numbered from 0 in the order of their addition.
func (s *Solver) AddRow(lower, upper float64, cols []int, coefs []float64) {
	if !s.input.Bounds(lower, upper) || !s.input.Vector("column", cols, coefs, len(s.colVar)) {
		return
	}
	row := int32(len(s.rowVar))
	v := s.addVariable(variable{lower: lower, upper: upper, isRow: true}, []int{int(row)}, []float64{-1})
	s.place[v] = basic
	s.rowVar, s.basis = append(s.rowVar, v), append(s.basis, v)
	s.y, s.col, s.rho, s.aux = append(s.y, 0), append(s.col, 0), append(s.rho, 0), append(s.aux, 0)
	for k, j := range cols {
		if s.pending == nil {
			s.pending = map[int32][]entry{}
		}
		s.pending[s.colVar[j]] = append(s.pending[s.colVar[j]], entry{row, coefs[k]})
	}
	s.factored = false
}

// AddColumn appends a variable with the coefficient coefs[k] in row rows[k].
// Columns are numbered from 0 in the order of their addition.
func (s *Solver) AddColumn(cost, lower, upper float64, rows []int, coefs []float64) {
	if s.input.Number(cost) && s.input.Bounds(lower, upper) && s.input.Vector("row", rows, coefs, len(s.rowVar)) {
		s.colVar = append(s.colVar, s.addVariable(variable{cost: cost, lower: lower, upper: upper}, rows, coefs))
	}
}

func (s *Solver) addVariable(v variable, rows []int, coefs []float64) int32 {
	v.start = int32(len(s.entries))
	for k, i := range rows {
		if coefs[k] != 0 {
			s.entries = append(s.entries, entry{int32(i), coefs[k]})
		}
	}
	v.end = int32(len(s.entries))
	s.vars, s.place = append(s.vars, v), append(s.place, atLower)
	for _, a := range s.arrays() {
		*a = append(*a, 0)
	}
	return int32(len(s.vars) - 1)
}

func (s *Solver) arrays() [8]*[]float64 {
	return [...]*[]float64{&s.cost, &s.lo, &s.up, &s.x, &s.d, &s.weight, &s.rowWeight, &s.alpha}
}

// SetRowBounds changes the bounds of a row.
func (s *Solver) SetRowBounds(row int, lower, upper float64) {
	s.setBounds("row", s.rowVar, row, lower, upper)
}

// SetColumnBounds changes the bounds of a column.
func (s *Solver) SetColumnBounds(col int, lower, upper float64) {
	s.setBounds("column", s.colVar, col, lower, upper)
}

func (s *Solver) setBounds(kind string, vars []int32, i int, lower, upper float64) {
	if s.input.Index(kind, i, len(vars)) && s.input.Bounds(lower, upper) {
		s.vars[vars[i]].lower, s.vars[vars[i]].upper = lower, upper
	}
}

// SetCost changes the cost of a column.
func (s *Solver) SetCost(col int, cost float64) {
	if s.input.Index("column", col, len(s.colVar)) && s.input.Number(cost) {
		s.vars[s.colVar[col]].cost = cost
	}
}

// RemoveColumns deletes each column j with drop[j] set, unless it is basic,
// in which case it clears drop[j]. The others keep their order and are
// numbered anew.
func (s *Solver) RemoveColumns(drop []bool) {
	if len(drop) != len(s.colVar) {
		s.input.Fail("%d marks for %d columns", len(drop), len(s.colVar))
		return
	}
	s.mergePending()
	renamed := make([]int32, len(s.vars))
	for j, v := range s.colVar {
		if drop[j] = drop[j] && s.place[v] != basic; drop[j] {
			renamed[v] = -1
		}
	}
	arrays := s.arrays()
	s.colVar, s.rowVar = s.colVar[:0], s.rowVar[:0]
	var n, nonzeros int32
	for v, old := range s.vars {
		if renamed[v] < 0 {
			continue
		}
		size := int32(copy(s.entries[nonzeros:], s.entries[old.start:old.end]))
		old.start, old.end = nonzeros, nonzeros+size
		s.vars[n], s.place[n], renamed[v] = old, s.place[v], n
		for _, a := range arrays {
			(*a)[n] = (*a)[v]
		}
		if old.isRow {
			s.rowVar = append(s.rowVar, n)
		} else {
			s.colVar = append(s.colVar, n)
		}
		n, nonzeros = n+1, nonzeros+size
	}
	s.vars, s.place, s.entries = s.vars[:n], s.place[:n], s.entries[:nonzeros]
	for _, a := range arrays {
		*a = (*a)[:n]
	}
	for i, v := range s.basis {
		s.basis[i] = renamed[v]
	}
}

// mergePending moves the coefficients of new rows into their columns.
func (s *Solver) mergePending() {
	if len(s.pending) == 0 {
		return
	}
	merged := make([]entry, 0, len(s.entries)+2*len(s.pending))
	for v := range s.vars {
		start := int32(len(merged))
		merged = append(append(merged, s.column(int32(v))...), s.pending[int32(v)]...)
		s.vars[v].start, s.vars[v].end = start, int32(len(merged))
	}
	s.entries = merged
	clear(s.pending)
}

func (s *Solver) column(v int32) []entry { return s.entries[s.vars[v].start:s.vars[v].end] }

// Primal appends the columns' values at the last solve to dst.
func (s *Solver) Primal(dst []float64) []float64 {
	for _, v := range s.colVar {
		dst = append(dst, s.x[v])
	}
	return dst
}

// Dual appends the rows' dual values y at the last solve to dst. The reduced
// cost of a column is c − y·A, so y ≥ 0 on a row at its lower bound.
func (s *Solver) Dual(dst []float64) []float64 { return append(dst, s.y...) }
