package knapsack

import (
	"testing"

	"github.com/packing/packing/internal/work"
)

func TestLargeTableHasLeanLayersOnlyIfTheyAreNeeded(t *testing.T) {
	const capacity = 1_000_000
	rng := work.Rand(1, 0)
	q := Query{Capacity: capacity}
	for i := range 100 {
		lean := 1 - i%2*2
		weight := capacity/10 + rng.Int64N(capacity/10)
		q.Items = append(q.Items, Item{Weight: weight, Value: float64(lean) + rng.Float64()/100, Count: 1, Lean: lean})
	}
	for most, want := range map[int64]layering{1: byLean, 10: single} {
		var o Oracle
		q.Lean = &Range{Min: -most, Max: most}
		if _, err := o.Solve(t.Context(), q); err != nil || o.layering != want {
			t.Errorf("a lean of up to %d: got layering %d, %v; want %d", most, o.layering, err, want)
		}
	}
}
