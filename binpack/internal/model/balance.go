package model

import (
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/objective"
)

// Balance is the largest load. There is one stock, whose count is the number of bins, and whose
// capacity is the weight of all the items.
var Balance = &Objective{
	Kind:    objective.Balance,
	Sort:    LeastCost.Sort,
	Bound:   balanceBound,
	Ceiling: func(m *Model) int64 { return m.Capacity() },
	HasLP:   func(*Model) bool { return false },
	cost: func(m *Model, sol Solution) (largest int64) {
		for _, b := range sol {
			largest = max(largest, m.Load(b.Pieces))
		}
		return largest
	},
}

// balanceBound is the mean load or, if that is more, the two lightest of the m + 1 heaviest items, some
// two of which share one of the m bins, or the heaviest.
func balanceBound(m *Model, _ func() Relaxation) int64 {
	if len(m.Types) == 0 {
		return 0
	}
	_, weight := m.Totals()
	bins := m.Stocks[0].Count
	return max(arith.CeilDiv(weight, bins), m.Types[0].Weight, m.weightAt(bins-1)+m.weightAt(bins))
}

// weightAt returns the weight of the item with so many heavier ones, or 0.
func (m *Model) weightAt(rank int64) int64 {
	for _, t := range m.Types {
		if rank < t.Count {
			return t.Weight
		}
		rank -= t.Count
	}
	return 0
}
