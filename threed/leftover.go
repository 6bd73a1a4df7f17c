package threed

import (
	"slices"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/internal/arith"
)

// Run is a number of copies of an item.
type Run = binpack.Run

// LeftOver returns what a valid packing leaves of each item that has a finite count, by rising index. Only
// [MostValue] and [Fill] leave anything.
func (p Problem) LeftOver(packing Packing) []Run {
	left := make([]Run, len(p.Items))
	for i, item := range p.Items {
		left[i] = Run{Item: i, Count: item.Count}
	}
	for _, b := range packing {
		for _, at := range b.Items {
			left[at.Item].Count -= b.Repeat
		}
	}
	return slices.DeleteFunc(left, func(r Run) bool { return r.Count <= 0 || p.Items[r.Item].Count == Unlimited })
}

// optional reports whether the objective may leave items over.
func (p *Problem) optional() bool { return p.Objective == MostValue || p.Objective == Fill }

// binsOf returns how many bins of a stock the objective may use.
func (p *Problem) binsOf(s Stock) int64 {
	if p.Objective == MostValue {
		return min(s.Count, 1)
	}
	return s.Count
}

// room returns the volume of all those bins.
func (p *Problem) room(unit int64) (room int64) {
	for _, s := range p.Stocks() {
		room = arith.Add(room, arith.Mul(p.binsOf(s), s.volume(unit)))
	}
	return room
}
