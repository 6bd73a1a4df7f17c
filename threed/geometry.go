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
	unit    int64 // of length
	room    int64 // the volume of all the bins

	stances   []model.Vec // of the item that was asked about last
	stancesOf int
}

// measure fills in what follows from valid sizes.
func (g *geometry) measure() {
	p := g.problem
	g.stocks = p.usable()
	g.unit = p.unit(g.stocks)
	for _, s := range g.stocks {
		g.room = arith.Add(g.room, arith.Mul(p.kind().Bins(s.Count), s.volume(g.unit)))
	}
	g.job.Fits = func(item, stock int) bool { return p.bears(stock, p.Items[item].Weight) && g.fitsBySize(item, stock) }
	g.job.Room = func(item int) int64 { return g.room / p.Items[item].volume(g.unit) }
}

func (g *geometry) fitsBySize(item, stock int) bool {
	if g.stances == nil || g.stancesOf != item {
		g.stances, g.stancesOf = g.problem.Items[item].stances(g.stances, 1), item
	}
	return g.stocks[stock].holds(g.stances, 1)
}
