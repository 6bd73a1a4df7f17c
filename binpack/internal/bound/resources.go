package bound

import (
	"cmp"
	"context"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

// projections calls visit with the model of each resource alone, if there are several. It lacks the
// items that take none of it, and the stock that has none.
func projections(m *model.Model, visit func(*model.Model)) {
	resources := m.Resources()
	for r := 0; resources != nil && r < resources.Count; r++ {
		alone := &model.Model{Objective: m.Objective}
		for kind, t := range m.Types {
			if size := resources.Size(int32(kind))[r]; size > 0 {
				alone.Types = append(alone.Types, order.Type{Weight: size, Count: t.Count})
			}
		}
		for k, s := range m.Stocks {
			s.Capacity = resources.Capacity(k)[r]
			if s.Capacity > 0 {
				alone.Stocks = append(alone.Stocks, s)
			}
		}
		if len(alone.Types) > 0 {
			alone.Types = mergeEqual(alone.Types)
			visit(alone)
		}
	}
}

func mergeEqual(types []order.Type) []order.Type {
	slices.SortFunc(types, func(a, b order.Type) int { return cmp.Compare(b.Weight, a.Weight) })
	merged := types[:1]
	for _, t := range types[1:] {
		if last := &merged[len(merged)-1]; last.Weight == t.Weight {
			last.Count += t.Count
		} else {
			merged = append(merged, t)
		}
	}
	return merged
}

// byResources is the most bins that any one resource needs.
func byResources(ctx context.Context, m *model.Model) (bins int64) {
	projections(m, func(alone *model.Model) { bins = max(bins, ByDualFeasible(ctx, alone)) })
	return bins
}

// costOfResources is the most that the capacity for any one resource costs.
func costOfResources(m *model.Model) (cost int64) {
	projections(m, func(alone *model.Model) {
		_, load := alone.Totals()
		cost = max(cost, alone.LeastCost(0, load))
	})
	return cost
}

// valueWithinResources is the least of the values that each resource alone allows.
func valueWithinResources(m *model.Model) int64 {
	resources, least := m.Resources(), int64(order.Infeasible)
	for r := range resources.Count {
		var alone order.Order
		var values []int64
		free := int64(0)
		for kind, t := range m.Types {
			size := resources.Size(int32(kind))[r]
			if size == 0 {
				free += t.Count * m.Values[kind]
				continue
			}
			alone.Types, values = append(alone.Types, order.Type{Weight: size, Count: t.Count}), append(values, m.Values[kind])
		}
		for k, s := range m.Stocks {
			alone.Stocks = append(alone.Stocks, order.Stock{Capacity: resources.Capacity(k)[r], Count: s.Count})
		}
		least = min(least, free+alone.MostValue(values))
	}
	return least
}

// tooLarge returns a test of whether two items exceed every bin in some resource.
func tooLarge(resources *rule.Resources) func(a, b int32) bool {
	largest := resources.Largest()
	return func(a, b int32) bool {
		other := resources.Size(b)
		for r, size := range resources.Size(a) {
			if size+other[r] > largest[r] {
				return true
			}
		}
		return false
	}
}
