package portfolio

import (
	"context"
	"slices"
	"sync/atomic"
	"time"

	"github.com/packing/packing/internal/work"
)

// firstPassUnits, about 10 ms, is the work that each part gets at first. It proves the easy ones, and
// gives the others a solution, so that there is one of the whole early on.
const firstPassUnits = 200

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
	// Improved says, in a report, that the solutions are better than those of the last one.
	Improved bool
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
// goes to the others. Once there is a solution of the whole, it passes each improvement to
// report, if that is not nil.
func SolveParts[B any](ctx context.Context, settings Settings[B], parts []Part[B], report func(Whole[B])) (Whole[B], error) {
	r := &rota[B]{settings: settings, parts: parts, report: report, join: sum[B]}
	r.needless = func(int) bool { return false }
	return r.run(ctx)
}

// rota gives some parts their turns.
type rota[B any] struct {
	settings Settings[B]
	parts    []Part[B]
	// join makes a whole of the outcomes, and needless reports that a part can no longer improve it.
	join      func([]Part[B], []Outcome[B]) Whole[B]
	needless  func(part int) bool
	anyWillDo bool // the solution of one part is one of the whole
	report    func(Whole[B])

	outcomes []Outcome[B]
	pass     int
	spent    atomic.Int64
	unsolved int   // the parts without a solution
	reported int64 // the objective of the last report
}

func (r *rota[B]) whole() Whole[B] { return r.join(r.parts, r.outcomes) }

func (r *rota[B]) run(ctx context.Context) (Whole[B], error) {
	r.outcomes = slices.Repeat([]Outcome[B]{{Cost: None}}, len(r.parts))
	r.unsolved, r.reported = len(r.parts), None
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
	if r.pass == 0 && (budget == 0 || budget > firstPassUnits) {
		budget = firstPassUnits
	}
	start := r.parts[i].Start
	if r.pass > 1 || r.outcomes[i].Tied { // the first pass's solution is not worth keeping the reductions from their work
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
	if r.report != nil {
		settings.Progress = func(out Outcome[B]) {
			improved := out.Cost < r.outcomes[i].Cost
			r.keep(i, better(out))
			r.announce(improved)
		}
	}
	out, err := r.parts[i].Solve(ctx, settings)
	r.keep(i, better(out))
	return err
}

func (r *rota[B]) keep(i int, out Outcome[B]) {
	if r.outcomes[i].Cost == None && out.Cost != None {
		r.unsolved--
	}
	r.outcomes[i] = out
}

// announce reports the whole, if it has a solution. Some part has a better bound or, if improved, solution.
func (r *rota[B]) announce(improved bool) {
	if r.unsolved > 0 && !r.anyWillDo {
		return
	}
	whole := r.whole()
	if whole.Found {
		whole.Improved = improved && (!r.anyWillDo || whole.Objective < r.reported)
		r.reported = whole.Objective
		r.report(whole)
	}
}
