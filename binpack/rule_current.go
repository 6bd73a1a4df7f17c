package binpack

import (
	"cmp"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/order"
)

func (p *Problem) currentRule() driver.Rule {
	return driver.Rule{
		Name:         model.CurrentName,
		Key:          "current",
		Used:         func(*driver.Job) bool { return len(p.Current) > 0 },
		Validate:     func(_ *driver.Job, c *check.Checker) { p.checkCurrent(c) },
		NeedsFillers: true, // an item without a value may have to stay
		Joins:        true,
		Labels: func(*driver.Job) []int32 {
			labels := make([]int32, len(p.Items))
			for i, copies := range p.placed() {
				labels[i] = int32(min(copies, 1) * int64(i+1))
			}
			return labels
		},
	}
}

func (p *Problem) checkCurrent(c *check.Checker) {
	c.Within("move cost", p.MoveCost, 0, MaxValue)
	if p.MaxMoves != nil {
		c.Within("limit on the moves", *p.MaxMoves, 0, Unlimited)
	}
	c.List = "item"
	for c.Index = range p.Items {
		c.Within("move cost", p.moveCost(c.Index), 0, MaxValue)
	}
	var bins, copies, cost int64
	c.List = "current bin"
	for i, b := range p.Current {
		c.Index, bins = i, arith.Add(bins, max(1, b.Repeat))
		c.Require(b.Stock >= 0 && b.Stock < max(1, len(p.Stock)), "stock", int64(b.Stock), "does not exist")
		c.Require(b.Repeat >= 0, "repeat", b.Repeat, "is negative")
		c.Require(bins <= MaxListed, "repeat", b.Repeat, "makes too many bins to list")
		for _, r := range b.Items {
			c.Require(r.Item >= 0 && r.Item < len(p.Items), "item", int64(r.Item), "does not exist")
			c.Within("count", r.Count, 0, MaxValue)
			if c.Fault != nil {
				return
			}
			n := arith.Mul(r.Count, max(1, b.Repeat))
			copies, cost = arith.Add(copies, n), arith.Add(cost, arith.Mul(n, p.moveCost(r.Item)))
			c.Require(copies <= MaxValue && cost <= MaxValue, "count", r.Count, "makes the totals overflow")
		}
	}
}

func (p *Problem) moveCost(item int) int64 {
	if own := p.Items[item].MoveCost; own != nil {
		return *own
	}
	return p.MoveCost
}

// pricesMoves reports whether moves may add to the objective.
func (p *Problem) pricesMoves() bool {
	if len(p.Current) == 0 || !p.kind().PaysForBins {
		return false
	}
	for i := range p.Items {
		if p.moveCost(i) > 0 {
			return true
		}
	}
	return false
}

// currentBins returns the current bins one by one.
func (p *Problem) currentBins() (bins []Bin) {
	for _, b := range p.Current {
		for range max(1, b.Repeat) {
			bins = append(bins, Bin{Items: b.Items, Repeat: 1, Stock: b.Stock})
		}
	}
	return bins
}

// placed returns, by item, its copies in the current bins.
func (p *Problem) placed() []int64 {
	copies := make([]int64, len(p.Items))
	for _, b := range p.Current {
		for _, r := range b.Items {
			copies[r.Item] += r.Count * max(1, b.Repeat)
		}
	}
	return copies
}

// attachCurrent gives the model its current plan. It is an error if the pinned items cannot stay.
func (m *normalized) attachCurrent() error {
	p := m.problem
	current := &model.Current{Types: make([]model.Placed, len(m.Types)), MostMoves: *cmp.Or(p.MaxMoves, new(int64(Unlimited)))}
	for i, copies := range p.placed() {
		placed := model.Placed{Copies: copies, Owed: min(copies, p.Items[i].Count), Pinned: p.Items[i].Pinned}
		if m.Objective.PaysForBins {
			placed.Price = p.moveCost(i)
		}
		current.Owed = current.Owed.Plus(placed.Of(placed.Owed))
		if copies > 0 && m.part.TypeOf(i) >= 0 {
			current.Types[m.part.TypeOf(i)] = placed
		}
	}
	for _, b := range p.currentBins() {
		bin := model.Bin{Repeat: 1, Stock: m.part.StockAt(b.Stock)}
		for _, r := range b.Items {
			if kind := m.part.TypeOf(r.Item); kind >= 0 && r.Count > 0 {
				bin.Pieces = append(bin.Pieces, model.Run{Type: kind, Count: r.Count})
			}
		}
		bin.Pieces = order.Count(bin.Pieces, bin.Pieces)
		for k, r := range bin.Pieces { // more than are wanted cannot stay, and might overflow a load
			bin.Pieces[k].Count = min(r.Count, current.Types[r.Type].Owed)
			current.Types[r.Type].Copies -= r.Count - bin.Pieces[k].Count
		}
		current.Bins = append(current.Bins, bin)
	}
	m.Current = current
	return errs.Input(m.checkPins())
}

// withNames gives each new bin of a packing the number of a current one of its stock that is not used. That
// moves no more, and spares the caller from closing one bin to open its like.
func (p *Problem) withNames(packing Packing) (named Packing) {
	current := p.currentBins()
	taken := make([]bool, len(current))
	for _, b := range packing {
		if b.Was != nil {
			taken[*b.Was] = true
		}
	}
	unused := map[int][]int{}
	for number, b := range current {
		if !taken[number] {
			unused[b.Stock] = append(unused[b.Stock], number)
		}
	}
	var fresh Packing
	for _, b := range packing {
		for ; b.Was == nil && b.Repeat > 0 && len(unused[b.Stock]) > 0; b.Repeat-- {
			named = append(named, Bin{Items: b.Items, Shelves: b.Shelves, Repeat: 1, Stock: b.Stock, Was: new(unused[b.Stock][0])})
			unused[b.Stock] = unused[b.Stock][1:]
		}
		switch {
		case b.Was != nil, b.Repeat > 0 && p.kind().Ordered:
			named = append(named, b)
		case b.Repeat > 0:
			fresh = append(fresh, b)
		}
	}
	if !p.kind().Ordered {
		slices.SortFunc(named, func(a, b Bin) int { return *a.Was - *b.Was })
	}
	return append(named, fresh...)
}
