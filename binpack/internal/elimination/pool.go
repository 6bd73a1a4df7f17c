package elimination

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/binpack/internal/layout"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/work"
)

const (
	// maxOffered is how many waiting items are combined into offers, whose number is its square.
	maxOffered = 24
	// A waiting item's price rises by about the share of the bins that is spare, so that it
	// displaces no more than can be made up for, but within these limits.
	minStep, maxStep = 1e-5, 0.02
	// priceFloor is added to a price before it rises by a share, so that tiny items rise too.
	priceFloor = 0.1
	// heavyPremium is how much more the heaviest item costs per weight at first: small items are
	// the easier to place.
	heavyPremium = 0.1
	// The prices are scaled back to their first sum every so many rises, or every one in
	// typesPerRise of the number of types if that is more, which keeps that linear work rare.
	risesPerRescale, typesPerRise = 64, 8
)

// pool is a layout and some items that wait for a place in it. It exchanges a few items of a bin
// for a few that wait, whenever that raises the price of what is packed. An item's price starts
// near its weight and rises while it waits, so that awkward items get placed and easy ones come out.
type pool struct {
	model   *model.Model
	layout  *layout.Layout
	meter   work.Meter
	rng     *rand.Rand
	open    []int32 // the slots that may be used
	waiting []int32

	price []float64 // by type
	step  float64
	rises int

	offers []offer // by rising weight
	parts  []int32 // the positions in waiting that the offers refer to
	trial  [1]layout.Trial
}

// offer is a set of waiting items.
type offer struct {
	weight     int64
	price      float64
	highest    float64 // among the offers up to this one
	start, end int32   // in parts
}

func newPool(m *model.Model, rng *rand.Rand) *pool {
	p := &pool{model: m, rng: rng, price: make([]float64, len(m.Types))}
	for kind := range p.price {
		p.price[kind] = p.firstPrice(kind)
	}
	return p
}

func (p *pool) firstPrice(kind int) float64 {
	share := float64(p.model.Types[kind].Weight) / float64(p.model.Types[0].Weight)
	return share * (1 + heavyPremium*share)
}

// run searches for one round, and reports whether no item waits any more.
func (p *pool) run(ctx context.Context) (emptied bool) {
	ctx, cancel := work.WithLimit(ctx, roundUnits)
	defer cancel()
	p.meter = work.NewMeter(ctx)
	p.step = min(maxStep, max(p.spareShare(), 1/float64(p.model.Capacity()), minStep))
	for len(p.waiting) > 0 && !p.meter.Stopped() {
		p.makeOffers()
		exchanged := p.sweep()
		if !exchanged {
			p.raisePrices()
		}
	}
	return len(p.waiting) == 0
}

// spareShare returns the part of the open slots that would stay empty with all items packed.
func (p *pool) spareShare() float64 {
	var room, capacity float64
	for _, slot := range p.open {
		room += float64(p.layout.Slots[slot].Room())
		capacity += float64(p.layout.Slots[slot].Capacity)
	}
	for _, kind := range p.waiting {
		room -= float64(p.model.Weight(kind))
	}
	return room / capacity
}

func (p *pool) raisePrices() {
	for _, kind := range p.waiting {
		p.price[kind] += 2 * p.step * p.rng.Float64() * (p.price[kind] + priceFloor)
	}
	p.rises++
	if p.rises%risesPerRescale != 0 || p.rises*typesPerRise <= len(p.price) {
		return
	}
	p.rises = 0
	var now, first float64
	for kind, price := range p.price {
		now += price
		first += p.firstPrice(kind)
	}
	for kind := range p.price {
		p.price[kind] *= first / now
	}
}

// makeOffers lists some waiting items alone, in pairs and, where classes matter, by whole classes.
func (p *pool) makeOffers() {
	offered := min(len(p.waiting), maxOffered)
	for i := 0; i < offered && offered < len(p.waiting); i++ {
		j := i + p.rng.IntN(len(p.waiting)-i)
		p.waiting[i], p.waiting[j] = p.waiting[j], p.waiting[i]
	}
	p.offers, p.parts = p.offers[:0], p.parts[:0]
	var class []int32
	for i := range int32(offered) {
		p.addOffer(i)
		for j := range i {
			p.addOffer(j, i)
		}
		class = p.appendClass(class[:0], p.waiting[:offered], i)
		if len(class) > 2 {
			p.addOffer(class...)
		}
	}
	slices.SortFunc(p.offers, func(a, b offer) int { return cmp.Or(cmp.Compare(a.weight, b.weight), int(a.start-b.start)) })
	highest := 0.0
	for i := range p.offers {
		highest = max(highest, p.offers[i].price)
		p.offers[i].highest = highest
	}
	p.meter.Spend(100 + 60*len(p.offers))
}

// appendClass appends the positions of the items of the class of items[i], if classes matter and i
// is the first of them.
func (p *pool) appendClass(positions, items []int32, i int32) []int32 {
	classes := p.model.Classes
	if !classes.Used() {
		return positions
	}
	for j, kind := range items {
		if classes.Of(kind) != classes.Of(items[i]) {
			continue
		}
		if int32(j) < i {
			break
		}
		positions = append(positions, int32(j))
	}
	return positions
}

func (p *pool) addOffer(positions ...int32) {
	o := offer{start: int32(len(p.parts))}
	for _, i := range positions {
		o.weight += p.model.Weight(p.waiting[i])
		o.price += p.price[p.waiting[i]]
	}
	p.parts = append(p.parts, positions...)
	o.end = int32(len(p.parts))
	p.offers = append(p.offers, o)
}
