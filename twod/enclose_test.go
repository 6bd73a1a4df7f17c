package twod_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/packing/packing/internal/searchtest"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod"
	"github.com/packing/packing/twod/guillotine"
	"github.com/packing/packing/twod/internal/sheettest"
)

// smallestSheet tries every size. It returns sheettest.None if none holds the items.
func smallestSheet(p twod.Problem) int64 {
	list, best, trim := sheettest.Copies(p), int64(sheettest.None), p.Trim
	p.Defects = slices.Clone(p.Defects)
	for k := range p.Defects {
		p.Defects[k].X -= trim.Left
		p.Defects[k].Y -= trim.Bottom
	}
	for width := trim.Left + 1; width <= p.Width; width++ {
		for height := trim.Bottom + 1; height <= p.Height && width*height < best; height++ {
			w, h := min(width, p.Width-trim.Right)-trim.Left, min(height, p.Height-trim.Top)-trim.Bottom
			if searchtest.Sides(p.Enclosure).Allow(width, height) && sheettest.Holds(p, list, w, h) {
				best = width * height
			}
		}
	}
	return best
}

func TestEncloseAgainstBruteForce(t *testing.T) {
	feasible := 0
	for seed := range seeds.Rounds(1500) {
		rng := work.Rand(seed, 0)
		p := sheettest.Any(rng, 1+rng.Int64N(5), 0.3)
		if p.Objective != twod.LeastCost || p.Stock != nil || p.Conflicts != nil {
			continue
		}
		for i := range p.Items {
			p.Items[i].Material = ""
		}
		p.Objective, p.Enclosure = twod.Enclose, twod.Enclosure(searchtest.RandomSides(rng))
		want := smallestSheet(p)
		res, err := twod.Solve(t.Context(), p, &twod.Options{Workers: 1, Budget: 300})
		if want == sheettest.None {
			if err == nil {
				t.Fatalf("seed %d: %+v has no packing, but got %+v", seed, p, res)
			}
			continue
		}
		feasible++
		if err != nil || res.Bound > want || res.Objective < want || (!p.Guillotine && (res.Objective != want || !res.Optimal)) {
			t.Fatalf("seed %d: %+v: got %+v and %v, want %d", seed, p, res, err, want)
		}
		if bound := seeds.Must(twod.LowerBound(p)); bound > want {
			t.Fatalf("seed %d: %+v: the bound %d is above %d", seed, p, bound, want)
		}
		for _, b := range res.Packing {
			if _, err := guillotine.NewPlan(p, b, nil); p.Guillotine && err != nil {
				t.Fatalf("seed %d: %+v: %v", seed, p, err)
			}
		}
	}
	if feasible == 0 {
		t.Error("no problem had a packing")
	}
}

func TestVerifyAnEnclosure(t *testing.T) {
	p := twod.Problem{Width: 7, Height: 9, Objective: twod.Enclose, Items: []twod.Item{{Width: 3, Height: 2, Count: 2}}}
	row := twod.Packing{{Repeat: 1, Items: []twod.Placement{{}, {X: 3}}}}
	for enclosure, want := range map[twod.Enclosure]int64{{}: 12, {Square: true}: 36, {Multiple: 3}: 18, {PowerOfTwo: true}: 0} {
		p.Enclosure = enclosure
		got, err := twod.Verify(p, row)
		if got != want || errors.Is(err, twod.ErrViolation) != (want == 0) {
			t.Errorf("%+v: got %d and %v, want %d", enclosure, got, err, want)
		}
	}
	p.Enclosure = twod.Enclosure{}
	if _, err := twod.Verify(p, twod.Packing{{Repeat: 2, Items: []twod.Placement{{}}}}); !errors.Is(err, twod.ErrViolation) {
		t.Errorf("two bins: got %v", err)
	}
}

func TestAnEnclosureMustMakeSense(t *testing.T) {
	for _, p := range []twod.Problem{
		{Enclosure: twod.Enclosure{Square: true}},
		{Objective: twod.Enclose, Enclosure: twod.Enclosure{Multiple: -1}},
		{Objective: twod.Enclose, Enclosure: twod.Enclosure{Multiple: 3, PowerOfTwo: true}},
	} {
		if err := p.Validate(); !errors.Is(err, twod.ErrInvalid) {
			t.Errorf("%+v: got %v", p.Enclosure, err)
		}
	}
	if res, err := twod.Solve(t.Context(), twod.Problem{Objective: twod.Enclose}, nil); err != nil || res.Objective != 0 {
		t.Errorf("no items: got %+v and %v", res, err)
	}
	p := twod.Problem{Width: 5, Height: 5, Objective: twod.Enclose, Items: []twod.Item{{Width: 1, Height: 1, Count: 1}}}
	if _, err := twod.MaxRects(t.Context(), p); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("MaxRects: got %v", err)
	}
}
