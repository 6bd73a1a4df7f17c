package threed

import (
	"fmt"

	"github.com/packing/packing/internal/check"
)

// Verify checks a packing against every rule of the problem, and returns its objective. An error that
// matches [ErrViolation] names the first fault. The boxes of a bin may come in any order. It shares no
// logic with the solvers.
func Verify(p Problem, packing Packing) (objective int64, err error) {
	if err := p.Validate(); err != nil {
		return 0, err
	}
	v := verifier{Problem: p, stocks: p.Stocks(), packed: make([]int64, len(p.Items))}
	v.company = check.NewCompany(len(p.Items), p.Conflicts, p.OnlyIn, func(item int) string { return p.Items[item].Material })
	used := make([]int64, len(v.stocks))
	for k, b := range packing {
		fault := ""
		switch {
		case b.Repeat < 1 || b.Stock < 0 || b.Stock >= len(v.stocks) || len(b.Items) == 0:
			fault = fmt.Sprintf("has %d items, repeat %d and stock %d", len(b.Items), b.Repeat, b.Stock)
		case b.Repeat > p.binsOf(v.stocks[b.Stock])-used[b.Stock]:
			fault = fmt.Sprintf("overdraws stock %d", b.Stock)
		default:
			fault = v.check(b)
		}
		if fault != "" {
			return 0, wrap(fmt.Errorf("%w: bin %d %s", ErrViolation, k, fault))
		}
		used[b.Stock] += b.Repeat
		objective += b.Repeat * v.worth(b)
	}
	for i, n := range v.packed {
		if n != p.Items[i].Count && p.Objective == LeastCost {
			return 0, wrap(fmt.Errorf("%w: item %d is packed %d times, not %d", ErrViolation, i, n, p.Items[i].Count))
		}
	}
	return objective, nil
}

type verifier struct {
	Problem
	stocks  []Stock
	packed  []int64
	company *check.Company
	held    []int
	tree    boxTree
}

func (v *verifier) worth(b Bin) (worth int64) {
	if v.Objective == LeastCost {
		return v.stocks[b.Stock].Cost
	}
	for _, at := range b.Items {
		worth += v.Items[at.Item].Value
	}
	return worth
}

// check returns what is wrong with a bin, if anything.
func (v *verifier) check(b Bin) string {
	stock, limit, weight := v.stocks[b.Stock], v.MaxWeightOf(b.Stock), int64(0)
	v.held = v.held[:0]
	for _, at := range b.Items {
		switch {
		case at.Item < 0 || at.Item >= len(v.Items):
			return fmt.Sprintf("has item %d, which does not exist", at.Item)
		case !mayStand(&v.Items[at.Item], at):
			return fmt.Sprintf("has item %d standing as %d × %d × %d, which it may not", at.Item, at.Width, at.Depth, at.Height)
		case min(at.X, at.Y, at.Z) < 0 || at.X > stock.Width-at.Width || at.Y > stock.Depth-at.Depth || at.Z > stock.Height-at.Height:
			return fmt.Sprintf("has item %d beyond its walls", at.Item)
		case b.Repeat > v.Items[at.Item].Count-v.packed[at.Item]:
			return fmt.Sprintf("has too many copies of item %d", at.Item)
		}
		weight += v.Items[at.Item].Weight
		if limit > 0 && weight > limit {
			return fmt.Sprintf("is over its weight limit of %d", limit)
		}
		v.packed[at.Item] += b.Repeat
		v.held = append(v.held, at.Item)
	}
	if fault := v.company.Fault(v.held, b.Stock, stock.Material); fault != "" {
		return fault
	}
	return v.checkPlaces(b.Items)
}

// mayStand reports whether a placement's sides are the item's, in a way that is allowed.
func mayStand(item *Item, at Placement) bool {
	if item.Rotate == 0 {
		return at.Width == item.Width && at.Depth == item.Depth && at.Height == item.Height
	}
	standsOn := func(side Sides, up, a, b int64) bool {
		return item.Rotate&side != 0 && at.Height == up && ((at.Width == a && at.Depth == b) || (at.Width == b && at.Depth == a))
	}
	return standsOn(WidthUp, item.Width, item.Depth, item.Height) ||
		standsOn(DepthUp, item.Depth, item.Width, item.Height) ||
		standsOn(HeightUp, item.Height, item.Width, item.Depth)
}

// checkPlaces looks for boxes that overlap, and then for one that lacks support.
func (v *verifier) checkPlaces(places []Placement) string {
	v.tree.build(places)
	for i := range v.tree.boxes {
		b := &v.tree.boxes[i]
		for other := range v.tree.meeting(b) {
			if other != b {
				return fmt.Sprintf("has items %d and %d overlapping", b.item, other.item)
			}
		}
	}
	for i := range v.tree.boxes {
		b := &v.tree.boxes[i]
		if v.Support == 0 || b.low[up] == 0 {
			continue
		}
		below, resting := *b, int64(0)
		below.low[up], below.high[up] = b.low[up]-1, b.low[up]
		for other := range v.tree.meeting(&below) {
			resting += b.sharedFloor(other)
		}
		if 100*resting < int64(v.Support)*b.sharedFloor(b) {
			return fmt.Sprintf("has item %d with less than %d%% of its base supported", b.item, v.Support)
		}
	}
	return ""
}
