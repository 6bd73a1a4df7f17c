package solve

import (
	"context"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/solver"
	"github.com/packing/packing/internal/valuecorrection"
	"github.com/packing/packing/twod/internal/bound"
	"github.com/packing/packing/twod/internal/construct"
	"github.com/packing/packing/twod/internal/model"
	"github.com/packing/packing/twod/internal/recreate"
	"github.com/packing/packing/twod/internal/saw"
)

// Model returns a model with its searches.
func (t Thresholds) Model(m *model.Model) solver.Model[model.Place] {
	if m.Objective.Shrinks {
		return t.enclosure(m)
	}
	return solver.Model[model.Place]{
		Order: m.ByArea(), Objective: m.Objective.Kind, Rules: m.Rules, Uses: m.Uses(),
		With:        func(rules []rule.Rule, level bool) solver.Model[model.Place] { return t.Model(m.With(rules, level)) },
		Problem:     problem(m),
		FirstHonors: construct.FirstHonors,
		Complete: func(ctx context.Context, bins model.Solution) (model.Solution, bool) {
			return construct.Complete(ctx, m, bins)
		},
		Search: func(ctx context.Context, task task, more ...Strategy) error {
			return portfolio.Run(ctx, task, m.Uses(), append(t.Table(m, true), more...))
		},
		Share:       2,
		MovesGroups: true,
		NewFiller:   func(ctx context.Context) valuecorrection.Filler[model.Place] { return saw.New(ctx, m) },
		Mover:       func() solver.Mover[model.Place] { return recreate.Problem(m, model.MaxRects) },
		Alone: func(runs []order.Run, stock int) (alone solver.Model[model.Place], eachFits bool) {
			if own, fits := m.Alone(runs, stock); fits {
				return t.Model(own), true
			}
			return alone, false
		},
	}
}

func problem(m *model.Model) portfolio.Problem[model.Bin] {
	p := portfolio.Problem[model.Bin]{
		Cost:    m.Cost,
		Ceiling: m.Objective.Ceiling(m),
		Bound:   func(ctx context.Context) int64 { return bound.Quick(ctx, m) },
		First:   func(ctx context.Context) (model.Solution, bool) { return construct.First(ctx, m) },
	}
	if m.Offcut && len(m.Types) > 0 {
		p.Tie = m.LeastReach
	}
	return p
}

// LPBound runs the relaxations of the strategies that can prove.
func LPBound(ctx context.Context, m *model.Model, settings Settings) (Outcome, error) {
	return portfolio.Solve(ctx, settings, Defaults.Model(m).Whole(), func(ctx context.Context, task task) error {
		return portfolio.Run(ctx, task, m.Uses(), portfolio.Provers(Defaults.Table(m, false)))
	})
}
