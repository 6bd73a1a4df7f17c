package belief_test

import (
	"context"
	"testing"

	"github.com/packing/packing/binpack/internal/belief"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

func TestAPlantedCoverIsFound(t *testing.T) {
	const bins = 40
	for seed := range seeds.Rounds(10) {
		c := packtest.WithOptimum(seed, packtest.Full(work.Rand(seed, 0), bins, 2000), bins)
		out := c.Run(t, 20_000, func(ctx context.Context, task *portfolio.Task[model.Bin]) error {
			return belief.Search(ctx, c.Model, task)
		})
		if !belief.Applies(c.Model, bins) || out.Cost != bins {
			c.Fatalf(t, "got %d bins, want %d", out.Cost, bins)
		}
	}
}
