package subsets_test

import (
	"context"
	"testing"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/twod/internal/model"
	"github.com/packing/packing/twod/internal/sheettest"
	"github.com/packing/packing/twod/internal/subsets"
)

func TestSolveEqualsBruteForce(t *testing.T) {
	for c := range sheettest.Cases(800, 6, subsets.Honors) {
		if c.Model.Guillotine {
			c.Prove(t, 1e6, func(ctx context.Context, task *portfolio.Task[model.Bin]) error {
				return subsets.Solve(ctx, c.Model, task)
			})
		}
	}
}
