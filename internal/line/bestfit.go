package line

import (
	"context"
	"math"
	"slices"

	"github.com/packing/packing/internal/ordered"
)

// hardBins is the number of open bins in which Hard BFD looks for room for a
// pair, and hardItems the number of partners that it tries in each.
const hardBins, hardItems = 64, 32

// fitter keeps the open bins of Best or Worst Fit sorted by room. Equal bins
// are one entry, which splits when only some of them take an item.
type fitter struct {
	*builder
	worst    bool
	open     ordered.Set // by room, or by its negation for Worst Fit
	room     []int64
	blocked  []int32 // a color that the bin cannot take now, or NoColor
	lightest int64
}

// BestFit puts each item in the fullest bin that stays valid with it.
func (m *Model) BestFit(ctx context.Context, seq Sequence) (Solution, bool) {
	return m.newFitter(ctx, false).run(seq, nil)
}

// WorstFit puts each item in the emptiest bin that stays valid with it.
func (m *Model) WorstFit(ctx context.Context, seq Sequence) (Solution, bool) {
	return m.newFitter(ctx, true).run(seq, nil)
}

// HardBFD is Best Fit Decreasing that, before it opens a bin, tries to put the
// item into an open one together with an item of another color.
func (m *Model) HardBFD(ctx context.Context) (Solution, bool) {
	f := m.newFitter(ctx, false)
	pending := f.pending()
	return f.run(nil, &pending)
}

func (m *Model) newFitter(ctx context.Context, worst bool) *fitter {
	f := &fitter{builder: newBuilder(ctx, m), worst: worst}
	if len(m.Types) > 0 {
		f.lightest = m.Types[len(m.Types)-1].Weight
		f.reserve()
		f.room = make([]int64, 0, cap(f.bins))
	}
	return f
}

func (f *fitter) run(seq Sequence, partners *ordered.Tournament) (Solution, bool) {
	n, at := f.sequence(seq, f.left)
	for i := range n {
		r := at(i)
		if f.worst {
			r.Count -= f.level(r)
		}
		for r.Count > 0 {
			f.meter.Spend(200)
			bin, copies := f.choose(r.Type)
			opening := r
			if bin < 0 && partners != nil {
				opening.Count -= r.Count / 2 // the other half may find a place in pairs
				if placed := f.pair(r, partners); placed > 0 {
					r.Count -= placed
					continue
				}
			}
			if bin < 0 {
				if bin, copies = f.openBins(opening); bin < 0 {
					return nil, false
				}
			} else {
				f.open.Delete(f.key(bin))
			}
			copies = min(copies, r.Count)
			f.detach(bin, r.Count/copies)
			f.put(bin, r.Type, copies)
			f.reopen(bin)
			r.Count -= copies * f.bins[bin].Repeat
		}
	}
	return f.finish(true)
}

func (f *fitter) key(bin int) ordered.Pair {
	if f.worst {
		return ordered.Pair{Key: -f.room[bin], Index: bin}
	}
	return ordered.Pair{Key: f.room[bin], Index: bin}
}

// takes returns how many copies of a type a bin takes.
func (f *fitter) takes(bin int, kind int32) int64 {
	if !f.plain {
		f.set(f.bins[bin].Runs)
		if f.Shelf > 0 {
			f.readRacks(f.runs)
		}
	}
	return f.roomFor(kind, f.room[bin])
}

// choose returns the open bin for an item, or -1, and how many copies go there
// before another bin would be chosen.
func (f *fitter) choose(kind int32) (bin int, copies int64) {
	item, refusals := f.Types[kind], 0
	from := item.Weight
	if f.worst {
		from = math.MinInt64
	}
	for p := range f.open.From(from) {
		if f.worst && -p.Key < item.Weight {
			break
		}
		cost := 4
		if item.Color == NoColor || f.blocked[p.Index] != item.Color {
			if copies = f.takes(p.Index, kind); copies > 0 {
				if f.worst {
					copies = 1
				}
				return p.Index, copies
			}
			cost = 20 * len(f.runs)
		}
		if refusals++; f.meter.Spend(cost) && refusals > hastyRefusals {
			break
		}
	}
	return -1, 0
}

// openBins adds as many empty bins as r fills, or one, and returns the copies
// that each takes. The bin is -1 if the stock has run out.
func (f *fitter) openBins(r Run) (bin int, copies int64) {
	stock := f.stockFor(r.Type)
	if stock < 0 {
		return -1, 0
	}
	bin = f.append(Bin{Stock: stock}, f.Stocks[stock].Capacity, NoColor)
	copies = f.takes(bin, r.Type)
	f.bins[bin].Repeat = min(f.supply[stock], max(1, r.Count/copies))
	f.supply[stock] -= f.bins[bin].Repeat
	return bin, copies
}

