package blocks

import "github.com/packing/packing/threed/internal/model"

// imbalanceCost is about the share of a load that must come off to move its center of gravity, for each share of
// a side.
const imbalanceCost = 3

// judge returns what a complete load is likely to be worth once it is balanced, and keeps it if it is the best.
func (f *Filler) judge(l *load) (price float64) {
	off := 0.0
	if f.model.Balancing() {
		off = f.model.Imbalance(f.mass(), l.hold.Stock)
	}
	price = l.price / (1 + imbalanceCost*off)
	if price <= f.bestPrice*(1+priceRounding) {
		return price
	}
	if off == 0 {
		f.best, f.mended = append(f.best[:0], f.moves...), nil
		f.improve(price)
		return price
	}
	places := f.model.Mend(f.meter, f.placesOf(f.moves), l.hold.Stock)
	price = 0
	for _, at := range places {
		price += f.prices[at.Type]
	}
	if price > f.bestPrice*(1+priceRounding) {
		f.mended = places
		f.improve(price)
	}
	return price
}

func (f *Filler) improve(price float64) {
	f.bestPrice = price
	if f.improved != nil {
		f.improved()
	}
}

// mass returns that of the moves so far.
func (f *Filler) mass() (mass model.Mass) {
	for block, corner := range f.blocksOf(f.moves) {
		mass.Add(new(model.CuboidAt(corner, block.Size())), block.Boxes()*f.model.Types[block.Type].Weight)
	}
	f.meter.Spend(100 + 20*len(f.moves))
	return mass
}
