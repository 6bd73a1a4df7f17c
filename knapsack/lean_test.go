package knapsack_test

import (
	"math"
	"testing"

	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/knapsack"
)

// TestLeanEqualsBruteForce takes solutions both too long and short enough to be counted exactly, and ranges
// on either side of level.
func TestLeanEqualsBruteForce(t *testing.T) {
	for seed := range uint64(1500) {
		rng := work.Rand(seed, 0)
		scale := []int64{1, 1e6}[rng.IntN(2)]
		least := rng.Int64N(16) - 10
		q := knapsack.Query{
			Capacity: 1 + rng.Int64N(80*scale),
			Lean:     &knapsack.Range{Min: least, Max: least + rng.Int64N(8)},
		}
		if rng.IntN(4) == 0 {
			q.Lean.Min = math.MinInt64
		}
		var limits []int64
		for range 3 {
			item := knapsack.Item{
				Weight: 1 + rng.Int64N(5*scale),
				Value:  float64(rng.IntN(12) - 4),
				Count:  rng.Int64N(20),
				Lean:   rng.IntN(3) - 1,
			}
			q.Items = append(q.Items, item)
			limits = append(limits, item.Count)
		}
		want := q.Threshold
		each(limits, func(counts []int64) { want = max(want, worth(q, counts)) })
		var oracle knapsack.Oracle // a new one has yet to learn that it needs layers
		got, err := oracle.Solve(t.Context(), q)
		if err != nil || got.Bound != want || (want > q.Threshold && got.Choices[0].Value != want) {
			t.Fatalf("seed %d: %+v, lean %v\ngot %+v, %v; want %v", seed, q, *q.Lean, got, err, want)
		}
	}
}

// TestLeanAloneLimitsTheValue gives each item its lean as its value, so that no solution is worth more
// than the range allows. The table must see that, since the search cannot try all sets.
func TestLeanAloneLimitsTheValue(t *testing.T) {
	const capacity = 100_000
	for _, pieces := range []int64{6, 11, 16} {
		rng := work.Rand(1, 0)
		q := knapsack.Query{Capacity: capacity, Threshold: 1, Lean: &knapsack.Range{Min: -1, Max: 1}, Effort: 1 << 20}
		for i := range 300 {
			lean := 1 - i%2*2
			weight := capacity/pieces + rng.Int64N(capacity/pieces)
			q.Items = append(q.Items, knapsack.Item{Weight: weight, Value: float64(lean), Count: 1, Lean: lean})
		}
		var oracle knapsack.Oracle
		got, err := oracle.Solve(t.Context(), q)
		if err != nil || got.Bound != q.Threshold {
			t.Errorf("%d pieces: got a bound of %v, %v; want %v", pieces, got.Bound, err, q.Threshold)
		}
	}
}
