package recreate_test

import (
	"context"
	"testing"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/twod/internal/model"
	"github.com/packing/packing/twod/internal/recreate"
	"github.com/packing/packing/twod/internal/sheettest"
)

func TestSearchReachesTheOptimum(t *testing.T) {
	cases, missed := 0, 0
	for c := range sheettest.Cases(200, 5, recreate.Honors) {
		style := []model.Style{model.MaxRects, model.CutTree}[c.Seed%2]
		out := c.Run(t, 3000, func(ctx context.Context, task *portfolio.Task[model.Bin]) error {
			return recreate.Search(ctx, c.Model, style, task)
		})
		cases++
		if out.Cost != c.Optimum {
			missed++
		}
	}
	if missed > 1+cases/20 {
		t.Errorf("it missed %d optima of %d", missed, cases)
	}
}
