package driver

import (
	"math"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/objective"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

// ExtraCostName is the name of the caller's cost of a bin's contents.
const ExtraCostName rule.Name = "an ExtraCost function"

var extraCostRule = Rule{
	Name:     ExtraCostName,
	Key:      "usercost",
	Used:     func(j *Job) bool { return j.ExtraCost != nil },
	Suits:    func(kind objective.Kind) bool { return kind.PaysForBins },
	Validate: func(j *Job, _ *check.Checker) { j.limitExtra() },
	Labels:   ownLabels,
	Attach:   func(p *Part, _ *order.Order) rule.Rule { return extraCost{p} },
}

// maxFloorCalls limits the items times the stocks that are priced for their floor.
const maxFloorCalls = 1 << 17

// newCoster returns ExtraCost with its answers kept within range.
func (j *Job) newCoster() func(stock int, items []Run) int64 {
	cost := j.ExtraCost()
	return func(stock int, items []Run) int64 {
		extra := cost(stock, items)
		switch {
		case extra < 0:
			j.breached(stock, "ExtraCost can be negative: it is %d for the items %s", extra, j.Describe(items))
		case extra > j.mostExtra:
			j.breached(stock, "ExtraCost makes the totals overflow: it is %d for the items %s", extra, j.Describe(items))
		}
		return max(0, min(extra, j.mostExtra))
	}
}

// limitExtra sets the highest extra cost of a bin. Totals then stay below 2⁶², even with a bin for each item.
func (j *Job) limitExtra() {
	var items, highest int64
	for i := 0; i < j.Items && j.ExtraCost != nil; i++ {
		items = arith.Add(items, max(0, j.Item(i).Count))
	}
	for _, s := range j.Stocks {
		highest = max(highest, s.Cost)
	}
	j.mostExtra = max(0, min(maxExact, MaxTotal/max(1, items)-highest))
}

// floors returns, by stock of a part, what every bin costs extra: the least for a single item. It counts as
// a cost of the stock, so that every bound sees it.
func (p *Part) floors() []int64 {
	floors := make([]int64, len(p.StockOf))
	if p.ExtraCost == nil || len(p.Items)*len(p.StockOf) > maxFloorCalls || len(p.Items) == 0 {
		return floors
	}
	cost := p.newCoster()
	for at, k := range p.StockOf {
		floors[at] = math.MaxInt64
		for i := 0; i < len(p.Items) && floors[at] > 0; i++ {
			floors[at] = min(floors[at], cost(k, []Run{{int(p.Items[i]), 1}}))
		}
	}
	return floors
}

// extraCost is the caller's ExtraCost, above its floor, as a rule.
type extraCost struct{ part *Part }

// Name implements rule.Rule.
func (extraCost) Name() rule.Name { return ExtraCostName }

// NewCoster implements rule.Costing.
func (e extraCost) NewCoster() rule.Question[int64] {
	p := e.part
	answers := &memo[int64]{part: p, call: p.newCoster()}
	answers.audit = func(stock int, items []Run, cost int64) {
		if less := fewer(items, answers.misses+answers.misses/auditOneIn); less != nil {
			p.checkRise(stock, less, answers.call(stock, less), items, cost)
		}
	}
	return func(runs []order.Run, stock int) int64 {
		cost := answers.ask(runs, order.Run{}, stock)
		if cost < p.floor[stock] { // the answer is new, so its items are at hand
			first := []Run{{answers.items[0].Item, 1}}
			p.checkRise(p.StockOf[stock], first, answers.call(p.StockOf[stock], first), answers.items, cost)
		}
		return max(0, cost-p.floor[stock])
	}
}

func (j *Job) checkRise(stock int, less []Run, lessCost int64, more []Run, moreCost int64) {
	if moreCost < lessCost {
		j.breached(stock, "ExtraCost can fall when an item joins: it is %d for the items %s, but %d for %s",
			lessCost, j.Describe(less), moreCost, j.Describe(more))
	}
}
