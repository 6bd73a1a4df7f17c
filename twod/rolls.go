package twod

import (
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/driver"
)

// hasRolls reports whether the problem is a strip that chooses its roll from a list.
func (p *Problem) hasRolls() bool { return p.Objective == Strip && len(p.Stock) > 0 }

// checkRolls checks that no strip can cost too much, in a problem whose other values are valid.
func (p *Problem) checkRolls(c *check.Checker) {
	length := int64(0) // with every item on a level of its own
	for _, item := range p.Items {
		length = arith.Add(length, arith.Mul(item.Count, max(item.Width, item.Height)+p.Kerf))
	}
	for k, s := range p.Stock {
		c.List, c.Index = "stock", k
		trim := p.TrimOf(k)
		c.Require(arith.Mul(s.Cost, arith.Add(length, trim.Bottom+trim.Top)) < driver.MaxTotal, "cost", s.Cost, "makes the totals overflow")
	}
}

// usableRolls returns the rolls that take every item of a valid problem, by rising cost per width.
func (g *geometry) usableRolls() (rolls []int) {
	items := g.problem.Items
	takesAll := func(k int) bool {
		for i := range items {
			own, roll := items[i].Material, g.stocks[k].Material
			if items[i].Count > 0 && (!g.fits(i, k) || (own != "" && roll != "" && own != roll)) {
				return false
			}
		}
		return true
	}
	for k, s := range g.stocks {
		if s.Count > 0 && takesAll(k) {
			rolls = append(rolls, k)
		}
	}
	slices.SortStableFunc(rolls, func(j, k int) int {
		return arith.CompareRatios(g.stocks[j].Cost, max(1, g.stocks[j].Width), g.stocks[k].Cost, max(1, g.stocks[k].Width))
	})
	return rolls
}
