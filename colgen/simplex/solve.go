package simplex

import (
	"context"
	"errors"
	"math"

	"github.com/packing/packing/internal/work"
)

const (
	// feasibilityTol is how far a variable may pass a bound. It grows with
	// the largest value, by valueNoise, so that it stays above rounding error.
	feasibilityTol = 1e-9
	valueNoise     = 1e-14
	// optimalityTol, relative to the largest dual value, is how negative a
	// reduced cost may be. It is far tighter than usual: a bound on a packing
	// can turn on the ninth digit of the duals.
	optimalityTol = 2e-11
	// pivotTol is the smallest entry that may become a pivot.
	pivotTol = 1e-7
	// zeroTol is the size below which a computed entry is rounding error.
	zeroTol = 1e-13
	// perturbation is the relative size of the random shifts against stalling.
	perturbation = 1e-6
	// maxRounds limits the alternation of the two methods. Each round after
	// the first few loosens the tolerances.
	maxRounds = 24
	// hastyRounds is the number of first rounds in which the primal method
	// leaves out the variables that are far from gaining.
	hastyRounds = 3
)

// errRestart asks for a new round from freshly computed values.
var errRestart = errors.New("restart")

// Solve finds an optimal basic solution, starting from the last basis. It
// returns nil, one of this package's errors, or the context's error. After a
// cancelled solve the program may be changed and solved again.
func (s *Solver) Solve(ctx context.Context) error {
	if s.input.Err != nil {
		return s.input.Err
	}
	s.meter = work.NewMeter(ctx)
	s.mergePending()
	for _, v := range s.vars {
		if v.lower > v.upper {
			return ErrInfeasible
		}
	}
	var verdict error
	for round := range maxRounds {
		s.restore()
		s.refresh(!s.factored || verdict != nil || round > 2)
		s.setTolerances(round)
		if s.meter.Stopped() {
			return ctx.Err()
		}
		var err error
		switch {
		case !s.primalFeasible():
			err = s.dual()
		case !s.dualFeasible():
			err = s.primal(s.leastGain(round))
		default:
			return nil
		}
		switch {
		case s.meter.Stopped():
			return ctx.Err()
		case err == nil || errors.Is(err, errRestart):
			verdict = nil
		case errors.Is(err, verdict):
			return err // seen twice, the second time from fresh factors
		default:
			verdict = err
		}
	}
	return ErrNumerical
}

// restore resets the working costs and bounds to the caller's, and puts each
// nonbasic variable at one of its bounds.
func (s *Solver) restore() {
	for j := range s.vars {
		v := &s.vars[j]
		s.cost[j], s.lo[j], s.up[j] = v.cost, v.lower, v.upper
		hasLower, hasUpper := !math.IsInf(v.lower, 0), !math.IsInf(v.upper, 0)
		switch {
		case s.place[j] == basic:
		case hasUpper && (!hasLower || (s.place[j] == atUpper && v.lower < v.upper)):
			s.place[j], s.x[j] = atUpper, v.upper
		case hasLower:
			s.place[j], s.x[j] = atLower, v.lower
		default:
			s.place[j], s.x[j] = atZero, 0
		}
	}
}

// refresh computes the basic values, the duals and the reduced costs anew.
func (s *Solver) refresh(refactor bool) {
	if refactor {
		s.refactor()
	}
	s.computePrimal()
	for i, v := range s.basis {
		s.y[i] = s.cost[v]
	}
	s.lu.solveTransposed(s.y)
	for i, v := range s.basis { // one step of iterative refinement
		s.aux[i] = s.cost[v] - dot(s.column(v), s.y)
	}
	s.lu.solveTransposed(s.aux)
	for i, e := range s.aux {
		s.y[i] += e
	}
	s.movable = s.movable[:0]
	for j := range int32(len(s.vars)) {
		s.d[j] = 0
		if s.place[j] != basic && s.vars[j].lower < s.vars[j].upper {
			s.d[j] = s.cost[j] - dot(s.column(j), s.y)
			s.movable = append(s.movable, j)
		}
	}
	s.meter.Spend(2*len(s.entries) + 10*len(s.vars) + 4*s.lu.size())
}

