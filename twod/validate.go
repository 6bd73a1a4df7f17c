package twod

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/rule"
)

// Validate returns an [InputError] for the first bad value of the problem, a
// [RuleError] if its objective cannot be combined with one of its rules, or nil.
// An item that fits no bin is a bad value, unless the objective may leave it over.
// Every function of the package calls it.
func (p Problem) Validate() error {
	_, err := p.open()
	return err
}

func (g *geometry) validate() error {
	var c check.Checker
	p := g.problem
	c.Within("kerf", p.Kerf, 0, MaxLength)
	c.Within("stages", int64(p.Stages), 0, Unlimited)
	c.Require(p.Stages == 0 || p.Guillotine, "stages", int64(p.Stages), "is set without guillotine cuts")
	c.Require(p.Objective >= 0 && int(p.Objective) < len(objectives), "objective", int64(p.Objective), "is unknown")
	driver.Enclosure(p.Enclosure).Check(&c, p.Objective == Enclose, MaxLength)
	least := int64(min(1, len(p.Items)))
	switch {
	case len(p.Stock) > 0:
		c.Require(p.Width == 0 && p.Height == 0, "bin size", max(p.Width, p.Height), "is set together with a stock list")
	case p.Objective == Strip:
		c.Within("width", p.Width, least, MaxLength)
		c.Require(p.Height == 0, "height", p.Height, "is set for a strip")
	default:
		c.Within("width", p.Width, least, MaxLength)
		c.Within("height", p.Height, least, MaxLength)
	}
	for k, s := range p.Stock {
		c.List, c.Index = "stock", k
		c.Within("width", s.Width, 1, MaxLength)
		if p.Objective == Strip {
			c.Require(s.Height == 0, "height", s.Height, "is set for the roll of a strip")
		} else {
			c.Within("height", s.Height, 1, MaxLength)
		}
		c.Within("cost", s.Cost, 0, binpack.MaxValue)
		c.Within("count", s.Count, 0, Unlimited)
	}
	clash := cmp.Or(g.job.CheckRules(&c), g.clash())
	if clash != nil {
		return clash
	}
	c.List = "item"
	for c.Index = range p.Items {
		item := &p.Items[c.Index]
		c.Within("width", item.Width, 1, MaxLength)
		c.Within("height", item.Height, 1, MaxLength)
		c.Within("count", item.Count, 0, Unlimited)
		c.Within("value", item.Value, 0, binpack.MaxValue)
	}
	if c.Fault == nil {
		g.measure()
		g.job.CheckTotals(&c, g.sizing(&c))
	}
	if c.Fault == nil && p.hasRolls() {
		p.checkRolls(&c)
	}
	return errs.Input(c.Fault)
}

// clash returns the error for an objective that cannot be combined with the stock or the rules, or nil.
func (g *geometry) clash() error {
	p, kind := g.problem, g.job.Objective
	if !kind.OpenTop {
		return nil
	}
	for _, used := range g.job.Rules() { // the bins of a strip are not the caller's
		name := rule.Name(used)
		if name != rule.StockList && name != rule.TrimName && (name != rule.MaterialsName || !p.oneMaterial()) {
			return errs.Clash(kind, name)
		}
	}
	return nil
}

func (p *Problem) oneMaterial() bool {
	return !slices.ContainsFunc(p.Items, func(item Item) bool { return item.Material != p.Items[0].Material })
}

func (g *geometry) sizing(c *check.Checker) driver.Sizing {
	p, mostItems := g.problem, int64(Unlimited)
	for k := 0; p.Objective == Strip && k < len(g.stocks); k++ {
		mostItems = min(mostItems, driver.MaxTotal/(2*MaxLength)) // an item may add that much to the height
		if trim := p.TrimOf(k); trim.Bottom+trim.Top > 0 {
			mostItems = min(mostItems, MaxListed)
		}
	}
	return driver.Sizing{
		MostItems: mostItems,
		Size:      func(i int, copies int64) int64 { return arith.Mul(copies, p.area(&p.Items[i])) },
		Misfit: func(i int) {
			why := cmp.Or(g.job.Exclusion(i), "fits no bin")
			c.Require(false, "size", p.Items[i].Width, fmt.Sprintf("× %d %s", p.Items[i].Height, why))
		},
	}
}
