package binpack_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/internal/objective"
	"github.com/packing/packing/internal/searchtest"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

// withCompany returns a tiny problem under random rules of every kind, and what the brute force needs.
func withCompany(seed uint64) (binpack.Problem, searchtest.Company, searchtest.Tiny) {
	rng := work.Rand(seed, 7)
	plain := packtest.Any(rng, 7, 0.2)
	plain.MaxItems, plain.MaxClasses = 0, 0
	if seed%8 == 0 {
		plain = binpack.Problem{Items: plain.Items, Conflicts: plain.Conflicts, Objective: binpack.Balance, Bins: 2 + rng.Int64N(2)}
	}
	kinds := []objective.Kind{objective.LeastCost, objective.MinSum, objective.MostValue, objective.Fill, objective.Balance}
	tiny := searchtest.Tiny{
		Objective: kinds[plain.Objective],
		Counts:    searchtest.Each(plain.Items, func(item binpack.Item) int64 { return item.Count }),
		Values:    searchtest.Each(plain.Items, func(item binpack.Item) int64 { return item.Value }),
		Costs:     searchtest.Each(plain.Stocks(), func(s binpack.Stock) int64 { return s.Cost }),
		Supply:    searchtest.Each(plain.Stocks(), func(s binpack.Stock) int64 { return s.Count }),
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

func fitsOneBin(p binpack.Problem, copies []int64, stock int) (load int64, fits bool) {
	p.Items, p.Stock = slices.Clone(p.Items), slices.Clone(p.Stocks())
	for i, n := range copies {
		p.Items[i].Count = n
		load += n * p.Items[i].Size
	}
	for k := range p.Stock {
		p.Stock[k].Count = 0
	}
	p.Stock[stock].Count, p.Objective = 1, binpack.LeastCost
	return load, packtest.Optimum(p) != packtest.None
}

func TestSolveUnderEveryKindOfRule(t *testing.T) {
	var tally searchtest.Tally
	for seed := range seeds.Rounds(1500) {
		p, c, tiny := withCompany(seed)
		res, err := binpack.Solve(t.Context(), p, &binpack.Options{Workers: 1 + int(seed%2), Budget: 3000})
		tally.Add(t, fmt.Sprintf("seed %d: %+v", seed, p), c, tiny, res.Objective, res.Bound, err)
	}
	tally.Require(t, 99)
}

func TestConstructorsKeepEveryKindOfRule(t *testing.T) {
	built := 0
	for seed := range seeds.Rounds(300) {
		p, c, tiny := withCompany(seed)
		if _, feasible := c.Optimum(tiny); !feasible {
			continue
		}
		packing, err := []func(binpack.Problem) (binpack.Packing, error){binpack.FirstFit, binpack.NextFit, binpack.BestFitDecreasing, binpack.WorstFit}[seed%4](p)
		if errors.Is(err, errors.ErrUnsupported) || errors.Is(err, binpack.ErrNotFound) {
			continue
		}
		built++
		if _, fault := binpack.Verify(p, packing); err != nil || fault != nil {
			t.Errorf("seed %d: %+v\n%v, %v", seed, p, err, fault)
		}
	}
	if built == 0 {
		t.Error("nothing was built")
	}
}

func TestBoundsAloneUnderEveryKindOfRule(t *testing.T) {
	for seed := range seeds.Rounds(800) {
		p, c, tiny := withCompany(seed + 1<<20)
		text := fmt.Sprintf("seed %d: %+v", seed, p)
		bound, err := binpack.LowerBound(p)
		c.CheckBound(t, text, tiny, bound, err)
		bound, err = binpack.LPBound(t.Context(), p, &binpack.Options{Workers: 1, Budget: 400})
		c.CheckBound(t, text, tiny, bound, err)
	}
}
