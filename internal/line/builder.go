package line

import (
	"cmp"
	"context"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/ordered"
	"github.com/packing/packing/internal/work"
)

// hastyRefusals is how many refusals by a rule a constructor puts up with, per
// bin or item, once its context has ended. It then finishes in linear time.
const hastyRefusals = 2

// builder is what the constructors share: the demand and the stock that are
// left, and the bins so far.
type builder struct {
	*tally
	meter   work.Meter
	left    []int64
	supply  []int64
	byPrice []int // the stocks by rising cost per capacity
	plain   bool
	bins    Solution
	arena   []Run
	merged  []Run
}

func newBuilder(ctx context.Context, m *Model) *builder {
	return &builder{tally: newTally(m), meter: work.NewMeter(ctx), left: m.demands(), supply: m.supplies(), byPrice: m.stocksByPrice(), plain: m.Plain()}
}

func (m *Model) stocksByPrice() []int {
	order := make([]int, len(m.Stocks))
	for k := range order {
		order[k] = k
	}
	slices.SortStableFunc(order, func(a, b int) int {
		s, t := m.Stocks[a], m.Stocks[b]
		return cmp.Or(arith.CompareRatios(s.Cost, s.Capacity, t.Cost, t.Capacity), cmp.Compare(s.Cost, t.Cost), cmp.Compare(t.Capacity, s.Capacity))
	})
	return order
}

// stockFor returns the stock of the best price that is left and holds an item,
// or -1.
func (b *builder) stockFor(kind int32) int {
	for _, k := range b.byPrice {
		if b.supply[k] > 0 && b.Stocks[k].Capacity >= b.Types[kind].Weight+b.Divider {
			return k
		}
	}
	return -1
}

// roomFor returns how many copies of a type the tally's bin takes and stays
// valid. With shelves, the racks must be those of the bin.
func (b *builder) roomFor(kind int32, room int64) int64 {
	switch {
	case b.plain:
		return room / b.Types[kind].Weight
	case b.Shelf > 0:
		return min(b.admitsBalanced(kind), b.rackRoom(kind, room))
	}
	return min(b.admitsBalanced(kind), room/b.Types[kind].Weight)
}

// extend appends copies of a type to a bin's runs and returns the capacity
// that they take.
func (b *builder) extend(runs []Run, kind int32, copies int64, fullest bool) (_ []Run, taken int64) {
	taken = copies * b.Types[kind].Weight
	if b.Shelf == 0 {
		return append(runs, Run{Type: kind, Count: copies}), taken
	}
	before := len(b.racks)
	runs = b.stack(runs, kind, copies, fullest)
	return runs, taken + int64(len(b.racks)-before)*b.Divider
}

// store copies runs into memory that is allocated in large pieces.
func (b *builder) store(runs []Run) []Run {
	if cap(b.arena)-len(b.arena) < len(runs) {
		b.arena = make([]Run, 0, max(len(runs), min(1<<14, 64+2*cap(b.arena))))
	}
	from := len(b.arena)
	b.arena = append(b.arena, runs...)
	return slices.Clip(b.arena[from:])
}

// emit adds a bin as often as the demand and the stock allow, up to a limit,
// and returns how often that is.
func (b *builder) emit(runs []Run, stock int, limit int64) int64 {
	repeat := min(limit, b.supply[stock])
	b.merged = MergeRuns(b.merged, runs)
	for _, r := range b.merged {
		repeat = min(repeat, b.left[r.Type]/r.Count)
	}
	if repeat > 0 {
		for _, r := range runs {
			b.left[r.Type] -= repeat * r.Count
		}
		b.supply[stock] -= repeat
		b.bins = append(b.bins, Bin{b.store(runs), repeat, stock})
	}
	return repeat
}

// MergeRuns overwrites dst with one run for each type of runs, by rising type
// and without shelves.
func MergeRuns(dst, runs []Run) []Run {
	dst = append(dst[:0], runs...)
	slices.SortFunc(dst, func(a, b Run) int { return int(a.Type - b.Type) })
	n := 0
	for _, r := range dst {
		if n > 0 && dst[n-1].Type == r.Type {
			dst[n-1].Count += r.Count
		} else {
			dst[n], n = Run{Type: r.Type, Count: r.Count}, n+1
		}
	}
	return dst[:n]
}

// pending returns the types that are left, by weight.
func (b *builder) pending() ordered.Tournament {
	return ordered.NewTournament(len(b.Types), func(i int) int64 {
		if b.left[i] == 0 {
			return ordered.Absent
		}
		return b.Types[i].Weight
	})
}

// strike takes the types of runs that are used up out of pending.
func (b *builder) strike(pending *ordered.Tournament, runs []Run) {
	for _, r := range runs {
		if b.left[r.Type] == 0 {
			pending.Set(int(r.Type), ordered.Absent)
		}
	}
}

// Downsize moves each bin to the cheapest stock that is left and holds it,
// the fullest bins first. It may reuse the memory of sol.
func (m *Model) Downsize(sol Solution) Solution {
	if len(m.Stocks) == 1 {
		return sol
	}
	supply := m.supplies()
	for _, b := range sol {
		supply[b.Stock] -= b.Repeat
	}
	slices.SortStableFunc(sol, func(a, b Bin) int { return cmp.Compare(m.Load(b.Runs), m.Load(a.Runs)) })
	for i := 0; i < len(sol); i++ {
		b, best := sol[i], sol[i].Stock
		load := m.Load(b.Runs)
		for k, s := range m.Stocks {
			if supply[k] > 0 && s.Capacity >= load && s.Cost < m.Stocks[best].Cost {
				best = k
			}
		}
		if best == b.Stock {
			continue
		}
		moved := min(b.Repeat, supply[best])
		supply[best], supply[b.Stock] = supply[best]-moved, supply[b.Stock]+moved
		if sol[i] = (Bin{b.Runs, moved, best}); moved < b.Repeat {
			sol = append(sol, Bin{b.Runs, b.Repeat - moved, b.Stock})
		}
	}
	return sol
}
