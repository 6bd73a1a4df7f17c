package line

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/packing/packing/internal/work"
)

// reach is how many candidates a scan looks at for one place in a bin. It is
// what makes a scan near-linear.
const reach = 48

// Descent is a layout under the lexicographic objective: fewer bins, and then
// the smaller vector of the bins' rooms in rising order.
//
// A full bin cannot take part in a move that improves that vector unless it is
// filled again, so the scans look only at the other bins. They take those from
// the fullest to the emptiest and make the best move that fills each further.
type Descent struct {
	*Layout
	meter         work.Meter
	loose         []int32  // the bins that are not full
	items         []placed // those bins' items, by falling weight
	movable       []placed // the ones that can leave without another in their place
	before, after []int64
	saves         int // bins in the saved state
}

// placed is an item and where it was at the start of a scan.
type placed struct {
	weight    int64
	kind, bin int32
}

// NewDescent returns a layout's descent, with the layout saved.
func NewDescent(l *Layout) *Descent {
	d := &Descent{Layout: l}
	d.Save()
	return d
}

// Save remembers the current state.
func (d *Descent) Save() {
	d.Layout.Save()
	d.saves = len(d.live)
}

// Compare orders the current state against the saved one.
func (d *Descent) Compare() int {
	d.before, d.after = d.before[:0], d.after[:0]
	for _, b := range d.dirty {
		d.note(d.saved[b].load, d.slots[b].load, d.slots[b].capacity)
	}
	return cmp.Or(len(d.live)-d.saves, d.order())
}

func (d *Descent) note(before, after, capacity int64) {
	if before > 0 {
		d.before = append(d.before, capacity-before)
	}
	if after > 0 {
		d.after = append(d.after, capacity-after)
	}
}

func (d *Descent) order() int {
	slices.Sort(d.before)
	slices.Sort(d.after)
	return cmp.Or(len(d.after)-len(d.before), slices.Compare(d.after, d.before))
}

// improves reports whether the trials would improve these bins.
func (d *Descent) improves(bins ...int32) bool {
	d.before, d.after = d.before[:0], d.after[:0]
	for k, b := range bins {
		d.note(d.slots[b].load, d.loads[k], d.slots[b].capacity)
	}
	return d.order() < 0
}

// scan calls fill for each bin that is not full, until it fails, and reports
// whether it ever succeeded.
func (d *Descent) scan(ctx context.Context, fill func(bin int32) bool) (improved bool) {
	d.meter = work.NewMeter(ctx)
	d.loose, d.items = d.loose[:0], d.items[:0]
	for _, b := range d.live {
		if s := &d.slots[b]; s.room() > 0 {
			d.loose = append(d.loose, b)
			for _, kind := range s.items {
				d.items = append(d.items, placed{d.Types[kind].Weight, kind, b})
			}
		}
	}
	slices.SortFunc(d.loose, func(a, b int32) int { return cmp.Or(cmp.Compare(d.slots[a].room(), d.slots[b].room()), int(a-b)) })
	slices.SortFunc(d.items, func(a, b placed) int {
		if a.weight != b.weight {
			return cmp.Compare(b.weight, a.weight)
		}
		return cmp.Or(cmp.Compare(d.slots[b.bin].room(), d.slots[a.bin].room()), int(a.bin-b.bin), int(a.kind-b.kind))
	})
	d.movable = d.movable[:0]
	for _, p := range d.items {
		if d.plain || d.try(0, p.bin, p.kind, none, none) {
			d.movable = append(d.movable, p)
		}
	}
	d.meter.Spend(2*len(d.live) + 100*len(d.items))
	for _, b := range d.loose {
		for s := &d.slots[b]; s.load > 0 && s.room() > 0 && !d.meter.Spend(100) && fill(b); {
			improved = true
		}
	}
	return improved
}

// upTo returns the heaviest few items that weigh at most limit and could take the
// place of out, or fill a gap if that is none.
func (d *Descent) upTo(limit int64, out int32) []placed {
	items := d.items
	if out == none {
		items = d.movable
	}
	from := sort.Search(len(items), func(i int) bool { return items[i].weight <= limit })
	d.meter.Spend(50)
	return items[from:min(from+reach, len(items))]
}

// change is a move around one bin: it gives up out, takes first and gives that
// one's bin out in return, and takes second. Each may be absent.
type change struct {
	out           int32
	first, second placed
	room          int64 // that the bin is left with
}

var nobody = placed{kind: none, bin: none}

// check reports whether a change is valid and improving. With apply it makes it.
func (d *Descent) check(b int32, c change, apply bool) bool {
	if c.first.bin == b || c.second.bin == b || c.first.bin == c.second.bin {
		return false
	}
	// Some bin must end fuller than all of them are now, or a giver end empty.
	if giver := &d.slots[c.first.bin]; c.room > giver.room() && c.second.bin == none && c.out == none && len(giver.items) > 1 {
		return false
	}
	d.meter.Spend(60)
	if !d.try(0, b, c.out, c.first.kind, c.second.kind) || !d.try(1, c.first.bin, c.first.kind, c.out, none) {
		return false
	}
	bins := []int32{b, c.first.bin, c.second.bin}
	if c.second.bin == none {
		bins = bins[:2]
	} else if !d.try(2, c.second.bin, c.second.kind, none, none) {
		return false
	}
	if !d.improves(bins...) {
		return false
	}
	if apply {
		d.commit(bins...)
	}
	return true
}

