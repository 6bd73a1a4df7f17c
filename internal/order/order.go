// Package order is the bookkeeping that packing has in every dimension: what is wanted,
// what stock there is, and which bins are filled so far.
//
// Equal items are one [Type] with a count, and equal bins are one [Bin] with a repeat, so
// nothing here takes time or memory by the number of copies. An item's weight is the one
// number by which it fills a bin: its length, or its area.
package order

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/packing/packing/internal/arith"
)

// Infeasible is the bound of an order that has no solution, and the cost of not having one.
const Infeasible = math.MaxInt64

// Type is a set of interchangeable items.
type Type struct{ Weight, Count int64 }

// Stock is a kind of bin. No solution can use more than Count of them.
type Stock struct{ Capacity, Cost, Count int64 }

// Order is the items that are wanted and the stock for them. It is never changed once in use.
type Order struct {
	Types  []Type // by falling weight, unless its maker says otherwise
	Stocks []Stock
}

// Totals returns the number of items and their weight.
func (o *Order) Totals() (items, weight int64) {
	for _, t := range o.Types {
		items += t.Count
		weight += t.Count * t.Weight
	}
	return items, weight
}

// Items returns the number of items.
func (o *Order) Items() int64 {
	items, _ := o.Totals()
	return items
}

// Lightest returns the least weight. There must be a type.
func (o *Order) Lightest() int64 { return o.Types[len(o.Types)-1].Weight }

// FirstFitting returns the first type that weighs at most room, or the number of types.
func (o *Order) FirstFitting(room int64) int {
	return sort.Search(len(o.Types), func(i int) bool { return o.Types[i].Weight <= room })
}

// MostIn limits the number of items that weigh at most room together.
func (o *Order) MostIn(room int64) (items int64) {
	for i := len(o.Types) - 1; i >= 0 && o.Types[i].Weight <= room; i-- {
		copies := min(o.Types[i].Count, room/o.Types[i].Weight)
		items += copies
		room -= copies * o.Types[i].Weight
	}
	return items
}

// MostListed estimates the items in the distinct bins of a solution.
func (o *Order) MostListed() int64 {
	bins := int64(0)
	for _, s := range o.Stocks {
		bins = arith.Add(bins, s.Count)
	}
	return min(o.Items(), arith.Mul(min(bins, int64(len(o.Types))), o.MostIn(o.Capacity())))
}

// Capacity returns the largest capacity.
func (o *Order) Capacity() int64 {
	largest := int64(0)
	for _, s := range o.Stocks {
		largest = max(largest, s.Capacity)
	}
	return largest
}

// Demands returns a new list of the types' counts.
func (o *Order) Demands() []int64 {
	counts := make([]int64, len(o.Types))
	for i, t := range o.Types {
		counts[i] = t.Count
	}
	return counts
}

// Supplies returns a new list of the stocks' counts.
func (o *Order) Supplies() []int64 {
	counts := make([]int64, len(o.Stocks))
	for k, s := range o.Stocks {
		counts[k] = s.Count
	}
	return counts
}

// StocksByPrice returns the stocks by rising cost per capacity. Among equals the cheapest
// comes first, and among free ones the largest.
func (o *Order) StocksByPrice() []int {
	indices := o.allStocks()
	slices.SortStableFunc(indices, func(a, b int) int {
		s, t := o.Stocks[a], o.Stocks[b]
		return cmp.Or(
			arith.CompareRatios(s.Cost, s.Capacity, t.Cost, t.Capacity),
			cmp.Compare(s.Cost, t.Cost),
			cmp.Compare(t.Capacity, s.Capacity),
		)
	})
	return indices
}

// StocksByCost returns the stocks by rising cost of a bin.
func (o *Order) StocksByCost() []int {
	indices := o.allStocks()
	slices.SortStableFunc(indices, func(a, b int) int { return cmp.Compare(o.Stocks[a].Cost, o.Stocks[b].Cost) })
	return indices
}

func (o *Order) allStocks() []int {
	indices := make([]int, len(o.Stocks))
	for k := range indices {
		indices[k] = k
	}
	return indices
}

// MostCost returns a total cost of stock that no solution exceeds.
func (o *Order) MostCost() int64 {
	var highest, all int64
	for _, s := range o.Stocks {
		highest = max(highest, s.Cost)
		all = arith.Add(all, arith.Mul(s.Cost, s.Count))
	}
	return min(all, arith.Mul(o.Items(), highest))
}

// LeastCost bounds the cost of stock that has at least so many bins and so much capacity:
// it is the higher cost of that many of the cheapest bins, and that capacity at the best prices.
// If the stock does not have them, it returns [Infeasible].
func (o *Order) LeastCost(bins, capacity int64) int64 {
	var forBins, forCapacity int64
	byCost := func(a, b Stock) int { return cmp.Compare(a.Cost, b.Cost) }
	for _, s := range slices.SortedFunc(slices.Values(o.Stocks), byCost) {
		taken := min(bins, s.Count)
		bins -= taken
		forBins += taken * s.Cost
	}
	for _, k := range o.StocksByPrice() {
		s := o.Stocks[k]
		taken := min(capacity, arith.Mul(s.Count, s.Capacity))
		capacity -= taken
		forCapacity += arith.MulDivUp(taken, s.Cost, s.Capacity)
	}
	if bins > 0 || capacity > 0 {
		return Infeasible
	}
	return max(forBins, forCapacity)
}
