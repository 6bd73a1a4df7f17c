package model

import (
	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/objective"
)

// Strip is the total height of the bins, which are stacked on a roll.
var Strip = &Objective{
	Kind:      objective.Strip,
	DemandRow: colgen.AtLeast,
	Bound:     func(_ *Model, relaxed Relaxations) int64 { return relaxed.Height() },
	Ceiling:   noCeiling,
	// The unit is a square piece of the roll.
	Worth: func(m *Model, kind int32) float64 {
		return float64(m.Types[kind].Area()) / float64(m.Stocks[0].W*m.Stocks[0].W)
	},
	binCost: func(m *Model, b Bin) int64 { return m.Height(b.Pieces) },
}
