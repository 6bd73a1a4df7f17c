package approx_test

import (
	"context"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/binpack/internal/approx"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/work"
)

type task = *portfolio.Task[model.Bin]

// TestFewGroups takes so few groups that the weights of a tiny problem are rounded.
func TestFewGroups(t *testing.T) {
	for c := range packtest.Cases(300, 8, approx.BoundIgnores) {
		groups := 1 + int64(c.Seed%4)
		c.Prove(t, 1000, func(ctx context.Context, task task) error { return approx.Bound(ctx, c.Model, groups, task) })
		if approx.PackHonors.Covers(c.Uses) {
			c.Prove(t, 1000, func(ctx context.Context, task task) error { return approx.Pack(ctx, c.Model, groups, task) })
		}
	}
}

func TestGroupsComeCloseOnManyTypes(t *testing.T) {
	const bins, groups = 200, 40
	c := packtest.WithOptimum(0, packtest.Full(work.Rand(0, 0), bins, 100_000), bins)
	out := c.Prove(t, 100_000, func(ctx context.Context, task task) error {
		if err := approx.Bound(ctx, c.Model, groups, task); err != nil {
			return err
		}
		return approx.Pack(ctx, c.Model, groups, task)
	})
	if lost := int64(3 * bins / groups); out.Bound < bins-lost || out.Cost > bins+lost {
		t.Errorf("the bound %d and the cost %d are more than a group from %d", out.Bound, out.Cost, bins)
	}
}

func TestDualSchemeKeepsTheOptimumWithinReach(t *testing.T) {
	for c := range packtest.Cases(200, 8, approx.SchemeHonors) {
		stretched, _ := approx.DualScheme(t.Context(), c.Model, 0.5)
		p := c.Problem
		p.Capacity, p.Items, p.Stock, p.Shelf.Capacity = 0, nil, nil, stretched.Shelves.Capacity
		for kind, t := range stretched.Types {
			p.Items = append(p.Items, binpack.Item{Size: t.Weight, Count: t.Count, Class: string('a' + stretched.Classes.Of(int32(kind)))})
		}
		for _, s := range stretched.Stocks {
			p.Stock = append(p.Stock, binpack.Stock{Capacity: s.Capacity, Cost: s.Cost, Count: s.Count})
		}
		if got := packtest.Optimum(p); got > c.Optimum {
			c.Fatalf(t, "the stretched optimum %d passes %d", got, c.Optimum)
		}
	}
}
