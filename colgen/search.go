package colgen

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/packing/packing/internal/work"
)

// Options steer a search. Nil and the zero value work. The functions are
// called on the searching goroutine, and may keep the solutions they are given.
type Options[T any] struct {
	// Cutoff returns the cost of the best solution that the caller has, from
	// this search or any other; it must never rise. With it the caller alone
	// says what has been achieved, and should take solutions from Visit. Nil
	// means the best integer solution of this search.
	Cutoff func() float64
	// Visit is called with each solution of a relaxation that may lead below
	// the cutoff, integer or not: the place for a rounding heuristic.
	Visit func(*Solution[T])
	// Bound is called when the bound of the whole search rises.
	Bound func(bound float64)

	// Separate returns rows that a solution violates: cuts, or lazy rows. The
	// relaxation is solved again until it returns none, and only then does an
	// integer solution count. The rows take the next indices, in order.
	Separate func(*Solution[T]) []Cut[T]
	// Branch splits a fractional solution's part of the search. Between them
	// the decisions must keep every integer solution; the first is explored
	// first. It is asked once the Integer rows are whole. If it is nil or
	// returns none, the search branches on a variable, or else on a column.
	Branch func(*Solution[T]) []Decision

	// Discrepancies is how often along one path a dive may go back and take
	// its next best column instead. Zero is a single descent.
	Discrepancies int
	// DiveShare is the share, up to 1, of a tree search's effort that goes into
	// dives from its nodes. Zero means 0.3; a negative value, none.
	DiveShare float64
	// Noise, from 0 to 1, randomizes a dive's choice of columns.
	Noise float64
	// Seed seeds that choice.
	Seed uint64
}

// Decision is one branch. Apply makes it, usually by changing the pricer's
// state, and Undo takes it back. They are called in nested order, and perhaps
// many times as the search moves about.
type Decision struct {
	Apply, Undo func()
}

// Result is the outcome of a search for an integer solution.
type Result[T any] struct {
	// Best is the best integer solution found, or nil. Its values are whole.
	Best *Solution[T]
	// Bound is at most the cost of every integer solution, and at most the
	// cutoff. It is rounded up to Model.Step. It is +Inf if the rows cannot be
	// met even when breaking them costs 10⁸ times the dearest column; for an exact
	// proof of that, give a Cutoff above the cost of any solution.
	Bound float64
	// Optimal reports that Bound meets the cost of Best.
	Optimal bool
	Nodes   int // relaxations solved
	Stop    Stop
}

// search is one call of a method of Master.
type search[T any] struct {
	*Master[T]
	Options[T]
	ctx          context.Context
	meter        work.Meter
	pricer       Pricer[T]
	rng          *rand.Rand
	leeway       float64
	best         *Solution[T]
	proved       float64
	nodes        int
	aim          float64 // a lower cutoff for the dive at hand, or +Inf
	solvedCenter bool    // the center is no longer the model's guess
	diving       bool
}

func (m *Master[T]) newSearch(ctx context.Context, opts *Options[T]) *search[T] {
	s := &search[T]{Master: m, ctx: ctx, meter: work.NewMeter(ctx), pricer: m.model.Pricer, leeway: leeway, proved: math.Inf(-1), aim: math.Inf(1)}
	if opts != nil {
		s.Options = *opts
	}
	s.rng, s.solvedCenter = work.Rand(s.Seed, 1), m.solves > 0 || m.center == nil
	return s
}

// stopped charges a unit of work, so that no loop is free, and reports whether to stop.
func (s *search[T]) stopped() bool { return s.meter.Spend(work.Unit) }

func (s *search[T]) cutoff() float64 {
	switch {
	case s.Cutoff != nil:
		return min(s.aim, s.Cutoff())
	case s.best != nil:
		return min(s.aim, s.best.Objective)
	}
	return s.aim
}

// report notes a bound for the whole search.
func (s *search[T]) report(bound float64) {
	cutoff := s.cutoff()
	bound = s.roundUp(bound)
	if s.closes(bound, cutoff) {
		bound = cutoff
	}
	if bound > s.proved {
		s.proved = bound
		if s.Bound != nil {
			s.Bound(bound)
		}
	}
}

// evaluate solves the current relaxation, with rounds of separation, and takes
// its solution if that is integer. It reports whether to search on below it.
func (s *search[T]) evaluate(bound float64, depth int, improved func(float64)) (sol *Solution[T], open bool, err error) {
	for s.nodes++; ; bound = sol.Bound {
		sol, err = s.relax(bound, improved)
		if err != nil {
			return nil, false, err
		}
		sol.Depth = depth
		if !sol.Feasible || s.closes(sol.Bound, s.cutoff()) {
			return sol, false, nil
		}
		if s.Separate == nil || (s.diving && !sol.Integer) {
			break
		}
		cuts := s.Separate(sol)
		for _, cut := range cuts { // even if stopped: the caller counts on their indices
			if _, err := s.AddRow(cut); err != nil {
				return nil, false, err
			}
		}
		if s.stopped() {
			return sol, false, nil
		}
		if len(cuts) == 0 {
			break
		}
	}
	if sol.Integer {
		s.makeWhole(sol)
		if err := s.checkBound(s.proved, sol.Objective); err != nil {
			return nil, false, err
		}
		if s.best == nil || sol.Objective < s.best.Objective {
			s.best = sol
		}
	}
	if s.Visit != nil {
		s.Visit(sol)
	}
	return sol, !sol.Integer && !s.closes(sol.Bound, s.cutoff()) && !s.stopped(), nil
}

// makeWhole rids an integer solution of its rounding error.
func (m *Master[T]) makeWhole(sol *Solution[T]) {
	sol.Objective = 0
	used := sol.Columns[:0]
	for _, u := range sol.Columns {
		u.Value = math.Round(u.Value)
		if u.Value > 0 {
			used = append(used, u)
			sol.Objective += u.Value * u.Cost
		}
	}
	sol.Columns = used
	for j, v := range m.vars {
		if v.Integer {
			sol.Variables[j] = math.Round(sol.Variables[j])
		}
		sol.Objective += sol.Variables[j] * v.Cost
	}
}

func (s *search[T]) result() Result[T] {
	r := Result[T]{Best: s.best, Bound: min(s.proved, s.cutoff()), Nodes: s.nodes, Stop: work.Reason(s.ctx)}
	if s.closes(r.Bound, s.cutoff()) {
		r.Bound, r.Stop = s.cutoff(), Proved
	}
	r.Optimal = s.best != nil && s.closes(r.Bound, s.best.Objective)
	return r
}
