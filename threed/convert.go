package threed

import (
	"cmp"
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/threed/internal/construct"
	"github.com/packing/packing/threed/internal/model"
)

// objective turns a cost or a bound of the model into the problem's.
func (m *normalized) objective(cost int64) int64 {
	if m.Objective.Optional {
		return -cost
	}
	return cost * m.costUnit
}

// export returns a solution in the caller's indices, the fullest bins first, and each bin's boxes from the
// floor up. A box that is beneath another starts lower, so it comes first.
func (m *normalized) export(sol model.Solution) (packing Packing) {
	sol = order.Compact(construct.Settle(m.Model, sol), m.BinCost)
	order.SortByWeight(m.ByVolume(), sol)
	for _, b := range sol {
		slices.SortFunc(b.Pieces, func(p, q model.Place) int {
			return int(cmp.Or(p.Lo[model.Z]-q.Lo[model.Z], p.Lo[model.Y]-q.Lo[model.Y], p.Lo[model.X]-q.Lo[model.X]))
		})
	}
	order.Spread(m.members, sol, func(from model.Bin) {
		b := Bin{Items: make([]Placement, len(from.Pieces)), Repeat: from.Repeat, Stock: m.stockOf[from.Stock]}
		for i, at := range from.Pieces {
			box := &b.Items[i]
			box.Item = int(at.Type)
			box.X, box.Y, box.Z = m.lengths(at.Lo)
			box.Width, box.Depth, box.Height = m.lengths(at.Size())
		}
		packing = append(packing, b)
	})
	return packing
}

func (m *normalized) lengths(v model.Vec) (x, y, z int64) {
	return m.unit * int64(v[model.X]), m.unit * int64(v[model.Y]), m.unit * int64(v[model.Z])
}

// solution returns a valid packing in terms of the model, without the items that the model lacks. Rounding
// the coordinates down to the unit keeps the boxes apart, but may cost them their support; it is then nil.
func (m *normalized) solution(packing Packing) (sol model.Solution) {
	for _, b := range packing {
		bin := model.Bin{Repeat: b.Repeat, Stock: slices.Index(m.stockOf, b.Stock)}
		for _, at := range b.Items {
			if m.Support > 0 && (at.X%m.unit != 0 || at.Y%m.unit != 0) {
				return nil
			}
			if kind := m.typeOf[at.Item]; kind >= 0 {
				corner, size := vec(at.X, at.Y, at.Z, m.unit), vec(at.Width, at.Depth, at.Height, m.unit)
				bin.Pieces = append(bin.Pieces, model.Place{Cuboid: model.CuboidAt(corner, size), Type: kind})
			}
		}
		if len(bin.Pieces) > 0 {
			sol = append(sol, bin)
		}
	}
	return sol
}
