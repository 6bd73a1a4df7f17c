package solve

import (
	"context"

	"github.com/packing/packing/binpack/internal/approx"
	"github.com/packing/packing/binpack/internal/bound"
	"github.com/packing/packing/binpack/internal/construct"
	"github.com/packing/packing/binpack/internal/fill"
	"github.com/packing/packing/binpack/internal/local"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/binpack/internal/pattern"
	"github.com/packing/packing/internal/portfolio"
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
		First:   func(ctx context.Context) (model.Solution, bool) { return construct.First(ctx, m) },
	}
}

// Solve runs the table on what the reduction leaves of a model, and gathers the waste.
func (t Thresholds) Solve(ctx context.Context, m *model.Model, settings Settings) (Outcome, error) {
	if m.Objective.Bottleneck {
		return t.balance(ctx, m, settings)
	}
	return t.solve(ctx, m, settings, nil)
}

func (t Thresholds) solve(ctx context.Context, m *model.Model, settings Settings, enough *int64) (Outcome, error) {
	p := problem(m)
	p.Enough = enough
	out, err := portfolio.Solve(ctx, settings, p, func(ctx context.Context, whole task) error {
		if m.Objective.Optional && m.OneBin() && m.Plain() {
			return knapsackAlone(ctx, m, settings.Workers, whole)
		}
		return t.run(ctx, m, settings.Start != nil, whole)
	})
	return gathered(m, out, err)
}

// knapsackAlone hands the plain knapsack problem to its own solver, which takes a second core if it may.
func knapsackAlone(ctx context.Context, m *model.Model, workers int, task task) error {
	if workers == 1 {
		ctx = work.Watch(ctx, func() {})
	}
	return fill.Pooled(ctx, m, task)
}

// run runs the table on what the reduction leaves.
func (t Thresholds) run(ctx context.Context, m *model.Model, keepBest bool, whole task) error {
	rest, task := reduce(ctx, m, keepBest, whole)
	if len(rest.Types) == 0 {
		return nil
	}
	return portfolio.Run(ctx, task, rest.Uses(), t.Table(rest, task.Bound()))
}

func gathered(m *model.Model, out Outcome, err error) (Outcome, error) {
	if err != nil || out.Cost == portfolio.None {
		return out, err
	}
	out.Solution = local.Gather(m, out.Solution)
	out.Cost = m.Cost(out.Solution)
	return out.Judged(), portfolio.CheckBound(out.Bound, out.Cost)
}

// LPBound solves the linear relaxation: of grouped weights, if the types are too many.
func (t Thresholds) LPBound(ctx context.Context, m *model.Model, settings Settings) (Outcome, error) {
	return portfolio.Solve(ctx, settings, problem(m), func(ctx context.Context, task task) error {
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
	out, err := portfolio.Solve(ctx, settings, problem(m), func(ctx context.Context, task task) error {
		return approx.Scheme(ctx, m, epsilon, task)
	})
	return gathered(m, out, err)
}

// ApproximateDual runs the dual scheme. Its outcome's bound holds for m, and its stop is Proved if
// the cost is at most m's optimum.
func ApproximateDual(ctx context.Context, m *model.Model, settings Settings, epsilon float64) (Outcome, error) {
	stretched, refine := approx.DualScheme(ctx, m, epsilon)
	quick := bound.Quick(ctx, m)
	settings.Start, settings.Progress = nil, nil
	out, err := Defaults.solve(ctx, stretched, settings, &quick)
	out.Bound = max(out.Bound, quick)
	out.Solution = refine(out.Solution)
	return out.Judged(), err
}
