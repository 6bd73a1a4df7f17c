package saw

import (
	"cmp"
	"context"
	"slices"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/valuecorrection"
	"github.com/packing/packing/twod/internal/model"
)

// usualStages is the stages of a search that is no proof. More mostly find the same layouts twice.
const usualStages = 4

// choiceSheets is how many sheets' worth of the densest items a good layout is expected to draw on.
const choiceSheets = 3

// scaled returns prices in units of area, for a job's items on sheets of so much area.
func (s *Search) scaled(kinds []int32, left []int64, prices []float64, area float64) []float64 {
	types := s.tree.model.Types
	density := func(kind int32) float64 { return prices[kind] / float64(types[kind].Area()) }
	s.sorted = append(s.sorted[:0], kinds...)
	slices.SortFunc(s.sorted, func(a, b int32) int { return cmp.Compare(density(b), density(a)) })
	var covered, price float64
	for _, kind := range s.sorted {
		taken := min(area-covered, float64(left[kind])*float64(types[kind].Area()))
		covered += taken
		price += taken * density(kind)
	}
	s.prices = slices.Grow(s.prices[:0], len(types))[:len(types)]
	for _, kind := range kinds {
		s.prices[kind] = prices[kind] * covered / price
	}
	s.meter.Spend(40 * len(kinds))
	return s.prices
}

// MostValuable returns up to keep layouts of one sheet whose prices sum to more than a floor, the most valuable
// first. The types must have positive prices.
func (s *Search) MostValuable(stock int, kinds []int32, left []int64, prices []float64, width, keep int, floor float64) []Found {
	area := choiceSheets * float64(s.tree.model.Stocks[stock].Area())
	job := Job{Kinds: kinds, Left: left, Prices: s.scaled(kinds, left, prices, area), Values: prices, Sheets: []Supply{{stock, 1}}, Stages: usualStages}
	found, _ := s.MostValue(job, width, keep, floor)
	return found
}

// Fill implements valuecorrection.Filler.
func (s *Search) Fill(stock int, kinds []int32, left []int64, prices []float64, effort int) []model.Place {
	found := s.MostValuable(stock, kinds, left, prices, effort, 1, 0)
	if len(found) == 0 {
		return nil
	}
	return found[0].Bins[0].Pieces
}

// pricedLayouts is the most layouts that one search gives to an LP.
const pricedLayouts = 12

// Price passes to visit some layouts of a stock whose prices sum to more than a floor.
func (s *Search) Price(stock int, left []int64, prices []float64, floor float64, width int, visit func([]model.Place)) {
	var kinds []int32
	for kind, count := range left {
		if count > 0 && prices[kind] > 0 {
			kinds = append(kinds, int32(kind))
		}
	}
	for _, found := range s.MostValuable(stock, kinds, left, prices, width, pricedLayouts, floor) {
		visit(found.Bins[0].Pieces)
	}
}

// ValueCorrectionHonors is what [ValueCorrection] honors.
var ValueCorrectionHonors = rule.Set{
	rule.AnyHereditary, rule.SeveralStocks, model.GuillotineName, model.AnyFirstName, model.DefectsName,
	model.LeastCost.Name, model.Fill.Name,
}

// ValueCorrection runs value correction, with the beam as its filler.
func ValueCorrection(ctx context.Context, m *model.Model, task *portfolio.Task[model.Bin]) error {
	p := valuecorrection.Problem[model.Place]{
		Order:     m.ByArea(),
		Values:    m.OptionalValues(),
		NewFiller: func(ctx context.Context) valuecorrection.Filler[model.Place] { return New(ctx, m) },
	}
	if m.Offcut {
		var g *gatherer
		p.Polish = func(ctx context.Context, sol model.Solution) model.Solution {
			if g == nil {
				g = newGatherer(ctx, m, task.Rand)
			}
			return g.tighten(sol)
		}
	}
	return valuecorrection.Search(ctx, p, task)
}
