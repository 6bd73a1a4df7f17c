package bound_test

import (
	"slices"
	"testing"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/searchtest"
	"github.com/packing/packing/internal/work"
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

func TestManyStocksAreRelaxedToTheirHull(t *testing.T) {
	// One stock among many small ones holds both items: a wide one, or a tall one.
	for k := range 24 {
		m := &model.Model{Types: []model.Type{{W: 6, H: 6, Count: 2}}, Stocks: slices.Repeat([]model.Stock{{W: 7, H: 7, Cost: 1, Count: 2}}, 12), Objective: model.LeastCost}
		if got := bound.CliqueBins(t.Context(), m); got != 2 {
			t.Fatalf("got %d with only small stocks, want 2", got)
		}
		m.Stocks[k/2] = model.Stock{W: 6 << (k % 2), H: 12 >> (k % 2), Cost: 1, Count: 1}
		if got := bound.Quick(t.Context(), m); got != 1 {
			t.Errorf("got %d with the stock %+v at %d, want 1", got, m.Stocks[k/2], k/2)
		}
	}
}

func TestEachBoundAddsSomething(t *testing.T) {
	small, sheet := model.Type{W: 1, H: 1, Count: 1, Value: 5}, []model.Stock{{W: 10, H: 10, Cost: 1, Count: 9}}
	for name, c := range map[string]struct {
		model.Model
		want int64
	}{
		"materials":  {model.Model{Types: []model.Type{small, small}, Rules: searchtest.AppendPairing(nil, []string{"a", "b"}, []string{""}, nil), Objective: model.LeastCost}, 2},
		"conflicts":  {model.Model{Types: []model.Type{small, small}, Rules: searchtest.AppendConflicts(nil, [][2]int{{0, 1}}, 2), Objective: model.LeastCost}, 2},
		"item limit": {model.Model{Types: []model.Type{small, small, small}, Rules: []rule.Rule{rule.ItemLimit(2)}, Objective: model.LeastCost}, 2},
		"tallest":    {model.Model{Types: []model.Type{{W: 1, H: 8, Count: 1}}, Objective: model.Strip}, 8},
		"widths":     {model.Model{Types: []model.Type{{W: 6, H: 2, Count: 3}}, Objective: model.Strip}, 6},
		"one stage":  {model.Model{Types: []model.Type{small, small}, Guillotine: true, Stages: 1, Objective: model.Strip}, 2},
		"value":      {model.Model{Types: []model.Type{{W: 10, H: 10, Count: 12, Value: 3}}, Objective: model.Fill}, -27},
	} {
		c.Stocks = sheet
		if got := bound.Quick(t.Context(), &c.Model); got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
}

func TestAFullSheetIsNotOverfull(t *testing.T) {
	meter := work.NewMeter(t.Context())
	for count, want := range map[int64]bool{4: false, 5: true} {
		if got := bound.Overfull(&meter, []model.Type{{W: 5, H: 5, Count: count}}, model.Stock{W: 10, H: 10}); got != want {
			t.Errorf("%d quarters: got %v, want %v", count, got, want)
		}
	}
}
