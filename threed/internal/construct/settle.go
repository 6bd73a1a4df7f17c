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

// settler changes the bins of one solution.
type settler struct {
	model    *model.Model
	volumes  *order.Order
	contract *rule.Contract
	stocks   *rule.Preference
	supply   []int64
	compared int
	slider   model.Slider
}

// Settle returns a solution as it should be loaded. Boxes in the air are let down, a bin gives way to a cheaper or
// a smaller one that holds the same layout, and each layout moves to the corner of its bin, or as its balance needs.
func Settle(m *model.Model, sol model.Solution) model.Solution {
	sol = slices.Clone(sol)
	volumes := m.ByVolume()
	s := settler{model: m, volumes: volumes, contract: rule.NewContract(volumes, m.Rules), supply: order.Unused(volumes, sol)}
	s.stocks = rule.NewPreference(m.Rules, volumes.StocksByCost())
	for i := range sol {
		b := &sol[i]
		b.Pieces = slices.Clone(b.Pieces)
		s.slide(b.Pieces, b.Stock, model.Z)
		if m.Snug() {
			continue
		}
		toCorner(b.Pieces)
		if len(m.Stocks) > 1 {
			s.downsize(b)
		}
		m.Balance(b.Pieces, b.Stock, false)
	}
	return sol
}

// slide pushes boxes together along some axes, unless they must rest where they are.
func (s *settler) slide(places []model.Place, stock int, axes ...int) {
	for i := 0; i < len(axes) && s.model.Resting() == 0; i++ {
		s.slider.Slide(places, s.model.Stocks[stock].Size, axes[i])
	}
}

// downsize moves a load to a better stock: as it is, or else pushed together.
func (s *settler) downsize(b *model.Bin) {
	pushed := slices.Clone(b.Pieces)
	s.slide(pushed, b.Stock, model.X, model.Y, model.Z)
	layouts := [...][]model.Place{b.Pieces, pushed}
	masses := [...]model.Mass{s.model.MassOf(b.Pieces), s.model.MassOf(pushed)}
	for _, k := range s.stocks.Among(b.Pieces[0].Type) {
		s.compared++
		if s.compared > maxDownsized {
			return
		}
		own, other := s.volumes.Stocks[b.Stock], s.volumes.Stocks[k]
		if cmp.Or(cmp.Compare(other.Cost, own.Cost), cmp.Compare(other.Capacity, own.Capacity)) >= 0 || s.supply[k] < b.Repeat {
			continue
		}
		layout := slices.IndexFunc(masses[:], func(mass model.Mass) bool {
			return mass.Outline.Hi.Within(&s.model.Stocks[k].Size) && s.model.Balanceable(mass, k)
		})
		if layout >= 0 && s.mayMove(*b, k) {
			s.supply[b.Stock] += b.Repeat
			s.supply[k] -= b.Repeat
			b.Stock, b.Pieces = k, layouts[layout]
		}
	}
}

// mayMove reports whether the rules let a load move to another stock, at no higher cost.
func (s *settler) mayMove(b model.Bin, stock int) bool {
	runs, c := order.Count(nil, b.Pieces), s.contract
	return c.Admits(runs, stock) && c.Accepts(runs, stock) && c.Cost(runs, stock) <= c.Cost(runs, b.Stock)
}

// Compact pushes the boxes of a balanceable bin of the first stock toward the origin, as far as the rules allow, and
// returns them.
func Compact(meter *work.Meter, m *model.Model, places []model.Place) []model.Place {
	const slideCost = 500 // of a box, in the operations of a meter
	if len(places) == 0 {
		return places
	}
	s := settler{model: m}
	for axis := 0; axis <= model.Z && !m.Balancing() && !meter.Spend(slideCost*len(places)); axis++ {
		s.slide(places, 0, axis)
	}
	toCorner(places)
	m.Balance(places, 0, true)
	return places
}

// toCorner moves a whole layout to the origin.
func toCorner(places []model.Place) {
	corner := places[0].Lo
	for _, at := range places {
		corner = corner.Min(at.Lo)
	}
	for i, at := range places {
		places[i].Cuboid = model.Cuboid{Lo: at.Lo.Minus(corner), Hi: at.Hi.Minus(corner)}
	}
}
