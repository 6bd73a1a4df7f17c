package fill_test

import (
	"context"
	"testing"

	"github.com/packing/packing/binpack/internal/fill"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
)

type task = *portfolio.Task[model.Bin]

func TestOneBinEqualsBruteForce(t *testing.T) {
	for c := range packtest.Cases(400, 9, rule.Set{rule.AnyHereditary, model.ColorsName, model.ShelvesName, model.MostValue.Name}) {
		out := c.Prove(t, 10_000, func(ctx context.Context, task task) error { return fill.OneBin(ctx, c.Model, task) })
		if out.Cost != c.Optimum || out.Bound != c.Optimum {
			c.Fatalf(t, "got %+v, want %d", out, c.Optimum)
		}
	}
}

func TestPooledBoundHolds(t *testing.T) {
	proved := 0
	for c := range packtest.Cases(400, 8, fill.Honors) {
		out := c.Prove(t, 1000, func(ctx context.Context, task task) error { return fill.Pooled(ctx, c.Model, task) })
		if out.Cost == out.Bound && !c.Model.OneBin() {
			proved++
		}
	}
	if proved == 0 {
		t.Error("it never shared the pooled items out")
	}
}

func TestRepackFindsMostOptima(t *testing.T) {
	const cases = 200
	missed := 0
	for c := range packtest.Cases(cases, 8, fill.Honors) {
		if c.Run(t, 2000, func(ctx context.Context, task task) error { return fill.Repack(ctx, c.Model, task) }).Cost != c.Optimum {
			missed++
		}
	}
	if missed > cases/20 {
		t.Errorf("missed %d of %d optima", missed, cases)
	}
}
