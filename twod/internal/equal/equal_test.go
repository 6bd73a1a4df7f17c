package equal_test

import (
	"context"
	"testing"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod"
	"github.com/packing/packing/twod/internal/equal"
	"github.com/packing/packing/twod/internal/model"
	"github.com/packing/packing/twod/internal/sheettest"
)

func TestAgainstBruteForce(t *testing.T) {
	for seed := range seeds.Rounds(150) {
		rng := work.Rand(seed, 0)
		long, short := 2+rng.Int64N(3), 1+rng.Int64N(2)
		p := twod.Problem{Width: 4 + rng.Int64N(3), Height: 4 + rng.Int64N(3), Objective: []twod.Objective{twod.LeastCost, twod.MostValue}[seed%2]}
		p.Items = []twod.Item{
			{Width: long + short, Height: short + 1, Count: 1 + rng.Int64N(4), Rotate: true, Value: 3},
			{Width: short + 1, Height: long + short, Count: 1 + rng.Int64N(2), Rotate: true, Value: 4},
		}
		if p.Validate() != nil || long+short > max(p.Width, p.Height) {
			continue
		}
		c := sheettest.Of(p)
		if equal.Suits(c.Model) {
			c.Run(t, 100, func(ctx context.Context, task *portfolio.Task[model.Bin]) error {
				return equal.Solve(ctx, c.Model, task)
			})
		}
	}
}

func TestAHardSheetEndsWithItsProof(t *testing.T) {
	p := twod.Problem{Width: 430, Height: 260, Items: []twod.Item{{Width: 30, Height: 70, Count: 53_000, Rotate: true}}}
	res, err := twod.Solve(t.Context(), p, &twod.Options{Workers: 1, Budget: 100_000})
	if err != nil || res.Objective != 1000 || !res.Optimal {
		t.Errorf("got %d with a bound of %d, and %v", res.Objective, res.Bound, err)
	}
}
