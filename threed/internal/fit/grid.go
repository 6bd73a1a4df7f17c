package fit

import (
	"iter"
	"slices"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed/internal/model"
)

// spotsPerStep is how many coordinates the grid search tries in the time of one step of the other.
const spotsPerStep = 16

// grid decides whether boxes fit a bin under the rules of loading. It places them in the order of their z, y and x.
//
// A box may have to lie anywhere to carry another, so only a search of all whole coordinates can say no,
// and only a small bin allows that. The likely coordinates are few in any unit of length.
type grid struct {
	model  *model.Model
	meter  *work.Meter
	stock  int
	bin    model.Vec
	likely bool // it tries only those of [grid.likelyStarts]
	left   []box
	placed []model.Place
	spots  int // that may still be tried
}

// decideOnGrid searches all coordinates, or only the likely ones, for about so many steps.
func decideOnGrid(meter *work.Meter, m *model.Model, boxes []box, stock int, likely bool, steps int) (rule.Verdict, []model.Place) {
	g := grid{model: m, meter: meter, stock: stock, bin: m.Stocks[stock].Size, likely: likely, left: slices.Clone(boxes), spots: steps * spotsPerStep}
	switch {
	case g.search(model.Vec{}):
		return rule.Yes, g.placed
	case g.exhausted() || likely:
		return rule.Unknown, nil
	}
	return rule.No, nil
}

func (g *grid) exhausted() bool { return g.spots <= 0 || g.meter.Stopped() }

// search places the boxes that are left at corners from one on.
func (g *grid) search(from model.Vec) bool {
	if len(g.left) == 0 {
		g.meter.Spend(500)
		return g.model.Standing(slices.Clone(g.placed), g.stock) == len(g.placed)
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
	if z+shape[model.Z] > g.bin[model.Z] || !shape.Within(&g.bin) {
		return false
	}
	if z > from[model.Z] {
		from = model.Vec{}
	}
	xs := g.starts(model.X, shape[model.X])
	for y := range g.starts(model.Y, shape[model.Y]) {
		for x := range xs {
			g.spots--
			g.meter.Spend(10 + 6*len(g.placed))
			if g.exhausted() {
				return false
			}
			isLater := y > from[model.Y] || (y == from[model.Y] && x >= from[model.X])
			if isLater && g.searchWith(model.Place{Cuboid: model.CuboidAt(model.Vec{x, y, z}, shape), Type: kind}) {
				return true
			}
		}
	}
	return false
}

// searchWith places a box, if it has room and support, and then the others.
func (g *grid) searchWith(at model.Place) bool {
	blocked := slices.ContainsFunc(g.placed, func(other model.Place) bool { return other.Meets(&at.Cuboid) })
	if blocked || !g.model.Supported(&at.Cuboid, g.placed) || !g.model.Joins(&at, g.placed) {
		return false
	}
	g.placed = append(g.placed, at)
	if g.search(at.Lo) {
		return true
	}
	g.placed = g.placed[:len(g.placed)-1]
	return false
}

// starts yields, in rising order, the coordinates at which a length is tried on an axis.
func (g *grid) starts(axis int, length int32) iter.Seq[int32] {
	if g.likely {
		return slices.Values(g.likelyStarts(axis, length))
	}
	return func(yield func(int32) bool) {
		for start := range g.bin[axis] - length + 1 {
			if !yield(start) {
				return
			}
		}
	}
}

// likelyStarts returns where a box is flush with a wall or with another box, overhangs one as far as it may,
// lies midway across two, or keeps as far from a wall as a box on top of it could overhang.
func (g *grid) likelyStarts(axis int, length int32) []int32 {
	overhang := func(length int32) int32 { return int32(int64(length) * (100 - g.model.Support) / 100) }
	last := g.bin[axis] - length
	starts := []int32{0, last, last / 2}
	for i, at := range g.placed {
		low, high := at.Lo[axis], at.Hi[axis]
		starts = append(starts, low, high, low-length, high-length, low-overhang(length), high-length+overhang(length))
		for _, other := range g.placed[:i+1] {
			starts = append(starts, (min(low, other.Lo[axis])+max(high, other.Hi[axis])-length)/2)
		}
	}
	for _, later := range g.left {
		for _, shape := range later.shapes {
			starts = append(starts, overhang(shape[axis]), last-overhang(shape[axis]))
		}
	}
	g.meter.Spend(20 * len(starts))
	slices.Sort(starts)
	return slices.DeleteFunc(slices.Compact(starts), func(start int32) bool { return start < 0 || start > last })
}
