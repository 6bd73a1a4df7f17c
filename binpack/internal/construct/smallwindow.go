package construct

import (
	"context"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/firstfit"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

// SmallWindowHonors is what [SmallWindow] honors.
var SmallWindowHonors = rule.Set{rule.ClassLimitName, model.LeastCost.Name}

// SmallWindow packs the classes by [MovingWindow] as if they were liquid, which gives each class
// some shares of bins. It fills each share with whole items, and sets aside the one that would
// stick out. First Fit packs those into further bins.
func SmallWindow(ctx context.Context, m *model.Model) (model.Solution, bool) {
	if len(m.Types) == 0 {
		return nil, true
	}
	b := newBuilder(ctx, m)
	queues := make([][]model.Run, max(1, m.Classes.Count))
	for kind, t := range m.Types {
		class := m.Classes.Of(int32(kind))
		queues[class] = append(queues[class], model.Run{Type: int32(kind), Count: t.Count})
	}
	shares, _ := MovingWindow(ctx, liquid(m, len(queues))) // whose stock has no end
	for _, bin := range shares {
		for bin.Repeat > 0 {
			bin.Repeat -= b.fillShares(bin, queues)
		}
	}
	return b.result(b.packer.FirstFit(nil, firstfit.Options{}))
}

// liquid returns the model with a type for each class, of as many unit items as the class weighs.
func liquid(m *model.Model, classes int) *model.Model {
	types, ids := make([]order.Type, classes), make([]int32, classes)
	for kind, t := range m.Types {
		class := m.Classes.Of(int32(kind))
		types[class] = order.Type{Weight: 1, Count: types[class].Count + t.Weight*t.Count}
		ids[class] = int32(kind)
	}
	poured := m.WithTypes(types, ids)
	poured.Stocks = []order.Stock{{Capacity: m.Capacity(), Cost: 1, Count: arith.Huge}}
	return poured
}

// fillShares enters in the ledger some equal bins that fill the shares of a liquid one, and returns
// how many. It takes their items from the queues of the classes, and also those set aside.
func (b *builder) fillShares(shares model.Bin, queues [][]model.Run) (repeat int64) {
	var runs []model.Run
	taken := make([][]int64, len(shares.Pieces)) // by share, the copies of each run of its queue
	repeat = shares.Repeat
	for s, share := range shares.Pieces {
		room := share.Count
		for _, r := range queues[share.Type] {
			if room <= 0 {
				break
			}
			weight := b.model.Weight(r.Type)
			fitting, gone := min(r.Count, room/weight), min(r.Count, arith.CeilDiv(room, weight))
			if fitting > 0 {
				runs = append(runs, model.Run{Type: r.Type, Count: fitting})
			}
			taken[s] = append(taken[s], gone)
			repeat = min(repeat, r.Count/gone)
			room -= gone * weight
		}
	}
	for s, share := range shares.Pieces {
		queue := queues[share.Type]
		for i, gone := range taken[s] {
			queue[i].Count -= repeat * gone
		}
		for len(queue) > 0 && queue[0].Count == 0 {
			queue = queue[1:]
		}
		queues[share.Type] = queue
	}
	b.ledger.Add(runs, 0, repeat)
	return repeat
}
