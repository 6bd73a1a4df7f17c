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

// Part is one of some independent problems.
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
	// Objective, if a solution was found, and Bound are in the terms of the whole.
	Objective, Bound int64
	Stop             work.Stop
}

// sum adds up the outcomes of some parts.
func sum[B any](parts []Part[B], outcomes []Outcome[B]) Whole[B] {
	whole := Whole[B]{Found: true, Stop: work.Proved}
	for i, out := range outcomes {
		if out.Bound == None {
			return Whole[B]{Infeasible: true, Stop: work.Proved}
		}
		whole.Solutions = append(whole.Solutions, out.Solution)
		whole.Found = whole.Found && out.Cost != None
		whole.Bound += parts[i].Objective(out.Bound)
		if whole.Found {
			whole.Objective += parts[i].Objective(out.Cost)
		}
		if out.Stop != work.Proved {
			whole.Stop = out.Stop
		}
	}
	return whole
}

// SolveParts solves some parts whose objectives add up, under one deadline and one budget. Each has
// all the workers in turn, for an even share of what is left, so that the time which one does not need
// goes to the others. The progress that it reports is in the terms of the whole.
func SolveParts[B any](ctx context.Context, settings Settings[B], parts []Part[B]) (Whole[B], error) {
	r := &rota[B]{settings: settings, parts: parts, join: sum[B]}
	r.needless = func(int) bool { return false }
	return r.run(ctx)
}

// rota gives some parts their turns.
type rota[B any] struct {
	settings Settings[B]
	parts    []Part[B]
	// join makes a whole of the outcomes, and needless reports that a part can no longer improve it.
	join     func([]Part[B], []Outcome[B]) Whole[B]
	needless func(part int) bool

	outcomes []Outcome[B]
	pass     int
	spent    atomic.Int64
	reported [2]int64 // the last objective and bound
	reports  int
}

func (r *rota[B]) whole() Whole[B] { return r.join(r.parts, r.outcomes) }

func (r *rota[B]) run(ctx context.Context) (Whole[B], error) {
	r.outcomes = slices.Repeat([]Outcome[B]{{Cost: None}}, len(r.parts))
	if len(r.parts) == 1 {
		err := r.solve(ctx, 0, r.settings.Budget, r.parts[0].Start)
		return r.whole(), err
	}
	ctx, end := work.WithSession(ctx, r.settings.Budget)
	defer end()
	ctx = work.Watch(ctx, func() { r.spent.Add(1) })
	open := make([]int, len(r.parts))
	for i := range open {
		open[i] = i
	}
	for ; len(open) > 0 && (r.pass == 0 || ctx.Err() == nil); r.pass++ {
		for k, i := range open {
			if err := r.turn(ctx, i, len(open)-k); err != nil || r.outcomes[i].Bound == None {
				return r.whole(), err
			}
		}
		open = slices.DeleteFunc(open, func(i int) bool {
			out := &r.outcomes[i]
			return (out.Stop == work.Proved && !out.Tied) || out.Stop == work.Finished || r.needless(i)
		})
	}
	whole := r.whole()
	if len(open) > 0 && whole.Stop != work.Proved {
		whole.Stop = work.Reason(ctx)
	}
	return whole, nil
}

// turn gives a part its share of the time and the budget that are left for so many.
func (r *rota[B]) turn(ctx context.Context, i, sharing int) error {
	if (r.pass > 0 && ctx.Err() != nil) || r.needless(i) {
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

// report passes on the objective and the bound, once there is a solution, if they have changed.
func (r *rota[B]) report() {
	whole := r.whole()
	now := [2]int64{whole.Objective, whole.Bound}
	if whole.Found && (r.reports == 0 || now != r.reported) {
		r.reported = now
		r.reports++
		r.settings.Progress(now[0], now[1])
	}
}
