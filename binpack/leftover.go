package binpack

import (
	"slices"

	"github.com/packing/packing/internal/arith"
)

// LeftOver returns what a valid packing leaves of each item that has a finite count, by rising
// index. Only [MostValue] and [Fill] leave anything.
func (p Problem) LeftOver(packing Packing) (left []Run) {
	packed := make([]int64, len(p.Items))
	for _, b := range packing {
		for _, r := range b.Items {
			packed[r.Item] += b.Repeat * r.Count
		}
	}
	for i, item := range p.Items {
		if item.Count != Unlimited && packed[i] < item.Count {
			left = append(left, Run{i, item.Count - packed[i]})
		}
	}
	return left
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

// room returns the length of all those bins, each with one kerf more.
func (p *Problem) room() (room int64) {
	for _, s := range p.Stocks() {
		room = arith.Add(room, arith.Mul(p.binsOf(s), s.Capacity+p.Kerf))
	}
	return room
}

// packable returns how many copies of each item a packing can have. Where items are optional, it
// is none of those that fit no bin, or that are worth nothing and cannot part two colors.
func (p *Problem) packable() []int64 {
	counts := make([]int64, len(p.Items))
	for i := range p.Items {
		counts[i] = p.Items[i].Count
	}
	if !p.optional() {
		return counts
	}
	onHand := newItemChecker(p, nil)
	onHand.longest = 0
	for k, s := range onHand.stocks {
		if s.Count == 0 {
			onHand.stocks[k].Capacity = 0
		}
		onHand.longest = max(onHand.longest, onHand.stocks[k].Capacity)
	}
	room, colors := p.room(), slices.ContainsFunc(p.Items, colored)
	for i, item := range p.Items {
		counts[i] = min(counts[i], room/(item.Size+p.Kerf))
		if (item.Value == 0 && !colors) || onHand.misfit(i) != "" {
			counts[i] = 0
		}
	}
	return counts
}
