package conflict

import (
	"context"

	"github.com/packing/packing/internal/work"
)

// degreePairs is about how many pairs of vertices are looked at to estimate their degrees.
const degreePairs = 1 << 16

// fewestSampled is the fewest neighbors of a vertex from which its degree is estimated.
const fewestSampled = 4

// LargeCliques passes to visit sets of n vertices in which every two are joined. It grows them greedily in
// two passes of so many units of work: by falling degree, and then in the order of the vertices.
func LargeCliques(ctx context.Context, n int, joined func(a, b int32) bool, units int64, visit func([]int32)) {
	degrees, stride := make([]int64, n), 1+n*n/degreePairs
	for a := 0; a < n && n <= degreePairs/fewestSampled; a++ {
		for b := 0; b < n; b += stride {
			if joined(int32(a), int32(b)) {
				degrees[a]++
			}
		}
	}
	grow := func(priority func(int32) int64) {
		ctx, cancel := work.WithLimit(ctx, units)
		defer cancel()
		meter := work.NewMeter(ctx)
		Cliques(&meter, n, joined, priority, visit)
	}
	grow(func(a int32) int64 { return degrees[a] })
	grow(func(a int32) int64 { return -int64(a) })
}

// Separate returns a number of items of which every two must stay apart, given the copies of each type.
func Separate(ctx context.Context, counts []int64, apart func(a, b int32) bool, units int64) (most int64) {
	if ctx.Err() != nil {
		return 0
	}
	LargeCliques(ctx, len(counts), apart, units, func(clique []int32) {
		items := int64(0)
		for _, a := range clique {
			if apart(a, a) {
				items += counts[a]
			} else {
				items++
			}
		}
		most = max(most, items)
	})
	return most
}
