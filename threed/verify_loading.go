package threed

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/packing/packing/threed/internal/model"
)

// This file is the verifier's checks of stacking, stops and balance. Its arithmetic is exact.

// burden is a weight that is mostly a whole number.
type burden struct {
	whole int64
	rest  *big.Rat // or nil
}

func (b burden) exact() *big.Rat {
	sum := new(big.Rat).SetInt64(b.whole)
	if b.rest != nil {
		sum.Add(sum, b.rest)
	}
	return sum
}

// add adds the share of another burden that an area has of a total.
func (b *burden) add(other burden, area, total int64) {
	if other.rest == nil && area == total {
		b.whole += other.whole
		return
	}
	share := other.exact()
	share.Mul(share, big.NewRat(area, total))
	if b.rest != nil {
		share.Add(share, b.rest)
	}
	b.rest = share
}

func (b burden) exceeds(limit int64) bool {
	if b.rest == nil {
		return b.whole > limit
	}
	return b.rest.Cmp(big.NewRat(limit-b.whole, 1)) > 0
}

// checkLoads hands the weights in the tree down from the top, and looks for a box that bears too much.
func (v *inspector) checkLoads() string {
	if !v.stacking {
		return ""
	}
	downward, burdens := make([]*box, len(v.tree.boxes)), make([]burden, len(v.tree.boxes))
	for i := range downward {
		downward[i] = &v.tree.boxes[i]
	}
	slices.SortFunc(downward, func(a, b *box) int { return int(b.low[up] - a.low[up]) })
	var under []*box
	for _, b := range downward {
		item, own := &v.Items[b.item], burdens[b.number]
		if item.MaxLoad != nil && own.exceeds(*item.MaxLoad) {
			return fmt.Sprintf("has more than %d on item %d", *item.MaxLoad, b.item)
		}
		if b.low[up] == 0 {
			continue
		}
		under = slices.AppendSeq(under[:0], v.tree.meeting(b.underside()))
		resting := int64(0)
		for _, other := range under {
			if limit := v.Items[other.item].MaxLoad; limit != nil && *limit == 0 {
				return fmt.Sprintf("has item %d on item %d, which bears nothing", b.item, other.item)
			}
			resting += b.sharedFloor(other)
		}
		if resting == 0 {
			return fmt.Sprintf("has item %d resting on nothing", b.item)
		}
		own.whole += item.Weight
		for _, other := range under {
			burdens[other.number].add(own, b.sharedFloor(other), resting)
		}
	}
	return ""
}

// checkStops looks for a box that is listed before one of a later stop, or has one in its way.
func (v *inspector) checkStops(places []Placement) string {
	if !v.stops {
		return ""
	}
	for i := 1; i < len(places); i++ {
		if early, late := places[i-1].Item, places[i].Item; v.Items[early].Stop < v.Items[late].Stop {
			return fmt.Sprintf("has item %d loaded before item %d, of a later stop", early, late)
		}
	}
	latest := v.tree.greatest(func(item int) int { return v.Items[item].Stop })
	for i := range v.tree.boxes {
		b := &v.tree.boxes[i]
		for _, axis := range [...]int{0, up} {
			way := *b
			way.low[axis], way.high[axis] = b.high[axis], math.MaxInt32
			stop := v.Items[b.item].Stop
			for other := range v.tree.meetingBelow(&way, func(node int) bool { return latest[node] > stop }) {
				if v.Items[other.item].Stop > stop {
					return fmt.Sprintf("has item %d, of a later stop, in the way of item %d", other.item, b.item)
				}
			}
		}
	}
	return ""
}

// checkBalance compares a bin's center of gravity with its window, and its axle loads with their limits.
func (v *inspector) checkBalance(b Bin) string {
	center, axles, weight := v.CenterOf(b.Stock), v.AxlesOf(b.Stock), v.Weight(b)
	if weight == 0 || (center == Center{} && axles == nil) {
		return ""
	}
	var moments [2]big.Int
	var term, lever big.Int
	for _, at := range b.Items {
		for axis, twice := range [...]int64{2*at.X + at.Width, 2*at.Y + at.Depth} {
			term.SetInt64(v.Items[at.Item].Weight)
			moments[axis].Add(&moments[axis], term.Mul(&term, lever.SetInt64(twice)))
		}
	}
	gravity := func(axis int) *big.Rat {
		twice := new(big.Rat).SetFrac(&moments[axis], big.NewInt(weight))
		return twice.Quo(twice, big.NewRat(2, 1))
	}
	stock := v.stocks[b.Stock]
	for axis, w := range [...]Window{center.X, center.Y} {
		side, at, ends := [...]int64{stock.Width, stock.Depth}[axis], gravity(axis), w.millionths()
		if at.Cmp(big.NewRat(ends.Low*side, model.Whole)) < 0 || at.Cmp(big.NewRat(ends.High*side, model.Whole)) > 0 {
			return fmt.Sprintf("has its center of gravity at %c = %s, outside its window", "xy"[axis], at.FloatString(1))
		}
	}
	for i := 0; axles != nil && i < len(axles); i++ {
		own, other := axles[i], axles[1-i]
		load := gravity(0)
		load.Sub(load, big.NewRat(other.X, 1)).Mul(load, big.NewRat(weight, own.X-other.X))
		if load.Cmp(big.NewRat(own.MaxWeight, 1)) > 0 {
			return fmt.Sprintf("has %s on the axle at %d, which bears %d", load.FloatString(1), own.X, own.MaxWeight)
		}
	}
	return ""
}
