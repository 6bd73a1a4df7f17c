package line

import (
	"cmp"
	"slices"
)

// MaxLayout is the most items that a local search takes on.
const MaxLayout = 1 << 17

// Layout is a solution with its items written out one by one, for local search.
// When there are too many, it holds a selection of the bins and the others stay
// frozen, so its size does not grow with the demands.
type Layout struct {
	*tally
	plain   bool
	slots   []slot
	live    []int32 // the slots that are not empty
	at      []int32 // by slot, its place in live, or -1
	frozen  Solution
	holding []int64 // for min-sum: holding[k] bins have at least k items

	saved   []slot
	dirty   []int32 // the slots that may differ from saved
	isDirty []bool

	trial [3][]int32 // new contents, between a check and its commit
	loads [3]int64
}

// slot is one bin of a layout.
type slot struct {
	items          []int32 // types
	load, capacity int64
	stock          int
}

func (s *slot) room() int64 { return s.capacity - s.load }

// NewLayout writes out at most limit items of a solution: first one copy of
// each bin, the emptiest first, then more copies.
func (m *Model) NewLayout(sol Solution, limit int64) *Layout {
	l := &Layout{tally: newTally(m), plain: m.Plain()}
	if m.MinSum {
		l.holding = make([]int64, min(m.MostItems(), limit)+2)
	}
	rest := slices.Clone(sol)
	if items, _ := m.Totals(); items > limit {
		room := func(b Bin) int64 { return m.Stocks[b.Stock].Capacity - m.Load(b.Runs) }
		slices.SortStableFunc(rest, func(a, b Bin) int { return cmp.Compare(room(b), room(a)) })
	}
	for copies := int64(1); len(rest) > 0; copies *= 2 {
		later := rest[:0]
		for _, b := range rest {
			n := min(copies, b.Repeat, limit/b.Items())
			if n == 0 || !l.open(b, n) {
				l.frozen = append(l.frozen, b)
				l.recount(0, int(min(b.Items(), MaxLayout)), b.Repeat)
				continue
			}
			limit -= n * b.Items()
			if b.Repeat -= n; b.Repeat > 0 {
				later = append(later, b)
			}
		}
		rest = later
	}
	return l
}

// open adds slots for copies of a bin, unless its shelves are arranged too
// cleverly for the quick check to accept.
func (l *Layout) open(b Bin, copies int64) bool {
	items := l.trial[0][:0]
	for _, r := range b.Runs {
		for range r.Count {
			items = append(items, r.Type)
		}
	}
	l.trial[0] = items
	load, ok := l.measure(items, l.Stocks[b.Stock].Capacity)
	for ; ok && copies > 0; copies-- {
		l.put(l.addSlot(b.Stock), items, load)
	}
	return ok
}

func (l *Layout) addSlot(stock int) int32 {
	empty := slot{capacity: l.Stocks[stock].Capacity, stock: stock}
	l.slots, l.saved, l.at, l.isDirty = append(l.slots, empty), append(l.saved, empty), append(l.at, -1), append(l.isDirty, false)
	return int32(len(l.slots) - 1)
}

// measure returns the load of a bin with these items, and whether it is valid.
func (l *Layout) measure(items []int32, capacity int64) (load int64, ok bool) {
	for _, kind := range items {
		load += l.Types[kind].Weight
	}
	if l.plain || load > capacity {
		return load, load <= capacity
	}
	ok = l.holds(items, capacity)
	return load + int64(len(l.racks))*l.Divider, ok
}

// put replaces the contents of a slot.
func (l *Layout) put(b int32, items []int32, load int64) {
	s := &l.slots[b]
	l.recount(len(s.items), len(items), 1)
	s.items, s.load = append(s.items[:0], items...), load
	if !l.isDirty[b] {
		l.isDirty[b], l.dirty = true, append(l.dirty, b)
	}
	switch at := l.at[b]; {
	case at < 0 && len(items) > 0:
		l.at[b], l.live = int32(len(l.live)), append(l.live, b)
	case at >= 0 && len(items) == 0:
		last := l.live[len(l.live)-1]
		l.live[at], l.at[last] = last, at
		l.live, l.at[b] = l.live[:len(l.live)-1], -1
	}
}

