package solve

import (
	"context"
	"math"

	"github.com/packing/packing/binpack/internal/assign"
	"github.com/packing/packing/binpack/internal/bound"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
)

// This file is the table for bins that keep their identity: those of a current plan, and of a spread.

const (
	// Up to fewExact items the exact search has no limit. Beyond, it gets exactUnits, about 0.2 s.
	fewExact, exactUnits = 40, 4000
	// afreshUnits, about a second, is the work for a fresh plan where moves are priced or limited.
	afreshUnits = 20_000
)

// assignment returns such a model as the portfolio sees it.
func (t Thresholds) assignment(m *model.Model) portfolio.Problem[model.Bin] {
	p := problem(m)
	p.First = func(ctx context.Context) (model.Solution, bool) { return t.firstAssignment(ctx, m) }
	if m.Current == nil {
		return p
	}
	p.Ceiling += m.Current.Owed.Cost
	p.Bound = func(ctx context.Context) int64 { return bound.Moves(ctx, m, t.Model(m.Afresh()).Whole().Bound(ctx)) }
	p.Check = func(sol model.Solution) error {
		if !m.Current.Allows(m.Current.Moved(sol)) {
			return rule.ErrUnfinished
		}
		return nil
	}
	if m.Current.Free() {
		p.Tie = func(sol model.Solution) float64 { return float64(m.Current.Moved(sol).Moves) }
	}
	return p
}

// firstAssignment starts from the current bins. If that fails, it starts afresh, or from the highest level.
func (t Thresholds) firstAssignment(ctx context.Context, m *model.Model) (model.Solution, bool) {
	if len(m.Types) == 0 {
		return nil, true
	}
	if m.Current != nil || assign.Suits(m) {
		if sol, found := assign.First(ctx, m); found {
			return sol, true
		}
	}
	if m.Current == nil {
		return t.lowestConstructed(ctx, m)
	}
	sol, found := t.Model(m.Afresh()).Whole().First(ctx)
	return assign.Match(context.WithoutCancel(ctx), m, sol), found
}

// AssignmentTable returns the strategies for such a model, which has at least one item.
func (t Thresholds) AssignmentTable(m *model.Model) []Strategy {
	unbound := m.Current == nil || !m.Current.Binds()
	return []Strategy{
		{
			Name: "kicks and repairs", Honors: assign.Honors,
			When: m.Current != nil || assign.Suits(m), Proves: true, Share: dominant, Reseed: true,
			Search: func(ctx context.Context, task task) error { return assign.Search(ctx, m, task) },
		},
		{
			Name: "exact assignment", Honors: assign.Honors,
			When: m.Items() <= assign.MostExact, Proves: true, Share: dominant, Limit: choose[int64](m.Items() <= fewExact, 0, exactUnits),
			Search: func(ctx context.Context, task task) error { return assign.Exact(ctx, m, task) },
		},
		{
			Name: "afresh", Honors: assign.Honors,
			When: m.Current != nil, Proves: true, Share: leading, Limit: choose[int64](unbound, 0, afreshUnits),
			Search: func(ctx context.Context, task task) error { return t.afresh(ctx, m, task) },
		},
		{
			Name: "levels", Honors: assign.Honors,
			When: m.Current == nil, Proves: true, Share: leading,
			Search: func(ctx context.Context, task task) error { return t.levels(ctx, m, task.Alone()) },
		},
	}
}

// afresh solves the model without its current plan. That bounds it, and each solution is matched to the plan.
func (t Thresholds) afresh(ctx context.Context, m *model.Model, whole task) error {
	if m.Current.Binds() && len(m.Types) > t.MaxRows && whole.Cost() != portfolio.None {
		return nil // it has no better bound, and its plans move nearly everything
	}
	ctx, end := context.WithCancel(ctx)
	defer end()
	fresh := t.Model(m.Afresh())
	offered, raised := int64(portfolio.None), int64(math.MinInt64)
	derived := whole.Alone().Derive(ctx, fresh.Whole(), func(best model.Solution, cost, lower int64) {
		if cost < offered && cost <= whole.Cost() && ctx.Err() == nil {
			offered = cost
			whole.Offer(assign.Match(ctx, m, best))
		}
		if lower > raised {
			raised = lower
			whole.Raise(bound.Moves(ctx, m, lower))
		}
		if cost <= lower {
			end()
		}
	})
	if ctx.Err() != nil {
		return nil
	}
	return fresh.Run(ctx, derived)
}
