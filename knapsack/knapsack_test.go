package knapsack_test

import (
	"context"
	"errors"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/knapsack"
)

// each calls visit with every vector of counts up to the limits.
func each(limits []int64, visit func(counts []int64)) {
	counts := make([]int64, len(limits))
	for i := 0; i < len(limits); {
		visit(counts)
		for i = 0; i < len(limits) && counts[i] == limits[i]; i++ {
			counts[i] = 0
		}
		if i < len(limits) {
			counts[i]++
		}
	}
}

func dot(a, b []int64) (sum int64) {
	for i := range a {
		sum += a[i] * b[i]
	}
	return sum
}

func TestSolversEqualBruteForce(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		n, scale := rapid.IntRange(1, 6).Draw(r, "n"), rapid.SampledFrom([]int64{1, 1000, 1e11}).Draw(r, "scale")
		draw := func(low, high int64) []int64 {
			return rapid.SliceOfN(rapid.Int64Range(low, high), n, n).Draw(r, "list")
		}
		weights, values, counts, ones := draw(4*scale, 12*scale), draw(-2, 20), draw(0, 3), draw(1, 1)
		capacity := rapid.Int64Range(0, 19*scale).Draw(r, "capacity")
		check := func(values, limits []int64) func(knapsack.Solution[int64, int64], error) {
			want := int64(0)
			each(limits, func(c []int64) {
				if dot(c, weights) <= capacity {
					want = max(want, dot(c, values))
				}
			})
			return func(sol knapsack.Solution[int64, int64], err error) {
				if err != nil || sol.Value != want || sol.Bound != want || !sol.Optimal || sol.Weight > capacity || dot(sol.Counts, values) != want || dot(sol.Counts, weights) != sol.Weight {
					r.Fatalf("got %+v, %v; want %d", sol, err, want)
				}
				for i, c := range sol.Counts {
					if c < 0 || c > limits[i] {
						r.Fatalf("took %v of %v", sol.Counts, limits)
					}
				}
			}
		}
		check(values, ones)(knapsack.ZeroOne(t.Context(), weights, values, capacity))
		check(values, counts)(knapsack.Bounded(t.Context(), weights, values, counts, capacity))
		check(values, draw(4, 4))(knapsack.Unbounded(t.Context(), weights, values, capacity))
		check(weights, ones)(knapsack.SubsetSum(t.Context(), weights, capacity))
	})
}

