package binpack_test

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/internal/searchtest"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

// changing returns a tiny problem under random rules. Most have a current plan, or the objective spread.
func changing(seed uint64) binpack.Problem {
	rng := work.Rand(seed, 11)
	on := func(chance float64) bool { return rng.Float64() < chance }
	p := packtest.Any(rng, 5, 0.15)
	switch {
	case on(0.25) && p.Shelf.Capacity == 0:
		p.Objective = binpack.Spread
	case on(0.1):
		p = binpack.Problem{Items: p.Items, Conflicts: p.Conflicts, Objective: binpack.Balance, Bins: 2 + rng.Int64N(2)}
	}
	c := searchtest.RandomCompany(rng, len(p.Items), 0.15, p.Objective == binpack.LeastCost)
	p.Together, p.Apart, p.MaxBins, p.Allow, p.Accept, p.ExtraCost = c.Together, c.Apart, c.MaxBins, c.Allow, c.Accept, c.ExtraCost
	if on(0.3) {
		p.ClassSizes = map[string]int64{"0": rng.Int64N(8), "1": rng.Int64N(8), "2": 2}
	}
	if p.Objective == binpack.Spread || p.Objective == binpack.Balance {
		p.Items[0].Size *= min(1, rng.Int64N(4))
		for _, r := range p.Resources {
			r.Capacities[len(r.Capacities)-1] *= min(1, rng.Int64N(4))
		}
	}
	if on(0.2) {
		return p
	}
	p.Current, p.MoveCost = make(binpack.Packing, 1+rng.IntN(3)), rng.Int64N(4)
	for k := range p.Current {
		p.Current[k].Stock = rng.IntN(len(p.Stocks()))
	}
	for i := range p.Items {
		for range p.Items[i].Count + int64(rng.IntN(5)/4-rng.IntN(4)/3) {
			b := &p.Current[rng.IntN(len(p.Current))]
			b.Items = append(b.Items, binpack.Run{Item: i, Count: 1})
		}
		p.Items[i].Pinned = on(0.1)
		if on(0.2) {
			p.Items[i].MoveCost = new(rng.Int64N(9))
		}
	}
	if on(0.3) {
		p.MaxMoves = new(rng.Int64N(4))
	}
	return p
}

func TestChangingPlansAgainstBruteForce(t *testing.T) {
	solved, proved := 0, 0
	for seed := range seeds.Rounds(1200) {
		p := changing(seed)
		if p.Validate() != nil {
			continue
		}
		text := fmt.Sprintf("seed %d: %+v", seed, p)
		want, fewest := packtest.BestChange(p)
		res, err := binpack.Solve(t.Context(), p, &binpack.Options{Workers: 1 + int(seed%2), Budget: 3000})
		switch {
		case want == packtest.None:
			if !errors.Is(err, binpack.ErrInfeasible) && !errors.Is(err, binpack.ErrInvalid) {
				t.Errorf("%s\nhas no solution; got %+v, %v", text, res, err)
			}
			continue
		case err != nil || res.Objective != want:
			t.Errorf("%s\ngot %+v, %v; want %d", text, res, err, want)
			continue
		}
		solved++
		if res.Optimal {
			proved++
		}
		unpriced := p.MoveCost == 0 && !slices.ContainsFunc(p.Items, func(item binpack.Item) bool { return item.MoveCost != nil }) && want > 0 // if all is free, the fewest bins come first
		if moves := packtest.Moves(p, res.Packing); unpriced && moves != fewest {
			t.Errorf("%s\ngot %d moves, want %d", text, moves, fewest)
		}
	}
	if proved < solved*99/100 || solved == 0 {
		t.Errorf("%d of %d are proved", proved, solved)
	}
}

func TestQuickBoundsOfChangingPlans(t *testing.T) {
	tight := 0
	for seed := range seeds.Rounds(600) {
		p := changing(seed + 1<<20)
		bound, err := binpack.LowerBound(p)
		if errors.Is(err, errors.ErrUnsupported) || p.Validate() != nil {
			continue
		}
		want, _ := packtest.BestChange(p)
		if want != packtest.None && (err != nil || bound > want) {
			t.Errorf("seed %d: %+v\ngot %d, %v; the optimum is %d", seed, p, bound, err, want)
		}
		if bound == want {
			tight++
		}
	}
	if tight == 0 {
		t.Error("no bound is tight")
	}
}

