// Package bound has the bounds of one dimension that need no LP, and the reduction.
//
// Each bounds the number of bins of the largest capacity, by a relaxation that keeps one aspect of
// the problem: the weights, perhaps transformed by a dual feasible function; or one rule. The
// objective then turns that number, and the least load, into a bound on its cost.
package bound

import (
	"context"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/work"
)

// Quick returns the best bound on the objective, or order.Infeasible. It holds under every rule,
// since a rule only takes solutions away.
func Quick(ctx context.Context, m *model.Model) int64 {
	bound := m.Objective.Bound(m, func() model.Relaxation { return Relax(ctx, m) })
	if m.ClassSizes() != nil && m.Objective.PaysForBins {
		bound = max(bound, costOfClassSizes(m))
	}
	switch {
	case m.Resources() == nil:
	case m.Objective.Optional:
		bound = max(bound, -valueWithinResources(m))
	case m.Objective.PaysForBins && len(m.Stocks) > 1:
		bound = max(bound, costOfResources(m))
	}
	return bound
}

// Relax returns what all the bounds of this package know.
func Relax(ctx context.Context, m *model.Model) model.Relaxation {
	return model.Relaxation{Bins: max(ByLoad(m), ByDualFeasible(ctx, m), ByRules(ctx, m)), Load: leastLoad(m)}
}

// ByLoad is the bound L1: the total load over the capacity.
func ByLoad(m *model.Model) int64 { return arith.CeilDiv(leastLoad(m), max(1, m.Capacity())) }

// leastLoad is the total weight with the fewest dividers.
func leastLoad(m *model.Model) int64 {
	_, load := m.Totals()
	if !m.Shelves.Used() {
		return load
	}
	for _, class := range m.TypesByClass() {
		for i := range class {
			class[i].Weight -= m.Shelves.Kerf
		}
		load += m.Shelves.Divider * martelloToth(class, m.Shelves.Capacity)
	}
	return load
}

// ByLargeItems is the bound L2 of Martello and Toth.
func ByLargeItems(m *model.Model) int64 { return martelloToth(m.Types, max(1, m.Usable())) }

// martelloToth tries each weight α up to half the capacity. The items above capacity−α have a bin
// to themselves, as far as those from α up go, and the others from α up share bins by weight.
func martelloToth(types []order.Type, capacity int64) int64 {
	var shared, large int64
	for _, t := range types {
		shared += t.Count * t.Weight
		if 2*t.Weight > capacity {
			large += t.Count
		}
	}
	best, alone, next := max(large, arith.CeilDiv(shared, capacity)), int64(0), 0
	for small := len(types) - 1; small >= 0 && 2*types[small].Weight <= capacity; small-- {
		for ; types[next].Weight > capacity-types[small].Weight; next++ {
			alone += types[next].Count
			shared -= types[next].Count * types[next].Weight
		}
		best = max(best, alone+arith.CeilDiv(shared, capacity))
		shared -= types[small].Count * types[small].Weight
	}
	return best
}

// parameters is how many functions of each family are tried. More seldom raise the bound.
const parameters = 24

// ByDualFeasible is the best of [ByLargeItems] and of L1 under two families of dual feasible
// functions.
func ByDualFeasible(ctx context.Context, m *model.Model) int64 {
	if len(m.Types) == 0 {
		return 0
	}
	meter, capacity := work.NewMeter(ctx), m.Usable()
	var functions []arith.DFF
	for k := range int64(parameters) {
		functions = append(functions, arith.DFF{Family: arith.FeketeSchepers, Capacity: capacity, K: k + 1})
	}
	small := m.Types[m.FirstFitting(capacity/2):]
	for i := len(small) - 1; i >= 0; i -= 1 + len(small)/parameters {
		functions = append(functions, arith.DFF{Family: arith.Carlier, Capacity: capacity, K: small[i].Weight})
	}
	best := ByLargeItems(m)
	for _, f := range functions {
		meter.Spend(8 * len(m.Types))
		if meter.Stopped() {
			break
		}
		sum := int64(0)
		for _, t := range m.Types {
			sum = arith.Add(sum, arith.Mul(t.Count, f.Of(t.Weight)))
		}
		best = max(best, arith.CeilDiv(sum, f.Of(capacity)))
	}
	return best
}