// single finds the heaviest item that can replace out in a bin, if that leaves
// less room than best does.
func (d *Descent) single(b, out int32, room int64, best *change) {
	for _, p := range d.upTo(room, out) {
		c := change{out, p, nobody, room - p.weight}
		if c.room >= best.room {
			return
		}
		if (out == none || c.room < d.slots[p.bin].room()) && d.check(b, c, false) {
			*best = c
		}
	}
}

// double is single for two items of different bins.
func (d *Descent) double(b, out int32, room int64, best *change) {
	if len(d.movable) == 0 {
		return
	}
	for _, p := range d.upTo(room-d.movable[len(d.movable)-1].weight, out) {
		if best.room == 0 || p.weight+d.movable[0].weight <= room-best.room {
			return
		}
		if out != none && (d.Types[out].Weight-p.weight > d.slots[p.bin].room() || !d.try(1, p.bin, p.kind, out, none)) {
			continue
		}
		second := d.upTo(room-p.weight, none)
		for _, q := range second[:min(len(second), reach/8)] {
			c := change{out, p, q, room - p.weight - q.weight}
			if c.room >= best.room {
				break
			}
			if d.check(b, c, false) {
				*best = c
			}
		}
	}
}

func (d *Descent) neighborhood(ctx context.Context, swap bool, find func(b, out int32, room int64, best *change)) bool {
	return d.scan(ctx, func(b int32) bool {
		s := &d.slots[b]
		best := change{first: nobody, room: s.room()}
		if !swap {
			find(b, none, s.room(), &best)
		}
		for i := 0; swap && i < len(s.items) && best.room > 0 && !d.meter.Stopped(); i++ {
			find(b, s.items[i], s.room()+d.Types[s.items[i]].Weight, &best)
		}
		return best.first != nobody && d.check(b, best, true)
	})
}

// MoveItem moves single items to other bins.
func (d *Descent) MoveItem(ctx context.Context) bool { return d.neighborhood(ctx, false, d.single) }

// SwapItems swaps items of different bins.
func (d *Descent) SwapItems(ctx context.Context) bool { return d.neighborhood(ctx, true, d.single) }

// SwapAndMoveIn swaps two items and moves a third into the first one's bin.
func (d *Descent) SwapAndMoveIn(ctx context.Context) bool { return d.neighborhood(ctx, true, d.double) }

// MoveTwoToOne moves items of two bins into a third.
func (d *Descent) MoveTwoToOne(ctx context.Context) bool { return d.neighborhood(ctx, false, d.double) }

// ShakeMoves makes up to n random valid relocations and swaps. Each takes an
// item to a bin with room, whose partner it finds by trial.
func (d *Descent) ShakeMoves(rng *rand.Rand, n int) {
	d.loose = d.loose[:0]
	for _, b := range d.live {
		if d.slots[b].room() > 0 {
			d.loose = append(d.loose, b)
		}
	}
	for tries := 0; n > 0 && tries < 1<<13 && len(d.loose) > 0; tries++ {
		a, b := d.live[rng.IntN(len(d.live))], d.loose[rng.IntN(len(d.loose))]
		from, to := &d.slots[a], &d.slots[b]
		if a == b || to.load == 0 {
			continue
		}
		i, j := from.items[rng.IntN(len(from.items))], int32(none)
		shift := d.Types[i].Weight
		if k := rng.IntN(len(to.items) + 1); k < len(to.items) {
			j = to.items[k]
			shift -= d.Types[j].Weight
		}
		if i != j && shift <= to.room() && -shift <= from.room() && d.try(0, a, i, j, none) && d.try(1, b, j, i, none) {
			d.commit(a, b)
			d.loose, n = append(d.loose, a), n-1
		}
	}
}

// ShakeRepack empties two random bins and packs their items, in random order,
// by Best Fit into all the bins. An item that fits none opens one; if the stock
// has none left, the shake is undone.
func (d *Descent) ShakeRepack(rng *rand.Rand) {
	if len(d.live) < 2 {
		return
	}
	var items []int32
	type undo struct {
		bin int32
		was slot
	}
	var journal []undo
	remember := func(b int32) {
		journal = append(journal, undo{b, slot{items: slices.Clone(d.slots[b].items), load: d.slots[b].load}})
	}
	for range 2 {
		b := d.live[rng.IntN(len(d.live))]
		remember(b)
		items = append(items, d.slots[b].items...)
		d.put(b, nil, 0)
	}
	rng.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	for _, kind := range items {
		b := d.bestFit(kind)
		if b < 0 {
			for _, u := range slices.Backward(journal) {
				d.put(u.bin, u.was.items, u.was.load)
			}
			return
		}
		remember(b)
		d.try(0, b, none, kind, none)
		d.commit(b)
	}
}

// bestFit returns the fullest slot that takes an item, a new one, or -1.
func (d *Descent) bestFit(kind int32) int32 {
	best, least := int32(-1), int64(math.MaxInt64)
	for b := range int32(len(d.slots)) {
		if room := d.slots[b].room(); room >= d.Types[kind].Weight && room < least && d.try(0, b, none, kind, none) {
			best, least = b, room
		}
	}
	if best < 0 && len(d.Stocks) == 1 && d.Bins() < d.Stocks[0].Count {
		return d.addSlot(0)
	}
	return best
}
