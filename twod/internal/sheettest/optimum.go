// Package sheettest is what the tests of two dimensions share: random problems, a brute force
// that has nothing in common with the solvers, and a way to run one algorithm against both.
package sheettest

import (
	"math"
	"slices"

	"github.com/packing/packing/twod"
)

// None is the optimum of a problem whose stock is too small.
const None = math.MaxInt64 / 2

// Optimum returns the best objective of a problem with a few items, or [None]. Unless the cuts
// are guillotine cuts, a bin may have at most 64 cells.
func Optimum(p twod.Problem) int64 {
	list := Copies(p)
	switch p.Objective {
	case twod.Strip:
		if !p.Guillotine && len(list) > 0 {
			return lowestFree(p, list)
		}
		height := int64(0)
		for len(list) > 0 && !holdsIn(p, list, 0, twod.Stock{Width: p.Width, Height: height}) {
			height++
		}
		return height
	case twod.MostValue, twod.Fill:
		return mostValue(p, list)
	}
	return leastCosts(p, list)[1<<len(list)-1]
}

// holdsIn reports whether the copies can share a bin of stock k.
func holdsIn(p twod.Problem, list []int, k int, s twod.Stock) bool {
	for _, i := range list {
		own := p.Items[i].Material
		only, listed := p.OnlyIn[i]
		if own != p.Items[list[0]].Material || (own != "" && s.Material != "" && own != s.Material) || (listed && !slices.Contains(only, k)) {
			return false
		}
	}
	trim := p.TrimOf(k)
	width, height := s.Width-trim.Left-trim.Right, s.Height-trim.Bottom-trim.Top
	var defects []twod.Defect
	for _, d := range p.Defects {
		if d.Stock == k {
			d.X, d.Y = d.X-trim.Left, d.Y-trim.Bottom
			defects = append(defects, d)
		}
	}
	p.Defects = defects
	return width > 0 && height > 0 && Holds(p, list, width, height)
}

func mostValue(p twod.Problem, list []int) (best int64) {
	for set, cost := range leastCosts(p, list) {
		value := int64(0)
		for _, i := range pick(list, set) {
			value += p.Items[i].Value
		}
		if cost < None {
			best = max(best, value)
		}
	}
	return best
}

// leastCosts returns the least cost of each set of copies.
func leastCosts(p twod.Problem, list []int) []int64 {
	cost := slices.Repeat([]int64{None}, 1<<len(list)) // by set of copies, with the bins so far
	cost[0] = 0
	for k, s := range p.Stocks() {
		if p.Objective == twod.MostValue {
			s.Count = 1
		}
		fits := make([]bool, len(cost))
		for set := 1; set < len(cost); set++ {
			fewer := set & (set - 1)
			fits[set] = (fewer == 0 || fits[fewer]) && holdsIn(p, pick(list, set), k, s)
		}
		for range min(s.Count, int64(len(list))) {
			for set := len(cost) - 1; set > 0; set-- {
				for part := set; part > 0; part = (part - 1) & set {
					if fits[part] {
						cost[set] = min(cost[set], s.Cost+cost[set^part])
					}
				}
			}
		}
	}
	return cost
}

// Copies lists the item index of each copy.
func Copies(p twod.Problem) (list []int) {
	for i, item := range p.Items {
		list = append(list, slices.Repeat([]int{i}, int(item.Count))...)
	}
	return list
}

// Holds reports whether the copies, given by item index, can share a bin that has all the
// problem's defects.
func Holds(p twod.Problem, list []int, width, height int64) bool {
	var items []twod.Item
	for k, i := range list {
		for _, j := range list[:k] {
			if slices.Contains(p.Conflicts, [2]int{i, j}) || slices.Contains(p.Conflicts, [2]int{j, i}) {
				return false
			}
		}
		items = append(items, p.Items[i])
	}
	if !p.Guillotine {
		return fitsGrid(p, items, width, height)
	}
	stages := p.Stages
	if stages == 0 {
		stages = -1
	}
	whole := region{high: [2]int64{width, height}}
	return (p.FirstCut != twod.Vertical && fitsCuts(p, items, whole, 1, stages, false)) ||
		(p.FirstCut != twod.Horizontal && fitsCuts(p, items, whole, 0, stages, false))
}

func isSound(p twod.Problem, x, y, w, h int64) bool {
	return !slices.ContainsFunc(p.Defects, func(d twod.Defect) bool {
		return max(x, d.X) < min(x+w, d.X+d.Width) && max(y, d.Y) < min(y+h, d.Y+d.Height)
	})
}

// region is a part of a sheet.
type region struct{ low, high [2]int64 }

// holds tries every position of an item as it lies.
func (r region) holds(p twod.Problem, w, h int64) bool {
	for x := r.low[0]; x+w <= r.high[0]; x++ {
		for y := r.low[1]; y+h <= r.high[1]; y++ {
			if isSound(p, x, y, w, h) {
				return true
			}
		}
	}
	return false
}

// fitsGrid tries every position of every item in a bin of at most 64 cells, the kerf included.
func fitsGrid(p twod.Problem, items []twod.Item, width, height int64) bool {
	kerf := p.Kerf
	width, height = width+kerf, height+kerf
	failed := map[[2]uint64]bool{}
	var place func(k int, used uint64) bool
	place = func(k int, used uint64) bool {
		if k == len(items) || failed[[2]uint64{uint64(k), used}] {
			return k == len(items)
		}
		w, h := items[k].Width+kerf, items[k].Height+kerf
		sizes := [][2]int64{{w, h}}
		if items[k].Rotate {
			sizes = append(sizes, [2]int64{h, w})
		}
		for _, size := range sizes {
			var cells uint64
			for y := range size[1] {
				cells |= (1<<size[0] - 1) << (y * width)
			}
			for at := range width * height {
				inside := at%width+size[0] <= width && at/width+size[1] <= height
				inside = inside && isSound(p, at%width, at/width, size[0]-kerf, size[1]-kerf)
				if inside && used&(cells<<at) == 0 && place(k+1, used|cells<<at) {
					return true
				}
			}
		}
		failed[[2]uint64{uint64(k), used}] = true
		return false
	}
	return place(0, 0)
}

// fitsCuts tries every cut, and every way to share the items between its sides. Negative stages
// are no limit; they count down each time the direction changes.
func fitsCuts(p twod.Problem, items []twod.Item, r region, axis, stages int, turned bool) bool {
	if len(items) == 1 {
		w, h := items[0].Width, items[0].Height
		return r.holds(p, w, h) || (items[0].Rotate && r.holds(p, h, w))
	}
	area := (r.high[0] - r.low[0]) * (r.high[1] - r.low[1])
	for _, item := range items {
		area -= item.Width * item.Height
	}
	if stages == 0 || area < 0 {
		return false
	}
	for set := 1; set < 1<<len(items)-1; set++ {
		if set%2 == 0 && len(p.Defects) == 0 { // the two sides could change places
			continue
		}
		a, b := pick(items, set), pick(items, 1<<len(items)-1-set)
		for at := r.low[axis] + 1; at+p.Kerf < r.high[axis]; at++ {
			first, second := r, r
			first.high[axis], second.low[axis] = at, at+p.Kerf
			if fitsCuts(p, a, first, axis, stages, false) {
				if fitsCuts(p, b, second, axis, stages, false) {
					return true
				}
				break
			}
		}
	}
	return !turned && fitsCuts(p, items, r, 1-axis, stages-1, true)
}

func pick[E any](all []E, set int) (some []E) {
	for k, e := range all {
		if set>>k&1 == 1 {
			some = append(some, e)
		}
	}
	return some
}
