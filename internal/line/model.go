// Package line has the engines of one-dimensional packing. They see only a
// [Model]: valid, with equal items merged into types, the kerf folded into the
// weights and capacities, and common factors divided out. Package binpack
// makes the model and turns solutions back into the caller's terms.
package line

import (
	"cmp"
	"slices"
	"sort"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/conflict"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/knapsack"
)

// NoColor is the color of a type that may stand anywhere.
const NoColor = -1

// Type is a set of interchangeable items.
type Type struct {
	Weight       int64 // size plus kerf
	Count        int64
	Color, Class int32
}

// Stock is a kind of bin. No solution can use more than Count of them.
type Stock struct{ Capacity, Cost, Count int64 }

// Model is a normalized problem. It is never changed once in use.
type Model struct {
	Types  []Type // by falling weight; each fits some stock
	Stocks []Stock

	Conflicts  *conflict.Graph
	MaxItems   int64 // 0 is no limit
	MaxClasses int   // 0 is no limit
	Colors     int   // the number of colors; 0 if the rule is off
	Classes    int   // the number of classes; 0 if no rule looks at them

	// Shelf is the capacity of a shelf, or 0. A type takes Weight-Kerf of it.
	Shelf, Divider, Kerf int64

	MinSum bool

	// Geometry, if not nil, has further hereditary rules for each stock, whose
	// items are the types. Only a Formulation applies them: it is how two
	// dimensions use the pattern model, with areas as weights.
	Geometry []knapsack.Rules
}

// Run is a number of copies of a type in a bin, on one shelf of that bin.
type Run = order.Run

// Bin is a pattern and how often it is used. Its shelves are numbered from 0.
type Bin struct {
	Runs   []Run
	Repeat int64
	Stock  int
}

// Solution is a list of bins in no particular order.
type Solution []Bin

// Plain reports whether capacity is the only rule within a bin.
func (m *Model) Plain() bool {
	return m.Conflicts == nil && m.MaxItems == 0 && m.MaxClasses == 0 && m.Colors == 0 && m.Shelf == 0 && m.Geometry == nil
}

// counting reports whether the objective is the number of bins.
func (m *Model) counting() bool { return len(m.Stocks) == 1 && m.Stocks[0].Cost == 1 && !m.MinSum }

// Totals returns the number of items and their weight.
func (m *Model) Totals() (items, weight int64) {
	for _, t := range m.Types {
		items, weight = items+t.Count, weight+t.Count*t.Weight
	}
	return items, weight
}

func (m *Model) demands() []int64 {
	left := make([]int64, len(m.Types))
	for i, t := range m.Types {
		left[i] = t.Count
	}
	return left
}

func (m *Model) supplies() []int64 {
	left := make([]int64, len(m.Stocks))
	for k, s := range m.Stocks {
		left[k] = s.Count
	}
	return left
}

// Capacity returns the largest capacity.
func (m *Model) Capacity() int64 {
	largest := int64(0)
	for _, s := range m.Stocks {
		largest = max(largest, s.Capacity)
	}
	return largest
}

// fitting returns the first type that weighs at most room.
func (m *Model) fitting(room int64) int {
	return sort.Search(len(m.Types), func(i int) bool { return m.Types[i].Weight <= room })
}

// MostItems returns a limit on the number of items in a bin.
func (m *Model) MostItems() int64 {
	count, room := int64(0), m.Capacity()-m.Divider
	for i := len(m.Types) - 1; i >= 0 && m.Types[i].Weight <= room; i-- {
		n := min(m.Types[i].Count, room/m.Types[i].Weight)
		count, room = count+n, room-n*m.Types[i].Weight
	}
	if m.MaxItems > 0 {
		return min(count, m.MaxItems)
	}
	return count
}

// Ceiling returns a cost that no solution exceeds.
func (m *Model) Ceiling() int64 {
	items, _ := m.Totals()
	if m.MinSum {
		return arith.Triangle(items)
	}
	dearest, all := int64(0), int64(0)
	for _, s := range m.Stocks {
		dearest, all = max(dearest, s.Cost), arith.Add(all, arith.Mul(s.Cost, s.Count))
	}
	return min(all, arith.Mul(items, dearest))
}

// Items returns the number of items in the bin.
func (b Bin) Items() int64 {
	n := int64(0)
	for _, r := range b.Runs {
		n += r.Count
	}
	return n
}

// Load returns the capacity that runs take, dividers included.
func (m *Model) Load(runs []Run) int64 {
	load, shelves := int64(0), int32(0)
	for _, r := range runs {
		load, shelves = load+r.Count*m.Types[r.Type].Weight, max(shelves, r.Shelf+1)
	}
	return load + int64(shelves)*m.Divider
}

// Cost returns a solution's objective. For min-sum it sorts the bins.
func (m *Model) Cost(sol Solution) int64 {
	cost := int64(0)
	if !m.MinSum {
		for _, b := range sol {
			cost += b.Repeat * m.Stocks[b.Stock].Cost
		}
		return cost
	}
	SortByItems(sol)
	before := int64(0)
	for _, b := range sol {
		positions := arith.Add(arith.Mul(before, b.Repeat), arith.Triangle(b.Repeat))
		cost, before = arith.Add(cost, arith.Mul(b.Items(), positions)), before+b.Repeat
	}
	return min(cost, arith.Huge-1)
}

// SortByItems puts the bins with the most items first.
func SortByItems(sol Solution) {
	slices.SortStableFunc(sol, func(a, b Bin) int { return cmp.Compare(b.Items(), a.Items()) })
}
