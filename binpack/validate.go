package binpack

import (
	"fmt"
	"slices"
	"strings"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/rule"
)

const (
	// maxTotal leaves room to add two totals.
	maxTotal = 1 << 62
	// maxSummed is the most items for min-sum. One to a bin, their positions sum to less than maxTotal.
	maxSummed = 3_000_000_000
)

// Validate returns an [InputError] for the first bad value of the problem, a
// [RuleError] if its objective cannot be combined with its stock, or nil. An item
// that fits no bin is a bad value, unless the objective may leave it over. Every
// function of the package calls it.
func (p Problem) Validate() error {
	var c check.Checker
	c.Within("kerf", p.Kerf, 0, MaxValue)
	c.Require(p.Objective >= 0 && int(p.Objective) < len(objectives), "objective", int64(p.Objective), "is unknown")
	if what := p.balanceRefusal(); p.Objective == Balance && what != "" {
		return refusal(string(model.Balance.Name), what)
	}
	least := p.leastSize()
	c.Require(p.Bins == 0 || p.Objective == Balance, "bins", p.Bins, "is set without the objective balance")
	switch {
	case p.Objective == Balance:
		c.Require(p.Capacity == 0, "capacity", p.Capacity, "is set for the objective balance")
		c.Within("bins", p.Bins, 1, Unlimited)
	case len(p.Stock) > 0:
		c.Require(p.Capacity == 0, "capacity", p.Capacity, "is set together with a stock list")
	default:
		c.Within("capacity", p.Capacity, min(least, int64(len(p.Items))), MaxValue)
	}
	if p.Objective == Fill { // a bin on hand may be full already
		least = 0
	}
	for k, s := range p.Stock {
		c.List, c.Index = "stock", k
		c.Within("capacity", s.Capacity, least, MaxValue)
		c.Within("cost", s.Cost, 0, MaxValue)
		c.Within("count", s.Count, 0, Unlimited)
	}
	rules.Validate(&p, &c)
	if c.Fault == nil {
		newItemChecker(&p, &c).checkAll()
	}
	if c.Fault != nil {
		return wrap((*InputError)(c.Fault))
	}
	if (p.Objective == MinSum || p.Objective == MostValue) && len(p.Stock) > 1 {
		return refusal(string(objectives[p.Objective].Name), string(rule.SeveralStocks))
	}
	return nil
}

// leastSize is the least that a size or a capacity may be.
func (p *Problem) leastSize() int64 {
	if len(p.Resources) > 0 {
		return 0
	}
	return 1
}

// itemChecker checks the items of a problem whose other values are valid.
type itemChecker struct {
	*check.Checker
	problem   *Problem
	pairing   rule.Pairing
	stocks    []Stock // trimmed
	longest   int64
	mostItems int64

	count, length, value int64 // of the items so far
}

func newItemChecker(p *Problem, c *check.Checker) *itemChecker {
	ic := &itemChecker{Checker: c, problem: p, pairing: p.pairing(), stocks: p.trimmed(), mostItems: MaxValue}
	for _, s := range ic.stocks {
		ic.longest = max(ic.longest, s.Capacity)
		ic.mostItems = min(ic.mostItems, maxTotal/max(1, s.Cost))
	}
	if p.Objective == MinSum {
		ic.mostItems = maxSummed
	}
	return ic
}

func (c *itemChecker) checkAll() {
	p, optional := c.problem, c.problem.optional()
	room, mostCopies, mostLength := p.room(), int64(MaxValue), int64(maxTotal)
	if p.Objective == Balance {
		mostLength = MaxValue
	}
	totals := make([]int64, len(p.Resources))
	if optional {
		mostCopies = Unlimited
	}
	c.List = "item"
	for c.Index = 0; c.Index < len(p.Items) && c.Fault == nil; c.Index++ {
		item := &p.Items[c.Index]
		c.Within("size", item.Size, p.leastSize(), MaxValue)
		if item.Size == 0 {
			c.Require(slices.ContainsFunc(p.Resources, func(r Resource) bool { return r.Sizes[c.Index] > 0 }), "size", 0, "is that in every resource")
		}
		c.Within("count", item.Count, 0, mostCopies)
		c.Within("value", item.Value, 0, MaxValue)
		if c.Fault != nil || item.Count == 0 {
			continue
		}
		copies := item.Count
		if optional {
			copies = min(copies, p.copiesIn(room, c.Index))
			c.value = arith.Add(c.value, arith.Mul(copies, item.Value))
		} else if misfit := c.misfit(c.Index); misfit != "" {
			c.Require(false, "size", item.Size, misfit)
		}
		for r, resource := range p.Resources {
			totals[r] = arith.Add(totals[r], arith.Mul(copies, resource.Sizes[c.Index]))
			c.Require(totals[r] <= maxTotal, "count", item.Count, "makes the totals overflow")
		}
		c.count = arith.Add(c.count, copies)
		c.length = arith.Add(c.length, arith.Mul(copies, item.Size+p.Kerf+p.Shelf.Divider))
		c.Require(c.count <= c.mostItems && c.length <= mostLength, "count", item.Count, "makes the totals overflow")
		c.Require(c.value <= MaxValue, "value", item.Value, "makes the totals overflow")
	}
}

// misfit returns why an item fits no bin, or "" if it fits some.
func (c *itemChecker) misfit(i int) string {
	p, item, longest := c.problem, &c.problem.Items[i], c.longest
	if !c.pairing.Free() {
		if why := c.pairing.Homeless(i, len(c.stocks), item.Material); why != "" {
			return why
		}
		longest = 0
		for k := 0; k < len(c.stocks) && longest < item.Size+p.Shelf.Divider; k++ {
			if c.pairing.Allows(i, k) {
				longest = max(longest, c.stocks[k].Capacity)
			}
		}
	}
	switch {
	case item.Size > longest:
		return fmt.Sprintf("exceeds capacity %d", longest)
	case item.Size+p.Shelf.Divider > longest:
		return fmt.Sprintf("and a divider exceed capacity %d", longest)
	case p.Shelf.Capacity > 0 && item.Size > p.Shelf.Capacity:
		return fmt.Sprintf("exceeds shelf capacity %d", p.Shelf.Capacity)
	case len(p.Resources) > 0:
		return c.misfitInResources(i)
	}
	return ""
}

func (c *itemChecker) misfitInResources(i int) string {
	p := c.problem
	for k, s := range c.stocks {
		if p.Items[i].Size+p.Shelf.Divider <= s.Capacity && p.holds(k, i) && c.pairing.Allows(i, k) && (s.Count > 0 || !p.optional()) {
			return ""
		}
	}
	var others []string
	for r, resource := range p.Resources {
		others = append(others, fmt.Sprint(p.resourceName(r), " ", resource.Sizes[i]))
	}
	return "with " + strings.Join(others, ", ") + " fits no bin"
}
