package construct

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
)

// BestFit puts each item in the fullest bin that stays valid with it.
func BestFit(ctx context.Context, m *model.Model, seq Sequence) (model.Solution, bool) {
	o := newOpenBins(ctx, m, false)
	return o.pack(seq, func(r model.Run) int64 {
		if placed := o.fillFullest(r); placed > 0 {
			return placed
		}
		return o.fillNew(r)
	})
}

// fillFullest puts some of a run into the fullest bins that take it, and returns how many.
func (o *openBins) fillFullest(r model.Run) (placed int64) {
	entry, copies := o.firstTaking(r.Type, o.model.Weight(r.Type))
	if entry == noBin {
		return 0
	}
	o.withdraw(entry)
	return o.fill(entry, r, copies)
}

// firstTaking returns the first of the sorted entries from a key on that takes a type, and how
// many copies. It gives up when the context ends.
func (o *openBins) firstTaking(kind int32, from int64) (entry int, copies int64) {
	for p := range o.sorted.From(from) {
		if o.room[p.Index] < o.model.Weight(kind) {
			break
		}
		if copies = o.takes(p.Index, kind); copies > 0 {
			return p.Index, copies
		}
		o.meter.Spend(4)
		if o.meter.Stopped() {
			break
		}
	}
	return noBin, 0
}

// WorstFit puts each item in the emptiest bin that stays valid with it.
func WorstFit(ctx context.Context, m *model.Model, seq Sequence) (model.Solution, bool) {
	return newOpenBins(ctx, m, true).packEmptiest(seq)
}

// LeastLoaded is [WorstFit] by falling weight, with all the bins of the one stock open from the start.
func LeastLoaded(ctx context.Context, m *model.Model) (model.Solution, bool) {
	if len(m.Types) == 0 {
		return nil, true
	}
	o := newOpenBins(ctx, m, true)
	o.sortIn(o.add(model.Bin{Repeat: o.ledger.Supply[0]}, m.Stocks[0].Capacity))
	o.ledger.Supply[0] = 0
	sol, found := o.packEmptiest(nil)
	return slices.DeleteFunc(sol, func(b model.Bin) bool { return len(b.Pieces) == 0 }), found
}

func (o *openBins) packEmptiest(seq Sequence) (model.Solution, bool) {
	leveled := false // the run at hand has been
	place := func(r model.Run) int64 {
		if !leveled && r.Count >= longRun*int64(len(o.room)+1) {
			leveled = true
			if placed := o.level(r); placed > 0 {
				return placed
			}
		}
		entry, _ := o.firstTaking(r.Type, math.MinInt64)
		if entry == noBin {
			return o.fillNew(r)
		}
		o.withdraw(entry)
		return o.fill(entry, r, 1)
	}
	return o.pack(seq, func(r model.Run) int64 {
		placed := place(r)
		leveled = leveled && placed < r.Count
		return placed
	})
}

// longRun is the copies per entry from which leveling is quicker than placing them one by one.
const longRun = 4

// level does most of Worst Fit's work for a long run at once: it fills every open bin down to the
// lowest room for which the copies suffice. It returns how many it placed.
func (o *openBins) level(r model.Run) (placed int64) {
	var entries []int
	var most []int64
	for p := range o.sorted.From(math.MinInt64) {
		entries = append(entries, p.Index)
		most = append(most, o.takes(p.Index, r.Type))
	}
	share := func(i int, floor int64) int64 {
		return min(most[i], max(0, o.room[entries[i]]-floor)/o.model.Weight(r.Type))
	}
	suffices := func(floor int64) bool {
		left := r.Count
		for i, entry := range entries {
			if share(i, floor) > left/o.repeat(entry) {
				return false
			}
			left -= share(i, floor) * o.repeat(entry)
		}
		return true
	}
	o.meter.Spend(500 * len(entries))
	floor := int64(0)
	for step := int64(1) << bits.Len64(uint64(o.model.Capacity())); step > 0; step /= 2 {
		if !suffices(floor + step - 1) {
			floor += step
		}
	}
	for i, entry := range entries {
		if copies := share(i, floor); copies > 0 {
			o.withdraw(entry)
			o.put(entry, r.Type, copies)
			o.sortIn(entry)
			placed += copies * o.repeat(entry)
		}
	}
	return placed
}
