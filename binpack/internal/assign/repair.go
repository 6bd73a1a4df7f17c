package assign

import (
	"math"

	"github.com/packing/packing/binpack/internal/model"
)

const (
	// Where no move helps a slot, the price of each of its faults rises by the factor raise, up to about
	// highestPrice times the first.
	raise, highestPrice = 1.5, 1e15
	// After as many rises as there are slots, every price goes part of the way back, by this power.
	decay = 0.8
	// One step tries at most mostTried units of a slot, each with at most mostPartners others and slots.
	mostTried, mostPartners = 24, 4096
	// tolerance is the share of a penalty by which a move must lower it, so that rounding cannot cycle.
	tolerance = 1e-9
)

// allowance is the most cost and moves to which a repair may go.
type allowance struct{ cost, moves int64 }

// anything allows all.
var anything = allowance{math.MaxInt64, math.MaxInt64}

// swap sends a unit of a faulty slot to another slot, and brings one back. Either may be none.
type swap struct {
	out, back, to int32
	delta         float64
}

// repair moves units until no slot is faulty, which it reports, or it has taken so many steps.
func (s *state) repair(most allowance, steps int) (repaired bool) {
	for rises := 0; len(s.faulty) > 0 && steps > 0 && !s.meter.Spend(50); steps-- {
		from := s.faulty[s.rng.IntN(len(s.faulty))]
		best := s.bestSwap(from, most)
		if best.to == none {
			s.raisePrices(from)
			rises++
		}
		if best.out != none {
			s.move(best.out, best.to)
		}
		if best.back != none {
			s.move(best.back, from)
		}
		if rises > len(s.slots) {
			s.relaxPrices(decay)
			rises = 0
		}
	}
	return len(s.faulty) == 0
}

func (s *state) raisePrices(at int32) {
	b := &s.slots[at]
	for r, excess := range b.excess {
		if excess > 0 {
			b.prices[r] = min(raise*b.prices[r], highestPrice*s.firstPrices[r])
		}
	}
	if b.broken {
		b.brokenPrice = min(raise*b.brokenPrice, highestPrice)
	}
	if !b.raised {
		b.raised, s.raised = true, append(s.raised, at)
	}
	s.weigh(at)
}

// relaxPrices takes each rise to a power below 1. A power of 0 forgets them.
func (s *state) relaxPrices(power float64) {
	for _, at := range s.raised {
		b := &s.slots[at]
		for r, first := range s.firstPrices {
			b.prices[r] = first * math.Pow(b.prices[r]/first, power)
		}
		b.brokenPrice, b.raised = math.Pow(b.brokenPrice, power), power > 0
		s.weigh(at)
	}
	s.meter.Spend(60 * len(s.raised) * len(s.firstPrices))
	if power == 0 {
		s.raised = s.raised[:0]
	}
}

// scan is the search for one unit's best swap.
type scan struct {
	swap
	most allowance
	from int32
	unit int32
	// sizes are the unit's, and without is the excess that it leaves behind, at least.
	sizes, without []float64
}

// bestSwap returns the swap that does the most good, for the first unit of a slot that has any.
func (s *state) bestSwap(from int32, most allowance) swap {
	b := &s.slots[from]
	c := scan{swap: swap{none, none, none, -tolerance * b.penalty}, most: most, from: from}
	start := s.rng.IntN(len(b.units))
	for k := 0; k < min(len(b.units), mostTried) && c.to == none; k++ {
		c.unit = b.units[(start+k)%len(b.units)]
		own := &s.movers[c.unit]
		c.sizes, s.without = s.size(c.unit), append(s.without[:0], b.excess...)
		c.without = s.without
		c.without[0] -= own.classSize
		relief := b.penalty
		for r, size := range c.sizes {
			c.without[r] -= size
			relief -= b.prices[r] * positive(c.without[r])
		}
		if !own.fixed && relief > 0 && (relief > own.leave || len(b.units) == 1) {
			s.scanSlots(&c)
		}
	}
	if c.to == none && b.broken {
		s.scanFillers(&c)
	}
	return c.swap
}

// scanSlots looks at a unit's home, and at the other slots from a random one on.
func (s *state) scanSlots(c *scan) {
	for _, to := range [...]int32{s.movers[c.unit].home, s.outside} {
		if to != none && to != c.from && s.usable(to) {
			s.scanSlot(c, to)
		}
	}
	to, looked := int32(s.rng.IntN(len(s.slots))), 0
	for k := 0; k < len(s.slots) && looked < mostPartners; k++ {
		if to != c.from && to != s.outside && s.usable(to) {
			looked += s.scanSlot(c, to)
		}
		looked++
		to++
		if int(to) == len(s.slots) {
			to = 0
		}
	}
	s.meter.Spend(looked * (4 + 2*len(c.sizes)))
}

