package bound

import (
	"cmp"
	"context"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// Moves bounds a model that has a current plan, given a bound on that model without it.
//
// A current bin that is not used moves all its items. One that is used moves at least those without which it
// is valid. So each has a price of being used, above that of being emptied, and the bins that are used must
// cover the order: by their number, by each resource, and by their cost.
func Moves(ctx context.Context, m *model.Model, afresh int64) int64 {
	if afresh == order.Infeasible {
		return afresh
	}
	if m.Gauge.Levels() {
		return levelWithinMoves(ctx, m, afresh)
	}
	c := newChoice(m, 0)
	fewest := int64(0)
	if !m.Objective.Optional {
		fewest = Relax(ctx, m).Bins
	}
	fewest = c.fewestBins(fewest)
	switch {
	case fewest == order.Infeasible:
		return order.Infeasible
	case !m.Objective.PaysForBins:
		return afresh
	}
	return c.leastCost(fewest, afresh)
}

// levelWithinMoves returns the least level, from a bound on, to which the moves can bring the current bins.
func levelWithinMoves(ctx context.Context, m *model.Model, low int64) int64 {
	const perType = 200 // operations
	meter, top := work.NewMeter(ctx), m.Gauge.Top()
	reaches := func(level int64) bool {
		return meter.Spend(perType*len(m.Types)) || newChoice(m, level).fewestBins(0) != order.Infeasible
	}
	if reaches(low) {
		return low
	}
	level := arith.Least(low+1, top+1, reaches)
	if level > top {
		return order.Infeasible
	}
	return level
}

// option is some bins that a solution may use.
type option struct {
	stock int
	count int64
	// saved is what stays, at most, if one is used.
	saved model.Tally
}

// choice is all the bins that a solution may use.
type choice struct {
	model   *model.Model
	options []option
	// lost is what moves, at least, if none is.
	lost model.Tally
}

func newChoice(m *model.Model, level int64) *choice {
	c := &choice{model: m, lost: m.Current.Owed}
	for _, placed := range m.Current.Types {
		c.lost = c.lost.Minus(placed.Of(placed.Owed))
	}
	contract := rule.NewContract(&m.Order, m.Rules)
	for i, b := range m.Current.Bins {
		runs := m.Current.Sure(i)
		all := m.Current.Stays(i, runs)
		c.lost = c.lost.Plus(all)
		if b.Stock == model.Gone {
			continue
		}
		if leaving, usable := mustLeave(m, contract, runs, b.Stock, level); usable {
			c.options = append(c.options, option{b.Stock, 1, all.Minus(leaving)})
		}
	}
	for k, s := range m.Stocks {
		c.options = append(c.options, option{stock: k, count: s.Count})
	}
	return c
}

// mustLeave returns the least that leaves a bin before it is valid, or false if its pinned items prevent that.
func mustLeave(m *model.Model, contract *rule.Contract, runs []model.Run, stock int, level int64) (leaving model.Tally, usable bool) {
	g, types := m.Gauge, m.Current.Types
	loads, copies := g.Loads(nil, runs), int64(0)
	if len(runs) == 0 || (g.Holds(loads, level, stock) && contract.Admits(runs, stock)) {
		return leaving, true
	}
	loose := slices.DeleteFunc(slices.Clone(runs), func(r model.Run) bool { return types[r.Type].Pinned })
	for r, load := range loads {
		relief := func(run model.Run) int64 { // at most, since its class may stay
			if r == 0 {
				return g.Size(run.Type)[r] + g.ClassSize(run.Type)
			}
			return g.Size(run.Type)[r]
		}
		slices.SortFunc(loose, func(a, b model.Run) int { return cmp.Compare(relief(b), relief(a)) })
		excess, taken := load-g.Limit(level, stock, r), int64(0)
		for _, run := range loose {
			n := min(run.Count, arith.CeilDiv(excess, max(1, relief(run))))
			excess, taken = excess-n*relief(run), taken+n
		}
		if excess > 0 {
			return leaving, false
		}
		copies = max(copies, taken, 1)
	}
	slices.SortFunc(loose, func(a, b model.Run) int { return cmp.Compare(types[a.Type].Price, types[b.Type].Price) })
	for _, run := range loose {
		leaving = leaving.Plus(types[run.Type].Of(min(run.Count, copies-leaving.Moves)))
	}
	return leaving, leaving.Moves == copies
}

// ranked returns the options by rising price, with those that hold a pinned item first, and only as many of
// each stock as there are.
func (c *choice) ranked(price func(option) int64) (options []option) {
	slices.SortStableFunc(c.options, func(a, b option) int {
		return cmp.Or(cmp.Compare(min(1, b.saved.Pinned), min(1, a.saved.Pinned)), cmp.Compare(price(a), price(b)))
	})
	supply := c.model.Supplies()
	for _, o := range c.options {
		o.count = min(o.count, supply[o.stock])
		supply[o.stock] -= o.count
		if o.count > 0 {
			options = append(options, o)
		}
	}
	return options
}

// fewestBins returns the fewest bins, from some number on, with which the moves are allowed.
func (c *choice) fewestBins(atLeast int64) int64 {
	moved, bins := c.lost, int64(0)
	for _, o := range c.ranked(func(o option) int64 { return -o.saved.Moves }) {
		if c.model.Current.Allows(moved) {
			break
		}
		moved, bins = moved.Minus(o.saved), bins+1
	}
	bins = max(bins, atLeast)
	if !c.model.Current.Allows(moved) || bins > rule.MostBins(c.model.Rules) {
		return order.Infeasible
	}
	return bins
}

func (c *choice) leastCost(bins, afresh int64) int64 {
	m := c.model
	each := func(option) int64 { return 1 }
	ofMoves := func(o option) int64 { return -o.saved.Cost }
	ofStock := func(o option) int64 { return m.Stocks[o.stock].Cost }
	price := func(o option) int64 { return ofStock(o) + ofMoves(o) }
	least := max(c.cover(price, each, bins), arith.Add(afresh, c.cover(ofMoves, each, bins)))
	if !rule.Has[rule.Costing](m.Rules) { // so the bound is one on the cost of the stock
		least = max(least, c.cover(price, ofStock, afresh))
	}
	for r, total := range m.Gauge.Totals {
		least = max(least, c.cover(price, func(o option) int64 { return m.Gauge.Capacity(o.stock)[r] }, total))
	}
	return least
}

// cover returns the least price, with the cost of what is lost, of bins whose amounts reach a demand. It takes
// those that pay for themselves, and then the best by price per amount, of the last only a fraction.
func (c *choice) cover(price, amount func(option) int64, demand int64) int64 {
	total := c.lost.Cost
	var optional []option
	for _, o := range c.ranked(price) {
		switch {
		case o.saved.Pinned > 0 || price(o) <= 0:
			total += o.count * price(o)
			demand -= min(demand, arith.Mul(o.count, amount(o)))
		case amount(o) > 0:
			optional = append(optional, o)
		}
	}
	slices.SortStableFunc(optional, func(a, b option) int { return arith.CompareRatios(price(a), amount(a), price(b), amount(b)) })
	for _, o := range optional {
		taken := min(demand, arith.Mul(o.count, amount(o)))
		total = arith.Add(total, arith.MulDivUp(taken, price(o), amount(o)))
		demand -= taken
	}
	if demand > 0 {
		return order.Infeasible
	}
	return total
}
