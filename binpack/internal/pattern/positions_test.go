package pattern_test

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/binpack/internal/pattern"
	"github.com/packing/packing/internal/seeds"
)

func TestPositionsBoundTheOptimum(t *testing.T) {
	for c := range packtest.Cases(300, 8, pattern.PositionsHonors) {
		out := c.Prove(t, 5000, func(ctx context.Context, task *pattern.Task) error { return pattern.Positions(ctx, c.Model, task) })
		if out.Bound > c.Optimum || out.Cost < c.Optimum {
			c.Fatalf(t, "cost %d and bound %d around the optimum %d", out.Cost, out.Bound, c.Optimum)
		}
	}
}

// With thousands of bins the knots are far apart. The exact tree says what they may lose.
func TestPositionsInterpolateClosely(t *testing.T) {
	for seed := range seeds.Rounds(10) {
		rng := rand.New(rand.NewPCG(seed, 0))
		p := binpack.Problem{Objective: binpack.MinSum, Capacity: 100}
		for size := int64(70); size > 5; size -= 5 + rng.Int64N(10) {
			p.Items = append(p.Items, binpack.Item{Size: size, Count: 1000 + rng.Int64N(2000)})
		}
		exact, err := binpack.Solve(t.Context(), p, &binpack.Options{Workers: 1, Budget: 2000})
		if err != nil {
			t.Fatal(err)
		}
		c := packtest.WithOptimum(seed, p, exact.Objective)
		out := c.Prove(t, 5000, func(ctx context.Context, task *pattern.Task) error { return pattern.Positions(ctx, c.Model, task) })
		if out.Bound > exact.Objective || out.Cost-out.Bound > exact.Objective/1000 {
			c.Fatalf(t, "cost %d and bound %d, beside a packing of %d", out.Cost, out.Bound, exact.Objective)
		}
	}
}
