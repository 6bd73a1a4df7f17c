package valuecorrection

import (
	"math"

	"github.com/packing/packing/internal/order"
)

// The parameters of the prices, found by trial.
const (
	// An item's first price is its weight to the power of 1 + bulkiness, since large ones are the
	// harder to place.
	bulkiness = 0.04
	// step is the share of a bin's shortfall by which the prices of its items rise.
	step = 0.2
	// mostShortfall limits that shortfall, as the last bin may be nearly empty.
	mostShortfall = 0.08
	// memory is the share of a price's distance from the first that a pass keeps. Where the first
	// prices are values, which are what counts, it is valueMemory.
	memory, valueMemory = 0.97, 0.7
	// noise is the most by which a pass changes a price at random.
	noise = 0.005
)

func (s *searcher[P]) setFirstPrices() {
	for i, t := range s.Order.Types {
		s.first[i] = math.Pow(float64(t.Weight), 1+bulkiness)
		if s.Values != nil {
			s.first[i] = float64(s.Values[i]) * math.Pow(float64(t.Weight), bulkiness/2)
		}
	}
	copy(s.prices, s.first)
}

// correct changes the prices after a part was built into some bins. In a good packing all bins are
// about equally valuable for their capacity, as the duals of the pattern LP would make them. So the items
// of a cheap bin rise in price, and are placed sooner next time, and so do those that were not placed.
func (s *searcher[P]) correct(p part, bins []order.Bin[P]) {
	if len(bins) == 0 {
		return
	}
	var price, capacity float64
	for _, b := range bins[:max(1, len(bins)-1)] {
		price += float64(b.Repeat) * s.price(b)
		capacity += float64(b.Repeat) * s.capacity(b)
	}
	for _, kind := range p.kinds {
		s.shortfall[kind] = mostShortfall * float64(s.left[kind])
	}
	for _, b := range bins {
		shortfall := min(mostShortfall, math.Log(price/capacity*s.capacity(b)/s.price(b)))
		for _, piece := range b.Pieces {
			kind, copies := piece.Copies()
			s.shortfall[kind] += max(-mostShortfall, shortfall) * float64(b.Repeat*copies)
		}
	}
	for _, kind := range p.kinds {
		change := step*s.shortfall[kind]/float64(p.left[kind]) + noise*(2*s.rng.Float64()-1)
		kept := memory
		if s.Values != nil {
			kept = valueMemory
		}
		s.prices[kind] = s.first[kind] * math.Exp(kept*math.Log(s.prices[kind]/s.first[kind])+change)
	}
	s.meter.Spend(80 * len(p.kinds))
}
