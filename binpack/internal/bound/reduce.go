package bound

import (
	"context"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/ordered"
	"github.com/packing/packing/internal/work"
)

// Dominant returns bins that some optimal solution contains. It applies the dominance criterion of
// Martello and Toth to pairs: an item goes with the largest one that fits beside it if that fills
// the bin, or if no two others fit there. The criterion holds only when bins are counted and
// capacity is the only rule; otherwise there are no such bins.
func Dominant(ctx context.Context, m *model.Model) model.Solution {
	if !m.Plain() || !m.CountsBins() {
		return nil
	}
	meter, ledger := work.NewMeter(ctx), order.NewLedger[model.Run](&m.Order)
	pending := order.NewPending(&m.Order, ledger.Left)
	for kind := int32(0); int(kind) < len(m.Types) && !meter.Stopped(); {
		meter.Spend(50)
		runs := dominantBin(m, kind, ledger.Left, &pending.Tournament)
		added := ledger.Add(runs, 0, arith.Huge)
		pending.Update(runs)
		if added == 0 {
			kind++
		}
	}
	return ledger.Bins
}

// dominantBin returns the bin of an item that dominates all its others, or nil.
func dominantBin(m *model.Model, kind int32, left []int64, pending *ordered.Tournament) []model.Run {
	if left[kind] == 0 {
		return nil
	}
	room := m.Stocks[0].Capacity - m.Weight(kind)
	partner := pending.First(0, room)
	if partner == int(kind) && left[kind] == 1 {
		partner = pending.First(partner+1, room)
	}
	switch {
	case partner < 0:
		return []model.Run{{Type: kind, Count: 1}}
	case m.Types[partner].Weight == room || room < 2*pending.Least():
		return []model.Run{{Type: kind, Count: 1}, {Type: int32(partner), Count: 1}}
	}
	return nil
}
