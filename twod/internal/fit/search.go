package fit

import (
	"cmp"
	"slices"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/model"
)

// shortSide is the length below which a side is shrunk to a sum of the items' lengths, by a
// table on the stack.
const shortSide = 1 << 10

// block is one item of the search.
type block struct {
	item       model.Type
	place      model.Place
	w, h       int64 // as it lies
	hasX, hasY bool
}

func (b *block) right() int64 { return b.place.X + b.w }
func (b *block) top() int64   { return b.place.Y + b.h }

// meets reports whether some vertical line crosses both blocks.
func (b *block) meets(o *block) bool { return b.place.X < o.right() && o.place.X < b.right() }

// search decides whether items fit a bin. It first gives every item an x so that no vertical
// line crosses more than the bin's height, and for each such assignment looks for the y's.
//
// Any packing can be pushed left and down until each item touches the bin or another item on
// those sides, so only such coordinates are tried.
type search struct {
	meter  *work.Meter
	blocks []block
	w, h   int64
	steps  int // left to spend
}

// decide searches for at most so many steps. With transposed the axes swap roles.
func decide(meter *work.Meter, m *model.Model, kinds []int32, bin model.Stock, transposed bool, steps int) (rule.Verdict, []model.Place) {
	s := search{meter: meter, w: bin.W, h: bin.H, steps: steps}
	if transposed {
		s.w, s.h = s.h, s.w
	}
	for _, kind := range kinds {
		w, h := m.Types[kind].Size(transposed)
		s.blocks = append(s.blocks, block{item: model.Type{W: w, H: h, Rotate: m.Types[kind].Rotate}, place: model.Place{Type: kind}})
	}
	slices.SortStableFunc(s.blocks, func(a, b block) int {
		return cmp.Or(cmp.Compare(b.item.Area(), a.item.Area()), cmp.Compare(b.item.W, a.item.W))
	})
	s.w, s.h = s.reach(s.w, false), s.reach(s.h, true)
	slack := s.w * s.h
	for _, b := range s.blocks {
		slack -= b.item.Area()
		if slack < 0 {
			return rule.No, nil
		}
	}
	found := s.assignX(0, 0, s.h, slack, len(s.blocks))
	switch {
	case !found && s.steps <= 0:
		return rule.Unknown, nil
	case !found:
		return rule.No, nil
	}
	places := make([]model.Place, len(s.blocks))
	for i, b := range s.blocks {
		places[i] = b.place
		if transposed {
			places[i].X, places[i].Y = b.place.Y, b.place.X
		}
	}
	return rule.Yes, places
}

// reach shrinks a short side to the largest sum of the items' lengths along it.
func (s *search) reach(side int64, vertical bool) int64 {
	if side >= shortSide {
		return side
	}
	var isSum [shortSide]bool
	isSum[0] = true
	for _, b := range s.blocks {
		along, across := b.item.Size(vertical)
		for sum := side; sum > 0; sum-- {
			isSum[sum] = isSum[sum] || (sum >= along && isSum[sum-along]) || (b.item.Rotate && sum >= across && isSum[sum-across])
		}
	}
	for !isSum[side] {
		side--
	}
	return side
}

// step spends one step, and all of them if the meter stops.
func (s *search) step() {
	s.steps--
	s.meter.Spend(8 * len(s.blocks))
	if s.meter.Stopped() {
		s.steps = 0
	}
}

// assignX lets items from the given one on start at x, where a height of room is free, or moves
// on to the next right edge. Slack is the area that may yet be wasted, and left the number of
// items without an x.
func (s *search) assignX(x int64, from int, room, slack int64, left int) bool {
	if left == 0 {
		return s.assignY(0, 0, len(s.blocks))
	}
	s.step()
	if s.steps <= 0 {
		return false
	}
	for i := from; i < len(s.blocks); i++ {
		b := &s.blocks[i]
		twinWaits := i > 0 && !s.blocks[i-1].hasX && s.blocks[i-1].item == b.item
		if b.hasX || twinWaits {
			continue
		}
		for turn := range b.item.Turns() {
			b.w, b.h = b.item.Size(turn == 1)
			if b.h > room || !s.mayStart(i, x, b.w) {
				continue
			}
			b.place.X, b.place.Rotated = x, turn == 1
			b.hasX = true
			found := s.assignX(x, i+1, room-b.h, slack, left-1)
			if found {
				return true
			}
			b.hasX = false
		}
	}
	next := s.w
	for i := range s.blocks {
		if b := &s.blocks[i]; b.hasX && b.right() > x {
			next = min(next, b.right())
		}
	}
	slack -= room * (next - x)
	if slack < 0 || !s.viable(next, slack) {
		return false
	}
	for i := range s.blocks {
		if b := &s.blocks[i]; b.hasX && b.right() == next {
			room += b.h
		}
	}
	return s.assignX(next, 0, room, slack, left)
}

