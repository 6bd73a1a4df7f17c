package construct

import (
	"cmp"
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed/internal/model"
)

// maxDownsized limits the bins times the stocks that [Settle] compares, to a few milliseconds.
const maxDownsized = 1 << 20

// Settle returns a solution as it should be loaded. Boxes in the air are let down, each layout moves to
// the corner of its bin, and a bin gives way to a cheaper or a smaller one that holds the same layout.
func Settle(m *model.Model, sol model.Solution) model.Solution {
	sol = slices.Clone(sol)
	volumes := m.ByVolume()
	supply, contract := order.Unused(volumes, sol), rule.NewContract(volumes, m.Rules)
	better := func(a, b int) bool {
		s, t := volumes.Stocks[a], volumes.Stocks[b]
		return cmp.Or(cmp.Compare(s.Cost, t.Cost), cmp.Compare(s.Capacity, t.Capacity)) < 0
	}
	stocks, compared := rule.NewPreference(m.Rules, volumes.StocksByCost()), 0
	var slider model.Slider
	for i := range sol {
		b := &sol[i]
		b.Pieces = slices.Clone(b.Pieces)
		for _, axis := range slides(m) {
			slider.Slide(b.Pieces, m.Stocks[b.Stock].Size, axis)
		}
		extent := toCorner(b.Pieces)
		for _, k := range stocks.Among(b.Pieces[0].Type) {
			compared++
			if compared > maxDownsized {
				break
			}
			suits := better(k, b.Stock) && supply[k] >= b.Repeat && extent.Within(&m.Stocks[k].Size)
			if suits && mayMove(contract, *b, k) {
				supply[b.Stock] += b.Repeat
				supply[k] -= b.Repeat
				b.Stock = k
			}
		}
	}
	return sol
}

// Compact pushes the boxes of a bin of the first stock toward the origin, as far as their support allows, and
// returns them.
func Compact(meter *work.Meter, m *model.Model, places []model.Place) []model.Place {
	const slideCost = 500 // of a box, in the operations of a meter
	if len(places) == 0 {
		return places
	}
	var slider model.Slider
	for axis := 0; axis <= model.Z && m.Support == 0 && !meter.Spend(slideCost*len(places)); axis++ {
		slider.Slide(places, m.Stocks[0].Size, axis)
	}
	toCorner(places)
	return places
}

// mayMove reports whether the rules let a load move to another stock, at no higher cost.
func mayMove(contract *rule.Contract, b model.Bin, stock int) bool {
	runs := order.Count(nil, b.Pieces)
	return contract.Admits(runs, stock) && contract.Accepts(runs, stock) && contract.Cost(runs, stock) <= contract.Cost(runs, b.Stock)
}

// slides returns the axes along which the boxes are pushed together. Those that have their support stay.
func slides(m *model.Model) []int {
	switch {
	case m.Support > 0:
		return nil
	case len(m.Stocks) == 1:
		return []int{model.Z}
	}
	return []int{model.X, model.Y, model.Z}
}

// toCorner moves a whole layout to the origin, and returns its size.
func toCorner(places []model.Place) model.Vec {
	outline := places[0].Cuboid
	for _, at := range places {
		outline = model.Cuboid{Lo: outline.Lo.Min(at.Lo), Hi: outline.Hi.Max(at.Hi)}
	}
	for i, at := range places {
		places[i].Cuboid = model.Cuboid{Lo: at.Lo.Minus(outline.Lo), Hi: at.Hi.Minus(outline.Lo)}
	}
	return outline.Size()
}