func TestPinsThatCannotHoldNameTheirBin(t *testing.T) {
	bin := func(stock int, items ...int) binpack.Bin {
		return binpack.Bin{Stock: stock, Items: searchtest.Each(items, func(i int) binpack.Run { return binpack.Run{Item: i, Count: 1} })}
	}
	for want, change := range map[string]func(*binpack.Problem){
		"over its capacity": func(p *binpack.Problem) { p.Items[1].Size = 8 },
		"keeps them apart":  func(p *binpack.Problem) { p.Conflicts = [][2]int{{1, 2}} },
		"on hand":           func(p *binpack.Problem) { p.Stock[1].Count = 0 },
		"pinned to bin 0":   func(p *binpack.Problem) { p.Together = [][]int{{0, 1}} },
		"than may be used":  func(p *binpack.Problem) { p.MaxBins = 1 },
	} {
		pinned := binpack.Item{Size: 3, Count: 1, Pinned: true}
		p := binpack.Problem{
			Stock: []binpack.Stock{{Capacity: 10, Count: 2}, {Capacity: 10, Count: 1}}, Items: []binpack.Item{pinned, pinned, pinned},
			Current: binpack.Packing{bin(0, 0), bin(1, 1, 2)},
		}
		change(&p)
		_, err := binpack.Solve(t.Context(), p, nil)
		if bad, ok := errors.AsType[*binpack.InputError](err); !ok || bad.List != "current bin" || bad.Index != 1 || !strings.Contains(bad.Reason, want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestVerifyChecksTheMoves(t *testing.T) {
	one := func(item int) []binpack.Run { return []binpack.Run{{Item: item, Count: 1}} }
	swapped := func() (binpack.Problem, binpack.Packing) {
		p := binpack.Problem{Stock: []binpack.Stock{{Capacity: 9, Count: 5}, {Capacity: 9, Count: 5}}, Items: binpack.Sizes(4, 5), MoveCost: 3}
		p.Current, p.Items[1].MoveCost = binpack.Packing{{Items: one(0)}, {Items: one(1)}}, new(int64(10))
		return p, binpack.Packing{{Items: one(1), Repeat: 1, Was: new(0)}, {Items: one(0), Repeat: 1, Was: new(1)}}
	}
	if cost, err := binpack.Verify(swapped()); cost != 13 || err != nil {
		t.Errorf("got %d, %v", cost, err)
	}
	for want, change := range map[string]func(*binpack.Problem, binpack.Packing){
		"is pinned":      func(p *binpack.Problem, _ binpack.Packing) { p.Items[0].Pinned = true },
		"over the limit": func(p *binpack.Problem, _ binpack.Packing) { p.MaxMoves = new(int64(1)) },
		"used twice":     func(_ *binpack.Problem, plan binpack.Packing) { plan[1].Was = new(0) },
		"does not exist": func(p *binpack.Problem, _ binpack.Packing) { p.Current = nil },
		"another stock":  func(_ *binpack.Problem, plan binpack.Packing) { plan[1].Stock = 1 },
		"over its capac": func(p *binpack.Problem, _ binpack.Packing) {
			p.ClassSizes, p.Stock[1].Capacity = map[string]int64{"": 5}, 10
		},
	} {
		p, plan := swapped()
		change(&p, plan)
		if _, err := binpack.Verify(p, plan); !errors.Is(err, binpack.ErrViolation) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestABillionCopiesChangeAndSpread(t *testing.T) {
	const billion = 1_000_000_000
	items := []binpack.Item{{Size: 7, Count: billion}, {Size: 3, Count: billion}}
	few := []binpack.Stock{{Capacity: 4 * billion, Cost: 1, Count: 3}}
	current := binpack.Packing{{Items: []binpack.Run{{Item: 0, Count: 2}}, Repeat: 3}}
	for name, p := range map[string]binpack.Problem{
		"many new bins":      {Capacity: 20, Items: items, Current: current, MoveCost: 1},
		"few large bins":     {Stock: few, Items: items, Current: current, MoveCost: 1},
		"few workers":        {Stock: few, Items: items, Objective: binpack.Spread},
		"a billion machines": {Stock: []binpack.Stock{{Capacity: 10, Count: billion}}, Items: items, Objective: binpack.Spread},
	} {
		res, err := binpack.Solve(t.Context(), p, &binpack.Options{Workers: 1, Budget: 2000})
		if err != nil || float64(res.Objective) > 1.2*float64(res.Bound) {
			t.Errorf("%s: got %d with a bound of %d, %v", name, res.Objective, res.Bound, err)
		}
	}
}

// cluster returns pods on nodes that are two thirds full. Some nodes are overfull, and some pods are new.
func cluster(nodes int) binpack.Problem {
	const podsPerNode, cores, memory = 20, 64_000, 256_000
	rng := work.Rand(1, 0)
	p := binpack.Problem{
		Stock: []binpack.Stock{{Capacity: cores, Cost: 100, Count: int64(nodes)}}, Resources: []binpack.Resource{{Capacities: []int64{memory}}},
		Current: make(binpack.Packing, nodes), MoveCost: 2,
	}
	for i := range podsPerNode * nodes {
		p.Items = append(p.Items, binpack.Item{Size: 100 + rng.Int64N(4000), Count: 1, Pinned: i%100 == 1})
		p.Resources[0].Sizes = append(p.Resources[0].Sizes, 200+rng.Int64N(16_000))
		if b := &p.Current[rng.IntN(nodes)]; i%20 > 0 {
			b.Items = append(b.Items, binpack.Run{Item: i, Count: 1})
		}
	}
	return p
}

func BenchmarkReplan(b *testing.B) {
	for _, nodes := range []int{1000, 10_000} {
		p := cluster(nodes)
		b.Run(fmt.Sprintf("pods=%d", len(p.Items)), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				var first time.Duration
				opts := &binpack.Options{Budget: 5 * int64(nodes), Progress: func(now binpack.Progress) { first = cmp.Or(first, now.Elapsed) }}
				res := seeds.Must(binpack.Solve(b.Context(), p, opts))
				b.ReportMetric(first.Seconds(), "s-to-first")
				b.ReportMetric(100*float64(res.Objective-res.Bound)/float64(res.Objective), "%gap")
			}
		})
	}
}
