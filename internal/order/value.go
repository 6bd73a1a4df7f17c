package order

import (
	"slices"

	"github.com/packing/packing/internal/arith"
)

// ByDensity returns the types by falling value per weight.
func (o *Order) ByDensity(values []int64) []int32 {
	kinds := make([]int32, len(o.Types))
	for i := range kinds {
		kinds[i] = int32(i)
	}
	slices.SortFunc(kinds, func(a, b int32) int {
		if order := arith.CompareRatios(values[b], o.Types[b].Weight, values[a], o.Types[a].Weight); order != 0 {
			return order
		}
		return int(a - b)
	})
	return kinds
}

// Pooled returns the capacity of all the stock together, or the weight of all the items if that is less.
func (o *Order) Pooled() (capacity int64) {
	for _, s := range o.Stocks {
		capacity = arith.Add(capacity, arith.Mul(s.Count, s.Capacity))
	}
	_, weight := o.Totals()
	return min(capacity, weight)
}

// MostValue bounds the value that the stock can hold, by filling the pooled capacity with the
// densest items and a fraction of the next (Dantzig's bound).
func (o *Order) MostValue(values []int64) (bound int64) {
	room := o.Pooled()
	for _, kind := range o.ByDensity(values) {
		t := o.Types[kind]
		if t.Count*t.Weight > room {
			part, _ := arith.MulDiv(room, values[kind], t.Weight)
			return bound + part
		}
		bound += t.Count * values[kind]
		room -= t.Count * t.Weight
	}
	return bound
}
