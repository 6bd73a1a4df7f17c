package driver_test

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

// withSetups returns a tiny job with distinct sizes, under some of the other rules.
func withSetups(seed uint64) job {
	rng := work.Rand(seed, 27)
	j := job{Stock: []binpack.Stock{{Capacity: 12, Cost: 3, Count: binpack.Unlimited}}, SetupCost: rng.Int64N(6)}
	for _, size := range rng.Perm(7)[:2+rng.IntN(2)] {
		j.Items = append(j.Items, binpack.Item{Size: int64(2 + size), Count: 1 + rng.Int64N(5), Surplus: max(0, rng.Int64N(6)-3)})
	}
	switch rng.IntN(8) {
	case 0:
		j.Stock = append(j.Stock, binpack.Stock{Capacity: 9, Cost: 2, Count: 1 + rng.Int64N(2)})
	case 1:
		j.Conflicts = [][2]int{{0, 1}}
	case 2:
		j.MaxItems = 2
	case 3:
		j.Apart = [][]int{{0}}
	case 4:
		j.MaxBins = 3 + rng.Int64N(3)
	case 5: // which only a surplus may meet
		j.Accept = func(_ int, items []binpack.Run) bool { return copies(items) != 1 }
	}
	return j
}

// bestWithSetups tries every run of every pattern. It returns -1 if there is no packing.
func bestWithSetups(j job) int64 {
	var patterns []binpack.Bin
	var list func(item int, b binpack.Bin, room int64)
	list = func(item int, b binpack.Bin, room int64) {
		if item == len(j.Items) {
			if validBin(j, b) {
				patterns = append(patterns, b)
			}
			return
		}
		list(item+1, b, room)
		for n := int64(1); n*j.Items[item].Size <= room; n++ {
			list(item+1, binpack.Bin{Items: append(slices.Clone(b.Items), binpack.Run{Item: item, Count: n}), Stock: b.Stock}, room-n*j.Items[item].Size)
		}
	}
	for k, s := range j.Stock {
		list(0, binpack.Bin{Stock: k}, s.Capacity)
	}
	type state struct {
		held [3]int64
		used [2]int64
	}
	costs := map[state]int64{{}: 0}
	for _, b := range patterns {
		for s, cost := range maps.Clone(costs) {
			for cost += j.SetupCost; ; {
				s.used[b.Stock]++
				cost += j.Stock[b.Stock].Cost
				within := s.used[b.Stock] <= j.Stock[b.Stock].Count && s.used[0]+s.used[1] <= cmp.Or(j.MaxBins, binpack.Unlimited)
				for _, r := range b.Items {
					s.held[r.Item] += r.Count
					within = within && s.held[r.Item] <= j.Items[r.Item].Count+j.Items[r.Item].Surplus
				}
				if !within {
					break
				}
				if known, seen := costs[s]; !seen || cost < known {
					costs[s] = cost
				}
			}
		}
	}
	best := int64(-1)
	for s, cost := range costs {
		complete := true
		for i, item := range j.Items {
			complete = complete && s.held[i] >= item.Count
		}
		if complete && (best < 0 || cost < best) {
			best = cost
		}
	}
	return best
}

func validBin(j job, b binpack.Bin) bool {
	switch {
	case len(b.Items) == 0, copies(b.Items) > cmp.Or(j.MaxItems, binpack.Unlimited):
		return false
	case j.Conflicts != nil:
		return len(b.Items) < 2 || b.Items[1].Item != 1
	case j.Apart != nil:
		return b.Items[0].Item != 0 || b.Items[0].Count == 1
	}
	return j.Accept == nil || j.Accept(b.Stock, b.Items)
}

func TestSetupsAgainstBruteForce(t *testing.T) {
	inEveryDimension(t, func(t *testing.T, solve solver) {
		solved, matched, proved := 0, 0, 0
		for seed := range seeds.Rounds(250) {
			j := withSetups(seed)
			want := bestWithSetups(j)
			a, err := solve(t.Context(), j, options{workers: 1, budget: 300})
			switch {
			case errors.Is(err, binpack.ErrNotFound), want < 0 && errors.Is(err, binpack.ErrInfeasible):
				continue
			case err != nil || want < 0 || a.objective < want || a.bound > want:
				t.Fatalf("seed %d: %+v: got %+v, %v; the optimum is %d", seed, j, a, err, want)
			}
			solved++
			if a.objective == want {
				matched++
			}
			if a.bound == want {
				proved++
			}
		}
		if 100*matched < 90*solved || 100*proved < 70*solved || solved == 0 {
			t.Errorf("of %d, %d are optimal and %d proved", solved, matched, proved)
		}
	})
}

func TestRowsOfOneSizeShareTheirSetup(t *testing.T) {
	j := job{Capacity: 10, SetupCost: 5}
	for i := range 6 {
		j.Items = append(j.Items, binpack.Item{Size: 5, Count: 1, Name: fmt.Sprint(i)})
	}
	inEveryDimension(t, func(t *testing.T, solve solver) {
		if a, err := solve(t.Context(), j, options{budget: 300}); err != nil || a.objective != 3+5 || a.bound != a.objective {
			t.Errorf("got %+v, %v", a, err)
		}
	})
}

