package recreate_test

import (
	"context"
	"testing"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/binpack/internal/recreate"
	"github.com/packing/packing/internal/portfolio"
	shared "github.com/packing/packing/internal/recreate"
	"github.com/packing/packing/internal/rule"
)

func TestAnnealingKeepsEveryRuleAndReachesTheOptimum(t *testing.T) {
	honors := rule.Set{rule.AnyHereditary, rule.SeveralStocks, model.ColorsName, model.ShelvesName, model.LeastCost.Name, model.Fill.Name}
	cases, missed := 0, 0
	for c := range packtest.Cases(200, 7, honors) {
		out := c.Run(t, 200, func(ctx context.Context, task *portfolio.Task[model.Bin]) error {
			recreate.Problem(c.Model).Anneal(ctx, shared.Plan[model.Run]{}, task)
			return nil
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
