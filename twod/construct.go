package twod

import (
	"context"

	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/twod/internal/construct"
	"github.com/packing/packing/twod/internal/model"
)

// build runs a constructor on the normalized problem.
func build(ctx context.Context, name string, honors rule.Set, p Problem, constructor func(*model.Model) (model.Solution, bool)) (Packing, error) {
	m, err := normalizeFor(name, honors.With(driver.Repaired...), p)
	if err != nil {
		return nil, err
	}
	if p.hasRolls() && len(m.Stocks) > 1 {
		return nil, errs.Refusal(name, "several rolls")
	}
	sol, err := driver.Construct(ctx, m.part, m, func(hereditary []rule.Rule) (model.Solution, bool) {
		return constructor(m.With(hereditary, false))
	})
	if err != nil {
		return nil, err
	}
	return m.export(sol), nil
}

// greedy returns a bin-by-bin constructor. Where items are optional, it takes them by density.
func greedy(ctx context.Context, style model.Style, priority construct.Priority) func(*model.Model) (model.Solution, bool) {
	return func(m *model.Model) (model.Solution, bool) {
		if m.Objective.Optional {
			priority = construct.ByDensity
		}
		return construct.Greedy(ctx, m, style, priority)
	}
}

// MaxRects fills one bin at a time with the items by falling area, or for [MostValue]
// and [Fill] by value per area. It keeps every maximal free rectangle, and puts each item in the
// one that it fits most closely. For guillotine cuts it keeps the free leaves of the
// cut tree instead. It takes O(bins × n) for n distinct items; if ctx ends, it finishes
// roughly, in linear time. It refuses a strip.
//
// Each bin takes the stock that costs least per area covered. If the stock runs out the
// error is [ErrNotFound]. All the constructors return the better of their packings with and
// without turning items. They honor the rules on which items share a bin: a packing that splits a
// group, has a bin that Accept refuses, or has too many bins is repaired or built anew.
func MaxRects(ctx context.Context, p Problem) (Packing, error) {
	return build(ctx, "MaxRects", construct.GreedyHonors, p, greedy(ctx, model.MaxRects, construct.ByArea))
}

// Skyline is [MaxRects] with the items by falling height, each as low as it can lie on
// those before it. It also refuses guillotine cuts.
func Skyline(ctx context.Context, p Problem) (Packing, error) {
	return build(ctx, "Skyline", construct.SkylineHonors, p, greedy(ctx, model.Skyline, construct.ByHeight))
}

func levels(name string, p Problem, how construct.LevelRule) (Packing, error) {
	return build(context.Background(), name, construct.LevelsHonors, p, func(m *model.Model) (model.Solution, bool) {
		return construct.Levels(context.Background(), m, how)
	})
}

// NextFitDecreasingHeight takes the items by falling height and puts them side by side
// on a level, until one does not fit and starts the next. A strip is at most 2·OPT plus
// the tallest item high (Coffman, Garey, Johnson and Tarjan). For bins, it stacks the
// levels by Next Fit.
//
// The level algorithms make layouts of two stages, and take O(n log n) for n distinct
// items, whatever the counts. Their guarantees are the published ones, and hold without
// conflicts, a limit of one stage or, for a strip, a kerf. They are against the optimum that
// turns no item. They refuse
// [MostValue], [Fill] and several kinds of stock.
func NextFitDecreasingHeight(p Problem) (Packing, error) {
	return levels("NextFitDecreasingHeight", p, construct.NextFit)
}

// FirstFitDecreasingHeight is [NextFitDecreasingHeight] with each item on the first level
// that has room. A strip is at most 1.7·OPT plus the tallest item high. For bins it is
// [HybridFirstFit].
func FirstFitDecreasingHeight(p Problem) (Packing, error) {
	return levels("FirstFitDecreasingHeight", p, construct.FirstFit)
}

// HybridFirstFit forms levels as [FirstFitDecreasingHeight] does, and stacks them into bins
// by First Fit Decreasing. It uses at most 17/8·OPT + 5 bins (Chung, Garey and Johnson).
//
// A level inherits the conflicts of its items. So this is also the shelf heuristic that
// gives the exact method for conflicts its upper bound, L2.
func HybridFirstFit(p Problem) (Packing, error) {
	return levels("HybridFirstFit", p, construct.FirstFit)
}

// Harmonic sorts the items into 20 classes by how many fit across the bin, forms each
// class's levels by [NextFitDecreasingHeight], and stacks all levels by First Fit
// Decreasing. It uses at most 2.072·OPT bins plus a constant.
//
// Caprara showed that such levels can be stacked into T·OPT bins plus a constant, where T
// is the ratio of the harmonic rule: below 1.695 from 12 classes up. First Fit Decreasing
// loses at most a factor of 11/9 against that. A strip is at most 1.695·OPT plus 20 times
// the tallest item high.
func Harmonic(p Problem) (Packing, error) { return levels("Harmonic", p, construct.Harmonic) }
