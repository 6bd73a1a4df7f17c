package setups

import (
	"context"
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// padSteps is the most sets of surplus copies that are tried for one pattern.
const padSteps = 200

// Pad adds surplus copies to the bins that the contract does not accept, as where it asks for a least fill. The
// solution must keep the hereditary rules. It reports false if some bin stays as it is.
func (p *Problem[P]) Pad(ctx context.Context, sol []order.Bin[P]) (padded []order.Bin[P], found bool) {
	d := padder[P]{oracle: newOracle(p, new(work.NewMeter(ctx))), spare: slices.Clone(p.Surplus)}
	for _, b := range sol {
		if runs := order.Count(nil, b.Pieces); !d.contract.Accepts(runs, b.Stock) {
			d.steps = padSteps
			if !d.pad(&b, runs, 0, p.Order.Stocks[b.Stock].Capacity-order.Weight(p.Order, b)) {
				return nil, false
			}
		}
		padded = append(padded, b)
	}
	return padded, true
}

type padder[P order.Piece[P]] struct {
	*oracle[P]
	spare []int64 // by type
	steps int
}

// pad tries the types from one on, the heaviest first, in the room that some runs leave. It changes the bin if it
// succeeds.
func (d *padder[P]) pad(b *order.Bin[P], runs []order.Run, from int, room int64) (found bool) {
	for kind := from; kind < len(d.spare) && d.steps > 0 && !d.meter.Spend(5); kind++ {
		weight := d.problem.Order.Types[kind].Weight
		if weight > room || d.spare[kind] < b.Repeat {
			continue
		}
		d.steps--
		more := order.Count(nil, append(slices.Clone(runs), order.Run{Type: int32(kind), Count: 1}))
		if !d.contract.Admits(more, b.Stock) {
			continue
		}
		verdict, pieces := d.arrange(more, b.Stock)
		if verdict != rule.Yes {
			continue
		}
		d.spare[kind] -= b.Repeat
		if d.contract.Accepts(more, b.Stock) {
			b.Pieces = pieces
			return true
		}
		if d.pad(b, more, kind, room-weight) {
			return true
		}
		d.spare[kind] += b.Repeat
	}
	return false
}
