package model

import (
	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/objective"
)

// MostValue is the value of the items in one bin, and Fill that of the items in all the stock, each
// negated.
var (
	MostValue = valueObjective(objective.MostValue)
	Fill      = valueObjective(objective.Fill)
)

func valueObjective(kind objective.Kind) *Objective {
	return &Objective{
		Kind:      kind,
		DemandRow: colgen.AtMost,
		Bound:     func(_ *Model, relaxed Relaxations) int64 { return -relaxed.Value() },
		Ceiling:   noCeiling,
		// The unit is a bin that is all as valuable as the largest item.
		Worth: func(m *Model, kind int32) float64 {
			largest := &m.Types[0]
			return float64(m.Types[kind].Value) / float64(max(1, largest.Value)) * float64(largest.Area()) / float64(m.Stocks[0].Area())
		},
		binCost: func(m *Model, b Bin) (cost int64) {
			for _, at := range b.Pieces {
				cost -= m.Types[at.Type].Value
			}
			return cost
		},
	}
}

// Values returns the value of each type.
func (m *Model) Values() []int64 {
	values := make([]int64, len(m.Types))
	for i, t := range m.Types {
		values[i] = t.Value
	}
	return values
}

// OptionalValues is [Model.Values], or nil if every item must be packed.
func (m *Model) OptionalValues() []int64 {
	if !m.Objective.Optional {
		return nil
	}
	return m.Values()
}
