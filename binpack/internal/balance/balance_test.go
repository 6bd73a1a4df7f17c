package balance_test

import (
	"context"
	"slices"
	"testing"

	"github.com/packing/packing/binpack/internal/balance"
	"github.com/packing/packing/binpack/internal/construct"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/searchtest"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

func modelOf(bins int64, weights ...int64) *model.Model {
	m := &model.Model{Objective: model.Balance}
	for _, weight := range weights {
		m.Types = append(m.Types, order.Type{Weight: weight, Count: 1})
	}
	_, total := m.Totals()
	m.Stocks = []order.Stock{{Capacity: total, Cost: 1, Count: bins}}
	return m
}

// fullest returns the largest load, and fails the test unless the bins are few enough and hold each item.
func fullest(t *testing.T, m *model.Model, sol model.Solution) (load int64) {
	t.Helper()
	left := order.Left(&m.Order, sol)
	if slices.Min(left) != 0 || slices.Max(left) != 0 || order.Number(sol) > m.Stocks[0].Count {
		t.Fatalf("%v is no solution of %v", sol, m.Order)
	}
	for _, b := range sol {
		load = max(load, order.Weight(&m.Order, b))
	}
	return load
}

func TestDifferencingFollowsTheMethod(t *testing.T) {
	for want, m := range map[int64]*model.Model{
		16: modelOf(2, 8, 7, 6, 5, 4), // by hand: 8−7, 6−5, 4−1, 3−1 leave a difference of 2
		11: modelOf(3, 8, 7, 6, 5, 4),
		9:  modelOf(4, 9, 2),
	} {
		sol, found := balance.Differencing(t.Context(), m)
		if !found || fullest(t, m, sol) != want {
			t.Errorf("%v: got %v, want a load of %d", m.Order, sol, want)
		}
	}
}

func TestResplitComesWithinOneOfTheMeanWithManyItems(t *testing.T) {
	for seed := range seeds.Rounds(20) {
		rng := work.Rand(seed, 0)
		weights := searchtest.Each(make([]int, 80), func(int) int64 { return 1 + rng.Int64N(1000) })
		slices.Sort(weights)
		slices.Reverse(weights)
		m := modelOf(4, weights...)
		mean, all := (m.Capacity()+3)/4, model.Bin{Repeat: 1, Pieces: construct.Sequence(nil).Items(m.Demands())}
		known := searchtest.Known[model.Bin]{
			Seed: seed, Optimum: mean, Ceiling: m.Capacity(),
			Check: func(sol model.Solution) (int64, error) { return fullest(t, m, sol), nil },
			Poor: func() (sol model.Solution, found bool) {
				for runs := range slices.Chunk(all.Pieces, 20) {
					sol = append(sol, model.Bin{Pieces: runs, Repeat: 1})
				}
				return sol, true
			},
		}
		out := known.Run(t, 5000, func(ctx context.Context, task *portfolio.Task[model.Bin]) error {
			balance.Resplit(ctx, m, 100, task)
			return nil
		})
		if out.Cost > mean+1 {
			t.Errorf("seed %d: the fullest bin has %d, and the mean is %d", seed, out.Cost, mean)
		}
	}
}
