package model

import (
	"cmp"
	"slices"

	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/objective"
)

// LeastCost is the total cost of the bins. A packing lists the emptiest last.
var LeastCost = &Objective{
	Kind: objective.LeastCost,
	Sort: func(m *Model, sol Solution) {
		slices.SortStableFunc(sol, func(a, b Bin) int { return cmp.Compare(m.Room(a), m.Room(b)) })
	},
	Bound: func(m *Model, relax func() Relaxation) int64 {
		relaxed := relax()
		return m.LeastCost(relaxed.Bins, relaxed.Load)
	},
	Ceiling: func(m *Model) int64 { return m.MostCost() },
	HasLP:   func(*Model) bool { return true },
	LP:      func(m *Model, _ func() Relaxation, _ int64) cover.Objective { return cover.LeastCost{Order: &m.Order} },
	cost: func(m *Model, sol Solution) (cost int64) {
		for _, b := range sol {
			cost += b.Repeat * m.Stocks[b.Stock].Cost
		}
		return cost
	},
}

// CountsBins reports whether the objective is the number of bins.
func (m *Model) CountsBins() bool {
	return m.Objective.PaysForBins && len(m.Stocks) == 1 && m.Stocks[0].Cost == 1
}
