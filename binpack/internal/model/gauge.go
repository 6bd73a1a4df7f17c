package model

import (
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

// Gauge measures the loads of a bin in the caller's units, which the weights of a model need not be in.
//
// Under a bottleneck it also turns loads into a level, the largest share of a capacity that they take, and a
// level back into the most that a bin may hold.
type Gauge struct {
	// Resources has the kerf folded into the first of its sizes.
	rule.Resources
	Classes    rule.Classes
	ClassSizes []int64 // or nil

	// Scale is the level of a full bin. It is 0 if the capacities are limits, with the kerf and trims folded in.
	Scale int64
	// Offsets has, by stock, what a bin adds to its load in the first resource: its trims, less one kerf.
	Offsets []int64
	// A type's weight is the sum of its sizes times the Factors. Weightless is the number of items for which
	// that is 0, and whose weight is 1 instead.
	Factors    []int64
	Weightless int64
	// Totals has, by resource, the load of all the items in one bin.
	Totals []int64
}

// Levels reports whether the objective is a level of this gauge, which may be nil.
func (g *Gauge) Levels() bool { return g != nil && g.Scale > 0 }

// Loads overwrites dst with what some runs take of each resource.
func (g *Gauge) Loads(dst []int64, runs []Run) []int64 {
	dst = slices.Grow(dst[:0], g.Count)[:g.Count]
	clear(dst)
	var buffer [16]int32
	classes := buffer[:0]
	for _, run := range runs {
		for r, size := range g.Size(run.Type) {
			dst[r] += run.Count * size
		}
		if g.ClassSizes != nil {
			classes = append(classes, g.Classes.Of(run.Type))
		}
	}
	slices.Sort(classes)
	for _, class := range slices.Compact(classes) {
		dst[0] += g.ClassSizes[class]
	}
	return dst
}

// ClassSize returns that of a type's class.
func (g *Gauge) ClassSize(kind int32) int64 {
	if g.ClassSizes == nil {
		return 0
	}
	return g.ClassSizes[g.Classes.Of(kind)]
}

// Limit returns the most that a bin holds of a resource at a level. If it is negative, no item can be in it.
func (g *Gauge) Limit(level int64, stock, resource int) int64 {
	capacity := g.Capacity(stock)[resource]
	if g.Scale == 0 {
		return capacity
	}
	limit, _ := arith.MulDiv(level, capacity, g.Scale)
	limit = min(limit, arith.Huge/2)
	if resource == 0 {
		limit -= g.Offsets[stock]
	}
	return min(limit, g.Totals[resource])
}

// Holds reports whether a bin takes some loads at a level.
func (g *Gauge) Holds(loads []int64, level int64, stock int) bool {
	for r, load := range loads {
		if load > g.Limit(level, stock, r) {
			return false
		}
	}
	return true
}

// Level returns the least level at which a bin takes some loads.
func (g *Gauge) Level(loads []int64, stock int) (level int64) {
	for r, capacity := range g.Capacity(stock) {
		load := loads[r]
		if r == 0 {
			load += g.Offsets[stock]
		}
		switch {
		case load <= 0:
		case capacity == 0:
			return order.Infeasible - 1
		default:
			level = max(level, arith.MulDivUp(load, g.Scale, capacity))
		}
	}
	return level
}

// Top returns a level that no bin passes, whatever it holds.
func (g *Gauge) Top() (level int64) {
	loads := make([]int64, g.Count)
	for stock := range g.Offsets {
		for r, capacity := range g.Capacity(stock) {
			loads[r] = g.Totals[r] * min(1, capacity)
		}
		level = max(level, g.Level(loads, stock))
	}
	return level
}

// Limits returns the resources with their limits at a level.
func (g *Gauge) Limits(level int64) *rule.Resources {
	limits := &rule.Resources{Count: g.Count, Sizes: g.Sizes, Capacities: make([]int64, len(g.Capacities))}
	for i := range limits.Capacities {
		limits.Capacities[i] = max(0, g.Limit(level, i/g.Count, i%g.Count))
	}
	return limits
}

// AtLevel returns the model of packing the items into the fewest bins that stay within a level. Every type
// must fit some stock at that level.
func (m *Model) AtLevel(level int64) *Model {
	g, limits := m.Gauge, m.Gauge.Limits(level)
	at := &Model{Order: order.Order{Types: m.Types}, Classes: m.Classes, Colors: m.Colors, Objective: LeastCost}
	for k, s := range m.Stocks {
		s.Capacity = g.Weightless
		for r, limit := range limits.Capacity(k) {
			s.Capacity = arith.Add(s.Capacity, arith.Mul(limit, g.Factors[r]))
		}
		s.Capacity = min(s.Capacity, m.Capacity())
		if s.Capacity < m.Lightest() || g.Limit(level, k, 0) < 0 {
			s.Capacity, s.Count = m.Lightest(), 0
		}
		at.Stocks = append(at.Stocks, s)
	}
	if g.Count > 1 || g.Weightless > 0 {
		at.Rules = append(at.Rules, limits)
	}
	if g.ClassSizes != nil {
		sizes := &rule.ClassSizes{Classes: g.Classes, Sizes: g.ClassSizes}
		for kind := range m.Types {
			sizes.Lengths = append(sizes.Lengths, g.Size(int32(kind))[0])
		}
		for k := range m.Stocks {
			sizes.Capacities = append(sizes.Capacities, limits.Capacity(k)[0])
		}
		at.Rules, at.Classes = append(at.Rules, sizes), g.Classes
	}
	at.Rules = append(at.Rules, rule.Without[*rule.Resources](m.Rules)...)
	return at
}
