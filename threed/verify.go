package threed

import (
	"cmp"
	"fmt"

	"github.com/packing/packing/internal/driver"
)

// Verify checks a packing against every rule of the problem, and returns its objective. An error that
// matches [ErrViolation] names the first fault. The boxes of a bin may come in any order, but for
// those of later stops, which come first. It shares no logic with the solvers.
func Verify(p Problem, packing Packing) (objective int64, err error) {
	f, err := p.open()
	if err != nil {
		return 0, err
	}
	return f.Verify(packing)
}

func (g *geometry) newInspector() driver.Inspector[Bin] {
	v := &inspector{Problem: g.problem, stocks: g.problem.Stocks(), stacking: g.problem.limitsLoads(), stops: g.problem.hasStops()}
	return v.inspect
}

// inspector checks the loads of bins, from the caller's problem alone.
type inspector struct {
	*Problem
	stocks          []Stock
	stacking, stops bool
	tree            boxTree
}

// inspect returns the height of a strip or the volume of an enclosure, or else what is wrong with a bin.
func (v *inspector) inspect(b Bin, _ bool) (measure int64, fault string) {
	stock, tallest := v.stocks[b.Stock], int64(0)
	if v.Objective == Strip {
		tallest, stock.Height = cmp.Or(stock.Height, MaxLength), b.Height
	}
	if b.Height < 0 || b.Height > tallest {
		return 0, fmt.Sprintf("has height %d", b.Height)
	}
	if fault := v.check(b, stock); fault != "" || v.Objective != Enclose {
		return b.Height, fault
	}
	width, depth, height := v.BinSize(b)
	if width > stock.Width || depth > stock.Depth || height > stock.Height {
		return 0, fmt.Sprintf("needs %d × %d × %d, which is more than is allowed", width, depth, height)
	}
	return width * depth * height, ""
}

// check returns what is wrong with the load of a bin of a size, if anything.
func (v *inspector) check(b Bin, stock Stock) string {
	limit, weight := v.MaxWeightOf(b.Stock), stock.Tare
	for _, at := range b.Items {
		item, padding := &v.Items[at.Item], v.paddingOf(at.Item)
		switch {
		case !mayStand(item, at):
			return fmt.Sprintf("has item %d standing as %d × %d × %d, which it may not", at.Item, at.Width, at.Depth, at.Height)
		case min(at.X, at.Y, at.Z) < padding, at.X > stock.Width-padding-at.Width,
			at.Y > stock.Depth-padding-at.Depth, at.Z > stock.Height-padding-at.Height:
			return fmt.Sprintf("has item %d beyond its walls", at.Item)
		case item.Floor && at.Z > padding:
			return fmt.Sprintf("has item %d off the floor", at.Item)
		}
		weight += item.Weight
		if limit > 0 && weight > limit {
			return fmt.Sprintf("is over its weight limit of %d", limit)
		}
	}
	if fault := v.checkPlaces(b.Items); fault != "" {
		return fault
	}
	return cmp.Or(v.checkLoads(), v.checkStops(b.Items), v.checkBalance(b))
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
func (v *inspector) checkPlaces(places []Placement) string {
	v.tree.build(places, v.paddingOf)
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
		resting := int64(0)
		for other := range v.tree.meeting(b.underside()) {
			resting += b.sharedFloor(other)
		}
		if 100*resting < int64(v.Support)*b.sharedFloor(b) {
			return fmt.Sprintf("has item %d with less than %d%% of its base supported", b.item, v.Support)
		}
	}
	return ""
}
