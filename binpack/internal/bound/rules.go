package bound

import (
	"context"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/conflict"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// ByRules is the best bound from the most items in a bin, the colors, the class limit, the
// materials, the resources, the lists of items that stay apart, and cliques of conflicts.
func ByRules(ctx context.Context, m *model.Model) int64 {
	byItems := arith.CeilDiv(m.Items(), max(1, m.MostItems()))
	return max(byItems, rule.FewestBins(&m.Order, m.Rules), byColors(m), byClasses(m), byMaterials(m), byResources(ctx, m), byCliques(ctx, m))
}

// byColors uses that a bin holds at most one more of a color than of all the others.
func byColors(m *model.Model) (bins int64) {
	items := m.Items()
	for _, n := range m.ItemsByColor() {
		bins = max(bins, n-(items-n))
	}
	return bins
}

// byClasses uses that each class is in at least as many bins as it needs alone.
func byClasses(m *model.Model) int64 {
	if m.ClassLimit() == 0 {
		return 0
	}
	places := int64(0)
	for _, class := range m.TypesByClass() {
		places += martelloToth(class, m.Usable())
	}
	return arith.CeilDiv(places, int64(m.ClassLimit()))
}

// byMaterials adds up the bins that each material needs.
func byMaterials(m *model.Model) (bins int64) {
	for _, family := range rule.Families(m.Rules) {
		types := make([]order.Type, len(family))
		for i, kind := range family {
			types[i] = m.Types[kind]
		}
		bins += martelloToth(types, m.Usable())
	}
	return bins
}

// cliqueUnits, about 5 ms, is the work that the search for cliques may take.
const cliqueUnits = 100

// byCliques finds types of which no two can share a bin, by a conflict or by their sizes.
func byCliques(ctx context.Context, m *model.Model) (best int64) {
	graph := rule.Find[rule.Conflicts](m.Rules).Graph
	const mostCompared = 1000 // types, of which every two are compared in each resource
	exceed := func(_, _ int32) bool { return false }
	byResources := m.Resources() != nil && len(m.Types) <= mostCompared
	if byResources {
		exceed = tooLarge(m.Resources())
	} else if !rule.Has[rule.Separator](m.Rules) {
		return 0
	}
	ctx, cancel := work.WithLimit(ctx, cliqueUnits)
	defer cancel()
	meter, capacity := work.NewMeter(ctx), m.Usable()
	apart := func(a, b int32) bool {
		return m.Weight(a)+m.Weight(b) > capacity || rule.Separates(m.Rules, a, b) || exceed(a, b)
	}
	degree := make([]int64, len(m.Types))
	for a, t := range m.Types {
		degree[a] = int64(len(graph.Neighbors(int32(a))) + m.FirstFitting(capacity-t.Weight))
		for b := 0; byResources && b < len(m.Types); b++ {
			if exceed(int32(a), int32(b)) {
				degree[a]++
			}
		}
	}
	conflict.Cliques(&meter, len(m.Types), apart, func(a int32) int64 { return degree[a] }, func(clique []int32) {
		bins := int64(0)
		for _, a := range clique {
			perBin := capacity / m.Weight(a)
			if apart(a, a) {
				perBin = 1
			}
			bins += arith.CeilDiv(m.Types[a].Count, perBin)
		}
		best = max(best, bins)
	})
	return best
}

// costOfClassSizes is what the capacity for the items and their classes costs.
func costOfClassSizes(m *model.Model) int64 {
	sizes := m.ClassSizes()
	var first order.Order
	for k, s := range m.Stocks {
		s.Capacity = sizes.Capacities[k]
		if s.Capacity > 0 {
			first.Stocks = append(first.Stocks, s)
		}
	}
	return first.LeastCost(0, sizes.LeastLoad(&m.Order))
}
