package flat

import (
	"cmp"
	"slices"

	"github.com/packing/packing/internal/work"
)

// Verdict is the answer to whether items fit a bin.
type Verdict int

// The verdicts.
const (
	Unknown Verdict = iota
	Yes
	No
)

// block is one item of the exact search.
type block struct {
	Type
	place  Place
	w, h   int64 // as it lies
	placed bool
	stood  bool // it has its y too
}

// exact decides whether items fit a bin, in the two steps of Clautiaux, Carlier and
// Moukrim. It first gives every item an x so that no vertical line crosses more
// than the bin's height, and for each such assignment looks for the y's.
//
// Any packing can be pushed left and down until each item touches the bin or
// another item on those sides, so only such coordinates are tried.
type exact struct {
	meter  *work.Meter
	blocks []block
	w, h   int64
	steps  int
}

// decide searches for at most so many steps. With transposed the axes swap roles.
func (m *Model) decide(meter *work.Meter, kinds []int32, bin Stock, transposed bool, steps int) (Verdict, []Place) {
	e := exact{meter: meter, w: bin.W, h: bin.H, steps: steps}
	for _, kind := range kinds {
		t := m.Types[kind]
		if transposed {
			t.W, t.H = t.H, t.W
		}
		e.blocks = append(e.blocks, block{Type: Type{W: t.W, H: t.H, Rotate: t.Rotate}, place: Place{Type: kind}})
	}
	if transposed {
		e.w, e.h = e.h, e.w
	}
	slices.SortStableFunc(e.blocks, func(a, b block) int { return cmp.Or(cmp.Compare(b.area(), a.area()), cmp.Compare(b.W, a.W)) })
	e.w, e.h = e.reach(e.w, false), e.reach(e.h, true)
	slack := e.w * e.h
	for _, b := range e.blocks {
		if slack -= b.area(); slack < 0 {
			return No, nil
		}
	}
	if !e.start(0, 0, e.h, slack, len(e.blocks)) {
		if e.steps <= 0 {
			return Unknown, nil
		}
		return No, nil
	}
	places := make([]Place, len(e.blocks))
	for i, b := range e.blocks {
		if places[i] = b.place; transposed {
			places[i].X, places[i].Y = b.place.Y, b.place.X
		}
	}
	return Yes, places
}

// reach shrinks a short side to the largest sum of the items' lengths along it.
func (e *exact) reach(side int64, vertical bool) int64 {
	const longest = 1 << 10
	if side >= longest {
		return side
	}
	var sums [longest]bool
	sums[0] = true
	for _, b := range e.blocks {
		first, second := b.size(vertical)
		for s := side; s > 0; s-- {
			sums[s] = sums[s] || (s >= first && sums[s-first]) || (b.Rotate && s >= second && sums[s-second])
		}
	}
	for !sums[side] {
		side--
	}
	return side
}

func (e *exact) step() bool {
	if e.steps--; e.meter.Spend(8 * len(e.blocks)) {
		e.steps = 0
	}
	return e.steps > 0
}

// start lets items from the given one on start at x, where room is free, or moves
// on to the next right edge. Slack is the area that may yet be wasted.
func (e *exact) start(x int64, from int, room, slack int64, left int) bool {
	if left == 0 {
		return e.stand(0, 0, len(e.blocks))
	}
	if !e.step() {
		return false
	}
	for i := from; i < len(e.blocks); i++ {
		b := &e.blocks[i]
		if b.placed || (i > 0 && !e.blocks[i-1].placed && e.blocks[i-1].Type == b.Type) {
			continue
		}
		for turn := range b.Turns() {
			b.w, b.h = b.size(turn == 1)
			// By symmetry, the first item lies in the left half.
			if b.h > room || x+b.w > e.w || (i == 0 && 2*x+b.w > e.w) {
				continue
			}
			b.place.X, b.place.Rotated, b.placed = x, turn == 1, true
			if e.start(x, i+1, room-b.h, slack, left-1) {
				return true
			}
			b.placed = false
		}
	}
	next := e.w
	for i := range e.blocks {
		if b := &e.blocks[i]; b.placed && b.place.X+b.w > x {
			next = min(next, b.place.X+b.w)
		}
	}
	if slack -= room * (next - x); slack < 0 || !e.viable(next, slack) {
		return false
	}
	for i := range e.blocks {
		if b := &e.blocks[i]; b.placed && b.place.X+b.w == next {
			room += b.h
		}
	}
	return e.start(next, 0, room, slack, left)
}

