package knapsack_test

import (
	"testing"

	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/knapsack"
)

func TestSpentEffortStillGivesAChoice(t *testing.T) {
	for seed := range seeds.Rounds(300) {
		rng := work.Rand(seed, 0)
		q := knapsack.Query{Capacity: 100 + rng.Int64N(1000), MinWeight: 1}
		if seed%2 == 0 {
			q.MinWeight, q.MaxGroups = 0, 2
		}
		for range 5 + rng.IntN(60) {
			weight := 1 + rng.Int64N(100)
			q.Items = append(q.Items, knapsack.Item{Weight: weight, Value: float64(weight + rng.Int64N(20)), Count: 1 + rng.Int64N(4)})
		}
		var oracle knapsack.Oracle
		best := seeds.Must(oracle.Solve(t.Context(), q)).Choices[0].Value
		q.Threshold = best * float64(rng.IntN(10)) / 10
		q.Effort = 1 + rng.IntN(20)
		answer := seeds.Must(oracle.Solve(t.Context(), q))
		if len(answer.Choices) == 0 || answer.Choices[0].Value < 0.9*best || answer.Bound < best {
			t.Fatalf("seed %d, effort %d, threshold %v: got %+v, and the optimum is %v", seed, q.Effort, q.Threshold, answer, best)
		}
	}
}
