package solver

import (
	"context"
	"iter"
	"math"
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/knapsack"
)

const (
	// maxClustered is the most types of which every two are priced together.
	maxClustered = 4000
	// maxLevels is how many thresholds of the extra cost the bound tries, the lowest first.
	maxLevels = 8
	// fillUnits, about 0.1 ms, is the work for finding the fullest bin of a cluster.
	fillUnits = 2
)

func (m Model[P]) hasClusters() bool {
	return rule.Has[rule.Costing](m.Rules) && len(m.Order.Stocks) == 1 && len(m.Order.Types) <= maxClustered
}

// costTree is a minimum spanning tree of the types, in which an edge is the extra cost of a bin with just
// those two. Cutting its edges from some cost δ up leaves clusters, and any two items of different clusters
// cost at least δ together. So does any bin that mixes clusters, since costs never fall.
type costTree struct {
	order *order.Order
	// sequence has the types as Prim's algorithm reaches them, which keeps each cluster in one stretch. It
	// is nil if the context ended first.
	sequence []int32
	edges    []int64 // by place in the sequence, the cost at which the type was reached
}

func newCostTree(ctx context.Context, o *order.Order, contract *rule.Contract) costTree {
	const pairCost = 150 // in the operations of a meter
	tree, meter := costTree{order: o}, work.NewMeter(ctx)
	kinds, nearest := make([]int32, len(o.Types)), make([]int64, len(o.Types))
	for i := range kinds {
		kinds[i], nearest[i] = int32(i), math.MaxInt64
	}
	nearest[0] = 0
	pair := []order.Run{{Count: 1}, {Count: 1}}
	for done := 1; done < len(kinds); done++ {
		next := done
		pair[0].Type = kinds[done-1]
		for i := done; i < len(kinds); i++ {
			if nearest[i] > 0 {
				pair[1].Type = kinds[i]
				nearest[i] = min(nearest[i], contract.Extra(pair, 0))
				meter.Spend(pairCost)
			}
			if meter.Stopped() {
				return tree
			}
			if nearest[i] < nearest[next] {
				next = i
			}
		}
		kinds[done], kinds[next] = kinds[next], kinds[done]
		nearest[done], nearest[next] = nearest[next], nearest[done]
	}
	tree.sequence, tree.edges = kinds, nearest
	for cluster := range tree.clusters(1) { // whose edges are all 0, so any order will do
		slices.Sort(cluster)
	}
	return tree
}

// clusters yields the stretches of the sequence that edges below a cost hold together.
func (t costTree) clusters(delta int64) iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		for start, end := 0, 1; start < len(t.sequence); end++ {
			if end < len(t.sequence) && t.edges[end] < delta {
				continue
			}
			if !yield(t.sequence[start:end]) {
				return
			}
			start = end
		}
	}
}

// bound returns the best bound on the cost among those of the thresholds.
func (t costTree) bound(ctx context.Context) (best int64) {
	levels := slices.Compact(slices.Sorted(slices.Values(t.edges)))
	for _, level := range levels[:min(len(levels), maxLevels)] {
		if level > 0 {
			best = max(best, t.boundAt(ctx, level))
		}
	}
	return best
}

// boundAt is the bound for clusters that cost δ to mix. With a capacity C and a stock that costs c, a unit
// of weight in a mixed bin costs at least (c + δ)/C. A cluster of weight W may have k bins to itself, which
// cost at least c each and hold at most F, the largest sum of its weights within C. So it costs at least
//
//	min over k of  k·c + max(0, W − k·F)·(c + δ)/C
//
// which is convex in k, and so least at 0 or on either side of W/F.
func (t costTree) boundAt(ctx context.Context, delta int64) int64 {
	const rounding = 1e-9 // covers that of the sum
	stock := t.order.Stocks[0]
	rate := float64(stock.Cost+delta) / float64(stock.Capacity)
	sum := 0.0
	for cluster := range t.clusters(delta) {
		weight, fullest := t.measure(ctx, cluster)
		least := math.Inf(1)
		for _, own := range [...]int64{0, weight / fullest, weight/fullest + 1} {
			least = min(least, float64(own)*float64(stock.Cost)+rate*float64(max(0, weight-own*fullest)))
		}
		sum += least
	}
	return int64(math.Ceil(sum * (1 - rounding)))
}

// measure returns the weight of a cluster, and at least the most of it that one bin holds.
func (t costTree) measure(ctx context.Context, cluster []int32) (weight, fullest int64) {
	var weights, counts []int64
	for _, kind := range cluster {
		own := t.order.Types[kind]
		weights = append(weights, own.Weight)
		counts = append(counts, own.Count)
		weight += own.Weight * own.Count
	}
	fullest = min(weight, t.order.Capacity())
	limited, cancel := work.WithLimit(ctx, fillUnits)
	defer cancel()
	if best, err := knapsack.Bounded(limited, weights, weights, counts, fullest); err == nil {
		fullest = min(fullest, best.Bound)
	}
	return weight, max(1, fullest)
}
