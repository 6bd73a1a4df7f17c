package twod_test

import (
	"context"
	"runtime"
	"testing"
	"time"

	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod"
)

// panelOrder returns an order of so many kinds of panel, with 2.5 of each.
func panelOrder(kinds int) twod.Problem {
	rng := work.Rand(1, 0)
	p := twod.Problem{Width: 2800, Height: 2070, Kerf: 4, Guillotine: true, Stages: 3}
	for range kinds {
		p.Items = append(p.Items, twod.Item{Width: 200 + rng.Int64N(1800), Height: 100 + rng.Int64N(600), Count: 1 + rng.Int64N(4), Rotate: rng.IntN(2) == 0})
	}
	return p
}

// solveFor reports the time to the first plan, the gap after some time, and the memory taken from the system.
func solveFor(b *testing.B, p twod.Problem, limit time.Duration) {
	b.Helper()
	var first time.Duration
	var res twod.Result
	for b.Loop() {
		ctx, cancel := context.WithTimeout(b.Context(), limit)
		first = 0
		res = seeds.Must(twod.Solve(ctx, p, &twod.Options{Progress: func(now twod.Progress) {
			if first == 0 {
				first = now.Elapsed
			}
		}}))
		cancel()
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(first.Seconds(), "s-to-first")
	b.ReportMetric(100*float64(res.Objective-res.Bound)/float64(res.Objective), "gap-%")
	b.ReportMetric(float64(memory.Sys>>20), "MB")
}

func BenchmarkLargeOrder(b *testing.B) { solveFor(b, panelOrder(8000), 5*time.Second) }

func BenchmarkManyOffcuts(b *testing.B) {
	p, rng := panelOrder(60), work.Rand(2, 0)
	p.Stock = []twod.Stock{{Width: p.Width, Height: p.Height, Cost: 100, Count: twod.Unlimited}}
	p.Width, p.Height = 0, 0
	for range 300 {
		p.Stock = append(p.Stock, twod.Stock{Width: 200 + rng.Int64N(1100), Height: 150 + rng.Int64N(600), Count: 1})
	}
	solveFor(b, p, 5*time.Second)
}
