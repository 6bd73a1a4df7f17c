package setups

import (
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// This file chooses the runs and the stocks of a few patterns. contents.go then fills them.

const (
	// maxSlots is the most patterns of a question.
	maxSlots = 12
	// Of more than maxRuns lengths for a run, only the likely ones are tried, unless the answer must be exact.
	maxRuns = 48
	// maxRoom keeps the capacity of all the slots from overflowing.
	maxRoom = 1 << 58
)

// demand is the copies of a type that some patterns must hold together, and the most that they may.
type demand struct {
	kind                int32
	weight, least, most int64
}

// question asks for so many patterns that hold some demands.
type question struct {
	demands  []demand // by falling weight
	patterns int
	// The material is from leastCost to mostCost, in at most mostBins bins.
	leastCost, mostCost, mostBins int64
	stocks                        []int
	supply                        []int64 // by stock
	likely                        []int64 // lengths of runs, rising; nil tries all
}

// slot is a pattern whose contents are being chosen.
type slot struct {
	run, room, items int64
	stock            int
	contents         *rule.Bin // or nil, if only the capacity and the item limit matter
}

// composer answers questions.
type composer[P order.Piece[P]] struct {
	question
	problem *Problem[P]
	meter   *work.Meter
	rng     *rand.Rand // nil goes in order
	oracle  *oracle[P]
	limit   int64 // of the items in a bin
	steps   int   // that are left
	doubted bool  // some answer was passed over

	weight, longest     int64 // of the demands, and of any useful run
	cheapest, dearest   int64 // of the stocks
	largest, shortestIn int64 // their greatest capacity, and the most that the shortest run may be
	slots               [maxSlots]slot
	rows                []row
	cost                int64 // of the slots' stock
	answer              []order.Bin[P]
}

func newComposer[P order.Piece[P]](p *Problem[P], meter *work.Meter, rng *rand.Rand) *composer[P] {
	c := &composer[P]{problem: p, meter: meter, rng: rng, oracle: newOracle(p, meter), limit: p.itemLimit()}
	if others := rule.Without[rule.ItemLimit](p.Rules); rule.Has[rule.Hereditary](others) {
		for j := range c.slots {
			c.slots[j].contents = rule.NewBin(p.Order, others)
		}
	}
	return c
}

// compose answers a question in so many steps. The patterns may be fewer than it asks for.
func (c *composer[P]) compose(q question, steps int) (rule.Verdict, []order.Bin[P]) {
	c.question, c.steps, c.doubted = q, steps, false
	c.weight, c.longest, c.shortestIn = 0, 0, arith.Huge
	for _, d := range q.demands {
		c.weight += d.weight * d.least
		c.longest, c.shortestIn = max(c.longest, d.least), min(c.shortestIn, d.most)
	}
	c.cheapest, c.dearest, c.largest = arith.Huge, 0, 0
	for _, k := range q.stocks {
		s := c.problem.Order.Stocks[k]
		c.cheapest, c.dearest, c.largest = min(c.cheapest, s.Cost), max(c.dearest, s.Cost), max(c.largest, s.Capacity)
	}
	c.rows = slices.Grow(c.rows[:0], len(q.demands)+1)[:len(q.demands)+1]
	switch found := c.choose(0, tally{sums: 1}); {
	case found:
		return rule.Yes, c.answer
	case c.doubted || c.exhausted():
		return rule.Unknown, nil
	}
	return rule.No, nil
}

func (c *composer[P]) exhausted() bool { return c.steps <= 0 || c.meter.Stopped() }

// step counts one, and reports whether the search must give up.
func (c *composer[P]) step(ops int) bool {
	c.steps--
	return c.meter.Spend(ops) || c.steps <= 0
}

// tally is what the slots so far add up to.
type tally struct {
	cost, capacity, bins int64
	// sums has bit n set if n is a sum of their runs, each taken any number of times.
	sums uint64
}

// choose gives the slots from j on their stocks and their runs, which never rise, and then fills them.
func (c *composer[P]) choose(j int, so tally) (found bool) {
	if j == c.patterns {
		c.cost = so.cost
		return c.fill(so)
	}
	for _, stock := range c.stocks {
		low, high := c.runsOf(j, stock, so)
		n, likely := high-low+1, []int64(nil)
		if n > maxRuns && c.likely != nil {
			from, _ := slices.BinarySearch(c.likely, low+1)
			to, _ := slices.BinarySearch(c.likely, high)
			likely = append([]int64{low, high}, c.likely[from:to]...)
			n, c.doubted = int64(len(likely)), true
		}
		first := int64(0)
		if c.rng != nil && n > 1 {
			first = c.rng.Int64N(n)
		}
		for i := range n {
			run := low + (first+i)%n
			if likely != nil {
				run = likely[run-low]
			}
			if c.step(15) {
				return false
			}
			if found = c.chooseWith(j, stock, run, so); found {
				return true
			}
		}
	}
	c.step(60)
	return false
}

// runsOf returns the range of a slot's run for which the later slots, with no longer runs, can make up the rest.
func (c *composer[P]) runsOf(j, stock int, so tally) (low, high int64) {
	s, later := c.problem.Order.Stocks[stock], int64(c.patterns-j-1)
	money := c.mostCost - so.cost - later*c.cheapest
	if money < 0 {
		return 1, 0
	}
	low = max(1, arith.CeilDiv(c.weight-so.capacity, s.Capacity+later*c.largest))
	high = min(c.longest, c.supply[stock], c.mostBins-so.bins-later)
	if s.Cost > 0 {
		high = min(high, money/s.Cost)
	}
	if dearest := s.Cost + later*c.dearest; dearest > 0 {
		low = max(low, arith.CeilDiv(c.leastCost-so.cost, dearest))
	}
	if j > 0 {
		before := &c.slots[j-1]
		high = min(high, before.run)
		if stock < before.stock { // equal runs come in the order of their stocks
			high = min(high, before.run-1)
		}
	}
	if later == 0 {
		high = min(high, c.shortestIn)
	}
	return low, high
}

func (c *composer[P]) chooseWith(j, stock int, run int64, so tally) (found bool) {
	s := c.problem.Order.Stocks[stock]
	room := arith.Mul(run, s.Capacity)
	if room > maxRoom {
		c.doubted = true
		return false
	}
	so.cost, so.capacity, so.bins = so.cost+run*s.Cost, so.capacity+room, so.bins+run
	for shift := run; shift < 64; shift *= 2 {
		so.sums |= so.sums << shift
	}
	c.slots[j].run, c.slots[j].stock = run, stock
	c.supply[stock] -= run
	found = c.choose(j+1, so)
	c.supply[stock] += run
	return found
}
