package portfolio

import (
	"context"
	"errors"
	"io"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/colgen/simplex"
	"github.com/packing/packing/internal/memory"
	"github.com/packing/packing/internal/work"
)

// Options returns the options that connect column generation to a task's incumbent. Each
// solution of the LP goes through round, and is offered.
func Options[T, B any](t *Task[B], round func(*colgen.Solution[T]) ([]B, bool)) *colgen.Options[T] {
	opts := &colgen.Options[T]{Cutoff: t.Cutoff, Bound: t.RaiseFloat, Seed: t.Rand.Uint64()}
	if round != nil {
		opts.Visit = func(lp *colgen.Solution[T]) { t.OfferIf(round(lp)) }
	}
	return opts
}

// WithSolver calls use with a new LP solver and a memory account, and closes both afterwards.
// An LP that fails numerically only ends use: the bounds so far hold, and the other searches
// go on.
func (t *Task[B]) WithSolver(ctx context.Context, use func(context.Context, colgen.Solver) error) error {
	ctx, release := memory.Open(ctx)
	defer release()
	var lp colgen.Solver = simplex.New()
	if t.settings.NewSolver != nil {
		lp = t.settings.NewSolver()
	}
	if closer, ok := lp.(io.Closer); ok {
		defer func() { _ = closer.Close() }() // nothing is lost if that fails
	}
	err := use(ctx, isolate(lp))
	if errors.Is(err, colgen.ErrNumerical) || errors.Is(err, colgen.ErrInfeasible) || errors.Is(err, colgen.ErrUnbounded) {
		return nil
	}
	return err
}

// isolate keeps the turns and the budget of work away from a solver of the caller's, which
// may use its context on any goroutine and at any time.
func isolate(lp colgen.Solver) colgen.Solver {
	switch remover := lp.(type) {
	case nil, *simplex.Solver:
		return lp
	case colgen.ColumnRemover:
		return isolatedRemover{isolated{lp}, remover}
	}
	return isolated{lp}
}

type isolated struct{ colgen.Solver }

// Solve implements colgen.Solver.
func (s isolated) Solve(ctx context.Context) error { return s.Solver.Solve(work.Unwatched(ctx)) }

type isolatedRemover struct {
	isolated
	colgen.ColumnRemover
}
