package twod

import (
	"fmt"
	"slices"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/check"
)

// maxTotal leaves room to add two totals.
const maxTotal = 1 << 62

// Validate returns an [InputError] for the first bad value of the problem, a
// [RuleError] if its objective cannot be combined with one of its rules, or nil.
// An item that fits no bin is a bad value, except for [MostValue]. Every function
// of the package calls it.
func (p Problem) Validate() error {
	var c check.Checker
	c.Within("kerf", p.Kerf, 0, MaxLength)
	c.Within("stages", int64(p.Stages), 0, Unlimited)
	c.Require(p.Stages == 0 || p.Guillotine, "stages", int64(p.Stages), "is set without guillotine cuts")
	c.Require(p.Objective >= LeastCost && p.Objective <= Strip, "objective", int64(p.Objective), "is unknown")
	least := int64(min(1, len(p.Items)))
	switch {
	case len(p.Stock) > 0:
		c.Require(p.Width == 0 && p.Height == 0, "bin size", max(p.Width, p.Height), "is set together with a stock list")
	case p.Objective == Strip:
		c.Within("width", p.Width, least, MaxLength)
		c.Require(p.Height == 0, "height", p.Height, "is set for a strip")
	default:
		c.Within("width", p.Width, least, MaxLength)
		c.Within("height", p.Height, least, MaxLength)
	}
	for k, s := range p.Stock {
		c.List, c.Index = "stock", k
		c.Within("width", s.Width, 1, MaxLength)
		c.Within("height", s.Height, 1, MaxLength)
		c.Within("cost", s.Cost, 0, binpack.MaxValue)
		c.Within("count", s.Count, 0, Unlimited)
	}
	rules.Validate(&p, &c)
	switch used := rules.Used(&p); {
	case p.Objective == Strip && len(p.Stock) > 0:
		return refusal("the strip objective", "a stock list")
	case p.Objective == Strip && len(used) > 0: // its bins are not the caller's
		return refusal("the strip objective", string(used[0]))
	case p.Objective == MostValue && len(p.Stock) > 1:
		return refusal("the value objective", "several kinds of stock")
	}
	p.checkItems(&c)
	if c.Fault != nil {
		return wrap((*InputError)(c.Fault))
	}
	return nil
}

func (p Problem) checkItems(c *check.Checker) {
	stocks := slices.Clone(p.Stocks())
	if p.Objective == Strip {
		stocks[0].Height, stocks[0].Cost = MaxLength, 2*MaxLength
	}
	var dearest, largest, count, area, value int64
	for _, s := range stocks {
		dearest, largest = max(dearest, s.Cost), max(largest, s.Width*s.Height)
	}
	c.List = "item"
	for c.Index = 0; c.Index < len(p.Items) && c.Fault == nil; c.Index++ {
		item := &p.Items[c.Index]
		c.Within("width", item.Width, 1, MaxLength)
		c.Within("height", item.Height, 1, MaxLength)
		c.Within("count", item.Count, 0, Unlimited)
		c.Within("value", item.Value, 0, binpack.MaxValue)
		if c.Fault != nil || item.Count == 0 {
			continue
		}
		if p.Objective == MostValue {
			value = arith.Add(value, arith.Mul(item.Value, min(item.Count, largest/(item.Width*item.Height))))
			c.Require(value <= binpack.MaxValue, "value", item.Value, "makes the totals overflow")
			continue
		}
		if !slices.ContainsFunc(stocks, func(s Stock) bool {
			return (item.Width <= s.Width && item.Height <= s.Height) || (item.Rotate && item.Height <= s.Width && item.Width <= s.Height)
		}) {
			c.Require(false, "size", item.Width, fmt.Sprintf("× %d fits no bin", item.Height))
		}
		count, area = arith.Add(count, item.Count), arith.Add(area, arith.Mul(item.Count, (item.Width+p.Kerf)*(item.Height+p.Kerf)))
		c.Require(count <= min(binpack.MaxValue, maxTotal/max(1, dearest)) && area <= maxTotal, "count", item.Count, "makes the totals overflow")
	}
}
