package knapsack_test

import (
	"math"
	"slices"
	"testing"

	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/knapsack"
)

// enemies forbids the pairs that a symmetric matrix marks.
type enemies struct {
	apart [][]bool
	held  []int
}

func (e *enemies) Push(item int, _ int64) (float64, bool) {
	if slices.ContainsFunc(e.held, func(other int) bool { return e.apart[item][other] }) {
		return 0, false
	}
	e.held = append(e.held, item)
	return 0, true
}

func (e *enemies) Pop(int, int64) { e.held = e.held[:len(e.held)-1] }
func (e *enemies) Accept() bool   { return true }

// worth is that of some counts under a query without its rules, or -Inf if they hold a marked pair.
func (e *enemies) worth(q knapsack.Query, counts []int64) float64 {
	for i := range counts {
		for j := range i {
			if counts[i] > 0 && counts[j] > 0 && e.apart[i][j] {
				return math.Inf(-1)
			}
		}
	}
	q.Rules = nil
	return worth(q, counts)
}

func TestATableThatKnowsOfPairsEqualsBruteForce(t *testing.T) {
	var oracle knapsack.Oracle
	for seed := range uint64(2000) {
		rng := work.Rand(seed, 0)
		scale := []int64{1, 30, 1e9}[rng.IntN(3)]
		n, rules := 3+rng.IntN(4), &enemies{}
		q := knapsack.Query{Capacity: rng.Int64N(30 * scale), Rules: rules, Apart: func(i, j int) bool { return rules.apart[i][j] }}
		q.MinWeight = rng.Int64N(2) * (q.Capacity - rng.Int64N(3*scale))
		var limits []int64
		for i := range n {
			limits = append(limits, rng.Int64N(4))
			q.Items = append(q.Items, knapsack.Item{Weight: 1 + rng.Int64N(12*scale), Value: float64(rng.IntN(12) - 2), Count: limits[i], Rank: rng.IntN(n)})
			rules.apart = append(rules.apart, make([]bool, n))
			for j := range i {
				rules.apart[i][j] = rng.IntN(2) == 0
				rules.apart[j][i] = rules.apart[i][j]
			}
		}
		want := 0.0
		each(limits, func(counts []int64) { want = max(want, rules.worth(q, counts)) })
		got, err := oracle.Solve(t.Context(), q)
		if err != nil || got.Bound != want || (want > 0 && got.Choices[0].Value != want) {
			t.Fatalf("seed %d: %+v\ngot %+v, %v; want %v", seed, q, got, err, want)
		}
	}
}
