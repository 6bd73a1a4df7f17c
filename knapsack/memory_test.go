package knapsack

import (
	"testing"

	"github.com/packing/packing/internal/memory"
	"github.com/packing/packing/internal/work"
)

// TestWithoutMemory takes weights too large for the first table, and nearly equal ratios.
func TestWithoutMemory(t *testing.T) {
	starved := memory.WithBudget(t.Context(), 0)
	for seed := range uint64(10) {
		rng := work.Rand(seed, 0)
		q := Query{Capacity: 8e6}
		var weights, values []int64
		for range 22 {
			weight := 1e5 + rng.Int64N(1e6)
			weights, values = append(weights, weight), append(values, weight+rng.Int64N(3))
			q.Items = append(q.Items, Item{Weight: weight, Value: float64(values[len(values)-1]), Count: 1})
		}
		want, _ := ZeroOne(t.Context(), weights, values, q.Capacity)
		if got, err := ZeroOne(starved, weights, values, q.Capacity); err != nil || got.Value != want.Value || !got.Optimal {
			t.Fatalf("seed %d: got %+v, %v; want %d", seed, got, err, want.Value)
		}
		var o Oracle
		got, err := o.Solve(starved, q)
		if err != nil || got.Choices[0].Value != float64(want.Value) || o.budget > firstCells {
			t.Fatalf("seed %d: got %+v, %v with %d cells; want %d", seed, got, err, o.budget, want.Value)
		}
	}
}
