package simplex

import "math"

// dual runs the dual simplex method until the basis is feasible, with the
// dual steepest-edge recurrence of Forrest and Goldfarb. It first shifts the
// costs that make the basis dual infeasible, so it serves as phase one too.
func (s *Solver) dual() error {
	for _, v := range s.basis {
		s.rowWeight[v] = 1
	}
	s.shiftCosts(false)
	stalled := 0
	for range s.iterationLimit() {
		r := s.leaving()
		if r < 0 || s.meter.Stopped() {
			return nil
		}
		p := s.basis[r]
		sign, target, leaveTo := -1.0, s.lo[p], atLower
		if s.x[p] > s.up[p] {
			sign, target, leaveTo = 1, s.up[p], atUpper
		}
		clear(s.rho)
		s.rho[r] = 1
		s.lu.solveTransposed(s.rho)
		q := s.dualRatio(sign)
		if q < 0 {
			return ErrInfeasible
		}
		s.loadColumn(q)
		if math.Abs(s.col[r]-s.alpha[q]) > 1e-6*math.Abs(s.col[r]) {
			s.factored = false // the row and the column disagree on the pivot
			return errRestart
		}
		if s.gain(q) > 0 {
			s.cost[q] -= s.d[q]
			s.d[q] = 0
		}
		step := s.d[q] / s.alpha[q]
		for _, j := range s.touched {
			s.d[j] -= step * s.alpha[j]
			s.weight[j] = 0
		}
		s.d[p], s.weight[p] = -step, 0
		s.updateRowWeights(q, r)
		s.move(q, (s.x[p]-target)/s.col[r])
		s.x[p] = target
		if s.exchange(q, r, leaveTo) {
			s.shiftCosts(false)
		}
		stalled++
		if math.Abs(step) > s.dualTol {
			stalled = 0
		} else if stalled > stallLimit/8 {
			s.shiftCosts(true)
			stalled = 0
		}
	}
	return errRestart
}

// shiftCosts gives every attractive variable a reduced cost just on the right
// side of zero. With perturb it does the same to those near zero.
func (s *Solver) shiftCosts(perturb bool) {
	size := s.dualTol * (perturbation / optimalityTol) / 10
	threshold := s.dualTol
	if perturb {
		threshold = -size
	}
	for _, j := range s.movable {
		if s.gain(j) <= threshold {
			continue
		}
		d := size * (1 + s.rng.Float64())
		switch s.place[j] {
		case atUpper:
			d = -d
		case atZero:
			d = 0
		}
		s.cost[j] += d - s.d[j]
		s.d[j] = d
	}
}

// leaving returns the row with the largest weighted violation, or -1.
func (s *Solver) leaving() int {
	best, score := -1, 0.0
	for i, v := range s.basis {
		excess := s.lo[v] - s.x[v]
		if excess < 0 {
			excess = s.x[v] - s.up[v]
		}
		if excess > s.primalTol && excess*excess > score*s.rowWeight[v] {
			best, score = i, excess*excess/s.rowWeight[v]
		}
	}
	return best
}

// dualRatio computes the pivot row from rho and applies Harris's ratio test
// to it. It returns the entering variable, or -1 if the dual is unbounded.
func (s *Solver) dualRatio(sign float64) int32 {
	s.touched = s.touched[:0]
	limit := math.Inf(1)
	for _, j := range s.movable {
		a := dot(s.column(j), s.rho)
		size := math.Abs(a)
		if size <= zeroTol {
			continue
		}
		s.alpha[j] = a
		s.touched = append(s.touched, j)
		if slack := s.dualTol - s.gain(j); slack < limit*size && s.blocks(j, sign*a) {
			limit = max(slack, 0) / size
		}
	}
	best, largest := int32(-1), 0.0
	for _, j := range s.touched {
		size := math.Abs(s.alpha[j])
		if size > largest && -s.gain(j)/size <= limit && s.blocks(j, sign*s.alpha[j]) {
			best, largest = j, size
		}
	}
	return best
}

// blocks reports whether j's reduced cost moves toward the wrong sign.
func (s *Solver) blocks(j int32, a float64) bool {
	return (a > pivotTol && s.place[j] != atUpper) || (a < -pivotTol && s.place[j] != atLower)
}

func (s *Solver) updateRowWeights(q int32, r int) {
	const floor = 1e-4 // keeps an estimate that has drifted positive
	wr := squaredNorm(s.rho)
	s.lu.solve(s.rho, false)
	for i, a := range s.col {
		if a != 0 {
			ratio, v := a/s.col[r], s.basis[i]
			s.rowWeight[v] = max(floor, s.rowWeight[v]+ratio*(ratio*wr-2*s.rho[i]))
		}
	}
	s.rowWeight[q] = max(floor, wr/(s.col[r]*s.col[r]))
}