// scanSlot estimates the swaps with one slot, never too high, and tries those that may be the best. It returns
// how many partners it has looked at.
func (s *state) scanSlot(c *scan, at int32) (looked int) {
	from, to, own := &s.slots[c.from], &s.slots[at], &s.movers[c.unit]
	sizes, n := c.sizes, len(c.sizes)
	without, excess, fromPrices, toPrices := c.without[:n], to.excess[:n], from.prices[:n], to.prices[:n]
	base := own.leave - from.penalty - to.penalty - s.ofCost(from.extra+to.extra)
	switch at {
	case own.home:
		base -= own.worth
	case s.outside:
		base -= s.ofMoves(s.staying(c.unit, at))
	}
	delta := base
	for r, size := range sizes {
		delta += fromPrices[r]*positive(without[r]) + toPrices[r]*positive(excess[r]+size)
	}
	if len(to.units) == 0 {
		delta += s.ofCost(s.stockCost(to))
	}
	if delta < c.delta || len(from.units) == 1 {
		s.try(c, c.unit, none, at)
	}
	partners := to.units
	if base+s.leastLeave >= c.delta && at != s.outside {
		partners = partners[:to.loose]
	}
	if len(partners) > mostPartners {
		partners = partners[s.rng.IntN(len(partners)-mostPartners):][:mostPartners]
	}
	for _, back := range partners {
		other, others := &s.movers[back], s.sizes[int(back)*n:][:n]
		delta := base + other.leave
		if other.home == c.from {
			delta -= other.worth
		}
		delta += fromPrices[0]*positive(without[0]+others[0]) + toPrices[0]*positive(excess[0]+sizes[0]-others[0]-other.classSize)
		for r := 1; r < n && delta < c.delta; r++ {
			delta += fromPrices[r]*positive(without[r]+others[r]) + toPrices[r]*positive(excess[r]+sizes[r]-others[r])
		}
		if delta < c.delta && !other.fixed {
			s.try(c, c.unit, back, at)
		}
	}
	return len(partners)
}

// scanFillers tries to mend a broken slot by bringing in one more unit.
func (s *state) scanFillers(c *scan) {
	const mostFillers = 256
	start := s.rng.IntN(len(s.units))
	for k := range min(len(s.units), mostFillers) {
		back := int32((start + k) % len(s.units))
		if at := s.units[back].slot; at != c.from && at != none && !s.movers[back].fixed {
			s.try(c, none, back, at)
		}
	}
}

// try works out a swap exactly, from what is cheap to ask to what is not, and keeps it if it is the best.
func (s *state) try(c *scan, out, back, at int32) {
	from, to := &s.slots[c.from], &s.slots[at]
	var change model.Tally
	if out != none {
		change = s.staying(out, c.from).Minus(s.staying(out, at))
	}
	if back != none {
		change = change.Plus(s.staying(back, at)).Minus(s.staying(back, c.from))
	}
	change.Cost += s.stockChange(from, out, back) + s.stockChange(to, back, out) - from.extra - to.extra
	s.meter.Spend(30)
	if s.cost+change.Cost > c.most.cost || (change.Moves > 0 && s.moved.Moves+change.Moves > c.most.moves) {
		return
	}
	delta := s.ofMoves(change) - from.penalty - to.penalty + s.overflowAfter(from, out, back) + s.overflowAfter(to, back, out)
	if delta >= c.delta || !s.admits(at, back, out) || !s.admits(c.from, out, back) {
		return
	}
	if s.finishes {
		fromPenalty, fromExtra := s.finishAfter(c.from, out, back)
		toPenalty, toExtra := s.finishAfter(at, back, out)
		delta += fromPenalty + toPenalty + s.ofCost(fromExtra+toExtra)
		change.Cost += fromExtra + toExtra
	}
	if delta < c.delta && s.cost+change.Cost <= c.most.cost {
		c.swap = swap{out, back, at, delta}
	}
}

// emptied reports whether a slot is empty without one unit and with another.
func (b *slot) emptied(out, in int32) bool { return in == none && out != none && len(b.units) == 1 }

// stockChange returns by how much that changes the cost of the stock.
func (s *state) stockChange(b *slot, out, in int32) int64 {
	switch {
	case b.emptied(out, in):
		return -s.stockCost(b)
	case len(b.units) == 0:
		return s.stockCost(b)
	}
	return 0
}

func (s *state) overflowAfter(b *slot, out, in int32) float64 {
	if b.emptied(out, in) {
		return 0
	}
	return b.priceOf(s.loadsOf(b, out, in), false)
}

func (s *state) finishAfter(at, out, in int32) (penalty float64, extra int64) {
	if at == s.outside {
		return 0, 0
	}
	b := &s.slots[at]
	broken, extra := s.finish(s.runsOf(b, out, in), b.stock)
	if broken {
		penalty = b.brokenPrice
	}
	return penalty, extra
}

// positive returns max(0, x) without a branch.
func positive(x float64) float64 { return 0.5 * (x + math.Abs(x)) }
