// Package approx solves a model with very many types through a coarse one with few.
//
// It sorts the items of each color and class into groups, and gives each item its group's weight.
// With weights rounded down, the coarse model is a relaxation, and its LP gives a bound. With
// weights rounded up, any solution of it is one of the fine model. Small items may first be glued
// into blocks. [Scheme] and [DualScheme] choose the groups and the blocks so that the loss is
// bounded; their proofs are in the godoc of binpack.Approximate and binpack.ApproximateDual.
package approx

import (
	"context"

	"github.com/packing/packing/binpack/internal/construct"
	"github.com/packing/packing/binpack/internal/layout"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/binpack/internal/pattern"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
)

// BoundIgnores is what [Bound] holds under, and PackHonors what [Pack] honors.
var (
	BoundIgnores = rule.Set{
		rule.AnyHereditary, rule.SeveralStocks, model.ColorsName, model.ShelvesName,
		model.LeastCost.Name, model.MinSum.Name,
	}
	PackHonors = model.LabelRules.With(rule.SeveralStocks, model.LeastCost.Name, model.MinSum.Name)
)

type task = portfolio.Task[model.Bin]

// derive returns a task on a coarse model.
func derive(ctx context.Context, outer *task, m *model.Model, changed func(best model.Solution, cost, bound int64)) *task {
	return outer.Derive(ctx, portfolio.Problem[model.Bin]{
		Cost:    m.Cost,
		Ceiling: m.Objective.Ceiling(m),
		Bound:   func(context.Context) int64 { return 0 },
		First:   func(ctx context.Context) (model.Solution, bool) { return construct.First(ctx, m) },
	}, changed)
}

// Bound raises the bound by the LP of about so many groups, without the rules.
func Bound(ctx context.Context, m *model.Model, groups int64, task *task) error {
	return boundBy(ctx, m.Relaxed(), groups, task)
}

func boundBy(ctx context.Context, m *model.Model, groups int64, task *task) error {
	down := coarsen(ctx, m, grouping{groups: groups, down: true}).model
	relaxed := derive(ctx, task, down, func(_ model.Solution, _, bound int64) { task.Raise(bound) })
	if relaxed.Cost() <= task.Bound() { // its LP can be no higher
		return nil
	}
	if down.Objective.Ordered && !down.Objective.HasLP(down) {
		return pattern.Positions(ctx, down, relaxed)
	}
	return pattern.Relax(ctx, down, relaxed)
}

// Labels returns the number of pairs of a color and a class, which must each have groups of their own.
func Labels(m *model.Model) int64 {
	return int64(max(1, m.Classes.Count)) * int64(max(1, m.Colors.Count))
}

// Pack offers the solution that a dive finds for about so many groups in all.
func Pack(ctx context.Context, m *model.Model, groups int64, task *task) error {
	return packBy(ctx, coarsen(ctx, m, grouping{groups: max(1, groups/Labels(m))}), task)
}

func packBy(ctx context.Context, up *coarse, task *task) error {
	rounded := derive(ctx, task, up.model, func(model.Solution, int64, int64) {})
	err := pattern.Dive(ctx, up.model, rounded)
	// Past the deadline there is time to refine only a solution of moderate size.
	inTime := ctx.Err() == nil || len(up.fine.Types) < layout.MaxItems
	if sol, cost := rounded.Best(); cost < task.Cost() && inTime {
		task.Offer(up.refine(sol))
	}
	return err
}
