package construct

import (
	"context"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/ordered"
)

// noBin stands for no entry of the open bins.
const noBin = -1

// openBins is a solution whose bins can all take more, sorted by room. Equal bins are one entry of
// the ledger, which splits when only some of them take an item.
type openBins struct {
	*builder
	plain         bool
	emptiestFirst bool
	sorted        ordered.Set // the entries that may take more, by key
	room          []int64     // by entry
	blocked       []int32     // by entry, a color that it cannot take now, or model.NoColor
	loaded        int         // the entry that the builder's bin is a copy of, or noBin
}

func newOpenBins(ctx context.Context, m *model.Model, emptiestFirst bool) *openBins {
	o := &openBins{builder: newBuilder(ctx, m), plain: m.Plain(), emptiestFirst: emptiestFirst, loaded: noBin}
	o.bin.FullestShelf = true
	if len(m.Types) > 0 {
		o.ledger.Reserve(&m.Order)
		o.room = make([]int64, 0, cap(o.ledger.Bins))
	}
	return o
}

func (o *openBins) key(entry int) ordered.Pair {
	if o.emptiestFirst {
		return ordered.Pair{Key: -o.room[entry], Index: entry}
	}
	return ordered.Pair{Key: o.room[entry], Index: entry}
}

func (o *openBins) repeat(entry int) int64 { return o.ledger.Bins[entry].Repeat }

// load makes the builder's bin a copy of an entry.
func (o *openBins) load(entry int) *model.OpenBin {
	if o.loaded != entry {
		b := o.ledger.Bins[entry]
		o.bin.Set(b.Pieces, b.Stock)
		o.loaded = entry
		o.meter.Spend(20 * len(b.Pieces))
	}
	return o.bin
}

// takes returns how many copies of a type each bin of an entry takes.
func (o *openBins) takes(entry int, kind int32) int64 {
	if o.plain {
		return o.room[entry] / o.model.Weight(kind)
	}
	if color := o.model.Colors.Of(kind); color != model.NoColor && o.blocked[entry] == color {
		return 0
	}
	return o.load(entry).Takes(kind)
}

// open adds an entry of as many empty bins as a run fills, or of one, and returns the copies that
// each takes. The entry is noBin if the stock has run out. It is not yet among the sorted ones.
func (o *openBins) open(r model.Run) (entry int, copies int64) {
	o.loaded = noBin
	stock := o.packer.Open(r.Type)
	if stock < 0 {
		return noBin, 0
	}
	copies = o.bin.Takes(r.Type)
	repeat := min(o.ledger.Supply[stock], max(1, r.Count/copies))
	o.ledger.Supply[stock] -= repeat
	return o.add(model.Bin{Repeat: repeat, Stock: stock}, o.model.Stocks[stock].Capacity), copies
}

func (o *openBins) add(b model.Bin, room int64) (entry int) {
	o.ledger.Bins = append(o.ledger.Bins, b)
	o.room = append(o.room, room)
	if o.model.Colors.Used() {
		o.blocked = append(o.blocked, model.NoColor)
	}
	return len(o.room) - 1
}

// withdraw takes an entry out of the sorted ones, so that it can be changed.
func (o *openBins) withdraw(entry int) { o.sorted.Delete(o.key(entry)) }

// split leaves at most repeat bins in a withdrawn entry, and sorts in the others as a new one.
func (o *openBins) split(entry int, repeat int64) {
	rest := o.ledger.Bins[entry]
	if rest.Repeat <= repeat {
		return
	}
	o.ledger.Bins[entry].Repeat = repeat
	rest.Pieces = slices.Clone(rest.Pieces)
	rest.Repeat -= repeat
	o.sortIn(o.add(rest, o.room[entry]))
}

// put adds copies of a type to every bin of a withdrawn entry.
func (o *openBins) put(entry int, kind int32, copies int64) {
	b := &o.ledger.Bins[entry]
	o.ledger.Left[kind] -= copies * b.Repeat
	if o.model.Shelves.Used() {
		o.load(entry).Put(kind, copies)
		b.Pieces = append(b.Pieces, o.bin.Runs()[len(b.Pieces):]...)
		o.room[entry] = o.bin.Room()
		return
	}
	if o.loaded == entry {
		o.bin.Put(kind, copies)
	}
	o.room[entry] -= copies * o.model.Weight(kind)
	if last := len(b.Pieces) - 1; o.emptiestFirst && last >= 0 && b.Pieces[last].Type == kind {
		b.Pieces[last].Count += copies
		return
	}
	b.Pieces = o.ledger.Grow(b.Pieces, model.Run{Type: kind, Count: copies})
}

// sortIn puts an entry among the sorted ones, unless it can take nothing more.
func (o *openBins) sortIn(entry int) {
	if o.room[entry] < o.model.Lightest() || (!o.plain && o.load(entry).Closed()) {
		return
	}
	o.sorted.Insert(o.key(entry))
	if !o.model.Colors.Used() {
		return
	}
	// Any other color than the last item's has just been given leeway.
	pieces := o.ledger.Bins[entry].Pieces
	o.blocked[entry] = model.NoColor
	if len(pieces) == 0 {
		return
	}
	if color := o.model.Colors.Of(pieces[len(pieces)-1].Type); o.bin.Contents().Leeway(color) <= 0 {
		o.blocked[entry] = color
	}
}

// fill gives copies of a run to each bin of a withdrawn entry, as far as the run lasts, sorts the
// entry in, and returns how many it placed.
func (o *openBins) fill(entry int, r model.Run, copies int64) (placed int64) {
	copies = min(copies, r.Count)
	o.split(entry, r.Count/copies)
	o.put(entry, r.Type, copies)
	o.sortIn(entry)
	return copies * o.repeat(entry)
}

// pack calls place until each run of a sequence is placed, or the stock runs out.
func (o *openBins) pack(seq Sequence, place func(model.Run) (placed int64)) (model.Solution, bool) {
	runs := len(seq)
	if seq == nil {
		runs = len(o.model.Types)
	}
	for i := 0; i < runs && !o.meter.Stopped(); i++ {
		var r model.Run
		if seq == nil {
			r = model.Run{Type: int32(i), Count: o.ledger.Left[i]}
		} else {
			r = seq[i]
		}
		for r.Count > 0 && !o.meter.Stopped() {
			o.meter.Spend(200)
			placed := place(r)
			if placed == 0 && !o.meter.Stopped() {
				return nil, false
			}
			r.Count -= placed
		}
	}
	if o.meter.Stopped() {
		return o.finish(nil)
	}
	return o.result(true)
}

// fillNew puts some of a run into new bins, and returns how many, or 0 if the stock has run out.
func (o *openBins) fillNew(r model.Run) (placed int64) {
	entry, copies := o.open(r)
	if entry == noBin {
		return 0
	}
	return o.fill(entry, r, copies)
}
