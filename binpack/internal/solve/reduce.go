package solve

import (
	"context"
	"slices"

	"github.com/packing/packing/binpack/internal/bound"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
)

// reduce fixes the dominant bins. It returns the model of the other items, and a task on that
// which reports to the whole. To keep the best solution as a start, it fixes only the dominant
// bins that this has too: some optimal solution has them all, and so any part of them.
func reduce(ctx context.Context, m *model.Model, keepBest bool, whole task) (*model.Model, task) {
	fixed := bound.Dominant(ctx, m)
	var start model.Solution
	if keepBest && len(fixed) > 0 {
		best, _ := whole.Best()
		fixed, start = order.Common(fixed, best)
	}
	if len(fixed) == 0 {
		return m, whole
	}
	rest, kinds := without(m, fixed)
	settled := m.Cost(fixed)
	task := whole.Derive(ctx, problem(rest), func(best model.Solution, cost, bound int64) {
		if cost != portfolio.None && cost+settled < whole.Cost() {
			whole.Offer(slices.Concat(fixed, order.Rename(best, kinds)))
		}
		whole.Raise(arith.Add(bound, settled))
	})
	task.Raise(whole.Bound() - settled)
	if keepBest {
		inRest := make([]int32, len(m.Types))
		for kind, original := range kinds {
			inRest[original] = int32(kind)
		}
		task.Offer(order.Rename(start, inRest))
	}
	return rest, task
}

// without returns the model of the items and the stock that some bins leave, and the type in m of
// each of its types.
func without(m *model.Model, bins model.Solution) (rest *model.Model, kinds []int32) {
	left := order.Left(&m.Order, bins)
	var types []order.Type
	for kind, count := range left {
		if count > 0 {
			types = append(types, order.Type{Weight: m.Types[kind].Weight, Count: count})
			kinds = append(kinds, int32(kind))
		}
	}
	rest = m.WithTypes(types, kinds)
	rest.Stocks = slices.Clone(m.Stocks)
	for k, unused := range order.Unused(&m.Order, bins) {
		rest.Stocks[k].Count = unused
	}
	return rest, kinds
}
