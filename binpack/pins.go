package binpack

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/rule"
)

// checkPins returns the first current bin whose pinned items cannot stay in it, with the groups that they are
// part of, or nil.
func (m *normalized) checkPins() *check.Fault {
	p, placed := m.problem, m.problem.placed()
	if m.Current.Owed.Pinned == 0 {
		return nil
	}
	pins := pinCheck{normalized: m, contract: rule.NewContract(&m.Order, m.Rules), supply: m.Supplies(), bins: cmp.Or(p.MaxBins, Unlimited), groupIn: map[int32]int{}}
	for number, b := range p.currentBins() {
		var pinned []driver.Run
		for _, r := range b.Items {
			if item := &p.Items[r.Item]; item.Pinned {
				pinned = append(pinned, driver.Run(r))
			}
		}
		pinned = driver.MergeRuns(pinned)
		for k, r := range pinned { // a surplus may be taken from this bin
			pinned[k].Count -= max(0, placed[r.Item]-p.Items[r.Item].Count)
		}
		pinned = slices.DeleteFunc(pinned, func(r driver.Run) bool { return r.Count <= 0 })
		if len(pinned) == 0 {
			continue
		}
		if why := pins.hold(number, pinned); why != "" {
			reason := fmt.Sprintf("cannot keep its pinned items %s: %s", m.job.Describe(pinned), why)
			return &check.Fault{List: "current bin", Index: number, Field: "of stock", Value: int64(b.Stock), Reason: reason}
		}
	}
	return nil
}

// pinCheck goes through the current bins that must be used.
type pinCheck struct {
	*normalized
	contract *rule.Contract
	supply   []int64
	bins     int64
	groupIn  map[int32]int // the bin in which some of a group is pinned
}

// hold returns why a bin cannot hold its pinned items, or "".
func (c *pinCheck) hold(number int, pinned []driver.Run) (why string) {
	stock, together := c.Current.Bins[number].Stock, rule.Find[rule.Together](c.Rules)
	var runs []model.Run
	for _, r := range pinned {
		kind := c.part.TypeOf(r.Item)
		if kind < 0 || r.Count > c.Types[kind].Count {
			return "they fit no bin on hand"
		}
		group := together.Of(kind)
		first, seen := c.groupIn[group]
		switch {
		case group == rule.NoGroup:
			runs = append(runs, model.Run{Type: kind, Count: r.Count})
		case !seen:
			runs, c.groupIn[group] = append(runs, together.Groups[group]...), number
		case first != number:
			return fmt.Sprintf("item %d must stay together with one that is pinned to bin %d", r.Item, first)
		}
	}
	if stock == model.Gone {
		return "none of its stock is on hand, or it holds no item"
	}
	c.supply[stock]--
	c.bins--
	switch g := c.Gauge; {
	case c.supply[stock] < 0 || c.bins < 0:
		return "more bins have pinned items than may be used"
	case !g.Levels() && !g.Holds(g.Loads(nil, runs), 0, stock):
		return "they are over its capacity"
	case !c.contract.Admits(runs, stock):
		return "a rule keeps them apart, or out of it"
	}
	return ""
}
