package twod

import (
	"cmp"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/driver"
)

// geometry is what one call works out about the sheets of a problem, once for all its parts.
type geometry struct {
	problem *Problem
	job     *driver.Job
	stocks  []Stock    // trimmed
	defects [][]Defect // by stock, by rising X
	room    int64      // the area of all the bins, each with one kerf more on two sides
}

// measure fills in what follows from valid stocks and defects.
func (g *geometry) measure() {
	p := g.problem
	g.stocks = p.trimmed()
	g.defects = make([][]Defect, len(g.stocks))
	for _, d := range slices.SortedStableFunc(slices.Values(p.Defects), func(a, b Defect) int { return cmp.Compare(a.X, b.X) }) {
		g.defects[d.Stock] = append(g.defects[d.Stock], d)
	}
	for _, s := range p.Stocks() {
		g.room = arith.Add(g.room, arith.Mul(p.kind().Bins(s.Count), (s.Width+p.Kerf)*(s.Height+p.Kerf)))
	}
	g.job.Fits = g.fits
	g.job.Room = func(item int) int64 { return g.room / p.area(&p.Items[item]) }
}

func (g *geometry) fits(i, stock int) bool {
	item, s := &g.problem.Items[i], &g.stocks[stock]
	upright := item.Width <= s.Width && item.Height <= s.Height
	return upright || (item.Rotate && item.Height <= s.Width && item.Width <= s.Height)
}

// area returns the area of an item, with one kerf more on two sides.
func (p *Problem) area(item *Item) int64 { return (item.Width + p.Kerf) * (item.Height + p.Kerf) }
