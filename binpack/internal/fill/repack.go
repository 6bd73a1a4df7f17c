package fill

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/binpack/internal/pattern"
	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/meta"
)

const (
	// mostEmptied is the most bins of one round.
	mostEmptied = 4
	// maxThawed is the most items in the bins that the search may change.
	maxThawed = 1 << 14
	// spareBins is how many unused bins of each stock it may fill.
	spareBins = 4
	// repackEffort, about 50 µs, is the most steps of one knapsack's search.
	repackEffort = 1 << 13
	// valueNoise is the most by which a round inflates the values for all its bins but the last.
	valueNoise = 0.3
	// temperature is the mean loss that a round may have, as a share of an item's mean value.
	temperature = 0.01
)

// repacker is a solution whose bins are written out one by one, some of them empty.
type repacker struct {
	model    *model.Model
	knapsack *cover.Knapsack
	rng      *rand.Rand
	bins     model.Solution
	frozen   model.Solution
	left     []int64
	cost     int64
	values   []float64
}

// Repack empties a few random bins and fills each again with the best of their items and those
// left over, until ctx ends. It keeps a round that loses little or nothing.
func Repack(ctx context.Context, m *model.Model, task *task) error {
	r := &repacker{model: m, knapsack: pattern.NewKnapsack(m), rng: task.Rand, values: floats(m.Values)}
	followed := int64(1) // the cost of the best solution that it has started from
	for meter := work.NewMeter(ctx); !meter.Stopped(); meter.Spend(20 * len(m.Types)) {
		if sol, cost := task.Best(); cost < followed {
			r.start(sol)
			followed = cost
		}
		if len(r.bins) == 0 {
			return nil
		}
		if err := r.round(ctx); err != nil {
			return err
		}
		if r.cost < task.Cost() {
			followed = r.cost
			task.Offer(r.solution())
		}
	}
	return nil
}

func (r *repacker) start(sol model.Solution) {
	m := r.model
	r.bins, r.left, r.cost = r.bins[:0], m.Demands(), m.Cost(sol)
	for _, b := range sol {
		r.take(b.Pieces, b.Repeat)
	}
	open := func(b model.Bin, copies int64) bool {
		b.Repeat = 1
		r.bins = append(r.bins, slices.Repeat(model.Solution{b}, int(copies))...)
		return true
	}
	r.frozen = order.Thaw(sol, maxThawed, open)
	for k, unused := range order.Unused(&m.Order, sol) {
		open(model.Bin{Stock: k}, min(unused, spareBins))
	}
}

func (r *repacker) take(runs []model.Run, times int64) {
	for _, run := range runs {
		r.left[run.Type] -= times * run.Count
	}
}

func (r *repacker) solution() model.Solution {
	return slices.DeleteFunc(slices.Concat(r.frozen, r.bins), func(b model.Bin) bool { return len(b.Pieces) == 0 })
}

func (r *repacker) round(ctx context.Context) error {
	m := r.model
	emptied := r.bins[:1+r.rng.IntN(min(mostEmptied, len(r.bins)))]
	var gain, items int64
	for i := range emptied {
		j := i + r.rng.IntN(len(r.bins)-i)
		r.bins[i], r.bins[j] = r.bins[j], r.bins[i]
		r.take(emptied[i].Pieces, -1)
		gain -= m.Value(emptied[i].Pieces)
		items += emptied[i].Items()
	}
	allowance := meta.Threshold(r.rng, temperature*float64(-gain)/float64(max(1, items)))
	before, noise := slices.Clone(emptied), valueNoise*r.rng.Float64()
	for i := range emptied {
		if i == len(emptied)-1 {
			noise = 0
		}
		for kind, value := range m.Values {
			r.values[kind] = float64(value) * (1 + noise*r.rng.Float64())
		}
		runs, _, err := r.knapsack.Solve(ctx, cover.Request{Values: r.values, Left: r.left, Stock: emptied[i].Stock, Effort: repackEffort})
		if err != nil {
			return err
		}
		emptied[i].Pieces = runs
		r.take(runs, 1)
		gain += m.Value(runs)
	}
	if float64(gain) >= -allowance {
		r.cost -= gain
		return nil
	}
	for i := range emptied {
		r.take(emptied[i].Pieces, -1)
		r.take(before[i].Pieces, 1)
		emptied[i] = before[i]
	}
	return nil
}