// mayStart reports whether block i, of width w, may start at x. By symmetry, the first block
// lies in the left half.
func (s *search) mayStart(i int, x, w int64) bool { return x+w <= s.w && (i > 0 || 2*x+w <= s.w) }

// edge is the right edge of a block, past which its height is free again.
type edge struct{ x, height int64 }

// edgesAfter appends the edges beyond x in rising order, and returns the free height at x.
func (s *search) edgesAfter(edges []edge, x int64) (_ []edge, room int64) {
	room = s.h
	for i := range s.blocks {
		if b := &s.blocks[i]; b.hasX && b.right() > x {
			edges = append(edges, edge{b.right(), b.h})
			room -= b.h
			for k := len(edges) - 1; k > 0 && edges[k].x < edges[k-1].x; k-- {
				edges[k], edges[k-1] = edges[k-1], edges[k]
			}
		}
	}
	return edges, room
}

// viable reports whether the items without an x can still start at x or later: each must find
// its height free soon enough, those above half the height must fit side by side, and room that
// none can use is waste.
func (s *search) viable(x, slack int64) bool {
	var buffer [16]edge
	edges, room := s.edgesAfter(buffer[:0], x)
	lowest, tallWidths := s.h+1, int64(0)
	for i := range s.blocks {
		b := &s.blocks[i]
		if b.hasX {
			continue
		}
		fits, tallWidth := false, s.w
		for turn := range b.item.Turns() {
			w, h := b.item.Size(turn == 1)
			at, free := x, room
			for k := 0; free < h && k < len(edges); k++ {
				at = edges[k].x
				free += edges[k].height
			}
			if free < h || !s.mayStart(i, at, w) {
				continue
			}
			fits = true
			lowest = min(lowest, h)
			tallWidth = min(tallWidth, w)
			if 2*h <= s.h {
				tallWidth = 0
			}
		}
		tallWidths += tallWidth
		if !fits || x+tallWidths > s.w {
			return false
		}
	}
	for k := 0; k < len(edges) && room < lowest; k++ {
		slack -= room * (edges[k].x - x)
		x = edges[k].x
		room += edges[k].height
	}
	return slack >= 0
}

// assignY gives the items their y's from the bottom up: each rests on those before it, at the
// given y or higher, and at that y only the items from the given one on may.
func (s *search) assignY(y int64, from, left int) bool {
	if left == 0 {
		return true
	}
	s.step()
	if s.steps <= 0 {
		return false
	}
	ceiling := s.h // an item at or above this would leave room for another below it
	for i := range s.blocks {
		if b := &s.blocks[i]; !b.hasY {
			top := s.restingHeight(b) + b.h
			if top > s.h || s.columnHeight(b.place.X, y) > s.h {
				return false
			}
			ceiling = min(ceiling, top)
		}
	}
	s.meter.Spend(3 * left * len(s.blocks))
	for i := range s.blocks {
		b := &s.blocks[i]
		if b.hasY {
			continue
		}
		b.place.Y = s.restingHeight(b)
		if b.place.Y < y || (b.place.Y == y && i < from) || b.place.Y >= ceiling {
			continue
		}
		b.hasY = true
		found := s.assignY(b.place.Y, i+1, left-1)
		if found {
			return true
		}
		b.hasY = false
	}
	return false
}

// restingHeight returns the y at which a block would rest on those that have theirs.
func (s *search) restingHeight(b *block) (y int64) {
	for j := range s.blocks {
		if o := &s.blocks[j]; o.hasY && b.meets(o) {
			y = max(y, o.top())
		}
	}
	return y
}

// columnHeight returns the least height that the blocks on the vertical line at x will reach,
// if those without a y start at base or higher.
func (s *search) columnHeight(x, base int64) int64 {
	load := int64(0)
	for j := range s.blocks {
		switch o := &s.blocks[j]; {
		case x < o.place.X || x >= o.right():
		case o.hasY:
			base = max(base, o.top())
		default:
			load += o.h
		}
	}
	return base + load
}
