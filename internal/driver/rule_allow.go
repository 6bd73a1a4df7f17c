package driver

import (
	"context"
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// AllowName is the name of the caller's hereditary rule.
const AllowName rule.Name = "an Allow function"

var allowRule = Rule{
	Name:   AllowName,
	Key:    "userallow",
	Used:   func(j *Job) bool { return j.Allow != nil },
	Labels: ownLabels,
	Attach: func(p *Part, o *order.Order) rule.Rule { return allow{p, o} },
	Verify: func(j *Job) func(Bin) string {
		allows := j.Allow()
		return func(b Bin) string {
			if !allows(b.Stock, b.Items) {
				return "is refused by Allow"
			}
			return ""
		}
	},
}

func (j *Job) allowsAlone(item, stock int) bool {
	return j.Allow == nil || j.Allow()(stock, []Run{{item, 1}})
}

// allow is the caller's Allow as a rule.
type allow struct {
	part  *Part
	order *order.Order
}

// Name implements rule.Rule.
func (allow) Name() rule.Name { return AllowName }

// Allows implements rule.StockRule.
func (a allow) Allows(kind int32, stock int) bool {
	return a.part.allowsAlone(int(a.part.Members.First(int(kind))), a.part.StockOf[stock])
}

// NewChecker implements rule.Hereditary.
func (a allow) NewChecker() rule.Checker {
	c := &allowChecker{order: a.order, memo: memo[bool]{part: a.part, call: a.part.Allow()}}
	c.memo.audit = c.audit
	return c
}

type allowChecker struct {
	order *order.Order
	memo  memo[bool]
}

// Admits tries all the copies that are wanted, and then halves the range. It never asks about more than
// were ordered.
func (c *allowChecker) Admits(bin *rule.Bin, kind int32, wanted int64) int64 {
	runs, high := bin.Runs(), c.order.Types[kind].Count
	for _, r := range runs {
		if r.Type == kind {
			high -= r.Count
		}
	}
	high = min(high, wanted)
	low := int64(0) // which is allowed, and more than high are not
	for copies := high; low < high; copies = high - (high-low)/2 {
		if c.memo.ask(runs, order.Run{Type: kind, Count: copies}, bin.Stock()) {
			low = copies
		} else {
			high = copies - 1
		}
	}
	return low
}

// audit asks about one item fewer if some are allowed, and about one more if they are not.
func (c *allowChecker) audit(stock int, items []Run, allowed bool) {
	part, choice := c.memo.part, c.memo.misses/auditOneIn+c.memo.misses
	less, more := fewer(items, choice), items
	if !allowed {
		less, more = items, part.oneMore(items, choice)
	}
	switch {
	case less == nil || more == nil:
	case allowed && !c.memo.call(stock, less), !allowed && c.memo.call(stock, more):
		part.notHereditary(stock, less, more)
	}
}

// oneMore returns some items with a copy of one of the part's, which a number chooses, or nil if there is
// no further copy of that.
func (p *Part) oneMore(items []Run, choice int) []Run {
	item := p.Items[choice%len(p.Items)]
	more := MergeRuns(append(slices.Clone(items), Run{int(item), 1}))
	if slices.ContainsFunc(more, func(r Run) bool { return r.Count > p.copies[r.Item] }) {
		return nil
	}
	return more
}

func (j *Job) notHereditary(stock int, refused, allowed []Run) {
	j.breached(stock, "Allow is not hereditary: it refuses the items %s, but allows %s; such a rule belongs in Accept",
		j.Describe(refused), j.Describe(allowed))
}

const (
	// Pairs are learned among at most maxPaired items, in at most maxPairCalls calls.
	maxPaired, maxPairCalls = 2500, 1 << 22
	// That takes at most one part in learningShare of the time.
	learningShare = 5
)

// learnConflicts finds the pairs of items that Allow refuses in every stock. As conflicts they give bounds
// by their cliques, and the pricer a table that sees them.
func (j *Job) learnConflicts(ctx context.Context, budget int64) {
	if j.Allow == nil {
		return
	}
	items := j.wanted()
	if len(items) > maxPaired {
		return
	}
	ctx, cancel := work.WithShare(ctx, budget, learningShare)
	defer cancel()
	allows, calls := j.Allow(), 0
	var pair []Run
	for k, a := range items {
		for _, b := range items[:k+1] {
			if calls > maxPairCalls || ctx.Err() != nil {
				return
			}
			if a == b && j.copies[a] == 1 {
				continue
			}
			pair = MergeRuns(append(pair[:0], Run{int(b), 1}, Run{int(a), 1}))
			allowed := false
			for stock := 0; stock < len(j.Stocks) && !allowed; stock++ {
				allowed = allows(stock, pair)
				calls++
			}
			if !allowed {
				j.learned = append(j.learned, [2]int{int(a), int(b)})
				j.auditPair(allows, pair, items)
			}
		}
	}
}

// auditPair asks, now and then, about a refused pair with a third item. No search will ask again.
func (j *Job) auditPair(allows func(int, []Run) bool, pair []Run, items []int32) {
	refusals := len(j.learned)
	if refusals > firstAudits && refusals%auditOneIn != 0 {
		return
	}
	whole := Part{Job: j, Items: items}
	if more := whole.oneMore(pair, refusals+refusals/auditOneIn+1); more != nil && allows(0, more) {
		j.notHereditary(0, pair, more)
	}
}
