package assign

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/binpack/internal/construct"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

const (
	// Placing all the units of a first plan looks at about placingWork slots, and at least leastLooked for each.
	placingWork, leastLooked = 1 << 21, 16
	// graceUnits, about 10 ms, is the work for mending a first plan whether or not the context has ended, and
	// mendUnits the most in any case.
	graceUnits, mendUnits = 200, 4000
)

// First returns a quick solution, even if ctx has ended. The current bins stay as they are, as far as they
// are valid. It may move more items than are allowed.
func First(ctx context.Context, m *model.Model) (model.Solution, bool) {
	graced, cancel := work.WithGrace(ctx, graceUnits)
	defer cancel()
	s, placed := build(graced, m, asItStands(m), true, work.Rand(0, 0))
	if !placed {
		return nil, false
	}
	limited, cancel := work.WithLimit(graced, mendUnits)
	defer cancel()
	s.meter = work.NewMeter(limited)
	if !s.repair(anything, 100*(len(s.faulty)+1)) {
		return nil, false
	}
	return s.solution(), true
}

// build returns the state of a draft, and whether every item is in some slot. With byClass, the items of a
// class in a slot are one unit.
func build(ctx context.Context, m *model.Model, draft model.Solution, byClass bool, rng *rand.Rand) (s *state, placed bool) {
	l := newLayout(m, draft)
	if byClass && m.Gauge.ClassSizes != nil && !newJudge(m).prunes {
		l.joinClasses(longest(m))
	}
	s = newState(ctx, l, rng)
	s.giveUpExtraBins()
	for at := range int32(len(s.slots)) {
		s.review(at)
		s.sift(at)
		s.lighten(at)
	}
	placed = s.placeAll() && s.packRest() && s.binsLeft >= 0 && slices.Min(s.supply) >= 0
	s.journal = s.journal[:0]
	return s, placed
}

// longest returns the most that any bin holds of the first resource, at the lowest level there may be.
func longest(m *model.Model) (length int64) {
	level := int64(0)
	if m.Gauge.Levels() {
		level = min(m.Gauge.Top(), m.Objective.Bound(m, nil))
	}
	for stock := range m.Stocks {
		length = max(length, m.Gauge.Limit(level, stock, 0))
	}
	return length
}

// giveUpExtraBins empties the slots that lose least by it, until no more are used than there are.
func (s *state) giveUpExtraBins() {
	if s.binsLeft >= 0 && slices.Min(s.supply) >= 0 {
		return
	}
	slots := make([]int32, len(s.slots))
	for at := range slots {
		slots[at] = int32(at)
	}
	slices.SortStableFunc(slots, func(a, b int32) int { return cmp.Compare(s.slots[a].attachment, s.slots[b].attachment) })
	for _, overall := range [...]bool{false, true} {
		for _, at := range slots {
			b := &s.slots[at]
			if len(b.units) > 0 && !s.holdsFixed(b) && (s.supply[b.stock] < 0 || (overall && s.binsLeft < 0)) {
				s.empty(at)
			}
		}
	}
}

func (s *state) holdsFixed(b *slot) bool {
	return slices.ContainsFunc(b.units, func(u int32) bool { return s.movers[u].fixed })
}

// empty takes all units out of a slot, and returns them.
func (s *state) empty(at int32) []int32 {
	units := slices.Clone(s.slots[at].units)
	for _, u := range units {
		s.move(u, none)
	}
	return units
}

// sift takes out of a slot, and returns, the units that the hereditary rules do not admit beside those that
// lose more by leaving.
func (s *state) sift(at int32) (refused []int32) {
	b := &s.slots[at]
	if !s.prunes || len(b.units) == 0 || at == s.outside || s.contract.Admits(s.runsOf(b, none, none), b.stock) {
		return nil
	}
	units := slices.Clone(b.units)
	slices.SortStableFunc(units, func(u, v int32) int { return cmp.Compare(s.reluctance(v), s.reluctance(u)) })
	s.empty(at)
	for _, u := range units {
		if s.admits(at, none, u) {
			s.move(u, at)
		} else {
			refused = append(refused, u)
		}
	}
	return refused
}

// reluctance returns what a unit loses by leaving its slot, which is infinite if it may not.
func (s *state) reluctance(u int32) float64 {
	if s.movers[u].fixed {
		return math.Inf(1)
	}
	return s.movers[u].leave
}

// bulk returns a unit's size in all resources, where the mean unit has 1 in each.
func (s *state) bulk(u int32) (bulk float64) {
	for r, size := range s.size(u) {
		bulk += size * s.firstPrices[r]
	}
	return bulk + s.movers[u].classSize*s.firstPrices[0]
}

// lighten takes units out of an overfull slot: those that lose least for their bulk, until one is enough, and
// then the cheapest and smallest that is.
func (s *state) lighten(at int32) {
	b := &s.slots[at]
	if len(b.units) == 0 || b.priceOf(b.loads, false) == 0 {
		return
	}
	units := slices.DeleteFunc(slices.Clone(b.units), func(u int32) bool { return s.movers[u].fixed })
	slices.SortStableFunc(units, func(u, v int32) int {
		return cmp.Compare((s.movers[u].leave+tieWeight)*s.bulk(v), (s.movers[v].leave+tieWeight)*s.bulk(u))
	})
	for i, u := range units {
		if s.overflowAfter(b, u, none) > 0 {
			s.move(u, none)
			continue
		}
		for _, v := range units[i+1:] {
			if s.movers[v].leave <= s.movers[u].leave && s.bulk(v) < s.bulk(u) && s.overflowAfter(b, v, none) == 0 {
				u = v
			}
		}
		s.move(u, none)
		return
	}
}

