package driver

import (
	"cmp"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/ordered"
	"github.com/packing/packing/internal/rule"
)

// Part is some items of a job and the stock for them, and how a model numbers those. A dimension sets
// Members and StockOf, and then gets the model's Supplies and Rules.
type Part struct {
	*Job
	// Items are wanted and Stocks are on hand. Both are the caller's indices, in rising order.
	Items  []int32
	Stocks []int

	// Members are the items of each type, and StockOf is by stock of the model one of Stocks, in order.
	Members *order.Members
	StockOf []int

	// countsFreeBins makes the number of bins the model's cost if all stock is free. Any packing is then
	// optimal, but the one with the fewest bins is what the caller hoped for.
	countsFreeBins bool
	without        []rule.Name // the rules that the model is to lack
	costUnit       int64
	floor          []int64 // by stock of the model
	types          []int32 // by position in Items
}

// Merge makes the types, by falling weight and then in the order of a comparison, under which the items of
// one are equal by their sizes and values. Both take positions in Items. It tells items apart further by
// the rules, and returns the position of each type's first item.
func (p *Part) Merge(weight func(at int) int64, compare func(a, b int32) int) (positions []int32) {
	full := func(a, b int32) int { return cmp.Or(compare(a, b), p.Compare(p.Items[a], p.Items[b])) }
	if !p.TellsApart() {
		full = compare
	}
	sorted := ordered.Descending(len(p.Items), weight)
	asHeavy := func(k int) bool { return weight(int(sorted[k-1])) == weight(int(sorted[k])) }
	for start, end := 0, 1; start < len(sorted); end++ {
		if end == len(sorted) || !asHeavy(end) {
			slices.SortFunc(sorted[start:end], func(a, b int32) int { return cmp.Or(full(a, b), int(a-b)) })
			start = end
		}
	}
	ids, counts := make([]int32, len(sorted)), make([]int64, len(sorted))
	for k, at := range sorted {
		ids[k], counts[k] = p.Items[at], p.copies[p.Items[at]]
	}
	p.Members = order.Merge(ids, counts, func(k int) bool { return asHeavy(k) && full(sorted[k-1], sorted[k]) == 0 })
	for kind := range p.Members.Types() {
		positions = append(positions, sorted[p.Members.Position(kind)])
	}
	return positions
}

// position returns that of an item in Items, or -1.
func (p *Part) position(item int) int {
	if len(p.Items) == p.Job.Items {
		return item
	}
	if at, found := slices.BinarySearch(p.Items, int32(item)); found {
		return at
	}
	return -1
}

// TypeOf returns an item's type, or -1 if the part does not have it.
func (p *Part) TypeOf(item int) int32 {
	if p.types == nil {
		p.types = make([]int32, len(p.Items))
		for kind := range p.Members.Types() {
			items, _ := p.Members.Of(kind)
			for _, i := range items {
				p.types[p.position(int(i))] = int32(kind)
			}
		}
	}
	if at := p.position(item); at >= 0 {
		return p.types[at]
	}
	return -1
}

// StockAt returns the model's number for one of the caller's stocks, or -1 if it does not have it.
func (p *Part) StockAt(stock int) int {
	if at, found := slices.BinarySearch(p.StockOf, stock); found {
		return at
	}
	return -1
}

// Supplies returns the cost and the count of each of the model's stocks. The costs are divided by their
// greatest common divisor.
func (p *Part) Supplies() []order.Stock {
	items := int64(0) // which is also the most bins
	for _, i := range p.Items {
		items = arith.Add(items, p.copies[i])
	}
	if p.MaxBins > 0 && !slices.Contains(p.without, rule.BinLimitName) {
		items = min(items, p.MaxBins)
	}
	stocks := make([]order.Stock, len(p.StockOf))
	p.floor, p.costUnit = p.floors(), 0
	for at, k := range p.StockOf {
		s := p.Job.Stocks[k]
		stocks[at] = order.Stock{Cost: 1, Count: min(p.Objective.Bins(s.Count), items)}
		if p.Objective.ReadsCosts() {
			stocks[at].Cost = s.Cost + p.floor[at]
		}
		p.costUnit = arith.GCD(p.costUnit, stocks[at].Cost)
	}
	onlyStock := p.ExtraCost == nil && !p.Surcharged && p.SetupCost == 0
	countsBins := p.costUnit == 0 && p.countsFreeBins && onlyStock
	if !countsBins && (p.costUnit == 0 || !onlyStock) {
		p.costUnit = 1
	}
	for at := range stocks {
		if countsBins {
			stocks[at].Cost = 1
		} else {
			stocks[at].Cost /= p.costUnit
		}
	}
	return stocks
}

// CostUnit returns what one unit of the model's cost of stock is in the job.
func (p *Part) CostUnit() int64 { return p.costUnit }

// ObjectiveOf turns a cost or a bound of the model into the job's, unless that is a length.
func (p *Part) ObjectiveOf(cost int64) int64 {
	if p.Objective.Optional {
		return -cost
	}
	return cost * p.costUnit
}

// Rules appends the shared rules that bind in a model of the part to the dimension's own.
func (p *Part) Rules(o *order.Order, own ...rule.Rule) []rule.Rule {
	for _, r := range p.reading {
		if r.Attach == nil || slices.Contains(p.without, r.Name) {
			continue
		}
		if attached := r.Attach(p, o); attached != nil {
			own = append(own, attached)
		}
	}
	return own
}
