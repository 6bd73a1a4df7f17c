package threed

import (
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/threed/internal/model"
)

// geometry is what one call works out about the bins of a problem, once for all its parts.
type geometry struct {
	problem *Problem
	job     *driver.Job
	stocks  []Stock
	items   []Item // with their padding
	unit    int64  // of length
	room    int64  // the volume of all the bins

	stances   []model.Vec // of the item that was asked about last
	stancesOf int
	shortest  *model.Vec // see shortestWeighted
}

// measure fills in what follows from valid sizes.
func (g *geometry) measure() {
	p := g.problem
	g.items = p.paddedItems()
	g.stocks = p.usable(g.items)
	g.unit = g.commonUnit()
	for _, s := range g.stocks {
		g.room = arith.Add(g.room, arith.Mul(p.kind().Bins(s.Count), s.volume(g.unit)))
	}
	g.job.Fits = func(item, stock int) bool {
		return g.items[item].Weight <= p.payload(stock) && g.fitsBySize(item, stock) && g.unbalancing(item, stock) == ""
	}
	g.job.Suspect = g.suspect
	g.job.Room = func(item int) int64 { return g.room / g.items[item].volume(g.unit) }
}

func (g *geometry) fitsBySize(item, stock int) bool {
	if g.stances == nil || g.stancesOf != item {
		g.stances, g.stancesOf = g.items[item].stances(g.stances, 1), item
	}
	return g.stocks[stock].holds(g.stances, 1)
}
