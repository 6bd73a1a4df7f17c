package cover

import (
	"math"
	"testing"

	"github.com/packing/packing/internal/conflict"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/knapsack"
)

// enemies is the knapsack.Rules of a graph, with a penalty for each third item.
type enemies struct {
	graph *conflict.Graph
	held  []int
}

func (e *enemies) Push(item int, copies int64) (penalty float64, ok bool) {
	for _, other := range e.held {
		if e.graph.Has(int32(item), int32(other)) {
			return 0, false
		}
	}
	if copies > 1 && e.graph.Has(int32(item), int32(item)) {
		return 0, false
	}
	e.held = append(e.held, item)
	return float64(item % 3 / 2), true
}

func (e *enemies) Pop(int, int64) { e.held = e.held[:len(e.held)-1] }

func (*enemies) Accept() bool { return true }

func TestCompatibleSearchAgreesWithTheOracle(t *testing.T) {
	const items = 14
	var oracle knapsack.Oracle
	for seed := range uint64(500) {
		rng := work.Rand(seed, 0)
		var edges [][2]int32
		for range 40 {
			edges = append(edges, [2]int32{rng.Int32N(items), rng.Int32N(items)})
		}
		s := compatibleSearch{apart: conflict.New(items, edges)}
		q := knapsack.Query{Capacity: 50, MinWeight: 48 * rng.Int64N(2), Threshold: float64(rng.IntN(90) - 10), Rules: &enemies{graph: s.apart}}
		for range items {
			q.Items = append(q.Items, knapsack.Item{Weight: 3 + rng.Int64N(30), Value: float64(rng.IntN(30) - 5), Count: rng.Int64N(4)})
		}
		want, err := oracle.Solve(t.Context(), q)
		got := s.solve(t.Context(), q, func(item int) []order.Run { return []order.Run{{Type: int32(item), Count: 1}} })
		best := q.Threshold
		for _, choice := range got.Choices {
			best = max(best, choice.Value)
		}
		if err != nil || got.Bound < want.Bound || best > want.Bound || (got.Bound < math.Inf(1) && best != want.Bound) {
			t.Fatalf("seed %d: got %v with a bound of %v, want %v: %v", seed, best, got.Bound, want.Bound, err)
		}
	}
}