// viable reports whether the items without an x can still start at x or later: each
// must find its height free soon enough, and room that none can use is waste.
func (e *exact) viable(x, slack int64) bool {
	// The free height rises in steps at the right edges.
	var buffer [16][2]int64
	edges, room := buffer[:0], e.h
	for i := range e.blocks {
		if b := &e.blocks[i]; b.placed && b.place.X+b.w > x {
			edges, room = append(edges, [2]int64{b.place.X + b.w, b.h}), room-b.h
			for k := len(edges) - 1; k > 0 && edges[k][0] < edges[k-1][0]; k-- {
				edges[k], edges[k-1] = edges[k-1], edges[k]
			}
		}
	}
	lowest, tall := e.h+1, int64(0) // tall is the width of the items above half the height
	for i := range e.blocks {
		b := &e.blocks[i]
		if b.placed {
			continue
		}
		fits, crowding := false, e.w
		for turn := range b.Turns() {
			w, h := b.size(turn == 1)
			at, free := x, room
			for k := 0; free < h && k < len(edges); k++ {
				at, free = edges[k][0], free+edges[k][1]
			}
			if free >= h && at+w <= e.w && (i > 0 || 2*at+w <= e.w) {
				if fits, lowest = true, min(lowest, h); 2*h <= e.h {
					w = 0
				}
				crowding = min(crowding, w)
			}
		}
		if tall += crowding; !fits || x+tall > e.w {
			return false
		}
	}
	for k := 0; k < len(edges) && room < lowest; k++ {
		slack, x, room = slack-room*(edges[k][0]-x), edges[k][0], room+edges[k][1]
	}
	return slack >= 0
}

func (b *block) meets(o *block) bool { return b.place.X < o.place.X+o.w && o.place.X < b.place.X+b.w }

// stand gives the items their y's from the bottom up: each rests on those before it,
// at the given y or higher, and at that y only the items from the given one on may.
func (e *exact) stand(y int64, from, left int) bool {
	if left == 0 {
		return true
	}
	if !e.step() {
		return false
	}
	ceiling := e.h // an item above this would leave room for another below it
	for i := range e.blocks {
		b := &e.blocks[i]
		if b.stood {
			continue
		}
		b.place.Y = 0
		base, load := y, int64(0) // along the item's left side
		for j := range e.blocks {
			o := &e.blocks[j]
			if o.stood && b.meets(o) {
				b.place.Y = max(b.place.Y, o.place.Y+o.h)
			}
			if crosses := o.place.X <= b.place.X && b.place.X < o.place.X+o.w; crosses && o.stood {
				base = max(base, o.place.Y+o.h)
			} else if crosses {
				load += o.h
			}
		}
		if b.place.Y+b.h > e.h || base+load > e.h {
			return false
		}
		ceiling = min(ceiling, b.place.Y+b.h)
	}
	e.meter.Spend(3 * left * len(e.blocks))
	for i := range e.blocks {
		b := &e.blocks[i]
		if b.stood {
			continue
		}
		b.place.Y = 0 // deeper calls have overwritten it
		for j := range e.blocks {
			if o := &e.blocks[j]; o.stood && b.meets(o) {
				b.place.Y = max(b.place.Y, o.place.Y+o.h)
			}
		}
		if b.place.Y < y || (b.place.Y == y && i < from) || b.place.Y >= ceiling {
			continue
		}
		if b.stood = true; e.stand(b.place.Y, i+1, left-1) {
			return true
		}
		b.stood = false
	}
	return false
}
