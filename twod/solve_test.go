package twod_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/google/go-cmp/cmp"

	"github.com/packing/packing/instance"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod"
	"github.com/packing/packing/twod/internal/sheettest"
)

// exact reports whether Solve proves a problem of a few items within a small budget.
func exact(p twod.Problem) bool {
	return len(p.Defects) == 0
}

func TestSolveAgainstBruteForce(t *testing.T) {
	infeasible := 0
	for seed := range seeds.Rounds(700) {
		p := sheettest.Any(work.Rand(seed, 0), 6, 0.4)
		if p.Guillotine && seed%3 == 0 {
			p.Stages = 2
		}
		want := sheettest.Optimum(p)
		res, err := twod.Solve(t.Context(), p, &twod.Options{Seed: seed, Workers: 1, Budget: 1500})
		if want == sheettest.None {
			if infeasible++; !errors.Is(err, twod.ErrInfeasible) && (exact(p) || !errors.Is(err, twod.ErrNotFound)) {
				t.Fatalf("seed %d: %+v\ngot %+v, %v; want infeasible", seed, p, res, err)
			}
			continue
		}
		order := []int64{res.Bound, want, res.Objective}
		if p.Objective == twod.MostValue || p.Objective == twod.Fill {
			slices.Reverse(order)
		}
		if err != nil || !slices.IsSorted(order) || (exact(p) && !res.Optimal) {
			t.Fatalf("seed %d: %+v\ngot %+v, %v; want %d", seed, p, res, err, want)
		}
	}
	if infeasible == 0 {
		t.Error("no problem was infeasible")
	}
}

// TestBranchesWhenPricingNeverDoubts has an LP whose first columns are all that it needs.
func TestBranchesWhenPricingNeverDoubts(t *testing.T) {
	p := twod.Problem{Stock: []twod.Stock{{Width: 2, Height: 2, Cost: 4, Count: twod.Unlimited}, {Width: 3, Height: 1, Cost: 1, Count: 1}}, Items: []twod.Item{{Width: 2, Height: 1, Count: 6, Rotate: true}}}
	if res := seeds.Must(twod.Solve(t.Context(), p, &twod.Options{Workers: 1})); res.Objective != 12 || !res.Optimal {
		t.Errorf("got %+v", res)
	}
}

func TestBoundsKeepTheOptimum(t *testing.T) {
	for seed := range seeds.Rounds(400) {
		p := sheettest.Random(work.Rand(seed, 1), 7, 0.25)
		if p.Objective != twod.LeastCost || len(p.Stock) > 0 {
			continue
		}
		bounds := []int64{seeds.Must(twod.BinsArea(p)), seeds.Must(twod.BinsCarlier(p)), seeds.Must(twod.BinsDFF(p)), seeds.Must(twod.LowerBound(p)), seeds.Must(twod.LPBound(t.Context(), p, nil)), sheettest.Optimum(p)}
		if !slices.IsSorted(bounds) || seeds.Must(twod.BinsClique(p)) > bounds[3] {
			t.Fatalf("seed %d: %+v\nthe bounds and the optimum are %v", seed, p, bounds)
		}
	}
}

func TestFitEqualsGridSearch(t *testing.T) {
	seen := map[twod.Verdict]int{}
	for seed := range seeds.Rounds(2500) {
		rng := work.Rand(seed, 2)
		p := twod.Problem{Width: 4 + rng.Int64N(4), Height: 4 + rng.Int64N(4), Kerf: rng.Int64N(8) / 7}
		for room := p.Width * p.Height; room > 2 && len(p.Items) < 8; { // nearly full, where the search is needed
			item := twod.Item{Width: 1 + rng.Int64N(5), Height: 1 + rng.Int64N(5), Count: 1, Rotate: seed%4 == 0}
			if area := item.Width * item.Height; area <= room && (area > 2 || room < 6) {
				p.Items, room = append(p.Items, item), room-area
			}
		}
		slices.SortFunc(p.Items, func(a, b twod.Item) int { return int(b.Width*b.Height - a.Width*a.Height) })
		got, places, err := twod.Fit(t.Context(), p)
		if want := sheettest.Holds(p, sheettest.Copies(p), p.Width, p.Height); err != nil || got == twod.Unknown || (got == twod.Yes) != want {
			t.Fatalf("seed %d: %+v\ngot %v, %v; want %v", seed, p, got, err, want)
		}
		if seen[got]++; got == twod.Yes {
			seeds.Must(twod.Verify(p, twod.Packing{{Items: places, Repeat: 1}}))
		}
	}
	if len(seen) != 2 {
		t.Errorf("the verdicts were %v", seen)
	}
}

func pinwheel() twod.Problem {
	return twod.Problem{Width: 5, Height: 5, Items: []twod.Item{{Width: 3, Height: 2, Count: 2}, {Width: 2, Height: 3, Count: 2}, {Width: 1, Height: 1, Count: 1}}}
}

