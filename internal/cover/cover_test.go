package cover

import (
	"math"
	"slices"
	"testing"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/colgen/simplex"
	"github.com/packing/packing/internal/conflict"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// coloring returns the problem of coloring a graph: its vertices weigh next to nothing.
func coloring(vertices int, edges [][2]int32) Problem {
	o := &order.Order{
		Types:  slices.Repeat([]order.Type{{Weight: 1, Count: 1}}, vertices),
		Stocks: []order.Stock{{Capacity: 99, Cost: 1, Count: 99}},
	}
	bin := rule.NewBin(o, rule.AppendGraph(nil, conflict.New(vertices, edges)))
	return Problem{Order: o, Objective: LeastCost{o}, Bin: Hereditary{bin}, Cuts: true}
}

// colorable tries every color for each vertex after those that have one.
func colorable(colors []int, vertices, limit int, edges [][2]int32) bool {
	for _, e := range edges {
		if int(max(e[0], e[1])) < len(colors) && colors[e[0]] == colors[e[1]] {
			return false
		}
	}
	for c := 0; c < limit && len(colors) < vertices; c++ {
		if colorable(append(colors, c), vertices, limit, edges) {
			return true
		}
	}
	return len(colors) == vertices
}

func TestBranchingAndCutsEqualBruteForce(t *testing.T) {
	const vertices = 11
	branched := 0
	for seed := range uint64(200) {
		rng := work.Rand(seed, 0)
		var edges [][2]int32
		for a := range int32(vertices) {
			for b := range a {
				if rng.IntN(2) == 0 {
					edges = append(edges, [2]int32{a, b})
				}
			}
		}
		want := 1
		for !colorable(nil, vertices, want, edges) {
			want++
		}
		f, err := New(coloring(vertices, edges), simplex.New())
		if err != nil {
			t.Fatal(err)
		}
		opts := &colgen.Options[Pattern]{Branch: f.Branch, DiveShare: -1}
		if seed%2 == 0 {
			opts.Separate = f.Separate
		}
		res, err := f.Master.BranchAndPrice(t.Context(), opts)
		if err != nil || !res.Optimal || res.Bound != float64(want) {
			t.Fatalf("seed %d: got %+v, %v; want %d", seed, res, err, want)
		}
		if res.Nodes > 1 {
			branched++
		}
	}
	if branched == 0 {
		t.Error("no graph needed branching")
	}
}

// TestCutAndRounding takes three items of which any two share a bin: the LP uses each pair half.
func TestCutAndRounding(t *testing.T) {
	p := coloring(3, nil)
	p.Order.Stocks[0].Capacity, p.Plain = 2, true
	f, _ := New(p, simplex.New())
	lp, err := f.Master.Relax(t.Context(), nil)
	if err != nil || math.Abs(lp.Objective-1.5) > 1e-9 {
		t.Fatalf("got %+v, %v", lp, err)
	}
	ledger := order.NewLedger[order.Run](p.Order)
	Round(ledger, lp, BinOf)
	if len(ledger.Bins) != 1 || ledger.Left[0]+ledger.Left[1]+ledger.Left[2] != 1 {
		t.Errorf("rounding takes %v and leaves %v", ledger.Bins, ledger.Left)
	}
	for _, c := range f.Separate(lp) {
		if _, err := f.Master.AddRow(c); err != nil {
			t.Fatal(err)
		}
	}
	if lp, err = f.Master.Relax(t.Context(), nil); err != nil || math.Abs(lp.Bound-2) > 1e-6 {
		t.Errorf("with the cut: got %+v, %v", lp, err)
	}
}
