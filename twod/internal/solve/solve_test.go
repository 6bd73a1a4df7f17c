package solve_test

import (
	"context"
	"testing"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/twod/internal/model"
	"github.com/packing/packing/twod/internal/recreate"
	"github.com/packing/packing/twod/internal/sheettest"
	"github.com/packing/packing/twod/internal/solve"
)

// lowered makes every order count as repetitive.
var lowered = solve.Thresholds{MaxRows: 600, FewItems: 64, Trial: 2000}

// TestEachRowAlone checks the solutions and the bounds of every row, wherever the table runs it.
func TestEachRowAlone(t *testing.T) {
	improved := map[string]int{}
	for c := range sheettest.Cases(300, 5, recreate.Honors) {
		table := lowered.Table(c.Model, true)
		poor, _ := c.Poor()
		for _, row := range table {
			improved[row.Name] += 0
			if !row.Applies(c.Model.Uses()) {
				continue
			}
			out := c.Prove(t, 100, func(ctx context.Context, task *portfolio.Task[model.Bin]) error {
				return portfolio.Run(ctx, task, c.Model.Uses(), portfolio.Only(table, row.Name))
			})
			if out.Cost < c.Model.Cost(poor) {
				improved[row.Name]++
			}
		}
	}
	for name, n := range improved {
		if n == 0 && !testing.Short() {
			t.Errorf("the row %q never found a better solution", name)
		}
	}
}

func TestAnyNumberOfWorkers(t *testing.T) {
	for c := range sheettest.Cases(60, 6, recreate.Honors) {
		for _, workers := range []int{1, 2, 8} {
			out, err := solve.Solve(t.Context(), c.Model, solve.Settings{Workers: workers, Budget: 1000})
			if err != nil || out.Bound > c.Optimum || (out.Cost != portfolio.None && c.Verify(t, out.Solution) != out.Cost) {
				t.Fatalf("seed %d, %d workers: %+v\ngot %+v, %v; the optimum is %d", c.Seed, workers, c.Problem, out, err, c.Optimum)
			}
		}
	}
}
