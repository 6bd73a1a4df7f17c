package model

import (
	"github.com/packing/packing/internal/enclose"
	"github.com/packing/packing/internal/objective"
)

// Enclose is the area of the one bin, which is no larger than its items need. Package enclose has its bounds.
var Enclose = &Objective{
	Kind:    objective.Enclose,
	binCost: func(m *Model, b Bin) int64 { return m.Enclosure.Cost(m.Extent(b.Pieces)) },
}

// Extent returns how far some places reach from the corner.
func (m *Model) Extent(places []Place) enclose.Size {
	extent := enclose.Size{2: 1}
	for _, at := range places {
		w, h := m.Size(at)
		extent[0], extent[1] = max(extent[0], at.X+w), max(extent[1], at.Y+h)
	}
	return extent
}

// In returns the model of packing the items into one sheet of a size, under no rule but those of the layout.
func (m *Model) In(room enclose.Size) *Model {
	sheet := *m
	sheet.Stocks = []Stock{{W: room[0], H: room[1], Cost: 1, Count: 1}}
	sheet.Objective, sheet.Rules, sheet.Frames = LeastCost, nil, nil
	return &sheet
}
