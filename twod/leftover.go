package twod

import (
	"github.com/packing/packing/binpack"
	"github.com/packing/packing/internal/arith"
)

// Run is a number of copies of an item.
type Run = binpack.Run

// LeftOver returns what a valid packing leaves of each item that has a finite count, by rising
// index. Only [MostValue] and [Fill] leave anything.
func (p Problem) LeftOver(packing Packing) (left []Run) {
	packed := make([]int64, len(p.Items))
	for _, b := range packing {
		for _, at := range b.Items {
			packed[at.Item] += b.Repeat
		}
	}
	for i, item := range p.Items {
		if item.Count != Unlimited && packed[i] < item.Count {
			left = append(left, Run{Item: i, Count: item.Count - packed[i]})
		}
	}
	return left
}

// optional reports whether the objective may leave items over.
func (p *Problem) optional() bool { return p.Objective == MostValue || p.Objective == Fill }

// binsOf returns how many bins of a stock the objective may use.
func (p *Problem) binsOf(s Stock) int64 {
	switch {
	case p.Objective == MostValue:
		return min(s.Count, 1)
	case p.Objective == Strip && s.Count > 0: // a roll has no end
		return Unlimited
	}
	return s.Count
}

// room returns the area of all those bins, each with one kerf more on two sides.
func (p *Problem) room() (room int64) {
	for _, s := range p.Stocks() {
		room = arith.Add(room, arith.Mul(p.binsOf(s), (s.Width+p.Kerf)*(s.Height+p.Kerf)))
	}
	return room
}

// area returns the area of an item, with one kerf more on two sides.
func (p *Problem) area(item *Item) int64 { return (item.Width + p.Kerf) * (item.Height + p.Kerf) }
