package construct

import (
	"context"
	"math"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/order"
)

// hardBFD is the state of the constructor of that name.
type hardBFD struct {
	*openBins
	partners *partners
	added    []model.Run // to the bin at hand
	counted  []model.Run
}

// HardBFD is Best Fit Decreasing that, before it opens a bin, tries to put the item into an open
// one together with an item of another color. Of all such pairs it takes the one that leaves the
// least room.
//
// The bin that takes a pair stays the best for as long as its next pair leaves no more room than
// that. So it is filled at once, and the bins that equal it then get the same.
func HardBFD(ctx context.Context, m *model.Model) (model.Solution, bool) {
	h := &hardBFD{openBins: newOpenBins(ctx, m, false)}
	h.partners = newPartners(m, h.ledger.Left)
	return h.pack(nil, func(r model.Run) int64 {
		if placed := h.fillFullest(r); placed > 0 {
			return placed
		}
		if m.Colors.Of(r.Type) == model.NoColor { // only a color keeps out an item that a pair lets in
			return h.fillNew(r)
		}
		if entry, slack := h.bestForPair(r.Type); entry != noBin {
			return h.extend(entry, r, slack)
		}
		return h.startBins(r)
	})
}

// bestForPair returns the entry that an item and a partner fill best, or noBin, and the room that
// they leave there.
func (h *hardBFD) bestForPair(kind int32) (best int, slack int64) {
	best, slack = noBin, math.MaxInt64
	for p := range h.sorted.From(h.model.Weight(kind) + h.model.Lightest()) {
		if partner, left := h.bestPartner(p.Index, kind, p.Key, slack-1); partner != noType {
			best, slack = p.Index, left
		}
		if slack == 0 || h.meter.Stopped() {
			break
		}
	}
	return best, slack
}

// bestPartner returns the heaviest partner with which an item fits the room of a bin and leaves at
// most maxSlack, or noType. The bin is an entry's or, for noBin, the one at hand.
func (h *hardBFD) bestPartner(entry int, kind int32, room, maxSlack int64) (partner int32, slack int64) {
	m := h.model
	room -= m.Weight(kind) + 2*m.Shelves.Divider
	h.meter.Spend(150)
	partner = h.partners.first(max(int(kind)+1, m.FirstFitting(room)), m.Colors.Of(kind))
	for partner != noType && room-m.Weight(partner) <= maxSlack && !h.meter.Stopped() {
		if entry != noBin {
			h.load(entry)
		}
		if takesPair(m, h.bin.Contents(), partner, kind) {
			return partner, room - m.Weight(partner)
		}
		h.meter.Spend(100)
		partner = h.partners.first(int(partner)+1, m.Colors.Of(kind))
	}
	return noType, 0
}

// takesPair reports whether the rules let in one item and then another.
func takesPair(m *model.Model, c *model.Contents, first, second int32) bool {
	admits := func(kind int32) bool { return c.Leeway(m.Colors.Of(kind)) > 0 && c.Admits(kind, 1) > 0 }
	if !admits(first) {
		return false
	}
	c.Put(first, 1)
	defer c.Pop()
	return admits(second)
}

// extend adds pairs to as many bins of an entry as it can, and returns the copies that it placed.
func (h *hardBFD) extend(entry int, r model.Run, maxSlack int64) (placed int64) {
	h.load(entry)
	h.added = h.added[:0]
	repeat := h.planPairs(r.Type, maxSlack)
	h.withdraw(entry)
	h.split(entry, repeat)
	return h.commit(entry, r.Type)
}

// startBins opens as many bins as can be filled alike, and returns the copies that it placed.
func (h *hardBFD) startBins(r model.Run) (placed int64) {
	stock := h.packer.Open(r.Type)
	if stock < 0 {
		return 0
	}
	h.added = h.added[:0]
	h.plan(r.Type)
	r.Count = h.planPairs(r.Type, math.MaxInt64)
	entry, _ := h.open(r)
	return h.commit(entry, r.Type)
}

// plan puts an item into the bin at hand, and sets it aside.
func (h *hardBFD) plan(kind int32) {
	h.bin.Put(kind, 1)
	h.added = append(h.added, model.Run{Type: kind, Count: 1})
	h.ledger.Left[kind]--
	h.partners.update(kind)
}

// planPairs adds pairs to the bin at hand, and then gives back all that was set aside. It returns
// for how many bins those items suffice.
func (h *hardBFD) planPairs(kind int32, maxSlack int64) (repeat int64) {
	for h.ledger.Left[kind] > 0 {
		partner, _ := h.bestPartner(noBin, kind, h.bin.Room(), maxSlack)
		if partner == noType {
			break
		}
		h.plan(partner)
		h.plan(kind)
	}
	h.loaded, repeat = noBin, math.MaxInt64
	h.counted = order.Count(h.counted, h.added)
	for _, r := range h.counted {
		h.ledger.Left[r.Type] += r.Count
		repeat = min(repeat, h.ledger.Left[r.Type]/r.Count)
	}
	return repeat
}

// commit makes the planned additions to a withdrawn entry, and returns the copies of a type among them.
func (h *hardBFD) commit(entry int, kind int32) (placed int64) {
	before := h.ledger.Left[kind]
	for _, r := range h.added {
		h.put(entry, r.Type, r.Count)
	}
	for _, r := range h.counted {
		h.partners.update(r.Type)
	}
	h.sortIn(entry)
	return before - h.ledger.Left[kind]
}
