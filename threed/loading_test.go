package threed_test

import (
	"cmp"
	"context"
	"errors"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed"
	"github.com/packing/packing/threed/internal/boxtest"
)

func TestLoadingAgainstBruteForce(t *testing.T) {
	cases, missed, proved := 0, 0, 0
	for seed := range seeds.Rounds(600) {
		p := boxtest.RandomLoad(seed, 2+int64(seed%3))
		want, feasible := boxtest.Optimum(p)
		res, err := threed.Solve(t.Context(), p, &threed.Options{Workers: 1, Budget: 100})
		low, high := min(res.Bound, res.Objective), max(res.Bound, res.Objective)
		switch {
		case errors.Is(err, threed.ErrNotFound) && feasible:
			missed++
		case errors.Is(err, threed.ErrNotFound), errors.Is(err, threed.ErrInfeasible) && !feasible:
		case err != nil || !feasible || want < low || want > high:
			t.Fatalf("seed %d: %+v: got %+v and %v, want %d", seed, p, res, err, want)
		case res.Objective != want:
			missed++
		case res.Optimal:
			proved++
		}
		cases++
	}
	t.Log(cases, missed, proved)
	if missed > 1+cases/25 || proved < cases/2 {
		t.Errorf("of %d optima it missed %d, and proved %d", cases, missed, proved)
	}
}

// anyLoad returns an order too large for brute force, under any objective and with any of the rules.
func anyLoad(seed uint64) threed.Problem {
	rng := work.Rand(seed, 0)
	p := threed.Problem{Objective: threed.Objective(rng.IntN(5)), Support: []int{0, 0, 60, 100}[rng.IntN(4)], Padding: rng.Int64N(4) / 3}
	p.Stock = []threed.Stock{{Width: 60, Depth: 24, Height: 24, Cost: 10, Count: 200, Tare: 5, MaxWeight: 400}}
	if p.Objective == threed.LeastCost && rng.IntN(2) == 0 {
		p.Stock = append(p.Stock, threed.Stock{Width: 30, Depth: 24, Height: 20, Cost: 6, Count: 200})
	}
	most := []int64{1, 3, 20}[rng.IntN(3)]
	if p.Objective >= threed.Enclose {
		most = 1
	}
	for range 2 + rng.IntN(9) {
		item := threed.Item{Width: 3 + rng.Int64N(9), Depth: 3 + rng.Int64N(9), Height: 3 + rng.Int64N(9), Count: 1 + rng.Int64N(most)}
		item.Weight, item.Value, item.Rotate = rng.Int64N(10), rng.Int64N(9), threed.Sides(rng.IntN(8))
		p.Items = append(p.Items, item)
	}
	boxtest.AddLoading(rng, &p)
	switch rng.IntN(6) {
	case 0:
		p.Together, p.Items[0].Count, p.Items[1].Count = [][]int{{0, 1}}, 1, 1
	case 1:
		p.Accept = func(_ int, items []threed.Run) bool { return items[0].Count != 2 }
	}
	return p
}

// Solve verifies what it returns, so any fault is an error here.
func TestRulesCombineWithEveryObjective(t *testing.T) {
	late, cancel := context.WithCancel(t.Context())
	cancel()
	for seed := range seeds.Rounds(300) {
		p := anyLoad(seed)
		first, err := threed.Solve(late, p, nil)
		if err != nil && (p.Objective < threed.Enclose || !errors.Is(err, threed.ErrNotFound)) {
			t.Fatalf("seed %d, when late: %v", seed, err)
		}
		res, err := threed.Solve(t.Context(), p, &threed.Options{Workers: 1, Budget: 150, Start: first.Packing})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for _, b := range res.Packing {
			checkLoadingOrder(t, p, b)
		}
	}
}

