package threed_test

import (
	"errors"
	"testing"

	"github.com/packing/packing/threed"
	"github.com/packing/packing/threed/internal/boxtest"
)

func TestFitEqualsTheGridSearch(t *testing.T) {
	for seed := range cases(2000) {
		p := boxtest.Tight(seed).Problem
		want := boxtest.Fits(p, boxtest.Copies(p), 0)
		verdict, places, err := threed.Fit(t.Context(), p)
		if err != nil || verdict == threed.Unknown || (verdict == threed.Yes) != want {
			t.Fatalf("seed %d: %+v: got %v, %v; want %v", seed, p, verdict, err, want)
		}
		if !want {
			continue
		}
		packing := threed.Packing{{Items: places, Repeat: 1}}
		if _, err := threed.Verify(p, packing); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		checkLoading(t, packing)
	}
}

// Six slabs fill a cube of 3 but for its diagonal, in just one way (Slothouber and Graatsma).
func TestFitSolvesAPuzzleInAnyUnit(t *testing.T) {
	for _, unit := range []int64{1, 1009} {
		p := threed.Problem{Width: 3 * unit, Depth: 3 * unit, Height: 3 * unit}
		p.Items = []threed.Item{{Width: unit, Depth: 2 * unit, Height: 2 * unit, Count: 6, Rotate: threed.AnyWayUp}, {Width: unit, Depth: unit, Height: unit, Count: 3}}
		if verdict, _, err := threed.Fit(t.Context(), p); verdict != threed.Yes {
			t.Errorf("unit %d: got %v, %v", unit, verdict, err)
		}
	}
}

func TestFitKnowsTheRules(t *testing.T) {
	two := []threed.Item{{Width: 1, Depth: 1, Height: 1, Count: 2, Weight: 3}}
	for name, p := range map[string]threed.Problem{
		"too heavy together": {Width: 2, Depth: 2, Height: 2, Items: two, MaxWeight: 5},
		"too heavy alone":    {Width: 2, Depth: 2, Height: 2, Items: two, MaxWeight: 2},
		"in conflict":        {Width: 2, Depth: 2, Height: 2, Items: two, Conflicts: [][2]int{{0, 0}}},
	} {
		if verdict, _, err := threed.Fit(t.Context(), p); verdict != threed.No || err != nil {
			t.Errorf("%s: got %v, %v", name, verdict, err)
		}
	}
	_, _, err := threed.Fit(t.Context(), threed.Problem{Width: 2, Depth: 2, Height: 2, Items: two, Objective: threed.Fill})
	if !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("with the objective fill: got %v", err)
	}
}
