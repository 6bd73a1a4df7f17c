package threed

import (
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/threed/internal/model"
)

// commonUnit returns the length that is 1 in the model. It is the caller's own, since a box may have to lie
// anywhere to carry another. Only if a bin is then too large, it is the common factor of all lengths.
// That is of no help where the objective is the volume itself.
func (g *geometry) commonUnit() (unit int64) {
	if g.problem.Objective == Enclose || !slices.ContainsFunc(g.stocks, func(s Stock) bool { return s.volume(1) > MaxVolume }) {
		return 1
	}
	for k, s := range g.stocks {
		unit = arith.GCD(arith.GCD(unit, s.Width), arith.GCD(s.Depth, s.Height))
		if axles := g.problem.AxlesOf(k); axles != nil {
			unit = arith.GCD(arith.GCD(unit, max(axles[0].X, -axles[0].X)), axles[1].X-axles[0].X)
		}
	}
	for _, item := range g.items {
		unit = arith.GCD(arith.GCD(unit, item.Width), arith.GCD(item.Depth, item.Height))
	}
	return unit
}

// vec returns three valid lengths in a unit.
func vec(x, y, z, unit int64) model.Vec {
	return model.Vec{int32(x / unit), int32(y / unit), int32(z / unit)}
}

// volumeOf is Volume for a size that may be too large for it.
func volumeOf(size model.Vec) int64 {
	return arith.Mul(int64(size[model.X])*int64(size[model.Y]), int64(size[model.Z]))
}

func (item *Item) size(unit int64) model.Vec { return vec(item.Width, item.Depth, item.Height, unit) }

func (item *Item) volume(unit int64) int64 { return volumeOf(item.size(unit)) }

func (s *Stock) size(unit int64) model.Vec { return vec(s.Width, s.Depth, s.Height, unit) }

func (s *Stock) volume(unit int64) int64 { return volumeOf(s.size(unit)) }

// holds reports whether a box fits the stock in one of its shapes.
func (s *Stock) holds(shapes []model.Vec, unit int64) bool {
	return (&model.Type{Shapes: shapes}).Fits(s.size(unit))
}

// stances overwrites a list with the item's sizes in the ways that it may stand. Some may be equal.
func (item *Item) stances(list []model.Vec, unit int64) []model.Vec {
	sides := item.size(unit)
	if item.Rotate == 0 {
		return append(list[:0], sides)
	}
	list = list[:0]
	for up := range sides {
		if item.Rotate&(1<<up) != 0 {
			a, b := model.Across(up)
			list = append(list, model.Vec{sides[a], sides[b], sides[up]}, model.Vec{sides[b], sides[a], sides[up]})
		}
	}
	return list
}

// shapes is stances without repeats, the lowest first.
func (item *Item) shapes(list []model.Vec, unit int64) []model.Vec {
	list = item.stances(list, unit)
	slices.SortFunc(list, compareShapes)
	return slices.Compact(list)
}

// compareShapes orders the shapes of one volume.
func compareShapes(a, b model.Vec) int {
	if a[model.Z] != b[model.Z] {
		return int(a[model.Z] - b[model.Z])
	}
	return int(b[model.X] - a[model.X])
}
