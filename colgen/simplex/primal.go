package simplex

import (
	"math"
	"slices"
)

// stallLimit is the number of pivots without progress after which a method
// perturbs the program.
const stallLimit = 40

// primal runs the primal simplex method from a feasible basis, with the
// steepest-edge recurrence of Goldfarb and Reid. It moves only the variables
// whose gain was at least leastGain when the reduced costs were last computed.
func (s *Solver) primal(leastGain float64) error {
	s.weighNewColumns()
	stalled := 0
	s.chooseEdges(leastGain)
	defer s.keepWeights()
	k := s.steepest()
	for range s.iterationLimit() {
		if k < 0 || s.meter.Stopped() {
			return nil
		}
		q := s.edges[k].variable
		s.loadColumn(q)
		direction := -s.edges[k].sign
		r, step := s.primalRatio(direction)
		if span := s.up[q] - s.lo[q]; span <= step {
			if math.IsInf(span, 1) {
				return ErrUnbounded
			}
			s.move(q, direction*span)
			s.place[q] = atLower + atUpper - s.place[q]
			s.meter.Spend(s.lu.size() + 2*len(s.movable))
			s.edges[k].reverse()
			k = s.steepest()
			continue
		}
		if stalled++; step > s.primalTol {
			stalled = 0
		} else if stalled > stallLimit {
			s.widenBounds()
			stalled = 0
			continue
		}
		s.move(q, direction*step)
		// A variable that leaves from just outside its bound takes the bound with it.
		p, leaveTo := s.basis[r], atLower
		if direction*s.col[r] > 0 {
			s.lo[p] = min(s.lo[p], s.x[p])
		} else {
			s.up[p], leaveTo = max(s.up[p], s.x[p]), atUpper
		}
		next := s.updateEdges(k, r, leaveTo)
		if s.exchange(q, r, leaveTo) {
			if !s.coverInfeasibility() {
				return errRestart
			}
			s.keepWeights()
			s.chooseEdges(leastGain)
			next = s.steepest()
		}
		k = next
	}
	return errRestart
}

// weighNewColumns computes the edge norms of the attractive variables that
// have none.
func (s *Solver) weighNewColumns() {
	for _, j := range s.movable {
		if s.weight[j] == 0 && s.gain(j) > s.dualTol && !s.meter.Spend(s.lu.size()) {
			clear(s.aux)
			axpy(s.aux, 1, s.column(j))
			s.lu.solve(s.aux, false)
			s.weight[j] = 1 + squaredNorm(s.aux)
		}
	}
}

// gain is the rate at which moving a nonbasic variable lowers the objective.
func (s *Solver) gain(j int32) float64 {
	switch s.place[j] {
	case atLower:
		return -s.d[j]
	case atUpper:
		return s.d[j]
	}
	return math.Abs(s.d[j])
}

// dualFeasible reports whether no variable gains by moving.
func (s *Solver) dualFeasible() bool {
	return !slices.ContainsFunc(s.movable, func(j int32) bool { return s.gain(j) > s.dualTol })
}

// primalRatio is Harris's ratio test. It returns the blocking row with the
// largest pivot and the step to it, or an infinite step.
func (s *Solver) primalRatio(direction float64) (row int, step float64) {
	limit := math.Inf(1)
	s.touched = s.touched[:0]
	x, lo, up, basis := s.x, s.lo[:len(s.x)], s.up[:len(s.x)], s.basis[:len(s.col)]
	for i, a := range s.col {
		// Few rows pass this test, so it is cheaper than one for zero, which half of them pass.
		v, fall := basis[i], direction*a*limit
		if fall > x[v]-lo[v] || fall < x[v]-up[v] {
			if size := math.Abs(a); size > pivotTol {
				s.touched = append(s.touched, int32(i))
				limit = min(limit, (s.room(i, direction)+s.primalTol)/size)
			}
		}
	}
	row, step = -1, math.Inf(1)
	largest := 0.0
	for _, i := range s.touched {
		size, room := math.Abs(s.col[i]), s.room(int(i), direction)
		if size > largest && room/size <= limit { // as the limit was rounded
			row, step, largest = int(i), max(0, room/size), size
		}
	}
	return row, step
}

// room is how far the basic variable of row i can move before its bound.
func (s *Solver) room(i int, direction float64) float64 {
	v := s.basis[i]
	if direction*s.col[i] > 0 {
		return s.x[v] - s.lo[v]
	}
	return s.up[v] - s.x[v]
}

// widenBounds moves the bounds of the basic variables apart at random, which
// makes a degenerate vertex a simple one.
func (s *Solver) widenBounds() {
	size := max(perturbation, 100*s.primalTol)
	for _, v := range s.basis {
		if s.x[v]-s.lo[v] < size {
			s.lo[v] -= size * (1 + s.rng.Float64())
		}
		if s.up[v]-s.x[v] < size {
			s.up[v] += size * (1 + s.rng.Float64())
		}
	}
}

// coverInfeasibility shifts bounds over the small violations that fresh
// values reveal. It reports false if there is a large one.
func (s *Solver) coverInfeasibility() bool {
	for _, v := range s.basis {
		if max(s.lo[v]-s.x[v], s.x[v]-s.up[v]) > 1e4*s.primalTol {
			return false
		}
		s.lo[v], s.up[v] = min(s.lo[v], s.x[v]), max(s.up[v], s.x[v])
	}
	return true
}
