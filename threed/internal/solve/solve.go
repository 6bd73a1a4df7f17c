// Package solve says which search runs when in three dimensions. It is one table: the bounds and exact
// methods run one after another, and beside them run the constructors and then the searches.
package solve

import (
	"context"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/threed/internal/blocks"
	"github.com/packing/packing/threed/internal/bound"
	"github.com/packing/packing/threed/internal/construct"
	"github.com/packing/packing/threed/internal/fit"
	"github.com/packing/packing/threed/internal/model"
	"github.com/packing/packing/threed/internal/recreate"
)

// Settings are the options of a call.
type Settings = portfolio.Settings[model.Bin]

// Outcome is what a call achieved.
type Outcome = portfolio.Outcome[model.Bin]

// Strategy is one search in the table.
type Strategy = portfolio.Strategy[model.Bin]

type task = *portfolio.Task[model.Bin]

// Thresholds are the sizes at which the table changes.
type Thresholds struct {
	// An LP is tried up to MaxRows types, and MaxPairs of a type and a stock. That of whole loads also keeps
	// each box of each column, and is tried up to MaxInColumn of them.
	MaxRows, MaxPairs int
	MaxInColumn       int64
	// An order is repetitive from RepeatsPerType boxes for each type. An LP solution then rounds well.
	RepeatsPerType int64
	// FewBoxes is the most boxes of middling volume in a bin for which the fit test can finish.
	FewBoxes int64
	// Trial is the work that a method gets if it cannot be expected to end in a proof.
	Trial int64
}

// Defaults are the thresholds of [Solve]. A trial is about 0.5 s.
var Defaults = Thresholds{MaxRows: 300, MaxPairs: 20_000, MaxInColumn: 2000, RepeatsPerType: 3, FewBoxes: 12, Trial: 10_000}

// Table returns the strategies for a model with at least one box. Without branch, those that prove stop at
// their LP.
func (t Thresholds) Table(m *model.Model, branch bool) []Strategy {
	on := func(method func(context.Context, *model.Model, task) error) portfolio.Search[model.Bin] {
		return func(ctx context.Context, task task) error { return method(ctx, m, task) }
	}
	container := func(joined bool) portfolio.Search[model.Bin] {
		return func(ctx context.Context, task task) error { return blocks.Container(ctx, m, joined, task) }
	}
	cover := func(ctx context.Context, task task) error { return fit.Cover(ctx, m, branch, task) }
	lpFits := len(m.Types) <= t.MaxRows && len(m.Types)*len(m.Stocks) <= t.MaxPairs
	repetitive := m.Items() >= t.RepeatsPerType*int64(len(m.Types))
	perBin := min(m.Items(), int64(1/m.Share(int32(len(m.Types)/2), m.Largest())))
	exactLimit := t.Trial
	recreateShare, fewBoxes := 1, t.FewBoxes
	if rule.Has[rule.Together](m.Rules) { // no other search of this table knows groups, and they slow the pricer
		recreateShare, fewBoxes, exactLimit = 8, t.FewBoxes/2, t.Trial/8
	}
	if perBin <= fewBoxes {
		exactLimit = 0
	}
	layersShare := 1
	if len(m.Types) == 1 {
		layersShare = 32
	}
	return []Strategy{
		{
			Name: "scales", Honors: model.LoadingNames.With(rule.AnyHereditary, rule.SeveralStocks, model.LeastCost.Name, model.MostValue.Name, model.Fill.Name), Search: on(raiseByScales),
			When: true, Proves: true,
		},
		{
			Name: "set covering", Honors: fit.CoverHonors, Search: cover, After: "scales",
			When: lpFits, Proves: true, Limit: exactLimit,
		},
		{
			Name: "best set", Honors: fit.BestSetHonors, Search: on(fit.BestSet), After: "scales",
			When: lpFits && branch, Proves: true, Limit: exactLimit,
		},
		{
			Name: "constructors", Honors: construct.Honors, Search: on(construct.Others),
			When: true,
		},
		{
			Name: "layers", Honors: blocks.BinsHonors.With(model.MostValue.Name), Search: on(blocks.Layers),
			When: true, Share: layersShare,
		},
		{
			Name: "beam on joints", Honors: blocks.ContainerHonors, Search: container(true),
			When: !m.Ordered(), Share: 8,
		},
		{
			Name: "beam on blocks", Honors: blocks.ContainerHonors, Search: container(false),
			When: true, Reseed: true, Share: 8,
		},
		{
			Name: "patterns", Honors: blocks.BinsHonors, Search: on(blocks.Patterns),
			When: lpFits && repetitive && m.MostInBin() <= t.MaxInColumn, Share: 2,
		},
		{
			Name: "value correction", Honors: blocks.BinsHonors, Search: on(blocks.ValueCorrection),
			When: true, Reseed: true,
		},
		{
			Name: "recreate", Honors: recreate.Honors, Search: on(recreate.Search), After: "constructors",
			When: true, Reseed: true, Share: recreateShare,
		},
	}
}

func raiseByScales(ctx context.Context, m *model.Model, task task) error {
	task.Raise(bound.Of(ctx, m, bound.Thorough))
	return nil
}
