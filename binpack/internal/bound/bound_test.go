package bound_test

import (
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/binpack/internal/bound"
	"github.com/packing/packing/binpack/internal/construct"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/internal/rule"
)

func TestQuickIsAtMostTheOptimum(t *testing.T) {
	for c := range packtest.Cases(1000, 8, construct.Honors) {
		if got := bound.Quick(t.Context(), c.Model); got > c.Optimum {
			c.Fatalf(t, "the bound %d passes the optimum %d", got, c.Optimum)
		}
	}
}

func TestEachBoundAddsSomething(t *testing.T) {
	large := packtest.Model(binpack.Problem{Capacity: 10, Items: binpack.Sizes(7, 7, 4, 4, 4)})
	if byLoad, got := bound.ByLoad(large), bound.ByLargeItems(large); byLoad != 3 || got != 4 {
		t.Errorf("L1 is %d and L2 is %d, want 3 and 4", byLoad, got)
	}
	thirds := packtest.Model(binpack.Problem{Capacity: 20, Items: []binpack.Item{{Size: 7, Count: 5}}})
	if l2, got := bound.ByLargeItems(thirds), bound.ByDualFeasible(t.Context(), thirds); l2 != 2 || got != 3 {
		t.Errorf("L2 is %d and the dual feasible bound is %d, want 2 and 3", l2, got)
	}
	clique := packtest.Model(binpack.Problem{Capacity: 9, Items: binpack.Sizes(1, 1, 1), Conflicts: [][2]int{{0, 1}, {1, 2}, {0, 2}}})
	if got := bound.ByRules(t.Context(), clique); got != 3 {
		t.Errorf("a triangle of conflicts gives %d, want 3", got)
	}
}

func TestDominantBinsKeepTheOptimum(t *testing.T) {
	fixedAny := false
	for c := range packtest.Cases(300, 9, rule.Set{model.LeastCost.Name}) {
		fixed := bound.Dominant(t.Context(), c.Model)
		if len(fixed) == 0 {
			continue
		}
		fixedAny = true
		for _, b := range fixed {
			for _, r := range b.Pieces {
				c.Problem.Items[r.Type].Count -= b.Repeat * r.Count
			}
		}
		if got := c.Model.Cost(fixed) + packtest.Optimum(c.Problem); got != c.Optimum {
			c.Fatalf(t, "with %v fixed the optimum is %d, not %d", fixed, got, c.Optimum)
		}
	}
	if !fixedAny {
		t.Error("no bin was ever fixed")
	}
}

func TestEachRuleAddsSomething(t *testing.T) {
	type items = []binpack.Item
	for name, c := range map[string]struct {
		binpack.Problem
		want int64
	}{
		// By weight a class needs two bins, but its three items cannot share one.
		"classes":              {binpack.Problem{MaxClasses: 1, Items: items{{Size: 6, Count: 3, Class: "a"}, {Size: 1, Count: 1, Class: "b"}}}, 4},
		"two classes to a bin": {binpack.Problem{MaxClasses: 2, Items: items{{Size: 1, Count: 1, Class: "a"}, {Size: 1, Count: 1, Class: "b"}, {Size: 1, Count: 1, Class: "c"}}}, 2},
		"colors":               {binpack.Problem{Items: items{{Size: 1, Count: 4, Color: "red"}, {Size: 1, Count: 1, Color: "blue"}}}, 3},
		"materials":            {binpack.Problem{Items: items{{Size: 6, Count: 2, Material: "a"}, {Size: 1, Count: 1, Material: "b"}}}, 3},
		"items":                {binpack.Problem{MaxItems: 2, Items: items{{Size: 1, Count: 5}}}, 3},
		"resources":            {binpack.Problem{Items: items{{Size: 1, Count: 7}}, Resources: []binpack.Resource{{Sizes: []int64{3}, Capacities: []int64{10}}}}, 3},
		"dividers":             {binpack.Problem{Shelf: binpack.Shelf{Capacity: 2, Divider: 3}, Items: items{{Size: 2, Count: 2, Class: "a"}, {Size: 1, Count: 1, Class: "b"}}}, 2},
	} {
		c.Capacity = 10
		if got := bound.Quick(t.Context(), packtest.Model(c.Problem)); got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
}

func TestResourcesBoundCostsAndValues(t *testing.T) {
	// Only the second resource binds. The third item takes none of it.
	p := binpack.Problem{
		Stock:     []binpack.Stock{{Capacity: 100, Cost: 1, Count: 1}, {Capacity: 100, Cost: 50, Count: 1}},
		Items:     []binpack.Item{{Size: 3, Count: 1, Value: 8}, {Size: 2, Count: 1, Value: 8}, {Size: 1, Count: 1, Value: 5}},
		Resources: []binpack.Resource{{Sizes: []int64{5, 5, 0}, Capacities: []int64{0, 10}}},
	}
	if got := bound.Quick(t.Context(), packtest.Model(p)); got != 50 {
		t.Errorf("the cost is at least %d, want 50", got)
	}
	p.Objective, p.Resources[0].Capacities = binpack.Fill, []int64{0, 5}
	if got := bound.Quick(t.Context(), packtest.Model(p)); got != -13 {
		t.Errorf("the value is at most %d, want 13", -got)
	}
}

func TestTheKerfTakesNoRoomOnAShelf(t *testing.T) {
	// Two items of 2 fill a shelf of 4. With their kerfs and one divider they fill the bin.
	m := packtest.Model(binpack.Problem{Capacity: 9, Shelf: binpack.Shelf{Capacity: 4, Divider: 3}, Items: []binpack.Item{{Size: 3, Count: 2}}})
	m.Shelves.Kerf = 1
	if got := bound.ByLoad(m); got != 1 {
		t.Errorf("got %d bins, want 1", got)
	}
}
