package twod_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/packing/packing/twod"
)

// This file is the brute force that the tests compare with. It shares nothing with the solvers.

const none = math.MaxInt64 / 2

func rounds(n uint64) uint64 {
	if testing.Short() {
		return 1 + n/10
	}
	return n
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// fitsGrid tries every position of every item in a bin of at most 64 cells, the kerf included.
func fitsGrid(items []twod.Item, width, height, kerf int64) bool {
	width, height = width+kerf, height+kerf
	failed := map[[2]uint64]bool{}
	var place func(k int, used uint64) bool
	place = func(k int, used uint64) bool {
		if k == len(items) || failed[[2]uint64{uint64(k), used}] {
			return k == len(items)
		}
		for turn, s := range [][2]int64{{items[k].Width + kerf, items[k].Height + kerf}, {items[k].Height + kerf, items[k].Width + kerf}} {
			var cells uint64
			for y := range s[1] {
				cells |= (1<<s[0] - 1) << (y * width)
			}
			for at := range width * height {
				if (turn == 0 || items[k].Rotate) && at%width+s[0] <= width && at/width+s[1] <= height && used&(cells<<at) == 0 && place(k+1, used|cells<<at) {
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
func fitsCuts(items []twod.Item, size [2]int64, kerf int64, axis, stages int, turned bool) bool {
	if len(items) == 1 {
		w, h := items[0].Width, items[0].Height
		return (w <= size[0] && h <= size[1]) || (items[0].Rotate && h <= size[0] && w <= size[1])
	}
	area := size[0] * size[1]
	for _, item := range items {
		area -= item.Width * item.Height
	}
	if stages == 0 || area < 0 {
		return false
	}
	for set := 1; set < 1<<len(items)-1; set += 2 {
		a, b := pick(items, set), pick(items, 1<<len(items)-1-set)
		for at := int64(1); at+kerf < size[axis]; at++ {
			first, second := size, size
			first[axis], second[axis] = at, size[axis]-at-kerf
			if fitsCuts(a, first, kerf, axis, stages, false) {
				if fitsCuts(b, second, kerf, axis, stages, false) {
					return true
				}
				break
			}
		}
	}
	return !turned && fitsCuts(items, size, kerf, 1-axis, stages-1, true)
}

func pick[E any](all []E, set int) (some []E) {
	for k, e := range all {
		if set>>k&1 == 1 {
			some = append(some, e)
		}
	}
	return some
}

// holds reports whether the copies, given by item index, can share a bin.
func holds(p twod.Problem, list []int, width, height int64) bool {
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
		return fitsGrid(items, width, height, p.Kerf)
	}
	stages := p.Stages
	if stages == 0 {
		stages = -1
	}
	return fitsCuts(items, [2]int64{width, height}, p.Kerf, 1, stages, false)
}

func copies(p twod.Problem) (list []int) {
	for i, item := range p.Items {
		list = append(list, slices.Repeat([]int{i}, int(item.Count))...)
	}
	return list
}

// optimum returns the best objective, or none if the stock is too small.
func optimum(p twod.Problem) (best int64) {
	list := copies(p)
	switch p.Objective {
	case twod.Strip:
		for len(list) > 0 && !holds(p, list, p.Width, best) {
			best++
		}
		return best
	case twod.MostValue:
		for set := 1; set < 1<<len(list); set++ {
			value := int64(0)
			for _, i := range pick(list, set) {
				value += p.Items[i].Value
			}
			if value > best && holds(p, pick(list, set), p.Width, p.Height) {
				best = value
			}
		}
		return best
	}
	cost := append([]int64{0}, slices.Repeat([]int64{none}, 1<<len(list)-1)...)
	for _, s := range p.Stocks() {
		fits := make([]bool, len(cost))
		for set := 1; set < len(cost); set++ {
			fits[set] = (set&(set-1) == 0 || fits[set&(set-1)]) && holds(p, pick(list, set), s.Width, s.Height)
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
	return cost[len(cost)-1]
}

// randomProblem returns a problem of so many copies, with each rule at the given chance.
func randomProblem(rng *rand.Rand, n int64, chance float64) twod.Problem {
	on := func() bool { return rng.Float64() < chance }
	p := twod.Problem{Width: 4 + rng.Int64N(4), Height: 4 + rng.Int64N(4)}
	for turning := on(); n > 0; {
		item := twod.Item{Width: 1 + rng.Int64N(4), Height: 1 + rng.Int64N(4), Count: min(n, rng.Int64N(3)), Rotate: turning && rng.IntN(3) > 0, Value: rng.Int64N(20)}
		p.Items, n = append(p.Items, item), n-item.Count
	}
	if on() {
		p.Kerf = 1
	}
	if on() {
		p.Guillotine, p.Stages = true, rng.IntN(5)
	}
	switch stock, value, strip := on(), on(), on(); {
	case stock:
		p.Stock = []twod.Stock{{p.Width, p.Height, 2 * rng.Int64N(6), []int64{1, 2, twod.Unlimited}[rng.IntN(3)]}, {2 + rng.Int64N(5), 2 + rng.Int64N(5), 2 * rng.Int64N(4), rng.Int64N(3)}}
		p.Width, p.Height = 0, 0
	case value:
		p.Objective = twod.MostValue
	case strip:
		p.Objective, p.Height, p.Guillotine = twod.Strip, 0, true
		return p
	}
	for conflicts := on(); conflicts && rng.IntN(4) > 0; {
		p.Conflicts = append(p.Conflicts, [2]int{rng.IntN(len(p.Items)), rng.IntN(len(p.Items))})
	}
	return p
}
