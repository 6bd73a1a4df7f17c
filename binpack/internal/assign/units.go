// Package assign moves items between bins that keep their identity, because they hold a current plan or are
// the workers of a spread.
//
// [First] starts from the current bins, mends them, and places what is new. [Search] is an iterated local
// search. A kick empties a bin, sends an item back to its own, or lowers the level, whatever that overfills. A
// repair then moves and swaps items while the price of overflow rises where it is stuck, as in the guided local
// search of Voudouris and Tsang. Each move out of an item's own bin is charged for, so the repair first tries
// the items that have moved already. A kick that leads to nothing better is taken back.
//
// [Exact] is a branch and bound that branches only where something has to change. [Match] names the bins of a
// plan that was made afresh.
package assign

import (
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/ordered"
	"github.com/packing/packing/internal/rule"
)

// Honors is what this package honors.
var Honors = rule.Set{
	rule.AnyHereditary, rule.AnyFinishing, rule.AnyCosting, rule.BinLimitName, rule.SeveralStocks, rule.ClassSizesName,
	model.ColorsName, model.ShelvesName, model.CurrentName,
	model.LeastCost.Name, model.MinSum.Name, model.MostValue.Name, model.Fill.Name, model.Balance.Name, model.Spread.Name,
}

const (
	// Up to mostUnits items, each is a unit. Beyond that, copies go in bundles, of which a type has at least
	// leastBundles.
	mostUnits, leastBundles = 1 << 19, 64
	// mostNewBins is how many bins beside the current ones are open to change.
	mostNewBins = 1 << 16
	// A bundle of copies takes at most one part in bundleShare of a bin.
	bundleShare = 16
)

// none is no unit and no slot.
const none = -1

// unit is items that move as one: a copy, a bundle of copies or of a class, or a group that stays together.
type unit struct {
	runs []model.Run
	// claims has the current bins in which some of it would stay.
	claims []claim
	slot   int32
}

type claim struct {
	slot  int32
	stays model.Tally
}

// stays returns what of the unit stays if it is in a slot.
func (u *unit) stays(slot int32) (stays model.Tally) {
	for _, c := range u.claims {
		if c.slot == slot {
			stays = stays.Plus(c.stays)
		}
	}
	return stays
}

func (u *unit) pinned() bool {
	return slices.ContainsFunc(u.claims, func(c claim) bool { return c.stays.Pinned > 0 })
}

// layout is units in slots. The first slots are the current bins, in their order.
type layout struct {
	model  *model.Model
	stocks []int // by slot
	units  []unit
	// frozen is bins that are not open to change, and unpacked is, by type, the copies that are in no unit and
	// no such bin. There are none of either unless the order is huge.
	frozen   model.Solution
	unpacked []int64

	together rule.Together
	vacant   [][]vacancy // by type
	runs     order.Arena[model.Run]
	claims   order.Arena[claim]
}

// vacancy is copies of a type that a current bin has lost.
type vacancy struct {
	slot   int32
	copies int64
}

// currentBins returns those of a model, which may have none.
func currentBins(m *model.Model) model.Solution {
	if m.Current == nil {
		return nil
	}
	return m.Current.Bins
}

// asItStands returns the current bins that can be used, without the copies that are no longer wanted. Those
// are taken from the overfull bins first, and then from the emptiest.
func asItStands(m *model.Model) (draft model.Solution) {
	var loads []int64
	keys := make([]int64, len(currentBins(m)))
	for i, b := range currentBins(m) {
		loads = m.Gauge.Loads(loads, b.Pieces)
		if b.Stock != model.Gone && (m.Gauge.Levels() || m.Gauge.Holds(loads, 0, b.Stock)) {
			keys[i] = b.Items()
		}
	}
	left := m.Demands()
	for _, i := range ordered.Descending(len(keys), func(i int) int64 { return keys[i] }) {
		b := m.Current.Bins[i]
		if b.Stock == model.Gone {
			continue
		}
		b.Pieces = order.AppendWanted(nil, b.Pieces, left)
		for _, r := range b.Pieces {
			left[r.Type] -= r.Count
		}
		draft = append(draft, model.Bin{Pieces: b.Pieces, Repeat: 1, Stock: b.Stock, Was: int(i) + 1})
	}
	return draft
}

// newLayout cuts the items into units. Those of a draft, which may break any rule but holds nothing twice, are in
// their slots.
func newLayout(m *model.Model, draft model.Solution) *layout {
	l := &layout{model: m, together: rule.Find[rule.Together](m.Rules), unpacked: order.Left(&m.Order, draft)}
	contents := l.open(draft)
	l.findVacancies(contents)
	l.addGroups(contents)
	step := l.bundleSizes()
	for slot, runs := range contents {
		for _, r := range runs {
			if l.together.Of(r.Type) == rule.NoGroup {
				l.addCopies(r, int32(slot), step(r.Type))
			}
		}
	}
	for kind, copies := range l.unpacked {
		bundle := step(int32(kind))
		switch {
		case l.together.Of(int32(kind)) != rule.NoGroup:
		case bundle > 1 && !m.Gauge.Levels() && bundle*m.Types[kind].Weight > m.Capacity()/bundleShare:
			continue
		default:
			l.addCopies(model.Run{Type: int32(kind), Count: copies}, none, bundle)
		}
		l.unpacked[kind] = 0
	}
	return l
}

