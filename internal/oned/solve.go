package oned

import (
	"context"
	"errors"
	"slices"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/colgen/simplex"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/work"
)

// Settings are the options of Solve.
type Settings struct {
	Workers   int
	Budget    int64
	Seed      uint64
	Start     Solution
	NewSolver func() colgen.Solver
	// Progress is called on each improvement, once there is a solution.
	Progress func(cost, bound int64)
}

// Outcome is what a solver achieved. With no solution the cost is work.None,
// and a bound of Infeasible proves that there is none.
type Outcome struct {
	Solution    Solution
	Cost, Bound int64
	Stop        work.Stop
}

// solver is one call of Solve.
type solver struct {
	*Model
	Settings
	best     *work.Incumbent[Solution]
	ceiling  int64
	rowLimit int      // for the LP, if above maxRows
	failure  [2]error // by task
}

// Solve goes from cheap to dear: a constructor and the quick bounds, the
// reduction, and then local search and column generation side by side.
func (m *Model) Solve(ctx context.Context, settings Settings) (Outcome, error) {
	return m.run(ctx, settings, 0, (*solver).solve)
}

// run opens a session, finds a first solution and bound, and calls method if
// they differ. A solution that costs at most enough also ends it.
func (m *Model) run(ctx context.Context, settings Settings, enough int64, method func(*solver, *work.Session) error) (Outcome, error) {
	session := work.Start(ctx, settings.Workers, settings.Budget)
	defer session.End()
	if settings.NewSolver == nil {
		settings.NewSolver = func() colgen.Solver { return simplex.New() }
	}
	s := &solver{Model: m, Settings: settings, ceiling: m.Ceiling()}
	s.best = work.NewIncumbent(m.Bound(session), func(_ Solution, cost, bound int64) {
		dbg("inc", cost, bound)
		if settings.Progress != nil && cost != work.None {
			settings.Progress(cost, min(bound, cost))
		}
		if max(bound, enough) >= cost {
			session.End()
		}
	})
	if settings.Start != nil {
		s.offer(settings.Start, true)
	}
	if !s.best.Closed() {
		s.offer(m.Complete(session, nil))
	}
	var err error
	if !s.best.Closed() && session.Err() == nil {
		err = method(s, session)
	}
	out := Outcome{Bound: s.best.Bound(), Stop: work.Reason(session)}
	if out.Solution, out.Cost = s.best.Best(); out.Cost != work.None {
		out.Solution = m.Gather(out.Solution)
		out.Cost = m.Cost(out.Solution)
	}
	if max(out.Bound, enough) >= out.Cost {
		out.Stop = work.Proved
	}
	return out, err
}

func (s *solver) solve(session *work.Session) error {
	s = s.reduced(session)
	session.Run(s.prove, s.improve)
	return errors.Join(s.failure[:]...)
}

// LPBound returns the bound of the linear relaxation, rounded up.
func (m *Model) LPBound(ctx context.Context, settings Settings) (Outcome, error) {
	return m.run(ctx, settings, 0, func(s *solver, session *work.Session) error {
		if len(s.Types) > maxRows {
			return s.boundGrouped(session, s.relaxed(), manyRows/2)
		}
		return s.withLP(session, func(lp *relaxation) error {
			_, err := lp.master.Relax(session, lp.options(session, 0))
			return err
		})
	})
}

// offer passes a constructor's answer to the incumbent.
func (s *solver) offer(sol Solution, ok bool) bool { return ok && s.best.Offer(sol, s.Cost(sol)) }

// reduced returns the solver of what the reduction leaves, which reports to s.
func (s *solver) reduced(ctx context.Context) *solver {
	fixed, rest, kinds := s.Reduce(ctx)
	if fixed == nil {
		return s
	}
	settled := s.Cost(fixed)
	r := s.child(ctx, rest, func(sol Solution, cost, bound int64) {
		if cost < s.best.Cost()-settled {
			s.offer(slices.Concat(fixed, rename(sol, kinds)), true)
		}
		s.best.Raise(arith.Add(bound, settled))
	})
	r.best.Raise(max(rest.Bound(ctx), s.best.Bound()-settled))
	return r
}
