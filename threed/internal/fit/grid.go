package fit

import (
	"slices"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed/internal/model"
)

// spotsPerStep is how many coordinates the grid search tries in the time of one step of the other.
const spotsPerStep = 16

// grid decides whether boxes fit a bin with their support. A box may have to lie anywhere to carry another,
// so it tries all whole coordinates, which only a small bin allows. It places the boxes in the order of
// their z, y and x.
type grid struct {
	model  *model.Model
	meter  *work.Meter
	bin    model.Vec
	left   []box
	placed []model.Place
	spots  int // that may still be tried
}

func decideOnGrid(meter *work.Meter, m *model.Model, boxes []box, bin model.Vec, steps int) (rule.Verdict, []model.Place) {
	g := grid{model: m, meter: meter, bin: bin, left: slices.Clone(boxes), spots: steps * spotsPerStep}
	switch {
	case g.search(model.Vec{}):
		return rule.Yes, g.placed
	case g.exhausted():
		return rule.Unknown, nil
	}
	return rule.No, nil
}

func (g *grid) exhausted() bool { return g.spots <= 0 || g.meter.Stopped() }

// search places the boxes that are left at corners from one on.
func (g *grid) search(from model.Vec) bool {
	if len(g.left) == 0 {
		return true
	}
	levels := []int32{from[model.Z]}
	for _, at := range g.placed {
		if at.Hi[model.Z] > from[model.Z] && !slices.Contains(levels, at.Hi[model.Z]) {
			levels = append(levels, at.Hi[model.Z])
		}
	}
	for i := 0; i < len(g.left) && !g.exhausted(); i++ {
		b := g.left[i]
		if i > 0 && g.left[i-1].kind == b.kind {
			continue
		}
		g.left = slices.Delete(g.left, i, i+1)
		for _, shape := range b.shapes {
			if slices.ContainsFunc(levels, func(z int32) bool { return g.searchLevel(b.kind, shape, z, from) }) {
				return true
			}
		}
		g.left = slices.Insert(g.left, i, b)
	}
	return false
}

// searchLevel tries a box at each corner of one height that does not come before from.
func (g *grid) searchLevel(kind int32, shape model.Vec, z int32, from model.Vec) bool {
	corner, last := model.Vec{0, 0, z}, g.bin.Minus(shape)
	if z == from[model.Z] {
		corner = from
	}
	for ; z <= last[model.Z] && corner[model.Y] <= last[model.Y] && last[model.X] >= 0; corner[model.Y]++ {
		for ; corner[model.X] <= last[model.X]; corner[model.X]++ {
			g.spots--
			g.meter.Spend(10 + 6*len(g.placed))
			if g.exhausted() {
				return false
			}
			at := model.Place{Cuboid: model.CuboidAt(corner, shape), Type: kind}
			blocked := slices.ContainsFunc(g.placed, func(other model.Place) bool { return other.Meets(&at.Cuboid) })
			if blocked || !g.model.Supported(&at.Cuboid, g.placed) {
				continue
			}
			g.placed = append(g.placed, at)
			if g.search(corner) {
				return true
			}
			g.placed = g.placed[:len(g.placed)-1]
		}
		corner[model.X] = 0
	}
	return false
}
