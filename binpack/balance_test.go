package binpack_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

// Seven tests, with their seconds, are spread over three workers.
func Example_balance() {
	p := binpack.Problem{Objective: binpack.Balance, Bins: 3, Items: binpack.Sizes(50, 50, 40, 40, 30, 30, 30)}
	res, err := binpack.Solve(context.Background(), p, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("all are done after", res.Objective, "s, optimal:", res.Optimal)
	// Output: all are done after 90 s, optimal: true
}

// leastLargestLoad raises the capacity until brute force packs the items.
func leastLargestLoad(p binpack.Problem) int64 {
	total := int64(0)
	for _, item := range p.Items {
		total += item.Count * item.Size
	}
	fits := func(capacity int64) bool {
		q := p
		q.Objective, q.Bins, q.Stock = binpack.LeastCost, 0, []binpack.Stock{{Capacity: capacity, Count: p.Bins}}
		return packtest.Optimum(q) != packtest.None
	}
	if !fits(total) {
		return packtest.None
	}
	least := total
	for step := int64(512); step > 0; step /= 2 {
		if least >= step && fits(least-step) {
			least -= step
		}
	}
	return least
}

func TestBalanceEqualsBruteForce(t *testing.T) {
	for seed := range seeds.Rounds(300) {
		rng := work.Rand(seed, 0)
		p := packtest.Random(rng, 8, 0.2)
		p.Objective, p.Bins = binpack.Balance, 1+rng.Int64N(4)
		p.Capacity, p.Stock, p.Kerf, p.Shelf = 0, nil, 0, binpack.Shelf{}
		want := leastLargestLoad(p)
		res, err := binpack.Solve(t.Context(), p, &binpack.Options{Workers: 1 + int(seed%2), Budget: 1e5})
		if want == packtest.None && errors.Is(err, binpack.ErrInfeasible) {
			continue
		}
		if err != nil || res.Objective != want || !res.Optimal {
			t.Fatalf("seed %d: %+v\ngot %+v, %v; want %d", seed, p, res, err, want)
		}
		for _, construct := range []func(binpack.Problem) (binpack.Packing, error){binpack.LongestProcessingTime, binpack.Differencing} {
			if len(p.Rules()) > 0 {
				continue
			}
			if got := seeds.Must(binpack.Verify(p, seeds.Must(construct(p)))); 3*p.Bins*got > (4*p.Bins-1)*want {
				t.Fatalf("seed %d: %+v\n%d breaks the guarantee against %d", seed, p, got, want)
			}
		}
	}
}

func jobs(n int, longest, count, workers int64) binpack.Problem {
	p, rng := binpack.Problem{Objective: binpack.Balance, Bins: workers}, work.Rand(1, 0)
	for range n {
		p.Items = append(p.Items, binpack.Item{Size: 1 + rng.Int64N(longest), Count: count})
	}
	return p
}

func TestManyItemsToABinReachTheMean(t *testing.T) {
	for _, p := range []binpack.Problem{jobs(5000, 1e9, 1, 7), jobs(30, 1e4, 1e9, 12)} {
		if res := seeds.Must(binpack.Solve(t.Context(), p, &binpack.Options{Workers: 1, Budget: 20_000})); !res.Optimal {
			t.Errorf("got %d with a bound of %d", res.Objective, res.Bound)
		}
	}
}

func BenchmarkBalance(b *testing.B) {
	for _, longest := range []int64{1e3, 1e6, 1e9} {
		p := jobs(1e6, longest, 1, 100)
		b.Run(fmt.Sprint("sizes=", longest), func(b *testing.B) {
			for b.Loop() {
				if !seeds.Must(binpack.Solve(b.Context(), p, nil)).Optimal {
					b.Error("no proof")
				}
			}
		})
	}
}
