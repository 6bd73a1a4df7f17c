package colgen

import (
	"cmp"
	"context"
	"math"
	"slices"
)

const (
	// maxMisses is how many columns in a row a dive tries at one level when fixing
	// each at once lifts the bound to the cutoff.
	maxMisses = 3
	// bulkCopies is the value above which most of a column's copies are fixed at
	// once, so that the depth of a dive does not grow with the demands.
	bulkCopies = 2
	// wholeRank is the fraction at which a column with a whole copy unfixed is
	// ranked: it is nearly as safe as one that is about to be whole.
	wholeRank = 0.9
	// candidatesPerRounding scales a bold step. With a gap of one column's cost, it
	// rounds up by one in all for so many fractional columns.
	candidatesPerRounding = 25
)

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
	s.diving = true
	if aim && s.model.Step > 0 && finite(sol.Bound) {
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
func (s *search[T]) fixSome(sol *Solution[T], tabu []*pooled[T], bold bool) []fixing[T] {
	step := diveStep[T]{master: s.Master}
	var candidates []candidate[T]
	inBulk := false
	for _, u := range sol.Columns {
		free := u.Value - u.Fixed
		whole := math.Floor(free + integerTol)
		takeWhole := whole >= 1 && bold && s.Noise == 0
		if whole > bulkCopies { // the last copies are the ones that may be wrong
			heldBack := 1 + math.Floor(bulkCopies*s.Noise*s.rng.Float64())
			fixed := step.take(u.pooled, whole-heldBack)
			inBulk = inBulk || fixed
		} else if takeWhole {
			step.take(u.pooled, whole)
		}
		part := free - whole
		if part <= integerTol || slices.Contains(tabu, u.pooled) {
			continue
		}
		if whole >= 1 && !takeWhole {
			part = max(part, wholeRank)
		}
		score := part * (1 - s.Noise*s.rng.Float64())
		candidates = append(candidates, candidate[T]{u.pooled, part, score})
	}
	if inBulk {
		return step.fixings
	}
	slices.SortStableFunc(candidates, func(a, b candidate[T]) int { return cmp.Compare(b.score, a.score) })
	slack := 0.0
	if bold && s.model.Step > 0 {
		gap := (s.roundUp(sol.Bound) - sol.Objective) / s.costScale()
		slack = gap * float64(len(candidates)) / candidatesPerRounding
	}
	step.roundUp(candidates, slack)
	if len(step.fixings) == 0 && len(candidates) > 0 { // every column covers too much
		step.fix(candidates[0].column, 1)
	}
	return step.fixings
}

// candidate is a column that a dive may round up.
type candidate[T any] struct {
	column *pooled[T]
	part   float64 // the fraction of its value
	score  float64 // the same, with noise
}

// diveStep is the columns that a dive fixes between two relaxations.
type diveStep[T any] struct {
	master  *Master[T]
	fixings []fixing[T]
}

// roundUp fixes one more copy of the first candidate that can have one. It goes on with
// those above one half, while the amounts by which they are rounded fit the slack.
func (d *diveStep[T]) roundUp(candidates []candidate[T], slack float64) {
	rounded := false
	for _, c := range candidates {
		if rounded && (c.part <= 0.5 || 1-c.part > slack) {
			return
		}
		fixed := d.take(c.column, 1)
		if fixed {
			rounded = true
			slack -= 1 - c.part
		}
	}
}

// take fixes up to so many copies of a column, but covers no more than remains. It reports
// whether it fixed any.
func (d *diveStep[T]) take(p *pooled[T], copies float64) bool {
	m := d.master
	for _, e := range p.all {
		if r := m.rows[e.Row]; e.Coef > 0 && r.Lower > 0 && !r.Integer {
			copies = min(copies, math.Floor((r.Lower-m.fixed[e.Row])/e.Coef+integerTol))
		}
	}
	copies = min(copies, p.limit-p.fixed)
	if copies >= 1 {
		d.fix(p, copies)
	}
	return copies >= 1
}

func (d *diveStep[T]) fix(p *pooled[T], copies float64) {
	d.master.fix(p, copies)
	d.fixings = append(d.fixings, fixing[T]{p, copies})
}
