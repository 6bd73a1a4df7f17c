package binpack

import (
	"fmt"
	"slices"
)

// auditMoves checks a packing against the current bins, from the caller's problem alone, and returns what its
// moves add to the objective.
func (p *Problem) auditMoves(packing Packing) (cost int64, fault string) {
	if len(p.Current) == 0 && !slices.ContainsFunc(packing, func(b Bin) bool { return b.Was != nil }) {
		return 0, ""
	}
	stayed, fault := p.stayed(packing)
	if fault != "" {
		return 0, fault
	}
	moves := int64(0)
	for i, placed := range p.placed() {
		moved := min(placed, p.Items[i].Count) - stayed[i]
		if moved > 0 && p.Items[i].Pinned {
			return 0, fmt.Sprintf("item %d is pinned, and has moved", i)
		}
		moves += moved
		if p.Objective == LeastCost {
			cost += moved * p.moveCost(i)
		}
	}
	if p.MaxMoves != nil && moves > *p.MaxMoves {
		return 0, fmt.Sprintf("%d items move, over the limit of %d", moves, *p.MaxMoves)
	}
	return cost, ""
}

// stayed returns, by item, the copies that are in the bin in which they were.
func (p *Problem) stayed(packing Packing) (copies []int64, fault string) {
	current := p.currentBins()
	used, held := make([]bool, len(current)), make([]int64, len(p.Items))
	copies = make([]int64, len(p.Items))
	for k, b := range packing {
		if b.Was == nil {
			continue
		}
		switch was := *b.Was; {
		case was < 0 || was >= len(current):
			return nil, fmt.Sprintf("bin %d was bin %d, which does not exist", k, was)
		case used[was] || b.Repeat != 1:
			return nil, fmt.Sprintf("bin %d was bin %d, which is used twice", k, was)
		case b.Stock != current[was].Stock:
			return nil, fmt.Sprintf("bin %d was bin %d, which is of another stock", k, was)
		}
		used[*b.Was] = true
		for _, r := range current[*b.Was].Items {
			held[r.Item] += r.Count
		}
		for _, r := range b.Items {
			n := min(r.Count, held[r.Item])
			copies[r.Item] += n
			held[r.Item] -= n
		}
		for _, r := range current[*b.Was].Items {
			held[r.Item] = 0
		}
	}
	return copies, ""
}
