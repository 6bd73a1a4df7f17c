package construct

import (
	"context"
	"math"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/order"
)

// Hard BFD looks for room for a pair in pairBins open bins, and tries pairPartners in each.
const pairBins, pairPartners = 64, 32

// HardBFD is Best Fit Decreasing that, before it opens a bin, tries to put the item into an open
// one together with an item of another color.
func HardBFD(ctx context.Context, m *model.Model) (model.Solution, bool) {
	o := newOpenBins(ctx, m, false)
	partners := order.NewPending(&m.Order, o.ledger.Left)
	return o.pack(nil, func(r model.Run) int64 {
		if placed := o.fillFullest(r); placed > 0 {
			return placed
		}
		if placed := o.fillInPairs(r, partners); placed > 0 {
			return placed
		}
		half := r
		half.Count -= r.Count / 2 // the other half may find a place in pairs
		entry, copies := o.open(half)
		if entry == noBin {
			return 0
		}
		return o.fill(entry, r, copies)
	})
}

// fillInPairs puts copies of a run into the open bins that they fill best together with a later
// item of another color, and returns how many.
func (o *openBins) fillInPairs(r model.Run, partners *order.Pending) (placed int64) {
	m := o.model
	own := m.Weight(r.Type) + 2*m.Shelves.Divider
	best, partner, slack, looked := noBin, int32(0), int64(math.MaxInt64), 0
	for p := range o.sorted.From(own + m.Lightest()) {
		room, contents := p.Key-own, o.load(p.Index).Contents()
		next := partners.First(int(r.Type)+1, room)
		for tries := 0; next >= 0 && tries < pairPartners && room-m.Types[next].Weight < slack; tries++ {
			if takesPair(m, contents, int32(next), r.Type) {
				best, partner, slack = p.Index, int32(next), room-m.Types[next].Weight
			}
			next = partners.First(next+1, room)
		}
		looked++
		o.meter.Spend(500)
		if looked == pairBins || slack == 0 || o.meter.Stopped() {
			break
		}
	}
	if best == noBin {
		return 0
	}
	o.withdraw(best)
	o.split(best, min(r.Count, o.ledger.Left[partner]))
	o.put(best, partner, 1)
	o.put(best, r.Type, 1)
	o.sortIn(best)
	partners.Update([]model.Run{{Type: partner}})
	return o.repeat(best)
}

// takesPair reports whether the rules let in one item and then another, of a different color.
func takesPair(m *model.Model, c *model.Contents, first, second int32) bool {
	admits := func(kind int32) bool { return c.Leeway(m.Colors.Of(kind)) > 0 && c.Admits(kind) > 0 }
	if m.Colors.Of(first) == m.Colors.Of(second) || !admits(first) {
		return false
	}
	c.Put(first, 1)
	defer c.Pop()
	return admits(second)
}