// placeAll places the units that are in no slot: those that may use the fewest stocks first, and then the
// largest or the most valuable for their size.
func (s *state) placeAll() (placed bool) {
	type waiting struct {
		unit, stocks int32
		key          float64
	}
	var units []waiting
	for u := range int32(len(s.units)) {
		if s.units[u].slot != none {
			continue
		}
		stocks := cmp.Or(len(rule.Candidates(s.model.Rules, s.units[u].runs[0].Type)), len(s.model.Stocks))
		w := waiting{u, int32(stocks), s.bulk(u)}
		if s.outside != none {
			w.stocks, w.key = 0, float64(s.model.Value(s.units[u].runs))/(w.key+tieWeight)
		}
		units = append(units, w)
	}
	slices.SortFunc(units, func(a, b waiting) int {
		return cmp.Or(int(a.stocks-b.stocks), cmp.Compare(b.key, a.key), int(a.unit-b.unit))
	})
	looked := max(leastLooked, placingWork/max(1, len(units)))
	for _, w := range units {
		if s.meter.Stopped() {
			looked = leastLooked
		}
		if !s.place(w.unit, looked, true) {
			return false
		}
	}
	return true
}

// offer is a slot for a unit, by what is wrong with it, then by what it costs, and then by how well it suits.
type offer struct {
	slot                  int32
	penalty, cost, misfit float64
}

func (a offer) better(b offer) bool {
	return cmp.Or(cmp.Compare(a.penalty, b.penalty), cmp.Compare(a.cost, b.cost), cmp.Compare(a.misfit, b.misfit)) < 0
}

// place puts a unit into the best of its home, the newest slots and so many others, or of all if it overfills
// those. It reports whether the rules admit it anywhere.
func (s *state) place(u int32, looked int, mayOpen bool) (placed bool) {
	best := offer{none, math.Inf(1), 0, 0}
	consider := func(at int32) {
		if at == none || !s.usable(at) || (!mayOpen && len(s.slots[at].units) == 0 && at != s.outside) {
			return
		}
		if o := s.offerOf(u, at, best); o.better(best) {
			best = o
		}
	}
	consider(s.movers[u].home)
	consider(s.outside)
	for at := max(0, len(s.slots)-leastLooked/2); at < len(s.slots); at++ {
		consider(int32(at))
	}
	start := s.rng.IntN(len(s.slots))
	for k := 0; k < len(s.slots) && (k < looked || best.slot == none || (mayOpen && best.penalty > 0 && !s.meter.Stopped())); k++ {
		consider(int32((start + k) % len(s.slots)))
	}
	if best.slot != none {
		s.move(u, best.slot)
	}
	return best.slot != none
}

// offerOf works out an offer as far as it may be better than the best.
func (s *state) offerOf(u, at int32, best offer) offer {
	b := &s.slots[at]
	loads := s.loadsOf(b, none, u)
	o := offer{slot: at, penalty: b.priceOf(loads, b.broken) - b.penalty, cost: -s.ofMoves(s.staying(u, at))}
	if len(b.units) == 0 {
		o.cost += s.ofCost(s.stockCost(b)) * s.bulkShare(u, b)
	}
	for r, load := range loads {
		switch {
		case at == s.outside:
		case s.gauge.Levels():
			o.misfit = max(o.misfit, float64(load)/float64(max(1, s.gauge.Capacity(b.stock)[r])))
		default:
			room := float64(b.limits[r]-load) * s.firstPrices[r]
			o.misfit += room * room
		}
	}
	if b.broken {
		o.penalty -= b.brokenPrice
	}
	if !o.better(best) || !s.admits(at, none, u) {
		return best
	}
	if s.finishes {
		penalty, extra := s.finishAfter(at, none, u)
		o.penalty, o.cost = o.penalty+penalty, o.cost+s.ofCost(extra-b.extra)
	}
	return o
}

// bulkShare returns the largest share of any of a slot's limits that a unit takes.
func (s *state) bulkShare(u int32, b *slot) (share float64) {
	for r, size := range s.size(u) {
		share = max(share, size/float64(max(1, b.limits[r])))
	}
	return share
}

// packRest packs the copies that are in no unit into further bins, which are frozen.
func (s *state) packRest() (packed bool) {
	if slices.Max(s.unpacked) == 0 {
		return true
	}
	rest := s.model.Afresh()
	rest.Types, rest.Stocks = slices.Clone(rest.Types), slices.Clone(rest.Stocks)
	for kind, copies := range s.unpacked {
		rest.Types[kind].Count = copies
	}
	for stock, bins := range s.supply {
		rest.Stocks[stock].Count = max(0, bins)
	}
	bins, packed := construct.Complete(s.meter.Context(), rest, nil)
	for _, b := range bins {
		s.supply[b.Stock] -= b.Repeat
		s.binsLeft -= b.Repeat
	}
	s.frozen = append(s.frozen, bins...)
	return packed
}

// Suits reports whether a model without a current plan has few enough bins to have a slot for each.
func Suits(m *model.Model) bool {
	bins := int64(0)
	for _, s := range m.Stocks {
		bins = arith.Add(bins, s.Count)
	}
	return min(bins, rule.MostBins(m.Rules)) <= mostNewBins
}
