package twod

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

// Trim is the margin that a bin loses at each edge. It includes its own cut, so no kerf is added.
// Places are still measured from the corner of the whole bin.
//
// Each bin of a strip has all four margins. So with a Bottom or a Top, the solvers return a strip as
// one bin.
type Trim struct {
	Left, Right, Bottom, Top int64
}

func (t Trim) check(c *check.Checker) {
	for _, margin := range [...]int64{t.Left, t.Right, t.Bottom, t.Top} {
		c.Within("trim", margin, 0, MaxLength)
	}
}

// TrimOf returns the trim of a stock: its own, or else the problem's.
func (p Problem) TrimOf(stock int) Trim {
	if stock >= 0 && stock < len(p.Stock) && p.Stock[stock].Trim != nil {
		return *p.Stock[stock].Trim
	}
	return p.Trim
}

// trimmed returns the kinds of bin, each with the size that its trim leaves. A strip is as high as
// any item can be.
func (p *Problem) trimmed() []Stock {
	stocks := slices.Clone(p.Stocks())
	for k := range stocks {
		s, trim := &stocks[k], p.TrimOf(k)
		width, height := p.largest(*s)
		s.Width = max(0, min(width, s.Width-trim.Right)-trim.Left)
		s.Height = max(0, min(height, s.Height-trim.Top)-trim.Bottom)
		if p.Objective == Strip {
			s.Height = MaxLength
		}
	}
	return stocks
}
