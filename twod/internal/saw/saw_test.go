package saw_test

import (
	"context"
	"testing"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/twod/internal/model"
	"github.com/packing/packing/twod/internal/saw"
	"github.com/packing/packing/twod/internal/sheettest"
)

func TestABeamThatDropsNoNodeEqualsBruteForce(t *testing.T) {
	flawed := 0
	for c := range sheettest.Cases(1200, 5, saw.Honors) {
		if !c.Model.Guillotine {
			continue
		}
		c.Prove(t, 1e6, func(ctx context.Context, task *portfolio.Task[model.Bin]) error { return saw.Whole(ctx, c.Model, task) })
		if c.Model.Defects != nil {
			flawed++
		}
	}
	if flawed == 0 {
		t.Error("no case had defects")
	}
}

func TestGatherKeepsASolutionValid(t *testing.T) {
	improved := 0
	for c := range sheettest.Cases(200, 6, rule.Set{rule.AnyHereditary, model.GuillotineName, model.AnyFirstName, model.DefectsName, model.LeastCost.Name}) {
		poor, found := c.Poor()
		if !found {
			continue
		}
		sol := saw.Gather(t.Context(), c.Model, poor)
		before, after := saw.Score{Cost: c.Verify(t, poor), Reach: c.Model.LeastReach(poor)}, saw.Score{Cost: c.Verify(t, sol), Reach: c.Model.LeastReach(sol)}
		if before.Less(after) {
			c.Fatalf(t, "%+v has become %+v", before, after)
		}
		if after.Less(before) {
			improved++
		}
	}
	if improved == 0 {
		t.Error("nothing was gathered")
	}
}
