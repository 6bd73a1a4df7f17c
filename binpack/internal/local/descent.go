package local

import (
	"cmp"
	"context"
	"slices"
	"sort"

	"github.com/packing/packing/binpack/internal/layout"
	"github.com/packing/packing/internal/work"
)

// A scan looks at so many candidates for one place in a bin, and for a second place at
// secondReach. That is what makes it near-linear.
const reach, secondReach = 48, 6

// Descent is a layout under the lexicographic objective: fewer bins, and then the smaller vector of
// the bins' rooms in rising order.
//
// A full bin cannot take part in a move that improves that vector unless it is filled again, so
// the scans look only at the other bins. They take those from the fullest to the emptiest, and make
// the best move that fills each further.
type Descent struct {
	layout    *layout.Layout
	meter     work.Meter
	savedBins int
	loose     []int32  // the slots that are not full
	items     []placed // their items, by falling weight
	movable   []placed // the ones that can leave without another in their place
	trials    [3]layout.Trial
	rooms     roomChange
}

// placed is an item and where it was at the start of a scan.
type placed struct {
	weight     int64
	kind, slot int32
}

var nothing = placed{kind: layout.None, slot: layout.None}

// NewDescent returns a layout's descent, with the layout saved.
func NewDescent(l *layout.Layout) *Descent {
	d := &Descent{layout: l}
	d.Save()
	return d
}

// Save remembers the current state.
func (d *Descent) Save() {
	d.layout.Save()
	d.savedBins = len(d.layout.Live)
}

// Compare orders the current state against the saved one.
func (d *Descent) Compare() int {
	l := d.layout
	d.rooms.clear()
	for _, slot := range l.Dirty {
		d.rooms.add(&l.Saved[slot], l.Slots[slot].Load)
	}
	return cmp.Or(len(l.Live)-d.savedBins, d.rooms.compare())
}

// roomChange is the rooms of some bins before and after a change.
type roomChange struct{ before, after []int64 }

func (r *roomChange) clear() { r.before, r.after = r.before[:0], r.after[:0] }

func (r *roomChange) add(slot *layout.Slot, newLoad int64) {
	if slot.Load > 0 {
		r.before = append(r.before, slot.Room())
	}
	if newLoad > 0 {
		r.after = append(r.after, slot.Capacity-newLoad)
	}
}

// compare is negative if the change is for the better.
func (r *roomChange) compare() int {
	slices.Sort(r.before)
	slices.Sort(r.after)
	return cmp.Or(len(r.after)-len(r.before), slices.Compare(r.after, r.before))
}

// MoveItem moves single items to other bins.
func (d *Descent) MoveItem(ctx context.Context) bool { return d.scan(ctx, false, d.single) }

// SwapItems swaps items of different bins.
func (d *Descent) SwapItems(ctx context.Context) bool { return d.scan(ctx, true, d.single) }

// SwapAndMoveIn swaps two items and moves a third into the first one's bin.
func (d *Descent) SwapAndMoveIn(ctx context.Context) bool { return d.scan(ctx, true, d.double) }

// MoveTwoToOne moves items of two bins into a third.
func (d *Descent) MoveTwoToOne(ctx context.Context) bool { return d.scan(ctx, false, d.double) }

// change is a move around one slot: it gives up out, takes first and gives that one's slot out in
// return, and takes second. Out and second may be absent.
type change struct {
	slot, out     int32
	first, second placed
	room          int64 // that the slot is left with
}

// finder completes a change that has only its slot, out and the room without that. It overwrites
// best if the result leaves less room.
type finder func(gap change, best *change)

// scan fills each bin that is not full for as long as it can, and reports whether it ever could.
func (d *Descent) scan(ctx context.Context, swap bool, find finder) (improved bool) {
	d.meter = work.NewMeter(ctx)
	d.survey()
	for _, slot := range d.loose {
		for s := &d.layout.Slots[slot]; s.Load > 0 && s.Room() > 0; {
			d.meter.Spend(100)
			if d.meter.Stopped() {
				return improved
			}
			trials := d.prepare(d.bestChange(slot, swap, find))
			if trials == nil {
				break
			}
			d.layout.Commit(trials)
			improved = true
		}
	}
	return improved
}

// survey lists the bins that are not full, and their items.
func (d *Descent) survey() {
	l := d.layout
	room := func(slot int32) int64 { return l.Slots[slot].Room() }
	d.findLoose()
	d.items, d.movable = d.items[:0], d.movable[:0]
	for _, slot := range d.loose {
		for _, kind := range l.Slots[slot].Items {
			d.items = append(d.items, placed{l.Model.Weight(kind), kind, slot})
		}
	}
	slices.SortFunc(d.loose, func(a, b int32) int { return cmp.Or(cmp.Compare(room(a), room(b)), int(a-b)) })
	slices.SortFunc(d.items, func(a, b placed) int {
		if a.weight != b.weight {
			return cmp.Compare(b.weight, a.weight)
		}
		return cmp.Or(cmp.Compare(room(b.slot), room(a.slot)), int(a.slot-b.slot), int(a.kind-b.kind))
	})
	for _, p := range d.items {
		if l.Plain() || l.Try(&d.trials[0], p.slot, p.kind, layout.None, layout.None) {
			d.movable = append(d.movable, p)
		}
	}
	d.meter.Spend(2*len(l.Live) + 100*len(d.items))
}