// recount notes that so many bins went from one number of items to another.
func (l *Layout) recount(before, after int, bins int64) {
	if after < before {
		before, after, bins = after, before, -bins
	}
	for k := before + 1; k <= after && k < len(l.holding); k++ {
		l.holding[k] += bins
	}
}

// none stands for no item in a call of try.
const none = -1

// try prepares, as trial k, a slot's contents with one item of type out taken
// away and up to two added. It reports whether the result is valid.
func (l *Layout) try(k int, b, out, in1, in2 int32) bool {
	items := l.trial[k][:0]
	for _, kind := range l.slots[b].items {
		if kind == out {
			out = none
		} else {
			items = append(items, kind)
		}
	}
	if in1 != none {
		items = append(items, in1)
	}
	if in2 != none {
		items = append(items, in2)
	}
	var ok bool
	l.trial[k] = items
	l.loads[k], ok = l.measure(items, l.slots[b].capacity)
	return ok && out == none
}

// commit makes the trials the contents of these slots, in order.
func (l *Layout) commit(bins ...int32) {
	for k, b := range bins {
		l.put(b, l.trial[k], l.loads[k])
	}
}

// Save remembers the current state, in time proportional to what has changed.
func (l *Layout) Save() {
	for _, b := range l.dirty {
		l.saved[b].items, l.saved[b].load = append(l.saved[b].items[:0], l.slots[b].items...), l.slots[b].load
		l.isDirty[b] = false
	}
	l.dirty = l.dirty[:0]
}

// Restore returns to the saved state.
func (l *Layout) Restore() {
	for _, b := range l.dirty {
		l.put(b, l.saved[b].items, l.saved[b].load)
	}
	l.Save()
}

// Bins returns the number of bins in use.
func (l *Layout) Bins() int64 {
	n := int64(len(l.live))
	for _, b := range l.frozen {
		n += b.Repeat
	}
	return n
}

// Solution returns the current state.
func (l *Layout) Solution() Solution { return l.export(l.slots) }

// Saved returns the saved state.
func (l *Layout) Saved() Solution { return l.export(l.saved) }

func (l *Layout) export(slots []slot) Solution {
	sol, total := slices.Clone(l.frozen), 0
	for _, s := range slots {
		total += len(s.items)
	}
	arena := make([]Run, 0, total)
	var merged []Run
	for _, s := range slots {
		if len(s.items) == 0 {
			continue
		}
		from := len(arena)
		if l.Shelf > 0 {
			l.holds(s.items, s.capacity)
			arena = append(arena, l.arranged()...)
		} else {
			for _, kind := range s.items {
				arena = append(arena, Run{Type: kind, Count: 1})
			}
			merged = MergeRuns(merged, arena[from:])
			arena = append(arena[:from], merged...)
		}
		sol = append(sol, Bin{slices.Clip(arena[from:]), 1, s.stock})
	}
	return l.Downsize(Compact(sol))
}

// Compact merges the bins of sol that are equal run for run, in place.
func Compact(sol Solution) Solution {
	first := make(map[uint64]int32, len(sol))
	n := 0
	for _, b := range sol {
		h := uint64(b.Stock)
		for _, r := range b.Runs {
			h = (h ^ h>>31 ^ uint64(r.Type)<<32 ^ uint64(r.Shelf)<<20 ^ uint64(r.Count)) * 0x9e3779b97f4a7c15
		}
		if i, seen := first[h]; seen && sol[i].Stock == b.Stock && slices.Equal(sol[i].Runs, b.Runs) {
			sol[i].Repeat += b.Repeat
		} else {
			sol[n], first[h] = b, int32(n)
			n++
		}
	}
	return sol[:n]
}