func TestHugeCapacity(t *testing.T) {
	rng := work.Rand(1, 0)
	var weights []int64
	var values []float64
	for range 2000 {
		weights, values = append(weights, 1+rng.Int64N(2e9)), append(values, rng.Float64())
	}
	sol, err := knapsack.ZeroOne(t.Context(), weights, values, 1e12)
	if err != nil || !sol.Optimal || sol.Weight > 1e12 || sol.Weight < 0.999e12 {
		t.Errorf("weight %d, optimal %v, %v", sol.Weight, sol.Optimal, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	early, err := knapsack.ZeroOne(ctx, weights, values, 1e12)
	if err != nil || early.Stop != knapsack.Canceled || early.Value > sol.Value || early.Bound < sol.Value {
		t.Errorf("cancelled: %v ≤ %v ≤ %v fails, or %v, %v", early.Value, sol.Value, early.Bound, early.Stop, err)
	}
}

func TestBadInput(t *testing.T) {
	ctx := t.Context()
	_, negative := knapsack.ZeroOne(ctx, []int{-1}, []int{1}, 5)
	_, lengths := knapsack.ZeroOne(ctx, []int{1}, []int{}, 5)
	_, nan := knapsack.ZeroOne(ctx, []int{1}, []float64{math.NaN()}, 5)
	_, free := knapsack.Unbounded(ctx, []int{0}, []int{1}, 5)
	_, narrow := knapsack.Unbounded(ctx, []int8{1}, []int8{100}, 5)
	_, weightless := new(knapsack.Oracle).Solve(ctx, knapsack.Query{Items: []knapsack.Item{{Count: 1}}})
	for i, err := range []error{negative, lengths, nan, free, narrow, weightless} {
		if !errors.Is(err, knapsack.ErrInvalid) {
			t.Errorf("case %d: got %v", i, err)
		}
	}
}

// pairPenalty charges 3 for taking items 0 and 1 together, and forbids two copies of item 2.
type pairPenalty struct{ held int }

func (p *pairPenalty) Push(item int, copies int64) (float64, bool) {
	if item == 2 && copies > 1 {
		return 0, false
	}
	if item < 2 {
		if p.held++; p.held == 2 {
			return 3, true
		}
	}
	return 0, true
}

func (p *pairPenalty) Pop(item int, _ int64) {
	if item < 2 {
		p.held--
	}
}

func (p *pairPenalty) Accept() bool { return true }

// worth returns the value of counts under a query, or -Inf.
func worth(q knapsack.Query, counts []int64) float64 {
	var weight, copies, lean int64
	value, groups := 0.0, map[int]bool{}
	for i, c := range counts {
		if weight, copies, value = weight+c*q.Items[i].Weight, copies+c*max(1, q.Items[i].Pieces), value+float64(c)*q.Items[i].Value; c > 0 {
			groups[q.Items[i].Group], lean = true, lean+c*int64(q.Items[i].Lean)
		}
	}
	if copies == 0 || weight > q.Capacity || weight < q.MinWeight || (q.MaxGroups > 0 && len(groups) > q.MaxGroups) || (q.ByCount != nil && copies >= int64(len(q.ByCount))) || (q.Rules != nil && counts[2] > 1) {
		return math.Inf(-1)
	}
	if q.Lean != nil && (lean < q.Lean.Min || lean > q.Lean.Max) {
		return math.Inf(-1)
	}
	if q.ByCount != nil {
		value += q.ByCount[copies]
	}
	if q.Rules != nil && counts[0] > 0 && counts[1] > 0 {
		value -= 3
	}
	return value
}

func TestOracleEqualsBruteForce(t *testing.T) {
	var oracle knapsack.Oracle
	for seed := range uint64(3000) {
		rng := work.Rand(seed, 0)
		scale := []int64{1, 1, 30, 1e9}[rng.IntN(4)]
		q := knapsack.Query{Capacity: rng.Int64N(30 * scale), Threshold: float64(rng.IntN(20) - 4), MaxGroups: rng.IntN(3), Limit: rng.IntN(2) * 5}
		var limits []int64
		for range 3 + rng.IntN(4) {
			limits = append(limits, rng.Int64N(4))
			q.Items = append(q.Items, knapsack.Item{Weight: 1 + rng.Int64N(12*scale), Value: float64(rng.IntN(12) - 2), Count: limits[len(limits)-1], Group: rng.IntN(3), Lean: rng.IntN(3) - 1, Pieces: rng.Int64N(3)})
		}
		for range rng.IntN(2) * (1 + rng.IntN(6)) {
			q.ByCount = append(q.ByCount, float64(rng.IntN(9)-6))
		}
		if q.MinWeight = rng.Int64N(2) * (q.Capacity - rng.Int64N(3*scale)); rng.IntN(2) == 0 {
			q.Rules = &pairPenalty{}
		}
		if rng.IntN(2) == 0 {
			q.Lean = &knapsack.Range{Min: -rng.Int64N(6), Max: 1}
		}
		want := q.Threshold
		each(limits, func(counts []int64) { want = max(want, worth(q, counts)) })
		got, err := oracle.Solve(t.Context(), q)
		if err != nil || got.Bound < want || (len(got.Choices) > 0) != (want > q.Threshold) || ((q.Limit == 0 || want == q.Threshold) && got.Bound != want) {
			t.Fatalf("seed %d: %+v\ngot %+v, %v; want %v", seed, q, got, err, want)
		}
		for _, c := range got.Choices {
			counts := make([]int64, len(limits))
			for _, p := range c.Picks {
				counts[p.Item] += p.Copies
			}
			if worth(q, counts) != c.Value || c.Value <= q.Threshold || (q.Limit == 0 && c.Value != want) {
				t.Fatalf("seed %d: %+v\nbad choice %+v; the best is worth %v", seed, q, c, want)
			}
		}
	}
}

func pricingQuery() knapsack.Query {
	rng, q := work.Rand(1, 0), knapsack.Query{Capacity: 1000, Threshold: 1000, Limit: 50}
	for range 300 {
		w := 100 + rng.Int64N(600)
		q.Items = append(q.Items, knapsack.Item{Weight: w, Value: float64(w + rng.Int64N(20)), Count: 2})
	}
	return q
}

func TestOracleIsDiverseAndAllocatesNothing(t *testing.T) {
	var oracle knapsack.Oracle
	q, found := pricingQuery(), 0
	allocations := testing.AllocsPerRun(3, func() {
		answer, _ := oracle.Solve(context.Background(), q)
		found = len(answer.Choices)
	})
	if allocations > 0 || found < 25 {
		t.Errorf("%v allocations, %d solutions", allocations, found)
	}
}

func BenchmarkOracle(b *testing.B) {
	var oracle knapsack.Oracle
	q := pricingQuery()
	b.ReportAllocs()
	for b.Loop() {
		if _, err := oracle.Solve(context.Background(), q); err != nil {
			b.Fatal(err)
		}
	}
}
