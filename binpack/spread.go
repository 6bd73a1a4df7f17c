package binpack

import (
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/rule"
)

// gauged reports whether the objective is the level of a gauge: a spread, or even loads under rules that the
// searches for plain ones do not know.
func (g *geometry) gauged() bool {
	p := g.problem
	if p.Objective != Balance {
		return p.Objective == Spread
	}
	hasZeros := slices.ContainsFunc(p.Items, func(item Item) bool { return item.Size == 0 && item.Count > 0 })
	return len(p.Current) > 0 || len(p.ClassSizes) > 0 || (hasZeros && g.job.Weightless == nil)
}

// checkShares requires that no load, as a share of any capacity, overflows.
func (g *geometry) checkShares(c *check.Checker, totals []int64) {
	p := g.problem
	c.List = "stock"
	for k, s := range p.Stocks() {
		c.Index = k
		trim := p.TrimOf(k)
		for r, total := range totals {
			capacity := s.Capacity
			if r > 0 {
				capacity = p.Resources[r-1].Capacities[k]
			}
			share := arith.MulDivUp(arith.Add(total, trim.Start+trim.End), FullShare, max(1, capacity))
			c.Require(capacity == 0 || share <= maxTotal/2, "capacity", capacity, "is so small that a share of it overflows")
		}
	}
}

// attachGauge gives the model the sizes and capacities in the caller's units.
func (m *normalized) attachGauge(levels bool) {
	p := m.problem
	g := &model.Gauge{Resources: *m.allResources()}
	if sizes := m.classSizes(); sizes != nil {
		g.Classes, g.ClassSizes = sizes.Classes, sizes.Sizes
	}
	all := make([]model.Run, len(m.Types))
	for kind, t := range m.Types {
		all[kind] = model.Run{Type: int32(kind), Count: t.Count}
		if slices.Max(g.Size(int32(kind))) == 0 {
			g.Weightless += t.Count
		}
	}
	g.Totals, m.Gauge = g.Loads(nil, all), g
	if !levels {
		return
	}
	g.Scale, g.Factors = FullShare, p.resourceFactors()
	stocks := p.Stocks()
	for at, k := range m.part.StockOf {
		g.Capacity(at)[0] = stocks[k].Capacity
		g.Offsets = append(g.Offsets, p.TrimOf(k).Start+p.TrimOf(k).End-p.Kerf)
	}
	if p.Objective == Balance {
		g.Scale, g.Capacities[0] = 1, 1
	}
	if slices.Contains(g.Capacities, 0) { // which keeps out the items that need any
		m.Rules = slices.Insert(m.Rules, 0, rule.Rule(g.Limits(g.Top())))
	}
}
