package flat

import (
	"context"
	"math"
	"slices"

	"github.com/packing/packing/colgen"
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
	best    *work.Incumbent[Solution]
	ceiling int64 // no solution costs more
}

// Solve runs the constructors and the quick bounds, and then ruin and recreate beside
// the exact method that suits the model.
func (m *Model) Solve(ctx context.Context, settings Settings) (Outcome, error) {
	return m.run(ctx, settings, func(s *solver, session *work.Session) (err error) {
		session.Run(func(ctx context.Context) {
			if err = s.prove(ctx, true); err == nil {
				s.search(ctx, Cuts, 2)
			}
		}, func(ctx context.Context) {
			s.construct(ctx)
			s.search(ctx, MaxRects, 1)
		})
		return err
	})
}

// LPBound returns the bound of the linear relaxation.
func (m *Model) LPBound(ctx context.Context, settings Settings) (Outcome, error) {
	return m.run(ctx, settings, func(s *solver, session *work.Session) error { return s.prove(session, false) })
}

func (m *Model) run(ctx context.Context, settings Settings, method func(*solver, *work.Session) error) (Outcome, error) {
	session := work.Start(ctx, settings.Workers, settings.Budget)
	defer session.End()
	s := &solver{Model: m, Settings: settings, best: settings.Incumbent(session, math.MinInt64, math.MinInt64), ceiling: 1 << 62}
	if m.Goal == Bins {
		s.ceiling = m.byArea().Ceiling()
	}
	s.best.Raise(m.Bound(session))
	s.offer(settings.Start, settings.Start != nil || m.Goal == Value)
	if len(m.Stocks) == 1 && m.Goal != Value {
		s.offer(m.Levels(session, FirstFit))
	} else if !s.best.Closed() {
		s.offer(m.Greedy(session, MaxRects, ByArea))
	}
	var err error
	if !s.best.Closed() && session.Err() == nil {
		err = method(s, session)
	}
	return s.best.Outcome(session), err
}

// offer passes a constructor's answer to the incumbent.
func (s *solver) offer(sol Solution, ok bool) {
	if ok {
		s.best.Offer(sol, s.Cost(sol))
	}
}

// raise passes a bound of column generation to the incumbent.
func (s *solver) raise(bound float64) { s.best.Raiser(s.ceiling)(bound) }

func (s *solver) construct(ctx context.Context) {
	orders := []Order{ByArea, ByHeight, ByWidth}
	if s.Goal == Value {
		orders = append(orders, ByDensity)
	}
	for _, style := range []Style{MaxRects, Skyline, Cuts} {
		for _, order := range orders {
			if ctx.Err() == nil && (style == Cuts || !s.Guillotine) && (s.Goal != Strip || s.Items() <= maxInSheet) {
				s.offer(s.Greedy(ctx, style, order))
			}
		}
	}
	for _, rule := range []LevelRule{NextFit, Harmonic} {
		if ctx.Err() == nil && len(s.Stocks) == 1 && s.Goal != Value {
			s.offer(s.Levels(ctx, rule))
		}
	}
}

// prove runs the exact methods, or without branch only their relaxations.
func (s *solver) prove(ctx context.Context, branch bool) error {
	// Models that prove nothing about the problem get this much work, about 2 s.
	const heuristic = 40_000
	if s.Goal == Value {
		s.cutBest(ctx)
	}
	if len(s.Types) > maxRows {
		return nil
	}
	repetitive := s.Items() >= 4*int64(len(s.Types))+20
	var err error
	then := func(applies bool, method func() error) {
		if applies && err == nil && ctx.Err() == nil {
			err = method()
		}
	}
	switch s.Goal {
	case Value:
		then(s.Stages == 2, func() error { return s.cutLevels(ctx, branch) })
		then(branch, func() error { return s.fillBest(work.Limit(ctx, heuristic<<s.bonus())) })
	case Strip:
		then(s.Stages == 2, func() error { return s.cutLevels(ctx, branch) })
		then(s.Stages != 2 && branch, func() error { return s.cutLevels(work.Limit(ctx, heuristic/2), true) })
		then(s.Stages != 2 && branch, func() error { return s.cutSheets(work.Limit(ctx, heuristic), s.lowered(), true) })
	case Bins:
		cut := *s.Model
		cut.Guillotine = true
		then(s.Guillotine && !repetitive, func() error { return s.cutSheets(work.Limit(ctx, heuristic), s.Model, branch) })
		then(s.Guillotine && repetitive, func() error { return s.cutSheets(ctx, s.Model, branch) })
		then(!s.Guillotine && repetitive && branch, func() error { return s.cutSheets(work.Limit(ctx, heuristic), &cut, true) })
		then(true, func() error { return s.cover(work.Limit(ctx, heuristic<<s.bonus()), branch) })
	}
	return err
}

// bonus is the number of times that the work of the methods on free layouts doubles.
// They are exact only without cuts, and can finish only if a bin holds few items.
func (s *solver) bonus() int {
	const few = 8
	if typical := &s.Types[len(s.Types)/2]; s.Guillotine || s.hull().W*s.hull().H/typical.area() > 2*few {
		return 0
	}
	return 30
}

// lowered returns a strip's model with guillotine levels of up to twice the tallest item.
func (m *Model) lowered() *Model {
	low := *m
	low.Guillotine, low.Stocks = true, slices.Clone(m.Stocks)
	low.Stocks[0].H, low.Stocks[0].Cost = 0, 0
	for _, s := range m.allShapes(m.Stocks[0]) {
		low.Stocks[0].H = max(low.Stocks[0].H, min(m.Stocks[0].H, 2*s.h))
	}
	return &low
}

// cutBest fills one bin from the guillotine table, which is exact if the counts and
// conflicts do not bind.
func (s *solver) cutBest(ctx context.Context) {
	meter, values := work.NewMeter(ctx), make([]float64, len(s.Types))
	for i, t := range s.Types {
		values[i] = float64(t.Value)
	}
	bound, bounded := s.NewKnapsack(false).Solve(&meter, 0, values, s.demands(), 8, func(places []Place) {
		s.offer(Solution{{slices.Clone(places), 1, 0}}, len(places) > 0)
	})
	if bounded && s.Guillotine {
		s.raise(-bound)
	}
}
