package meta

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/internal/work"
)

// Keeper is a solution that can remember one earlier state of itself.
type Keeper interface {
	// Save remembers the current solution as the best so far.
	Save()
	// Restore returns to the saved solution.
	Restore()
	// Compare is negative if the current solution is better than the saved
	// one, zero if they are equally good, and positive otherwise.
	Compare() int
}

// Neighborhood makes improving moves of one kind in a solution, and reports
// whether it made any. It should return soon after ctx ends.
type Neighborhood[S any] func(ctx context.Context, s S) bool

// Shake changes a solution at random.
type Shake[S any] func(s S, rng *rand.Rand)

// VNSOptions limit a search. Nil and the zero value work.
type VNSOptions struct {
	// Rounds is the number of shakes. Zero means until the context's deadline
	// or, without one, for 10 s.
	Rounds int64
	// Patience is the number of rounds for which the search may wander on from
	// solutions worse than the best before it goes back. Zero goes back at once.
	Patience int64
	// Seed seeds the shakes.
	Seed uint64
}

// VNS minimizes by variable neighborhood search (Mladenović and Hansen,
// Computers & Operations Research, 1997). It descends through the
// neighborhoods, shakes the local optimum, and descends again. On return s is
// the best solution found.
func VNS[S Keeper](ctx context.Context, s S, neighborhoods []Neighborhood[S], shake Shake[S], opts *VNSOptions) (Result, error) {
	var o VNSOptions
	if opts != nil {
		o = *opts
	}
	if shake == nil || o.Rounds < 0 || o.Patience < 0 || slices.ContainsFunc(neighborhoods, func(n Neighborhood[S]) bool { return n == nil }) {
		return Result{}, invalid("a nil shake or neighborhood, or %d rounds with a patience of %d", o.Rounds, o.Patience)
	}
	if _, timed := ctx.Deadline(); !timed && o.Rounds == 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, work.DefaultTime)
		defer cancel()
	}
	bounded, _ := Keeper(s).(Bounded)
	optimal := func() bool { return bounded != nil && bounded.Optimal() }
	rng := work.Rand(o.Seed, 0)
	if s.Save(); !optimal() {
		Descend(ctx, s, neighborhoods)
		s.Save()
	}
	var result Result
	astray := int64(0)
	for done := optimal(); !done && (o.Rounds == 0 || result.Steps < o.Rounds) && ctx.Err() == nil; result.Steps++ {
		shake(s, rng)
		Descend(ctx, s, neighborhoods)
		if s.Compare() <= 0 {
			s.Save()
			result.Accepted++
			astray, done = 0, optimal()
		} else if astray++; astray > o.Patience {
			s.Restore()
			astray = 0
		}
	}
	s.Restore()
	result.Stop = stopOf(ctx, optimal())
	return result, nil
}

// Descend is variable neighborhood descent. It exhausts each neighborhood in
// turn, starting over from the first after any that improved s, until none does
// or ctx ends.
func Descend[S any](ctx context.Context, s S, neighborhoods []Neighborhood[S]) {
	for k := 0; k < len(neighborhoods) && ctx.Err() == nil; {
		improved := false
		for neighborhoods[k](ctx, s) && ctx.Err() == nil {
			improved = true
		}
		if k++; improved && k > 1 {
			k = 0
		}
	}
}
