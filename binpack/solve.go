package binpack

import (
	"context"
	"fmt"
	"time"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/binpack/internal/solve"
	"github.com/packing/packing/colgen"
	"github.com/packing/packing/colgen/simplex"
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/work"
)

// Stop says why a search ended. It is the same type in every package of the
// module, and prints as one word.
type Stop = work.Stop

// The reasons for stopping.
const (
	Finished = work.Finished // the method ran to its end without a proof
	Proved   = work.Proved   // the bound meets the objective
	Deadline = work.Deadline // the time ran out
	Canceled = work.Canceled // the context was cancelled
	Budget   = work.Budget   // Options.Budget was spent
)

// Options tune a search. Nil and the zero value work.
type Options struct {
	// Workers is the most goroutines that search at once. Zero means the
	// machine's cores.
	Workers int
	// Seed seeds the random choices.
	Seed uint64
	// Budget ends the search after so many units of work, each very roughly
	// 50 µs. Zero is no budget. With one worker, the same seed and budget give
	// the same packing, unless a deadline comes first.
	Budget int64
	// Start is a valid packing to improve on, or nil.
	Start Packing
	// Progress, if not nil, is called when the objective or the bound improves.
	// Calls do not overlap, but may come from any goroutine, and hold up the
	// search while they run.
	Progress func(Progress)
	// NewSolver makes an LP solver, perhaps on several goroutines at once. Nil
	// means package simplex. A solver that is an io.Closer is closed after use.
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
type Progress struct {
	Objective, Bound int64
	Elapsed          time.Duration
}

// Result is a packing and what is proved about it.
type Result struct {
	Packing   Packing
	Objective int64
	// Bound is at most the objective of every valid packing; for [MostValue] and
	// [Fill], at least.
	Bound int64
	// Optimal reports that Bound equals Objective.
	Optimal bool
	Stop    Stop
}

// Solve returns the best packing that it can find, and a bound. It returns as
// soon as the two meet. Otherwise it goes on until ctx ends, the budget is spent
// or, with neither a deadline nor a budget, for 10 s. Being stopped is not an
// error, and takes effect within 50 ms plus the linear time to build and verify
// one packing, which is felt only from some 100,000 distinct items up.
//
// It starts with First Fit Decreasing, [LowerBound] and [Reduce]. Then one worker
// runs column generation, diving, and branch and price with subset-row cuts and the
// Ryan–Foster branching of da Silva and Schouery (INFORMS Journal on Computing).
// Where sizes are too many for the LP, it groups them. The other workers run local
// searches that aim at one bin fewer, and random dives. Last, a quick pass moves
// as much of the waste as it can into one bin, and uses up free offcuts to do so. The
// emptiest bin comes last in the packing.
//
// Materials that do not compete for stock are solved one after another, each with an
// even share of the time that is left. For [MostValue] and [Fill] it first solves the
// knapsack of all the stock's length, and tries to share those items out. For [Balance]
// it splits pairs of bins anew, and then searches for the least capacity that suffices.
//
// If all stock is free, every packing is optimal, and it searches for the fewest bins.
// With limited stock the error may be [ErrInfeasible] or [ErrNotFound]; the
// objective Fill then gives a plan for as much as the stock holds.
func Solve(ctx context.Context, p Problem, opts *Options) (Result, error) {
	began := time.Now()
	problems, err := p.parts()
	if err != nil {
		return Result{}, err
	}
	settings, err := opts.settings(p, began)
	if err != nil {
		return Result{}, err
	}
	models, parts := make([]*normalized, len(problems)), make([]portfolio.Part[model.Bin], len(problems))
	for i, part := range problems {
		m, err := normalize(part)
		if err != nil {
			return Result{}, err
		}
		m.countFreeBins()
		models[i], parts[i] = m, m.part(opts, solve.Defaults.Solve)
	}
	whole, err := portfolio.SolveParts(ctx, settings, parts)
	return result(p, models, whole, wrap(err))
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
		s.Progress = func(objective, bound int64) { report(Progress{objective, bound, time.Since(began)}) }
	}
	if o.Start != nil {
		_, err = Verify(p, o.Start)
	}
	return s, err
}

// method is a way to solve a model.
type method func(context.Context, *model.Model, solve.Settings) (solve.Outcome, error)

// part returns the model as a part of a problem whose start, if it has one, is valid.
func (m *normalized) part(opts *Options, run method) portfolio.Part[model.Bin] {
	part := portfolio.Part[model.Bin]{Objective: m.objective}
	part.Solve = func(ctx context.Context, s solve.Settings) (solve.Outcome, error) { return run(ctx, m.Model, s) }
	if opts != nil && opts.Start != nil {
		part.Start = m.solution(opts.Start)
	}
	return part
}

// run solves the whole of a problem by one method.
func (m *normalized) run(ctx context.Context, opts *Options, run method) (portfolio.Whole[model.Bin], error) {
	settings, err := opts.settings(m.problem, time.Now())
	if err != nil {
		return portfolio.Whole[model.Bin]{}, err
	}
	whole, err := portfolio.SolveParts(ctx, settings, []portfolio.Part[model.Bin]{m.part(opts, run)})
	return whole, wrap(err)
}

// result verifies the solutions of a problem's parts, and puts them in the caller's terms.
func result(p Problem, models []*normalized, whole portfolio.Whole[model.Bin], err error) (Result, error) {
	r := Result{Packing: Packing{}, Bound: whole.Bound, Stop: whole.Stop}
	switch {
	case err != nil:
		return Result{}, err
	case whole.Infeasible:
		return Result{}, wrap(ErrInfeasible)
	case !whole.Found:
		return Result{Bound: r.Bound, Stop: r.Stop}, wrap(ErrNotFound)
	}
	for i, m := range models {
		if bins := m.export(m.arrange(whole.Solutions[i])); i == 0 {
			r.Packing = bins
		} else {
			r.Packing = append(r.Packing, bins...)
		}
	}
	r.Objective, err = Verify(p, r.Packing)
	if err != nil {
		return Result{}, fmt.Errorf("internal error, please report it: %w", err)
	}
	r.Optimal = r.Bound == r.Objective
	return r, nil
}