func TestPinwheel(t *testing.T) {
	p := pinwheel()
	verdict, places, err := twod.Fit(t.Context(), p)
	if verdict != twod.Yes || err != nil {
		t.Fatal(verdict, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if verdict, _, err := twod.Fit(ctx, p); verdict != twod.Unknown || err != nil {
		t.Errorf("cancelled: %v, %v", verdict, err)
	}
	p.Guillotine = true
	if _, err := twod.Verify(p, twod.Packing{{Items: places, Repeat: 1}}); !errors.Is(err, twod.ErrViolation) {
		t.Errorf("a pinwheel passes as guillotine cuts: %v", err)
	}
}

func TestVerifyNamesEachFault(t *testing.T) {
	for want, spoil := range map[string]func(*twod.Problem, *twod.Bin){
		"":                     func(*twod.Problem, *twod.Bin) {},
		"overlapping":          func(_ *twod.Problem, b *twod.Bin) { b.Items[2].Y = 1 },
		"closer than the kerf": func(p *twod.Problem, _ *twod.Bin) { p.Kerf = 1 },
		"beyond its edge":      func(p *twod.Problem, _ *twod.Bin) { p.Height = 3 },
		"may not be turned":    func(_ *twod.Problem, b *twod.Bin) { b.Items[0].Rotated = true },
		"within its stages":    func(p *twod.Problem, _ *twod.Bin) { p.Stages = 2 },
		"which conflict":       func(p *twod.Problem, _ *twod.Bin) { p.Conflicts = [][2]int{{1, 1}} },
		"too many copies":      func(_ *twod.Problem, b *twod.Bin) { b.Repeat = 2 },
		"not 3":                func(p *twod.Problem, _ *twod.Bin) { p.Items[1].Count = 3 },
		"has height 4":         func(_ *twod.Problem, b *twod.Bin) { b.Height = 4 },
	} {
		p := twod.Problem{Width: 4, Height: 4, Guillotine: true, Stages: 3, Items: []twod.Item{{Width: 2, Height: 3, Count: 1}, {Width: 2, Height: 2, Count: 2}}}
		b := twod.Bin{Items: []twod.Placement{{Item: 0}, {Item: 1, X: 2}, {Item: 1, X: 2, Y: 2}}, Repeat: 1}
		spoil(&p, &b)
		if _, err := twod.Verify(p, twod.Packing{b}); (want == "") != (err == nil) || (err != nil && !strings.Contains(err.Error(), want)) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestBadInput(t *testing.T) {
	wide := []twod.Item{{Width: 1, Height: 1, Count: 1}, {Width: 9, Height: 2, Count: 1}}
	for want, p := range map[string]twod.Problem{
		"item 1: size 9 × 2 fits no bin":  {Width: 5, Height: 9, Items: wide},
		"item 0: width 0 is not positive": {Width: 5, Height: 5, Items: []twod.Item{{Height: 1}}},
		"height 0 is not positive":        {Width: 9, Items: wide},
		"without guillotine cuts":         {Width: 9, Height: 9, Stages: 2},
		"cannot honor conflicts":          {Width: 9, Objective: twod.Strip, Items: wide, Conflicts: [][2]int{{0, 1}}},
		"too many to list":                {Width: 1e6, Height: 1e6, Items: []twod.Item{{Width: 1, Height: 1, Count: 1e9}}},
	} {
		if _, err := twod.Solve(t.Context(), p, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if res, err := twod.Solve(t.Context(), twod.Problem{}, nil); err != nil || !res.Optimal || len(res.Packing) > 0 {
		t.Errorf("an empty problem: %+v, %v", res, err)
	}
}

// cabinets returns an order of 60 kinds of part, in millimeters or a fraction of one.
func cabinets(scale int64) twod.Problem {
	rng, p := work.Rand(1, 0), twod.Problem{Width: 2800 * scale, Height: 2070 * scale, Kerf: 4 * scale, Guillotine: true}
	for i := range 60 {
		p.Items = append(p.Items, twod.Item{Width: 200*scale + rng.Int64N(1400*scale), Height: 80*scale + rng.Int64N(620*scale), Count: 1 + rng.Int64N(2+int64(i%10/9*6)), Rotate: i%3 > 0})
	}
	return p
}

func hard() []twod.Problem {
	free, strip, value, many := seeds.Must(instance.Rectangles(10, 60, 0.2, 1)), seeds.Must(instance.Rectangles(3, 40, 0, 1)), cabinets(1), cabinets(10)
	strip.Objective, strip.Height, strip.Kerf, value.Objective, many.Stages = twod.Strip, 0, 1, twod.MostValue, 3
	for i, item := range value.Items {
		value.Items[i].Value, many.Items[i].Count = item.Width*item.Height, 1e6+int64(i)
	}
	return []twod.Problem{free, strip, value, many}
}

func TestStoppedAtAnyPoint(t *testing.T) {
	for k, p := range hard() {
		var bound, objective, sign int64 = -sheettest.None, sheettest.None, 1
		if p.Objective == twod.MostValue {
			sign = -1
		}
		for budget := int64(1); budget < 3000; budget += 1 + budget/int64(seeds.Rounds(2)) {
			// The bubble fails if a goroutine outlives the call.
			synctest.Test(t, func(t *testing.T) {
				ctx, cancel := context.WithCancel(t.Context())
				defer cancel()
				if budget == 1 {
					cancel()
				}
				res, err := twod.Solve(ctx, p, &twod.Options{Budget: budget, Workers: 1 + int(budget%2)})
				if err != nil || seeds.Must(twod.Verify(p, res.Packing)) != res.Objective {
					t.Fatalf("problem %d, budget %d: %v", k, budget, err)
				}
				bound, objective = max(bound, sign*res.Bound), min(objective, sign*res.Objective)
			})
		}
		if bound > objective {
			t.Errorf("problem %d: a bound of %d passes a packing of %d", k, bound, objective)
		}
	}
}

func TestRepeats(t *testing.T) {
	for k, p := range hard() {
		opts := &twod.Options{Workers: 1, Seed: 7, Budget: int64(seeds.Rounds(3000))}
		first := seeds.Must(twod.Solve(t.Context(), p, opts))
		if diff := cmp.Diff(first, seeds.Must(twod.Solve(t.Context(), p, opts))); diff != "" {
			t.Errorf("problem %d: %s", k, diff)
		}
		opts.Start, opts.Budget = first.Packing, 1
		if res := seeds.Must(twod.Solve(t.Context(), p, opts)); res.Objective != first.Objective {
			t.Errorf("problem %d: got %d from a start of %d", k, res.Objective, first.Objective)
		}
	}
}

func BenchmarkCabinets(b *testing.B) {
	for _, unit := range []string{"mm", "tenth"} {
		b.Run("unit="+unit, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				res := seeds.Must(twod.Solve(context.Background(), cabinets(map[string]int64{"mm": 1, "tenth": 10}[unit]), nil))
				b.ReportMetric(float64(res.Objective), "sheets")
				b.ReportMetric(float64(res.Bound), "bound")
			}
		})
	}
}

func TestFreeStockTakesTheFewestBins(t *testing.T) {
	p := twod.Problem{Stock: []twod.Stock{{Width: 10, Height: 1, Count: twod.Unlimited}}}
	p.Items = twod.ItemsOf([]int64{5, 4, 4, 3, 2, 2}, func(width int64) (int64, int64) { return width, 1 })
	if res := seeds.Must(twod.Solve(t.Context(), p, nil)); res.Packing.Count() != 2 || res.Objective != 0 || !res.Optimal {
		t.Errorf("got %+v, want 2 bins at no cost", res)
	}
}

func TestALateConstructorTriesOneStock(t *testing.T) {
	// With a trial of every stock for every bin, this would take minutes.
	p := twod.Problem{Items: []twod.Item{{Width: 10, Height: 10, Count: 200_000}}}
	for k := range int64(5000) {
		p.Stock = append(p.Stock, twod.Stock{Width: 100 + k%50, Height: 100 + k/50, Cost: 1, Count: 1})
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if res, err := twod.Solve(ctx, p, nil); err != nil || res.Packing.Count() > 2000 {
		t.Errorf("got %d bins, %v", res.Packing.Count(), err)
	}
}

// TestOffcutEqualsBruteForce lowers the last sheet until the cost rises.
func TestOffcutEqualsBruteForce(t *testing.T) {
	for seed := range seeds.Rounds(100) {
		p := sheettest.Random(work.Rand(seed, 0), 5, 0)
		p.Guillotine, p.Stages, p.Kerf = true, 2+int(seed%2), int64(seed%3/2)
		sheets, height := sheettest.Optimum(p), int64(1)
		for lowered := p; ; height++ {
			lowered.Width, lowered.Height = 0, 0
			lowered.Stock = []twod.Stock{{Width: p.Width, Height: p.Height, Count: sheets - 1}, {Width: p.Width, Height: height, Count: 1}}
			if sheettest.Optimum(lowered) != sheettest.None {
				break
			}
		}
		p.Objective = twod.Offcut
		res := seeds.Must(twod.Solve(t.Context(), p, &twod.Options{Workers: 1, Budget: 1e6}))
		want := max(0, 1-float64(height+p.Kerf)/float64(p.Height))
		if _, share := p.LargestOffcut(res.Packing); !res.Optimal || res.Objective != sheets || share != want {
			t.Fatalf("seed %d: %+v\ngot %+v with an offcut of %v, want %d and %v", seed, p, res, share, sheets, want)
		}
	}
}
