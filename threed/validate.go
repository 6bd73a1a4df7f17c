package threed

import (
	"cmp"
	"fmt"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/driver"
)

// What is said of a box that fits no bin by its weight, and of one that fits none for the sake of a rule.
const (
	tooHeavy   = "is over the limit of every bin that it fits"
	unbalanced = "can be nowhere in a bin that has"
)

// Validate returns an [InputError] for the first bad value of the problem, a [RuleError] if its objective
// cannot be combined with one of its rules, or nil. An item that fits no bin, by size, by weight or for its balance, is a
// bad value, unless the objective may leave it over. Every function of the package calls it.
func (p Problem) Validate() error {
	_, err := p.open()
	return err
}

func (g *geometry) validate() error {
	var c check.Checker
	p := g.problem
	c.Require(p.Objective >= 0 && int(p.Objective) < len(objectives), "objective", int64(p.Objective), "is unknown")
	driver.Enclosure(p.Enclosure).Check(&c, p.Objective == Enclose, MaxLength)
	if len(p.Stock) > 0 {
		unset := p.Width == 0 && p.Depth == 0 && p.Height == 0
		c.Require(unset, "bin size", max(p.Width, p.Depth, p.Height), "is set together with a stock list")
	} else {
		p.checkBin(&c, p.Stocks()[0], int64(min(1, len(p.Items))))
	}
	for k, s := range p.Stock {
		c.List, c.Index = "stock", k
		p.checkBin(&c, s, 1)
	}
	if clash := g.job.CheckRules(&c); clash != nil {
		return clash
	}
	c.List = "item"
	for c.Index = range p.Items {
		checkItem(&c, &p.Items[c.Index])
	}
	if c.Fault == nil {
		g.measure()
		g.checkTotals(&c)
	}
	return errs.Input(c.Fault)
}

func checkSides(c *check.Checker, width, depth, height, least int64) {
	c.Within("width", width, least, MaxLength)
	c.Within("depth", depth, least, MaxLength)
	c.Within("height", height, least, MaxLength)
}

func (p *Problem) checkBin(c *check.Checker, s Stock, least int64) {
	if p.Objective == Strip {
		s.Height = cmp.Or(s.Height, MaxLength)
	}
	checkSides(c, s.Width, s.Depth, s.Height, least)
	c.Within("cost", s.Cost, 0, binpack.MaxValue)
	c.Within("count", s.Count, 0, Unlimited)
}

func checkItem(c *check.Checker, item *Item) {
	checkSides(c, item.Width, item.Depth, item.Height, 1)
	c.Within("count", item.Count, 0, Unlimited)
	c.Within("weight", item.Weight, 0, binpack.MaxValue)
	c.Within("value", item.Value, 0, binpack.MaxValue)
	c.Require(item.Rotate <= AnyWayUp, "rotate", int64(item.Rotate), "is no set of sides")
}

// checkTotals checks a problem each of whose values is valid by itself.
func (g *geometry) checkTotals(c *check.Checker) {
	for k, s := range g.stocks {
		if s.volume(g.unit) > MaxVolume {
			c.List, c.Index = "stock", k
			c.Require(false, "volume", s.Width, fmt.Sprintf("× %d × %d is too large; round the lengths to a coarser unit", s.Depth, s.Height))
		}
	}
	g.checkMoments(c)
	weight := int64(0)
	g.job.CheckTotals(c, driver.Sizing{
		MostItems: Unlimited,
		Misfit:    func(int) { g.explainMisfit(c) },
		Size: func(i int, copies int64) int64 {
			item := &g.items[i]
			weight = arith.Add(weight, arith.Mul(copies, item.Weight))
			c.Require(weight <= driver.MaxTotal, "weight", item.Weight, "makes the totals overflow")
			return arith.Mul(copies, item.volume(g.unit))
		},
	})
}

// explainMisfit says why no stock takes the checker's item.
func (g *geometry) explainMisfit(c *check.Checker) {
	item, why := &g.problem.Items[c.Index], g.job.Exclusion(c.Index)
	for k := range g.job.Candidates(c.Index) {
		if why != "" || !g.fitsBySize(c.Index, k) {
			continue
		}
		c.Require(item.Weight <= g.problem.payload(k), "weight", item.Weight, item.quoted()+tooHeavy)
		c.Require(false, "weight", item.Weight, fmt.Sprintf("%s%s %s", item.quoted(), unbalanced, g.unbalancing(c.Index, k)))
	}
	if why == "" && g.problem.paddingOf(c.Index) > 0 {
		why = "fits no bin with its padding"
	}
	c.Require(false, "size", item.Width, fmt.Sprintf("× %d × %d %s%s", item.Depth, item.Height, item.quoted(), cmp.Or(why, "fits no bin")))
}

// quoted returns the item's name, if it has one, for the middle of a message.
func (item *Item) quoted() string {
	if item.Name == "" {
		return ""
	}
	return fmt.Sprintf("of %.60q ", item.Name)
}
