// Package solve says which search runs when in two dimensions. It is one table: the LPs and exact
// methods run one after another, and beside them run the constructors and then ruin and recreate.
package solve

import (
	"context"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/twod/internal/bound"
	"github.com/packing/packing/twod/internal/construct"
	"github.com/packing/packing/twod/internal/fit"
	"github.com/packing/packing/twod/internal/guillotine"
	"github.com/packing/packing/twod/internal/model"
	"github.com/packing/packing/twod/internal/recreate"
)

// Settings are the options of a call.
type Settings = portfolio.Settings[model.Bin]

// Outcome is what a call achieved.
type Outcome = portfolio.Outcome[model.Bin]

// Strategy is a row of the table.
type Strategy = portfolio.Strategy[model.Bin]

type task = *portfolio.Task[model.Bin]

// Thresholds are the sizes at which the table changes.
type Thresholds struct {
	// MaxRows is the most types for which an LP is tried.
	MaxRows int
	// An order is repetitive from RepeatsPerType items for each type, and RepeatsExtra more. An LP
	// solution then rounds well.
	RepeatsPerType, RepeatsExtra int64
	// FewItems is the most items of middling area in a bin for which the fit test can finish.
	FewItems int64
	// Trial is the work that a method gets if it cannot be expected to end in a proof.
	Trial int64
}

// Defaults are the thresholds of [Solve]. A trial is about 2 s.
var Defaults = Thresholds{MaxRows: 600, RepeatsPerType: 4, RepeatsExtra: 20, FewItems: 16, Trial: 40_000}

// Table returns the strategies for a model with at least one item. Without branch, those that
// prove stop at their LP.
func (t Thresholds) Table(m *model.Model, branch bool) []Strategy {
	var (
		lpFits     = len(m.Types) <= t.MaxRows
		twoStages  = m.Stages == 2
		repetitive = m.Items() >= t.RepeatsPerType*int64(len(m.Types))+t.RepeatsExtra
		fitIsExact = !m.Guillotine && m.Hull().Area()/m.Types[len(m.Types)/2].Area() <= t.FewItems
	)
	levels := func(ctx context.Context, task task) error { return guillotine.Levels(ctx, m, branch, task) }
	return []Strategy{
		{
			Name: "best sheet", Honors: guillotine.BestSheetHonors,
			When: true, Proves: m.Guillotine,
			Search: func(ctx context.Context, task task) error { return guillotine.BestSheet(ctx, m, task) },
		},
		{
			Name: "levels of a sheet", Honors: guillotine.ValueLevelsHonors, After: "best sheet",
			When: lpFits && twoStages, Proves: true,
			Search: levels,
		},
		{
			Name: "levels of a strip", Honors: guillotine.StripLevelsHonors, After: "levels of a sheet",
			When: lpFits && m.Stages != 1, Proves: twoStages, Limit: limitUnless(twoStages, t.Trial/2),
			Search: levels,
		},
		{
			Name: "low sheets", Honors: guillotine.LowSheetsHonors, After: "levels of a strip",
			When: lpFits && !twoStages, Limit: t.Trial,
			Search: func(ctx context.Context, task task) error { return guillotine.LowSheets(ctx, m, task) },
		},
		{
			Name: "sheets", Honors: guillotine.SheetsHonors, After: "low sheets",
			When: lpFits && (m.Guillotine || repetitive), Proves: m.Guillotine, Limit: limitUnless(m.Guillotine && repetitive, t.Trial),
			Search: func(ctx context.Context, task task) error { return guillotine.Sheets(ctx, m, branch, task) },
		},
		{
			Name: "set covering", Honors: fit.CoverHonors, After: "sheets",
			When: lpFits, Proves: true, Limit: limitUnless(fitIsExact, t.Trial),
			Search: func(ctx context.Context, task task) error { return fit.Cover(ctx, m, branch, task) },
		},
		{
			Name: "best set", Honors: fit.BestSetHonors, After: "set covering",
			When: lpFits && branch, Proves: true, Limit: limitUnless(fitIsExact, t.Trial),
			Search: func(ctx context.Context, task task) error { return fit.BestSet(ctx, m, task) },
		},
		{
			Name: "constructors", Honors: construct.GreedyHonors.With(model.Strip.Name),
			When:   true,
			Search: func(ctx context.Context, task task) error { return construct.All(ctx, m, task) },
		},
		{
			Name: "recreate", Honors: recreate.Honors, After: "constructors",
			When: true, Reseed: true,
			Search: func(ctx context.Context, task task) error { return recreate.Search(ctx, m, model.MaxRects, task) },
		},
		{
			Name: "recreate cut trees", Honors: recreate.Honors, After: "best set",
			When: true, Reseed: true,
			Search: func(ctx context.Context, task task) error { return recreate.Search(ctx, m, model.CutTree, task) },
		},
	}
}

func limitUnless(unlimited bool, units int64) int64 {
	if unlimited {
		return 0
	}
	return units
}

// Solve runs the whole table.
func Solve(ctx context.Context, m *model.Model, settings Settings) (Outcome, error) {
	return Run(ctx, m, settings, func() []Strategy { return Defaults.Table(m, true) })
}

// LPBound runs the relaxations of the rows that can prove.
func LPBound(ctx context.Context, m *model.Model, settings Settings) (Outcome, error) {
	return Run(ctx, m, settings, func() []Strategy {
		table := Defaults.Table(m, false)
		for i := range table {
			table[i].When = table[i].When && table[i].Proves
		}
		return table
	})
}

// Run finds a first bound and solution and, unless they meet, runs a table.
func Run(ctx context.Context, m *model.Model, settings Settings, table func() []Strategy) (Outcome, error) {
	problem := portfolio.Problem[model.Bin]{
		Cost:    m.Cost,
		Ceiling: m.Objective.Ceiling(m),
		Bound:   func(ctx context.Context) int64 { return bound.Quick(ctx, m) },
		First:   func(ctx context.Context) (model.Solution, bool) { return construct.First(ctx, m) },
	}
	return portfolio.Solve(ctx, settings, problem, func(ctx context.Context, task task) error {
		return portfolio.Run(ctx, task, m.Uses(), table())
	})
}
