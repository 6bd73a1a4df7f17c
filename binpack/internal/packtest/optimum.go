// Package packtest is what the tests of one dimension share: random problems, a brute force that
// has nothing in common with the solvers, and a way to run one algorithm against both.
package packtest

import (
	"math"
	"math/bits"
	"slices"

	"github.com/packing/packing/binpack"
)

// None is the optimum of a problem whose stock is too small.
const None = math.MaxInt64 / 2

// Optimum returns the best objective of a problem with a dozen items or so, or [None].
func Optimum(p binpack.Problem) int64 {
	list := Copies(p)
	length := Lengths(p, list)
	best := slices.Repeat([]int64{None}, len(length)) // by set of copies, with the bins so far
	best[0] = 0
	for k, s := range p.Stocks() {
		if p.Objective == binpack.MostValue {
			s.Count = min(s.Count, 1)
		}
		room, barred := s.Capacity-p.TrimOf(k).Start-p.TrimOf(k).End, barredFrom(p, list, k)
		fits := withinResources(p, list, k)
		for range min(s.Count, int64(len(list))) { // one more bin, put first
			for set := len(best) - 1; set > 0; set-- {
				cost := s.Cost
				if p.Objective == binpack.MinSum {
					cost = int64(bits.OnesCount(uint(set)))
				}
				for part := set; part > 0; part = (part - 1) & set {
					if length[part] <= room && part&barred == 0 && fits[part] {
						best[set] = min(best[set], cost+best[set^part])
					}
				}
			}
		}
	}
	if p.Objective == binpack.MostValue || p.Objective == binpack.Fill {
		return mostValue(p, list, best)
	}
	return best[len(best)-1]
}

// withinResources returns, for each set of copies, whether a stock has enough of the further resources.
func withinResources(p binpack.Problem, list []int, stock int) []bool {
	fits := slices.Repeat([]bool{true}, 1<<len(list))
	for _, resource := range p.Resources {
		load := make([]int64, len(fits))
		for set := 1; set < len(fits); set++ {
			load[set] = load[set&(set-1)] + resource.Sizes[list[bits.TrailingZeros(uint(set))]]
			fits[set] = fits[set] && load[set] <= resource.Capacities[stock]
		}
	}
	return fits
}

// barredFrom returns the set of the copies that may not use a stock.
func barredFrom(p binpack.Problem, list []int, stock int) (set int) {
	material := p.Stocks()[stock].Material
	for k, i := range list {
		only, listed := p.OnlyIn[i]
		if own := p.Items[i].Material; (listed && !slices.Contains(only, stock)) || (own != "" && material != "" && own != material) {
			set |= 1 << k
		}
	}
	return set
}

// mostValue returns the most value of any set that has a cost.
func mostValue(p binpack.Problem, list []int, costs []int64) (most int64) {
	for set, cost := range costs {
		value := int64(0)
		for k, i := range list {
			value += int64(set>>k&1) * p.Items[i].Value
		}
		if cost < None {
			most = max(most, value)
		}
	}
	return most
}

// Copies lists the item index of each copy.
func Copies(p binpack.Problem) (list []int) {
	for i, item := range p.Items {
		list = append(list, slices.Repeat([]int{i}, int(item.Count))...)
	}
	return list
}

// Lengths returns, for each set of copies, the length that it needs in a bin, or [None].
func Lengths(p binpack.Problem, list []int) []int64 {
	length, shelves := make([]int64, 1<<len(list)), make([]int64, 1<<len(list))
	oneShelf := make([]bool, len(length))
	for set := 1; set < len(length); set++ {
		c := count(p, list, set)
		oneShelf[set] = len(c.classes) == 1 && c.size <= p.Shelf.Capacity
		shelves[set] = None
		for part := set; part > 0 && p.Shelf.Capacity > 0; part = (part - 1) & set {
			if oneShelf[part] {
				shelves[set] = min(shelves[set], 1+shelves[set^part])
			}
		}
		length[set] = None
		if c.obeys(p) {
			length[set] = c.size + (c.items-1)*p.Kerf + shelves[set]*p.Shelf.Divider
		}
	}
	return length
}

// contents is what a set of copies adds up to.
type contents struct {
	size, items        int64
	held               map[int]int64
	colors             map[string]int64
	classes, materials map[string]bool
}

func count(p binpack.Problem, list []int, set int) contents {
	c := contents{held: map[int]int64{}, colors: map[string]int64{}, classes: map[string]bool{}, materials: map[string]bool{}}
	for k, i := range list {
		if item := p.Items[i]; set>>k&1 == 1 {
			c.size += item.Size
			c.items++
			c.held[i]++
			c.colors[item.Color]++
			c.classes[item.Class] = true
			c.materials[item.Material] = true
		}
	}
	return c
}

func (c contents) obeys(p binpack.Problem) bool {
	valid := len(c.materials) <= 1 && (p.MaxItems == 0 || c.items <= p.MaxItems) && (p.MaxClasses == 0 || len(c.classes) <= p.MaxClasses)
	for color, n := range c.colors {
		valid = valid && (color == "" || n <= (c.items+1)/2)
	}
	for _, pair := range p.Conflicts {
		first, second := c.held[pair[0]], c.held[pair[1]]
		valid = valid && (first == 0 || second == 0 || (pair[0] == pair[1] && first == 1))
	}
	return valid
}
