package boxtest

import (
	"math/bits"
	"slices"

	"github.com/packing/packing/threed"
)

// shapes returns the distinct ways in which an item may stand.
func shapes(item threed.Item) (all [][3]int64) {
	sides := [3]int64{item.Width, item.Depth, item.Height}
	if item.Rotate == 0 {
		return [][3]int64{sides}
	}
	for _, axes := range [][3]int{{0, 1, 2}, {1, 0, 2}, {0, 2, 1}, {2, 0, 1}, {1, 2, 0}, {2, 1, 0}} {
		shape := [3]int64{sides[axes[0]], sides[axes[1]], sides[axes[2]]}
		if item.Rotate&(1<<axes[2]) != 0 && !slices.Contains(all, shape) {
			all = append(all, shape)
		}
	}
	return all
}

// spot is a box in a bin: its cells, and those right under it.
type spot struct {
	cells, under uint64
	corner, size [3]int64
}

// spots returns every place of an item in a bin with sides of at most 4.
func spots(item threed.Item, bin threed.Stock) (all []spot) {
	for _, s := range shapes(item) {
		if s[0] > bin.Width || s[1] > bin.Depth || s[2] > bin.Height {
			continue
		}
		var base, cells uint64
		for y := range s[1] {
			base |= (1<<s[0] - 1) << (side * y)
		}
		for z := range s[2] {
			cells |= base << (side * side * z)
		}
		for corner := range int64(side * side * side) {
			x, y, z := corner%side, corner/side%side, corner/side/side
			if x+s[0] <= bin.Width && y+s[1] <= bin.Depth && z+s[2] <= bin.Height {
				all = append(all, spot{cells << corner, base << corner >> (side * side), [3]int64{x, y, z}, s})
			}
		}
	}
	return all
}

// Fits reports whether one copy for each entry of a rising list of items makes a valid bin of a stock. It
// tries every cell for every box.
func Fits(p threed.Problem, items []int, stock int) bool {
	bin, choices := p.Stocks()[stock], make([][]spot, len(items))
	var weight, volume int64
	for k, i := range items {
		item := p.Items[i]
		list, listed := p.OnlyIn[i]
		if item.Material != p.Items[items[0]].Material || (listed && !slices.Contains(list, stock)) {
			return false
		}
		for _, other := range items[:k] {
			if slices.Contains(p.Conflicts, [2]int{i, other}) || slices.Contains(p.Conflicts, [2]int{other, i}) {
				return false
			}
		}
		weight += item.Weight
		volume += item.Width * item.Depth * item.Height
		choices[k] = spots(item, bin)
	}
	if limit := p.MaxWeightOf(stock); (limit > 0 && weight+bin.Tare > limit) || volume > bin.Width*bin.Depth*bin.Height {
		return false
	}
	chosen := make([]spot, len(items))
	var place func(k, from int, taken uint64) bool
	place = func(k, from int, taken uint64) bool {
		if k == len(items) {
			loose := func(s spot) bool { return 100*bits.OnesCount64(s.under&taken) < p.Support*bits.OnesCount64(s.under) }
			return !slices.ContainsFunc(chosen, loose) && keepsLoading(&p, stock, items, chosen)
		}
		if k == 0 || items[k] != items[k-1] {
			from = 0
		}
		for n := from; n < len(choices[k]); n++ {
			chosen[k] = choices[k][n]
			if chosen[k].cells&taken == 0 && place(k+1, n+1, taken|chosen[k].cells) {
				return true
			}
		}
		return false
	}
	return place(0, 0, 0)
}

// Copies returns the index of its item for each box of a problem.
func Copies(p threed.Problem) (items []int) {
	for i, item := range p.Items {
		items = append(items, slices.Repeat([]int{i}, int(item.Count))...)
	}
	return items
}

// Optimum returns the best objective of a problem from [Random], by trying every set of boxes in every bin.
func Optimum(p threed.Problem) (objective int64, feasible bool) {
	const unreached = 1 << 40
	boxes := Copies(p)
	members := func(set int) (items []int) {
		for k, i := range boxes {
			if set>>k&1 == 1 {
				items = append(items, i)
			}
		}
		return items
	}
	// least is, by set of boxes, the cost of packing just those into the bins so far.
	least := slices.Repeat([]int64{unreached}, 1<<len(boxes))
	least[0] = 0
	for stock, s := range p.Stocks() {
		fits := make([]bool, len(least))
		for set := 1; set < len(fits); set++ {
			fits[set] = Fits(p, members(set), stock)
		}
		if p.Objective == threed.MostValue {
			s.Count = 1
		}
		for range min(s.Count, int64(len(boxes))) {
			for set := len(least) - 1; set > 0; set-- {
				for part := set; part > 0; part = (part - 1) & set {
					if fits[part] {
						least[set] = min(least[set], least[set^part]+s.Cost)
					}
				}
			}
		}
	}
	if p.Objective == threed.LeastCost {
		return least[len(least)-1], least[len(least)-1] < unreached
	}
	for set, cost := range least {
		value := int64(0)
		for _, i := range members(set) {
			value += p.Items[i].Value
		}
		if cost < unreached {
			objective = max(objective, value)
		}
	}
	return objective, true
}
