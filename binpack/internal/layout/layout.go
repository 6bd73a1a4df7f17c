// Package layout is a solution of one dimension with its items written out one by one, for local
// search.
//
// A search changes it in two steps. It prepares the new contents of some slots as trials, which
// are checked against every rule, and then commits them. When there are too many items, a layout
// holds a selection of the bins and the others stay frozen, so its size does not grow with the
// demands.
package layout

import (
	"cmp"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/order"
)

// MaxItems is the most items that a local search takes on: a few megabytes, written out in 10 ms.
const MaxItems = 1 << 17

// None stands for no item.
const None = -1

// Slot is one bin of a layout. It may be empty.
type Slot struct {
	Items          []int32 // types
	Load, Capacity int64
	Stock          int
}

// Room returns the capacity that the items leave.
func (s *Slot) Room() int64 { return s.Capacity - s.Load }

// Layout is a solution that is open to change. Its exported fields are for reading.
type Layout struct {
	Model  *model.Model
	Slots  []Slot
	Live   []int32 // the slots that are not empty
	Frozen model.Solution
	// Saved is the slots as they were at the last [Layout.Save], and Dirty those that may differ.
	Saved []Slot
	Dirty []int32
	// Holding[k] bins have at least k items. It is kept only if the order of the bins matters.
	Holding []int64

	contents *model.Contents
	plain    bool
	liveAt   []int32 // by slot, its place in Live, or -1
	isDirty  []bool
}

// New writes out at most limit items of a solution, from the emptiest bins first.
func New(m *model.Model, sol model.Solution, limit int64) *Layout {
	l := &Layout{Model: m, contents: m.NewContents(), plain: m.Plain()}
	if m.Objective.Ordered {
		l.Holding = make([]int64, min(m.MostItems(), limit)+2)
	}
	if m.Items() > limit {
		sol = slices.Clone(sol)
		slices.SortStableFunc(sol, func(a, b model.Bin) int { return cmp.Compare(m.Room(b), m.Room(a)) })
	}
	var items []int32
	l.Frozen = order.Thaw(sol, limit, func(b model.Bin, copies int64) bool {
		items = AppendItems(items[:0], b.Pieces)
		// A bin stays frozen if its shelves are arranged too cleverly for the quick check.
		load, valid := l.measure(items, b.Stock)
		for ; valid && copies > 0; copies-- {
			l.Put(l.AddSlot(b.Stock), items, load)
		}
		return valid
	})
	for _, b := range l.Frozen {
		l.recount(0, int(min(b.Items(), limit+1)), b.Repeat)
	}
	return l
}

// AppendItems appends the type of each item of some runs.
func AppendItems(items []int32, runs []model.Run) []int32 {
	for _, r := range runs {
		for range r.Count {
			items = append(items, r.Type)
		}
	}
	return items
}

// Plain reports whether any items that are light enough make a valid bin.
func (l *Layout) Plain() bool { return l.plain }

// AddSlot adds an empty slot of a stock.
func (l *Layout) AddSlot(stock int) (slot int32) {
	empty := Slot{Capacity: l.Model.Stocks[stock].Capacity, Stock: stock}
	l.Slots = append(l.Slots, empty)
	l.Saved = append(l.Saved, empty)
	l.liveAt = append(l.liveAt, -1)
	l.isDirty = append(l.isDirty, false)
	return int32(len(l.Slots) - 1)
}

// EmptySlot returns an empty slot of a stock, which it adds if need be, or [None] if the stock has
// run out.
func (l *Layout) EmptySlot(stock int) int32 {
	for slot, s := range l.Slots {
		if s.Stock == stock && len(s.Items) == 0 {
			return int32(slot)
		}
	}
	if l.Unused()[stock] == 0 {
		return None
	}
	return l.AddSlot(stock)
}

// Put replaces the contents of a slot, unchecked.
func (l *Layout) Put(slot int32, items []int32, load int64) {
	s := &l.Slots[slot]
	l.recount(len(s.Items), len(items), 1)
	s.Items = append(s.Items[:0], items...)
	s.Load = load
	if !l.isDirty[slot] {
		l.isDirty[slot] = true
		l.Dirty = append(l.Dirty, slot)
	}
	switch at := l.liveAt[slot]; {
	case at < 0 && len(items) > 0:
		l.liveAt[slot] = int32(len(l.Live))
		l.Live = append(l.Live, slot)
	case at >= 0 && len(items) == 0:
		last := l.Live[len(l.Live)-1]
		l.Live[at] = last
		l.liveAt[last] = at
		l.Live = l.Live[:len(l.Live)-1]
		l.liveAt[slot] = -1
	}
}

// recount notes that so many bins went from one number of items to another.
func (l *Layout) recount(before, after int, bins int64) {
	if after < before {
		before, after, bins = after, before, -bins
	}
	for k := before + 1; k <= after && k < len(l.Holding); k++ {
		l.Holding[k] += bins
	}
}

// Save remembers the current state, in time proportional to what has changed.
func (l *Layout) Save() {
	for _, slot := range l.Dirty {
		saved, now := &l.Saved[slot], &l.Slots[slot]
		saved.Items = append(saved.Items[:0], now.Items...)
		saved.Load = now.Load
		l.isDirty[slot] = false
	}
	l.Dirty = l.Dirty[:0]
}

// Restore returns to the saved state.
func (l *Layout) Restore() {
	for _, slot := range l.Dirty {
		l.Put(slot, l.Saved[slot].Items, l.Saved[slot].Load)
	}
	l.Save()
}

// Bins returns the number of bins in use.
func (l *Layout) Bins() int64 {
	bins := int64(len(l.Live))
	for _, b := range l.Frozen {
		bins += b.Repeat
	}
	return bins
}

// Unused returns, by stock, how many bins are left beside those in use.
func (l *Layout) Unused() []int64 {
	supply := order.Unused(&l.Model.Order, l.Frozen)
	for _, slot := range l.Live {
		supply[l.Slots[slot].Stock]--
	}
	return supply
}

// Solution returns the current state, with each bin on the cheapest stock that holds it.
func (l *Layout) Solution() model.Solution { return l.export(l.Slots) }

// SavedSolution is [Layout.Solution] for the saved state.
func (l *Layout) SavedSolution() model.Solution { return l.export(l.Saved) }

func (l *Layout) export(slots []Slot) model.Solution {
	sol := slices.Clone(l.Frozen)
	var arena order.Arena[model.Run]
	var singles, runs []model.Run
	for _, s := range slots {
		if len(s.Items) == 0 {
			continue
		}
		if l.Model.Shelves.Used() {
			l.contents.Holds(s.Items, s.Stock)
			runs = append(runs[:0], l.contents.Arranged()...)
		} else {
			singles = singles[:0]
			for _, kind := range s.Items {
				singles = append(singles, model.Run{Type: kind, Count: 1})
			}
			runs = order.Count(runs, singles)
		}
		sol = append(sol, model.Bin{Pieces: arena.Store(runs), Repeat: 1, Stock: s.Stock})
	}
	return l.Model.Downsize(l.Model.Compact(sol))
}
