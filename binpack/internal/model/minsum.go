package model

import (
	"cmp"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/objective"
	"github.com/packing/packing/internal/order"
)

// MinSum is the sum over the items of their bin's position. There is one stock. The sum is least
// with the bins sorted by falling number of items, so a solution's own order does not count.
var MinSum = &Objective{
	Kind:    objective.MinSum,
	Sort:    func(_ *Model, sol Solution) { SortByItems(sol) },
	Bound:   minSumBound,
	Ceiling: func(m *Model) int64 { return arith.Triangle(m.Items()) },
	HasLP:   func(m *Model) bool { return m.MostItems() <= MaxSumRows },
	LP:      newMinSumRows,
	cost:    minSum,
}

// SortByItems puts the bins with the most items first.
func SortByItems(sol Solution) {
	slices.SortStableFunc(sol, func(a, b Bin) int { return cmp.Compare(b.Items(), a.Items()) })
}

func minSum(_ *Model, sol Solution) int64 {
	SortByItems(sol)
	var sum, before int64
	for _, b := range sol {
		positions := arith.Add(arith.Mul(before, b.Repeat), arith.Triangle(b.Repeat))
		sum = arith.Add(sum, arith.Mul(b.Items(), positions))
		before += b.Repeat
	}
	return min(sum, order.Infeasible-1)
}

// boundedPositions is how many positions the quick bound looks at. Beyond that it takes strides.
const boundedPositions = 1 << 16

// minSumBound counts, for each j, the items that cannot be in the first j bins. Those bins hold at
// most the lightest items that fill them, at most so many each, and one large item each. And every
// later bin holds an item.
func minSumBound(m *Model, relax func() Relaxation) int64 {
	relaxed := relax()
	if m.LeastCost(relaxed.Bins, relaxed.Load) == order.Infeasible {
		return order.Infeasible
	}
	items, capacity, most := m.Items(), m.Usable(), m.MostItems()
	large := int64(0)
	for _, t := range m.Types[:m.FirstFitting(capacity/2)] {
		large += t.Count
	}
	lightest := lightestItems{types: m.Types}
	bound, stride := int64(0), 1+relaxed.Bins/boundedPositions
	for j := stride - 1; j < relaxed.Bins; j += stride {
		held := min(lightest.within(arith.Mul(j, capacity)), arith.Mul(j, most))
		beyond := max(items-held, large-j, relaxed.Bins-j)
		bound = arith.Add(bound, arith.Mul(stride, beyond))
	}
	return min(bound, order.Infeasible-1)
}

// lightestItems counts the items that fit a growing room.
type lightestItems struct {
	types         []order.Type // those that are not taken whole
	items, weight int64        // of the others
}

func (l *lightestItems) within(room int64) int64 {
	for len(l.types) > 0 {
		next := l.types[len(l.types)-1]
		if next.Count*next.Weight > room-l.weight {
			return l.items + (room-l.weight)/next.Weight
		}
		l.items += next.Count
		l.weight += next.Count * next.Weight
		l.types = l.types[:len(l.types)-1]
	}
	return l.items
}
