package driver

import (
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/check"
)

// MaxTotal is the largest sum of sizes or costs. It leaves room to add two such.
const MaxTotal = 1 << 62

// maxExact is the largest count, value or cost: up to it, float64 holds every integer.
const maxExact = 1 << 52

// Sizing is what [Job.CheckTotals] asks a dimension.
type Sizing struct {
	// MostItems is the most items for which the dimension's own sums cannot overflow.
	MostItems int64
	// Size returns the area or the volume of so many copies of an item. It is called once for each.
	Size func(item int, copies int64) int64
	// Misfit tells the checker why an item fits no bin.
	Misfit func(item int)
}

// CheckTotals checks a job each of whose values is valid by itself: that every item which must be packed fits
// some bin, and that no total overflows.
func (j *Job) CheckTotals(c *check.Checker, s Sizing) {
	const overflows = "makes the totals overflow"
	mostItems := min(s.MostItems, maxExact)
	for k := 0; k < len(j.Stocks) && !j.Objective.OpenTop; k++ {
		mostItems = min(mostItems, MaxTotal/max(1, j.Stocks[k].Cost))
	}
	var count, size, value int64
	c.List = "item"
	for c.Index = 0; c.Index < j.Items && c.Fault == nil; c.Index++ {
		item := j.Item(c.Index)
		if item.Count == 0 {
			continue
		}
		copies := item.Count
		if j.Objective.Optional {
			copies = min(copies, j.Room(c.Index))
			value = arith.Add(value, arith.Mul(item.Value, copies))
			c.Require(value <= maxExact, "value", item.Value, overflows)
		} else if !j.FitsSome(c.Index) {
			s.Misfit(c.Index)
		}
		count = arith.Add(count, copies)
		size = arith.Add(size, s.Size(c.Index, copies))
		c.Require(j.Objective.OneBin || (count <= mostItems && size <= MaxTotal), "count", item.Count, overflows)
	}
}