func checkLoadingOrder(t *testing.T, p threed.Problem, b threed.Bin) {
	t.Helper()
	for i, top := range b.Items {
		for _, later := range b.Items[i+1:] {
			a, b := p.Padded(top), p.Padded(later)
			if b.Z < a.Z && a.X < b.X+b.Width && b.X < a.X+a.Width && a.Y < b.Y+b.Depth && b.Y < a.Y+a.Depth {
				t.Fatalf("%+v is loaded before %+v", top, later)
			}
		}
	}
}

// bridge is a box of 9 across two others, a third of it on the first. A fourth stands by the door.
func bridge() (threed.Problem, threed.Bin) {
	p := threed.Problem{Stock: []threed.Stock{{Width: 10, Depth: 2, Height: 4, Count: 1}}}
	b := threed.Bin{Repeat: 1, Items: []threed.Placement{
		{Item: 0, Width: 1, Depth: 1, Height: 1},
		{Item: 1, X: 1, Width: 2, Depth: 1, Height: 1},
		{Item: 2, Z: 1, Width: 3, Depth: 1, Height: 1},
		{Item: 3, X: 9, Width: 1, Depth: 1, Height: 1},
	}}
	for _, at := range b.Items {
		p.Items = append(p.Items, threed.Item{Width: at.Width, Depth: 1, Height: 1, Count: 1})
	}
	p.Items[2].Weight, p.Items[3].Weight = 9, 3 // whose center is at x = 3.5
	return p, b
}

func TestVerifyChecksEachRuleOfLoading(t *testing.T) {
	type (
		problem = *threed.Problem
		places  = []threed.Placement
	)
	axles := func(first, second int64) *threed.Axles {
		return &threed.Axles{{X: -1, MaxWeight: first}, {X: 5, MaxWeight: second}}
	}
	for i, c := range []struct {
		want   string
		change func(p problem, at places)
	}{
		{"", func(p problem, _ places) { p.Items[0].MaxLoad, p.Items[1].MaxLoad = new(int64(3)), new(int64(6)) }},
		{"more than 2 on item 0", func(p problem, _ places) { p.Items[0].MaxLoad = new(int64(2)) }},
		{"bears nothing", func(p problem, _ places) { p.Items[0].MaxLoad, p.Items[2].Weight = new(int64(0)), 0 }},
		{"more than 9 on item 1", func(p problem, at places) {
			p.Items[1].MaxLoad, p.Items[3].Weight, at[3].X, at[3].Z = new(int64(9)), 5, 0, 2
		}},
		{"resting on nothing", func(p problem, at places) { p.Items[0].MaxLoad, at[3].Z = new(int64(9)), 1 }},
		{"off the floor", func(p problem, _ places) { p.Items[2].Floor = true }},
		{"", func(p problem, _ places) { p.Items[0].Stop, p.Items[1].Stop = 2, 1 }},
		{"loaded before", func(p problem, _ places) { p.Items[3].Stop = 1 }},
		{"in the way", func(p problem, at places) { p.Items[3].Stop, at[0], at[3] = 1, at[3], at[0] }},
		{"in the way", func(p problem, at places) { p.Items[2].Stop, at[0], at[2] = 1, at[2], at[0] }},
		{"", func(p problem, _ places) { p.Center.X = threed.Window{Low: 35, High: 35} }},
		{"gravity at x", func(p problem, _ places) { p.Center.X = threed.Window{Low: 35.01, High: 60} }},
		{"gravity at y", func(p problem, _ places) { p.Stock[0].Center = &threed.Center{Y: threed.Window{Low: 26, High: 60}} }},
		{"", func(p problem, _ places) { p.Axles = axles(3, 9) }},
		{"axle at -1", func(p problem, _ places) { p.Axles = axles(2, 9) }},
		{"axle at 5", func(p problem, _ places) { p.Stock[0].Axles = axles(3, 8) }},
		{"", func(p problem, _ places) { p.Stock[0].Tare, p.MaxWeight = 2, 14 }},
		{"weight limit", func(p problem, _ places) { p.Stock[0].Tare, p.MaxWeight = 3, 14 }},
		{"beyond its walls", func(p problem, _ places) { p.Stock[0].Depth, p.Items[3].Padding = 3, new(int64(1)) }},
		{"overlapping", func(p problem, at places) {
			p.Stock[0].Depth, p.Items[3].Padding, at[3].X, at[3].Y, at[3].Z = 3, new(int64(1)), 3, 1, 1
		}},
	} {
		p, b := bridge()
		c.change(&p, b.Items)
		_, err := threed.Verify(p, threed.Packing{b})
		if (err == nil) != (c.want == "") || (err != nil && (!errors.Is(err, threed.ErrViolation) || !strings.Contains(err.Error(), c.want))) {
			t.Errorf("case %d: got %v, want %q", i, err, c.want)
		}
	}
}

