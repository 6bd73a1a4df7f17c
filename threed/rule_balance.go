package threed

import (
	"fmt"
	"math"
	"slices"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/threed/internal/model"
)

// Center says where the center of gravity of a load lies, along the width and along the depth. Each box's weight
// is at its middle. A load without weight may lie anywhere.
type Center struct{ X, Y Window }

// Window is a part of a side of a stock, in percent of that side and to four decimals. The zero value is all of it.
type Window struct{ Low, High float64 }

// Axles are the two that carry a bin, by rising X. Each bears its share of the load by the law of the lever.
type Axles [2]Axle

// Axle is at a coordinate along the width, which may lie outside the bin.
type Axle struct {
	X int64
	// MaxWeight is the most of the load's weight that it may bear. Take off what it bears of the empty vehicle.
	MaxWeight int64
}

// CenterOf returns where the center of gravity must lie in a stock.
func (p Problem) CenterOf(stock int) Center {
	if stock >= 0 && stock < len(p.Stock) && p.Stock[stock].Center != nil {
		return *p.Stock[stock].Center
	}
	return p.Center
}

// AxlesOf returns those of a stock, or nil.
func (p Problem) AxlesOf(stock int) *Axles {
	if stock >= 0 && stock < len(p.Stock) && p.Stock[stock].Axles != nil {
		return p.Stock[stock].Axles
	}
	return p.Axles
}

// Gravity returns the center of gravity of the boxes in one bin of a valid packing, or zeros if they weigh nothing.
func (p Problem) Gravity(b Bin) (x, y, z float64) {
	total := float64(max(1, p.Weight(b)))
	for _, at := range b.Items {
		share := float64(p.Items[at.Item].Weight) / total / 2
		x += share * float64(2*at.X+at.Width)
		y += share * float64(2*at.Y+at.Depth)
		z += share * float64(2*at.Z+at.Height)
	}
	return x, y, z
}

// AxleLoads returns what each axle bears of the boxes in one bin of a valid packing, or zeros if it has no axles.
func (p Problem) AxleLoads(b Bin) (loads [2]float64) {
	axles := p.AxlesOf(b.Stock)
	if axles == nil {
		return loads
	}
	weight := float64(p.Weight(b))
	x, _, _ := p.Gravity(b)
	onSecond := weight * (x - float64(axles[0].X)) / float64(axles[1].X-axles[0].X)
	return [2]float64{weight - onSecond, onSecond}
}

// millionths returns the ends of a valid window as parts of a side.
func (w Window) millionths() model.Window {
	if w == (Window{}) {
		return model.Window{High: model.Whole}
	}
	const perPercent = model.Whole / 100
	return model.Window{Low: int64(math.Round(w.Low * perPercent)), High: int64(math.Round(w.High * perPercent))}
}

func (p *Problem) centerRule() driver.Rule {
	return driver.Rule{
		Name: model.CenterName,
		Key:  "center",
		Used: func(*driver.Job) bool {
			return p.Center != Center{} || slices.ContainsFunc(p.Stock, func(s Stock) bool { return s.Center != nil })
		},
		Validate: func(_ *driver.Job, c *check.Checker) {
			p.Center.check(c)
			c.List = "stock"
			for c.Index = range p.Stock {
				p.CenterOf(c.Index).check(c)
			}
		},
		Labels:       labelsBy(p.Items, weightOf),
		NeedsFillers: true, // a worthless box may be a counterweight
	}
}

func (center Center) check(c *check.Checker) {
	for _, w := range [...]Window{center.X, center.Y} {
		if valid := 0 <= w.Low && w.Low <= w.High && w.High <= 100; !valid {
			c.Require(false, "center of gravity from", int64(w.Low), fmt.Sprintf("to %v is no range of percentages", w.High))
		}
	}
}

func (p *Problem) axlesRule() driver.Rule {
	return driver.Rule{
		Name: model.AxlesName,
		Key:  "axles",
		Used: func(*driver.Job) bool {
			return p.Axles != nil || slices.ContainsFunc(p.Stock, func(s Stock) bool { return s.Axles != nil })
		},
		Validate: func(_ *driver.Job, c *check.Checker) {
			p.Axles.check(c)
			c.List = "stock"
			for c.Index = range p.Stock {
				p.Stock[c.Index].Axles.check(c)
			}
		},
		Labels:       labelsBy(p.Items, weightOf),
		NeedsFillers: true,
	}
}

