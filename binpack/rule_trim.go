package binpack

import (
	"slices"

	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/rule"
)

// A trim only shrinks the stock, which normalized.scaleStocks sees to.
func (p *Problem) trimRule() driver.Rule {
	return driver.Rule{
		Name: rule.TrimName,
		Key:  "trim",
		Used: func(*driver.Job) bool {
			return p.Trim != Trim{} || slices.ContainsFunc(p.Stock, func(s Stock) bool { return s.Trim != nil })
		},
		Validate: func(_ *driver.Job, c *check.Checker) {
			p.Trim.check(c)
			for k := range p.Stock {
				c.List, c.Index = "stock", k
				p.TrimOf(k).check(c)
			}
		},
	}
}

// Trim is the length that a bin loses at each end. It includes its own cut, so no kerf is added.
type Trim struct {
	Start, End int64
}

func (t Trim) check(c *check.Checker) {
	c.Within("trim", t.Start, 0, MaxValue)
	c.Within("trim", t.End, 0, MaxValue)
}

// TrimOf returns the trim of a stock: its own, or else the problem's.
func (p Problem) TrimOf(stock int) Trim {
	if stock >= 0 && stock < len(p.Stock) && p.Stock[stock].Trim != nil {
		return *p.Stock[stock].Trim
	}
	return p.Trim
}

// trimmed returns the kinds of bin, each with the capacity that its trim leaves.
func (p *Problem) trimmed() []Stock {
	stocks := slices.Clone(p.Stocks())
	for k := range stocks {
		trim := p.TrimOf(k)
		stocks[k].Capacity = max(0, stocks[k].Capacity-trim.Start-trim.End)
	}
	return stocks
}
