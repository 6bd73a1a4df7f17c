package instance

import (
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed"
)

// Boxes returns n boxes of one of the first eight classes of Martello, Pisinger and Vigo. They may not turn.
//
// Classes 1 to 5 have cubic bins of 100, and 60% of their boxes are narrow, low, shallow, large or small,
// in that order; 10% are of each other kind. Classes 6 to 8 draw sides up to 10, 35 and 100, for bins of
// 10, 40 and 100.
func Boxes(class, n int, seed uint64) (threed.Problem, error) {
	const mixed = 5 // classes, and kinds of box in each
	if class < 1 || class > 8 || n < 0 || n > MaxItems {
		return threed.Problem{}, badRecipe("class %d with %d boxes", class, n)
	}
	side := [...]int64{100, 100, 100, 100, 100, 10, 40, 100}[class-1]
	short, long, large := [2]int64{1, 50}, [2]int64{67, 100}, [2]int64{50, 100}
	kinds := [mixed][3][2]int64{{short, long, long}, {long, long, short}, {long, short, long}, {large, large, large}, {short, short, short}}
	rng, p := work.Rand(seed, 0), threed.Problem{Width: side, Depth: side, Height: side}
	for range n {
		ranges := kinds[(class-1+max(0, rng.IntN(10)-5))%mixed]
		if class > mixed {
			even := [2]int64{1, [...]int64{10, 35, 100}[class-mixed-1]}
			ranges = [3][2]int64{even, even, even}
		}
		draw := func(axis int) int64 { return between(rng, ranges[axis][0], ranges[axis][1]) }
		p.Items = append(p.Items, threed.Item{Width: draw(0), Depth: draw(1), Height: draw(2), Count: 1})
	}
	return p, nil
}

// Container returns a load by the recipe of Bischoff and Ratcliff: a container of 587 × 233 × 220, and so
// many kinds of box, of 30 to 120 by 25 to 100 by 20 to 80, whose copies would nearly fill it. A side may
// point up if it is less than twice the shortest. The objective is the most volume.
func Container(kinds int, seed uint64) (threed.Problem, error) {
	if kinds < 1 || kinds > MaxItems {
		return threed.Problem{}, badRecipe("%d kinds of box", kinds)
	}
	rng, p := work.Rand(seed, 0), threed.Problem{Width: 587, Depth: 233, Height: 220, Objective: threed.MostValue}
	room := p.Width * p.Depth * p.Height
	for range kinds {
		item := threed.Item{Width: between(rng, 30, 120), Depth: between(rng, 25, 100), Height: between(rng, 20, 80), Count: 1}
		item.Value = item.Width * item.Depth * item.Height
		for axis, side := range [...]int64{item.Width, item.Depth, item.Height} {
			if side < 2*min(item.Width, item.Depth, item.Height) {
				item.Rotate |= 1 << axis
			}
		}
		room -= item.Value
		p.Items = append(p.Items, item)
	}
	for {
		item := &p.Items[rng.IntN(kinds)]
		if item.Value > room {
			return p, nil
		}
		item.Count++
		room -= item.Value
	}
}
