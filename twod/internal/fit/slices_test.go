package fit_test

import (
	"context"
	"testing"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/twod/internal/fit"
	"github.com/packing/packing/twod/internal/model"
	"github.com/packing/packing/twod/internal/sheettest"
)

func TestSlicesLieBetweenTheAreaAndTheOptimum(t *testing.T) {
	for c := range sheettest.Cases(200, 5, fit.SlicesIgnores) {
		out := c.Prove(t, 1000, func(ctx context.Context, task *portfolio.Task[model.Bin]) error {
			return fit.Slices(ctx, c.Model, task)
		})
		_, area := c.Model.ByArea().Totals()
		if out.Bound > c.Optimum || out.Bound*c.Model.Stocks[0].W < area {
			c.Fatalf(t, "the bound is %d, for an area of %d and an optimum of %d", out.Bound, area, c.Optimum)
		}
	}
}
