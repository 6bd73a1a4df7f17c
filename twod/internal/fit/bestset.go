package fit

import (
	"context"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/knapsack"
	"github.com/packing/packing/twod/internal/model"
)

// BestSet looks for the most valuable set of items that fits one bin.
func BestSet(ctx context.Context, m *model.Model, task *portfolio.Task[model.Bin]) error {
	g := newGeometry(ctx, m)
	q := knapsack.Query{Capacity: m.Stocks[0].Area(), Rules: knapsackRules{g}}
	for _, t := range m.Types {
		q.Items = append(q.Items, knapsack.Item{Weight: t.Area(), Value: float64(t.Value), Count: t.Count})
	}
	var oracle knapsack.Oracle
	return g.inRounds(ctx, func() error {
		q.Threshold = -float64(task.Cost())
		found, err := oracle.Solve(ctx, q)
		if err != nil {
			return err
		}
		task.RaiseFloat(-found.Bound)
		for _, choice := range found.Choices {
			set := order.Bin[order.Run]{Repeat: 1}
			for _, pick := range choice.Picks {
				set.Pieces = append(set.Pieces, order.Run{Type: int32(pick.Item), Count: pick.Copies})
			}
			bin := g.layout(set)
			task.OfferIf(model.Solution{bin}, len(bin.Pieces) > 0 && !m.Guillotine)
		}
		return nil
	})
}

// knapsackRules is a geometry as the knapsack.Rules of a query whose items are the types.
type knapsackRules struct{ geometry *geometry }

func (r knapsackRules) Push(item int, copies int64) (penalty float64, ok bool) {
	return 0, r.geometry.Push(int32(item), copies)
}

func (r knapsackRules) Pop(int, int64) { r.geometry.Pop() }

func (r knapsackRules) Accept() bool { return r.geometry.Valid() == rule.Yes }
