package knapsack

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/packing/packing/internal/work"
)

// correlated returns bundles of one of the kinds that are known to be hard.
func correlated(rng *rand.Rand, n int, heaviest int64) (bundles []bundle[int64], total int64) {
	kind := rng.IntN(5)
	for i := range n {
		w := 1 + rng.Int64N(heaviest)
		v := []int64{w + rng.Int64N(5), w + heaviest/10, 3 * ((w + 2) / 3), max(1, w-heaviest/10), 1 + rng.Int64N(heaviest)}[kind]
		bundles = appendBundles(bundles, i, w, v, 1+rng.Int64N(2))
		total += w
	}
	return bundles, total
}

func sums(bundles []bundle[int64], taken []bool) (weight, value int64) {
	for k, b := range bundles {
		if taken[k] {
			weight, value = weight+b.weight, value+b.value
		}
	}
	return weight, value
}

func optimum(bundles []bundle[int64], capacity int64) int64 {
	taken := make([]bool, len(bundles))
	byTable(bundles, capacity, taken)
	_, value := sums(bundles, taken)
	return value
}

// TestEveryMethodEqualsTheTable also gives the core so few states that the others must finish.
func TestEveryMethodEqualsTheTable(t *testing.T) {
	for seed := range uint64(300) {
		rng, meter := work.Rand(seed, 0), work.NewMeter(t.Context())
		bundles, total := correlated(rng, 5+rng.IntN(60), []int64{50, 2000}[seed%2])
		capacity := 2000 + rng.Int64N(total)
		want := optimum(bundles, capacity)
		check := func(method string, taken []bool, bound int64) {
			if weight, value := sums(bundles, taken); weight > capacity || value != want || bound != want {
				t.Fatalf("seed %d, %s: weight %d, value %d, bound %d; want %d", seed, method, weight, value, bound, want)
			}
		}
		for _, states := range []int{maxStates, 400, int(seed % 20)} {
			taken, bound := byCore(&meter, bundles, capacity, states)
			check("core", taken, bound)
		}
		for _, bound := range []float64{1e9, 1e12} {
			taken := make([]bool, len(bundles))
			byHalving(&meter, bundles, capacity, bound, taken)
			check("halving", taken, want)
		}
		if bound := boundByCount(bundles, capacity, want-1); bound < float64(want) {
			t.Fatalf("seed %d: the bound by count is %v, below %d", seed, bound, want)
		}
	}
}

func TestBranchAndBoundFinishesLargeWeights(t *testing.T) {
	const factor = 1 << 30
	for seed := range uint64(100) {
		meter := work.NewMeter(t.Context())
		bundles, total := correlated(work.Rand(seed, 0), 10, 50)
		want := optimum(bundles, total/2)
		for k := range bundles {
			bundles[k].weight *= factor
		}
		taken, bound := byCore(&meter, bundles, total/2*factor, 2)
		if _, value := sums(bundles, taken); value != want || bound != want {
			t.Fatalf("seed %d: got %d with a bound of %d, want %d", seed, value, bound, want)
		}
	}
}

func TestMeetingInTheMiddleEqualsTheTable(t *testing.T) {
	for seed := range uint64(500) {
		rng, meter := work.Rand(seed, 0), work.NewMeter(t.Context())
		bundles, total := correlated(rng, 2+rng.IntN(30), 100)
		capacity := 200 + rng.Int64N(total)
		slices.SortFunc(bundles, func(a, b bundle[int64]) int { return cmp.Compare(b.ratio(), a.ratio()) })
		c := newCore(&meter, bundles, capacity)
		proved := c.meet(maxStates)
		if weight, value := sums(bundles, c.taken()); !proved || weight > capacity || value != optimum(bundles, capacity) {
			t.Fatalf("seed %d: weight %d, value %d", seed, weight, value)
		}
	}
}

// BenchmarkHalving is the worst case of 1,000 items at a capacity of a million: the whole table.
func BenchmarkHalving(b *testing.B) {
	bundles, _ := correlated(work.Rand(1, 0), 1000, 20_000)
	meter, taken := work.NewMeter(b.Context()), make([]bool, 1000)
	for b.Loop() {
		byHalving(&meter, bundles[:1000], 1_000_000, 1e9, taken)
	}
}
