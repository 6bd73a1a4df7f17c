package binpack_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

// planted cuts so many full bins into items of so many classes, two to a bin. With shelves, each
// bin has two. So the optimum is the number of bins.
func planted(rng *rand.Rand, bins, classes int, shelves bool) binpack.Problem {
	const half = 50_000
	p := binpack.Problem{Capacity: 2 * half, MaxClasses: 2}
	if shelves {
		p = binpack.Problem{Capacity: 2*half + 2000, Shelf: binpack.Shelf{Capacity: half, Divider: 1000}}
	}
	for range 2 * bins {
		class := fmt.Sprint(rng.IntN(classes))
		for left := int64(half); left > 0; {
			size := min(left, 1+rng.Int64N(half)>>(2*rng.IntN(2)))
			p.Items, left = append(p.Items, binpack.Item{Size: size, Count: 1, Class: class}), left-size
		}
	}
	return p
}

func TestSchemesKeepTheirGuarantees(t *testing.T) {
	const bins = 120
	for seed := range seeds.Rounds(12) {
		p, unit := planted(work.Rand(seed, 9), bins, 1+int(seed%3), seed%4 == 1), int64(1)
		epsilon := []float64{0.02, 0.05, 0.2}[seed%3]
		switch seed % 4 {
		case 2:
			p.Stock, p.Capacity, unit = []binpack.Stock{{Capacity: p.Capacity, Cost: 10, Count: binpack.Unlimited}, {Capacity: 60_000, Cost: 7, Count: binpack.Unlimited}}, 0, 10
		case 3:
			for i := range p.Items {
				p.Items[i].Count = 1e6
			}
			unit = 1e6
		}
		res, err := binpack.Approximate(t.Context(), p, epsilon, &binpack.Options{Budget: 1e6})
		if best := bins * unit; err != nil || res.Bound > best || float64(res.Objective) > (1+epsilon)*float64(best)+10 || res.Stop == binpack.Budget {
			t.Fatalf("seed %d: got %d with a bound of %d, %v, %v; the optimum is %d", seed, res.Objective, res.Bound, res.Stop, err, best)
		}
		res, stretched, err := binpack.ApproximateDual(t.Context(), p, epsilon, &binpack.Options{Budget: 1e6})
		if err != nil || !res.Optimal || res.Objective > bins*unit || seeds.Must(binpack.Verify(stretched, res.Packing)) != res.Objective {
			t.Fatalf("seed %d, dual: got %d, %v, %v; the optimum is %d", seed, res.Objective, res.Stop, err, bins*unit)
		}
		if float64(stretched.Stocks()[0].Capacity) > (1+epsilon)*float64(p.Stocks()[0].Capacity) || float64(stretched.Shelf.Capacity) > (1+epsilon)*float64(p.Shelf.Capacity) {
			t.Fatalf("seed %d: stretched too far", seed)
		}
	}
}

func TestSchemesAgainstBruteForce(t *testing.T) {
	refused := 0
	for seed := range seeds.Rounds(600) {
		p := packtest.Random(work.Rand(seed, 10), 8, 0.2)
		res, err := binpack.Approximate(t.Context(), p, 0.1, nil)
		dual, _, dualErr := binpack.ApproximateDual(t.Context(), p, 0.5, nil)
		if errors.Is(dualErr, errors.ErrUnsupported) || errors.Is(dualErr, binpack.ErrInfeasible) {
			refused++
		} else if want := packtest.Optimum(p); err != nil || dualErr != nil || res.Bound > want || dual.Bound > want || dual.Objective > want {
			t.Fatalf("seed %d: %+v\ngot %+v, %v and %+v, %v; the optimum is %d", seed, p, res, err, dual, dualErr, want)
		}
	}
	if refused == 0 {
		t.Error("no rule was refused")
	}
}

func BenchmarkApproximate(b *testing.B) {
	// Sizes from a fifth to a half of the bin, on which First Fit Decreasing is far off.
	p := distinct(1_000_000)
	for i := range p.Items {
		p.Items[i].Size = 2e8 + p.Items[i].Size*3/7
	}
	b.ReportAllocs()
	for b.Loop() {
		res := seeds.Must(binpack.Approximate(context.Background(), p, 0.01, nil))
		b.ReportMetric(100*float64(res.Objective-res.Bound)/float64(res.Bound), "gap%")
	}
}
