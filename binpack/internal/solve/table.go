// Package solve says which search runs when in one dimension. It is one table. Branch and price
// leads it, after an LP on grouped weights where the types are many. Beside that run the
// constructors, and then the local searches and random dives by their shares.
package solve

import (
	"context"

	"github.com/packing/packing/binpack/internal/approx"
	"github.com/packing/packing/binpack/internal/belief"
	"github.com/packing/packing/binpack/internal/construct"
	"github.com/packing/packing/binpack/internal/elimination"
	"github.com/packing/packing/binpack/internal/fill"
	"github.com/packing/packing/binpack/internal/layout"
	"github.com/packing/packing/binpack/internal/local"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/binpack/internal/pattern"
	"github.com/packing/packing/binpack/internal/vector"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
)

// Strategy is one search in the table.
type Strategy = portfolio.Strategy[model.Bin]

type task = *portfolio.Task[model.Bin]

// Thresholds are the sizes at which the table changes.
type Thresholds struct {
	// Above ManyTypes types the LP takes seconds, so one on Groups groups comes first, and dives are
	// not worth a second LP. Above MaxRows it is not tried at all.
	ManyTypes, MaxRows int
	Groups             int64
	// GroupsPerLabel is the fewest groups of each color and class for which rounding up loses little.
	GroupsPerLabel int64
	// With more than FewItems in a bin, min-sum's exact LP is slow, so that of positions joins it.
	FewItems int64
	// LayoutItems is the most items that a local search takes on.
	LayoutItems int64
	// ComponentCells is the most classes times bins for the LP of components, whose pricing grows with both.
	ComponentCells int64
	// HeadStart is the work that the local searches do before a second LP joins them. They settle
	// most of the easy orders in that time.
	HeadStart int64
}

// Defaults are the thresholds of [Solve]. The head start is about 0.1 s.
var Defaults = Thresholds{ManyTypes: 900, MaxRows: 2500, Groups: 300, GroupsPerLabel: 8, FewItems: 24, LayoutItems: layout.MaxItems, ComponentCells: 20_000, HeadStart: 2000}

// costlyRows is how many rows of the LP a type counts for if the contents of a bin have a cost.
const costlyRows = 10

// The shares of the work. Only their ratios matter.
const (
	minor    = 4
	middling = 8
	major    = 12
	leading  = 24
	dominant = 64
)

