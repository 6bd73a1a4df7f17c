// Package solve says which search runs when in two dimensions. It is one table: the LPs and exact
// methods run one after another, and beside them run the constructors and then the searches.
package solve

import (
	"context"
	"slices"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/construct"
	"github.com/packing/packing/twod/internal/equal"
	"github.com/packing/packing/twod/internal/fit"
	"github.com/packing/packing/twod/internal/guillotine"
	"github.com/packing/packing/twod/internal/model"
	"github.com/packing/packing/twod/internal/recreate"
	"github.com/packing/packing/twod/internal/saw"
	"github.com/packing/packing/twod/internal/skyline"
	"github.com/packing/packing/twod/internal/subsets"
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
	// MaxRows is the most types for which an LP is tried. That of strips is quicker, and takes
	// MaxStripRows. That of whole sheets takes only MaxSheetRows, unless the order is repetitive.
	MaxRows, MaxStripRows, MaxSheetRows int
	// An order is repetitive from RepeatsPerType items for each type, and RepeatsExtra more. An LP
	// solution then rounds well.
	RepeatsPerType, RepeatsExtra int64
	// FewItems is the most items of middling area in a bin for which the fit test can finish.
	FewItems int64
	// MaxSplits limits the recursion over subsets; see [subsets.Splits].
	MaxSplits int64
	// MaxFitted is the most items of a strip for the fit test, and MaxInTree for one beam over all bins.
	MaxFitted, MaxInTree int64
	// MaxOnSkyline is the most items in one sheet for the skyline searches, which place them one by one.
	MaxOnSkyline int64
	// Trial is the work that a method gets if it cannot be expected to end in a proof.
	Trial int64
}

// Defaults are the thresholds of [Solve]. The subsets are those of 13 distinct items, and a trial is
// about 2 s.
var Defaults = Thresholds{
	MaxRows: 600, MaxStripRows: 1000, MaxSheetRows: 120,
	RepeatsPerType: 4, RepeatsExtra: 20,
	FewItems: 16, MaxSplits: 2_000_000, MaxFitted: 100, MaxInTree: 100, MaxOnSkyline: 20_000,
	Trial: 40_000,
}

// traits are what the table asks of a model.
type traits struct {
	Thresholds
	model *model.Model
	// branch is false if the strategies that prove are to stop at their LP.
	branch bool

	lpFits, twoStages, repetitive, fewPerBin bool
}

// Table returns the strategies for a model with at least one item. Without branch, those that
// prove stop at their LP.
func (t Thresholds) Table(m *model.Model, branch bool) []Strategy {
	is := traits{
		Thresholds: t, model: m, branch: branch,
		lpFits:     len(m.Types) <= t.MaxRows,
		twoStages:  m.Stages == 2,
		repetitive: m.Items() >= t.RepeatsPerType*int64(len(m.Types))+t.RepeatsExtra,
		fewPerBin:  m.Hull().Area()/m.Types[len(m.Types)/2].Area() <= t.FewItems,
	}
	equals := Strategy{Name: "equal rectangles", Honors: equal.Honors, Search: is.on(equal.Solve), When: equal.Suits(m), Proves: true}
	return slices.Concat(inTurn([]Strategy{equals}, is.byCuts(), is.byFit()), is.searches())
}

// inTurn makes each strategy wait for the one before it.
func inTurn(lists ...[]Strategy) []Strategy {
	strategies := slices.Concat(lists...)
	for i := 1; i < len(strategies); i++ {
		strategies[i].After = strategies[i-1].Name
	}
	return strategies
}

// on makes a strategy's search of a method.
func (t traits) on(method func(context.Context, *model.Model, task) error) portfolio.Search[model.Bin] {
	return func(ctx context.Context, task task) error { return method(ctx, t.model, task) }
}

func (t traits) sheets(ctx context.Context, task task) error {
	return guillotine.Sheets(ctx, t.model, saw.New(ctx, t.model).Price, t.branch, task)
}

