package threed

import (
	"context"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/work"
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
	// Start is a valid packing to improve on, or nil. It comes back as it is unless a better one is found.
	Start Packing
	// Progress, if not nil, is called when the objective or the bound improves.
	Progress func(Progress)
	// NewSolver makes an LP solver. Nil means package simplex.
	NewSolver func() colgen.Solver
	// Improved, if not nil, is handed each better packing as it is found.
	Improved func(Result) `json:"-"`
}

// Solver returns a new LP solver: from NewSolver if that is set, and else from package
// simplex. The options may be nil.
func (o *Options) Solver() colgen.Solver { return o.shared().Solver() }

func (o *Options) shared() driver.Options[Packing] {
	return driver.OptionsOf((*driver.Public[Packing, Progress, Result])(o))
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
// It starts with [MaxSpaces] and a quick bound. Then one worker runs [LowerBound] and branch and price on
// the set-covering model, whose pricer is a knapsack under dual feasible functions and the test of [Fit].
// That proves orders with up to about ten boxes to a bin. Its bounds do not count on support, stops or the center.
//
// The other workers search. A beam fills one bin with blocks of boxes (Araya and Riff). For many bins it
// runs at prices that are corrected from pass to pass, or that come from an LP, beside ruin and recreate.
// Last, a bin gives way to any cheaper or smaller one that holds the same load. Among plans of that cost it
// prefers boxes that rest fully, heavy ones below, and bins of even weight.
//
// Materials that do not compete for stock are solved one after another, each with an
// even share of the time that is left.
//
// If all stock is free, every packing is optimal, and it searches for the fewest bins.
// With limited stock the error may be [ErrInfeasible] or [ErrNotFound]; the
// objective [Fill] then gives a plan for as much as the stock holds.
func Solve(ctx context.Context, p Problem, opts *Options) (Result, error) {
	f, err := p.open()
	if err != nil {
		return Result{}, err
	}
	res, err := f.Solve(ctx, opts.shared())
	return Result(res), err
}

// Judge makes a result of a packing, as the last step of a solver of your own. It verifies the
// packing, and pairs it with the better of a quick bound and one that you have proved; pass 0 if
// you have none. A bound that passes the packing's objective is an [InputError].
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
