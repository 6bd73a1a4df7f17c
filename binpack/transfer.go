package binpack

import (
	"slices"

	"github.com/packing/packing/binpack/internal/layout"
)

// Bins returns how many bins are open to change. They are numbered from 0, keep their numbers,
// and may be empty. [State.Items], [State.Room] and [State.Stock] panic for any other number, as
// a slice does.
func (s *State) Bins() int { return len(s.layout.Slots) }

// Items returns a new list of the items in a bin, with one entry for each copy, in no particular
// order. A state does not tell equal items apart, so the first of them in Problem.Items stands for
// all.
func (s *State) Items(bin int) []int {
	kinds := s.layout.Slots[bin].Items
	items := make([]int, len(kinds))
	for i, kind := range kinds {
		items[i] = int(s.model.part.Members.First(int(kind)))
	}
	return items
}

// Stock returns the index of a bin's kind in Problem.Stock, or 0.
func (s *State) Stock(bin int) int { return s.model.part.StockOf[s.layout.Slots[bin].Stock] }

// Room returns a bin's capacity less its [Problem.Load]. One more item needs its size and, unless
// the bin is empty, a kerf.
func (s *State) Room(bin int) int64 {
	p := s.model.problem
	load := s.layout.Slots[bin].Load * s.model.unit
	if len(p.Resources) > 0 { // that is a sum of them all
		load = s.firstLoad(bin)
	}
	load = max(0, load-p.Kerf)
	if len(p.Resources) > 0 || !s.model.Shelves.Used() { // or else the load has them
		load += p.classLoad(s.runs(bin))
	}
	trim := p.TrimOf(s.Stock(bin))
	return p.Stocks()[s.Stock(bin)].Capacity - trim.Start - trim.End - load
}

// runs returns the items of a bin, if their classes have sizes.
func (s *State) runs(bin int) (runs []Run) {
	for k := 0; k < len(s.layout.Slots[bin].Items) && s.model.ClassSizes() != nil; k++ {
		runs = append(runs, Run{int(s.model.part.Members.First(int(s.layout.Slots[bin].Items[k]))), 1})
	}
	return runs
}

// firstLoad returns what a bin takes of the first resource, with a kerf for each item.
func (s *State) firstLoad(bin int) (load int64) {
	m, slot := s.model, &s.layout.Slots[bin]
	dividers := slot.Load
	for _, kind := range slot.Items {
		load += m.Resources().Size(kind)[0]
		dividers -= m.Weight(kind)
	}
	dividers -= m.lengths.classLoad(s.runs(bin)) / m.unit
	return load + dividers/max(1, m.Shelves.Divider)*m.problem.Shelf.Divider
}

// Open returns an empty bin of a stock, which it adds to the bins unless there is one. It reports
// false if that stock has run out, or holds no item.
func (s *State) Open(stock int) (bin int, ok bool) {
	k := s.model.part.StockAt(stock)
	if k < 0 {
		return 0, false
	}
	slot := s.layout.EmptySlot(k)
	if slot == layout.None {
		return 0, false
	}
	return int(slot), true
}

// Transfer takes one copy of an item from one bin of a [State] to another.
type Transfer struct {
	Item     int // index in Problem.Items
	From, To int
}

// Allows reports whether [State.Transfer] would make the transfers. It changes nothing.
func (s *State) Allows(transfers ...Transfer) bool {
	s.trials.list = s.trials.list[:0]
	for _, t := range transfers {
		prepared := s.prepare(t)
		if !prepared {
			return false
		}
	}
	for i := range s.trials.list {
		if !s.layout.Check(&s.trials.list[i]) {
			return false
		}
	}
	return true
}

// Transfer makes all the transfers, or none, and reports which. It makes none if a bin lacks its
// item, or would break a rule once all are made. So two transfers swap the items of full bins.
//
// Shelves are arranged greedily, so a bin that only a cleverer arrangement fits is refused.
func (s *State) Transfer(transfers ...Transfer) bool {
	if !s.Allows(transfers...) {
		return false
	}
	s.layout.Commit(s.trials.list)
	return true
}

// prepare makes a transfer in the trials, and reports whether its item is there to be taken.
func (s *State) prepare(t Transfer) bool {
	if min(t.Item, t.From, t.To) < 0 || t.Item >= len(s.model.problem.Items) || max(t.From, t.To) >= s.Bins() {
		return false
	}
	kind, from := s.model.part.TypeOf(t.Item), s.trials.of(t.From)
	at := slices.Index(from.Items, kind)
	if at < 0 {
		return false
	}
	from.Items = slices.Delete(from.Items, at, at+1)
	to := s.trials.of(t.To)
	to.Items = append(to.Items, kind)
	return true
}

// transferTrials is the new contents of the bins that some transfers touch.
type transferTrials struct {
	layout *layout.Layout
	list   []layout.Trial
}

// of returns the trial of a bin, which it starts if there is none.
func (ts *transferTrials) of(bin int) *layout.Trial {
	slot := int32(bin)
	if at := slices.IndexFunc(ts.list, func(t layout.Trial) bool { return t.Slot == slot }); at >= 0 {
		return &ts.list[at]
	}
	n := len(ts.list)
	ts.list = slices.Grow(ts.list, 1)[:n+1] // which keeps the memory of an earlier trial
	t := &ts.list[n]
	t.Slot = slot
	t.Items = append(t.Items[:0], ts.layout.Slots[slot].Items...)
	return t
}
