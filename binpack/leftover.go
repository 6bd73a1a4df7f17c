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

// room returns what all those bins have of each resource, the first with one kerf more for each.
func (p *Problem) room() []int64 {
	room := make([]int64, 1+len(p.Resources))
	for k, s := range p.Stocks() {
		room[0] = arith.Add(room[0], arith.Mul(p.binsOf(s), s.Capacity+p.Kerf))
		for r, resource := range p.Resources {
			room[1+r] = arith.Add(room[1+r], arith.Mul(p.binsOf(s), resource.Capacities[k]))
		}
	}
	return room
}

// copiesIn returns how many copies of an item fit such a room.
func (p *Problem) copiesIn(room []int64, item int) int64 {
	copies := int64(Unlimited)
	if size := p.Items[item].Size + p.Kerf; size > 0 {
		copies = room[0] / size
	}
	for r, resource := range p.Resources {
		if size := resource.Sizes[item]; size > 0 {
			copies = min(copies, room[1+r]/size)
		}
	}
	return copies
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
		counts[i] = min(counts[i], p.copiesIn(room, i))
		if (item.Value == 0 && !colors) || onHand.misfit(i) != "" {
			counts[i] = 0
		}
	}
	return counts
}
