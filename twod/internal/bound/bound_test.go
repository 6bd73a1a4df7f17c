package bound_test

import (
	"testing"

	"github.com/packing/packing/twod/internal/bound"
	"github.com/packing/packing/twod/internal/model"
	"github.com/packing/packing/twod/internal/sheettest"
)

func TestQuickBoundHolds(t *testing.T) {
	cases, tight := 0, 0
	for c := range sheettest.Cases(400, 5, bound.Ignores.With(model.LeastCost.Name, model.MostValue.Name, model.Strip.Name)) {
		got := bound.Quick(t.Context(), c.Model)
		if got > c.Optimum {
			t.Fatalf("seed %d: %+v\nthe bound %d passes the optimum %d", c.Seed, c.Problem, got, c.Optimum)
		}
		cases++
		if got == c.Optimum {
			tight++
		}
	}
	if 3*tight < cases {
		t.Errorf("the bound is tight on only %d of %d", tight, cases)
	}
}

func TestScalesSeeWhatTheAreaCannot(t *testing.T) {
	// Nine squares of 4 would fill two bins of 10 by area, but a bin holds four.
	m := &model.Model{Types: []model.Type{{W: 4, H: 4, Count: 9}}, Stocks: []model.Stock{{W: 10, H: 10, Cost: 1, Count: 9}}}
	if area, scaled := bound.ScaledBins(t.Context(), m), bound.ScaledBins(t.Context(), m, bound.Families...); area != 2 || scaled != 3 {
		t.Errorf("got %d by area and %d by scales, want 2 and 3", area, scaled)
	}
}
