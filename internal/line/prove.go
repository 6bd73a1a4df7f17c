package line

import (
	"context"
	"errors"
	"io"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/colgen/simplex"
	"github.com/packing/packing/internal/work"
)

const (
	// maxRows is the most types for which the full LP is tried, and manyRows the
	// number from which an LP on grouped weights comes first.
	maxRows  = 2500
	manyRows = 900
)

// prove is the task that raises the bound: by grouping where the types are many,
// then by branch and price. What time is left goes to local search.
func (s *solver) prove(ctx context.Context) {
	if len(s.Types) > manyRows {
		s.failure[0] = s.solveGrouped(ctx)
	}
	if s.failure[0] == nil {
		s.failure[0] = s.withLP(ctx, func(lp *relaxation) error {
			if _, err := lp.master.Dive(ctx, lp.options(ctx, 0)); err != nil || ctx.Err() != nil {
				return err
			}
			opts := lp.options(ctx, 0)
			opts.Branch, opts.Separate, opts.Noise = lp.Branch, lp.Separate, 0.2
			_, err := lp.master.BranchAndPrice(ctx, opts)
			return err
		})
	}
	s.newSearcher(2).search(ctx)
}

// relaxation is a formulation with its master, in the service of a solver.
type relaxation struct {
	*Formulation
	owner *solver
}

// withLP calls use with a new master that holds the best solution's bins,
// unless the LP would be too large.
func (s *solver) withLP(ctx context.Context, use func(*relaxation) error) error {
	sol, cost := s.best.Best()
	if len(s.Types) > max(maxRows, s.rowLimit) || work.Reason(ctx) != work.Finished {
		return nil
	}
	f := s.NewFormulation(ctx, cost)
	if f == nil {
		return nil
	}
	return WithSolver(s.NewSolver, func(lp colgen.Solver) error {
		master, err := f.Master(lp)
		if err == nil {
			err = master.Add(f.Columns(sol)...)
		}
		if err == nil {
			err = use(&relaxation{f, s})
		}
		return err
	})
}

// WithSolver calls use with a new LP solver, by default the simplex, and closes
// it afterwards. An LP that fails numerically only ends use: the bounds so far
// hold, and the other searches go on.
func WithSolver(create func() colgen.Solver, use func(colgen.Solver) error) error {
	var lp colgen.Solver = simplex.New()
	if create != nil {
		lp = create()
	}
	if closer, ok := lp.(io.Closer); ok {
		defer func() { _ = closer.Close() }() // nothing is lost if that fails
	}
	err := use(lp)
	if errors.Is(err, colgen.ErrNumerical) || errors.Is(err, colgen.ErrInfeasible) || errors.Is(err, colgen.ErrUnbounded) {
		return nil
	}
	return err
}

// options connect a search to the incumbent.
func (r *relaxation) options(ctx context.Context, stream uint64) *colgen.Options[Pattern] {
	s := r.owner
	return &colgen.Options[Pattern]{
		Cutoff: s.best.Cutoff(s.ceiling),
		Bound:  s.best.Raiser(s.ceiling),
		Seed:   work.Rand(s.Seed, stream).Uint64(),
		Visit: func(sol *colgen.Solution[Pattern]) {
			s.offer(r.Round(ctx, sol))
		},
	}
}
