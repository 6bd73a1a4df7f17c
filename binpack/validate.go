package binpack

import (
	"fmt"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/rule"
)

// maxTotal leaves room to add two totals.
const maxTotal = 1 << 62

// Validate returns an [InputError] for the first bad value of the problem, a
// [RuleError] if its objective cannot be combined with its stock, or nil. Every
// function of the package calls it.
func (p Problem) Validate() error {
	var c check.Checker
	c.Within("kerf", p.Kerf, 0, MaxValue)
	c.Require(p.Objective == LeastCost || p.Objective == MinSum, "objective", int64(p.Objective), "is unknown")
	if len(p.Stock) > 0 {
		c.Require(p.Capacity == 0, "capacity", p.Capacity, "is set together with a stock list")
	} else {
		c.Within("capacity", p.Capacity, int64(min(1, len(p.Items))), MaxValue)
	}
	for k, s := range p.Stock {
		c.List, c.Index = "stock", k
		c.Within("capacity", s.Capacity, 1, MaxValue)
		c.Within("cost", s.Cost, 0, MaxValue)
		c.Within("count", s.Count, 0, Unlimited)
	}
	rules.Validate(&p, &c)
	p.checkItems(&c)
	if c.Fault != nil {
		return wrap((*InputError)(c.Fault))
	}
	if p.Objective == MinSum && len(p.Stock) > 1 {
		return refusal(string(model.MinSum.Name), string(rule.SeveralStocks))
	}
	return nil
}

func (p Problem) checkItems(c *check.Checker) {
	var longest, dearest, count, length int64
	for _, s := range p.Stocks() {
		longest, dearest = max(longest, s.Capacity), max(dearest, s.Cost)
	}
	most := min(MaxValue, maxTotal/max(1, dearest))
	if p.Objective == MinSum {
		most = 3e9 // one item to a bin then sums to less than maxTotal
	}
	c.List = "item"
	for c.Index = 0; c.Index < len(p.Items) && c.Fault == nil; c.Index++ {
		item := &p.Items[c.Index]
		c.Within("size", item.Size, 1, MaxValue)
		c.Within("count", item.Count, 0, MaxValue)
		switch {
		case c.Fault != nil || item.Count == 0:
			continue
		case item.Size > longest:
			c.Require(false, "size", item.Size, fmt.Sprintf("exceeds capacity %d", longest))
		case item.Size+p.Shelf.Divider > longest:
			c.Require(false, "size", item.Size, fmt.Sprintf("and a divider exceed capacity %d", longest))
		case p.Shelf.Capacity > 0 && item.Size > p.Shelf.Capacity:
			c.Require(false, "size", item.Size, fmt.Sprintf("exceeds shelf capacity %d", p.Shelf.Capacity))
		}
		count, length = count+item.Count, arith.Add(length, arith.Mul(item.Count, item.Size+p.Kerf+p.Shelf.Divider))
		c.Require(count <= most && length <= maxTotal, "count", item.Count, "makes the totals overflow")
	}
}
