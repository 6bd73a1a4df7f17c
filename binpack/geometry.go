package binpack

import (
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/driver"
)

// geometry is what one call works out about the lengths of a problem, once for all its parts.
type geometry struct {
	problem *Problem
	job     *driver.Job
	stocks  []Stock // trimmed
	room    []int64 // what all the bins have of each resource, the first with one kerf more for each

	// lengths is the problem with its resources summed into one, and lengthStocks are its stocks, trimmed.
	lengths      *Problem
	lengthStocks []Stock
}

// measure fills in what follows from valid stocks.
func (g *geometry) measure() {
	p := g.problem
	g.stocks, g.room = p.trimmed(), make([]int64, 1+len(p.Resources))
	for k, s := range p.Stocks() {
		bins := g.job.Objective.Bins(s.Count)
		g.room[0] = arith.Add(g.room[0], arith.Mul(bins, s.Capacity+p.Kerf))
		for r, resource := range p.Resources {
			g.room[1+r] = arith.Add(g.room[1+r], arith.Mul(bins, resource.Capacities[k]))
		}
	}
	g.job.Fits, g.job.Room = g.fits, g.copiesIn
}

// fits reports whether an item fits an empty bin of a stock.
func (g *geometry) fits(item, stock int) bool {
	p, size := g.problem, g.problem.Items[item].Size
	if p.Objective == Spread {
		return p.holds(stock, item)
	}
	fitsShelf := p.Shelf.Capacity == 0 || size <= p.Shelf.Capacity
	return size+p.Shelf.Divider+p.classSize(item) <= g.stocks[stock].Capacity && fitsShelf && p.holds(stock, item)
}

// copiesIn returns how many copies of an item fit the room of all the bins.
func (g *geometry) copiesIn(item int) int64 {
	p, copies := g.problem, int64(Unlimited)
	if size := p.Items[item].Size + p.Kerf; size > 0 {
		copies = g.room[0] / size
	}
	for r, resource := range p.Resources {
		if size := resource.Sizes[item]; size > 0 {
			copies = min(copies, g.room[1+r]/size)
		}
	}
	return copies
}
