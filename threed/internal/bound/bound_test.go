package bound_test

import (
	"testing"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed/internal/bound"
	"github.com/packing/packing/threed/internal/boxtest"
	"github.com/packing/packing/threed/internal/model"
)

func TestNoBoundPassesTheOptimum(t *testing.T) {
	cases, tight := 0, 0
	for c := range boxtest.Cases(600, 6, rule.Set{rule.AnyHereditary, rule.SeveralStocks, model.SupportName, model.LeastCost.Name, model.MostValue.Name, model.Fill.Name}) {
		glance, thorough := bound.Of(t.Context(), c.Model, bound.Glance), bound.Of(t.Context(), c.Model, bound.Thorough)
		if max(glance, thorough) > c.Optimum {
			c.Fatalf(t, "the bounds %d and %d pass the optimum %d", glance, thorough, c.Optimum)
		}
		cases++
		if thorough == c.Optimum {
			tight++
		}
	}
	if 4*tight < cases {
		t.Errorf("only %d bounds of %d meet the optimum", tight, cases)
	}
}

func cubes(side int32, count int64) model.Type {
	shape := model.Vec{side, side, side}
	return model.Type{Shapes: []model.Vec{shape}, Volume: shape.Volume(), Count: count}
}

func TestScalesSeeWhatTheVolumeCannot(t *testing.T) {
	meter, bin := work.NewMeter(t.Context()), model.Vec{100, 100, 100}
	for count, want := range map[int64]bool{8: false, 9: true} { // nine of them fill 35%
		if got := bound.Overfull(&meter, []model.Type{cubes(34, count)}, bin, 10_000); got != want {
			t.Errorf("%d cubes: got %v, want %v", count, got, want)
		}
	}
}

func TestUsable(t *testing.T) {
	meter := work.NewMeter(t.Context())
	got := bound.Usable(&meter, []model.Type{cubes(7, 1), cubes(5, 2)}, model.Vec{9, 16, 100})
	if want := (model.Vec{7, 12, 17}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}
