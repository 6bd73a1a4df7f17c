package packing_test

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/threed"
	"github.com/packing/packing/twod"
)

// The shapes of input here are large in one way each. Run them with
//
//	go test -run NONE -bench Deadline -benchtime 1x .

const shortLimit = 50 * time.Millisecond

// call solves a problem that was built before the clock started.
type call func(ctx context.Context) error

func bars(p binpack.Problem) call {
	return func(ctx context.Context) error {
		_, err := binpack.Solve(ctx, p, nil)
		return err
	}
}

func sheets(p twod.Problem) call {
	return func(ctx context.Context) error {
		_, err := twod.Solve(ctx, p, nil)
		return err
	}
}

func boxes(p threed.Problem) call {
	return func(ctx context.Context) error {
		_, err := threed.Solve(ctx, p, nil)
		return err
	}
}

func many[T any](n int, of func(i int) T) []T {
	all := make([]T, n)
	for i := range all {
		all[i] = of(i)
	}
	return all
}

// between draws a length.
func between(rng *rand.Rand, least, most int64) int64 { return least + rng.Int64N(most-least+1) }

// A spread gives items their materials, or their lists of stock.
type spread struct {
	materials int
	onlyIn    map[int][]int
	count     int64 // of each stock
}

func (s spread) material(i int) string {
	if s.materials == 0 {
		return ""
	}
	return strconv.Itoa(i % s.materials)
}

// spreads are the ways to tie 5n items to n stocks.
var spreads = map[string]func(n int, rng *rand.Rand) spread{
	"materials":        func(n int, _ *rand.Rand) spread { return spread{materials: n, count: binpack.Unlimited} },
	"scarce-materials": func(n int, _ *rand.Rand) spread { return spread{materials: n, count: 5} },
	"only-in": func(n int, rng *rand.Rand) spread {
		s := spread{onlyIn: map[int][]int{}, count: 8}
		for i := range 5 * n {
			s.onlyIn[i] = []int{i % n, rng.IntN(n), rng.IntN(n)}
		}
		return s
	},
}

func spreadBars(n int, s spread, rng *rand.Rand) call {
	return bars(binpack.Problem{
		OnlyIn: s.onlyIn,
		Stock: many(n, func(k int) binpack.Stock {
			return binpack.Stock{Capacity: between(rng, 1000, 2000), Cost: between(rng, 10, 20), Count: s.count, Material: s.material(k)}
		}),
		Items: many(5*n, func(i int) binpack.Item {
			return binpack.Item{Size: between(rng, 100, 700), Count: 1, Material: s.material(i)}
		}),
	})
}

func spreadSheets(n int, s spread, rng *rand.Rand) call {
	p := twod.Problem{OnlyIn: s.onlyIn, Items: rectangles(5*n, rng)}
	p.Stock = many(n, func(k int) twod.Stock {
		return twod.Stock{Width: between(rng, 1000, 2000), Height: 1000, Cost: between(rng, 10, 20), Count: s.count, Material: s.material(k)}
	})
	for i := range p.Items {
		p.Items[i].Material = s.material(i)
	}
	return sheets(p)
}

func spreadBoxes(n int, s spread, rng *rand.Rand) call {
	p := threed.Problem{OnlyIn: s.onlyIn, Items: cuboids(5*n, rng)}
	p.Stock = many(n, func(k int) threed.Stock {
		return threed.Stock{Width: between(rng, 1000, 2000), Depth: 1000, Height: 1000, Cost: between(rng, 10, 20), Count: s.count, Material: s.material(k)}
	})
	for i := range p.Items {
		p.Items[i].Material = s.material(i)
	}
	return boxes(p)
}

func rectangles(n int, rng *rand.Rand) []twod.Item {
	return many(n, func(int) twod.Item {
		return twod.Item{Width: between(rng, 50, 700), Height: between(rng, 50, 700), Count: 1, Rotate: true}
	})
}

