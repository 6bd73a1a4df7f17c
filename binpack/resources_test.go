package binpack_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"testing"
	"time"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

// TestItemsWithoutASize combines those with every other rule.
func TestItemsWithoutASize(t *testing.T) {
	for seed := range seeds.Rounds(400) {
		rng := work.Rand(seed, 0)
		p := packtest.WithResources(rng, packtest.Any(rng, 7, 0.3))
		for i := 0; i < len(p.Items); i += 2 {
			p.Items[i].Size, p.Resources[0].Sizes[i] = 0, 1+rng.Int64N(9)
		}
		if p.Validate() != nil {
			continue
		}
		want := packtest.Optimum(p)
		res, err := binpack.Solve(t.Context(), p, &binpack.Options{Workers: 1, Budget: 20_000})
		if want == packtest.None && errors.Is(err, binpack.ErrInfeasible) {
			continue
		}
		if err != nil || res.Objective != want || !res.Optimal {
			t.Fatalf("seed %d: %+v\ngot %+v, %v; want %d", seed, p, res, err, want)
		}
		if packing, err := binpack.DotProduct(t.Context(), p); err == nil {
			seeds.Must(binpack.Verify(p, packing))
		}
	}
}

func TestAnItemThatNoMachineHoldsIsNamed(t *testing.T) {
	p := binpack.Problem{
		Stock: []binpack.Stock{{Capacity: 8, Count: 1}, {Capacity: 2, Count: 1}}, Items: binpack.Sizes(1, 4),
		Resources: []binpack.Resource{{Name: "memory", Sizes: []int64{1, 30}, Capacities: []int64{16, 64}}},
	}
	if err := p.Validate(); err == nil || err.Error() != "binpack: item 1: size 4 with memory 30 fits no bin" {
		t.Errorf("got %v", err)
	}
}

// containers returns so many items that take up to 30% of a bin in each of four resources.
func containers(rng *rand.Rand, n int) binpack.Problem {
	p := binpack.Problem{Capacity: 1000, Resources: make([]binpack.Resource, 3)}
	for range n {
		p.Items = append(p.Items, binpack.Item{Size: 1 + rng.Int64N(300), Count: 1})
		for r := range p.Resources {
			p.Resources[r].Sizes = append(p.Resources[r].Sizes, 1+rng.Int64N(300))
		}
	}
	for r := range p.Resources {
		p.Resources[r].Capacities = []int64{1000}
	}
	return p
}

func BenchmarkDotProduct(b *testing.B) {
	for _, n := range []int{10_000, 100_000, 1_000_000} {
		p := containers(work.Rand(1, 0), n)
		b.Run(fmt.Sprint("n=", n), func(b *testing.B) {
			var packing binpack.Packing
			for b.Loop() {
				packing = seeds.Must(binpack.DotProduct(b.Context(), p))
			}
			b.ReportMetric(100*float64(packing.Count())/float64(seeds.Must(binpack.BinsL1(p)))-100, "gap-%")
		})
	}
}

func BenchmarkSolveResources(b *testing.B) {
	p := containers(work.Rand(1, 0), 100_000)
	var res binpack.Result
	for b.Loop() {
		ctx, cancel := context.WithTimeout(b.Context(), 10*time.Second)
		res = seeds.Must(binpack.Solve(ctx, p, nil))
		cancel()
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(100*float64(res.Objective-res.Bound)/float64(res.Bound), "gap-%")
	b.ReportMetric(float64(memory.Sys>>20), "MB")
}
