package line

import (
	"cmp"
	"context"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/conflict"
	"github.com/packing/packing/internal/work"
)

// Infeasible is the bound of a model that has no solution.
const Infeasible = work.None

// SizeBins is the bound L1 on the number of bins: total weight over capacity.
func (m *Model) SizeBins() int64 { return arith.CeilDiv(m.leastLoad(), max(1, m.Capacity())) }

// leastLoad is the total weight with the fewest dividers.
func (m *Model) leastLoad() int64 {
	_, weight := m.Totals()
	if m.Shelf > 0 {
		for _, class := range m.byClass() {
			shelves := Model{Stocks: []Stock{{Capacity: m.Shelf}}, Types: class}
			for i := range class {
				class[i].Weight -= m.Kerf
			}
			weight += m.Divider * shelves.MartelloTothBins()
		}
	}
	return weight
}

// byClass returns a copy of the types of each class.
func (m *Model) byClass() [][]Type {
	classes := make([][]Type, m.Classes)
	for _, t := range m.Types {
		classes[t.Class] = append(classes[t.Class], t)
	}
	return classes
}

// MartelloTothBins is the bound L2. For each α, items above capacity−α take a
// bin alone, and those from α up share by weight.
func (m *Model) MartelloTothBins() int64 {
	capacity := max(1, m.Capacity()-m.Divider)
	_, shared := m.Totals()
	best, alone, large := arith.CeilDiv(shared, capacity), int64(0), 0
	for small := len(m.Types) - 1; small >= 0 && 2*m.Types[small].Weight <= capacity; small-- {
		for ; m.Types[large].Weight > capacity-m.Types[small].Weight; large++ {
			alone, shared = alone+m.Types[large].Count, shared-m.Types[large].Count*m.Types[large].Weight
		}
		best = max(best, alone+arith.CeilDiv(shared, capacity))
		shared -= m.Types[small].Count * m.Types[small].Weight
	}
	for ; large < len(m.Types) && 2*m.Types[large].Weight > capacity; large++ {
		alone += m.Types[large].Count
	}
	return max(best, alone)
}

// DualFeasibleBins is the best bound of L2 and two families of dual feasible
// functions, each with a few dozen parameters.
func (m *Model) DualFeasibleBins(ctx context.Context) int64 {
	const parameters = 24
	meter, capacity := work.NewMeter(ctx), m.Capacity()-m.Divider
	best := m.MartelloTothBins()
	try := func(f arith.DFF) {
		if meter.Spend(8 * len(m.Types)) {
			return
		}
		sum := int64(0)
		for _, t := range m.Types {
			sum = arith.Add(sum, arith.Mul(t.Count, f.Of(t.Weight)))
		}
		best = max(best, arith.CeilDiv(sum, f.Of(capacity)))
	}
	for k := int64(1); k <= parameters && len(m.Types) > 0; k++ {
		try(arith.DFF{Family: arith.FeketeSchepers, Capacity: capacity, K: k})
	}
	first := m.fitting(capacity / 2)
	for i := len(m.Types) - 1; i >= first; i -= 1 + (len(m.Types)-first)/parameters {
		try(arith.DFF{Family: arith.Carlier, Capacity: capacity, K: m.Types[i].Weight})
	}
	return best
}

// RuleBins is the best bound on the number of bins from the item limit, the
// color surplus, the class limit and cliques of conflicts.
func (m *Model) RuleBins(ctx context.Context) int64 {
	if len(m.Types) == 0 {
		return 0
	}
	items, _ := m.Totals()
	best := arith.CeilDiv(items, max(1, m.MostItems()))

	// A bin holds at most one more of a color than of all the others.
	ofColor := make([]int64, m.Colors+1)
	for _, t := range m.Types {
		ofColor[t.Color+1] += t.Count
	}
	for _, n := range ofColor[1:] {
		best = max(best, n-(items-n))
	}

	// Each class is in at least as many bins as it needs alone.
	if m.MaxClasses > 0 {
		slots := int64(0)
		for _, class := range m.byClass() {
			alone := Model{Stocks: m.Stocks, Types: class, Divider: m.Divider}
			slots += alone.MartelloTothBins()
		}
		best = max(best, arith.CeilDiv(slots, int64(m.MaxClasses)))
	}
	if m.Conflicts != nil {
		best = max(best, m.cliqueBins(ctx))
	}
	return best
}

