package model

import (
	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/objective"
)

// MostValue is the value of the items in one bin, and Fill that of the items in all the stock, each
// negated. To the algorithms they are the same: the model of the first has a stock of one bin.
var (
	MostValue = valueObjective(objective.MostValue)
	Fill      = valueObjective(objective.Fill)
)

func valueObjective(kind objective.Kind) *Objective {
	return &Objective{
		Kind:    kind,
		Sort:    LeastCost.Sort,
		Bound:   func(m *Model, _ func() Relaxation) int64 { return -m.MostValue(m.Values) },
		Ceiling: func(*Model) int64 { return 0 },
		HasLP:   func(*Model) bool { return true },
		LP: func(m *Model, _ func() Relaxation, _ int64) cover.Objective {
			return cover.NewMostValue(&m.Order, m.Values)
		},
		cost: func(m *Model, sol Solution) (cost int64) {
			for _, b := range sol {
				cost -= b.Repeat * m.Value(b.Pieces)
			}
			return cost
		},
	}
}

// Value returns the value of some runs.
func (m *Model) Value(runs []Run) (value int64) {
	for _, r := range runs {
		value += r.Count * m.Values[r.Type]
	}
	return value
}

// OneBin reports whether the stock is a single bin.
func (m *Model) OneBin() bool { return len(m.Stocks) == 1 && m.Stocks[0].Count == 1 }
