package packtest

import (
	"fmt"
	"math/rand/v2"

	"github.com/packing/packing/binpack"
)

// Random returns a problem of at most so many copies, with each rule at the given chance.
func Random(rng *rand.Rand, most int64, chance float64) binpack.Problem {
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
		p.Items = append(p.Items, item)
		left -= item.Count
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
		p.Stock, p.Capacity = randomStock(rng, p.Capacity), 0
	}
	if len(p.Stock) < 2 && on() {
		p.Objective = binpack.MinSum
	}
	return p
}

// Any is [Random] that may also have materials, lists of stock, trims, further resources, and the
// objectives that leave items over.
func Any(rng *rand.Rand, most int64, chance float64) binpack.Problem {
	p := Random(rng, most, chance)
	on := func() bool { return rng.Float64() < chance }
	materials := []string{"oak", "ash", ""}
	if on() {
		for i := range p.Items {
			p.Items[i].Material = materials[rng.IntN(3)]
		}
		for k := 1; k < len(p.Stock); k++ {
			p.Stock[k].Material = materials[rng.IntN(3)]
		}
	}
	if len(p.Stock) > 1 && on() {
		p.OnlyIn = map[int][]int{rng.IntN(len(p.Items)): {0}, rng.IntN(len(p.Items)): {len(p.Stock) - 1, 0}}
	}
	if on() {
		p.Trim = binpack.Trim{Start: rng.Int64N(3), End: rng.Int64N(3)}
		if len(p.Stock) > 0 {
			p.Stock[0].Trim = &binpack.Trim{}
		} else {
			p.Capacity += p.Trim.Start + p.Trim.End
		}
	}
	switch value, fill := on(), on(); {
	case fill && len(p.Stock) > 0:
		p.Objective = binpack.Fill
		p.Stock[0].Count = 1 + rng.Int64N(2)
	case value && len(p.Stock) < 2:
		p.Objective = binpack.MostValue
	}
	for i := range p.Items {
		p.Items[i].Value = rng.Int64N(20)
	}
	if on() {
		return WithResources(rng, p)
	}
	return p
}

// WithResources gives a problem one or two further resources, of which every stock has enough for any one item.
func WithResources(rng *rand.Rand, p binpack.Problem) binpack.Problem {
	p.Resources = make([]binpack.Resource, 1+rng.IntN(2))
	for r := range p.Resources {
		for range p.Items {
			p.Resources[r].Sizes = append(p.Resources[r].Sizes, rng.Int64N(10))
		}
		for range p.Stocks() {
			p.Resources[r].Capacities = append(p.Resources[r].Capacities, 10+rng.Int64N(12))
		}
	}
	return p
}

// randomStock returns stock of a capacity, and perhaps a few bins of others.
func randomStock(rng *rand.Rand, capacity int64) []binpack.Stock {
	counts := []int64{1, 2, 3, binpack.Unlimited}
	stock := []binpack.Stock{{Capacity: capacity, Cost: 2 * rng.Int64N(9), Count: counts[rng.IntN(len(counts))]}}
	for range rng.IntN(3) {
		stock = append(stock, binpack.Stock{Capacity: 5 + rng.Int64N(40), Cost: 2 * rng.Int64N(6), Count: rng.Int64N(4)})
	}
	return stock
}

// Full returns a problem whose items fill so many bins exactly, three to a bin.
func Full(rng *rand.Rand, bins int, capacity int64) binpack.Problem {
	p := binpack.Problem{Capacity: capacity}
	for range bins {
		first, second := capacity/4+1+rng.Int64N(capacity/8), capacity/4+1+rng.Int64N(capacity/8)
		p.Items = append(p.Items, binpack.Sizes(first, second, capacity-first-second)...)
	}
	return p
}
