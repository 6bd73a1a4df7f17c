package fill

import (
	"cmp"
	"context"
	"slices"

	"github.com/packing/packing/binpack/internal/construct"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/knapsack"
)

const (
	// A stock's capacity is lowered to the largest sum of weights in it, for at most tightenedStocks
	// stocks and tighteningUnits of work each.
	tightenedStocks, tighteningUnits = 256, 20
	// shareTries is how often the pooled items are shared out, each time with other ties broken.
	shareTries = 20
	// maxSharedBins is the most distinct bins that one try fills.
	maxSharedBins = 2000
)

// Pooled solves the knapsack of all the stock's capacity, and tries to share its items out. It
// ignores the rules, so under any it only gives a bound. For one plain bin it is exact.
func Pooled(ctx context.Context, m *model.Model, task *task) error {
	weights := make([]int64, len(m.Types))
	for kind, t := range m.Types {
		weights[kind] = t.Weight
	}
	capacity := m.Pooled()
	if !m.OneBin() && len(m.Stocks) <= tightenedStocks {
		capacity = min(capacity, tightened(ctx, m, weights))
	}
	chosen, err := knapsack.Bounded(ctx, weights, m.Values, m.Demands(), capacity)
	if err != nil {
		return err
	}
	if m.Plain() && m.OneBin() {
		bin := model.Bin{Pieces: runsOf(chosen.Counts), Repeat: 1}
		task.OfferIf(model.Solution{bin}, len(bin.Pieces) > 0)
	}
	task.Raise(-chosen.Bound)
	for try := 0; try < shareTries && m.Plain() && !m.OneBin() && ctx.Err() == nil; try++ {
		task.OfferIf(construct.Complete(ctx, m, shareOut(ctx, m, slices.Clone(chosen.Counts), task)))
	}
	return nil
}

// tightened returns the stock's total capacity, with each bin's lowered to what some items fill.
func tightened(ctx context.Context, m *model.Model, weights []int64) (total int64) {
	for _, s := range m.Stocks {
		limited, cancel := work.WithLimit(ctx, tighteningUnits)
		fullest, err := knapsack.Bounded(limited, weights, weights, m.Demands(), s.Capacity)
		cancel()
		if err == nil {
			s.Capacity = min(s.Capacity, fullest.Bound)
		}
		total = arith.Add(total, arith.Mul(s.Count, s.Capacity))
	}
	return total
}

func runsOf(counts []int64) (runs []model.Run) {
	for kind, n := range counts {
		if n > 0 {
			runs = append(runs, model.Run{Type: int32(kind), Count: n})
		}
	}
	return runs
}

// heavyPremium is the most by which a heavy item is worth more than its weight while a bin is being
// filled, in units of weight. It only breaks ties, and keeps the light items for the last bins.
const heavyPremium = 0.9

// shareOut fills the bins, the smallest first, each as full as it can be with the items left.
func shareOut(ctx context.Context, m *model.Model, left []int64, task *task) model.Solution {
	ledger := order.NewLedger[model.Run](&m.Order)
	ledger.Left = left
	stocks := m.StocksByPrice()
	slices.SortStableFunc(stocks, func(a, b int) int { return cmp.Compare(m.Stocks[a].Capacity, m.Stocks[b].Capacity) })
	var oracle knapsack.Oracle
	items := make([]knapsack.Item, len(m.Types))
	for _, k := range stocks {
		capacity := m.Stocks[k].Capacity
		for ledger.Supply[k] > 0 && len(ledger.Bins) < maxSharedBins && ctx.Err() == nil {
			for kind, t := range m.Types {
				share := float64(t.Weight) / float64(capacity)
				value := float64(t.Weight) + heavyPremium*share*share*task.Rand.Float64()
				items[kind] = knapsack.Item{Weight: t.Weight, Value: value, Count: left[kind]}
			}
			found, _ := oracle.Solve(ctx, knapsack.Query{Items: items, Capacity: capacity, Effort: firstEffort}) // the query is valid
			if len(found.Choices) == 0 {
				break
			}
			var runs []model.Run
			for _, pick := range found.Choices[0].Picks {
				runs = append(runs, model.Run{Type: int32(pick.Item), Count: pick.Copies})
			}
			ledger.Add(runs, k, arith.Huge)
		}
	}
	return ledger.Bins
}
