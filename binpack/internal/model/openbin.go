package model

import "github.com/packing/packing/internal/rule"

// OpenBin is a bin that a constructor fills, and that is valid after every step. An item stays on
// the shelf where it is put. It implements firstfit.Bin.
type OpenBin struct {
	// FullestShelf puts an item on the fullest shelf that takes it, not on the first.
	FullestShelf bool

	model    *Model
	contents *Contents
	rack     rack
	shelved  []Run
}

// NewOpenBin returns an empty bin of the first stock.
func (m *Model) NewOpenBin() *OpenBin {
	b := &OpenBin{model: m, contents: m.NewContents(), rack: rack{model: m}}
	b.Open(0)
	return b
}

// Open empties the bin, and makes it one of a stock.
func (b *OpenBin) Open(stock int) { b.Set(nil, stock) }

// Set makes the bin a copy of a valid one.
func (b *OpenBin) Set(runs []Run, stock int) {
	b.contents.Set(runs, stock)
	if b.model.Shelves.Used() {
		b.rack.read(runs)
		b.shelved = append(b.shelved[:0], runs...)
	}
}

// Contents returns the bin's items. Whatever is pushed on them must be popped before the bin is
// used again.
func (b *OpenBin) Contents() *Contents { return b.contents }

// Takes returns the most copies of a type with which the bin stays valid.
func (b *OpenBin) Takes(kind int32) int64 { return b.takes(kind, rule.Unlimited) }

// TakesOne reports whether the bin stays valid with one more item.
func (b *OpenBin) TakesOne(kind int32) bool { return b.takes(kind, 1) > 0 }

func (b *OpenBin) takes(kind int32, wanted int64) int64 {
	most := min(wanted, b.contents.Leeway(b.model.Colors.Of(kind)))
	switch {
	case most <= 0:
		return 0
	case b.model.Shelves.Used():
		room := b.Room() + b.contents.setups.Total() - b.contents.setups.With(kind)
		return b.contents.Admits(kind, min(most, b.rack.takes(kind, max(0, room))))
	}
	return b.contents.Admits(kind, min(most, b.contents.Room()/b.model.Weight(kind)))
}

// Put adds copies that the bin takes.
func (b *OpenBin) Put(kind int32, copies int64) {
	b.contents.Put(kind, copies)
	if b.model.Shelves.Used() {
		b.shelved = b.rack.stack(b.shelved, kind, copies, b.FullestShelf)
	}
}

// Room returns the capacity that the items and the dividers leave.
func (b *OpenBin) Room() int64 {
	return b.contents.Room() - b.rack.dividers() - b.contents.setups.Total()
}

// Closed reports whether some rule knows that it will admit nothing more.
func (b *OpenBin) Closed() bool { return b.contents.Closed() }

// Runs returns the items on their shelves. They are valid until the next change.
func (b *OpenBin) Runs() []Run {
	if b.model.Shelves.Used() {
		return b.shelved
	}
	return b.contents.Runs()
}
