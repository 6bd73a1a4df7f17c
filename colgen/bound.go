package colgen

import (
	"errors"
	"fmt"
	"math"
)

// ErrFalseBound is a bound above the cost of a solution that the search itself has found. It is a
// bug in the model: most often the pricer's bound overlooks a row, or a column passed to [Master.Add].
var ErrFalseBound = errors.New("a bound passes its own solution")

const (
	// dualBits is the precision kept in the duals. It leaves 8 of a float64's
	// 53 bits for the growth of sums.
	dualBits = 45
	// epsilon is twice the relative error of one float64 operation.
	epsilon = 0x1p-52
)

// roundDuals gives each dual the sign that its row allows and rounds it down to
// a common grid, whose step it returns.
func (m *Master[T]) roundDuals(y []float64) (grid float64) {
	largest := m.costScale()
	for i, r := range m.rows {
		if (y[i] > 0 && !finite(r.Lower)) || (y[i] < 0 && !finite(r.Upper)) || !finite(y[i]) {
			y[i] = 0
		}
		largest = max(largest, math.Abs(y[i]))
	}
	_, exponent := math.Frexp(largest)
	grid = math.Ldexp(1, exponent-dualBits)
	for i := range y {
		y[i] = math.Floor(y[i]/grid) * grid
	}
	return grid
}

// safeSum is a sum that keeps track of its rounding error.
type safeSum struct{ sum, carry, magnitude float64 }

// add uses Neumaier's compensation, whose error does not grow with the number
// of terms.
func (s *safeSum) add(term float64) {
	next := s.sum + term
	if math.Abs(s.sum) >= math.Abs(term) {
		s.carry += (s.sum - next) + term
	} else {
		s.carry += (term - next) + s.sum
	}
	s.sum = next
	s.magnitude += math.Abs(term)
}

// addColumn adds the least that a column between two bounds can contribute.
func (s *safeSum) addColumn(cost float64, entries []Entry, y []float64, lower, upper float64) {
	if lower == 0 && upper == 0 {
		return
	}
	reduced, magnitude := cost, math.Abs(cost)
	for _, e := range entries {
		reduced -= e.Coef * y[e.Row]
		magnitude += math.Abs(e.Coef * y[e.Row])
	}
	slack := float64(len(entries)) * epsilon * magnitude
	s.add(min((reduced-slack)*upper, (reduced+slack)*upper, (reduced-slack)*lower, (reduced+slack)*lower))
}

// below returns a number that is at most the exact sum.
func (s *safeSum) below() float64 { return s.sum + s.carry - 4*epsilon*s.magnitude }

// lagrangian returns the bound of the duals y, given that no column without a
// limit has a reduced cost below least.
//
// Every solution costs at least base + least·Σx, where base relaxes the rows
// with the multipliers y. Σx is at most MaxColumns, and at most the columns'
// cost over MinCost; the second gives Farley's bound.
func (m *Master[T]) lagrangian(y []float64, least float64) float64 {
	var base safeSum
	base.add(m.fixedCost)
	for i, r := range m.rows {
		if y[i] > 0 {
			base.add(y[i] * (r.Lower - m.fixed[i]))
		} else if y[i] < 0 {
			base.add(y[i] * (r.Upper - m.fixed[i]))
		}
	}
	other := m.fixedCost // the least cost of all but the free generated columns
	for _, v := range m.vars {
		base.addColumn(v.Cost, v.Entries, y, v.Lower, v.Upper)
		other += min(v.Cost*v.Lower, v.Cost*v.Upper)
	}
	for _, p := range m.capped {
		base.addColumn(p.Cost, p.all, y, 0, m.room(p))
	}
	sum := base.below()
	if least >= 0 {
		return sum
	}
	bound := math.Inf(-1)
	if m.model.MaxColumns > 0 {
		bound = sum + least*m.model.MaxColumns
	}
	if m.model.MinCost > 0 {
		bound = max(bound, other+(sum-other)/(1-least/m.model.MinCost))
	}
	return bound - 4*epsilon*(math.Abs(bound)+math.Abs(sum)+math.Abs(other))
}

// leastInPool returns the lowest reduced cost of a usable column without a
// limit: pricing, when the pool is all there is.
func (m *Master[T]) leastInPool(y []float64) float64 {
	least := 0.0
	for _, p := range m.columns {
		if r := reducedCost(p.Cost, p.all, y); r < least && !finite(p.limit) && m.room(p) > 0 {
			least = r
		}
	}
	return least
}

// roundUp returns the least cost of an integer solution at or above a bound.
func (m *Master[T]) roundUp(bound float64) float64 {
	switch step := m.model.Step; step {
	case 0:
		return bound
	case 1:
		return math.Ceil(bound)
	default:
		steps := bound / step
		if finite(steps) {
			steps -= epsilon * math.Abs(steps)
		}
		return step * math.Ceil(steps)
	}
}

// objectiveTol is the relative error of an LP's objective, with room for solvers whose tolerances
// are loose.
const objectiveTol = 1e-5

// checkBound returns an error if a bound is clearly above the cost of a solution.
func (m *Master[T]) checkBound(bound, cost float64) error {
	if bound > cost+objectiveTol*max(m.costScale(), math.Abs(cost)) {
		return fmt.Errorf("colgen: %w: %v is above %v", ErrFalseBound, bound, cost)
	}
	return nil
}

// relativeGap is the distance at which a bound meets an objective that has no
// Step.
const relativeGap = 1e-7

// closes reports whether a bound leaves no room for a solution below cutoff.
func (m *Master[T]) closes(bound, cutoff float64) bool {
	if m.model.Step > 0 {
		return m.roundUp(bound) >= cutoff-relativeGap*m.model.Step
	}
	return bound >= cutoff || (finite(cutoff) && bound >= cutoff-relativeGap*max(m.costScale(), math.Abs(cutoff)))
}
