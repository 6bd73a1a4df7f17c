package setups

import (
	"math/bits"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

// This file fills slots whose runs are known. It takes the types from the heaviest, and writes each demand as a sum of
// runs. It adds no copy once a demand is met, so no pattern holds more of a type than is ordered.

// row is the state of the search at one demand.
type row struct {
	copies [maxSlots]int64 // in each slot
	// reach is, by slot, the most copies that it and the later ones could take in all their bins.
	reach [maxSlots + 1]int64
	// needed is the least weight of this demand and the later ones, with the surplus that the runs force on them.
	needed int64
}

// twins has bit j set while slot j is the same as the one before. It then gets no more of a type than that.
type twins uint16

// fill reports whether the slots can be filled, and then sets the answer.
func (c *composer[P]) fill(so tally) (found bool) {
	needed := int64(0)
	for t, d := range slices.Backward(c.demands) {
		copies := d.least
		if copies < 64 {
			copies = min(64, copies+int64(bits.TrailingZeros64(so.sums>>copies)))
		}
		needed = arith.Add(needed, arith.Mul(copies, d.weight))
		if copies > d.most || needed > so.capacity {
			c.meter.Spend(5 * (len(c.demands) - t))
			return false
		}
		c.rows[t].needed = needed
	}
	var same twins
	for j := range c.patterns {
		s := &c.slots[j]
		s.room, s.items = c.problem.Order.Stocks[s.stock].Capacity, 0
		if s.contents != nil {
			s.contents.Open(s.stock)
		}
		if j > 0 && s.run == c.slots[j-1].run && s.stock == c.slots[j-1].stock {
			same |= 1 << j
		}
	}
	c.meter.Spend(5*len(c.demands) + 10*c.patterns)
	return c.place(0, same)
}

// place fills in the demands from t on.
func (c *composer[P]) place(t int, same twins) (found bool) {
	if t == len(c.demands) {
		return c.finish()
	}
	d, r, lightest := &c.demands[t], &c.rows[t], c.demands[len(c.demands)-1].weight
	usable := int64(0)
	r.reach[c.patterns] = 0
	for j := c.patterns - 1; j >= 0; j-- {
		s := &c.slots[j]
		r.copies[j], r.reach[j] = 0, r.reach[j+1]
		if s.room < lightest || s.items == c.limit {
			continue
		}
		usable += s.run * s.room
		if s.room >= d.weight {
			r.reach[j] += s.run * min(s.room/d.weight, c.limit-s.items)
		}
	}
	if c.step(10+6*c.patterns) || usable < r.needed || r.reach[0] < d.least {
		return false
	}
	return c.spread(t, 0, 0, same)
}

// spread shares out demand t from slot j on, of which the earlier slots hold so many copies in all their bins.
func (c *composer[P]) spread(t, j int, held int64, same twins) (found bool) {
	d, r := &c.demands[t], &c.rows[t]
	lacking := d.least - held
	if lacking <= 0 {
		for k := 1; k <= min(j, c.patterns-1); k++ {
			if r.copies[k] != r.copies[k-1] {
				same &^= 1 << k
			}
		}
		return c.place(t+1, same)
	}
	for r.reach[j] == r.reach[j+1] { // which takes none; some later slot does
		j++
	}
	s := &c.slots[j]
	fewest, most := arith.CeilDiv(lacking-r.reach[j+1], s.run), arith.CeilDiv(lacking, s.run)
	if most*s.run > d.most-held {
		most--
	}
	if most*s.run > r.reach[j]-r.reach[j+1] {
		most = (r.reach[j] - r.reach[j+1]) / s.run
	}
	if same>>j&1 == 1 {
		most = min(most, r.copies[j-1])
	}
	if s.contents != nil && most > 0 {
		most = s.contents.Admits(d.kind, most)
		c.meter.Spend(30)
	}
	copies, next := most, int64(-1)
	if c.rng != nil && most > fewest && c.rng.Uint32()&1 == 0 {
		copies, next = fewest, 1
	}
	for ; fewest <= copies && copies <= most && !found && !c.step(20); copies += next {
		found = c.spreadWith(t, j, copies, held, same)
	}
	return found
}

func (c *composer[P]) spreadWith(t, j int, copies, held int64, same twins) (found bool) {
	if copies == 0 {
		return c.spread(t, j+1, held, same)
	}
	d, s := &c.demands[t], &c.slots[j]
	c.rows[t].copies[j] = copies
	s.room, s.items = s.room-copies*d.weight, s.items+copies
	if s.contents != nil {
		s.contents.Put(d.kind, copies)
	}
	if c.problem.Flat != nil || c.mayFit(j, t+1) {
		found = c.spread(t, j+1, held+copies*s.run, same)
	}
	if s.contents != nil {
		s.contents.Pop()
	}
	s.room, s.items = s.room+copies*d.weight, s.items-copies
	c.rows[t].copies[j] = 0
	return found
}

// runsIn returns what a slot holds of the first demands.
func (c *composer[P]) runsIn(j, demands int) (runs []order.Run) {
	for t := range demands {
		if copies := c.rows[t].copies[j]; copies > 0 {
			runs = append(runs, order.Run{Type: c.demands[t].kind, Count: copies})
		}
	}
	return runs
}

// mayFit reports whether what a slot holds of the first demands has a layout.
func (c *composer[P]) mayFit(j, demands int) bool {
	verdict, _ := c.oracle.arrange(c.runsIn(j, demands), c.slots[j].stock)
	c.doubted = c.doubted || verdict == rule.Unknown
	return verdict == rule.Yes
}

// finish makes the full slots the answer, if the contract accepts them within the cost.
func (c *composer[P]) finish() (found bool) {
	cost, contract := c.cost, c.oracle.contract
	c.answer = c.answer[:0]
	for j, s := range c.slots[:c.patterns] {
		runs := c.runsIn(j, len(c.demands))
		if len(runs) == 0 {
			continue
		}
		cost = arith.Add(cost, arith.Mul(s.run, contract.Extra(runs, s.stock)))
		if c.step(150) || cost > c.mostCost || !contract.Accepts(runs, s.stock) {
			return false
		}
		verdict, pieces := c.oracle.arrange(runs, s.stock)
		if verdict != rule.Yes {
			c.doubted = true
			return false
		}
		c.answer = append(c.answer, order.Bin[P]{Pieces: pieces, Repeat: s.run, Stock: s.stock})
	}
	return true
}
