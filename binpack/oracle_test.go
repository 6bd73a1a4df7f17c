package binpack_test

import (
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/packing/packing/binpack"
)

// This file is the brute force that the tests compare with. It shares nothing with the solvers.

const none = math.MaxInt64 / 2

// copies lists the item index of each copy.
func copies(p binpack.Problem) (list []int) {
	for i, item := range p.Items {
		for range item.Count {
			list = append(list, i)
		}
	}
	return list
}

// lengths returns, for each set of copies, the length that it needs in a bin, or none.
func lengths(p binpack.Problem, list []int) []int64 {
	length, shelves := make([]int64, 1<<len(list)), make([]int64, 1<<len(list))
	oneShelf := make([]bool, len(length))
	for set := 1; set < len(length); set++ {
		var size, count int64
		held, colors, classes := map[int]int64{}, map[string]int64{}, map[string]bool{}
		for k, i := range list {
			if item := p.Items[i]; set>>k&1 == 1 {
				size, count, classes[item.Class] = size+item.Size, count+1, true
				held[i]++
				colors[item.Color]++
			}
		}
		oneShelf[set], shelves[set] = len(classes) == 1 && size <= p.Shelf.Capacity, none
		for part := set; part > 0 && p.Shelf.Capacity > 0; part = (part - 1) & set {
			if oneShelf[part] {
				shelves[set] = min(shelves[set], 1+shelves[set^part])
			}
		}
		valid := (p.MaxItems == 0 || count <= p.MaxItems) && (p.MaxClasses == 0 || len(classes) <= p.MaxClasses)
		for color, n := range colors {
			valid = valid && (color == "" || n <= (count+1)/2)
		}
		for _, c := range p.Conflicts {
			valid = valid && (held[c[0]] == 0 || held[c[1]] == 0 || (c[0] == c[1] && held[c[0]] == 1))
		}
		if length[set] = size + (count-1)*p.Kerf + shelves[set]*p.Shelf.Divider; !valid {
			length[set] = none
		}
	}
	return length
}

// optimum returns the least objective, or none if the stock is too small.
func optimum(p binpack.Problem) int64 {
	list := copies(p)
	length := lengths(p, list)
	best := make([]int64, len(length))
	for set := 1; set < len(best); set++ {
		best[set] = none
	}
	for _, s := range p.Stocks() {
		for range min(s.Count, int64(len(list))) { // one more bin, put first
			for set := len(best) - 1; set > 0; set-- {
				cost := s.Cost
				if p.Objective == binpack.MinSum {
					cost = int64(bits.OnesCount(uint(set)))
				}
				for part := set; part > 0; part = (part - 1) & set {
					if length[part] <= s.Capacity {
						best[set] = min(best[set], cost+best[set^part])
					}
				}
			}
		}
	}
	return best[len(best)-1]
}

// randomProblem returns a problem of at most so many copies, with each rule at the given chance.
func randomProblem(rng *rand.Rand, most int64, chance float64) binpack.Problem {
	on := func() bool { return rng.Float64() < chance }
	p := binpack.Problem{Capacity: 20 + rng.Int64N(30)}
	largest := p.Capacity * (1 + rng.Int64N(3)) / 3
	if on() {
		p.Shelf = binpack.Shelf{Capacity: p.Capacity/3 + rng.Int64N(p.Capacity/3), Divider: rng.Int64N(4)}
		largest = min(largest, p.Shelf.Capacity)
	}
	colors := []string{""}
	if on() {
		colors = []string{"a", "b", "a", "c", ""}[:2+rng.IntN(4)]
	}
	for left := most - rng.Int64N(3); left > 0; {
		item := binpack.Item{Size: 1 + rng.Int64N(largest), Count: min(left, rng.Int64N(4)), Color: colors[rng.IntN(len(colors))], Class: fmt.Sprint(rng.IntN(4))}
		p.Items, left = append(p.Items, item), left-item.Count
	}
	if on() {
		p.Kerf = 1 + rng.Int64N(2)
	}
	if on() {
		p.MaxItems = 1 + rng.Int64N(4)
	}
	if on() {
		p.MaxClasses = 1 + rng.IntN(2)
	}
	for conflicts := on(); conflicts && rng.IntN(6) > 0; {
		p.Conflicts = append(p.Conflicts, [2]int{rng.IntN(len(p.Items)), rng.IntN(len(p.Items))})
	}
	if on() {
		p.Stock, p.Capacity = []binpack.Stock{{Capacity: p.Capacity, Cost: 2 * rng.Int64N(9), Count: []int64{1, 2, 3, binpack.Unlimited}[rng.IntN(4)]}}, 0
		for range rng.IntN(3) {
			p.Stock = append(p.Stock, binpack.Stock{Capacity: 5 + rng.Int64N(40), Cost: 2 * rng.Int64N(6), Count: rng.Int64N(4)})
		}
	}
	if len(p.Stock) < 2 && on() {
		p.Objective = binpack.MinSum
	}
	return p
}
