package vector

import (
	"context"
	"math"

	"github.com/packing/packing/internal/work"
)

// The prices, found by trial.
const (
	// raise is the factor by which the price of a resource rises where the search is stuck.
	raise = 1.3
	// After as many raises as there are bins, every price goes part of the way back, by this power.
	decay = 0.8
)

// run searches until no slot is overfull, which it reports, or ctx ends, or it is overtaken.
func (o *overflow) run(ctx context.Context, overtaken func() bool) (solved bool) {
	o.meter = work.NewMeter(ctx)
	for raises := 0; !o.meter.Spend(50+2*len(o.slots)) && !overtaken(); {
		o.overfull = o.overfull[:0]
		for i := range o.slots {
			if o.slots[i].penalty > 0 {
				o.overfull = append(o.overfull, i)
			}
		}
		if len(o.overfull) == 0 {
			return true
		}
		s := &o.slots[o.overfull[o.rng.IntN(len(o.overfull))]]
		m := o.bestMove(s)
		if m.delta < 0 {
			o.apply(s, m)
			continue
		}
		for r, e := range s.excess {
			if e > 0 {
				s.price[r] *= raise
			}
		}
		s.penalty = s.penaltyWith(s.excess)
		raises++
		if raises > len(o.slots) {
			o.relaxPrices()
			raises = 0
		}
	}
	return false
}

func (o *overflow) relaxPrices() {
	for i := range o.slots {
		s := &o.slots[i]
		for r, unit := range o.unit {
			s.price[r] = unit * math.Pow(s.price[r]/unit, decay)
		}
		s.penalty = s.penaltyWith(s.excess)
	}
	o.meter.Spend(30 * len(o.slots) * len(o.unit))
}

// move sends the item at a position of an overfull slot to another slot, and brings back the item at a
// position there, unless that is -1.
type move struct {
	out, back int
	to        *slot
	delta     float64 // in the sum of the penalties
}

// tolerance is the share of a penalty by which a move must lower it, so that rounding cannot cycle.
const tolerance = 1e-9

// bestMove returns the move that lowers the penalties most, for the first item that has any.
func (o *overflow) bestMove(from *slot) move {
	best := move{delta: -tolerance * from.penalty}
	start := o.rng.IntN(len(from.items))
	for k := 0; k < len(from.items) && best.to == nil; k++ {
		out := (start + k) % len(from.items)
		o.without = append(o.without[:0], from.excess...)
		for r, size := range o.size(from.items[out]) {
			o.without[r] -= size
		}
		relief := from.penalty - from.penaltyWith(o.without)
		for i := 0; i < len(o.slots) && relief > 0; i++ {
			if to := &o.slots[i]; to != from {
				o.tryExchanges(from, out, to, &best)
			}
		}
	}
	if best.to == nil {
		return move{}
	}
	return best
}

// tryExchanges looks at the moves of one item to one slot. The field without has the excess that the item
// leaves behind.
func (o *overflow) tryExchanges(from *slot, out int, to *slot, best *move) {
	kind := from.items[out]
	sizes, without := o.size(kind), o.without
	excess, fromPrice, toPrice := to.excess[:len(sizes)], from.price[:len(sizes)], to.price[:len(sizes)]
	before := from.penalty + to.penalty
	after := 0.0
	for r, size := range sizes {
		after += fromPrice[r]*positive(without[r]) + toPrice[r]*positive(excess[r]+size)
	}
	if after-before < best.delta && o.obeys(from, out, -1) && o.obeys(to, -1, kind) {
		*best = move{out, -1, to, after - before}
	}
	for back, other := range to.items {
		after, limit := 0.0, before+best.delta
		others := o.size(other)[:len(sizes)]
		for r := 0; r < len(sizes) && after < limit; r++ {
			after += fromPrice[r]*positive(without[r]+others[r]) + toPrice[r]*positive(excess[r]+sizes[r]-others[r])
		}
		if after < limit && o.obeys(from, out, other) && o.obeys(to, back, kind) {
			*best = move{out, back, to, after - before}
		}
	}
	o.meter.Spend((1 + len(to.items)) * (8 + len(sizes)))
}

// positive returns max(0, x) without a branch.
func positive(x float64) float64 { return 0.5 * (x + math.Abs(x)) }

func (o *overflow) apply(from *slot, m move) {
	kind := from.items[m.out]
	o.change(from, kind, -1)
	o.change(m.to, kind, 1)
	if m.back < 0 {
		last := len(from.items) - 1
		from.items[m.out] = from.items[last]
		from.items, m.to.items = from.items[:last], append(m.to.items, kind)
		return
	}
	other := m.to.items[m.back]
	o.change(from, other, 1)
	o.change(m.to, other, -1)
	from.items[m.out], m.to.items[m.back] = other, kind
}
