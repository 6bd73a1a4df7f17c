package elimination_test

import (
	"context"
	"testing"

	"github.com/packing/packing/binpack/internal/elimination"
	"github.com/packing/packing/binpack/internal/layout"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

type task = *portfolio.Task[model.Bin]

func TestSearchesReachMostOptima(t *testing.T) {
	for name, s := range map[string]struct {
		honors rule.Set
		search func(context.Context, *model.Model, int64, task) error
	}{
		"pool":     {elimination.PoolHonors, elimination.Pool},
		"overflow": {elimination.OverflowHonors, elimination.Overflow},
	} {
		cases, missed := 0, 0
		for c := range packtest.Cases(200, 8, s.honors) {
			if _, found := c.Poor(); !found {
				continue
			}
			cases++
			out := c.Run(t, 200, func(ctx context.Context, task task) error {
				task.Raise(c.Optimum)
				return s.search(ctx, c.Model, layout.MaxItems, task)
			})
			if out.Cost > c.Optimum {
				missed++
			}
		}
		if missed > 1+cases/10 {
			t.Errorf("%s missed %d of %d optima", name, missed, cases)
		}
	}
}

func TestFindAnyInScarceStock(t *testing.T) {
	cases, missed := 0, 0
	for c := range packtest.Cases(1000, 7, elimination.FindAnyHonors) {
		if _, found := c.Poor(); found || c.Optimum == portfolio.None {
			continue
		}
		cases++
		out := c.Run(t, 200, func(ctx context.Context, task task) error {
			return elimination.FindAny(ctx, c.Model, layout.MaxItems, task)
		})
		if out.Cost == portfolio.None {
			missed++
		}
	}
	if cases == 0 || missed > 1+cases/20 {
		t.Errorf("missed %d of %d packings", missed, cases)
	}
}

func TestExactFitFillsEveryBin(t *testing.T) {
	const bins = 12
	for seed := range seeds.Rounds(20) {
		c := packtest.WithOptimum(seed, packtest.Full(work.Rand(seed, 0), bins, 100), bins)
		out := c.Run(t, 2000, func(ctx context.Context, task task) error {
			task.Raise(bins)
			return elimination.ExactFit(ctx, c.Model, task)
		})
		if !elimination.NeedsExactFits(c.Model, bins) || out.Cost != bins {
			c.Fatalf(t, "got %d bins, want %d", out.Cost, bins)
		}
	}
}
