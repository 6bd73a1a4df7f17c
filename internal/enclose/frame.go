package enclose

import (
	"math"
	"math/bits"
	"sort"

	"github.com/packing/packing/internal/arith"
)

// Size is a length on each axis, in a model's unit. In two dimensions the third is 1.
type Size [3]int64

// Volume returns the product of the lengths.
func (s Size) Volume() int64 { return s[0] * s[1] * s[2] }

// Within reports whether no length exceeds the other's.
func (s Size) Within(other Size) bool {
	return s[0] <= other[0] && s[1] <= other[1] && s[2] <= other[2]
}

// Frame says what a bin costs whose items reach so far from its corner: the product of its sides, in the
// caller's unit. That never falls when a reach grows.
type Frame struct {
	// Most is the farthest that the items may reach.
	Most Size
	// Fixed marks the axes that do not count, such as the floor of a pallet.
	Fixed [3]bool
	// A side is its reach times Unit, plus its Offset: a trim, less a kerf.
	Unit   int64
	Offset Size

	// Square makes the first two sides equal. The others round each side up.
	Square, PowerOfTwo bool
	Multiple           int64
}

// side returns the length of the bin on an axis, before it is made square.
func (f *Frame) side(axis int, reach int64) int64 {
	if f.Fixed[axis] {
		return 1
	}
	side := max(1, reach*f.Unit+f.Offset[axis])
	if f.Multiple > 1 {
		side = arith.CeilDiv(side, f.Multiple) * f.Multiple
	}
	if f.PowerOfTwo {
		side = 1 << bits.Len64(uint64(side-1))
	}
	return side
}

// Cost returns the objective of a bin whose items reach so far.
func (f *Frame) Cost(reach Size) int64 {
	x, y := f.side(0, reach[0]), f.side(1, reach[1])
	if f.Square {
		x = max(x, y)
		y = x
	}
	return x * y * f.side(2, reach[2])
}

// longest returns how far a room may grow on one axis, up to a limit, at no more than some cost. The room
// itself must cost no more.
func (f *Frame) longest(room Size, axis int, limit, cost int64) int64 {
	from := room[axis]
	steps := sort.Search(int(limit-from), func(step int) bool {
		room[axis] = from + int64(step) + 1
		return f.Cost(room) > cost
	})
	return from + int64(steps)
}

// leastCostOf bounds the cost of the rooms between two sizes that have at least some volume. On each axis
// the ratio of side to reach is least at one end of the range.
func (f *Frame) leastCostOf(volume int64, low, high Size) int64 {
	const rounding = 1e-14 // covers that of a few operations
	cost := float64(volume)
	for axis := range low {
		ratio := func(reach int64) float64 { return float64(reach*f.Unit+f.Offset[axis]) / float64(reach) }
		if f.Fixed[axis] {
			cost /= float64(high[axis])
		} else {
			cost *= max(0, min(ratio(low[axis]), ratio(high[axis])))
		}
	}
	return max(f.Cost(low), int64(math.Ceil(cost*(1-rounding))))
}
