package threed

import (
	"slices"
	"time"

	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/threed/internal/construct"
	"github.com/packing/packing/threed/internal/finish"
	"github.com/packing/packing/threed/internal/model"
)

// ObjectiveOf implements driver.Model.
func (m *normalized) ObjectiveOf(cost int64) int64 {
	if m.Objective.Shrinks {
		return cost
	}
	return m.part.ObjectiveOf(cost)
}

// ExportTime implements driver.Model. A box must also be let down.
func (m *normalized) ExportTime() time.Duration {
	const perBox = 4 * time.Microsecond
	return time.Duration(min(m.ByVolume().MostListed(), MaxListed)) * perBox
}

// Export implements driver.Model. The fullest bins come first, and each bin's boxes in loading order.
func (m *normalized) Export(sol model.Solution) (packing []Bin) {
	sol = order.Compact(construct.Settle(m.Model, sol), m.BinCost)
	order.SortByWeight(m.ByVolume(), sol)
	for _, b := range sol {
		finish.Sequence(m.Model, b.Pieces)
	}
	order.Spread(driver.MembersOf(m.part, sol), sol, func(from model.Bin) {
		b := Bin{Items: make([]Placement, len(from.Pieces)), Repeat: from.Repeat, Stock: m.part.StockOf[from.Stock]}
		for i, at := range from.Pieces {
			box := &b.Items[i]
			box.Item = int(at.Type)
			box.X, box.Y, box.Z = m.lengths(at.Lo)
			box.Width, box.Depth, box.Height = m.lengths(at.Size())
		}
		packing = append(packing, b)
	})
	m.dealWeights(packing)
	for k := range packing {
		b := &packing[k]
		for i, at := range b.Items {
			b.Items[i] = at.grown(-m.problem.paddingOf(at.Item))
		}
		if m.problem.Objective == Strip {
			b.Height = m.problem.reachOf(b.Items)[up]
		}
	}
	return packing
}

func (m *normalized) lengths(v model.Vec) (x, y, z int64) {
	return m.unit * int64(v[model.X]), m.unit * int64(v[model.Y]), m.unit * int64(v[model.Z])
}

// Import implements driver.Model. Rounding the coordinates down to the unit keeps the boxes apart, but may
// break a rule of loading; so may letting down a box that is in the air. The result is then nil.
func (m *normalized) Import(packing []Bin) (sol model.Solution) {
	for _, b := range packing {
		bin := model.Bin{Repeat: b.Repeat, Stock: m.part.StockAt(b.Stock)}
		for _, at := range b.Items {
			at = at.grown(m.problem.paddingOf(at.Item))
			if m.Loading != (model.Loading{}) && (at.X%m.unit != 0 || at.Y%m.unit != 0) {
				return nil
			}
			if kind := m.part.TypeOf(at.Item); kind >= 0 {
				corner, size := vec(at.X, at.Y, at.Z, m.unit), vec(at.Width, at.Depth, at.Height, m.unit)
				bin.Pieces = append(bin.Pieces, model.Place{Cuboid: model.CuboidAt(corner, size), Type: kind})
			}
		}
		if m.Ordered() && !restsAll(bin.Pieces) {
			return nil
		}
		if len(bin.Pieces) > 0 {
			sol = append(sol, bin)
		}
	}
	return sol
}

// restsAll reports whether each box rests on something.
func restsAll(places []model.Place) bool {
	tops := map[int32][]model.Place{}
	for _, at := range places {
		tops[at.Hi[model.Z]] = append(tops[at.Hi[model.Z]], at)
	}
	return !slices.ContainsFunc(places, func(at model.Place) bool { return model.RestingShare(&at.Cuboid, tops[at.Lo[model.Z]]) == 0 })
}