func cuboids(n int, rng *rand.Rand) []threed.Item {
	return many(n, func(int) threed.Item {
		return threed.Item{Width: between(rng, 50, 700), Depth: between(rng, 50, 700), Height: between(rng, 50, 700), Count: 1, Rotate: threed.AnyWayUp}
	})
}

// loaded returns a container with every rule of loading.
func loaded(items []threed.Item, rng *rand.Rand) threed.Problem {
	for i := range items {
		items[i].Weight, items[i].Stop, items[i].MaxLoad = between(rng, 1, 9), rng.IntN(5), new(between(rng, 0, 200))
	}
	return threed.Problem{Width: 12_000, Depth: 2400, Height: 2400, Items: items, Support: 70, Center: threed.Center{X: threed.Window{Low: 40, High: 60}}}
}

func flawed(n int, guillotine bool, rng *rand.Rand) call {
	p := twod.Problem{Guillotine: guillotine, Items: rectangles(200, rng)}
	p.Stock = []twod.Stock{{Width: 6000, Height: 3210, Cost: 1, Count: 1}, {Width: 6000, Height: 3210, Cost: 2, Count: twod.Unlimited}}
	p.Defects = many(n, func(int) twod.Defect {
		return twod.Defect{X: between(rng, 0, 5990), Y: between(rng, 0, 3200), Width: 5, Height: 5}
	})
	return sheets(p)
}

type shape struct {
	name  string
	usual int
	build func(n int, rng *rand.Rand) call
}

func shapes() []shape {
	all := []shape{
		{"defects", 300, func(n int, rng *rand.Rand) call { return flawed(n, false, rng) }},
		{"defects-guillotine", 300, func(n int, rng *rand.Rand) call { return flawed(n, true, rng) }},
		{"cubes", 100_000, func(n int, _ *rand.Rand) call {
			return boxes(threed.Problem{Width: 1000, Depth: 1000, Height: 1000, Items: []threed.Item{{Width: 10, Depth: 10, Height: 10, Count: int64(n)}}})
		}},
		{"cubes-in-rows", 100_000, func(n int, _ *rand.Rand) call {
			cubes := many(n, func(int) threed.Item { return threed.Item{Width: 100, Depth: 100, Height: 100, Count: 1} })
			return boxes(threed.Problem{Width: 1000, Depth: 1000, Height: 1000, Items: cubes, Support: 75})
		}},
		{"boxes", 50_000, func(n int, rng *rand.Rand) call {
			return boxes(threed.Problem{Width: 2400, Depth: 2400, Height: 2400, Items: cuboids(n, rng)})
		}},
		{"offcut", 1_000_000, func(n int, rng *rand.Rand) call {
			p := twod.Problem{Width: 2800, Height: 2070, Objective: twod.Offcut, Guillotine: true, Items: rectangles(100, rng)}
			for i := range p.Items {
				p.Items[i].Count = int64(n / len(p.Items))
			}
			return sheets(p)
		}},
		{"offcut-small-parts", 100_000, func(n int, _ *rand.Rand) call {
			parts := []twod.Item{{Width: 2, Height: 2, Count: int64(n / 2)}, {Width: 3, Height: 2, Count: int64(n / 2)}}
			return sheets(twod.Problem{Width: 2000, Height: 2000, Objective: twod.Offcut, Items: parts})
		}},
		{"cluster", 20_000, func(n int, rng *rand.Rand) call {
			p := binpack.Problem{Capacity: 64_000, Current: make(binpack.Packing, n/20), MoveCost: 1}
			p.Items = many(n, func(i int) binpack.Item {
				if b := &p.Current[rng.IntN(n/20)]; i%10 > 0 {
					b.Items = append(b.Items, binpack.Run{Item: i, Count: 1})
				}
				return binpack.Item{Size: between(rng, 100, 6000), Count: 1}
			})
			return bars(p)
		}},
		{"shards", 20_000, func(n int, rng *rand.Rand) call {
			p := binpack.Problem{Objective: binpack.Spread, ClassSizes: map[string]int64{}}
			p.Stock = []binpack.Stock{{Capacity: 2, Count: int64(n / 400)}, {Capacity: 3, Count: int64(n / 400)}}
			p.Items = many(n, func(i int) binpack.Item {
				p.ClassSizes[strconv.Itoa(i/10)] = 2000
				return binpack.Item{Size: between(rng, 100, 6000), Count: 1, Class: strconv.Itoa(i / 10)}
			})
			return bars(p)
		}},
		{"atlas", 20_000, func(n int, rng *rand.Rand) call {
			return sheets(twod.Problem{Width: 1 << 20, Height: 1 << 20, Objective: twod.Enclose, Items: rectangles(n, rng)})
		}},
		{"parcel", 5000, func(n int, rng *rand.Rand) call {
			return boxes(threed.Problem{Width: 1 << 17, Depth: 1 << 17, Height: 1 << 17, Objective: threed.Enclose, Items: cuboids(n, rng)})
		}},
		{"tower", 5000, func(n int, rng *rand.Rand) call {
			return boxes(threed.Problem{Width: 2400, Depth: 2400, Objective: threed.Strip, Items: cuboids(n, rng)})
		}},
		{"loads", 10_000, func(n int, rng *rand.Rand) call {
			return boxes(loaded(cuboids(n, rng), rng))
		}},
		{"loads-of-cubes", 30_000, func(n int, rng *rand.Rand) call {
			cubes := many(10, func(i int) threed.Item {
				return threed.Item{Width: 100, Depth: 100, Height: 90 + int64(i), Count: int64(n / 10)}
			})
			return boxes(loaded(cubes, rng))
		}},
		{"offcut-distinct", 100_000, func(n int, rng *rand.Rand) call {
			return sheets(twod.Problem{Width: 2800, Height: 2070, Objective: twod.Offcut, Items: rectangles(n, rng)})
		}},
	}
	for _, name := range slices.Sorted(maps.Keys(spreads)) {
		for dimension, build := range []func(int, spread, *rand.Rand) call{spreadBars, spreadSheets, spreadBoxes} {
			all = append(all, shape{fmt.Sprintf("%s-%dd", name, dimension+1), 2000, func(n int, rng *rand.Rand) call {
				return build(n, spreads[name](n, rng), rng)
			}})
		}
	}
	return all
}

