package solve_test

import (
	"testing"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/searchtest"
	"github.com/packing/packing/twod"
	"github.com/packing/packing/twod/internal/model"
	"github.com/packing/packing/twod/internal/recreate"
	"github.com/packing/packing/twod/internal/sheettest"
	"github.com/packing/packing/twod/internal/solve"
)

// lowered makes small orders count as repetitive.
var lowered = solve.Thresholds{MaxRows: 600, MaxStripRows: 600, MaxSheetRows: 600, RepeatsExtra: 4, FewItems: 64, MaxSplits: 1000, MaxFitted: 5, MaxInTree: 4, MaxOnSkyline: 100, Trial: 2000}

// TestEachStrategyAlone checks the solutions and the bounds of every strategy, wherever the table runs it.
func TestEachStrategyAlone(t *testing.T) {
	strategies := searchtest.Gains[model.Bin]{}
	for c := range sheettest.Cases(300, 5, recreate.Honors) {
		c.Model.Offcut = c.Model.Objective == model.LeastCost
		strategies.Try(t, c.Known, 100, lowered.Table(c.Model, true))
	}
	pinwheel := sheettest.Of(twod.Problem{Width: 5, Height: 5, Items: []twod.Item{{Width: 3, Height: 2, Count: 4, Rotate: true, Value: 1}}})
	strategies.Try(t, pinwheel.Known, 100, lowered.Table(pinwheel.Model, true))
	strategies.RequireAll(t)
}

func TestAnyNumberOfWorkers(t *testing.T) {
	for c := range sheettest.Cases(60, 6, recreate.Honors) {
		for _, workers := range []int{1, 2, 8} {
			out, err := solve.Defaults.Model(c.Model).Solve(t.Context(), solve.Settings{Workers: workers, Budget: 1000})
			if err != nil || out.Bound > c.Optimum || (out.Cost != portfolio.None && c.Verify(t, out.Solution) != out.Cost) {
				t.Fatalf("seed %d, %d workers: %+v\ngot %+v, %v; the optimum is %d", c.Seed, workers, c.Problem, out, err, c.Optimum)
			}
		}
	}
}

func TestEachBoundUnderEachPairOfRules(t *testing.T) {
	pairs := searchtest.NewPairs(40)
	for c := range sheettest.Paired(20_000, 5, pairs) {
		quick := solve.Defaults.Model(c.Model).Whole().Bound(t.Context())
		c.ProveEach(t, quick, 100, lowered.Table(c.Model, true))
	}
	pairs.Require(t, 230)
}