// cliqueBins finds items no two of which can share a bin, by a conflict or by
// their weight.
func (m *Model) cliqueBins(ctx context.Context) int64 {
	const units = 100
	meter, capacity := work.NewMeter(work.Limit(ctx, units)), m.Capacity()-m.Divider
	joined := func(a, b int32) bool { return m.Types[a].Weight+m.Types[b].Weight > capacity || m.Conflicts.Has(a, b) }
	degree := make([]int64, len(m.Types))
	for a, t := range m.Types {
		degree[a] = int64(len(m.Conflicts.Neighbors(int32(a))) + m.fitting(capacity-t.Weight))
	}
	best := int64(0)
	conflict.Cliques(&meter, len(m.Types), joined, func(a int32) int64 { return degree[a] }, func(clique []int32) {
		bins := int64(0)
		for _, a := range clique {
			if joined(a, a) {
				bins += m.Types[a].Count
			} else {
				bins += arith.CeilDiv(m.Types[a].Count, capacity/m.Types[a].Weight)
			}
		}
		best = max(best, bins)
	})
	return best
}

// CostOf turns a bound on the number of bins into one on the cost, or into
// Infeasible. It takes the dearer of that many of the cheapest bins and enough
// capacity at the best prices.
func (m *Model) CostOf(bins int64) int64 {
	byCost := slices.SortedFunc(slices.Values(m.Stocks), func(a, b Stock) int { return cmp.Compare(a.Cost, b.Cost) })
	forBins := int64(0)
	for _, s := range byCost {
		n := min(bins, s.Count)
		bins, forBins = bins-n, forBins+n*s.Cost
	}
	weight, forWeight := m.leastLoad(), int64(0)
	for _, k := range m.stocksByPrice() {
		s := m.Stocks[k]
		taken := min(weight, arith.Mul(s.Count, s.Capacity))
		weight, forWeight = weight-taken, forWeight+arith.MulDivUp(taken, s.Cost, s.Capacity)
	}
	if bins > 0 || weight > 0 {
		return Infeasible
	}
	return max(forBins, forWeight)
}

// Bound is the best of the bounds that need no LP.
func (m *Model) Bound(ctx context.Context) int64 {
	bins := max(m.SizeBins(), m.DualFeasibleBins(ctx), m.RuleBins(ctx))
	cost := m.CostOf(bins)
	if m.MinSum && cost != Infeasible {
		return m.minSumBound(bins)
	}
	return cost
}

// minSumBound counts the items that cannot be in the first j bins, for each j:
// those bins hold at most the lightest items that fill them, and so many each.
// At least bins-j items lie beyond them in any case.
func (m *Model) minSumBound(bins int64) int64 {
	const exact = 1 << 16 // bins counted one by one; more are counted in strides
	items, _ := m.Totals()
	capacity, most := m.Capacity()-m.Divider, m.MostItems()
	stride := 1 + bins/exact
	bound, packed, weight := int64(0), int64(0), int64(0) // of the whole types after next
	large := int64(0)                                     // items that share a bin with none of their like
	for _, t := range m.Types[:m.fitting(capacity/2)] {
		large += t.Count
	}
	next := len(m.Types) - 1
	for j := stride - 1; j < bins; j += stride {
		room := arith.Mul(j, capacity)
		for ; next >= 0 && m.Types[next].Count*m.Types[next].Weight <= room-weight; next-- {
			packed, weight = packed+m.Types[next].Count, weight+m.Types[next].Count*m.Types[next].Weight
		}
		held := packed
		if next >= 0 {
			held += (room - weight) / m.Types[next].Weight
		}
		beyond := max(items-min(held, arith.Mul(j, most)), bins-j, large-j)
		bound = arith.Add(bound, arith.Mul(stride, beyond))
	}
	return min(bound, Infeasible-1)
}
