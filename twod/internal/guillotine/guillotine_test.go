package guillotine_test

import (
	"context"
	"testing"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/twod/internal/guillotine"
	"github.com/packing/packing/twod/internal/model"
	"github.com/packing/packing/twod/internal/sheettest"
)

type task = *portfolio.Task[model.Bin]

const budget = 20_000

func TestLevelsAreExactForTwoStages(t *testing.T) {
	for c := range sheettest.Cases(600, 5, guillotine.StripLevelsHonors.With(model.MostValue.Name)) {
		if c.Model.Stages != 2 {
			continue
		}
		out := c.Prove(t, budget, func(ctx context.Context, task task) error { return guillotine.Levels(ctx, c.Model, true, task) })
		if out.Cost != c.Optimum || out.Bound != c.Optimum {
			t.Fatalf("seed %d: %+v\ngot %d with the bound %d, want %d", c.Seed, c.Problem, out.Cost, out.Bound, c.Optimum)
		}
	}
}

func TestBestSheetBoundsGuillotineLayouts(t *testing.T) {
	for c := range sheettest.Cases(200, 6, guillotine.BestSheetHonors) {
		if !c.Model.Guillotine {
			continue
		}
		out := c.Prove(t, budget, func(ctx context.Context, task task) error { return guillotine.BestSheet(ctx, c.Model, task) })
		if out.Cost >= 0 {
			t.Fatalf("seed %d: %+v\nthe sheet is empty", c.Seed, c.Problem)
		}
	}
}

func TestSheetsBoundGuillotineLayouts(t *testing.T) {
	for c := range sheettest.Cases(200, 5, guillotine.SheetsHonors) {
		if c.Model.Guillotine {
			c.Prove(t, budget, func(ctx context.Context, task task) error { return guillotine.Sheets(ctx, c.Model, nil, true, task) })
		}
	}
}