// Table returns the strategies for a model with at least one item, and a first bound.
func (t Thresholds) Table(m *model.Model, bound int64) []Strategy {
	var (
		many = len(m.Types) > t.ManyTypes
		// With rows that count the bins, a dive is of little use until branching has settled them.
		countsFirst = m.Objective.Ordered || len(m.Stocks) > 1
		// The knapsack problem needs no LP.
		knapsack = m.Objective.Optional && m.OneBin()
		// With several resources, the searches that go by the weights alone are of little use.
		vectors = m.Resources() != nil && !m.Shelves.Used()
		// The pricer's table cannot see what the contents of a bin cost, so the LP of many types never ends.
		blind = rule.Has[rule.Costing](m.Rules) && len(m.Types) > t.MaxRows/costlyRows
	)
	return []Strategy{
		{
			Name: "pooled knapsack", Honors: fill.Honors,
			When: true, Proves: true, Limit: t.HeadStart * 10,
			Search: func(ctx context.Context, task task) error { return fill.Pooled(ctx, m, task) },
		},
		{
			Name: "one bin", Honors: fill.Honors,
			When: knapsack && !m.Plain(), Proves: true,
			Search: func(ctx context.Context, task task) error { return fill.OneBin(ctx, m, task) },
		},
		{
			Name: "most items first", Honors: construct.MostItemsHonors,
			When: true, Proves: true,
			Search: func(ctx context.Context, task task) error {
				task.OfferIf(construct.MostItemsFirst(ctx, m))
				return nil
			},
		},
		{
			Name: "positions", Honors: pattern.PositionsHonors, After: "most items first",
			When: !many && m.MostItems() > t.FewItems, Proves: true, Share: 2 * dominant,
			Search: func(ctx context.Context, task task) error { return pattern.Positions(ctx, m, task) },
		},
		{
			Name: "grouped bound", Honors: approx.BoundIgnores, After: "pooled knapsack",
			When: many && !vectors, Proves: true,
			Search: func(ctx context.Context, task task) error { return approx.Bound(ctx, m, t.Groups, task) },
		},
		{
			Name: "grouped packing", Honors: approx.PackHonors, After: "grouped bound",
			When: many && approx.Labels(m)*t.GroupsPerLabel <= t.Groups, Share: leading,
			Search: func(ctx context.Context, task task) error { return approx.Pack(ctx, m, t.Groups, task) },
		},
		{
			Name: "branch and price", Honors: pattern.Honors, After: "grouped packing",
			When: len(m.Types) <= t.MaxRows && !knapsack && !blind, Proves: true,
			Search: func(ctx context.Context, task task) error { return pattern.BranchAndPrice(ctx, m, task) },
		},
		{
			Name: "components", Honors: pattern.ComponentsIgnores,
			When: m.ClassLimit() > 1 && m.CountsBins() && int64(m.Classes.Count)*bound <= t.ComponentCells, Proves: true, Share: dominant, Delay: t.HeadStart / 10, Limit: t.HeadStart * 10,
			Search: func(ctx context.Context, task task) error { return pattern.Components(ctx, m, task) },
		},
		{
			Name: "constructors", Honors: construct.Honors,
			When: !many || !vectors, Share: leading,
			Search: func(ctx context.Context, task task) error { return construct.All(ctx, m, task) },
		},
		{
			Name: "closing pairs", Honors: vector.Honors,
			When: m.Resources() != nil, Share: leading,
			Search: func(ctx context.Context, task task) error { return vector.Closing(ctx, m, task) },
		},
		{
			Name: "any packing", Honors: elimination.FindAnyHonors, After: "constructors",
			When: true, Share: leading,
			Search: func(ctx context.Context, task task) error { return elimination.FindAny(ctx, m, t.LayoutItems, task) },
		},
		{
			Name: "pool", Honors: elimination.PoolHonors, After: "any packing",
			When: true, Share: choose(many || vectors, minor, major), Reseed: !vectors,
			Search: func(ctx context.Context, task task) error { return elimination.Pool(ctx, m, t.LayoutItems, task) },
		},
		{
			Name: "priced overflow", Honors: vector.OverflowHonors, After: "any packing",
			When: vectors, Share: dominant, Reseed: true,
			Search: func(ctx context.Context, task task) error { return vector.Overflow(ctx, m, task) },
		},
		{
			Name: "overflow", Honors: elimination.OverflowHonors, After: "any packing",
			When: !vectors, Share: choose(many, major, minor), Reseed: true,
			Search: func(ctx context.Context, task task) error { return elimination.Overflow(ctx, m, t.LayoutItems, task) },
		},
		{
			Name: "exact fit", Honors: elimination.ExactFitHonors, After: "any packing",
			When: !vectors && m.Items() <= t.LayoutItems && elimination.NeedsExactFits(m, bound), Share: choose(many, leading, minor), Reseed: true,
			Search: func(ctx context.Context, task task) error { return elimination.ExactFit(ctx, m, task) },
		},
		{
			Name: "beliefs", Honors: belief.Honors, After: "any packing",
			When: belief.Applies(m, bound), Share: dominant, Delay: t.HeadStart / 4,
			Search: func(ctx context.Context, task task) error { return belief.Search(ctx, m, task) },
		},
		{
			Name: "split classes", Honors: construct.WindowHonors, After: "any packing",
			When: m.ClassLimit() > 0 && construct.WindowApplies(m), Share: middling, Reseed: true,
			Search: func(ctx context.Context, task task) error { return construct.SplitClasses(ctx, m, task) },
		},
		{
			Name: "annealing", Honors: local.Honors, After: "any packing",
			When: m.Objective.Ordered, Share: 1, Reseed: true,
			Search: func(ctx context.Context, task task) error { return local.Anneal(ctx, m, t.LayoutItems, task) },
		},
		{
			Name: "repack", Honors: fill.Honors,
			When: !knapsack, Share: leading, Reseed: true,
			Search: func(ctx context.Context, task task) error { return fill.Repack(ctx, m, task) },
		},
		{
			// Dives beat local search where the LP is quick, which is without rules.
			Name: "dives", Honors: pattern.Honors, After: "constructors",
			When: !many && !countsFirst && !knapsack && !blind, Proves: true, Share: choose(m.Plain(), dominant, middling), Delay: t.HeadStart, Reseed: true,
			Search: func(ctx context.Context, task task) error { return pattern.RandomDives(ctx, m, task) },
		},
		{
			// Annealing is far behind the LP, so it gets little of a head start.
			Name: "diving tree", Honors: pattern.Honors, After: "constructors",
			When: !many && countsFirst && !blind, Proves: true, Share: 2 * dominant, Delay: choose(m.Objective.Ordered, t.HeadStart/10, t.HeadStart), Reseed: true,
			Search: func(ctx context.Context, task task) error { return pattern.DivingTree(ctx, m, task) },
		},
	}
}

func choose[T any](condition bool, ifTrue, ifFalse T) T {
	if condition {
		return ifTrue
	}
	return ifFalse
}
