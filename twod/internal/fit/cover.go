package fit

import (
	"context"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/layout"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/bound"
	"github.com/packing/packing/twod/internal/construct"
	"github.com/packing/packing/twod/internal/model"
)

// A set must pass the strongScales scales that are strongest on the whole order, and those that
// round each side to halves or thirds, which are strong on few large items.
const strongScales, roundings = 8, 3

// Cover solves the set-covering model: by branch and price, or only its LP.
func Cover(ctx context.Context, m *model.Model, branch bool, task *portfolio.Task[model.Bin]) error {
	return layout.Cover(ctx, problemOf(m), branch, task)
}

// BestSet looks for the most valuable set of items that fits one bin.
func BestSet(ctx context.Context, m *model.Model, task *portfolio.Task[model.Bin]) error {
	return layout.BestSet(ctx, problemOf(m), task)
}

func problemOf(m *model.Model) layout.Problem[model.Place] {
	return layout.Problem[model.Place]{
		Order:   m.ByArea(),
		Values:  m.OptionalValues(),
		Rules:   m.Rules,
		Apart:   m.WithFewStocks().Apart,
		Scales:  func(meter *work.Meter, stock int) layout.Scales { return scaledAreas(meter, m, m.Stocks[stock]) },
		NewTest: func(meter *work.Meter) layout.Test[model.Place] { return newTester(meter, m).test },
		Round: func(ctx context.Context, lp *colgen.Solution[cover.Pattern], binOf func(cover.Pattern) model.Bin) (model.Solution, bool) {
			return construct.Round(ctx, m, lp, binOf)
		},
		BoundsOnly: m.Guillotine,
	}
}

func scaledAreas(meter *work.Meter, m *model.Model, stock model.Stock) layout.Scales {
	scales := bound.Strongest(meter, m, stock, strongScales)
	for kx := range int64(roundings) {
		for ky := range int64(roundings) {
			scales = append(scales, bound.Scale{X: arith.Rounding(stock.W, kx), Y: arith.Rounding(stock.H, ky)})
		}
	}
	areas := layout.Scales{Items: make([][]int64, len(m.Types))}
	for _, s := range scales {
		areas.Bin = append(areas.Bin, s.OfBin())
		for i := range m.Types {
			areas.Items[i] = append(areas.Items[i], s.Of(&m.Types[i]))
		}
	}
	return areas
}
