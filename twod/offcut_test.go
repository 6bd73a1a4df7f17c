package twod_test

import (
	"slices"
	"testing"

	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod"
	"github.com/packing/packing/twod/internal/sheettest"
)

func TestTheOffcutSearchEndsEarlyOnlyAtTheLargest(t *testing.T) {
	const budget = 300
	early := 0
	for seed := range seeds.Rounds(1500) {
		p := sheettest.Any(work.Rand(seed, 0), 4, 0.5)
		if p.Objective != twod.LeastCost || !p.Guillotine || !slices.ContainsFunc(p.Stocks(), func(s twod.Stock) bool { return s.Cost > 0 && s.Count > 0 }) {
			continue
		}
		p.Objective = twod.Offcut
		units := 0
		res, err := twod.Solve(work.Watch(t.Context(), func() { units++ }), p, &twod.Options{Workers: 1, Budget: budget})
		if err != nil || units >= budget {
			continue
		}
		early++
		_, got := p.LargestOffcut(res.Packing)
		if want := sheettest.LargestOffcut(p); !res.Optimal || got < want-1e-9 {
			t.Errorf("seed %d: %+v\nended after %d units with an offcut of %v, not %v: %+v", seed, p, units, got, want, res)
		}
	}
	if early == 0 {
		t.Error("no search ended early")
	}
}