// open makes the slots, and returns the runs of each by rising type.
func (l *layout) open(draft model.Solution) (contents [][]model.Run) {
	for _, b := range currentBins(l.model) {
		l.stocks = append(l.stocks, b.Stock)
	}
	contents = make([][]model.Run, len(l.stocks))
	left := int64(mostNewBins)
	grouped := func(r model.Run) bool { return l.together.Of(r.Type) != rule.NoGroup }
	for _, b := range draft {
		runs := order.Count(nil, b.Pieces)
		if b.Was > 0 {
			contents[b.Was-1] = runs
			continue
		}
		for ; b.Repeat > 0 && (left > 0 || slices.ContainsFunc(runs, grouped)); b.Repeat-- {
			l.stocks, contents = append(l.stocks, b.Stock), append(contents, runs)
			left -= max(1, min(b.Repeat-1, b.Items())) // the copies of one bin are soon enough
		}
		if b.Repeat > 0 {
			l.frozen = append(l.frozen, b)
		}
	}
	return contents
}

// findVacancies notes what each current bin lacks of what it held. For a group that is all, since a group has
// a claim wherever any of it was.
func (l *layout) findVacancies(contents [][]model.Run) {
	l.vacant = make([][]vacancy, len(l.model.Types))
	for slot, b := range currentBins(l.model) {
		now := contents[slot]
		for k := 0; k < len(b.Pieces) && b.Stock != model.Gone; k++ {
			r := b.Pieces[k]
			for len(now) > 0 && now[0].Type < r.Type {
				now = now[1:]
			}
			if len(now) > 0 && now[0].Type == r.Type && l.together.Of(r.Type) == rule.NoGroup {
				r.Count -= now[0].Count
			}
			if r.Count > 0 {
				l.vacant[r.Type] = append(l.vacant[r.Type], vacancy{int32(slot), r.Count})
			}
		}
	}
}

// addGroups makes a unit of each group. It goes where a member is pinned, or else where one is.
func (l *layout) addGroups(contents [][]model.Run) {
	for _, runs := range l.together.Groups {
		u := unit{runs: runs, slot: none}
		for _, r := range runs {
			for _, v := range l.vacant[r.Type] {
				u.claims = append(u.claims, claim{v.slot, l.model.Current.Types[r.Type].Of(min(v.copies, r.Count))})
			}
		}
		l.units = append(l.units, u)
	}
	better := func(u *unit, slot int32) bool {
		return u.slot == none || compareStays(u.stays(slot), u.stays(u.slot)) > 0
	}
	for slot, runs := range contents {
		for _, r := range runs {
			if group := l.together.Of(r.Type); group != rule.NoGroup && better(&l.units[group], int32(slot)) {
				l.units[group].slot = int32(slot)
			}
		}
	}
}

// bundleSizes returns the most copies of each type in one unit.
func (l *layout) bundleSizes() func(kind int32) int64 {
	m := l.model
	if m.Items() <= mostUnits {
		return func(int32) int64 { return 1 }
	}
	bundles := int64(max(leastBundles, mostUnits/8/len(m.Types)))
	return func(kind int32) int64 { return arith.CeilDiv(m.Types[kind].Count, bundles) }
}

// addCopies makes units of a run in a slot. Those that were there before have a claim on it, and the others take
// the vacancies elsewhere.
func (l *layout) addCopies(r model.Run, slot int32, bundle int64) {
	add := func(copies int64, home int32) {
		r.Count -= copies
		for copies > 0 {
			n := min(copies, bundle)
			u := unit{runs: l.runs.Store([]model.Run{{Type: r.Type, Count: n}}), slot: slot}
			if home != none {
				u.claims = l.claims.Store([]claim{{home, l.model.Current.Types[r.Type].Of(n)}})
			}
			l.units, copies = append(l.units, u), copies-n
		}
	}
	if slot != none && int(slot) < len(currentBins(l.model)) {
		add(min(r.Count, l.model.Current.Held(int(slot), r.Type)), slot)
	}
	for vacant := &l.vacant[r.Type]; r.Count > 0 && len(*vacant) > 0; {
		v := &(*vacant)[0]
		n := min(r.Count, v.copies)
		add(n, v.slot)
		v.copies -= n
		if v.copies == 0 {
			*vacant = (*vacant)[1:]
		}
	}
	add(r.Count, none)
}

// joinClasses joins the units of one class in one slot, since the last of them to leave also frees the size of
// the class. Those in no slot are joined up to a length.
func (l *layout) joinClasses(longest int64) {
	type key struct{ slot, class int32 }
	g, groups := l.model.Gauge, len(l.together.Groups)
	joined, newest := l.units[:groups], map[key]int{}
	lengths := make([]int64, groups)
	for _, u := range l.units[groups:] {
		r := u.runs[0]
		own, length := key{u.slot, g.Classes.Of(r.Type)}, r.Count*g.Size(r.Type)[0]
		at, found := newest[own]
		switch {
		case u.pinned() || g.ClassSize(r.Type) == 0:
		case found && (u.slot != none || lengths[at]+length+g.ClassSize(r.Type) <= longest):
			joined[at].runs = append(joined[at].runs, r)
			joined[at].claims = append(joined[at].claims, u.claims...)
			lengths[at] += length
			continue
		default:
			newest[own] = len(joined)
		}
		joined, lengths = append(joined, u), append(lengths, length)
	}
	l.units = joined
}