func TestAnItemThatCannotBeLoadedIsNamed(t *testing.T) {
	beam := threed.Item{Name: "beam", Width: 8, Depth: 1, Height: 1, Weight: 10, Count: 1}
	pebble := threed.Item{Width: 1, Depth: 1, Height: 1, Weight: 1, Count: 1}
	front := threed.Center{X: threed.Window{Low: 0, High: 20}}
	for want, p := range map[string]threed.Problem{
		`"beam" can be nowhere in a bin that has a window`: {Center: front, Items: []threed.Item{beam}},
		`"beam" can be nowhere in a bin that has axle`:     {Axles: &threed.Axles{{X: 0, MaxWeight: 3}, {X: 10, MaxWeight: 9}}, Items: []threed.Item{beam}},
		`"beam" fits no bin with its padding`:              {Padding: 2, Items: []threed.Item{beam}},
		`gravity, for item 1 of "beam"`:                    {Center: front, Items: []threed.Item{pebble, beam}},
		`is no range`:                                      {Center: threed.Center{Y: threed.Window{Low: 60, High: math.NaN()}}},
		`is not beyond the first`:                          {Axles: &threed.Axles{{X: 3, MaxWeight: 3}, {X: 3, MaxWeight: 9}}},
		`greatest load -1`:                                 {Items: []threed.Item{{Width: 1, Depth: 1, Height: 1, MaxLoad: new(int64(-1))}}},
	} {
		p.Width, p.Depth, p.Height = 10, 5, 5
		if _, err := threed.Solve(t.Context(), p, &threed.Options{Budget: 50}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// container returns 1,000 boxes in 30 kinds, with all the rules.
func container() threed.Problem {
	rng := work.Rand(1, 0)
	p := threed.Problem{Width: 1200, Depth: 235, Height: 239, Support: 80, Padding: 1, MaxWeight: 26_000}
	p.Center = threed.Center{X: threed.Window{Low: 40, High: 60}, Y: threed.Window{Low: 45, High: 55}}
	p.Axles = &threed.Axles{{X: 100, MaxWeight: 11_000}, {X: 1000, MaxWeight: 15_000}}
	for i := range int64(30) {
		item := threed.Item{Width: 25 + rng.Int64N(25), Depth: 20 + rng.Int64N(25), Height: 20 + rng.Int64N(25), Count: (1000 + i) / 30}
		item.Weight, item.Rotate, item.Stop, item.Floor = 5+rng.Int64N(25), threed.HeightUp, rng.IntN(4), i == 0
		item.MaxLoad = new(item.Weight * rng.Int64N(12))
		p.Items = append(p.Items, item)
	}
	return p
}

// BenchmarkContainer reports the time to the first plan, and the bins of that and of the plan after a second.
func BenchmarkContainer(b *testing.B) {
	p := container()
	b.ReportAllocs()
	for b.Loop() {
		ctx, cancel := context.WithTimeout(b.Context(), time.Second)
		var first threed.Progress
		res, err := threed.Solve(ctx, p, &threed.Options{Progress: func(now threed.Progress) { first = cmp.Or(first, now) }})
		cancel()
		if err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(first.Elapsed.Seconds(), "s-to-first")
		b.ReportMetric(float64(first.Objective), "bins-first")
		b.ReportMetric(float64(res.Objective), "bins")
	}
}
