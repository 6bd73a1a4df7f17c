package searchtest

import (
	"math/bits"
	"math/rand/v2"
)

// Sides are the demands on the sides of an enclosure.
type Sides struct {
	Square, PowerOfTwo bool
	Multiple           int64
}

// RandomSides returns demands that are often none.
func RandomSides(rng *rand.Rand) Sides {
	s := Sides{Square: rng.IntN(4) == 0, PowerOfTwo: rng.IntN(5) == 0}
	if rng.IntN(4) == 0 {
		s.Multiple = 2
	}
	if s.Multiple > 0 && !s.PowerOfTwo {
		s.Multiple += rng.Int64N(2)
	}
	return s
}

// Allow reports whether some lengths, of which the first two are the base, meet the demands.
func (s Sides) Allow(lengths ...int64) bool {
	for _, length := range lengths {
		if (s.PowerOfTwo && bits.OnesCount64(uint64(length)) != 1) || length%max(1, s.Multiple) != 0 {
			return false
		}
	}
	return !s.Square || lengths[0] == lengths[1]
}