func TestASurplusGoesOnlyToItemsThatAllowIt(t *testing.T) {
	j := job{Capacity: 10, SetupCost: 5, Items: []binpack.Item{{Size: 5, Count: 2}, {Size: 5, Count: 1, Surplus: 1}, {Size: 5, Count: 2}}}
	inEveryDimension(t, func(t *testing.T, solve solver) {
		a, err := solve(t.Context(), j, options{budget: 300})
		if items := slices.Sorted(slices.Values(slices.Concat(a.bins...))); err != nil || !slices.Equal(items, []int{0, 0, 1, 1, 2, 2}) {
			t.Errorf("got %+v, %v", a, err)
		}
	})
}

func TestASurplusStaysApart(t *testing.T) {
	// Two copies of the first would fill a bin as the two of the second do.
	j := job{Capacity: 10, SetupCost: 5, Apart: [][]int{{0}}, Items: []binpack.Item{{Size: 5, Count: 1, Surplus: 1}, {Size: 4, Count: 2}}}
	inEveryDimension(t, func(t *testing.T, solve solver) {
		if a, err := solve(t.Context(), j, options{budget: 300}); err != nil || a.objective != 2+5 {
			t.Errorf("got %+v, %v", a, err)
		}
	})
}

func TestBadSetupsAreRefused(t *testing.T) {
	door := binpack.Item{Size: 5, Count: 2, Name: "door", Surplus: -1}
	cases := map[string]job{
		`"door"`:       {Capacity: 10, Items: []binpack.Item{door}},
		"set-up cost":  {Capacity: 10, Items: binpack.Sizes(5), SetupCost: -1},
		"each pattern": {Capacity: 10, Items: binpack.Sizes(5), SetupCost: 1, Objective: binpack.Fill},
	}
	inEveryDimension(t, func(t *testing.T, solve solver) {
		for want, j := range cases {
			if _, err := solve(t.Context(), j, options{budget: 10}); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %s", err, want)
			}
		}
	})
}

func TestVerifyCountsSetupsAndSurplus(t *testing.T) {
	j := job{Capacity: 10, SetupCost: 100, Items: []binpack.Item{{Size: 5, Count: 3, Surplus: 1}, {Size: 5, Count: 2}}}
	pairs := func(item int, repeat int64) binpack.Bin {
		return binpack.Bin{Items: []binpack.Run{{Item: item, Count: 2}}, Repeat: repeat}
	}
	if cost, err := binpack.Verify(j, binpack.Packing{pairs(0, 2), pairs(1, 1)}); err != nil || cost != 103 {
		t.Errorf("got %d, %v", cost, err)
	}
	for _, wrong := range []binpack.Packing{{pairs(0, 3), pairs(1, 1)}, {pairs(0, 2), pairs(1, 2)}, {pairs(0, 1), pairs(1, 1)}} {
		if _, err := binpack.Verify(j, wrong); !errors.Is(err, binpack.ErrViolation) {
			t.Errorf("%v: %v", wrong, err)
		}
	}
}

func TestConstructorsAndBoundsUnderSetups(t *testing.T) {
	for seed := range seeds.Rounds(100) {
		j := withSetups(seed)
		want := bestWithSetups(j)
		bound, err := binpack.LPBound(t.Context(), j, &binpack.Options{Budget: 100})
		if err == nil && want >= 0 && bound > want {
			t.Errorf("seed %d: a bound of %d above %d", seed, bound, want)
		}
		packing, err := binpack.FirstFitDecreasing(j)
		if err != nil {
			continue
		}
		if res, err := binpack.Judge(j, packing, 0, binpack.Finished); err != nil || res.Objective < want || res.Bound > want {
			t.Errorf("seed %d: got %+v, %v; the optimum is %d", seed, res, err, want)
		}
		fewer, err := binpack.FewerPatterns(t.Context(), j, packing, &binpack.Options{Budget: 20})
		if cost, wrong := binpack.Verify(j, fewer); cmp.Or(err, wrong) != nil || cost > seeds.Must(binpack.Verify(j, packing)) {
			t.Errorf("seed %d: %v became %v: %v", seed, packing, fewer, cmp.Or(err, wrong))
		}
	}
}

func TestASurplusMeetsALeastFill(t *testing.T) {
	j := job{Capacity: 10, Items: []binpack.Item{{Size: 5, Count: 3, Surplus: 1}}}
	j.Accept = func(_ int, items []binpack.Run) bool { return copies(items) == 2 }
	inEveryDimension(t, func(t *testing.T, solve solver) {
		for _, j.SetupCost = range []int64{0, 1} {
			if a, err := solve(t.Context(), j, options{budget: 300}); err != nil || a.objective != 2+j.SetupCost {
				t.Errorf("got %+v, %v", a, err)
			}
		}
	})
}

func TestTheBoundAllowsForASurplusBetweenColors(t *testing.T) {
	// A second blue lets the three reds share one bin.
	j := job{Capacity: 10, Items: []binpack.Item{{Size: 1, Count: 3, Color: "red"}, {Size: 2, Count: 1, Color: "blue", Surplus: 1}}}
	if a, err := solveBars(t.Context(), j, options{workers: 1, budget: 300}); err != nil || a.bound > 1 {
		t.Errorf("got %+v, %v", a, err)
	}
}
