package threed_test

import (
	"context"
	"errors"
	"reflect"
	"testing"

	"github.com/packing/packing/instance"
	"github.com/packing/packing/threed"
	"github.com/packing/packing/threed/internal/boxtest"
)

// checkLoading fails the test if a box comes before one beneath it, or hangs in the air.
func checkLoading(t *testing.T, packing threed.Packing) {
	t.Helper()
	for _, b := range packing {
		for i, box := range b.Items {
			rests := box.Z == 0
			for j, other := range b.Items {
				inLine := box.X < other.X+other.Width && other.X < box.X+box.Width && box.Y < other.Y+other.Depth && other.Y < box.Y+box.Depth
				if inLine && other.Z < box.Z && j > i {
					t.Fatalf("%+v comes before %+v", box, other)
				}
				rests = rests || (inLine && other.Z+other.Height == box.Z)
			}
			if !rests {
				t.Fatalf("%+v is in the air", box)
			}
		}
	}
}

func cases(n uint64) uint64 {
	if testing.Short() {
		return n / 8
	}
	return n
}

func TestSolveEqualsBruteForce(t *testing.T) {
	for seed := range cases(500) {
		p := boxtest.Random(seed, 6)
		want, feasible := boxtest.Optimum(p)
		got, err := threed.Solve(t.Context(), p, &threed.Options{Workers: 1 + int(seed%3), Budget: 1500})
		if !feasible {
			if !errors.Is(err, threed.ErrInfeasible) && (p.Support == 0 || !errors.Is(err, threed.ErrNotFound)) {
				t.Fatalf("seed %d: %+v: got %v, want infeasible", seed, p, err)
			}
			continue
		}
		brackets := min(got.Bound, got.Objective) <= want && want <= max(got.Bound, got.Objective)
		if err != nil || !brackets || (p.Support == 0 && !got.Optimal) {
			t.Fatalf("seed %d: %+v: got %+v, %v; want %d", seed, p, got, err, want)
		}
		checkLoading(t, got.Packing)
		bound, err := threed.LPBound(t.Context(), p, &threed.Options{Workers: 1, Budget: 200})
		if err != nil || (bound != want && (bound > want) == (p.Objective == threed.LeastCost)) {
			t.Fatalf("seed %d: %+v: the LP bound %d passes %d: %v", seed, p, bound, want, err)
		}
	}
}

// larger returns problems that are beyond brute force, with every objective and most rules.
func larger(t *testing.T, seed uint64) threed.Problem {
	t.Helper()
	p, err := instance.Container(1+int(seed*7%40), seed)
	if seed%3 > 0 {
		p, err = instance.Boxes(1+int(seed%8), 60, seed)
	}
	if err != nil {
		t.Fatal(err)
	}
	for i := range p.Items {
		item := &p.Items[i]
		item.Weight, item.Value = 1+int64(i%9), item.Width*item.Depth*item.Height
		item.Rotate |= threed.Sides(seed % 2 * 4)
	}
	p.Support, p.MaxWeight = []int{0, 60, 0, 100}[seed%4], []int64{0, 0, 40, 500, 0}[seed%5]
	if seed%6 == 3 {
		p.Objective = threed.Fill
		p.Stock = []threed.Stock{{Width: 200, Depth: 233, Height: 220, Count: 2}, {Width: 120, Depth: 120, Height: 120, Count: 1}}
		p.Width, p.Depth, p.Height = 0, 0, 0
	}
	return p
}

func TestRunsRepeatAndImproveOnTheirStart(t *testing.T) {
	for seed := range cases(24) {
		p := larger(t, seed)
		start, err := threed.MaxSpaces(t.Context(), p)
		if err != nil {
			t.Fatal(err)
		}
		checkLoading(t, start)
		first, err := threed.Judge(p, start, 0, threed.Finished)
		if err != nil {
			t.Fatal(err)
		}
		var last threed.Progress
		opts := &threed.Options{Workers: 1, Seed: seed, Budget: 700, Start: start, Progress: func(p threed.Progress) { last = p }}
		got, err := threed.Solve(t.Context(), p, opts)
		again, _ := threed.Solve(t.Context(), p, opts)
		worse := got.Objective != first.Objective && (got.Objective > first.Objective) == (p.Objective == threed.LeastCost)
		if err != nil || worse || !reflect.DeepEqual(got, again) || last.Objective != got.Objective {
			t.Fatalf("seed %d: from %d got %d, then %d, and was told of %d: %v", seed, first.Objective, got.Objective, again.Objective, last.Objective, err)
		}
		checkLoading(t, got.Packing)
	}
}

func TestAnEndedContextStillGetsAnAnswer(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p, _ := instance.Boxes(8, 20_000, 0)
	p.Support = 80
	got, err := threed.Solve(ctx, p, nil)
	if err != nil || got.Stop != threed.Canceled || got.Bound < 2000 || got.Objective > 4*got.Bound {
		t.Errorf("got %d bins, a bound of %d and the stop %v: %v", got.Objective, got.Bound, got.Stop, err)
	}
}

func TestABillionBoxesStayCompressed(t *testing.T) {
	p := threed.Problem{Width: 12, Depth: 8, Height: 10, Items: []threed.Item{{Width: 4, Depth: 4, Height: 5, Count: 1e9}, {Width: 2, Depth: 4, Height: 5, Count: 1e9}}}
	got, err := threed.Solve(t.Context(), p, nil)
	if err != nil || got.Objective != 125e6 || !got.Optimal || len(got.Packing) > 5 {
		t.Errorf("got %d bins in %d patterns, optimal %v: %v", got.Objective, len(got.Packing), got.Optimal, err)
	}
}

// A container in ten-thousandths of an inch, as sixteenths need, has a volume beyond MaxVolume.
func TestACommonFactorShrinksALargeBin(t *testing.T) {
	const sixteenth = 625
	p := threed.Problem{Width: 473e4, Depth: 92e4, Height: 94e4, Support: 90}
	p.Items = []threed.Item{{Width: 701 * sixteenth, Depth: 700 * sixteenth, Height: 703 * sixteenth, Count: 41}}
	got, err := threed.Solve(t.Context(), p, nil)
	if err != nil || got.Objective != 2 || !got.Optimal {
		t.Errorf("got %+v, %v; want 2 bins", got, err)
	}
	p.Width++
	if err := p.Validate(); !errors.Is(err, threed.ErrInvalid) {
		t.Errorf("without a common factor: got %v", err)
	}
}

func TestTheSmallestOfEquallyDearCartonsIsTaken(t *testing.T) {
	p := threed.Problem{Items: []threed.Item{{Width: 2, Depth: 2, Height: 2, Count: 2}}}
	for _, side := range []int64{9, 4, 3, 6} {
		p.Stock = append(p.Stock, threed.Stock{Width: side, Depth: side, Height: side, Cost: 1, Count: threed.Unlimited})
	}
	got, err := threed.Solve(t.Context(), p, nil)
	if err != nil || len(got.Packing) != 1 || got.Packing[0].Stock != 1 {
		t.Errorf("got %+v, %v; want stock 1", got.Packing, err)
	}
}

func TestNoBoxesNeedNoBins(t *testing.T) {
	got, err := threed.Solve(t.Context(), threed.Problem{}, nil)
	packing, other := threed.MaxSpaces(t.Context(), threed.Problem{})
	if err != nil || other != nil || len(got.Packing)+len(packing) > 0 || !got.Optimal {
		t.Errorf("got %+v, %v and %v, %v", got, err, packing, other)
	}
}
