package solve

import (
	"context"
	"slices"

	"github.com/packing/packing/binpack/internal/approx"
	"github.com/packing/packing/binpack/internal/bound"
	"github.com/packing/packing/binpack/internal/construct"
	"github.com/packing/packing/binpack/internal/fill"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/binpack/internal/pattern"
	"github.com/packing/packing/binpack/internal/recreate"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/solver"
	"github.com/packing/packing/internal/work"
)

// Settings are the options of a call.
type Settings = portfolio.Settings[model.Bin]

// Outcome is what a call achieved.
type Outcome = portfolio.Outcome[model.Bin]

// problem returns a model as the portfolio sees it.
func problem(m *model.Model) portfolio.Problem[model.Bin] {
	return portfolio.Problem[model.Bin]{
		Cost:    m.Cost,
		Ceiling: m.Objective.Ceiling(m),
		Bound:   func(ctx context.Context) int64 { return bound.Quick(ctx, m) },
		First:   func(ctx context.Context) (model.Solution, bool) { return first(ctx, m) },
	}
}

// Model returns a model with its searches.
func (t Thresholds) Model(m *model.Model) solver.Model[model.Run] {
	own := solver.Model[model.Run]{
		Order: &m.Order, Objective: m.Objective.Kind, Rules: m.Rules, Uses: m.Uses(),
		With:        func(rules []rule.Rule, level bool) solver.Model[model.Run] { return t.Model(m.With(rules, level)) },
		Problem:     problem(m),
		FirstHonors: construct.FirstHonors,
		Complete: func(ctx context.Context, bins model.Solution) (model.Solution, bool) {
			return construct.Complete(ctx, m, bins)
		},
		Search: func(ctx context.Context, task task, more ...Strategy) error {
			return t.search(ctx, m, task, more)
		},
		Share: dominant,
		Mover: func() solver.Mover[model.Run] { return recreate.Problem(m) },
		Alone: func(runs []order.Run, stock int) (alone solver.Model[model.Run], eachFits bool) {
			if own, fits := m.Alone(runs, stock); fits {
				return t.Model(own), true
			}
			return alone, false
		},
	}
	if !m.Shelves.Used() {
		own.Flat = slices.Clip[[]model.Run]
	}
	if m.Current != nil || m.Gauge.Levels() {
		own.SelfContained, own.Problem = true, t.assignment(m)
		own.Search = func(ctx context.Context, task task, _ ...Strategy) error {
			return portfolio.Run(ctx, task, m.Uses(), t.AssignmentTable(m))
		}
	}
	return own
}

// search runs the table on what the reduction leaves, unless the objective has a method of its own.
func (t Thresholds) search(ctx context.Context, m *model.Model, whole task, more []Strategy) error {
	switch {
	case m.Objective.Bottleneck:
		return t.balance(ctx, m, whole)
	case m.Objective.Optional && m.OneBin() && m.Plain():
		return knapsackAlone(ctx, m, whole)
	}
	rest, task := reduce(ctx, m, whole.Started(), whole)
	if len(rest.Types) == 0 {
		return nil
	}
	return portfolio.Run(ctx, task, rest.Uses(), append(t.Table(rest, task.Bound()), more...))
}

// knapsackAlone hands the plain knapsack problem to its own solver, which takes a second core if it may.
func knapsackAlone(ctx context.Context, m *model.Model, task task) error {
	if task.Workers() == 1 {
		ctx = work.Watch(ctx, func() {})
	}
	return fill.Pooled(ctx, m, task)
}

// LPBound solves the linear relaxation: of grouped weights, if the types are too many.
func (t Thresholds) LPBound(ctx context.Context, m *model.Model, settings Settings) (Outcome, error) {
	return portfolio.Solve(ctx, settings, t.Model(m).Whole(), func(ctx context.Context, task task) error {
		switch {
		case len(m.Types) <= t.MaxRows && pattern.Honors.Covers(m.Uses()):
			return pattern.Relax(ctx, m, task)
		case approx.BoundIgnores.Covers(m.Uses()):
			return approx.Bound(ctx, m, int64(t.ManyTypes/2), task)
		}
		return nil
	})
}

// Approximate runs the asymptotic scheme.
func Approximate(ctx context.Context, m *model.Model, settings Settings, epsilon float64) (Outcome, error) {
	return portfolio.Solve(ctx, settings, problem(m), func(ctx context.Context, task task) error {
		return approx.Scheme(ctx, m, epsilon, task)
	})
}

// ApproximateDual runs the dual scheme. Its outcome's bound holds for m, and its stop is Proved if
// the cost is at most m's optimum.
func ApproximateDual(ctx context.Context, m *model.Model, settings Settings, epsilon float64) (Outcome, error) {
	stretched, refine := approx.DualScheme(ctx, m, epsilon)
	quick := bound.Quick(ctx, m)
	settings.Start, settings.Progress = nil, nil
	coarse := Defaults.Model(stretched)
	coarse.Problem.Enough = &quick
	out, err := coarse.Solve(ctx, settings)
	out.Bound = max(out.Bound, quick)
	out.Solution = refine(out.Solution)
	return out.Judged(), err
}
