package model

import (
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/rule"
)

// Contents is a set of items that may become a bin. Runs are pushed and popped like a stack.
//
// A bin that breaks a hereditary rule cannot be mended by adding to it, so those are asked before
// each step. Colors and shelves are judged on the finished bin, by [Contents.Fits].
type Contents struct {
	*rule.Bin
	model   *Model
	others  *rule.Contract // for the finishing rules beside the colors
	colors  colorCounter
	shelves shelfCounter
	setups  *rule.ClassLoad
	shelver shelver
	// needsBin is false if single items can be judged without pushing them.
	needsBin bool
}

// NewContents returns an empty bin of the first stock.
func (m *Model) NewContents() *Contents {
	c := &Contents{model: m, needsBin: len(m.Rules) > 0 || m.Shelves.Used()}
	c.others = rule.NewContract(&m.Order, m.Rules)
	c.shelver.rack.model = m
	var counters []rule.Counter
	if m.Colors.Used() {
		c.colors = colorCounter{m.Colors, make([]int64, m.Colors.Count)}
		counters = append(counters, &c.colors)
	}
	if m.Shelves.Used() {
		c.shelves = shelfCounter{model: m, size: make([]int64, max(1, m.Classes.Count))}
		counters = append(counters, &c.shelves)
	}
	if m.ShelfSetups != nil {
		c.setups = rule.NewClassLoad(m.Classes, m.ShelfSetups)
		counters = append(counters, c.setups)
	}
	c.Bin = rule.NewBin(&m.Order, m.Rules, counters...)
	return c
}

// TryPut pushes copies of a type if the hereditary rules let them in, and reports whether they do.
func (c *Contents) TryPut(kind int32, copies int64) (pushed bool) {
	if c.Admits(kind, copies) < copies {
		return false
	}
	c.Put(kind, copies)
	return true
}

// Dividers returns the least length that the items' shelves take.
func (c *Contents) Dividers() int64 { return c.shelves.fewest * c.model.Shelves.Divider }

// Slack returns at least the capacity that the items and their dividers leave. If it is negative,
// they do not fit.
func (c *Contents) Slack() int64 { return c.Room() - c.Dividers() - c.setups.Total() }

// Mendable reports whether there is room for as many items of a weight as the colors lack.
func (c *Contents) Mendable(lightest int64) bool {
	return arith.Mul(c.Lacking(), lightest) <= c.Slack()
}

// Fits judges the finished bin. Thorough asks for a search where the quick arrangement of the
// shelves fails.
func (c *Contents) Fits(thorough bool) rule.Verdict {
	shelves := c.model.Shelves
	switch {
	case c.Slack() < 0 || c.Lacking() > 0:
		return rule.No
	case !shelves.Used():
		return rule.Yes
	case shelves.Divider == 0:
		return c.shelver.arrange(c.Runs(), anyNumber, thorough)
	}
	return c.shelver.arrange(c.Runs(), int(min(anyNumber, (c.Room()-c.setups.Total())/shelves.Divider)), thorough)
}

// Arranged returns the runs, on their shelves, after [Contents.Fits] or [Contents.Holds] has said
// yes. They are valid until the next change.
func (c *Contents) Arranged() []Run {
	if c.model.Shelves.Used() {
		return c.shelver.shelved
	}
	return c.Runs()
}

// Obeys reports whether single items could share a bin of a stock if it were long enough. It may
// overwrite the contents.
func (c *Contents) Obeys(items []int32, stock int) bool {
	if !c.model.Colors.Alternate(items) {
		return false
	}
	if !c.needsBin {
		return true
	}
	c.Open(stock)
	for _, kind := range items {
		pushed := c.TryPut(kind, 1)
		if !pushed {
			return false
		}
	}
	return c.others.Accepts(c.Runs(), stock)
}

// Holds reports whether single items make a valid bin of a stock, and returns its load. It does
// not search for shelves. It may overwrite the contents.
func (c *Contents) Holds(items []int32, stock int) (load int64, valid bool) {
	for _, kind := range items {
		load += c.model.Weight(kind)
	}
	if load > c.model.Stocks[stock].Capacity || !c.Obeys(items, stock) {
		return load, false
	}
	if !c.model.Shelves.Used() {
		return load, true
	}
	valid = c.Fits(false) == rule.Yes
	return load + c.shelver.rack.dividers() + c.setups.Total(), valid
}
