package bound

import (
	"context"

	"github.com/packing/packing/internal/conflict"
	"github.com/packing/packing/twod/internal/model"
)

// cliqueUnits, about 3 ms, is the work of each of the two greedy passes.
const cliqueUnits = 60

// Cliques passes to visit sets of types in which every two are joined. It grows them greedily,
// by falling degree and then by falling area.
func Cliques(ctx context.Context, m *model.Model, joined func(a, b int32) bool, visit func([]int32)) {
	conflict.LargeCliques(ctx, len(m.Types), joined, cliqueUnits, visit)
}

// CliqueBins bounds the number of bins by items no two of which can share one.
func CliqueBins(ctx context.Context, m *model.Model) int64 {
	return conflict.Separate(ctx, m.ByArea().Demands(), m.WithFewStocks().Apart, cliqueUnits)
}