// computePrimal solves for the basic values, with one step of refinement.
func (s *Solver) computePrimal() {
	for _, v := range s.basis {
		s.x[v] = 0
	}
	for range 2 {
		clear(s.aux)
		for j, x := range s.x {
			if x != 0 {
				axpy(s.aux, -x, s.column(int32(j)))
			}
		}
		s.lu.solve(s.aux, false)
		for i, v := range s.basis {
			s.x[v] += s.aux[i]
		}
	}
}

// refactor factorizes the basis and orders it by pivot row. Columns that
// depend on the others give way to logical variables.
func (s *Solver) refactor() {
	old := append([]int32(nil), s.basis...)
	pivots := s.lu.factorize(len(old), func(k int) []entry { return s.column(old[k]) }, &s.meter)
	for _, v := range old {
		s.place[v] = atZero
	}
	for i, k := range pivots {
		if s.basis[i] = s.rowVar[i]; k >= 0 {
			s.basis[i] = old[k]
		}
		s.place[s.basis[i]] = basic
	}
	for _, v := range old {
		switch {
		case s.place[v] == basic:
		case !math.IsInf(s.lo[v], 0):
			s.place[v], s.x[v] = atLower, s.lo[v]
		case !math.IsInf(s.up[v], 0):
			s.place[v], s.x[v] = atUpper, s.up[v]
		default:
			s.x[v] = 0
		}
	}
	s.factored = true
}

func (s *Solver) setTolerances(round int) {
	largestX, largestY := 0.0, 1e-3
	for i, v := range s.basis {
		largestX = max(largestX, math.Abs(s.x[v]))
		largestY = max(largestY, math.Abs(s.y[i]))
	}
	loosen := math.Pow(2, float64(max(0, round-8)))
	s.primalTol = loosen * max(feasibilityTol, valueNoise*largestX)
	s.dualTol = loosen * optimalityTol * largestY
}

// leastGain is the gain below which the primal method leaves a variable out in a round.
func (s *Solver) leastGain(round int) float64 {
	if round >= hastyRounds {
		return math.Inf(-1)
	}
	return -dormantShare * s.dualTol / optimalityTol
}

func (s *Solver) primalFeasible() bool {
	for _, v := range s.basis {
		if s.x[v] < s.lo[v]-2*s.primalTol || s.x[v] > s.up[v]+2*s.primalTol {
			return false
		}
	}
	return true
}

// loadColumn sets col to the entering variable's column in terms of the basis.
func (s *Solver) loadColumn(q int32) {
	clear(s.col)
	axpy(s.col, 1, s.column(q))
	s.lu.solve(s.col, true)
}

// move changes the nonbasic variable q, whose column is loaded, by step.
func (s *Solver) move(q int32, step float64) {
	if step == 0 {
		return
	}
	s.x[q] += step
	x, basis := s.x, s.basis[:len(s.col)]
	for i, a := range s.col {
		x[basis[i]] -= step * a
	}
}

// exchange makes q basic in row r, whose variable leaves for the given place.
// It reports whether the factors and values were computed anew.
func (s *Solver) exchange(q int32, r int, leaveTo place) bool {
	p := s.basis[r]
	s.basis[r], s.place[q], s.place[p], s.d[q] = q, basic, leaveTo, 0
	for k, j := range s.movable {
		if j == q {
			if s.vars[p].lower < s.vars[p].upper {
				s.movable[k] = p
			} else {
				s.movable = append(s.movable[:k], s.movable[k+1:]...)
			}
			break
		}
	}
	s.meter.Spend(4*s.lu.size() + 12*len(s.movable))
	if s.lu.update(r, s.col[r]) {
		return false
	}
	s.refresh(true)
	return true
}

// iterationLimit is far above what a healthy round needs.
func (s *Solver) iterationLimit() int { return 2000 + 100*len(s.basis) + 2*len(s.vars) }

func dot(a []entry, x []float64) float64 {
	sum := 0.0
	for _, e := range a {
		sum += e.value * x[e.index]
	}
	return sum
}

func axpy(x []float64, factor float64, a []entry) {
	for _, e := range a {
		x[e.index] += factor * e.value
	}
}

func squaredNorm(x []float64) float64 {
	sum := 0.0
	for _, v := range x {
		sum += v * v
	}
	return sum
}
