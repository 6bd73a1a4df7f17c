package line

import (
	"cmp"
	"context"
	"slices"

	"github.com/packing/packing/internal/work"
)

const (
	// gatherUnits, about a millisecond, and gatherItems keep the pass quick.
	gatherUnits = 20
	gatherItems = 1 << 12
)

// Gather lengthens the longest remnant of a bin that is paid for, at no cost: it moves
// that bin's items to other bins, unused free offcuts among them, or swaps them for one or two lighter ones.
func (m *Model) Gather(sol Solution) Solution {
	if m.MinSum || len(sol) == 0 || len(sol) > MaxLayout/4 {
		return sol
	}
	l := m.NewLayout(sol, gatherItems)
	var paid []int32
	for _, b := range l.live {
		if m.Stocks[l.slots[b].stock].Cost > 0 {
			paid = append(paid, b)
		}
	}
	if paid == nil {
		paid = l.live
	} else {
		l.openOffcuts(sol)
	}
	if len(paid) == 0 {
		return sol
	}
	meter := work.NewMeter(work.Limit(context.Background(), gatherUnits))
	target := slices.MaxFunc(paid, func(a, b int32) int { return cmp.Compare(l.slots[a].room(), l.slots[b].room()) })
	changed := false
	for l.slots[target].load > 0 && l.lighten(target, &meter) {
		changed = true
	}
	if !changed {
		return sol
	}
	return l.Solution()
}

// openOffcuts adds empty slots for the free stock that a solution leaves unused.
func (l *Layout) openOffcuts(sol Solution) {
	const most = 16 // of each stock
	supply := l.supplies()
	for _, b := range sol {
		supply[b.Stock] -= b.Repeat
	}
	for k, s := range l.Stocks {
		for n := min(supply[k], most); s.Cost == 0 && n > 0; n-- {
			l.addSlot(k)
		}
	}
}

// lighten makes the exchange that takes the most weight out of a bin, if any.
func (l *Layout) lighten(target int32, meter *work.Meter) bool {
	var best [4]int32 // bin, item out, items in
	most := int64(0)
	weight := func(kind int32) int64 {
		if kind == none {
			return 0
		}
		return l.Types[kind].Weight
	}
	prepare := func(b, out, in1, in2 int32) bool {
		if !l.try(0, target, out, in1, in2) || l.loads[0] >= l.slots[target].load {
			return false
		}
		l.trial[1] = append(l.trial[1][:0], l.slots[b].items...)
		items := l.trial[1]
		for _, kind := range [...]int32{in1, in2} {
			if at := slices.Index(items, kind); at >= 0 {
				items = slices.Delete(items, at, at+1)
			}
		}
		var ok bool
		items = append(items, out)
		l.trial[1] = items
		l.loads[1], ok = l.measure(l.trial[1], l.slots[b].capacity)
		return ok
	}
	consider := func(b, in1, in2 int32) {
		for _, out := range l.slots[target].items {
			if gain := weight(out) - weight(in1) - weight(in2); gain > most && gain <= l.slots[b].room() && prepare(b, out, in1, in2) {
				best, most = [4]int32{b, out, in1, in2}, gain
			}
		}
		meter.Spend(5 + 5*len(l.slots[target].items))
	}
	for b := range int32(len(l.slots)) {
		if items := l.slots[b].items; b != target && l.slots[b].room() > most && !meter.Stopped() {
			consider(b, none, none)
			for i := 0; i < len(items) && !meter.Stopped(); i++ {
				consider(b, items[i], none)
				for _, other := range items[max(0, i-maxPaired):i] {
					consider(b, items[i], other)
				}
			}
		}
	}
	if most > 0 && prepare(best[0], best[1], best[2], best[3]) {
		l.commit(target, best[0])
	}
	return most > 0
}