// restartedSheets starts afresh again and again, since the first dives of a tree are its best.
func (t traits) restartedSheets(ctx context.Context, task task) (err error) {
	for units := t.Trial / 4; err == nil && ctx.Err() == nil && task.Bound() < task.Cost(); units += units / 4 {
		limited, cancel := work.WithLimit(ctx, units)
		err = t.sheets(limited, task)
		finished := limited.Err() == nil
		cancel()
		if finished {
			break
		}
	}
	return err
}

// byCuts returns the tables and LPs of guillotine layouts.
func (t traits) byCuts() []Strategy {
	m, types := t.model, len(t.model.Types)
	forBins := m.Objective.PaysForBins
	bySheets := forBins && t.repetitive && t.lpFits
	levels := func(ctx context.Context, task task) error { return guillotine.Levels(ctx, m, t.branch, task) }
	return []Strategy{
		{
			Name: "subsets", Honors: subsets.Honors, Search: t.on(subsets.Solve),
			When: t.branch && m.Guillotine && subsets.Splits(m) <= t.MaxSplits, Proves: true,
		},
		{
			Name: "best sheet", Honors: guillotine.BestSheetHonors, Search: t.on(guillotine.BestSheet),
			When: true, Proves: m.Guillotine,
		},
		{
			Name: "strips", Honors: guillotine.StripsIgnores, Search: t.on(guillotine.Strips),
			When:   types <= t.MaxStripRows && (m.Stages == 3 || (t.twoStages && forBins)) && !bySheets,
			Proves: true, Limit: t.Trial,
		},
		{
			Name: "levels of a sheet", Honors: guillotine.ValueLevelsHonors, Search: levels,
			When: t.lpFits && t.twoStages, Proves: true,
		},
		{
			Name: "levels of a strip", Honors: guillotine.StripLevelsHonors, Search: levels,
			When: t.lpFits && m.Stages != 1, Proves: t.twoStages, Limit: limitUnless(t.twoStages, t.Trial/2),
		},
		{
			Name: "low sheets", Honors: guillotine.LowSheetsHonors, Search: t.on(guillotine.LowSheets),
			When: t.lpFits && !t.twoStages && (m.Guillotine || t.repetitive), Limit: t.Trial,
		},
		{
			Name: "sheets", Honors: guillotine.SheetsHonors, Search: t.sheets,
			When:   (t.lpFits && t.repetitive) || (m.Guillotine && types <= t.MaxSheetRows),
			Proves: m.Guillotine, Limit: limitUnless(m.Guillotine && t.repetitive, t.Trial),
		},
	}
}

// byFit returns the methods that rest on the fit test. Under guillotine cuts they give only bounds.
func (t traits) byFit() []Strategy {
	m := t.model
	limit, worthIt := limitUnless(!m.Guillotine && t.fewPerBin, t.Trial), t.lpFits && (!m.Guillotine || t.fewPerBin)
	cover := func(ctx context.Context, task task) error { return fit.Cover(ctx, m, t.branch, task) }
	return []Strategy{
		{
			Name: "set covering", Honors: fit.CoverHonors, Search: cover,
			When: worthIt, Proves: true, Limit: limit,
		},
		{
			Name: "best set", Honors: fit.BestSetHonors, Search: t.on(fit.BestSet),
			When: worthIt && t.branch, Proves: true, Limit: limit,
		},
		{
			Name: "slices", Honors: fit.SlicesIgnores, Search: t.on(fit.Slices),
			When: t.lpFits && !t.twoStages, Proves: true, Limit: t.Trial / 8,
		},
		{
			Name: "lowest fit", Honors: fit.LowestHonors, Search: t.on(fit.Lowest),
			When:   t.branch && m.Items() <= t.MaxFitted,
			Proves: true, Limit: limitUnless(!m.Guillotine && m.Items() <= 2*t.FewItems, t.Trial/4),
		},
	}
}

