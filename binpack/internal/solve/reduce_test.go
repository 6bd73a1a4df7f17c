package solve

import (
	"context"
	"testing"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
)

func TestAStartReachesTheSearchesPastTheReduction(t *testing.T) {
	// The reduction fixes 99 + 1. First Fit Decreasing takes three more bins, and the start two.
	m := &model.Model{Objective: model.LeastCost}
	m.Stocks = []order.Stock{{Capacity: 100, Cost: 1, Count: 8}}
	for _, weight := range []int64{99, 45, 42, 35, 30, 25, 22, 1} {
		m.Types = append(m.Types, order.Type{Weight: weight, Count: 1})
	}
	bin := func(kinds ...int32) (b model.Bin) {
		for _, kind := range kinds {
			b.Pieces = append(b.Pieces, model.Run{Type: kind, Count: 1})
		}
		b.Repeat = 1
		return b
	}
	p := problem(m)
	p.Bound = func(context.Context) int64 { return 0 }
	settings := Settings{Start: model.Solution{bin(0, 7), bin(1, 4, 5), bin(2, 3, 6)}}
	searched := false
	_, err := portfolio.Solve(t.Context(), settings, p, func(ctx context.Context, whole task) error {
		rest, task := reduce(ctx, m, true, whole)
		searched = true
		if len(rest.Types) != 6 || task.Cost() != 2 {
			t.Errorf("the searches get %d types and a solution of %d bins", len(rest.Types), task.Cost())
		}
		return nil
	})
	if err != nil || !searched {
		t.Errorf("searched %v, %v", searched, err)
	}
}
