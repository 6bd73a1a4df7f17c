package local

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/binpack/internal/layout"
)

// shakeDraws is the most moves that a shake draws. In a tight packing few of them are valid.
const shakeDraws = 1 << 13

// ShakeMoves makes up to so many random valid relocations and swaps, each into a bin with room.
func (d *Descent) ShakeMoves(rng *rand.Rand, moves int) {
	l, m := d.layout, d.layout.Model
	d.findLoose()
	for draws := 0; moves > 0 && draws < shakeDraws && len(d.loose) > 0; draws++ {
		giver, taker := l.Live[rng.IntN(len(l.Live))], d.loose[rng.IntN(len(d.loose))]
		from, to := &l.Slots[giver], &l.Slots[taker]
		if giver == taker || to.Load == 0 {
			continue
		}
		out, back := from.Items[rng.IntN(len(from.Items))], int32(layout.None)
		shift := m.Weight(out)
		if k := rng.IntN(len(to.Items) + 1); k < len(to.Items) {
			back = to.Items[k]
			shift -= m.Weight(back)
		}
		if out != back && shift <= to.Room() && -shift <= from.Room() && exchange(l, d.trials[:], giver, taker, out, back) {
			l.Commit(d.trials[:2])
			d.loose = append(d.loose, giver)
			moves--
		}
	}
}

// ShakeRepack empties two random bins and packs their items, in random order, by Best Fit into all
// the bins. An item that fits none opens one; if the stock has none left, the shake is undone.
func (d *Descent) ShakeRepack(rng *rand.Rand) {
	l := d.layout
	if len(l.Live) < 2 {
		return
	}
	var undo []layout.Trial
	remember := func(slot int32) {
		undo = append(undo, layout.Trial{Slot: slot, Items: slices.Clone(l.Slots[slot].Items), Load: l.Slots[slot].Load})
	}
	var items []int32
	for range 2 {
		slot := l.Live[rng.IntN(len(l.Live))]
		remember(slot)
		items = append(items, l.Slots[slot].Items...)
		l.Put(slot, nil, 0)
	}
	rng.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	for _, kind := range items {
		slot := d.bestFit(kind)
		if slot == layout.None {
			slices.Reverse(undo)
			l.Commit(undo)
			return
		}
		remember(slot)
		l.Try(&d.trials[0], slot, layout.None, kind, layout.None)
		l.Commit(d.trials[:1])
	}
}

// bestFit returns the fullest slot that takes an item, a new one, or layout.None.
func (d *Descent) bestFit(kind int32) int32 {
	l, m := d.layout, d.layout.Model
	best, least := int32(layout.None), int64(math.MaxInt64)
	for slot := range int32(len(l.Slots)) {
		room := l.Slots[slot].Room()
		if room >= m.Weight(kind) && room < least && l.Try(&d.trials[0], slot, layout.None, kind, layout.None) {
			best, least = slot, room
		}
	}
	if best == layout.None && len(m.Stocks) == 1 && l.Bins() < m.Stocks[0].Count {
		return l.AddSlot(0)
	}
	return best
}
