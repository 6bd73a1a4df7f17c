package model

import (
	"math"
	"slices"

	"github.com/packing/packing/internal/rule"
)

// The names of the rules on where a box may be in its load. None is hereditary: a box may need another one
// under it, or as a counterweight.
const (
	// SupportName says that a share of each box's base rests on the floor or on other boxes.
	SupportName  rule.Name = "support"
	StackingName rule.Name = "limits on the load on a box"
	FloorName    rule.Name = "boxes that stand on the floor"
	StopsName    rule.Name = "stops"
	CenterName   rule.Name = "a window for the center of gravity"
	AxlesName    rule.Name = "axle loads"
)

// LoadingNames lists them. An algorithm honors them all if it places blocks only where a [Site] seats and admits
// them, takes boxes out only through [Model.Standing], and leaves loads that are [Model.Balanceable].
var LoadingNames = rule.Set{SupportName, StackingName, FloorName, StopsName, CenterName, AxlesName}

// Loading says which of those rules a model has. Their numbers are in the types and the stocks.
type Loading struct {
	// Support is the least percentage of a box's base that rests on something.
	Support int64
	// Grain, unless it is 0, switches on each type's MaxLoad. Loads are counted in so many parts of a unit of
	// weight, and a share that is no whole number of them is rounded up.
	Grain                        int64
	Floors, Stops, Center, Axles bool
}

// Names returns those of the rules that are on.
func (l *Loading) Names() (names []rule.Name) {
	for i, on := range [...]bool{l.Support > 0, l.Stacking(), l.Floors, l.Stops, l.Center, l.Axles} {
		if on {
			names = append(names, LoadingNames[i])
		}
	}
	return names
}

// Stacking reports whether the load on a box is limited.
func (l *Loading) Stacking() bool { return l.Grain > 0 }

// Balancing reports whether the center of gravity matters.
func (l *Loading) Balancing() bool { return l.Center || l.Axles }

// Ordered reports whether it matters which box is on which, or behind it.
func (l *Loading) Ordered() bool { return l.Stacking() || l.Floors || l.Stops }

// Resting returns the support that the searches give each box. Where it is 0 they may leave boxes in the air,
// since letting those down breaks no rule.
func (l *Loading) Resting() int64 {
	if l.Ordered() {
		return max(1, l.Support)
	}
	return l.Support
}

// Tallest returns the most boxes of a type that may stand on each other.
func (m *Model) Tallest(kind int32) int32 {
	switch t := &m.Types[kind]; {
	case t.Floor || (m.Stacking() && t.MaxLoad == 0):
		return 1
	case m.Stacking() && t.Weight > 0:
		return int32(min(math.MaxInt32, 1+t.MaxLoad/t.Weight))
	}
	return math.MaxInt32
}

// Cap returns the least height of a box that bears nothing and may be on others, or else 0. The model must limit loads.
func (t *Type) Cap() int32 {
	if t.MaxLoad > 0 || t.Floor {
		return 0
	}
	return t.Shapes[0][Z]
}

// Joins reports whether a solid keeps the rules of the floor and of the stops, beside some others.
func (m *Model) Joins(solid *Place, others []Place) bool {
	if m.Floors && solid.Lo[Z] > 0 && m.Types[solid.Type].Floor {
		return false
	}
	for i := 0; i < len(others) && m.Stops; i++ {
		other := &others[i]
		switch own, its := m.Types[solid.Type].Stop, m.Types[other.Type].Stop; {
		case own > its && solid.hinders(&other.Cuboid), its > own && other.hinders(&solid.Cuboid):
			return false
		}
	}
	return true
}

// hinders reports whether a cuboid is above another, or between it and the door.
func (c *Cuboid) hinders(d *Cuboid) bool {
	above, inFront := c.Lo[Z] >= d.Hi[Z] && c.Shared(d, X) > 0, c.Lo[X] >= d.Hi[X] && c.Shared(d, Z) > 0
	return (above || inFront) && c.Shared(d, Y) > 0
}

// Supported reports whether a box rests on the floor, or enough of it on some of the others.
func (m *Model) Supported(box *Cuboid, others []Place) bool {
	return 100*restingArea(box, others) >= m.Resting()*footprint(box, box)
}

// restingArea returns how much of a box's base is on the floor or on some others.
func restingArea(box *Cuboid, others []Place) (area int64) {
	if box.Lo[Z] == 0 {
		return footprint(box, box)
	}
	for i := range others {
		if others[i].Hi[Z] == box.Lo[Z] {
			area += footprint(box, &others[i].Cuboid)
		}
	}
	return area
}

// RestingShare returns the part of a box's base that is on the floor or on some others.
func RestingShare(box *Cuboid, others []Place) float64 {
	return float64(restingArea(box, others)) / float64(footprint(box, box))
}

// SortUpward puts boxes in the order of the heights at which they start.
func SortUpward(places []Place) {
	slices.SortFunc(places, func(a, b Place) int { return int(a.Lo[Z] - b.Lo[Z]) })
}

// Standing moves to the front some boxes that make a valid load of a stock, and returns their number. It takes
// each, from the floor up, that the rules admit, and then the highest off until the load is balanceable. It
// takes quadratic time.
func (m *Model) Standing(places []Place, stock int) (n int) {
	if m.Resting() == 0 && !m.Balancing() {
		return len(places)
	}
	SortUpward(places)
	var stack Stack
	var weigher weigher
	for i, at := range places {
		box := Single(at.Type, at.Size())
		if !m.Supported(&at.Cuboid, places[:n]) || !m.Joins(&at, places[:n]) {
			continue
		}
		if m.Stacking() {
			if bears := weigher.weigh(m, &stack, &box, at.Lo); !bears {
				continue
			}
			weigher.commit(&stack)
		}
		places[n], places[i] = places[i], places[n]
		n++
	}
	for m.Balancing() && !m.Balanceable(m.MassOf(places[:n]), stock) {
		n--
	}
	return n
}
