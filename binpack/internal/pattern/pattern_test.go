package pattern_test

import (
	"context"
	"testing"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/binpack/internal/pattern"
)

type search func(context.Context, *model.Model, *pattern.Task) error

func TestTreesEqualBruteForce(t *testing.T) {
	for name, tree := range map[string]search{"BranchAndPrice": pattern.BranchAndPrice, "DivingTree": pattern.DivingTree} {
		for c := range packtest.Cases(300, 8, pattern.Honors) {
			out := c.Prove(t, 50_000, func(ctx context.Context, task *pattern.Task) error { return tree(ctx, c.Model, task) })
			if out.Cost != c.Optimum || out.Bound != c.Optimum {
				c.Fatalf(t, "%s: cost %d and bound %d, want %d", name, out.Cost, out.Bound, c.Optimum)
			}
		}
	}
}

func TestRelaxationAndDivesBoundTheOptimum(t *testing.T) {
	for name, run := range map[string]search{"Relax": pattern.Relax, "Dive": pattern.Dive, "RandomDives": pattern.RandomDives} {
		for c := range packtest.Cases(150, 8, pattern.Honors) {
			out := c.Prove(t, 500, func(ctx context.Context, task *pattern.Task) error { return run(ctx, c.Model, task) })
			if c.Model.CountsBins() && out.Bound < min(c.Optimum-1, c.Ceiling) {
				c.Fatalf(t, "%s: the bound %d is far below %d", name, out.Bound, c.Optimum)
			}
		}
	}
}
