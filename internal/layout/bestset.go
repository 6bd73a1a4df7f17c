package layout

import (
	"context"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/knapsack"
)

// BestSet looks for the most valuable set of items that fits one bin.
func BestSet[P order.Piece[P]](ctx context.Context, p Problem[P], task *portfolio.Task[order.Bin[P]]) error {
	g := newGeometry(ctx, p)
	q := knapsack.Query{Capacity: p.Order.Stocks[0].Capacity, Rules: knapsackRules[P]{g}}
	for kind, t := range p.Order.Types {
		q.Items = append(q.Items, knapsack.Item{Weight: t.Weight, Value: float64(p.Values[kind]), Count: t.Count})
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
			task.OfferIf([]order.Bin[P]{bin}, len(bin.Pieces) > 0 && !p.BoundsOnly)
		}
		return nil
	})
}

// knapsackRules is a geometry as the knapsack.Rules of a query whose items are the types.
type knapsackRules[P order.Piece[P]] struct{ geometry *geometry[P] }

func (r knapsackRules[P]) Push(item int, copies int64) (penalty float64, ok bool) {
	return 0, r.geometry.Push(int32(item), copies)
}

func (r knapsackRules[P]) Pop(int, int64) { r.geometry.Pop() }

func (r knapsackRules[P]) Accept() bool { return r.geometry.Valid() == rule.Yes }
