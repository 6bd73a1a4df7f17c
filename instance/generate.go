package instance

import (
	"fmt"
	"math/rand/v2"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod"
)

// between draws from low to high, both included.
func between(rng *rand.Rand, low, high int64) int64 { return low + rng.Int64N(high-low+1) }

func badRecipe(format string, args ...any) error {
	return fmt.Errorf("instance: %w: %s", binpack.ErrInvalid, fmt.Sprintf(format, args...))
}

// Random returns n items whose sizes are drawn evenly from low to high. It is the
// recipe of Delorme, Iori and Martello's random class, in which low is 0.1 or 0.2
// of the capacity and high is 0.7 or 0.8 of it.
//
// Each generator returns the same problem for the same arguments, and an error
// that matches binpack.ErrInvalid if they make no sense or n is above [MaxItems].
func Random(n int, capacity, low, high int64, seed uint64) (binpack.Problem, error) {
	if n < 0 || n > MaxItems || low < 1 || low > high || high > capacity || capacity > binpack.MaxValue {
		return binpack.Problem{}, badRecipe("%d items from %d to %d, with capacity %d", n, low, high, capacity)
	}
	rng, p := work.Rand(seed, 0), binpack.Problem{Capacity: capacity, Items: make([]binpack.Item, n)}
	for i := range p.Items {
		p.Items[i] = binpack.Item{Size: between(rng, low, high), Count: 1}
	}
	return p, nil
}

// Uniform returns Falkenauer's uniform class: n sizes from 20 to 100, and a
// capacity of 150.
func Uniform(n int, seed uint64) (binpack.Problem, error) { return Random(n, 150, 20, 100, seed) }

// Triplets returns Falkenauer's triplet class: n/3 bins of 1,000, each cut into an
// item from 380 to 490 and two of at least 250. So the optimum is n/3, and n must
// be a multiple of 3.
func Triplets(n int, seed uint64) (binpack.Problem, error) {
	return triplets(n, 1000, seed, func(rng *rand.Rand) [3]binpack.Item {
		a := between(rng, 380, 490)
		b := between(rng, 250, (1000-a)/2)
		return [3]binpack.Item(binpack.Sizes(a, b, 1000-a-b))
	})
}

func triplets(n int, capacity int64, seed uint64, cut func(*rand.Rand) [3]binpack.Item) (binpack.Problem, error) {
	if n < 0 || n > MaxItems || n%3 != 0 || capacity < 12 || capacity > binpack.MaxValue {
		return binpack.Problem{}, badRecipe("%d items in triplets, with capacity %d", n, capacity)
	}
	rng, p := work.Rand(seed, 0), binpack.Problem{Capacity: capacity}
	for range n / 3 {
		items := cut(rng)
		p.Items = append(p.Items, items[:]...)
	}
	rng.Shuffle(n, func(i, j int) { p.Items[i], p.Items[j] = p.Items[j], p.Items[i] })
	return p, nil
}

// ColorfulUniform returns the first set of da Silva, Borges and Schouery: n sizes
// from 0.1 to 0.8 of the capacity, each with one of so many colors.
func ColorfulUniform(n int, capacity int64, colors int, seed uint64) (binpack.Problem, error) {
	return colorful(n, capacity, (capacity+9)/10, capacity-(capacity+4)/5, colors, seed)
}

// ColorfulSmall returns their second set, with sizes up to a quarter of the
// capacity.
func ColorfulSmall(n int, capacity int64, colors int, seed uint64) (binpack.Problem, error) {
	return colorful(n, capacity, 1, capacity/4, colors, seed)
}

func colorful(n int, capacity, low, high int64, colors int, seed uint64) (binpack.Problem, error) {
	if colors < 1 {
		return binpack.Problem{}, badRecipe("%d colors", colors)
	}
	p, err := Random(n, capacity, low, high, seed)
	rng := work.Rand(seed, 1)
	for i := range p.Items {
		p.Items[i].Color = itoa(rng.IntN(colors))
	}
	return p, err
}

// ColorfulTriplets returns their third set: n/3 bins, each cut into three items of
// a quarter to a half of the capacity. The two larger have one color and the
// smallest another. So the optimum is n/3, and n must be a multiple of 3.
func ColorfulTriplets(n int, capacity int64, seed uint64) (binpack.Problem, error) {
	return triplets(n, capacity, seed, func(rng *rand.Rand) [3]binpack.Item {
		for low, high := (capacity+3)/4, capacity/2; ; {
			a, b := between(rng, low, high), between(rng, low, high)
			if c := capacity - a - b; c >= low && c <= high {
				least, most := min(a, b, c), max(a, b, c)
				return [3]binpack.Item{{Size: most, Count: 1, Color: "0"}, {Size: capacity - most - least, Count: 1, Color: "0"}, {Size: least, Count: 1, Color: "1"}}
			}
		}
	})
}

// Rectangles returns n rectangles of one of the ten classes of Berkey and Wang
// (1 to 6) and of Martello and Vigo (7 to 10). Each pair conflicts with the
// probability density; unless that is 0, n is at most 5,000.
//
// Classes 1 to 6 draw sides up to 10, 10, 35, 35, 100 and 100, for square bins of
// 10, 30, 40, 100, 100 and 300. Classes 7 to 10 have bins of 100, and 70% of their
// items are wide, tall, large or small, in that order; 10% are of each other kind.
func Rectangles(class, n int, density float64, seed uint64) (twod.Problem, error) {
	if class < 1 || class > 10 || n < 0 || n > MaxItems || !(density >= 0 && density <= 1) || (density > 0 && n > 5000) {
		return twod.Problem{}, badRecipe("class %d with %d items and density %v", class, n, density)
	}
	side := [...]int64{10, 30, 40, 100, 100, 300, 100, 100, 100, 100}[class-1]
	kinds := [...][4]int64{{67, 100, 1, 50}, {1, 50, 67, 100}, {50, 100, 50, 100}, {1, 50, 1, 50}}
	rng, p := work.Rand(seed, 0), twod.Problem{Width: side, Height: side}
	for range n {
		var r [4]int64
		if class <= 6 {
			most := [...]int64{10, 35, 100}[(class-1)/2]
			r = [4]int64{1, most, 1, most}
		} else {
			r = kinds[(class-7+max(0, rng.IntN(10)-6))%4]
		}
		p.Items = append(p.Items, twod.Item{Width: between(rng, r[0], r[1]), Height: between(rng, r[2], r[3]), Count: 1})
	}
	for i := 0; i < n && density > 0; i++ {
		for j := range i {
			if rng.Float64() < density {
				p.Conflicts = append(p.Conflicts, [2]int{j, i})
			}
		}
	}
	return p, nil
}
