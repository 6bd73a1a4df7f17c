// Package portfolio runs the strategies of a solver, in any dimension, on any number of
// workers around one incumbent.
//
// [Solve] opens the session of a call, with its deadline and its budgets of work and memory,
// and finds a first bound and solution. [Run] then takes a table of strategies. Each one
// that applies gets a [Task], through which it reads and improves the best solution and
// bound. The session ends when those meet.
//
// # Sharing the workers
//
// Each strategy has a goroutine, but only as many run at once as there are workers. After
// every turn, about 2 ms of work, a strategy offers its worker to the others:
//
//   - The lead is the first strategy in the table that can prove and is ready. It keeps a
//     worker to itself or, if there is only one, has every other turn.
//   - The others divide the rest by their shares (stride scheduling).
//   - A worker that would be idle runs a strategy again with a further seed.
//
// Turns are counted in units of work, not by the clock, so a run with one worker is the same
// every time.
package portfolio

import (
	"cmp"
	"context"
	"fmt"
	"sync/atomic"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/memory"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/work"
)

// None is the cost of not having a solution. A bound of None proves that there is none.
const None = order.Infeasible

// Settings are the options of a solver whose solutions are lists of B.
type Settings[B any] struct {
	Workers   int   // 0 is the machine's cores
	Budget    int64 // in units of work; 0 is none
	Memory    int64 // in bytes; 0 is memory.PerCall
	Seed      uint64
	Start     []B
	NewSolver func() colgen.Solver // nil is the simplex
	// Progress is called on each improvement, once there is a solution.
	Progress func(Outcome[B])
}

// Problem is what the portfolio needs to know of a minimization.
type Problem[B any] struct {
	// Cost returns a solution's objective. It may reorder the bins.
	Cost func([]B) int64
	// Check, if not nil, is asked about each solution that would be the best. One that is
	// [rule.ErrUnfinished] is passed over, and any other error ends the session.
	Check func([]B) error
	// Ceiling is a cost that no solution exceeds.
	Ceiling int64
	// Bound returns a quick bound.
	Bound func(context.Context) int64
	// First returns a quick solution, even if the context has ended, or false.
	First func(context.Context) ([]B, bool)
	// Tie, if not nil, tells the better of two solutions of one cost: the lower. The session then
	// goes on after the cost is proved, until [Task.SettleTies].
	Tie func([]B) float64
	// Enough, if not nil, is a cost at which the session ends as if it were proved.
	Enough *int64
}

// Outcome is what a solver achieved. Without a solution the cost is [None].
type Outcome[B any] struct {
	Solution    []B
	Cost, Bound int64
	Stop        work.Stop
	// Tied says that more time might find a better solution of the same cost.
	Tied bool
}

// Judged returns the outcome with the stop Proved if its bound meets its cost, as it may after a
// last pass.
func (o Outcome[B]) Judged() Outcome[B] {
	if o.Cost <= o.Bound {
		o.Stop = work.Proved
	}
	return o
}

// CheckBound returns an error if a bound passes the cost of a solution, which only a bug can cause.
func CheckBound(bound, cost int64) error {
	if bound > cost {
		return fmt.Errorf("internal error, please report it: %w: %d is above %d", colgen.ErrFalseBound, bound, cost)
	}
	return nil
}

// Search improves an incumbent until it is done or its context ends.
type Search[B any] func(ctx context.Context, task *Task[B]) error

// Solve finds a first bound and solution and, unless they meet, calls search.
func Solve[B any](ctx context.Context, settings Settings[B], p Problem[B], search Search[B]) (Outcome[B], error) {
	if settings.Memory == 0 {
		settings.Memory = memory.PerCall
	}
	ctx, end := work.WithSession(memory.WithBudget(ctx, settings.Memory), settings.Budget)
	defer end()
	settled := func(cost, bound int64) bool { return cost <= bound || (p.Enough != nil && cost <= *p.Enough) }
	task := &Task[B]{settings: settings, proves: true, Rand: work.Rand(settings.Seed, 0)}
	var fault atomic.Pointer[error]
	reported := [2]int64{None, None}
	done := func(cost, bound int64) bool { return settled(cost, bound) && (bound == None || !task.best.tied.Load()) }
	task.best = newIncumbent(p, p.Bound(ctx), func(best []B, cost, bound int64) {
		now := [2]int64{cost, min(bound, cost)}
		if settings.Progress != nil && cost != None && now != reported {
			reported = now
			settings.Progress(Outcome[B]{Solution: best, Cost: now[0], Bound: now[1]})
		}
		if done(cost, bound) {
			end()
		}
	}, func(err error) {
		fault.CompareAndSwap(nil, &err)
		end()
	})
	if settings.Start != nil {
		task.Offer(settings.Start)
	}
	if !settled(task.Cost(), task.Bound()) {
		task.OfferIf(p.First(ctx))
	}
	var err error
	if !done(task.Cost(), task.Bound()) && ctx.Err() == nil {
		err = search(ctx, task)
	}
	if broken := fault.Load(); broken != nil {
		err = fmt.Errorf("internal error, please report it: %w", *broken)
	}
	out := Outcome[B]{Bound: task.Bound(), Stop: work.Reason(ctx)}
	out.Solution, out.Cost = task.Best()
	out.Tied = task.best.tied.Load() && out.Stop != work.Finished
	if settled(out.Cost, out.Bound) {
		out.Stop = work.Proved
	}
	return out, cmp.Or(err, CheckBound(out.Bound, out.Cost))
}
