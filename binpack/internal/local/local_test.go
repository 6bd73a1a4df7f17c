package local_test

import (
	"context"
	"testing"

	"github.com/packing/packing/binpack/internal/layout"
	"github.com/packing/packing/binpack/internal/local"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

func TestAnnealFindsMostLeastSums(t *testing.T) {
	const cases = 40
	missed := 0
	for c := range packtest.Cases(cases, 8, rule.Set{rule.AnyHereditary, model.MinSum.Name}) {
		out := c.Run(t, 500, func(ctx context.Context, task *portfolio.Task[model.Bin]) error {
			return local.Anneal(ctx, c.Model, layout.MaxItems, task)
		})
		if out.Cost != portfolio.None && out.Cost > c.Optimum {
			missed++
		}
	}
	if missed > cases/5 { // it cannot open again a bin that it has emptied, which some optima need
		t.Errorf("missed %d of %d optima", missed, cases)
	}
}

func TestNeighborhoodsImproveAndShakesStayValid(t *testing.T) {
	for c := range packtest.Cases(300, 8, local.Honors) {
		start, found := c.Poor()
		if !found {
			continue
		}
		l, rng := layout.New(c.Model, start, layout.MaxItems), work.Rand(c.Seed, 1)
		d := local.NewDescent(l)
		for k, scan := range []func(context.Context) bool{d.MoveTwoToOne, d.MoveItem, d.SwapAndMoveIn, d.SwapItems} {
			d.Save()
			improved := scan(t.Context())
			if improved != (d.Compare() < 0) {
				c.Fatalf(t, "neighborhood %d reports %v, and compares as %d", k, improved, d.Compare())
			}
			c.Verify(t, l.Solution())
			d.ShakeMoves(rng, 2)
			d.ShakeRepack(rng)
			c.Verify(t, l.Solution())
		}
	}
}

func TestGatherNeverCostsMore(t *testing.T) {
	for c := range packtest.Cases(300, 6, local.Honors) {
		if start, found := c.Poor(); found && c.Verify(t, start) < c.Verify(t, local.Gather(t.Context(), c.Model, start)) {
			c.Fatalf(t, "gathering made %v dearer", start)
		}
	}
}
