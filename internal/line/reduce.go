package line

import (
	"context"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/ordered"
)

// Reduce returns bins that some optimal solution contains, and the model of the
// other items. It applies Martello and Toth's dominance criterion to pairs: an
// item goes with the largest one that fits beside it if that fills the bin, or
// if no two others fit there. The criterion holds only when bins are counted
// and capacity is the only rule; otherwise nothing is reduced.
//
// kinds maps the types of the rest to those of m.
func (m *Model) Reduce(ctx context.Context) (fixed Solution, rest *Model, kinds []int32) {
	b := newBuilder(ctx, m)
	if m.Plain() && m.counting() {
		pending := b.pending()
		for i := int32(0); int(i) < len(m.Types) && !b.meter.Spend(50); {
			runs := b.dominant(i, &pending)
			if runs == nil || b.emit(runs, 0, arith.Huge) == 0 {
				i++
			}
			b.strike(&pending, runs)
		}
	}
	if len(b.bins) == 0 {
		return nil, m, nil
	}
	rest = &Model{Stocks: []Stock{{m.Stocks[0].Capacity, 1, b.supply[0]}}}
	for i, t := range m.Types {
		if t.Count = b.left[i]; t.Count > 0 {
			rest.Types, kinds = append(rest.Types, t), append(kinds, int32(i))
		}
	}
	return b.bins, rest, kinds
}

// dominant returns the bin of an item that dominates all its others, or nil.
func (b *builder) dominant(i int32, pending *ordered.Tournament) []Run {
	if b.left[i] == 0 {
		return nil
	}
	room := b.Stocks[0].Capacity - b.Types[i].Weight
	j := pending.First(0, room)
	if j == int(i) && b.left[i] == 1 {
		j = pending.First(j+1, room)
	}
	switch {
	case j < 0:
		return []Run{{Type: i, Count: 1}}
	case b.Types[j].Weight == room || room < 2*pending.Least():
		return []Run{{Type: i, Count: 1}, {Type: int32(j), Count: 1}}
	}
	return nil
}

// rename returns a copy of sol with each type t replaced by kinds[t].
func rename(sol Solution, kinds []int32) Solution {
	renamed := make(Solution, len(sol))
	for i, b := range sol {
		renamed[i] = Bin{make([]Run, len(b.Runs)), b.Repeat, b.Stock}
		for k, r := range b.Runs {
			renamed[i].Runs[k] = r.With(kinds[r.Type], r.Count)
		}
	}
	return renamed
}
