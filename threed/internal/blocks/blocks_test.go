package blocks_test

import (
	"context"
	"testing"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed/internal/blocks"
	"github.com/packing/packing/threed/internal/boxtest"
	"github.com/packing/packing/threed/internal/model"
)

func TestContainerReachesTheOptimum(t *testing.T) {
	cases, missed := 0, 0
	for c := range boxtest.Cases(400, 6, blocks.ContainerHonors) {
		out := c.Run(t, 200, func(ctx context.Context, task *portfolio.Task[model.Bin]) error {
			return blocks.Container(ctx, c.Model, !c.Model.Ordered(), task)
		})
		cases++
		if out.Cost != c.Optimum {
			missed++
		}
	}
	if missed > 1+cases/10 {
		t.Errorf("it missed %d optima of %d", missed, cases)
	}
}

// Four bricks fill a layer only as a pinwheel, which no single block is.
func TestFillerFindsThePinwheel(t *testing.T) {
	brick := model.Type{Shapes: []model.Vec{{3, 2, 1}, {2, 3, 1}}, Volume: 6, Count: 100}
	m := &model.Model{Types: []model.Type{brick}, Stocks: []model.Stock{{Size: model.Vec{5, 5, 3}, MaxWeight: model.NoLimit, Count: 1}}}
	f := blocks.NewFiller(new(work.NewMeter(t.Context())), m)
	if got := f.Fill(0, []int32{0}, []int64{100}, []float64{1}, 256); len(got) != 12 {
		t.Errorf("got %d bricks, want 12", len(got))
	}
}
