package pallet

import (
	"math"
	"slices"

	"github.com/packing/packing/internal/work"
)

// maxLengths keeps the table within some 20 MB.
const maxLengths = 600

// length is an index among the lengths of rows of boxes. Every other length is rounded down to one of those.
type length = uint16

// shape is an L with its corner at the origin. Its arm along the width is armDepth deep, and its arm along the
// depth is armWidth wide. The arms of a rectangle are as large as it is.
type shape struct{ width, depth, armWidth, armDepth length }

func rectangle(width, depth length) shape { return shape{width, depth, width, depth} }

func (s shape) isRectangle() bool { return s.armWidth == s.width }

func (s shape) transposed() shape { return shape{s.depth, s.width, s.armDepth, s.armWidth} }

// ell returns a shape, as a rectangle if it is one.
func ell(width, depth, armWidth, armDepth length) shape {
	switch {
	case armWidth == 0:
		return rectangle(width, armDepth)
	case armDepth == 0:
		return rectangle(armWidth, depth)
	case armWidth == width || armDepth == depth:
		return rectangle(width, depth)
	}
	return shape{width, depth, armWidth, armDepth}
}

// part is a shape within another. From its corner at x and y it reaches toward the origin on the axes on which
// it is flipped.
type part struct {
	shape
	x, y         length
	flipX, flipY bool
}

func (p part) transposed() part { return part{p.shape.transposed(), p.y, p.x, p.flipY, p.flipX} }

// entry is what is known of a shape.
type entry struct {
	// Count boxes fit, as its parts have them or else as a grid. The method cannot place more than most.
	count, most int32
	parts       []part
}

// table has the best layouts so far. Of a shape and its transpose it keeps the wider.
type table struct {
	Problem
	meter   *work.Meter
	whole   shape
	lengths []int64
	less    [][]length // at i and j, what is left of length i without length j
	cuts    [][]length // by length, where it is worth dividing (the raster points of Scheithauer and Terno)
	rects   [][]entry
	ells    map[shape]*entry
}

func newTable(meter *work.Meter, p Problem) (t *table, made bool) {
	t = &table{Problem: p, meter: meter, ells: map[shape]*entry{}}
	longest := max(p.Width, p.Depth)
	// The lengths are merged from two queues, as Hamming's numbers are.
	t.lengths = []int64{0}
	for i, j := 0, 0; len(t.lengths) <= maxLengths; {
		next := min(t.lengths[i]+p.Long, t.lengths[j]+p.Short)
		if next > longest {
			break
		}
		if next == t.lengths[i]+p.Long {
			i++
		}
		if next == t.lengths[j]+p.Short {
			j++
		}
		t.lengths = append(t.lengths, next)
	}
	if len(t.lengths) > maxLengths {
		return nil, false
	}
	t.whole = rectangle(t.within(p.Width), t.within(p.Depth))
	for i, width := range t.lengths {
		less, rects := make([]length, i+1), make([]entry, min(i, int(min(t.whole.width, t.whole.depth)))+1)
		for j := range less {
			less[j] = t.within(width - t.lengths[j])
		}
		for j := range rects {
			own := Problem{width, t.lengths[j], p.Long, p.Short}
			rects[j] = entry{count: int32(own.Grid()), most: int32(own.byArea())}
		}
		cuts := slices.Compact(slices.Clone(less))
		slices.Reverse(cuts)
		t.less, t.rects, t.cuts = append(t.less, less), append(t.rects, rects), append(t.cuts, cuts)
		if meter.Spend(30*len(less) + 100*len(rects)) {
			return nil, false
		}
	}
	return t, true
}

// within returns the longest row within a side.
func (t *table) within(side int64) length {
	beyond, _ := slices.BinarySearch(t.lengths, side+1)
	return length(beyond - 1)
}

func (t *table) rect(width, depth length) *entry {
	return &t.rects[max(width, depth)][min(width, depth)]
}

// frame turns the coordinates of a part into those of the pallet.
type frame struct {
	origin, sign [2]int64 // by axis of the pallet
	transposed   bool
}

// axis returns the pallet's axis for one of the part's.
func (f frame) axis(own int) int {
	if f.transposed {
		return 1 - own
	}
	return own
}

func (f frame) moved(x, y int64) frame {
	for own, distance := range [...]int64{x, y} {
		f.origin[f.axis(own)] += f.sign[f.axis(own)] * distance
	}
	return f
}

func (t *table) layout() []Box { return t.appendBoxes(nil, t.whole, frame{sign: [2]int64{1, 1}}) }

func (t *table) appendBoxes(boxes []Box, s shape, f frame) []Box {
	if s != wider(s) {
		s, f.transposed = s.transposed(), !f.transposed
	}
	parts := t.entry(s).parts
	if parts == nil {
		return Problem{t.lengths[s.width], t.lengths[s.depth], t.Long, t.Short}.appendGrid(boxes, math.MaxInt64, f)
	}
	for _, p := range parts {
		inner := f.moved(t.lengths[p.x], t.lengths[p.y])
		for own, flipped := range [...]bool{p.flipX, p.flipY} {
			if flipped {
				inner.sign[f.axis(own)] *= -1
			}
		}
		boxes = t.appendBoxes(boxes, p.shape, inner)
	}
	return boxes
}

// appendGrid appends the better grid, until the list has so many boxes.
func (p Problem) appendGrid(boxes []Box, most int64, f frame) []Box {
	width, depth, w, d := p.Width, p.Depth, p.Long, p.Short
	turned := (width/d)*(depth/w) > (width/w)*(depth/d)
	if turned {
		w, d = d, w
	}
	for y := int64(0); y+d <= depth && w <= width && int64(len(boxes)) < most; y += d {
		for x := int64(0); x+w <= width && int64(len(boxes)) < most; x += w {
			near, far := f.moved(x, y).origin, f.moved(x+w, y+d).origin
			boxes = append(boxes, Box{min(near[0], far[0]), min(near[1], far[1]), turned != f.transposed})
		}
	}
	return boxes
}

// wider returns a shape or its transpose, whichever the table keeps.
func wider(s shape) shape {
	if s.width < s.depth || (s.width == s.depth && s.armWidth < s.armDepth) {
		return s.transposed()
	}
	return s
}
