package bound

import (
	"context"

	"github.com/packing/packing/internal/conflict"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/model"
)

const (
	// cliqueUnits, about 3 ms, is the work of each of the two greedy passes.
	cliqueUnits = 60
	// degreePairs is about how many pairs of types are looked at to estimate their degrees.
	degreePairs = 1 << 16
)

// Cliques passes to visit sets of types in which every two are joined. It grows them greedily,
// by falling degree and then by falling area.
func Cliques(ctx context.Context, m *model.Model, joined func(a, b int32) bool, visit func([]int32)) {
	n := len(m.Types)
	degrees, stride := make([]int64, n), 1+n*n/degreePairs
	for a := range n {
		for b := 0; b < n; b += stride {
			if joined(int32(a), int32(b)) {
				degrees[a]++
			}
		}
	}
	grow := func(priority func(int32) int64) {
		ctx, cancel := work.WithLimit(ctx, cliqueUnits)
		defer cancel()
		meter := work.NewMeter(ctx)
		conflict.Cliques(&meter, n, joined, priority, visit)
	}
	grow(func(a int32) int64 { return degrees[a] })
	grow(func(a int32) int64 { return m.Types[a].Area() })
}

// CliqueBins bounds the number of bins by items no two of which can share one.
func CliqueBins(ctx context.Context, m *model.Model) (best int64) {
	m = m.WithFewStocks()
	Cliques(ctx, m, m.Apart, func(clique []int32) {
		bins := int64(0)
		for _, a := range clique {
			if m.Apart(a, a) {
				bins += m.Types[a].Count
			} else {
				bins++
			}
		}
		best = max(best, bins)
	})
	return best
}
