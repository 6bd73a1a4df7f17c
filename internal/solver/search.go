package solver

import (
	"context"
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/recreate"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

const (
	// The relaxation gets barrenUnits of work, about half a second, in which its best solution is not one
	// of the model. Its bound seldom rises after that.
	barrenUnits = 10_000
	// draftUnits, about 0.1 s, is the work for the draft that the annealing starts from.
	draftUnits = 2000
)

// Run searches until the task is settled or ctx ends.
func (m Model[P]) Run(ctx context.Context, task *portfolio.Task[order.Bin[P]]) error {
	if m.SelfContained {
		return m.Search(ctx, task)
	}
	if task.Cost() == portfolio.None && m.costsDiffer() {
		if err := m.findAny(ctx, task); err != nil || task.Cost() == portfolio.None || ctx.Err() != nil {
			return err
		}
	}
	if !m.strict() {
		return m.Search(ctx, task)
	}
	return m.Search(ctx, task, m.strategies()...)
}

func (m Model[P]) costsDiffer() bool {
	differs := func(s order.Stock) bool { return s.Cost != 1 }
	return m.Objective.PaysForBins && (rule.Has[rule.Costing](m.Rules) || slices.ContainsFunc(m.Order.Stocks, differs))
}

// findAny searches with every bin at a cost of 1, until it has a packing or has proved that there is none.
func (m Model[P]) findAny(ctx context.Context, task *portfolio.Task[order.Bin[P]]) error {
	ctx, settled := context.WithCancel(ctx)
	defer settled()
	level := m.With(rule.Without[rule.Costing](m.Rules), true)
	level.kits = m.kits
	derived := task.Derive(ctx, level.Whole(), func(best []order.Bin[P], cost, bound int64) {
		switch {
		case cost != portfolio.None:
			task.Offer(best)
		case bound == portfolio.None:
			task.Raise(portfolio.None)
		default:
			return
		}
		settled()
	})
	return level.Run(ctx, derived)
}

// strategies returns those that honor the whole contract, in any dimension. Whatever else a model uses is
// the business of its mover, or of the table that runs on its relaxation.
func (m Model[P]) strategies() []portfolio.Strategy[order.Bin[P]] {
	honors := rule.Set{rule.AnyHereditary, rule.AnyFinishing, rule.AnyCosting, rule.BinLimitName}.With(m.Uses.Others...)
	var tree costTree
	return []portfolio.Strategy[order.Bin[P]]{
		{
			Name: "cost clusters", Honors: honors,
			When: m.hasClusters(), Proves: true, Share: 4 * m.Share,
			Search: func(ctx context.Context, task *portfolio.Task[order.Bin[P]]) error {
				tree = newCostTree(ctx, m.Order, m.contract())
				if tree.sequence != nil {
					task.Raise(tree.bound(ctx))
					task.OfferIf(m.completed(ctx, m.Mover().BuildAlong(ctx, m.kits, tree.sequence)))
				}
				return nil
			},
		},
		{
			Name: "cost census", Honors: honors, After: "cost clusters",
			When: m.hasClusters(), Proves: true, Share: 4 * m.Share,
			Search: func(ctx context.Context, task *portfolio.Task[order.Bin[P]]) error {
				if c, complete := takeCensus(ctx, tree, m.contract()); complete {
					task.Quantize(c.roundUp)
					task.Raise(c.bound(ctx))
				}
				return nil
			},
		},
		{
			Name: "relaxation", Honors: honors,
			When: true, Proves: true, Share: m.Share,
			Search: m.relax,
		},
		{
			Name: "annealing on the contract", Honors: honors, After: "cost clusters",
			When: true, Share: m.Share, Reseed: true, Limit: m.annealingLimit(),
			Search: func(ctx context.Context, task *portfolio.Task[order.Bin[P]]) error {
				plan := recreate.Plan[P]{Kits: m.kits, Sequence: tree.sequence}
				if task.Cost() == portfolio.None {
					limited, cancel := work.WithLimit(ctx, draftUnits)
					plan.Draft, _ = m.draft(limited)
					cancel()
				}
				m.Mover().Anneal(ctx, plan, task)
				return nil
			},
		},
	}
}

// annealingLimit returns the work for the annealing, or 0 for no limit. Where the table has a search that
// honors all the rules, the annealing only gives it a start.
func (m Model[P]) annealingLimit() int64 {
	if m.MovesGroups && m.Objective.PaysForBins && len(m.hereditary())+1 == len(m.Rules) && rule.Has[rule.Together](m.Rules) {
		return 2 * draftUnits
	}
	return 0
}

// relax runs the table on the relaxation.
func (m Model[P]) relax(ctx context.Context, task *portfolio.Task[order.Bin[P]]) error {
	ctx, end := context.WithCancel(ctx)
	defer end()
	relaxed := m.relaxed()
	derived := task.Alone().Derive(ctx, relaxed.Whole(), func(best []order.Bin[P], cost, bound int64) {
		if cost != portfolio.None {
			task.Offer(best)
		}
		task.Raise(bound)
		if cost <= bound {
			end()
		}
	})
	barren := 0
	ctx = work.Watch(ctx, func() {
		if derived.Cost() < task.Cost() {
			barren++
		}
		if barren > barrenUnits {
			end()
		}
	})
	return relaxed.Run(ctx, derived)
}
