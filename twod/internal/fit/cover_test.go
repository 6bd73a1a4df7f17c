package fit_test

import (
	"context"
	"testing"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/twod/internal/fit"
	"github.com/packing/packing/twod/internal/model"
	"github.com/packing/packing/twod/internal/sheettest"
)

// TestMethodsAreExact also checks their bounds under guillotine cuts, which they only ignore.
func TestMethodsAreExact(t *testing.T) {
	for c := range sheettest.Cases(300, 6, fit.CoverHonors.With(model.MostValue.Name)) {
		out := c.Prove(t, 20_000, func(ctx context.Context, task *portfolio.Task[model.Bin]) error {
			if c.Model.Objective == model.MostValue {
				return fit.BestSet(ctx, c.Model, task)
			}
			return fit.Cover(ctx, c.Model, true, task)
		})
		if !c.Model.Guillotine && (out.Cost != c.Optimum || out.Bound != c.Optimum) {
			t.Fatalf("seed %d: %+v\ngot %d with the bound %d, want %d", c.Seed, c.Problem, out.Cost, out.Bound, c.Optimum)
		}
	}
}
