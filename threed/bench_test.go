package threed_test

import (
	"context"
	"fmt"
	"testing"
	"time"

	"github.com/packing/packing/instance"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed"
)

// shopOrder returns so many different goods, in millimeters and grams, and 20 cartons whose cost grows
// more slowly than their volume.
func shopOrder(boxes int, seed uint64) (p threed.Problem) {
	rng := work.Rand(seed, 0)
	for k := range int64(20) {
		side := 150 + 20*k
		s := threed.Stock{Width: side + rng.Int64N(side/2), Depth: side - rng.Int64N(side/4), Height: side - rng.Int64N(side/2), Count: threed.Unlimited}
		s.Cost, s.MaxWeight = 300+s.Width*s.Depth*s.Height/60_000, 3000+1000*k
		p.Stock = append(p.Stock, s)
	}
	for range boxes {
		item := threed.Item{Width: 60 + rng.Int64N(240), Depth: 40 + rng.Int64N(160), Height: 15 + rng.Int64N(120), Count: 1, Weight: 50 + rng.Int64N(1500)}
		item.Rotate = []threed.Sides{threed.AnyWayUp, threed.AnyWayUp, threed.HeightUp}[rng.IntN(3)]
		p.Items = append(p.Items, item)
	}
	return p
}

func BenchmarkFirstPacking(b *testing.B) {
	many, _ := instance.Boxes(8, 10_000, 0)
	container := shopOrder(10_000, 0)
	container.Stock, container.Width, container.Depth, container.Height = nil, 3600, 2350, 2390
	supported := container
	supported.Support = 80
	for _, c := range []struct {
		name    string
		problem threed.Problem
	}{
		{"boxes=10/cartons=20", shopOrder(10, 0)},
		{"boxes=10000/cartons=20", shopOrder(10_000, 0)},
		{"boxes=10000/cubes", many},
		{"boxes=10000/container", container},
		{"boxes=10000/supported", supported},
	} {
		b.Run(c.name+"/MaxSpaces", func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				packing, err := threed.MaxSpaces(b.Context(), c.problem)
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(packing.Count()), "bins")
				b.ReportMetric(float64(len(packing[0].Items)), "in-first")
			}
		})
		b.Run(c.name+"/Solve", func(b *testing.B) {
			for b.Loop() {
				ctx, stop := context.WithCancel(b.Context())
				if _, err := threed.Solve(ctx, c.problem, &threed.Options{Progress: func(threed.Progress) { stop() }}); err != nil {
					b.Fatal(err)
				}
				stop()
			}
		})
	}
}

func BenchmarkShopOrders(b *testing.B) {
	const orders = 20
	for _, boxes := range []int{4, 6, 8, 10} {
		b.Run(fmt.Sprintf("boxes=%d", boxes), func(b *testing.B) {
			var proved, cost, gap float64
			for b.Loop() {
				for seed := range uint64(orders) {
					ctx, cancel := context.WithTimeout(b.Context(), time.Second)
					res, err := threed.Solve(ctx, shopOrder(boxes, seed), nil)
					cancel()
					if err != nil {
						b.Fatal(err)
					}
					cost += float64(res.Objective)
					gap += 1 - float64(res.Bound)/float64(res.Objective)
					if res.Optimal {
						proved++
					}
				}
			}
			runs := float64(orders * b.N)
			b.ReportMetric(b.Elapsed().Seconds()*1000/runs, "ms/order")
			b.ReportMetric(100*proved/runs, "%proved")
			b.ReportMetric(100*gap/runs, "%gap")
			b.ReportMetric(cost/runs, "cost")
		})
	}
}
