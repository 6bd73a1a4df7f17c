package portfolio

import (
	"context"
	"slices"
	"sync/atomic"
	"time"

	"github.com/packing/packing/internal/work"
)

// glanceUnits, about 10 ms, is the work that each part gets at first. It proves the easy ones, and
// gives the others a solution, so that there is one of the whole early on.
const glanceUnits = 200

// Part is one of some independent problems, whose objectives add up.
type Part[B any] struct {
	Solve func(context.Context, Settings[B]) (Outcome[B], error)
	Start []B
	// Objective turns a cost or a bound of the part into the terms of the whole.
	Objective func(cost int64) int64
}

// Whole is what was achieved for all the parts.
type Whole[B any] struct {
	Solutions [][]B // by part
	// Found reports that every part has a solution, and Infeasible that some part can have none.
	Found, Infeasible bool
	// Bound is in the terms of the whole.
	Bound int64
	Stop  work.Stop
}

// Join adds up the outcomes of some parts.
func Join[B any](parts []Part[B], outcomes []Outcome[B]) Whole[B] {
	whole := Whole[B]{Found: true, Stop: work.Proved}
	for i, out := range outcomes {
		if out.Bound == None {
			return Whole[B]{Infeasible: true, Stop: work.Proved}
		}
		whole.Solutions = append(whole.Solutions, out.Solution)
		whole.Found = whole.Found && out.Cost != None
		whole.Bound += parts[i].Objective(out.Bound)
		if out.Stop != work.Proved {
			whole.Stop = out.Stop
		}
	}
	return whole
}

// SolveParts solves some parts under one deadline and one budget. Each has all the workers in turn,
// for an even share of what is left, so that the time which one does not need goes to the others.
// The progress that it reports is in the terms of the whole.
func SolveParts[B any](ctx context.Context, settings Settings[B], parts []Part[B]) (Whole[B], error) {
	r := &rota[B]{settings: settings, parts: parts, outcomes: slices.Repeat([]Outcome[B]{{Cost: None}}, len(parts))}
	if len(parts) == 1 {
		err := r.solve(ctx, 0, settings.Budget, parts[0].Start)
		return Join(parts, r.outcomes), err
	}
	ctx, end := work.WithSession(ctx, settings.Budget)
	defer end()
	ctx = work.Watch(ctx, func() { r.spent.Add(1) })
	open := make([]int, len(parts))
	for i := range open {
		open[i] = i
	}
	for ; len(open) > 0 && (r.pass == 0 || ctx.Err() == nil); r.pass++ {
		for k, i := range open {
			if err := r.turn(ctx, i, len(open)-k); err != nil || r.outcomes[i].Bound == None {
				return Join(parts, r.outcomes), err
			}
		}
		open = slices.DeleteFunc(open, func(i int) bool {
			out := &r.outcomes[i]
			return (out.Stop == work.Proved && !out.Tied) || out.Stop == work.Finished
		})
	}
	whole := Join(parts, r.outcomes)
	if len(open) > 0 && whole.Stop != work.Proved {
		whole.Stop = work.Reason(ctx)
	}
	return whole, nil
}

// rota is the state of [SolveParts].
type rota[B any] struct {
	settings Settings[B]
	parts    []Part[B]
	outcomes []Outcome[B]
	pass     int
	spent    atomic.Int64
	reported [2]int64 // the last objective and bound
	reports  int
}

// turn gives a part its share of the time and the budget that are left for so many.
func (r *rota[B]) turn(ctx context.Context, i, sharing int) error {
	if r.pass > 0 && ctx.Err() != nil {
		return nil // being stopped is no error
	}
	if deadline, timed := ctx.Deadline(); timed {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Until(deadline)/time.Duration(sharing))
		defer cancel()
	}
	budget := int64(0)
	if r.settings.Budget > 0 {
		budget = max(1, (r.settings.Budget-r.spent.Load())/int64(sharing))
	}
	if r.pass == 0 && (budget == 0 || budget > glanceUnits) {
		budget = glanceUnits
	}
	start := r.parts[i].Start
	if r.pass > 1 || r.outcomes[i].Tied { // a glance's solution is not worth keeping the reductions from their work
		start = r.outcomes[i].Solution
	}
	return r.solve(ctx, i, budget, start)
}

// solve runs a part, and keeps the better of its outcomes.
func (r *rota[B]) solve(ctx context.Context, i int, budget int64, start []B) error {
	settings, before := r.settings, r.outcomes[i]
	settings.Budget, settings.Start = budget, start
	settings.Seed += uint64(r.pass)
	better := func(out Outcome[B]) Outcome[B] {
		if r.pass == 0 {
			return out
		}
		out.Bound = max(out.Bound, before.Bound)
		if before.Cost < out.Cost {
			out.Solution, out.Cost = before.Solution, before.Cost
		}
		if out.Stop == work.Proved {
			return out
		}
		return out.Judged()
	}
	if r.settings.Progress != nil {
		settings.Progress = func(cost, bound int64) {
			r.outcomes[i] = better(Outcome[B]{Cost: cost, Bound: bound})
			r.report()
		}
	}
	out, err := r.parts[i].Solve(ctx, settings)
	r.outcomes[i] = better(out)
	return err
}

// report passes on the sums, once every part has a solution, if they have changed.
func (r *rota[B]) report() {
	var sums [2]int64
	for i, out := range r.outcomes {
		if out.Cost == None {
			return
		}
		sums[0] += r.parts[i].Objective(out.Cost)
		sums[1] += r.parts[i].Objective(out.Bound)
	}
	if r.reports == 0 || sums != r.reported {
		r.reported = sums
		r.reports++
		r.settings.Progress(sums[0], sums[1])
	}
}
