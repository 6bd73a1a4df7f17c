package twod

import (
	"context"

	"github.com/packing/packing/twod/internal/flat"
)

func construct(p Problem, build func(*model) (flat.Solution, bool)) (Packing, error) {
	m, err := normalize(p)
	if err != nil {
		return nil, err
	}
	sol, ok := build(m)
	if !ok {
		return nil, wrap(ErrNotFound)
	}
	return m.export(sol), nil
}

// greedy runs a bin-by-bin constructor.
func greedy(ctx context.Context, name string, p Problem, style flat.Style, order flat.Order) (Packing, error) {
	if p.Objective == Strip {
		return nil, refusal(name, "the strip objective")
	}
	if p.Objective == MostValue {
		order = flat.ByDensity
	}
	return construct(p, func(m *model) (flat.Solution, bool) { return m.Greedy(ctx, style, order) })
}

// MaxRects fills one bin at a time with the items by falling area, or for [MostValue]
// by value per area. It keeps every maximal free rectangle, and puts each item in the
// one that it fits most closely. For guillotine cuts it keeps the free leaves of the
// cut tree instead. It takes O(bins × n) for n distinct items; if ctx ends, it finishes
// hastily in linear time. It refuses a strip.
//
// Each bin takes the stock that costs least per area covered. If the stock runs out the
// error is [ErrNotFound]. All the constructors honor conflicts, and return the better of
// their packings with and without turning items.
func MaxRects(ctx context.Context, p Problem) (Packing, error) {
	return greedy(ctx, "MaxRects", p, flat.MaxRects, flat.ByArea)
}

// Skyline is [MaxRects] with the items by falling height, each as low as it can lie on
// those before it. It also refuses guillotine cuts.
func Skyline(ctx context.Context, p Problem) (Packing, error) {
	if p.Guillotine {
		return nil, refusal("Skyline", "guillotine cuts")
	}
	return greedy(ctx, "Skyline", p, flat.Skyline, flat.ByHeight)
}

func levels(name string, p Problem, rule flat.LevelRule) (Packing, error) {
	switch {
	case p.Objective == MostValue:
		return nil, refusal(name, "the value objective")
	case len(p.Stock) > 1:
		return nil, refusal(name, "several kinds of stock")
	}
	return construct(p, func(m *model) (flat.Solution, bool) { return m.Levels(context.Background(), rule) })
}

// NextFitDecreasingHeight takes the items by falling height and puts them side by side
// on a level, until one does not fit and starts the next. A strip is at most 2·OPT plus
// the tallest item high (Coffman, Garey, Johnson and Tarjan). For bins, it stacks the
// levels by Next Fit.
//
// The level algorithms make layouts of two stages, and take O(n log n) for n distinct
// items, whatever the counts. Their guarantees are the published ones, and hold without
// conflicts or a limit of one stage, against the optimum that turns no item. They refuse
// [MostValue] and several kinds of stock.
func NextFitDecreasingHeight(p Problem) (Packing, error) {
	return levels("NextFitDecreasingHeight", p, flat.NextFit)
}

// FirstFitDecreasingHeight is [NextFitDecreasingHeight] with each item on the first level
// that has room. A strip is at most 1.7·OPT plus the tallest item high. For bins it is
// [HybridFirstFit].
func FirstFitDecreasingHeight(p Problem) (Packing, error) {
	return levels("FirstFitDecreasingHeight", p, flat.FirstFit)
}

// HybridFirstFit forms levels as [FirstFitDecreasingHeight] does, and stacks them into bins
// by First Fit Decreasing. It uses at most 17/8·OPT + 5 bins (Chung, Garey and Johnson).
//
// A level inherits the conflicts of its items. So this is also the shelf heuristic that
// gives the exact method for conflicts its upper bound, L2.
func HybridFirstFit(p Problem) (Packing, error) { return levels("HybridFirstFit", p, flat.FirstFit) }

// Harmonic sorts the items into 20 classes by how many fit across the bin, forms each
// class's levels by [NextFitDecreasingHeight], and stacks all levels by First Fit
// Decreasing. It uses at most 2.072·OPT bins plus a constant.
//
// Caprara showed that such levels can be stacked into T·OPT bins plus a constant, where T
// is the ratio of the harmonic rule: below 1.695 from 12 classes up. First Fit Decreasing
// loses at most a factor of 11/9 against that. A strip is at most 1.695·OPT plus 20 times
// the tallest item high.
func Harmonic(p Problem) (Packing, error) { return levels("Harmonic", p, flat.Harmonic) }