func (f *fitter) append(b Bin, room int64, blocked int32) int {
	f.bins, f.room = append(f.bins, b), append(f.room, room)
	if f.Colors > 0 {
		f.blocked = append(f.blocked, blocked)
	}
	return len(f.bins) - 1
}

// detach leaves at most repeat bins in an entry that is not in the open set,
// and opens the others as an entry of their own.
func (f *fitter) detach(bin int, repeat int64) {
	if b := f.bins[bin]; b.Repeat > repeat {
		f.bins[bin].Repeat = repeat
		f.reopen(f.append(Bin{slices.Clip(b.Runs), b.Repeat - repeat, b.Stock}, f.room[bin], NoColor))
	}
}

// put adds copies of a type to every bin of an entry.
func (f *fitter) put(bin int, kind int32, copies int64) {
	b := &f.bins[bin]
	if f.Shelf > 0 {
		f.readRacks(b.Runs)
	}
	if b.Runs == nil {
		b.Runs = f.store(make([]Run, 2))[:0]
	}
	var taken int64
	if last := len(b.Runs) - 1; f.worst && f.Shelf == 0 && last >= 0 && b.Runs[last].Type == kind {
		b.Runs, taken = slices.Clone(b.Runs), copies*f.Types[kind].Weight
		b.Runs[last].Count += copies
	} else {
		b.Runs, taken = f.extend(b.Runs, kind, copies, true)
	}
	f.room[bin] -= taken
	f.left[kind] -= copies * b.Repeat
}

// reopen puts an entry into the open set, unless it can take nothing more.
func (f *fitter) reopen(bin int) {
	if f.room[bin] < f.lightest || (f.MaxItems > 0 && f.bins[bin].Items() == f.MaxItems) {
		return
	}
	f.open.Insert(f.key(bin))
	if f.Colors == 0 {
		return
	}
	f.set(f.bins[bin].Runs)
	f.blocked[bin] = NoColor
	for _, r := range f.runs {
		if color := f.Types[r.Type].Color; color != NoColor && 2*f.ofColor[color] > f.items {
			f.blocked[bin] = color
		}
	}
}

// level does most of Worst Fit's work for a long run at once: it fills every
// open bin down to the lowest room for which the copies suffice. It returns
// how many it placed.
func (f *fitter) level(r Run) (placed int64) {
	if r.Count < 64*int64(len(f.bins)+1) {
		return 0
	}
	var bins []int
	var most []int64
	for p := range f.open.From(math.MinInt64) {
		bins, most = append(bins, p.Index), append(most, f.takes(p.Index, r.Type))
	}
	share := func(i int, floor int64) int64 {
		return min(most[i], max(0, f.room[bins[i]]-floor)/f.Types[r.Type].Weight)
	}
	floor := int64(0)
	for step := int64(1) << 62; step > 0; step /= 2 { // the highest floor that takes too many
		left := r.Count
		for i := 0; i < len(bins) && left >= 0; i++ {
			if n := share(i, floor+step-1); n > left/f.bins[bins[i]].Repeat {
				left = -1
			} else {
				left -= n * f.bins[bins[i]].Repeat
			}
		}
		if left < 0 {
			floor += step
		}
	}
	for i, bin := range bins {
		if copies := share(i, floor); copies > 0 {
			f.open.Delete(f.key(bin))
			f.put(bin, r.Type, copies)
			f.reopen(bin)
			placed += copies * f.bins[bin].Repeat
		}
	}
	return placed
}

// pair puts copies of r into the open bins that they fill best together with a
// later item of another color, and returns how many.
func (f *fitter) pair(r Run, partners *ordered.Tournament) int64 {
	item := f.Types[r.Type]
	best, partner, slack, looked := -1, int32(0), int64(math.MaxInt64), 0
	for p := range f.open.From(item.Weight + f.lightest + 2*f.Divider) {
		room := p.Key - item.Weight - 2*f.Divider
		f.set(f.bins[p.Index].Runs)
		j := partners.First(int(r.Type)+1, room)
		for tries := 0; j >= 0 && tries < hardItems && room-f.Types[j].Weight < slack; j, tries = partners.First(j+1, room), tries+1 {
			if f.Types[j].Color == item.Color || f.admitsBalanced(int32(j)) == 0 {
				continue
			}
			f.add(Run{Type: int32(j), Count: 1})
			if f.admitsBalanced(r.Type) > 0 {
				best, partner, slack = p.Index, int32(j), room-f.Types[j].Weight
			}
			f.pop()
		}
		if looked++; looked == hardBins || slack == 0 || f.meter.Spend(500) {
			break
		}
	}
	if best < 0 {
		return 0
	}
	f.open.Delete(f.key(best))
	f.detach(best, min(r.Count, f.left[partner]))
	f.put(best, partner, 1)
	f.put(best, r.Type, 1)
	f.reopen(best)
	f.strike(partners, []Run{{Type: partner}})
	return f.bins[best].Repeat
}
