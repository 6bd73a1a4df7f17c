package local

import (
	"cmp"
	"context"
	"slices"

	"github.com/packing/packing/binpack/internal/layout"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// The pass runs after the deadline, so it gets about a millisecond, and few items and bins.
const (
	gatherUnits = 20
	gatherItems = 1 << 12
	gatherBins  = 1 << 15
	// gatherOffcuts is how many unused bins of each free stock it may fill.
	gatherOffcuts = 16
	// gatherPairs is how far apart, in a bin's list, two items may be to leave it together.
	gatherPairs = 10
)

// gatherHonors has no objective for which the contents of a bin matter.
var gatherHonors = rule.Set{
	rule.AnyHereditary, rule.AnyFinishing, rule.SeveralStocks, model.ColorsName, model.ShelvesName,
	model.LeastCost.Name,
}

// Gather lengthens the longest remnant of a bin that is paid for, at no cost. It moves that bin's
// items to other bins, unused free offcuts among them, or swaps them for one or two lighter ones.
func Gather(ctx context.Context, m *model.Model, sol model.Solution) model.Solution {
	if !gatherHonors.Covers(m.Uses()) || len(sol) > gatherBins {
		return sol
	}
	l := layout.New(m, sol, gatherItems)
	candidates := slices.DeleteFunc(slices.Clone(l.Live), func(slot int32) bool { return m.Stocks[l.Slots[slot].Stock].Cost == 0 })
	switch {
	case len(l.Live) == 0:
		return sol
	case len(candidates) == 0:
		candidates = l.Live
	default:
		openOffcuts(l)
	}
	ctx, cancel := work.WithLimit(ctx, gatherUnits)
	defer cancel()
	g := gatherer{layout: l, meter: work.NewMeter(ctx)}
	g.target = slices.MaxFunc(candidates, func(a, b int32) int { return cmp.Compare(l.Slots[a].Room(), l.Slots[b].Room()) })
	before := l.Slots[g.target].Load
	for lighter := true; lighter && l.Slots[g.target].Load > 0; {
		lighter = g.lighten()
	}
	if l.Slots[g.target].Load == before {
		return sol
	}
	return l.Solution()
}

// openOffcuts adds empty slots for the free stock that a layout leaves unused.
func openOffcuts(l *layout.Layout) {
	for stock, unused := range l.Unused() {
		if l.Model.Stocks[stock].Cost > 0 {
			continue
		}
		for range min(unused, gatherOffcuts) {
			l.AddSlot(stock)
		}
	}
}

type gatherer struct {
	layout *layout.Layout
	meter  work.Meter
	target int32
	best   relief
	trials [2]layout.Trial
}

// relief sends an item of the target to another slot, and takes up to two back.
type relief struct {
	slot, out int32
	back      [2]int32
	gain      int64
}

// lighten makes the exchange that takes the most weight out of the target, if there is any.
func (g *gatherer) lighten() (lighter bool) {
	g.best = relief{}
	for slot := range int32(len(g.layout.Slots)) {
		s := &g.layout.Slots[slot]
		if slot == g.target || s.Room() <= g.best.gain || g.meter.Stopped() {
			continue
		}
		g.consider(slot, layout.None, layout.None)
		for i := 0; i < len(s.Items) && !g.meter.Stopped(); i++ {
			g.consider(slot, s.Items[i], layout.None)
			for _, second := range s.Items[max(0, i-gatherPairs):i] {
				g.consider(slot, s.Items[i], second)
			}
		}
	}
	if g.best.gain == 0 {
		return false
	}
	g.prepare(g.best)
	g.layout.Commit(g.trials[:])
	return true
}

// consider tries each item of the target in exchange for some of a slot's.
func (g *gatherer) consider(slot, first, second int32) {
	l := g.layout
	r := relief{slot: slot, back: [2]int32{first, second}}
	returned := int64(0)
	for _, kind := range r.back {
		if kind != layout.None {
			returned += l.Model.Weight(kind)
		}
	}
	for _, r.out = range l.Slots[g.target].Items {
		if g.meter.Stopped() {
			return
		}
		r.gain = l.Model.Weight(r.out) - returned
		if r.gain > g.best.gain && r.gain <= l.Slots[slot].Room() && g.prepare(r) {
			g.best = r
		}
	}
	g.meter.Spend(5 + 5*len(l.Slots[g.target].Items))
}

// prepare reports whether a relief is valid and lightens the target, and leaves it in the trials.
func (g *gatherer) prepare(r relief) (valid bool) {
	l, own, other := g.layout, &g.trials[0], &g.trials[1]
	g.meter.Spend(5 * (len(l.Slots[g.target].Items) + len(l.Slots[r.slot].Items)))
	if !l.Try(own, g.target, r.out, r.back[0], r.back[1]) || own.Load >= l.Slots[g.target].Load {
		return false
	}
	other.Slot = r.slot
	other.Items = append(other.Items[:0], l.Slots[r.slot].Items...)
	for _, kind := range r.back {
		if at := slices.Index(other.Items, kind); at >= 0 {
			other.Items = slices.Delete(other.Items, at, at+1)
		}
	}
	other.Items = append(other.Items, r.out)
	return l.Check(other)
}
