package valuecorrection_test

import (
	"cmp"
	"context"
	"slices"
	"testing"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/valuecorrection"
	"github.com/packing/packing/internal/work"
)

// greedy fills a bin of one dimension by falling price per weight, whatever the effort.
type greedy struct {
	order *order.Order
	meter work.Meter
}

func (g *greedy) Fill(stock int, kinds []int32, left []int64, prices []float64, _ int) (runs []order.Run) {
	density := func(kind int32) float64 { return prices[kind] / float64(g.order.Types[kind].Weight) }
	room := g.order.Stocks[stock].Capacity
	for _, kind := range slices.SortedFunc(slices.Values(kinds), func(a, b int32) int { return cmp.Compare(density(b), density(a)) }) {
		if copies := min(left[kind], room/g.order.Types[kind].Weight); copies > 0 {
			runs = append(runs, order.Run{Type: kind, Count: copies})
			room -= copies * g.order.Types[kind].Weight
		}
	}
	g.meter.Spend(1000)
	return runs
}

// TestPricesMendAGreedyFiller has an order on which First Fit Decreasing wastes a bin.
func TestPricesMendAGreedyFiller(t *testing.T) {
	type bin = order.Bin[order.Run]
	o := &order.Order{Types: []order.Type{{Weight: 5, Count: 1}, {Weight: 4, Count: 1}, {Weight: 3, Count: 3}, {Weight: 2, Count: 1}}, Stocks: []order.Stock{{Capacity: 10, Cost: 1, Count: 9}}}
	problem := portfolio.Problem[bin]{
		Cost: func(bins []bin) (cost int64) {
			left := o.Demands()
			for _, b := range bins {
				cost += b.Repeat
				for _, r := range b.Pieces {
					left[r.Type] -= b.Repeat * r.Count
				}
			}
			if slices.Max(left) != 0 || slices.Min(left) != 0 {
				t.Errorf("%v leaves %v", bins, left)
			}
			return cost
		},
		Bound: func(context.Context) int64 { return 2 },
		First: func(context.Context) ([]bin, bool) { return nil, false },
	}
	p := valuecorrection.Problem[order.Run]{Order: o, NewFiller: func(ctx context.Context) valuecorrection.Filler[order.Run] { return &greedy{o, work.NewMeter(ctx)} }}
	out, err := portfolio.Solve(t.Context(), portfolio.Settings[bin]{Budget: 1000}, problem, func(ctx context.Context, task *portfolio.Task[bin]) error {
		return valuecorrection.Search(ctx, p, task)
	})
	if err != nil || out.Cost != 2 {
		t.Errorf("got %+v, %v", out, err)
	}
}
