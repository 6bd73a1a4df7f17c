package bound_test

import (
	"testing"

	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed"
	"github.com/packing/packing/threed/internal/bound"
	"github.com/packing/packing/threed/internal/boxtest"
	"github.com/packing/packing/threed/internal/model"
)

func TestBoundsHoldUnderTheRulesOfLoading(t *testing.T) {
	for c := range boxtest.LoadCases(600, 4) {
		if got := bound.Of(t.Context(), c.Model, bound.Thorough); got > c.Optimum {
			c.Fatalf(t, "the bound %d is above the optimum %d", got, c.Optimum)
		}
	}
}

func TestBoundsKnowTheRulesOfLoading(t *testing.T) {
	slab := threed.Item{Width: 3, Depth: 3, Height: 1, Count: 4, Weight: 2}
	floor, fragile, weak, bars := slab, slab, slab, threed.Item{Width: 3, Depth: 1, Height: 3, Count: 11, Rotate: threed.HeightUp}
	floor.Floor, fragile.MaxLoad, weak.MaxLoad, weak.Width, weak.Depth = true, new(int64(0)), new(int64(2)), 4, 4
	for name, c := range map[string]struct {
		items []threed.Item
		want  int64
	}{
		"floor":       {[]threed.Item{floor}, 4},
		"top":         {[]threed.Item{fragile, slab}, 4},
		"column":      {[]threed.Item{weak}, 2},
		"equal boxes": {[]threed.Item{bars}, 3},
	} {
		p := threed.Problem{Width: 4, Depth: 4, Height: 4, Support: 100, Items: c.items}
		if got := seeds.Must(threed.LowerBound(p)); got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
}

// Flat boxes that may lie on any side are no pallet of one box.
func TestBoxesWithSeveralBasesAreNotEqual(t *testing.T) {
	flat := []model.Type{{Shapes: []model.Vec{{2, 1, 1}, {1, 2, 1}, {1, 1, 1}}, Volume: 1, Count: 4}}
	if bound.Overfull(new(work.NewMeter(t.Context())), flat, model.Vec{2, 2, 1}, 1000) {
		t.Error("four boxes do fit")
	}
}
