package bound_test

import (
	"maps"
	"testing"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/searchtest"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed/internal/bound"
	"github.com/packing/packing/threed/internal/boxtest"
	"github.com/packing/packing/threed/internal/model"
)

func TestNoBoundPassesTheOptimum(t *testing.T) {
	cases, tight := 0, 0
	for c := range boxtest.Cases(600, 6, rule.Set{rule.AnyHereditary, rule.SeveralStocks, model.SupportName, model.LeastCost.Name, model.MostValue.Name, model.Fill.Name}) {
		quick, thorough := bound.Of(t.Context(), c.Model, bound.Quick), bound.Of(t.Context(), c.Model, bound.Thorough)
		if max(quick, thorough) > c.Optimum {
			c.Fatalf(t, "the bounds %d and %d pass the optimum %d", quick, thorough, c.Optimum)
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

// longestRow tries every way in which some of the boxes can stand in a row.
func longestRow(types []model.Type, bin model.Vec, axis int) (longest int32) {
	lengths := map[int32]bool{0: true}
	for _, kind := range types {
		for range kind.Count {
			for length := range maps.Clone(lengths) {
				for _, shape := range kind.Shapes {
					if shape.Within(&bin) && length+shape[axis] <= bin[axis] {
						lengths[length+shape[axis]], longest = true, max(longest, length+shape[axis])
					}
				}
			}
		}
	}
	return longest
}

func TestUsableIsNeverShorterThanARow(t *testing.T) {
	exact, meter := 0, work.NewMeter(t.Context())
	for seed := range uint64(400) {
		rng := work.Rand(seed, 0)
		// Some bins are too long for a list of all sums, and some orders have too many boxes.
		unit, scale, kinds := 1+rng.Int32N(3), []int32{1, 1, 9001}[seed%3], []int{3, 3, 3, 300}[seed%4]
		if scale > 1 {
			kinds = 3
		}
		length := func() int32 { return unit * (3*scale + rng.Int32N(12*scale)) }
		bin := model.Vec{2 * length(), 3*length() + 1, 4 * length()}
		var types []model.Type
		for k := range kinds {
			a, b, c := length(), length(), length()
			if k < kinds-3 { // so that the first few hundred make only even rows
				a, b, c = 6*unit, 6*unit, 6*unit
			}
			types = append(types, model.Type{Shapes: []model.Vec{{a, b, c}, {b, c, a}}, Count: 1 + rng.Int64N(3)})
		}
		for axis, got := range bound.Usable(&meter, types, bin) {
			want := longestRow(types, bin, axis)
			if got < want || got > bin[axis] {
				t.Fatalf("seed %d: %d of %v is usable on axis %d, but there is a row of %d", seed, got, bin, axis, want)
			}
			if got == want {
				exact++
			}
		}
	}
	if exact < 600 {
		t.Errorf("only %d lengths are exact", exact)
	}
}

func TestEachBoundAddsSomething(t *testing.T) {
	bin := model.Stock{Size: model.Vec{10, 10, 10}, MaxWeight: 10, Cost: 1, Count: 9}
	heavy, pair := cubes(1, 7), []model.Type{cubes(1, 1), cubes(1, 1)}
	heavy.Weight, heavy.Value = 3, 2
	for name, c := range map[string]struct {
		model.Model
		want int64
	}{
		"weight":          {model.Model{Types: []model.Type{heavy}, Objective: model.LeastCost}, 3},
		"scales":          {model.Model{Types: []model.Type{cubes(4, 9), cubes(1, 2)}, Objective: model.LeastCost}, 2},
		"materials":       {model.Model{Types: pair, Rules: searchtest.AppendPairing(nil, []string{"a", "b"}, []string{""}, nil), Objective: model.LeastCost}, 2},
		"conflicts":       {model.Model{Types: pair, Rules: searchtest.AppendConflicts(nil, [][2]int{{0, 1}}, 2), Objective: model.LeastCost}, 2},
		"item limit":      {model.Model{Types: []model.Type{cubes(1, 3)}, Rules: []rule.Rule{rule.ItemLimit(2)}, Objective: model.LeastCost}, 2},
		"value by weight": {model.Model{Types: []model.Type{heavy}, Objective: model.MostValue}, -6},
	} {
		c.Stocks = []model.Stock{bin}
		c.Stocks[0].Count = c.Objective.Bins(bin.Count)
		if got := bound.Of(t.Context(), &c.Model, bound.Thorough); got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
}

func TestRoundingNeverOverfillsAFullBin(t *testing.T) {
	meter := work.NewMeter(t.Context())
	for n := int32(2); n < 60; n++ { // in float64, some of these shares add up to more than 1
		bin, all := model.Vec{3 * n, 3 * n, 3 * n}, cubes(3, int64(n*n*n))
		if bound.Overfull(&meter, []model.Type{all}, bin, 10_000) {
			t.Errorf("%d³ cubes overfill their bin", n)
		}
		if share := bound.Rounding(bin, [3]int64{}).Of(&all); share*float64(all.Count) > 1 {
			t.Errorf("%d³ cubes each take %v", n, share)
		}
	}
}

func TestABoxPaysForTheStockThatItFits(t *testing.T) {
	m := &model.Model{
		Types: []model.Type{cubes(10, 3)}, Objective: model.LeastCost,
		Stocks: []model.Stock{{Size: model.Vec{9, 90, 90}, MaxWeight: 1, Cost: 1, Count: 3}, {Size: model.Vec{10, 10, 10}, MaxWeight: 1, Cost: 7, Count: 3}},
	}
	if got := bound.Of(t.Context(), m, bound.Thorough); got != 21 {
		t.Errorf("got %d, want 21", got)
	}
}
