package fit

import (
	"context"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/layout"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed/internal/bound"
	"github.com/packing/packing/threed/internal/construct"
	"github.com/packing/packing/threed/internal/model"
)

const (
	// A set must pass the strongScales scales that are strongest on the whole order, and those that round
	// each side to halves or thirds, which are strong on few large boxes.
	strongScales, roundings = 8, 3
	// scaleProducts is the scaled volumes, over all stocks, among which the strongest are sought.
	// A small order is proved sooner with fewer: productsPerType times the square of its types.
	scaleProducts, productsPerType = 2_000_000, 20_000
	// wholeBin is the size of a bin under any scale, and more than any box that fits it.
	wholeBin = 1 << 40
)

// Cover solves the set-covering model: by branch and price, or only its LP.
func Cover(ctx context.Context, m *model.Model, branch bool, task *portfolio.Task[model.Bin]) error {
	return layout.Cover(ctx, problemOf(m), branch, task)
}

// BestSet looks for the most valuable set of boxes that fits one bin.
func BestSet(ctx context.Context, m *model.Model, task *portfolio.Task[model.Bin]) error {
	return layout.BestSet(ctx, problemOf(m), task)
}

func problemOf(m *model.Model) layout.Problem[model.Place] {
	return layout.Problem[model.Place]{
		Order:   m.ByVolume(),
		Values:  m.Values(),
		Rules:   m.Rules,
		Apart:   m.Apart(),
		Scales:  func(meter *work.Meter, stock int) layout.Scales { return scaledVolumes(meter, m, stock) },
		NewTest: func(meter *work.Meter) layout.Test[model.Place] { return newTester(meter, m).test },
		Round: func(ctx context.Context, lp *colgen.Solution[cover.Pattern], binOf func(cover.Pattern) model.Bin) (model.Solution, bool) {
			return construct.Round(ctx, m, lp, binOf)
		},
	}
}

func scaledVolumes(meter *work.Meter, m *model.Model, stock int) layout.Scales {
	volumes := layout.Scales{Items: make([][]int64, len(m.Types))}
	if meter.Stopped() {
		return volumes
	}
	usable := bound.Usable(meter, m.Types, m.Stocks[stock].Size)
	products := min(scaleProducts, productsPerType*len(m.Types)*len(m.Types))
	scales := bound.Strongest(meter, m.Types, usable, products/len(m.Stocks), strongScales)
	for k := range int64(roundings * roundings * roundings) {
		scales = append(scales, bound.Rounding(usable, [3]int64{k % roundings, k / roundings % roundings, k / roundings / roundings}))
	}
	for _, s := range scales {
		volumes.Bin = append(volumes.Bin, wholeBin)
		for kind := range m.Types {
			share := min(2, s.Of(&m.Types[kind])) // which may be infinite
			volumes.Items[kind] = append(volumes.Items[kind], int64(share*wholeBin))
		}
		meter.Spend(200 * len(m.Types))
	}
	return volumes
}
