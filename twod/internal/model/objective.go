package model

import (
	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/objective"
)

// Objective is the arithmetic of an objective in two dimensions. With an open top, the one stock is as
// high as any bin of a solution may be.
type Objective struct {
	objective.Kind

	// DemandRow returns a type's row in the LP whose columns are levels.
	DemandRow func(count float64) colgen.Row
	// Bound returns the quick bound, from the relaxation that suits the objective.
	Bound func(m *Model, relaxed Relaxations) int64
	// Ceiling returns a cost that no solution exceeds.
	Ceiling func(m *Model) int64
	// Worth returns what it is worth to a local search to place an item, in bins.
	Worth func(m *Model, kind int32) float64

	binCost func(m *Model, b Bin) int64
}

// Relaxations are the quick bounds that an objective can draw on.
type Relaxations interface {
	// Bins is at most the number of bins that all the items need.
	Bins() int64
	// Height is at most the height that they need at the first stock's width.
	Height() int64
	// Value is at least the value of the items in all the stock.
	Value() int64
}

// noCeiling is above any height or value that passes validation.
func noCeiling(*Model) int64 { return 1 << 62 }
