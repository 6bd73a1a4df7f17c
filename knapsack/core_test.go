package knapsack

import (
	"testing"

	"github.com/packing/packing/internal/work"
)

// TestCoreHandsOver gives the core method so few states that branch and bound must finish.
func TestCoreHandsOver(t *testing.T) {
	for seed := range uint64(200) {
		rng, meter := work.Rand(seed, 0), work.NewMeter(t.Context())
		var bundles []bundle[int64]
		for i := range 14 {
			w := 1 + rng.Int64N(50)
			bundles = appendBundles(bundles, i, w, w+rng.Int64N(5), 1)
		}
		_, want := byTable(bundles, 150)
		taken, bound := byCore(&meter, bundles, 150, int(seed%20))
		var weight, value int64
		for k, b := range bundles {
			if taken[k] {
				weight, value = weight+b.weight, value+b.value
			}
		}
		if weight > 150 || value != want || bound < want {
			t.Fatalf("seed %d: weight %d, value %d, bound %d; want value %d", seed, weight, value, bound, want)
		}
	}
}
