package line

import (
	"context"

	"github.com/packing/packing/internal/ordered"
)

// Sequence is the order in which a constructor meets the items. Nil is all
// types by falling weight.
type Sequence []Run

func (m *Model) sequence(seq Sequence, left []int64) (n int, at func(int) Run) {
	if seq != nil {
		return len(seq), func(i int) Run { return seq[i] }
	}
	return len(m.Types), func(i int) Run { return Run{Type: int32(i), Count: left[i]} }
}

// FirstFit puts each item in the first bin that stays valid with it. It reports
// false if the stock runs out.
//
// It fills one bin at a time, from the items in their order, which gives the
// same packing and lets equal bins be counted rather than built.
func (m *Model) FirstFit(ctx context.Context, seq Sequence) (Solution, bool) {
	b := newBuilder(ctx, m)
	return b.finish(b.firstFit(seq, false))
}

// looseRefusals keeps a loose First Fit from taking quadratic time.
const looseRefusals = 256

// LooseFit is FirstFit for speed rather than to the letter.
func (m *Model) LooseFit(ctx context.Context, seq Sequence) (Solution, bool) {
	b := newBuilder(ctx, m)
	return b.finish(b.firstFit(seq, true))
}

func (b *builder) finish(complete bool) (Solution, bool) {
	if !complete {
		return nil, false
	}
	return b.Downsize(b.bins), true
}

// firstFit packs all that is left. With loose it is not quite First Fit: a bin takes
// another look at the items that a color kept out, and gives up after many refusals.
func (b *builder) firstFit(seq Sequence, loose bool) bool {
	n, at := b.sequence(seq, b.left)
	left := b.left // by position
	if seq != nil {
		left = make([]int64, n)
		for i, r := range seq {
			left[i] = r.Count
		}
	}
	pending := ordered.NewTournament(n, func(i int) int64 {
		if left[i] == 0 {
			return ordered.Absent
		}
		return b.Types[at(i).Type].Weight
	})
	b.reserve()
	var runs, picks []Run // picks are by position
	for first := 0; ; {
		if first = pending.First(first, ordered.Absent-1); first < 0 {
			return true
		}
		stock := b.stockFor(at(first).Type)
		if stock < 0 {
			return false
		}
		b.truncate(0)
		runs, picks, b.racks = runs[:0], picks[:0], b.racks[:0]
		room, refusals := b.Stocks[stock].Capacity, 0
		for i := first; i >= 0 && (b.MaxItems == 0 || b.items < b.MaxItems); i = pending.First(i+1, room) {
			kind := at(i).Type
			copies := min(left[i], b.roomFor(kind, room))
			if copies == 0 {
				if refusals++; b.meter.Spend(30+2*len(runs)) && refusals > hastyRefusals || (loose && refusals > looseRefusals) {
					break
				}
				continue
			}
			var taken int64
			runs, taken = b.extend(runs, kind, copies, false)
			room, left[i], picks = room-taken, left[i]-copies, append(picks, Run{Type: int32(i), Count: copies})
			if !b.plain {
				b.add(Run{Type: kind, Count: copies})
			}
			if left[i] == 0 {
				pending.Set(i, ordered.Absent)
			}
			if loose && b.Colors > 0 {
				i = first - 1
			}
		}
		repeat := b.supply[stock]
		b.merged = MergeRuns(b.merged, picks)
		for _, p := range b.merged {
			repeat = min(repeat, 1+left[p.Type]/p.Count)
		}
		for _, p := range b.merged {
			if left[p.Type] -= (repeat - 1) * p.Count; repeat > 1 && left[p.Type] == 0 {
				pending.Set(int(p.Type), ordered.Absent)
			}
		}
		b.supply[stock] -= repeat
		b.bins = append(b.bins, Bin{b.store(runs), repeat, stock})
		b.meter.Spend(100 * len(runs))
	}
}

// reserve makes room for about as many bins as there will be, which saves much
// copying when there are millions.
func (b *builder) reserve() {
	if _, weight := b.Totals(); b.bins == nil {
		bins := weight / b.Capacity()
		b.bins = make(Solution, 0, min(int64(len(b.Types)), bins+bins/16+1))
	}
}

// NextFit keeps one bin open, and closes it for good when an item does not fit.
func (m *Model) NextFit(ctx context.Context, seq Sequence) (Solution, bool) {
	b := newBuilder(ctx, m)
	n, at := b.sequence(seq, m.demands())
	var runs []Run
	stock, room := -1, int64(0)
	for i := range n {
		r := at(i)
		for r.Count > 0 {
			copies := min(r.Count, b.roomFor(r.Type, room))
			if copies == 0 {
				if stock >= 0 {
					b.emit(runs, stock, 1)
				}
				if stock = b.stockFor(r.Type); stock < 0 {
					return nil, false
				}
				b.truncate(0)
				runs, room, b.racks = runs[:0], b.Stocks[stock].Capacity, b.racks[:0]
				continue
			}
			fresh := len(runs) == 0
			var taken int64
			runs, taken = b.extend(runs, r.Type, copies, false)
			b.add(Run{Type: r.Type, Count: copies})
			room, r.Count = room-taken, r.Count-copies
			if fresh { // all the bins before the last are like this one
				r.Count -= copies * b.emit(runs, stock, min(r.Count/copies, b.supply[stock]-1))
			}
		}
	}
	if stock >= 0 {
		b.emit(runs, stock, 1)
	}
	return b.finish(true)
}

// Increasing returns the types by rising weight.
func (m *Model) Increasing() Sequence {
	seq := make(Sequence, len(m.Types))
	for i, t := range m.Types {
		seq[len(seq)-1-i] = Run{Type: int32(i), Count: t.Count}
	}
	return seq
}

// Complete makes an exact solution from bins that may hold too much or too
// little. It takes them in order while stock lasts, drops the surplus items,
// and packs what is missing by First Fit Decreasing.
func (m *Model) Complete(ctx context.Context, bins Solution) (Solution, bool) {
	b := newBuilder(ctx, m)
	for _, bin := range bins {
		b.emitTrimmed(bin)
	}
	return b.finish(b.firstFit(nil, true))
}

// emitTrimmed adds the copies of a valid bin, less the items not needed.
func (b *builder) emitTrimmed(bin Bin) {
	bin.Repeat -= b.emit(bin.Runs, bin.Stock, bin.Repeat)
	var runs []Run
	for bin.Repeat > 0 && b.supply[bin.Stock] > 0 {
		runs = runs[:0]
		for _, r := range bin.Runs {
			if r.Count = min(r.Count, b.left[r.Type]); r.Count > 0 {
				runs = append(runs, r)
				b.left[r.Type] -= r.Count
			}
		}
		for _, r := range runs {
			b.left[r.Type] += r.Count
		}
		if b.set(runs); len(runs) == 0 || b.surplus() > 0 {
			return
		}
		renumberShelves(runs)
		bin.Repeat -= b.emit(runs, bin.Stock, bin.Repeat)
	}
}
