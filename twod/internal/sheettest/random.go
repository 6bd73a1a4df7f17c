package sheettest

import (
	"math/rand/v2"

	"github.com/packing/packing/twod"
)

// Random returns a problem of so many copies, with each rule at the given chance.
func Random(rng *rand.Rand, n int64, chance float64) twod.Problem {
	on := func() bool { return rng.Float64() < chance }
	p := twod.Problem{Width: 4 + rng.Int64N(4), Height: 4 + rng.Int64N(4)}
	for turning := on(); n > 0; {
		item := twod.Item{Width: 1 + rng.Int64N(4), Height: 1 + rng.Int64N(4), Count: min(n, rng.Int64N(3))}
		item.Rotate = turning && rng.IntN(3) > 0
		item.Value = rng.Int64N(20)
		p.Items = append(p.Items, item)
		n -= item.Count
	}
	if on() {
		p.Kerf = 1
	}
	if on() {
		p.Guillotine, p.Stages = true, rng.IntN(5)
	}
	switch stock, value, strip := on(), on(), on(); {
	case stock:
		p.Stock = []twod.Stock{
			{Width: p.Width, Height: p.Height, Cost: 2 * rng.Int64N(6), Count: []int64{1, 2, twod.Unlimited}[rng.IntN(3)]},
			{Width: 2 + rng.Int64N(5), Height: 2 + rng.Int64N(5), Cost: 2 * rng.Int64N(4), Count: rng.Int64N(3)},
		}
		p.Width, p.Height = 0, 0
	case value:
		p.Objective = twod.MostValue
	case strip:
		p.Objective, p.Height = twod.Strip, 0
		return p
	}
	for conflicts := on(); conflicts && rng.IntN(4) > 0; {
		p.Conflicts = append(p.Conflicts, [2]int{rng.IntN(len(p.Items)), rng.IntN(len(p.Items))})
	}
	return p
}

// Any is [Random] that may also have materials, lists of stock, trims, defects, any first cut and
// the objective fill.
func Any(rng *rand.Rand, n int64, chance float64) twod.Problem {
	p := Random(rng, n, chance)
	on := func() bool { return rng.Float64() < chance }
	materials := []string{"oak", "ash", ""}
	if p.Objective != twod.Strip && on() {
		for i := range p.Items {
			p.Items[i].Material = materials[rng.IntN(3)]
		}
		for k := 1; k < len(p.Stock); k++ {
			p.Stock[k].Material = materials[rng.IntN(3)]
		}
	}
	if len(p.Stock) > 0 && on() {
		p.OnlyIn = map[int][]int{rng.IntN(len(p.Items)): {0}}
	}
	if on() {
		p.Trim = twod.Trim{Left: rng.Int64N(2), Right: rng.Int64N(2), Bottom: rng.Int64N(2), Top: rng.Int64N(2)}
		switch {
		case len(p.Stock) > 0:
			p.Stock[0].Trim = &twod.Trim{}
		case p.Objective != twod.Strip:
			p.Height += p.Trim.Bottom + p.Trim.Top
			fallthrough
		default:
			p.Width += p.Trim.Left + p.Trim.Right
		}
	}
	if len(p.Stock) > 0 && on() {
		p.Objective, p.Stock[0].Count = twod.Fill, 1
	}
	if p.Objective == twod.Strip {
		return p
	}
	if on() {
		p.FirstCut = twod.FirstCut(1 + rng.IntN(2))
	}
	for flawed := on(); flawed && rng.IntN(3) > 0; {
		stock := rng.IntN(len(p.Stocks()))
		p.Defects = append(p.Defects, twod.Defect{Stock: stock, X: rng.Int64N(7), Y: rng.Int64N(7), Width: 1 + rng.Int64N(2), Height: 1 + rng.Int64N(2)})
	}
	return p
}
