package threed

import (
	"cmp"
	"iter"
	"slices"
)

const (
	// up is the vertical axis of a box.
	up = 2
	// leafBoxes is the most boxes of a node that are compared one by one.
	leafBoxes = 8
)

// box is a placed item, for the verifier.
type box struct {
	low, high [3]int64
	item      int
}

func (b *box) meets(other *box) bool {
	for axis := range b.low {
		if b.low[axis] >= other.high[axis] || other.low[axis] >= b.high[axis] {
			return false
		}
	}
	return true
}

// sharedFloor returns the area in common of two boxes that overlap when seen from above.
func (b box) sharedFloor(other box) int64 {
	area := int64(1)
	for axis := range up {
		area *= min(b.high[axis], other.high[axis]) - max(b.low[axis], other.low[axis])
	}
	return area
}

// boxTree finds the boxes that meet a given one, for the verifier. Node 1 has all boxes, and the children
// 2n and 2n+1 of a node each have half of its own.
type boxTree struct {
	boxes    []box
	outlines []box // by node
}

func (t *boxTree) build(places []Placement) {
	t.boxes = t.boxes[:0]
	for _, at := range places {
		t.boxes = append(t.boxes, box{[3]int64{at.X, at.Y, at.Z}, [3]int64{at.X + at.Width, at.Y + at.Depth, at.Z + at.Height}, at.Item})
	}
	nodes := 2 + 4*len(places)/leafBoxes
	t.outlines = slices.Grow(t.outlines[:0], nodes)[:nodes]
	t.split(1, t.boxes)
}

// split halves some boxes across the axis along which the most of them lie in a row.
func (t *boxTree) split(node int, boxes []box) {
	outline := boxes[0]
	var lengths [3]float64
	for _, b := range boxes {
		for axis := range lengths {
			outline.low[axis] = min(outline.low[axis], b.low[axis])
			outline.high[axis] = max(outline.high[axis], b.high[axis])
			lengths[axis] += float64(b.high[axis] - b.low[axis])
		}
	}
	t.outlines[node] = outline
	if len(boxes) <= leafBoxes {
		return
	}
	row := func(axis int) float64 { return float64(outline.high[axis]-outline.low[axis]) / lengths[axis] }
	axis := slices.MaxFunc([]int{0, 1, 2}, func(a, b int) int { return cmp.Compare(row(a), row(b)) })
	slices.SortFunc(boxes, func(a, b box) int { return cmp.Compare(a.low[axis], b.low[axis]) })
	t.split(2*node, boxes[:len(boxes)/2])
	t.split(2*node+1, boxes[len(boxes)/2:])
}

// meeting yields the index of each box that shares some volume with b.
func (t *boxTree) meeting(b box) iter.Seq[int] {
	return func(yield func(int) bool) { t.visit(1, 0, len(t.boxes), &b, yield) }
}

func (t *boxTree) visit(node, from, to int, b *box, yield func(int) bool) (more bool) {
	if !t.outlines[node].meets(b) {
		return true
	}
	if middle := from + (to-from)/2; to-from > leafBoxes {
		return t.visit(2*node, from, middle, b, yield) && t.visit(2*node+1, middle, to, b, yield)
	}
	for i := from; i < to; i++ {
		if t.boxes[i].meets(b) && !yield(i) {
			return false
		}
	}
	return true
}
