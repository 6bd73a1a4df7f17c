package binpack

import (
	"context"
	"time"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/driver"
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
	// Start is a valid packing to improve on, or nil. It comes back as it is unless a better one is found.
	Start Packing
	// Progress, if not nil, is called when the objective or the bound improves.
	// Calls do not overlap, but may come from any goroutine, and hold up the
	// search while they run.
	Progress func(Progress)
	// NewSolver makes an LP solver, perhaps on several goroutines at once. Nil
	// means package simplex. A solver that is an io.Closer is closed after use.
	NewSolver func() colgen.Solver
	// Improved, if not nil, is handed each better packing as it is found, verified and with the bound so
	// far. The packing is the callback's to keep. Calls are made as those of Progress are. To stop at
	// one, cancel the context.
	Improved func(Result) `json:"-"`
	// SameEverywhere makes [Solve] return the same packing on every machine, whatever its cores and its speed,
	// and in whatever order the items are listed. Use it where several machines each work out their share, as
	// the shards of a test run do. They need the same release of this package and the same kind of processor,
	// and items with the same name must be interchangeable.
	//
	// The search takes the items by name, on one worker, for the Budget or else for about a second of work. If
	// the context ends before that, the error says so, and there is no packing.
	SameEverywhere bool
}

// Solver returns a new LP solver: from NewSolver if that is set, and else from package
// simplex. The options may be nil.
func (o *Options) Solver() colgen.Solver { return o.shared().Solver() }

func (o *Options) shared() driver.Options[Packing] {
	if o == nil {
		return driver.Options[Packing]{}
	}
	return driver.OptionsOf(&driver.Public[Packing, Progress, Result]{
		Workers: o.Workers, Seed: o.Seed, Budget: o.Budget, Start: o.Start, Progress: o.Progress, NewSolver: o.NewSolver, Improved: o.Improved,
	})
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
// Under Together, Accept or ExtraCost, an annealing that knows the whole of each bin
// joins in, and the other searches run without those rules, for their bounds.
//
// With a current plan, and for [Spread], it starts from the bins as they are. It empties a bin, or lowers
// the highest share, and repairs that with the fewest moves it can find. A branch and bound proves small
// problems, and plans of few moves. Pinned items that cannot stay are an [InputError] that names their bin.
//
// If all stock is free, every packing is optimal, and it searches for the fewest bins.
// With limited stock the error may be [ErrInfeasible] or [ErrNotFound]; the
// objective Fill then gives a plan for as much as the stock holds.
func Solve(ctx context.Context, p Problem, opts *Options) (Result, error) {
	if opts != nil && opts.SameEverywhere {
		return solveSame(ctx, p, *opts)
	}
	f, err := p.open()
	if err != nil {
		return Result{}, err
	}
	res, err := f.Solve(ctx, opts.shared())
	return Result(res), err
}

// Judge makes a result of a packing, as the last step of a solver of your own. It verifies the
// packing, and pairs it with the better of a quick bound and one that you have proved; pass 0
// if you have none. A bound that passes the packing's objective is an [InputError].
//
// The result's Stop is [Proved] exactly if it is optimal, and otherwise your reason for stopping.
func Judge(p Problem, packing Packing, proved int64, stop Stop) (Result, error) {
	f, err := p.open()
	if err != nil {
		return Result{}, err
	}
	res, err := f.Judge(packing, proved, stop)
	return Result(res), err
}
