package recreate_test

import (
	"context"
	"testing"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/threed/internal/boxtest"
	"github.com/packing/packing/threed/internal/model"
	"github.com/packing/packing/threed/internal/recreate"
)

func TestSearchReachesTheOptimum(t *testing.T) {
	cases, missed := 0, 0
	for c := range boxtest.Cases(100, 6, recreate.Honors) {
		out := c.Run(t, 3000, func(ctx context.Context, task *portfolio.Task[model.Bin]) error {
			return recreate.Search(ctx, c.Model, task)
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
