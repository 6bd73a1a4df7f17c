package model

import (
	"cmp"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/objective"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

// Spread is the highest level of any bin, by the model's [Gauge]. The capacity of each stock is the weight of
// all the items. GaugedBalance is the same arithmetic for even loads, with a capacity and a scale of 1.
var (
	Spread        = levelObjective(objective.Spread)
	GaugedBalance = levelObjective(objective.Balance)
)

func levelObjective(kind objective.Kind) *Objective {
	return &Objective{
		Kind: kind,
		Sort: func(_ *Model, sol Solution) {
			slices.SortStableFunc(sol, func(a, b Bin) int { return a.Stock - b.Stock })
		},
		Bound:   func(m *Model, _ func() Relaxation) int64 { return levelBound(m) },
		Ceiling: func(m *Model) int64 { return m.Gauge.Top() },
		HasLP:   func(*Model) bool { return false },
		cost: func(m *Model, sol Solution) (highest int64) {
			var loads []int64
			for _, b := range sol {
				loads = m.Gauge.Loads(loads, b.Pieces)
				highest = max(highest, m.Gauge.Level(loads, b.Stock))
			}
			return highest
		},
	}
}

// levelBound is the least level at which the bins together hold the total of each resource, and at which the
// heaviest items each fit some bin.
func levelBound(m *Model) int64 {
	const mostPairs = 1 << 16 // of a type and a stock
	top := m.Gauge.Top()
	level := arith.Least(0, top+1, m.holdsTotals)
	for kind := range min(len(m.Types), 1+mostPairs/len(m.Stocks)) {
		level = max(level, m.LevelAlone(int32(kind)))
	}
	if level > top {
		return order.Infeasible
	}
	return level
}

func (m *Model) holdsTotals(level int64) bool {
	g, limits := m.Gauge, make([]order.Stock, len(m.Stocks))
	for r, left := range g.Totals {
		for k, s := range m.Stocks {
			limits[k] = order.Stock{Capacity: max(0, g.Limit(level, k, r)), Count: s.Count}
		}
		bins := rule.MostBins(m.Rules)
		if bins != rule.Unlimited {
			slices.SortFunc(limits, func(a, b order.Stock) int { return cmp.Compare(b.Capacity, a.Capacity) })
		}
		for _, s := range limits {
			taken := min(s.Count, bins)
			left -= min(left, arith.Mul(taken, s.Capacity))
			bins -= taken
		}
		if left > 0 {
			return false
		}
	}
	return true
}

// LevelAlone returns the lowest level of a bin with one item of a type.
func (m *Model) LevelAlone(kind int32) int64 {
	loads, level := m.Gauge.Loads(nil, []Run{{Type: kind, Count: 1}}), int64(order.Infeasible)
	for k := range m.Stocks {
		if own := m.Gauge.Level(loads, k); own < level && rule.Allowed(m.Rules, kind, k) {
			level = own
		}
	}
	return level
}
