package driver

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// Solve is the public packages' Solve.
func (f *Front[M, K, B, P]) Solve(ctx context.Context, opts Options[K]) (Result[K], error) {
	return f.SolveBy(ctx, opts, Method[M, P]{
		Run: func(ctx context.Context, m M, settings portfolio.Settings[order.Bin[P]]) (portfolio.Outcome[order.Bin[P]], error) {
			return m.Solver().Solve(ctx, settings)
		},
	})
}

// SolveBy is [Front.Solve] with another method. A packing to start from comes back as it is, unless a
// better one is found.
func (f *Front[M, K, B, P]) SolveBy(ctx context.Context, opts Options[K], method Method[M, P]) (Result[K], error) {
	s, err := f.Search(ctx, opts, method)
	if err != nil {
		return Result[K]{}, err
	}
	bound, stop := s.Whole.Bound, s.Whole.Stop
	switch {
	case !s.Whole.Found && opts.Start != nil:
		return judged(opts.Start, s.start, bound, stop), nil
	case !s.Whole.Found:
		return Result[K]{Bound: bound, Stop: stop}, s.notFound(ctx)
	}
	packing := s.finish(ctx)
	objective, err := f.Verify(packing)
	if err != nil {
		return Result[K]{}, cmp.Or(f.Breach(), fmt.Errorf("internal error, please report it: %w", err))
	}
	if !s.beatsStart(packing, objective) {
		packing, objective = opts.Start, s.start
	}
	if bound != objective && (bound > objective) != f.Objective.Optional {
		return Result[K]{}, f.Wrap(portfolio.CheckBound(max(bound, objective), min(bound, objective)))
	}
	return judged(packing, objective, bound, stop), nil
}

// Bound runs a method for its bound alone.
func (f *Front[M, K, B, P]) Bound(ctx context.Context, opts Options[K], method Method[M, P]) (int64, error) {
	s, err := f.Search(ctx, opts, method)
	if err != nil {
		return 0, err
	}
	return s.Whole.Bound, nil
}

// beatsStart reports whether a packing is better than the one to start from, or there is none.
func (s *Search[M, K, B, P]) beatsStart(packing K, objective int64) bool {
	f, start := s.front, s.opts.Start
	switch {
	case start == nil:
		return true
	case objective != s.start:
		return (objective > s.start) == f.Objective.Optional
	case f.Objective.PaysForBins && objective == 0 && f.count(packing) != f.count(start):
		return f.count(packing) < f.count(start)
	}
	return f.Prefers != nil && f.Prefers(packing, start)
}

func (f *Front[M, K, B, P]) count(packing K) (bins int64) {
	var bin Bin
	for _, b := range packing {
		bin = f.Contents(b, bin.Items[:0])
		bins += bin.Repeat
	}
	return bins
}

// The finishing step gets leastFinish units of work, about 10 ms, and one for every finishShare of the search.
const leastFinish, finishShare = 200, 200

// The search for fewer patterns ends after leastStall units without a gain, and one for every finishShare of the search.
const leastStall = 20

// finish finishes the solutions of the parts, and returns them as one packing.
func (s *Search[M, K, B, P]) finish(ctx context.Context) K {
	if s.front.hasCallbacks() {
		ctx = work.Wary(ctx)
	}
	graced, cancel := work.WithGrace(work.Unwatched(ctx), leastFinish)
	defer cancel()
	share := s.spent.Load() / finishShare
	limited, cancel := work.WithLimit(graced, leastFinish+share)
	defer cancel()
	solutions := slices.Clone(s.Whole.Solutions)
	for i, sol := range solutions {
		if len(sol) == 0 || limited.Err() != nil || rule.Has[*rule.Setups]((*s.models[i]).Uses().Rules) {
			continue
		}
		m := *s.models[i]
		if !s.front.Cuts || s.front.Prefers != nil || !repeats(m.Solver().Order, sol) {
			solutions[i] = finished(limited, m, sol)
			continue
		}
		half, end := work.WithLimit(limited, (leastFinish+share)/2)
		sol = finished(half, m, sol)
		end()
		solutions[i] = m.Solver().FewerPatterns(limited, s.parts[i].Setups(), sol, s.opts.Seed, leastStall+share)
	}
	return s.export(solutions)
}

// repeats reports whether a solution might have fewer patterns: it has several, and most types have several copies.
func repeats[P order.Piece[P]](o *order.Order, sol []order.Bin[P]) bool {
	return len(sol) > 1 && len(sol) <= maxSequenced && o.Items() >= 2*int64(len(o.Types))
}

// finished returns a model's finish of a solution, if that keeps the contract and costs no more.
func finished[B any, P order.Piece[P]](ctx context.Context, m Model[B, P], sol []order.Bin[P]) []order.Bin[P] {
	other := m.Finish(ctx, sol)
	if unchanged := len(other) == len(sol) && &other[0] == &sol[0]; unchanged {
		return sol
	}
	if judge := m.Solver(); judge.Cost(other) <= judge.Cost(sol) && judge.Check(other) == nil {
		return other
	}
	return sol
}
