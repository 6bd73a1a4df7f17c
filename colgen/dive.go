package colgen

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// maxMisses is how many columns in a row a dive tries at one level when fixing
// each at once lifts the bound to the cutoff.
const maxMisses = 3

// Dive looks for an integer solution by fixing the columns that the relaxation
// uses most, generating columns for what remains, and repeating. With
// [Options.Discrepancies] it is the limited-discrepancy diving of Sadykov,
// Vanderbeck, Pessoa, Tahiri and Uchoa. It may find nothing, and its bound is
// that of the relaxation. It fixes no variables, only generated columns.
func (m *Master[T]) Dive(ctx context.Context, opts *Options[T]) (Result[T], error) {
	s := m.newSearch(ctx, opts)
	s.diving = true
	sol, open, err := s.evaluate(math.Inf(-1), 0, s.report)
	if open {
		err = s.diveFrom(sol, false)
	}
	return s.result(), err
}

// diveFrom dives from a solution. With aim it seeks only one that meets the bound,
// and turns back as soon as the bound rises.
func (s *search[T]) diveFrom(sol *Solution[T], aim bool) error {
	was, center := s.diving, slices.Clone(s.center)
	defer func() { s.diving, s.center, s.aim = was, center, math.Inf(1) }()
	if s.diving = true; aim && s.model.Step > 0 && finite(sol.Bound) {
		s.aim = s.roundUp(sol.Bound) + s.model.Step
	}
	return s.descend(sol, s.Discrepancies, nil)
}

// fixing is a number of copies of a column.
type fixing[T any] struct {
	column *pooled[T]
	copies float64
}

// descend tries the best few ways to fix columns of sol. Those tried and given
// up are tabu further down.
func (s *search[T]) descend(sol *Solution[T], discrepancies int, tabu []*pooled[T]) error {
	for misses, bold := 0, true; misses < maxMisses && discrepancies >= 0; bold = false {
		if s.meter.Stopped() || s.closes(sol.Bound, s.cutoff()) {
			break
		}
		step := s.fixSome(sol, tabu, bold)
		if len(step) == 0 {
			break
		}
		child, open, err := s.evaluate(sol.Bound, sol.Depth+1, nil)
		if open {
			err = s.descend(child, discrepancies, tabu)
			discrepancies--
		} else {
			misses++
		}
		for _, f := range slices.Backward(step) {
			s.fix(f.column, -f.copies)
		}
		if err != nil {
			return err
		}
		if len(step) == 1 || open {
			tabu = append(slices.Clip(tabu), step[len(step)-1].column)
		}
	}
	return nil
}

// fixSome fixes the fractional column of sol that is nearest to one more copy.
// A bold step also fixes the whole parts, and as many more columns as the gap
// to the next Step suggests are safe. With noise it leaves some whole parts.
func (s *search[T]) fixSome(sol *Solution[T], tabu []*pooled[T], bold bool) (step []fixing[T]) {
	take := func(p *pooled[T], copies float64) bool {
		for _, e := range p.all {
			r := s.rows[e.Row]
			if e.Coef > 0 && r.Lower > 0 && !r.Integer { // do not cover more than remains
				copies = min(copies, math.Floor((r.Lower-s.fixed[e.Row])/e.Coef+integerTol))
			}
		}
		if copies = min(copies, p.limit-p.fixed); copies >= 1 {
			s.fix(p, copies)
			step = append(step, fixing[T]{p, copies})
		}
		return copies >= 1
	}
	type option struct {
		column      *pooled[T]
		part, score float64
	}
	var options []option
	large := false
	for _, u := range sol.Columns {
		x := u.Value - u.Fixed
		whole := math.Floor(x + integerTol)
		taken := whole >= 1 && bold && s.Noise == 0
		if whole > 2 { // the last copies are the ones that may be wrong
			large = take(u.pooled, whole-1-math.Floor(2*s.Noise*s.rng.Float64())) || large
		} else if taken {
			take(u.pooled, whole)
		}
		if part := x - whole; part > integerTol && !slices.Contains(tabu, u.pooled) {
			if whole >= 1 && !taken {
				part = max(part, 0.9)
			}
			options = append(options, option{u.pooled, part, part * (1 - s.Noise*s.rng.Float64())})
		}
	}
	if large {
		return step
	}
	slices.SortStableFunc(options, func(a, b option) int { return cmp.Compare(b.score, a.score) })
	slack := 0.0
	if bold && s.model.Step > 0 {
		slack = (s.roundUp(sol.Bound) - sol.Objective) / s.costScale() * float64(len(options)) / 25
	}
	rounded := false
	for _, o := range options {
		if rounded && (o.part <= 0.5 || 1-o.part > slack) {
			break
		}
		if take(o.column, 1) {
			rounded, slack = true, slack-(1-o.part)
		}
	}
	if len(step) == 0 && len(options) > 0 { // every column covers too much
		s.fix(options[0].column, 1)
		step = append(step, fixing[T]{options[0].column, 1})
	}
	return step
}
