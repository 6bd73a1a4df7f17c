package threed_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/packing/packing/internal/objective"
	"github.com/packing/packing/internal/searchtest"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed"
	"github.com/packing/packing/threed/internal/boxtest"
)

// withCompany returns a tiny problem under random rules of every kind, and what the brute force needs.
func withCompany(seed uint64) (threed.Problem, searchtest.Company, searchtest.Tiny) {
	rng := work.Rand(seed, 7)
	plain := boxtest.Random(seed, 5)
	kinds := []objective.Kind{objective.LeastCost, objective.MostValue, objective.Fill}
	tiny := searchtest.Tiny{
		Objective: kinds[plain.Objective],
		Counts:    searchtest.Each(plain.Items, func(item threed.Item) int64 { return item.Count }),
		Values:    searchtest.Each(plain.Items, func(item threed.Item) int64 { return item.Value }),
		Costs:     searchtest.Each(plain.Stocks(), func(s threed.Stock) int64 { return s.Cost }),
		Supply:    searchtest.Each(plain.Stocks(), func(s threed.Stock) int64 { return s.Count }),
		Fits:      func(copies []int64, stock int) (int64, bool) { return fitsOneBin(plain, copies, stock) },
	}
	c := searchtest.RandomCompany(rng, len(plain.Items), 0.3, tiny.Objective.PaysForBins)
	for i := range plain.Items {
		plain.Items[i].Class = c.Classes[i]
	}
	p := plain
	p.Together, p.Apart, p.MaxItems, p.MaxClasses, p.MaxBins = c.Together, c.Apart, c.MaxItems, c.MaxClasses, c.MaxBins
	p.Allow, p.Accept, p.ExtraCost = c.Allow, c.Accept, c.ExtraCost
	return p, c, tiny
}

func fitsOneBin(p threed.Problem, copies []int64, stock int) (load int64, fits bool) {
	var items []int
	for i, n := range copies {
		items = append(items, slices.Repeat([]int{i}, int(n))...)
	}
	return 0, boxtest.Fits(p, items, stock)
}

func TestSolveUnderEveryKindOfRule(t *testing.T) {
	var tally searchtest.Tally
	for seed := range seeds.Rounds(500) {
		p, c, tiny := withCompany(seed)
		res, err := threed.Solve(t.Context(), p, &threed.Options{Workers: 1 + int(seed%2), Budget: 400})
		tally.Add(t, fmt.Sprintf("seed %d: %+v", seed, p), c, tiny, res.Objective, res.Bound, err)
	}
	tally.Require(t, 90)
}

func TestConstructorsKeepEveryKindOfRule(t *testing.T) {
	built := 0
	for seed := range seeds.Rounds(300) {
		p, c, tiny := withCompany(seed)
		if _, feasible := c.Optimum(tiny); !feasible {
			continue
		}
		packing, err := threed.MaxSpaces(t.Context(), p)
		if errors.Is(err, errors.ErrUnsupported) || errors.Is(err, threed.ErrNotFound) {
			continue
		}
		built++
		if _, fault := threed.Verify(p, packing); err != nil || fault != nil {
			t.Errorf("seed %d: %+v\n%v, %v", seed, p, err, fault)
		}
	}
	if built == 0 {
		t.Error("nothing was built")
	}
}

func TestBoundsAloneUnderEveryKindOfRule(t *testing.T) {
	for seed := range seeds.Rounds(300) {
		p, c, tiny := withCompany(seed + 1<<20)
		text := fmt.Sprintf("seed %d: %+v", seed, p)
		bound, err := threed.LowerBound(p)
		c.CheckBound(t, text, tiny, bound, err)
		bound, err = threed.LPBound(t.Context(), p, &threed.Options{Workers: 1, Budget: 400})
		c.CheckBound(t, text, tiny, bound, err)
	}
}
