// Package fill has the searches for the most value within the stock: the knapsack problem for one
// bin, and the multiple knapsack problem for more.
//
// [Pooled] pools all the stock into one knapsack, which gives a bound, and then tries to share that
// knapsack's items out among the real bins. Where a bin holds many items that nearly always
// succeeds, and is a proof. [OneBin] is exact for a single bin under any rules. [Repack] empties a
// few bins at a time and fills each again by a knapsack.
package fill

import (
	"context"
	"math"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/binpack/internal/pattern"
	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
)

// Honors is what the searches honor.
var Honors = rule.Set{
	rule.AnyHereditary, rule.AnyFinishing, rule.SeveralStocks, model.ColorsName, model.ShelvesName,
	model.MostValue.Name, model.Fill.Name,
}

type task = portfolio.Task[model.Bin]

func floats(values []int64) []float64 {
	converted := make([]float64, len(values))
	for i, v := range values {
		converted[i] = float64(v)
	}
	return converted
}

// The search of one bin gets firstEffort steps, and effortGrowth times more in each further round, so
// that its solutions come out as it goes.
const firstEffort, effortGrowth, maxEffort = 1 << 16, 8, 1 << 56

// OneBin searches for the best contents of a model's only bin.
func OneBin(ctx context.Context, m *model.Model, task *task) error {
	k := pattern.NewKnapsack(m)
	request := cover.Request{Values: floats(m.Values), Left: m.Demands()}
	for effort := int64(firstEffort); effort < maxEffort && ctx.Err() == nil && task.Bound() < task.Cost(); effort *= effortGrowth {
		request.Threshold, request.Effort = -float64(task.Cost()), int(min(effort, math.MaxInt))
		runs, bound, err := k.Solve(ctx, request)
		if err != nil {
			return err
		}
		task.OfferIf(model.Solution{{Pieces: runs, Repeat: 1}}, runs != nil)
		task.RaiseFloat(-bound)
	}
	return nil
}
