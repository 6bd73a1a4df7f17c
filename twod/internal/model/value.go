package model

import "github.com/packing/packing/colgen"

// MostValue is the value of the items in one bin, negated.
var MostValue = &Objective{
	Name:      "the value objective",
	Optional:  true,
	Aim:       MoreValue,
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
