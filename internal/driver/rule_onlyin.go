package driver

import (
	"fmt"
	"maps"
	"slices"

	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

var onlyInRule = Rule{
	Name: rule.OnlyInName,
	Key:  "onlyin",
	Used: func(j *Job) bool { return len(j.OnlyIn) > 0 },
	Validate: func(j *Job, c *check.Checker) {
		for _, item := range slices.Sorted(maps.Keys(j.OnlyIn)) {
			c.List = ""
			c.Require(item >= 0 && item < j.Items, "item with a list of stock", int64(item), "does not exist")
			c.List, c.Index = "item", item
			for _, k := range j.OnlyIn[item] {
				c.Require(k >= 0 && k < len(j.Stocks), "stock", int64(k), "does not exist")
			}
		}
	},
	Labels: func(j *Job) []int32 {
		labels, numbers := make([]int32, j.Items), Numbering[string]{"": 0}
		var stocks []int
		for item := range labels {
			if list, listed := j.OnlyIn[item]; listed {
				stocks = append(stocks[:0], list...)
				slices.Sort(stocks)
				labels[item] = numbers.Of(keyOf(slices.Compact(stocks)))
			}
		}
		return labels
	},
	Attach: attachOnlyIn,
	Verify: func(j *Job) func(Bin) string {
		return func(b Bin) string {
			for _, r := range b.Items {
				if list, listed := j.OnlyIn[r.Item]; listed && !slices.Contains(list, b.Stock) {
					return fmt.Sprintf("is of stock %d, which item %d may not use", b.Stock, r.Item)
				}
			}
			return ""
		}
	},
}

func attachOnlyIn(p *Part, o *order.Order) rule.Rule {
	r, binds := make(rule.OnlyIn, len(o.Types)), false
	for kind := range r {
		list, listed := p.OnlyIn[int(p.Members.First(kind))]
		if !listed {
			continue
		}
		stocks := []int{}
		for _, k := range list {
			if at := p.StockAt(k); at >= 0 {
				stocks = append(stocks, at)
			}
		}
		slices.Sort(stocks)
		r[kind] = slices.Compact(stocks)
		binds = binds || len(r[kind]) < len(p.StockOf)
	}
	if !binds {
		return nil
	}
	return r
}
