package line

import (
	"context"
	"errors"
	"slices"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/work"
)

// Settings are the options of Solve.
type Settings = work.Settings[Solution, colgen.Solver]

// Outcome is what a solver achieved.
type Outcome = work.Outcome[Solution]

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
	s := &solver{Model: m, Settings: settings, ceiling: m.Ceiling()}
	s.best = settings.Incumbent(session, m.Bound(session), enough)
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
	out := s.best.Outcome(session)
	if out.Cost != work.None {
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
func (s *solver) offer(sol Solution, ok bool) {
	if ok {
		s.best.Offer(sol, s.Cost(sol))
	}
}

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
