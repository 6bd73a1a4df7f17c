package layout

import (
	"context"

	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
)

// BestSet looks for the most valuable set of items that fits one bin.
func BestSet[P order.Piece[P]](ctx context.Context, p Problem[P], task *portfolio.Task[order.Bin[P]]) error {
	g := newGeometry(ctx, p)
	k := cover.NewKnapsack(cover.Problem{Order: p.Order, Bin: g, Rules: p.Rules})
	request := cover.Request{Left: p.Order.Demands(), Fillers: true}
	for _, value := range p.Values {
		request.Values = append(request.Values, float64(value))
	}
	return g.inRounds(ctx, func() error {
		request.Threshold = -float64(task.Cost())
		runs, bound, err := k.Solve(ctx, request)
		if err != nil {
			return err
		}
		task.RaiseFloat(-bound)
		if runs != nil && !p.BoundsOnly {
			bin := g.layout(order.Bin[order.Run]{Pieces: runs, Repeat: 1})
			task.OfferIf([]order.Bin[P]{bin}, len(bin.Pieces) > 0)
		}
		return nil
	})
}
