// Package equal solves free layouts of rectangles that all have one size and may turn, by package pallet.
package equal

import (
	"cmp"
	"context"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/pallet"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/valuecorrection"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/model"
)

// Honors is what the search honors.
var Honors = rule.Set{rule.AnyHereditary, rule.SeveralStocks, model.LeastCost.Name, model.MostValue.Name, model.Fill.Name}

const (
	// maxStocks is the most stocks for which layouts are sought.
	maxStocks = 16
	// The layouts get layoutUnits of work, about 2 s, in all. Each better one gets a search of trialUnits.
	layoutUnits, trialUnits = 40_000, 40
)

// Suits reports whether a model's items are such rectangles.
func Suits(m *model.Model) bool {
	first := m.Types[0]
	differs := func(t model.Type) bool {
		return !t.Rotate || min(t.W, t.H) != min(first.W, first.H) || t.Area() != first.Area()
	}
	return len(m.Stocks) <= maxStocks && !slices.ContainsFunc(m.Types, differs)
}

func palletOf(m *model.Model, stock int) pallet.Problem {
	return pallet.Problem{Width: m.Stocks[stock].W, Depth: m.Stocks[stock].H, Long: m.Types[0].W, Short: m.Types[0].H}
}

// Bound returns that of a model which suits, by the number of items that each stock holds.
func Bound(m *model.Model) int64 {
	counts := m.ByArea()
	for kind := range counts.Types {
		counts.Types[kind].Weight = 1
	}
	for k := range counts.Stocks {
		counts.Stocks[k].Capacity = max(1, palletOf(m, k).Bound())
	}
	if m.Objective.Optional {
		return -counts.MostValue(m.Values())
	}
	return counts.LeastCost(arith.CeilDiv(m.Items(), counts.Capacity()), m.Items())
}

// Solve raises the bound of a model that suits, and offers solutions with each better layout that it finds.
func Solve(ctx context.Context, m *model.Model, task *portfolio.Task[model.Bin]) (err error) {
	task.Raise(Bound(m))
	f := &filler{model: m, contents: rule.NewBin(m.ByArea(), m.Rules), layouts: make([][]pallet.Box, len(m.Stocks))}
	p := valuecorrection.Problem[model.Place]{Order: m.ByArea(), Values: m.OptionalValues()}
	p.NewFiller = func(ctx context.Context) valuecorrection.Filler[model.Place] {
		f.meter = work.NewMeter(ctx)
		return f
	}
	for k := 0; k < len(m.Stocks) && err == nil; k++ {
		limited, cancel := work.WithLimit(ctx, layoutUnits/int64(len(m.Stocks)))
		for f.layouts[k] = range palletOf(m, k).Layouts(new(work.NewMeter(limited))) {
			trial, end := work.WithLimit(ctx, trialUnits)
			err = cmp.Or(err, valuecorrection.Search(trial, p, task))
			end()
		}
		cancel()
	}
	return err
}

// filler puts items into the places of the best layout of a stock, or else of its grid.
type filler struct {
	model    *model.Model
	meter    work.Meter
	contents *rule.Bin
	layouts  [][]pallet.Box
}

// Fill implements valuecorrection.Filler.
func (f *filler) Fill(stock int, kinds []int32, left []int64, prices []float64, _ int) (places []model.Place) {
	m, free := f.model, f.layouts[stock]
	if free == nil {
		free = palletOf(m, stock).GridLayout(m.MostIn(m.Stocks[stock].Area()))
	}
	f.contents.Open(stock)
	for _, kind := range slices.SortedStableFunc(slices.Values(kinds), func(a, b int32) int { return cmp.Compare(prices[b], prices[a]) }) {
		copies := min(left[kind], int64(len(free)))
		if copies == 0 || !m.Takes(stock, kind) {
			continue
		}
		copies = min(copies, f.contents.Admits(kind, copies))
		if copies > 0 {
			f.contents.Put(kind, copies)
		}
		for _, at := range free[:copies] {
			places = append(places, model.Place{X: at.X, Y: at.Y, Type: kind, Rotated: at.Turned == (m.Types[kind].W == m.Types[0].W)})
		}
		free = free[copies:]
	}
	f.meter.Spend(1000 + 50*len(kinds) + 20*len(places))
	return places
}
