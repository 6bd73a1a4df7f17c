package model

import (
	"math"
	"slices"

	"github.com/packing/packing/internal/work"
)

const (
	// maxWalls is the most walls into which a load is divided, and maxTurns how often some are turned around.
	maxWalls, maxTurns = 48, 6
	// maxPicked is the most boxes of a load from which single ones are picked to be taken off.
	maxPicked = 2000
)

// Mend makes a load balanceable that keeps the other rules, and returns what is left of it. It turns walls
// around, which changes no contact. If that is not enough it takes boxes off the top. It reorders the places.
func (m *Model) Mend(meter *work.Meter, places []Place, stock int) []Place {
	if !m.Balancing() {
		return places
	}
	for turn := 0; turn < 2*maxTurns && !meter.Spend(200*len(places)); turn++ {
		if m.Balanceable(m.MassOf(places), stock) {
			return places
		}
		m.turnWalls(meter, places, stock, turn%2)
	}
	SortUpward(places)
	if len(places) <= maxPicked {
		places = m.lighten(meter, places, stock)
	}
	const lateShare = 8 // one box in so many comes off at a time
	for !m.Balanceable(m.MassOf(places), stock) {
		places = places[:len(places)-1-len(places)/lateShare]
	}
	return places
}

// wall is the boxes between two planes that cut through no box.
type wall struct {
	Mass
	first, end       int
	earliest, latest int32 // of the stops
}

// walls sorts a load along an axis, and divides it.
func (m *Model) walls(places []Place, axis int) (walls []wall) {
	slices.SortFunc(places, func(a, b Place) int { return int(a.Lo[axis] - b.Lo[axis]) })
	for i := range places {
		t, last := &m.Types[places[i].Type], len(walls)-1
		if last < 0 || (places[i].Lo[axis] >= walls[last].Outline.Hi[axis] && i*maxWalls >= len(walls)*len(places)) {
			walls, last = append(walls, wall{first: i, earliest: t.Stop, latest: t.Stop}), last+1
		}
		own := wall{end: i + 1, earliest: t.Stop, latest: t.Stop}
		own.Add(&places[i].Cuboid, t.Weight)
		walls[last].join(&own)
	}
	return walls
}

// join adds the next wall.
func (w *wall) join(next *wall) {
	w.Add(&next.Outline, 0)
	w.Weight += next.Weight
	w.Moments = [2]int64{w.Moments[X] + next.Moments[X], w.Moments[Y] + next.Moments[Y]}
	w.end, w.earliest, w.latest = next.end, min(w.earliest, next.earliest), max(w.latest, next.latest)
}

// turnWalls divides a load along an axis, and mirrors the run of walls that helps most, along x or y. That also
// swaps walls, since it reverses their order.
func (m *Model) turnWalls(meter *work.Meter, places []Place, stock, along int) {
	whole, walls := m.MassOf(places), m.walls(places, along)
	inOrder := true // no wall has a later stop than one behind it
	for i := 1; i < len(walls); i++ {
		inOrder = inOrder && walls[i].latest <= walls[i-1].earliest
	}
	least, best, bestAxis := m.Imbalance(whole, stock), wall{}, 0
	for i, run := range walls {
		for j := i; j < len(walls); j++ {
			if j > i {
				run.join(&walls[j])
			}
			for axis := range whole.Moments {
				keepsStops := (axis == X && run.earliest == run.latest) || (axis == Y && (along == Y || inOrder))
				turned := whole
				turned.Moments[axis] += run.Reflected(axis, run.Outline.Lo[axis], run.Outline.Hi[axis]) - run.Moments[axis]
				if off := m.Imbalance(turned, stock); keepsStops && off < least {
					least, best, bestAxis = off, run, axis
				}
			}
		}
	}
	meter.Spend(300 * len(walls) * len(walls))
	Reflect(places[best.first:best.end], bestAxis, best.Outline.Lo[bestAxis], best.Outline.Hi[bestAxis])
}

// lighten takes boxes off a load that is sorted upward, until it is balanceable or the meter stops. Each is the
// one with nothing on it that helps most for its volume.
func (m *Model) lighten(meter *work.Meter, places []Place, stock int) []Place {
	carried := make([]int, len(places)) // how many boxes rest on each
	count := func(top, boxes int) {
		for i := range places[:top] {
			if places[i].Hi[Z] == places[top].Lo[Z] && footprint(&places[i].Cuboid, &places[top].Cuboid) > 0 {
				carried[i] += boxes
			}
		}
		meter.Spend(2 * top)
	}
	for top := 0; top < len(places) && !meter.Stopped(); top++ {
		count(top, 1)
	}
	for !meter.Spend(60 * len(places)) {
		whole := m.MassOf(places)
		off := m.Imbalance(whole, stock)
		if off == 0 {
			break
		}
		best, bestGain := 0, math.Inf(-1)
		for i, at := range slices.Backward(places) {
			if carried[i] > 0 {
				continue
			}
			t, without := &m.Types[at.Type], whole
			without.Add(&at.Cuboid, -t.Weight)
			if gain := (off - m.Imbalance(without, stock)) / float64(t.Volume); gain > bestGain {
				best, bestGain = i, gain
			}
		}
		count(best, -1)
		places, carried = slices.Delete(places, best, best+1), slices.Delete(carried, best, best+1)
	}
	return places
}
