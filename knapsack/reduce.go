package knapsack

import (
	"cmp"
	"math"
	"slices"

	"github.com/packing/packing/internal/arith"
)

// kind is the items of one weight and one value.
type kind[V wide] struct {
	weight, count int64
	value         V
	items         []offer[V]
}

// offer is an item that is worth considering.
type offer[V wide] struct {
	weight, count int64
	value         V
	item          int
}

// kindsOf merges equal items. The kinds rise in weight, and those of one weight fall in value.
func kindsOf[V wide](offers []offer[V], capacity int64) []kind[V] {
	slices.SortFunc(offers, func(a, b offer[V]) int {
		switch {
		case a.weight != b.weight:
			return cmp.Compare(a.weight, b.weight)
		case a.value != b.value:
			return cmp.Compare(b.value, a.value)
		}
		return a.item - b.item
	})
	kinds := make([]kind[V], 0, len(offers))
	for start := 0; start < len(offers); {
		k, end := kind[V]{weight: offers[start].weight, value: offers[start].value}, start
		for ; end < len(offers) && offers[end].weight == k.weight && offers[end].value == k.value; end++ {
			k.count = min(arith.Add(k.count, offers[end].count), capacity/k.weight)
		}
		k.items, start = offers[start:end], end
		kinds = append(kinds, k)
	}
	return kinds
}

// limitByDominance lowers the counts of kinds in the order of kindsOf. An item dominates another if it is
// no heavier and worth no less. Some optimal solution takes an item only after all that dominate it, so it
// has room for that item only beside those. A Fenwick tree over the values sums their weights.
func limitByDominance[V wide](kinds []kind[V], capacity int64) {
	values := make([]V, len(kinds))
	for i := range kinds {
		values[i] = kinds[i].value
	}
	slices.Sort(values)
	weights := make([]int64, len(kinds)+1)
	for i := range kinds {
		k := &kinds[i]
		below, _ := slices.BinarySearch(values, k.value)
		rank, ahead := len(values)-below, int64(0)
		for at := rank; at > 0; at &= at - 1 {
			ahead = min(capacity, ahead+weights[at])
		}
		k.count = min(k.count, (capacity-ahead)/k.weight)
		for at := rank; at < len(weights); at += at & -at {
			weights[at] = min(capacity, weights[at]+k.count*k.weight)
		}
	}
}

// divideWeights divides the bundles' weights by their common factor, and returns the capacity in that unit.
func divideWeights[V wide](bundles []bundle[V], capacity int64) int64 {
	unit := int64(0)
	for i := 0; i < len(bundles) && unit != 1; i++ {
		unit = arith.GCD(unit, bundles[i].weight)
	}
	for i := 0; i < len(bundles) && unit > 1; i++ {
		bundles[i].weight /= unit
	}
	return capacity / max(1, unit)
}

// valueStep returns the least by which two solutions can differ, or 0 if the values are not whole.
func valueStep[V wide](bundles []bundle[V]) V {
	if V(1)/2 != 0 {
		return 0
	}
	step := int64(0)
	for i := 0; i < len(bundles) && step != 1; i++ {
		step = arith.GCD(step, int64(bundles[i].value))
	}
	return V(max(1, step))
}

// boundByCount bounds the value of the solutions worth more than a floor, from the most and the fewest
// items that they can have (Martello and Toth). It moves that limit into the objective, at a price that it
// finds by bisection, and solves the linear relaxation.
func boundByCount[V wide](bundles []bundle[V], capacity int64, floor V) float64 {
	const bisections = 40
	type line struct{ weight, value, copies float64 } // of one copy
	lines, highest := make([]line, len(bundles)), 0.0
	for i, b := range bundles {
		copies := float64(b.copies)
		lines[i] = line{float64(b.weight) / copies, float64(b.value) / copies, copies}
		highest = max(highest, lines[i].value, lines[i].weight*b.ratio())
	}
	// relax returns the value and the number of items of the relaxation, when each item costs a price.
	relax := func(price float64) (value, items float64) {
		slices.SortFunc(lines, func(a, b line) int { return cmp.Compare((b.value-price)*a.weight, (a.value-price)*b.weight) })
		room := float64(capacity)
		for _, l := range lines {
			if l.value <= price || room <= 0 {
				break
			}
			taken := min(l.copies, room/l.weight)
			value, items, room = value+taken*(l.value-price), items+taken, room-taken*l.weight
		}
		return value, items
	}
	best, items := relax(0)
	limit, low, high := float64(mostItems(bundles, capacity)), 0.0, highest
	if items <= limit {
		limit, low, high = float64(fewestItems(bundles, floor)), -float64(capacity)*bundles[0].ratio(), 0
		if items >= limit {
			return math.Inf(1)
		}
	}
	for range bisections {
		price := (low + high) / 2
		value, items := relax(price)
		margin := float64(len(lines)) * boundMargin * (math.Abs(value) + math.Abs(price*limit))
		best = min(best, value+price*limit+margin)
		if items > limit {
			low = price
		} else {
			high = price
		}
	}
	return best * (1 + float64(len(lines))*boundMargin)
}

func mostItems[V wide](bundles []bundle[V], room int64) (items int64) {
	lightest := func(a, b bundle[V]) int { return cmp.Compare(a.weight/a.copies, b.weight/b.copies) }
	for _, b := range slices.SortedFunc(slices.Values(bundles), lightest) {
		each := b.weight / b.copies
		taken := min(b.copies, room/max(1, each))
		items, room = items+taken, room-taken*each
	}
	return items
}

// fewestItems returns a number of items that every solution worth more than a floor has.
func fewestItems[V wide](bundles []bundle[V], floor V) (items int64) {
	dearest := func(a, b bundle[V]) int { return cmp.Compare(b.value/V(b.copies), a.value/V(a.copies)) }
	for _, b := range slices.SortedFunc(slices.Values(bundles), dearest) {
		if b.value > floor {
			return items + int64(floor/(b.value/V(b.copies))) + 1
		}
		items, floor = items+b.copies, floor-b.value
	}
	return items
}
