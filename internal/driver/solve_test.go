package driver_test

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/packing/packing/binpack"
)

func TestItemsTiedToScarceStockFindIt(t *testing.T) {
	// Small pod k may use node k or k+1, and the last only node 0. The large ones would gladly take them all.
	const nodes = 9
	j := job{OnlyIn: map[int][]int{nodes - 1: {0}}}
	for k := range nodes {
		j.Stock = append(j.Stock, binpack.Stock{Capacity: 100, Cost: 1, Count: 1})
		j.Items = append(j.Items, binpack.Item{Size: 51, Count: 1})
		if k < nodes-1 {
			j.OnlyIn[k] = []int{k, k + 1}
		}
	}
	j.Stock = append(j.Stock, binpack.Stock{Capacity: 100, Cost: 5, Count: 231})
	for i := range int64(231) {
		j.Items = append(j.Items, binpack.Item{Size: 52 + i%40, Count: 1})
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	inEveryDimension(t, func(t *testing.T, solve solver) {
		if a, err := solve(ended, j, options{}); err != nil || a.objective != nodes+5*231 {
			t.Errorf("got %d, %v", a.objective, err)
		}
	})
}

func TestHugeCostsBesideFreeStockHideNoPacking(t *testing.T) {
	// Only 5+3+2 and 4+3+3 fill the two bins.
	j := job{Stock: []binpack.Stock{{Capacity: 10, Count: 1}, {Capacity: 10, Cost: 1e9, Count: 1}}, Items: binpack.Sizes(5, 4, 3, 3, 3, 2)}
	inEveryDimension(t, func(t *testing.T, solve solver) {
		if a, err := solve(t.Context(), j, options{budget: 2000}); err != nil || a.objective != 1e9 {
			t.Errorf("got %+v, %v", a, err)
		}
	})
}

func TestALongApartListStaysSmall(t *testing.T) {
	const members, mostBytes = 5000, 48 << 20 // the pairs alone would take 100 MB
	j := job{Capacity: members * 2, Apart: [][]int{nil}}
	for i := range members {
		j.Items = append(j.Items, binpack.Item{Size: int64(1 + i), Count: 1})
		j.Apart[0] = append(j.Apart[0], i)
	}
	inEveryDimension(t, func(t *testing.T, solve solver) {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		a, err := solve(t.Context(), j, options{})
		runtime.ReadMemStats(&after)
		if bytes := after.TotalAlloc - before.TotalAlloc; err != nil || a.bound != members || a.objective != members || bytes > mostBytes {
			t.Errorf("%d bins with a bound of %d, in %d bytes: %v", a.objective, a.bound, bytes, err)
		}
	})
}

func TestImprovedSeesEachBetterPacking(t *testing.T) {
	j := job{Capacity: 100, Items: []binpack.Item{{Size: 51, Count: 6}, {Size: 27, Count: 6}, {Size: 26, Count: 6}, {Size: 23, Count: 12}}}
	inEveryDimension(t, func(t *testing.T, solve solver) {
		var seen []int64
		a, err := solve(t.Context(), j, options{workers: 2, budget: 20_000, improved: func(objective int64) { seen = append(seen, objective) }})
		if err != nil || len(seen) < 2 || seen[len(seen)-1] != a.objective || !slices.IsSortedFunc(seen, func(a, b int64) int { return cmp.Compare(b, a) }) {
			t.Errorf("saw %v on the way to %d: %v", seen, a.objective, err)
		}
	})
}

func TestNoPackingInTimeNamesTheHardestRule(t *testing.T) {
	j := job{Capacity: 1000, Conflicts: [][2]int{{0, 1}}}
	for i := range int64(60) {
		j.Items = append(j.Items, binpack.Item{Size: 20 + i, Count: 1})
	}
	j.Accept = func(_ int, items []binpack.Run) bool { return copies(items) == 7 }
	inEveryDimension(t, func(t *testing.T, solve solver) {
		_, err := solve(t.Context(), j, options{budget: 20})
		if !errors.Is(err, binpack.ErrNotFound) || !strings.Contains(err.Error(), "hardest to meet: an Accept function") {
			t.Errorf("got %v", err)
		}
	})
}

func TestMaterialsCompeteForScarceStock(t *testing.T) {
	j := job{
		Stock: []binpack.Stock{{Capacity: 10, Cost: 1, Count: 1}, {Capacity: 10, Cost: 9, Count: 2, Material: "oak"}, {Capacity: 10, Cost: 5, Count: 2, Material: "ash"}},
		Items: []binpack.Item{{Size: 4, Count: 2, Material: "ash"}, {Size: 4, Count: 2, Material: "oak"}},
	}
	inEveryDimension(t, func(t *testing.T, solve solver) {
		if a, err := solve(t.Context(), j, options{}); err != nil || a.objective != 6 || a.bound != 6 {
			t.Errorf("got %+v, %v; want the oak in the one cheap bin", a, err)
		}
	})
}
