package driver

import (
	"fmt"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

var itemLimitRule = Rule{
	Name:     rule.ItemLimitName,
	Key:      "itemlimit",
	Used:     func(j *Job) bool { return j.MaxItems > 0 },
	Validate: func(j *Job, c *check.Checker) { c.Within("item limit", j.MaxItems, 0, Unlimited) },
	Attach: func(p *Part, o *order.Order) rule.Rule {
		if p.MaxItems > o.MostIn(o.Capacity()) { // the capacity keeps it
			return nil
		}
		return rule.ItemLimit(p.MaxItems)
	},
	Verify: func(j *Job) func(Bin) string {
		return func(b Bin) string {
			if items := b.count(); items > j.MaxItems {
				return fmt.Sprintf("holds %d items, over the limit of %d", items, j.MaxItems)
			}
			return ""
		}
	},
}

// The limit also lowers the count of each stock, in [Part.Supplies]. With one stock that is all it takes.
var binLimitRule = Rule{
	Name:     rule.BinLimitName,
	Key:      "maxbins",
	Used:     func(j *Job) bool { return j.MaxBins > 0 },
	Validate: func(j *Job, c *check.Checker) { c.Within("limit on the bins", j.MaxBins, 0, Unlimited) },
	Attach: func(p *Part, o *order.Order) rule.Rule {
		bins := int64(0)
		for _, s := range o.Stocks {
			bins = arith.Add(bins, s.Count)
		}
		if p.MaxBins >= min(bins, o.Items()) {
			return nil
		}
		return rule.BinLimit(p.MaxBins)
	},
	Verify: func(j *Job) func(Bin) string {
		left := j.MaxBins
		return func(b Bin) string {
			if b.Repeat > left {
				return fmt.Sprintf("is over the limit of %d bins", j.MaxBins)
			}
			left -= b.Repeat
			return ""
		}
	},
}
