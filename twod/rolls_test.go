package twod_test

import (
	"errors"
	"math"
	"testing"

	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod"
	"github.com/packing/packing/twod/internal/sheettest"
)

// randomRolls returns a tiny strip with a choice of rolls.
func randomRolls(seed uint64) twod.Problem {
	rng := work.Rand(seed, 0)
	p := twod.Problem{Objective: twod.Strip, Kerf: rng.Int64N(2), Guillotine: rng.IntN(2) == 0}
	for range 1 + rng.IntN(3) {
		p.Items = append(p.Items, twod.Item{Width: 1 + rng.Int64N(5), Height: 1 + rng.Int64N(5), Count: 1 + rng.Int64N(2), Rotate: rng.IntN(2) == 0})
	}
	p.Stock = []twod.Stock{{Width: 7, Cost: 9, Count: 1}}
	for range rng.IntN(4) {
		roll := twod.Stock{Width: 2 + rng.Int64N(8), Cost: rng.Int64N(10), Count: rng.Int64N(4)}
		if rng.IntN(3) == 0 {
			roll.Trim = &twod.Trim{Left: 1, Top: 2}
		}
		p.Stock = append(p.Stock, roll)
	}
	return p
}

// cheapestRoll finds the optimum of a plain strip on each roll by brute force.
func cheapestRoll(p twod.Problem) int64 {
	best := int64(math.MaxInt64)
	for k, roll := range p.Stock {
		plain := p
		plain.Stock, plain.Width, plain.Trim = nil, roll.Width, p.TrimOf(k)
		if roll.Count > 0 && plain.Validate() == nil {
			best = min(best, roll.Cost*sheettest.Optimum(plain))
		}
	}
	return best
}

func TestAStripTakesItsCheapestRoll(t *testing.T) {
	t.Parallel()
	for seed := range seeds.Rounds(150) {
		p := randomRolls(seed)
		want := cheapestRoll(p)
		res, err := twod.Solve(t.Context(), p, nil)
		if err != nil || res.Objective != want || !res.Optimal || res.Stop != twod.Proved {
			t.Fatalf("seed %d: %+v: got %+v, %v, want %d", seed, p, res, err, want)
		}
		quick, lp := seeds.Must(twod.LowerBound(p)), seeds.Must(twod.LPBound(t.Context(), p, &twod.Options{Budget: 500}))
		judged := seeds.Must(twod.Judge(p, res.Packing, 0, twod.Finished))
		if max(quick, lp, judged.Bound) > want {
			t.Fatalf("seed %d: %+v: the bounds %d, %d and %d pass %d", seed, p, quick, lp, judged.Bound, want)
		}
		again := seeds.Must(twod.Solve(t.Context(), p, &twod.Options{Start: res.Packing, Budget: 1}))
		if again.Objective != want {
			t.Fatalf("seed %d: %+v: got %d from a start of %d", seed, p, again.Objective, want)
		}
	}
}

func TestRollsAreChecked(t *testing.T) {
	t.Parallel()
	p := twod.Problem{
		Objective: twod.Strip,
		Stock:     []twod.Stock{{Width: 4, Cost: 1, Count: 1}, {Width: 5, Cost: 1, Count: 1}},
		Items:     []twod.Item{{Width: 4, Height: 2, Count: 2}},
	}
	level := []twod.Placement{{}}
	mixed := twod.Packing{{Items: level, Repeat: 1, Height: 2}, {Items: level, Repeat: 1, Height: 2, Stock: 1}}
	if _, err := twod.Verify(p, mixed); !errors.Is(err, twod.ErrViolation) {
		t.Errorf("a strip on two rolls: got %v", err)
	}
	if _, err := twod.FirstFitDecreasingHeight(p); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("a constructor: got %v", err)
	}
	p.Stock[0].Count, p.Stock[1].Count = 0, 0
	if _, err := twod.Solve(t.Context(), p, nil); !errors.Is(err, twod.ErrInfeasible) {
		t.Errorf("no roll on hand: got %v", err)
	}
	p.Stock[0].Cost, p.Items[0].Count = 1<<50, 1<<20
	if err := p.Validate(); !errors.Is(err, twod.ErrInvalid) {
		t.Errorf("a cost that overflows: got %v", err)
	}
}