func (d *Descent) findLoose() {
	d.loose = d.loose[:0]
	for _, slot := range d.layout.Live {
		if d.layout.Slots[slot].Room() > 0 {
			d.loose = append(d.loose, slot)
		}
	}
}

// bestChange returns the change that fills a slot best. Its first is nothing if there is none.
func (d *Descent) bestChange(slot int32, swap bool, find finder) change {
	s := &d.layout.Slots[slot]
	unchanged := change{slot: slot, out: layout.None, first: nothing, second: nothing, room: s.Room()}
	best := unchanged
	if !swap {
		find(unchanged, &best)
		return best
	}
	for i := 0; i < len(s.Items) && best.room > 0 && !d.meter.Stopped(); i++ {
		gap := unchanged
		gap.out = s.Items[i]
		gap.room += d.layout.Model.Weight(gap.out)
		find(gap, &best)
	}
	return best
}

// heaviest returns the heaviest few items that weigh at most limit and could take the place of
// out, or fill a gap if that is none.
func (d *Descent) heaviest(limit int64, out int32, few int) []placed {
	items := d.items
	if out == layout.None {
		items = d.movable
	}
	from := sort.Search(len(items), func(i int) bool { return items[i].weight <= limit })
	d.meter.Spend(50)
	return items[from:min(from+few, len(items))]
}

// single is the finder that puts one item in the gap.
func (d *Descent) single(gap change, best *change) {
	for _, p := range d.heaviest(gap.room, gap.out, reach) {
		c := gap
		c.first = p
		c.room -= p.weight
		if c.room >= best.room {
			return
		}
		if (c.out == layout.None || c.room < d.layout.Slots[p.slot].Room()) && d.prepare(c) != nil {
			*best = c
		}
	}
}

// double is the finder that puts two items of different bins in the gap.
func (d *Descent) double(gap change, best *change) {
	if len(d.movable) == 0 {
		return
	}
	heaviest, lightest := d.movable[0].weight, d.movable[len(d.movable)-1].weight
	for _, p := range d.heaviest(gap.room-lightest, gap.out, reach) {
		if best.room == 0 || p.weight+heaviest <= gap.room-best.room {
			return
		}
		if gap.out != layout.None && !d.takesInReturn(p, gap.out) {
			continue
		}
		for _, q := range d.heaviest(gap.room-p.weight, layout.None, secondReach) {
			c := gap
			c.first, c.second = p, q
			c.room -= p.weight + q.weight
			if c.room >= best.room {
				break
			}
			if d.prepare(c) != nil {
				*best = c
			}
		}
	}
}

// takesInReturn reports whether an item's slot stays valid with another in its place.
func (d *Descent) takesInReturn(p placed, kind int32) bool {
	l := d.layout
	return l.Model.Weight(kind)-p.weight <= l.Slots[p.slot].Room() && l.Try(&d.trials[1], p.slot, p.kind, kind, layout.None)
}

// prepare returns the trials of a change, or nil unless it is valid and improves the objective.
func (d *Descent) prepare(c change) []layout.Trial {
	l := d.layout
	if c.first == nothing || c.first.slot == c.slot || c.second.slot == c.slot || c.first.slot == c.second.slot {
		return nil
	}
	// Some bin must end fuller than all of them are now, or a giver end empty.
	giver := &l.Slots[c.first.slot]
	if c.second == nothing && c.out == layout.None && c.room > giver.Room() && len(giver.Items) > 1 {
		return nil
	}
	d.meter.Spend(60)
	trials := d.trials[:2]
	valid := l.Try(&trials[0], c.slot, c.out, c.first.kind, c.second.kind) && l.Try(&trials[1], c.first.slot, c.first.kind, c.out, layout.None)
	if valid && c.second != nothing {
		trials = d.trials[:3]
		valid = l.Try(&trials[2], c.second.slot, c.second.kind, layout.None, layout.None)
	}
	if !valid || !d.improves(trials) {
		return nil
	}
	return trials
}

func (d *Descent) improves(trials []layout.Trial) bool {
	d.rooms.clear()
	for _, t := range trials {
		d.rooms.add(&d.layout.Slots[t.Slot], t.Load)
	}
	return d.rooms.compare() < 0
}