// BenchmarkDeadline reports how far past a short limit Solve returns, at each shape's usual size and at
// ten times that. Neither that nor the memory should grow faster than the size.
func BenchmarkDeadline(b *testing.B) {
	for _, s := range shapes() {
		for _, n := range []int{s.usual, 10 * s.usual} {
			b.Run(fmt.Sprintf("shape=%s/n=%d", s.name, n), func(b *testing.B) {
				solve, past := s.build(n, rand.New(rand.NewPCG(1, 2))), time.Duration(0)
				b.ReportAllocs()
				for b.Loop() {
					ctx, cancel := context.WithTimeout(b.Context(), shortLimit)
					deadline, _ := ctx.Deadline()
					err := solve(ctx)
					past = max(past, time.Since(deadline))
					cancel()
					if err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(past.Milliseconds()), "ms-past")
			})
		}
	}
}

func BenchmarkMaxRectsByStock(b *testing.B) {
	items := rectangles(10_000, rand.New(rand.NewPCG(1, 2)))
	for _, kinds := range []int{0, 1, 3, 100} {
		p := twod.Problem{Width: 2800, Height: 2070, Items: items}
		if kinds > 0 {
			p = twod.Problem{Items: items, Stock: many(kinds, func(k int) twod.Stock {
				return twod.Stock{Width: 2800 - 10*int64(k), Height: 2070, Cost: 2800 - 9*int64(k), Count: twod.Unlimited}
			})}
		}
		b.Run(fmt.Sprint("stocks=", kinds), func(b *testing.B) {
			for b.Loop() {
				if _, err := twod.MaxRects(b.Context(), p); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
