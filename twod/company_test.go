package twod_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/packing/packing/internal/objective"
	"github.com/packing/packing/internal/searchtest"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod"
	"github.com/packing/packing/twod/internal/sheettest"
)

// withCompany returns a tiny problem under random rules of every kind, and what the brute force needs.
func withCompany(seed uint64) (twod.Problem, searchtest.Company, searchtest.Tiny) {
	rng := work.Rand(seed, 7)
	plain := sheettest.Any(rng, 5, 0.3)
	for plain.Objective == twod.Strip {
		plain = sheettest.Any(rng, 5, 0.3)
	}
	kinds := []objective.Kind{objective.LeastCost, objective.MostValue, objective.Strip, objective.Fill}
	tiny := searchtest.Tiny{
		Objective: kinds[plain.Objective],
		Counts:    searchtest.Each(plain.Items, func(item twod.Item) int64 { return item.Count }),
		Values:    searchtest.Each(plain.Items, func(item twod.Item) int64 { return item.Value }),
		Costs:     searchtest.Each(plain.Stocks(), func(s twod.Stock) int64 { return s.Cost }),
		Supply:    searchtest.Each(plain.Stocks(), func(s twod.Stock) int64 { return s.Count }),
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

func fitsOneBin(p twod.Problem, copies []int64, stock int) (load int64, fits bool) {
	p.Items, p.Stock = slices.Clone(p.Items), slices.Clone(p.Stocks())
	for i, n := range copies {
		p.Items[i].Count = n
	}
	for k := range p.Stock {
		p.Stock[k].Count = 0
	}
	p.Stock[stock].Count, p.Objective = 1, twod.LeastCost
	return 0, sheettest.Optimum(p) != sheettest.None
}

func TestSolveUnderEveryKindOfRule(t *testing.T) {
	var tally searchtest.Tally
	for seed := range seeds.Rounds(600) {
		p, c, tiny := withCompany(seed)
		res, err := twod.Solve(t.Context(), p, &twod.Options{Workers: 1 + int(seed%2), Budget: 400})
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
		packing, err := []func(context.Context, twod.Problem) (twod.Packing, error){twod.MaxRects, twod.Skyline}[seed%2](t.Context(), p)
		if errors.Is(err, errors.ErrUnsupported) || errors.Is(err, twod.ErrNotFound) {
			continue
		}
		built++
		if _, fault := twod.Verify(p, packing); err != nil || fault != nil {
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
		bound, err := twod.LowerBound(p)
		c.CheckBound(t, text, tiny, bound, err)
		bound, err = twod.LPBound(t.Context(), p, &twod.Options{Workers: 1, Budget: 400})
		c.CheckBound(t, text, tiny, bound, err)
	}
}