func (a *Axles) check(c *check.Checker) {
	if a == nil {
		return
	}
	for _, axle := range a {
		c.Require(-MaxLength <= axle.X && axle.X <= MaxLength, "axle at", axle.X, "is too far away")
		c.Within("axle limit", axle.MaxWeight, 1, binpack.MaxValue)
	}
	c.Require(a[0].X < a[1].X, "axle at", a[1].X, "is not beyond the first")
}

// balanceOf returns that of a valid stock in the model's unit, or nil if it asks for none.
func (g *geometry) balanceOf(stock int) *model.Balance {
	center, axles := g.problem.CenterOf(stock), g.problem.AxlesOf(stock)
	if center == (Center{}) && axles == nil {
		return nil
	}
	b := &model.Balance{Windows: [2]model.Window{center.X.millionths(), center.Y.millionths()}}
	b.Sides = g.problem.Stocks()[stock].size(g.unit)
	if axles != nil {
		b.Axles = &[2]model.Axle{{X: axles[0].X / g.unit, MaxWeight: axles[0].MaxWeight}, {X: axles[1].X / g.unit, MaxWeight: axles[1].MaxWeight}}
	}
	return b
}

// checkMoments requires that no bin's weight times a lever is too large.
func (g *geometry) checkMoments(c *check.Checker) {
	for k := range g.stocks {
		b := g.balanceOf(k)
		if b == nil {
			continue
		}
		lever := int64(max(b.Sides[model.X], b.Sides[model.Y]))
		if b.Axles != nil {
			lever = max(lever, -b.Axles[0].X, b.Axles[1].X)
		}
		c.List, c.Index = "stock", k
		weight := g.heaviest(k)
		c.Require(arith.Mul(weight, lever) <= model.MaxMoment, "weight", weight, "is too large to be balanced; round the weights to a coarser unit")
	}
}

// unbalancing returns the rule that keeps an item out of a stock whatever else is in it, or "".
func (g *geometry) unbalancing(item, stock int) rule.Name {
	weight, b := g.items[item].Weight, g.balanceOf(stock)
	if b == nil || weight == 0 {
		return ""
	}
	if g.shortest == nil {
		g.shortest = new(g.shortestWeighted())
	}
	switch {
	case !(&model.Balance{Windows: b.Windows, Sides: b.Sides}).MayHold(weight, *g.shortest):
		return model.CenterName
	case !b.MayHold(weight, *g.shortest):
		return model.AxlesName
	}
	return ""
}

// shortestWeighted returns the shortest length on each axis of the boxes that have a weight.
func (g *geometry) shortestWeighted() model.Vec {
	shortest := model.Vec{MaxLength, MaxLength, MaxLength}
	var stances []model.Vec
	for i := range g.items {
		if item := &g.items[i]; item.Weight > 0 && item.Count > 0 {
			stances = item.stances(stances, g.unit)
			shortest = shortest.Min((&model.Type{Shapes: stances}).Least())
		}
	}
	return shortest
}

func (m *normalized) attachBalance() {
	for at, k := range m.part.StockOf {
		m.Stocks[at].Balance = m.balanceOf(k)
		m.Center = m.Center || m.problem.CenterOf(k) != Center{}
		m.Axles = m.Axles || m.problem.AxlesOf(k) != nil
	}
}

// suspect names the first item that no bin can balance alone, for the error of a search that has found nothing.
func (g *geometry) suspect() string {
	bins := &model.Model{Types: make([]model.Type, 1)}
	for k := range g.stocks {
		bins.Stocks = append(bins.Stocks, model.Stock{Size: g.stocks[k].size(g.unit), Balance: g.balanceOf(k)})
	}
	for i, item := range g.items {
		bins.Types[0] = model.Type{Shapes: item.stances(nil, g.unit), Weight: item.Weight}
		alone, why := item.Count == 0, model.CenterName
		for k := range g.job.Candidates(i) {
			alone = alone || (item.Weight <= g.problem.payload(k) && bins.BalancesAlone(k, 0))
			if g.problem.AxlesOf(k) != nil {
				why = model.AxlesName
			}
		}
		if !alone {
			return fmt.Sprintf("%s, for item %d %swithout a counterweight", why, i, item.quoted())
		}
	}
	return ""
}
