package model

import (
	"github.com/packing/packing/internal/enclose"
	"github.com/packing/packing/internal/objective"
)

// Enclose is the volume of the one bin, which is no larger than its boxes need, and Strip its height.
var (
	Enclose = shrinking(objective.Enclose)
	Strip   = shrinking(objective.Stack)
)

func shrinking(kind objective.Kind) *Objective {
	return &Objective{
		Kind:    kind,
		Bound:   func(Relaxations) int64 { return 0 }, // package enclose has a better one
		binCost: func(m *Model, b Bin) int64 { return m.Enclosure.Cost(Extent(b.Pieces)) },
	}
}

// Snug reports whether a load must be balanced as it is, since a shift would change what its bin costs.
func (m *Model) Snug() bool { return m.Balancing() && m.Objective.Shrinks && !m.Enclosure.Fixed[X] }

// Wide returns the lengths as package enclose has them.
func (v Vec) Wide() enclose.Size { return enclose.Size{int64(v[X]), int64(v[Y]), int64(v[Z])} }

// Extent returns how far some boxes reach from the origin.
func Extent(places []Place) enclose.Size {
	var extent Vec
	for i := range places {
		extent = extent.Max(places[i].Hi)
	}
	return extent.Wide()
}

// Room returns the size of a bin that costs no more than the one around some boxes.
func (m *Model) Room(places []Place) enclose.Size {
	room := Extent(places)
	for axis, fixed := range m.Enclosure.Fixed {
		if fixed {
			room[axis] = m.Enclosure.Most[axis]
		}
	}
	return room
}

// In returns the model of packing the boxes into one bin of a size, under no rule but those of loading.
func (m *Model) In(room enclose.Size) *Model {
	bin := Stock{Size: Vec{int32(room[X]), int32(room[Y]), int32(room[Z])}, MaxWeight: NoLimit, Cost: 1, Count: 1}
	bin.Balance = m.Stocks[0].Balance
	return &Model{Types: m.Types, Stocks: []Stock{bin}, Loading: m.Loading, Objective: LeastCost}
}
