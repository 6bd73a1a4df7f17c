package twod

import (
	"context"
	"fmt"
	"time"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/colgen"
	"github.com/packing/packing/colgen/simplex"
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/model"
	"github.com/packing/packing/twod/internal/saw"
	"github.com/packing/packing/twod/internal/solve"
)

// Stop says why a search ended. It is the same type in every package of the module,
// and prints as one word.
type Stop = work.Stop

// The reasons for stopping.
const (
	Finished = work.Finished // the method ran to its end without a proof
	Proved   = work.Proved   // the bound meets the objective
	Deadline = work.Deadline // the time ran out
	Canceled = work.Canceled // the context was cancelled
	Budget   = work.Budget   // Options.Budget was spent
)

// Options tune a search. Nil and the zero value work. The fields are those of
// [binpack.Options].
type Options struct {
	// Workers is the most goroutines that search at once. Zero means the machine's cores.
	Workers int
	// Seed seeds the random choices.
	Seed uint64
	// Budget ends the search after so many units of work. Zero is no budget. With one
	// worker, the same seed and budget give the same packing.
	Budget int64
	// Start is a valid packing to improve on, or nil.
	Start Packing
	// Progress, if not nil, is called when the objective or the bound improves.
	Progress func(Progress)
	// NewSolver makes an LP solver. Nil means package simplex.
	NewSolver func() colgen.Solver
}

// Solver returns a new LP solver: from NewSolver if that is set, and else from package
// simplex. The options may be nil.
func (o *Options) Solver() colgen.Solver {
	if o == nil || o.NewSolver == nil {
		return simplex.New()
	}
	return o.NewSolver()
}

// Progress is the state of a running search that has found a packing.
type Progress = binpack.Progress

// Result is a packing and what is proved about it.
type Result struct {
	Packing   Packing
	Objective int64
	// Bound is at most the objective of every valid packing; for [MostValue] and [Fill],
	// at least.
	Bound int64
	// Optimal reports that Bound equals Objective.
	Optimal bool
	Stop    Stop
}

// Solve returns the best packing that it can find, and a bound. It stops as
// [binpack.Solve] does: at a proof, when ctx ends, when the budget is spent or, with
// neither a deadline nor a budget, after 10 s.
//
// It starts with the constructors, both with and without turning items, and with
// [LowerBound]. Then one worker runs the exact method that suits the problem:
//
//   - Free layouts: branch and price on the set-covering model, whose pricer is a
//     knapsack under dual feasible functions and the test of [Fit]. For a strip, that
//     test with a search on the height.
//   - Guillotine cuts of a dozen items: recursion over their subsets.
//   - Guillotine cuts of more: column generation on strips or on whole sheets, with
//     diving, and branching on the number of sheets of each kind.
//   - Two stages, for a strip or a value: branch and price on single levels.
//
// The other workers search: by a beam in the saw's own order, which fills one sheet after
// another at prices that it corrects from pass to pass, and by ruin and recreate. Last, a
// quick pass gathers the waste in one sheet.
//
// Materials that do not compete for stock are solved one after another, each with an
// even share of the time that is left. So are the rolls of a strip, until their bounds rule them out.
//
// If all stock is free, every packing is optimal, and it searches for the fewest bins.
// With limited stock the error may be [ErrInfeasible] or [ErrNotFound]; the
// objective [Fill] then gives a plan for as much as the stock holds.
func Solve(ctx context.Context, p Problem, opts *Options) (Result, error) {
	models, whole, err := p.search(ctx, opts, solve.Solve)
	switch {
	case err != nil:
		return Result{}, err
	case whole.Infeasible:
		return Result{}, wrap(ErrInfeasible)
	case !whole.Found:
		return Result{Bound: whole.Bound, Stop: whole.Stop}, wrap(ErrNotFound)
	}
	r := Result{Bound: whole.Bound, Stop: whole.Stop}
	for i, m := range models {
		sol := whole.Solutions[i]
		if m.Objective.PaysForBins && len(sol) > 0 {
			sol = saw.Gather(m.Model, sol)
		}
		sol = order.Compact(sol, m.BinCost)
		m.SortByFill(sol)
		r.Packing = append(r.Packing, m.export(sol)...)
	}
	r.Objective, err = Verify(p, r.Packing)
	if err != nil {
		return Result{}, fmt.Errorf("internal error, please report it: %w", err)
	}
	r.Optimal = r.Bound == r.Objective
	return r, nil
}

// method solves a model, or bounds it.
type method func(context.Context, *model.Model, solve.Settings) (solve.Outcome, error)

// search runs a method on each independent part of the problem, and returns their models too.
func (p Problem) search(ctx context.Context, opts *Options, run method) (models []*normalized, whole portfolio.Whole[model.Bin], err error) {
	began := time.Now()
	settings, err := opts.settings(p, began)
	if err != nil {
		return nil, whole, err
	}
	if p.hasRolls() {
		return p.searchRolls(ctx, settings, opts, run)
	}
	problems, err := p.parts()
	if err != nil {
		return nil, whole, err
	}
	var parts []portfolio.Part[model.Bin]
	for _, part := range problems {
		m, err := normalize(part)
		if err != nil {
			return nil, whole, err
		}
		m.countFreeBins()
		models, parts = append(models, m), append(parts, m.part(opts, run))
	}
	whole, err = portfolio.SolveParts(ctx, settings, parts)
	return models, whole, wrap(err)
}

// settings checks the options, and returns them as the portfolio takes them, but for the start.
func (o *Options) settings(p Problem, began time.Time) (s solve.Settings, err error) {
	if o == nil {
		return s, nil
	}
	if fault := check.Effort(o.Workers, o.Budget); fault != nil {
		return s, wrap((*InputError)(fault))
	}
	s = solve.Settings{Workers: o.Workers, Budget: o.Budget, Seed: o.Seed, NewSolver: o.NewSolver}
	if report := o.Progress; report != nil {
		s.Progress = func(objective, bound int64) {
			report(Progress{Objective: objective, Bound: bound, Elapsed: time.Since(began)})
		}
	}
	if o.Start != nil {
		_, err = Verify(p, o.Start)
	}
	return s, err
}

// part returns the model as a part of a problem whose start, if it has one, is valid.
func (m *normalized) part(opts *Options, run method) portfolio.Part[model.Bin] {
	part := portfolio.Part[model.Bin]{Objective: m.objective}
	part.Solve = func(ctx context.Context, s solve.Settings) (solve.Outcome, error) { return run(ctx, m.Model, s) }
	if opts != nil && opts.Start != nil {
		part.Start = m.solution(opts.Start)
	}
	return part
}
