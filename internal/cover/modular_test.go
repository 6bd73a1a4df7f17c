package cover

import (
	"math"
	"testing"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/colgen/simplex"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/work"
)

// fewestBins tries every pattern for every order of three types that is left.
func fewestBins(o *order.Order, left [3]int64, known map[[3]int64]int64) int64 {
	if bins, seen := known[left]; seen || left == [3]int64{} {
		return bins
	}
	best := int64(math.MaxInt32)
	for a := range left[0] + 1 {
		for b := range left[1] + 1 {
			room := o.Capacity() - a*o.Types[0].Weight - b*o.Types[1].Weight
			if c := min(left[2], room/o.Types[2].Weight); room >= 0 && a+b+c > 0 {
				best = min(best, 1+fewestBins(o, [3]int64{left[0] - a, left[1] - b, left[2] - c}, known))
			}
		}
	}
	known[left] = best
	return best
}

func TestModularCutsKeepTheOptimum(t *testing.T) {
	cuts := 0
	for seed := range uint64(300) {
		rng := work.Rand(seed, 0)
		o := &order.Order{Stocks: []order.Stock{{Capacity: 60, Cost: 1, Count: 99}}}
		for _, least := range []int64{24, 15, 6} {
			o.Types = append(o.Types, order.Type{Weight: least + rng.Int64N(9), Count: 2 + rng.Int64N(8)})
		}
		p := coloring(0, nil)
		p.Order, p.Objective, p.Plain = o, LeastCost{o}, true
		f, _ := New(p, simplex.New())
		opts := &colgen.Options[Pattern]{Branch: f.Branch, Separate: f.Separate, DiveShare: -1}
		res, err := f.Master.BranchAndPrice(t.Context(), opts)
		want := fewestBins(o, [3]int64(o.Demands()), map[[3]int64]int64{})
		if err != nil || !res.Optimal || res.Bound != float64(want) {
			t.Fatalf("seed %d: %+v: got %+v, %v; want %d", seed, o, res, err, want)
		}
		cuts += len(f.shared.cuts.all)
	}
	if cuts == 0 {
		t.Error("no order needed a cut")
	}
}
