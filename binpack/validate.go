package binpack

import (
	"fmt"
	"slices"
	"strings"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/check"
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
	_, err := p.open()
	return err
}

func (g *geometry) validate() error {
	var c check.Checker
	p := g.problem
	c.Within("kerf", p.Kerf, 0, MaxValue)
	c.Require(p.Objective >= 0 && int(p.Objective) < len(objectives), "objective", int64(p.Objective), "is unknown")
	if what := p.balanceRefusal(); p.Objective == Balance && what != "" {
		return errs.Clash(p.kind(), what)
	}
	if p.Objective == Spread && p.Shelf.Capacity > 0 {
		return errs.Clash(p.kind(), model.ShelvesName)
	}
	if len(p.Current) > 0 && (p.SetupCost != 0 || slices.ContainsFunc(p.Items, func(item Item) bool { return item.Surplus != 0 })) {
		return errs.Refusal("a current plan", "a cost for each pattern, or a surplus")
	}
	least := p.leastSize()
	if p.Objective == Spread { // a share of nothing has no meaning
		least = 1
	}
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
	clash := g.job.CheckRules(&c)
	if c.Fault == nil {
		g.measure()
		g.checkItems(&c)
	}
	if c.Fault != nil {
		return errs.Input(c.Fault)
	}
	return clash
}

// leastSize is the least that a size or a capacity may be.
func (p *Problem) leastSize() int64 {
	if len(p.Resources) > 0 {
		return 0
	}
	return 1
}

// mostItems returns the most items for which the objective cannot overflow.
func (g *geometry) mostItems() int64 {
	if g.job.Objective.Ordered {
		return maxSummed
	}
	most := int64(MaxValue)
	for _, s := range g.stocks {
		most = min(most, maxTotal/max(1, s.Cost))
	}
	return most
}

// checkItems checks the items of a problem whose other values are valid.
func (g *geometry) checkItems(c *check.Checker) {
	p, kind := g.problem, g.job.Objective
	mostItems, mostCopies, mostLength := g.mostItems(), int64(MaxValue), int64(maxTotal)
	leastSize := p.leastSize()
	if kind.Bottleneck {
		leastSize, mostLength = 0, MaxValue
		if p.Objective == Balance && g.job.Rules() == nil {
			g.job.Weightless = func(item int) bool { return p.Items[item].Size == 0 }
		}
	}
	if kind.Optional {
		mostCopies = Unlimited
	}
	var count, length, value int64
	totals := make([]int64, len(p.Resources))
	c.List = "item"
	for c.Index = 0; c.Index < len(p.Items) && c.Fault == nil; c.Index++ {
		item := &p.Items[c.Index]
		c.Within("size", item.Size, leastSize, MaxValue)
		if item.Size == 0 && !kind.Bottleneck {
			c.Require(slices.ContainsFunc(p.Resources, func(r Resource) bool { return r.Sizes[c.Index] > 0 }), "size", 0, "is that in every resource")
		}
		c.Within("count", item.Count, 0, mostCopies)
		c.Within("value", item.Value, 0, MaxValue)
		if c.Fault != nil || item.Count == 0 {
			continue
		}
		copies := item.Count
		if kind.Optional {
			copies = min(copies, g.copiesIn(c.Index))
			value = arith.Add(value, arith.Mul(copies, item.Value))
		} else if !g.job.FitsSome(c.Index) {
			c.Require(false, "size", item.Size, g.misfit(c.Index))
		}
		for r, resource := range p.Resources {
			totals[r] = arith.Add(totals[r], arith.Mul(copies, resource.Sizes[c.Index]))
			c.Require(totals[r] <= maxTotal, "count", item.Count, "makes the totals overflow")
		}
		count = arith.Add(count, copies)
		length = arith.Add(length, arith.Mul(copies, item.Size+p.Kerf+p.Shelf.Divider+p.classSize(c.Index)))
		c.Require(count <= mostItems && length <= mostLength, "count", item.Count, "makes the totals overflow")
		c.Require(value <= MaxValue, "value", item.Value, "makes the totals overflow")
	}
	if p.Objective == Spread {
		g.checkShares(c, append([]int64{length}, totals...))
	}
}

// misfit returns why an item fits no bin.
func (g *geometry) misfit(i int) string {
	if why := g.job.Exclusion(i); why != "" {
		return why
	}
	p, size, longest := g.problem, g.problem.Items[i].Size, int64(0)
	for k := range g.job.Candidates(i) {
		longest = max(longest, g.stocks[k].Capacity)
	}
	switch {
	case p.Objective == Spread:
	case size > longest:
		return fmt.Sprintf("exceeds capacity %d", longest)
	case size+p.Shelf.Divider > longest:
		return fmt.Sprintf("and a divider exceed capacity %d", longest)
	case size+p.Shelf.Divider+p.classSize(i) > longest:
		return fmt.Sprintf("and the size %d of its class exceed capacity %d", p.classSize(i), longest)
	case p.Shelf.Capacity > 0 && size > p.Shelf.Capacity:
		return fmt.Sprintf("exceeds shelf capacity %d", p.Shelf.Capacity)
	}
	var others []string
	for r, resource := range p.Resources {
		others = append(others, fmt.Sprint(p.resourceName(r), " ", resource.Sizes[i]))
	}
	return "with " + strings.Join(others, ", ") + " fits no bin"
}
