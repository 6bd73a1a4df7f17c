package binpack

import (
	"context"
	"fmt"
	"time"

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
	// Bound is at most the objective of every valid packing.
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
// If all stock is free, every packing is optimal, and it searches for the fewest bins.
// With limited stock the error may be [ErrInfeasible] or [ErrNotFound].
func Solve(ctx context.Context, p Problem, opts *Options) (Result, error) {
	m, settings, err := prepare(p, opts)
	if err != nil {
		return Result{}, err
	}
	m.countFreeBins()
	return m.result(solve.Defaults.Solve(ctx, m.Model, settings))
}

func prepare(p Problem, opts *Options) (m *normalized, s solve.Settings, err error) {
	began := time.Now()
	m, err = normalize(p)
	if err != nil || opts == nil {
		return m, s, err
	}
	if fault := check.Effort(opts.Workers, opts.Budget); fault != nil {
		return nil, s, wrap((*InputError)(fault))
	}
	s = solve.Settings{Workers: opts.Workers, Budget: opts.Budget, Seed: opts.Seed, NewSolver: opts.NewSolver}
	if report := opts.Progress; report != nil {
		s.Progress = func(cost, bound int64) {
			report(Progress{cost * m.costUnit, bound * m.costUnit, time.Since(began)})
		}
	}
	if opts.Start != nil {
		s.Start, err = m.verified(opts.Start)
	}
	return m, s, err
}

// result verifies a solver's outcome and puts it in the caller's terms.
func (m *normalized) result(out solve.Outcome, err error) (Result, error) {
	switch {
	case err != nil:
		return Result{}, wrap(err)
	case out.Cost == portfolio.None && out.Bound == portfolio.None:
		return Result{}, wrap(ErrInfeasible)
	case out.Cost == portfolio.None:
		return Result{Bound: out.Bound * m.costUnit, Stop: out.Stop}, wrap(ErrNotFound)
	}
	r := Result{Packing: m.export(m.arrange(out.Solution)), Bound: out.Bound * m.costUnit, Stop: out.Stop}
	r.Objective, err = Verify(m.problem, r.Packing)
	if err != nil {
		return Result{}, fmt.Errorf("internal error, please report it: %w", err)
	}
	r.Optimal = r.Bound == r.Objective
	return r, nil
}
