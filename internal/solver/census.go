package solver

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

const (
	// maxCounted is the most sets of items within a bin's capacity that are priced one by one: a few seconds.
	maxCounted = 12_000_000
	// maxSplit is the most clusters whose partitions are all tried, which takes 3ⁿ steps.
	maxSplit = 15
)

// census is what pricing every set of items that fits the one stock, by weight, has shown. Nothing less
// tells that much about a function of the caller's, so it is for small orders.
type census struct {
	order *order.Order
	// step divides every extra cost.
	step int64
	// slope is the least extra cost of a bin for each cluster in it after the first, of those that cost
	// nothing to mix. Their weights follow.
	slope   int64
	weights []int64
}

// eachSet calls visit with every set of items that weighs at most a room, until that returns false.
func eachSet(o *order.Order, runs []order.Run, from int, room int64, visit func([]order.Run) bool) bool {
	for kind := max(from, o.FirstFitting(room)); kind < len(o.Types); kind++ {
		t := o.Types[kind]
		for copies := int64(1); copies <= t.Count && copies*t.Weight <= room; copies++ {
			set := append(runs, order.Run{Type: int32(kind), Count: copies}) //nolint:gocritic // the sets of one depth share their place
			if !visit(set) || !eachSet(o, set, kind+1, room-copies*t.Weight, visit) {
				return false
			}
		}
	}
	return true
}

// takeCensus reports false if the sets are too many, or ctx ends.
func takeCensus(ctx context.Context, tree costTree, contract *rule.Contract) (c census, complete bool) {
	const countCost, priceCost = 15, 200 // in the operations of a meter
	if tree.sequence == nil {
		return c, false
	}
	o, meter := tree.order, work.NewMeter(ctx)
	buffer, sets := make([]order.Run, 0, len(o.Types)), 0
	few := eachSet(o, buffer, 0, o.Capacity(), func([]order.Run) bool {
		sets++
		return sets <= maxCounted && !meter.Spend(countCost)
	})
	if !few {
		return c, false
	}
	c = census{order: o, slope: math.MaxInt64}
	clusterOf := make([]int, len(o.Types))
	for cluster := range tree.clusters(1) {
		weight := int64(0)
		for _, kind := range cluster {
			clusterOf[kind] = len(c.weights)
			weight += o.Types[kind].Weight * o.Types[kind].Count
		}
		c.weights = append(c.weights, weight)
	}
	var held []int
	complete = eachSet(o, buffer, 0, o.Capacity(), func(set []order.Run) bool {
		held = held[:0]
		for _, r := range set {
			if !slices.Contains(held, clusterOf[r.Type]) {
				held = append(held, clusterOf[r.Type])
			}
		}
		extra := contract.Extra(set, 0)
		c.step = arith.GCD(c.step, extra)
		if len(held) > 1 {
			c.slope = min(c.slope, extra/int64(len(held)-1))
		}
		return !meter.Spend(priceCost)
	})
	return c, complete
}

// roundUp returns the least cost from a bound on that a solution can have: that of enough bins, and a
// multiple of the step.
func (c census) roundUp(bound int64) int64 {
	const mostTried = 64 // numbers of bins
	_, weight := c.order.Totals()
	fewest, cost, least := arith.CeilDiv(weight, c.order.Capacity()), c.order.Stocks[0].Cost, int64(math.MaxInt64)
	for bins := fewest; bins < fewest+mostTried; bins++ {
		rest := bound - bins*cost
		if rest <= 0 {
			return min(least, bins*cost)
		}
		if c.step > 0 {
			least = min(least, bins*cost+arith.CeilDiv(rest, c.step)*c.step)
		}
	}
	return bound
}

// bound sees a packing as a graph in which each bin joins its clusters. A component of n clusters needs
// bins for their weight, and at least n − 1 joins, each of which costs the slope. So no packing costs less
// than the best partition of the clusters into such components.
func (c census) bound(ctx context.Context) int64 {
	if len(c.weights) > maxSplit || c.slope == math.MaxInt64 {
		return 0
	}
	stock, meter := c.order.Stocks[0], work.NewMeter(ctx)
	weight, alone := make([]int64, 1<<len(c.weights)), make([]int64, 1<<len(c.weights))
	least := make([]int64, len(alone)) // by set of clusters
	for set := 1; set < len(least); set++ {
		first := set & -set
		weight[set] = weight[set^first] + c.weights[bits.TrailingZeros(uint(set))]
		alone[set] = stock.Cost*arith.CeilDiv(weight[set], stock.Capacity) + c.slope*int64(bits.OnesCount(uint(set))-1)
		least[set] = alone[set]
		for others := set ^ first; others > 0; others = (others - 1) & (set ^ first) {
			least[set] = min(least[set], alone[set^others]+least[others])
		}
		if meter.Spend(1 << bits.OnesCount(uint(set))) {
			return 0
		}
	}
	return least[len(least)-1]
}
