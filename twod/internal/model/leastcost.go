package model

import "github.com/packing/packing/internal/objective"

// LeastCost is the total cost of the bins.
var LeastCost = &Objective{
	Kind: objective.LeastCost,
	Bound: func(m *Model, relaxed Relaxations) int64 {
		areas := m.ByArea()
		_, area := areas.Totals()
		return areas.LeastCost(relaxed.Bins(), area)
	},
	Ceiling: func(m *Model) int64 { return m.ByArea().MostCost() },
	Worth: func(m *Model, kind int32) float64 {
		return float64(m.Types[kind].Area()) / float64(m.Stocks[0].Area())
	},
	binCost: func(m *Model, b Bin) int64 { return m.Stocks[b.Stock].Cost },
}