// searches returns the strategies that run side by side.
func (t traits) searches() []Strategy {
	m := t.model
	recreateIn := func(style model.Style) portfolio.Search[model.Bin] {
		return func(ctx context.Context, task task) error { return recreate.Search(ctx, m, style, task) }
	}
	// The beam makes only guillotine layouts. Where those are wanted, it is the best search but for
	// bins of few items, on which ruin and recreate keeps up.
	beamShare := 1
	switch {
	case m.Guillotine && t.fewPerBin && m.Items() <= t.MaxInTree:
		beamShare = 2
	case m.Guillotine:
		beamShare = 8
	}
	recreateShare := 1
	if rule.Has[rule.Together](m.Rules) { // no other search of this table knows groups
		recreateShare = 8
	}
	fewOnSheet := m.MostIn(m.Hull().Area()) <= t.MaxOnSkyline
	return []Strategy{
		{
			Name: "constructors", Honors: construct.GreedyHonors.With(model.Strip.Name), Search: t.on(construct.All),
			When: true,
		},
		{
			Name: "value correction", Honors: saw.ValueCorrectionHonors, Search: t.on(saw.ValueCorrection),
			When: true, Reseed: m.Guillotine, Share: beamShare,
		},
		{
			Name: "second value correction", Honors: saw.ValueCorrectionHonors, Search: t.on(saw.ValueCorrection), After: "constructors",
			When: m.Guillotine && m.Items() > t.MaxInTree, Share: beamShare,
		},
		{
			// With few items to a bin, the LP's dives find packings that no search does.
			Name: "sheets again", Honors: guillotine.SheetsHonors, Search: t.restartedSheets, After: "constructors",
			When: m.Guillotine && t.fewPerBin && !t.repetitive && len(m.Types) <= t.MaxSheetRows, Share: 2 * beamShare,
		},
		{
			Name: "strips again", Honors: saw.StripsHonors, Search: t.on(saw.Strips), After: "constructors",
			When: true, Reseed: m.Guillotine, Share: beamShare,
		},
		{
			Name: "whole beam", Honors: saw.Honors, Search: t.on(saw.Whole), After: "constructors",
			When:   t.branch && (m.Items() <= t.MaxInTree || m.Objective.OneBin),
			Proves: m.Guillotine, Share: (beamShare + 1) / 2,
		},
		{
			Name: "offcuts", Honors: saw.Honors, Search: t.on(saw.Offcuts), After: "constructors",
			When: m.Offcut,
		},
		{
			Name: "skyline strip", Honors: skyline.StripHonors, Search: t.on(skyline.Lower), After: "constructors",
			When: m.Items() <= t.MaxOnSkyline, Reseed: true, Share: 8,
		},
		{
			Name: "skyline beam", Honors: skyline.StripHonors, Search: t.on(skyline.Beam), After: "constructors",
			When: m.Items() <= t.MaxOnSkyline, Share: 8,
		},
		{
			Name: "skyline sheet", Honors: skyline.SheetHonors, Search: t.on(skyline.Sheet), After: "constructors",
			When: fewOnSheet, Reseed: true, Share: 4,
		},
		{
			Name: "skyline sheet beam", Honors: skyline.SheetBeamHonors, Search: t.on(skyline.SheetBeam), After: "constructors",
			When: fewOnSheet, Share: 4,
		},
		{
			Name: "skyline bins", Honors: skyline.ValueCorrectionHonors, Search: t.on(skyline.ValueCorrection), After: "constructors",
			When: fewOnSheet, Reseed: true, Share: 2,
		},
		{
			Name: "recreate", Honors: recreate.Honors, Search: recreateIn(model.MaxRects), After: "constructors",
			When: true, Reseed: true, Share: recreateShare,
		},
		{
			Name: "recreate cut trees", Honors: recreate.Honors, Search: recreateIn(model.CutTree), After: "best set",
			When: !m.Guillotine, Reseed: true,
		},
	}
}

func limitUnless(unlimited bool, units int64) int64 {
	if unlimited {
		return 0
	}
	return units
}
