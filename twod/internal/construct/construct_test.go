package construct_test

import (
	"context"
	"slices"
	"testing"

	"github.com/packing/packing/twod/internal/construct"
	"github.com/packing/packing/twod/internal/model"
	"github.com/packing/packing/twod/internal/sheettest"
)

// contexts returns one that is live and one that has ended, under which constructors hurry.
func contexts(t *testing.T) []context.Context {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	return []context.Context{t.Context(), ended}
}

// check verifies a constructor's answer, which only a lack of stock may excuse.
func check(t *testing.T, c sheettest.Case, sol model.Solution, found bool) {
	t.Helper()
	if found {
		c.Verify(t, sol)
	} else if len(c.Problem.Stock)+len(c.Problem.Defects) == 0 {
		t.Fatalf("seed %d: %+v\nfound nothing in unlimited stock", c.Seed, c.Problem)
	}
}

func TestGreedyIsValid(t *testing.T) {
	for c := range sheettest.Cases(200, 6, construct.GreedyHonors) {
		for _, ctx := range contexts(t) {
			for _, style := range []model.Style{model.MaxRects, model.Skyline, model.CutTree} {
				sol, found := construct.Greedy(ctx, c.Model, style, construct.Priority(c.Seed%3))
				check(t, c, sol, found)
			}
		}
	}
}

func TestLevelsAreValid(t *testing.T) {
	for c := range sheettest.Cases(200, 5, construct.LevelsHonors) {
		for _, ctx := range contexts(t) {
			for _, how := range []construct.LevelRule{construct.NextFit, construct.FirstFit, construct.Harmonic} {
				sol, found := construct.Levels(ctx, c.Model, how)
				check(t, c, sol, found)
			}
		}
	}
}

func TestFillSeesAWideSpaceBesideATallOne(t *testing.T) {
	// The square leaves a tall space and a wide one. Each of the other items fits just one of them.
	m := &model.Model{
		Types:  []model.Type{{W: 6, H: 6, Count: 1}, {W: 4, H: 6, Count: 1}, {W: 10, H: 2, Count: 1}},
		Stocks: slices.Repeat([]model.Stock{{W: 10, H: 10, Cost: 1, Count: 1}}, 9), Objective: model.LeastCost,
	}
	for _, types := range [][]model.Type{m.Types, {m.Types[0], m.Types[2], m.Types[1]}} {
		m.Types = types
		if sol, found := construct.Greedy(t.Context(), m, model.MaxRects, construct.ByArea); !found || len(sol) != 1 {
			t.Errorf("%v take %d bins", types, len(sol))
		}
	}
}
