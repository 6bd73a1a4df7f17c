package threed

import (
	"iter"
	"slices"
)

const (
	// up is the vertical axis of a box.
	up = 2
	// leafBoxes is the most boxes of a node that are compared one by one.
	leafBoxes = 8
)

// box is a placed item, for the verifier. It lies within its bin, so its coordinates are small.
type box struct {
	low, high [3]int32
	number    int32 // in its bin
	item      int
}

func (b *box) meets(other *box) bool {
	return b.low[0] < other.high[0] && other.low[0] < b.high[0] &&
		b.low[1] < other.high[1] && other.low[1] < b.high[1] &&
		b.low[2] < other.high[2] && other.low[2] < b.high[2]
}

// underside returns the thin box right under one.
func (b *box) underside() *box {
	below := *b
	below.low[up], below.high[up] = b.low[up]-1, b.low[up]
	return &below
}

// sharedFloor returns the area in common of two boxes that overlap when seen from above.
func (b *box) sharedFloor(other *box) int64 {
	area := int64(1)
	for axis := range up {
		area *= int64(min(b.high[axis], other.high[axis]) - max(b.low[axis], other.low[axis]))
	}
	return area
}

// boxTree finds the boxes that meet a given one, for the verifier.
type boxTree struct {
	boxes []box
	nodes []treeNode // each before those below it
}

// treeNode is the outline of the boxes from first up to end. The nodes below it end before next.
type treeNode struct {
	outline          box
	first, end, next int
}

func (t *boxTree) build(places []Placement, paddingOf func(item int) int64) {
	t.boxes, t.nodes = slices.Grow(t.boxes[:0], len(places)), slices.Grow(t.nodes[:0], 3*len(places)/leafBoxes)
	for i, at := range places {
		at = at.grown(paddingOf(at.Item))
		low := [3]int32{int32(at.X), int32(at.Y), int32(at.Z)}
		high := [3]int32{int32(at.X + at.Width), int32(at.Y + at.Depth), int32(at.Z + at.Height)}
		t.boxes = append(t.boxes, box{low, high, int32(i), at.Item})
	}
	t.split(0, len(t.boxes))
}

// split adds the nodes of some boxes. It halves the range of their corners on the axis along which the
// most of them lie in a row.
func (t *boxTree) split(first, end int) {
	outline, last := t.boxes[first], t.boxes[first].low
	var lengths [3]int64
	for i := first; i < end; i++ {
		b := &t.boxes[i]
		for axis := range lengths {
			outline.low[axis] = min(outline.low[axis], b.low[axis])
			outline.high[axis] = max(outline.high[axis], b.high[axis])
			last[axis] = max(last[axis], b.low[axis])
			lengths[axis] += int64(b.high[axis] - b.low[axis])
		}
	}
	axis, longest := 0, 0.0
	for a := range lengths {
		if row := float64(last[a]-outline.low[a]) / float64(lengths[a]); row > longest {
			axis, longest = a, row
		}
	}
	node := len(t.nodes)
	t.nodes = append(t.nodes, treeNode{outline: outline, first: first, end: end})
	if end-first > leafBoxes && longest > 0 {
		plane, middle := (outline.low[axis]+last[axis])/2, first
		for i := first; i < end; i++ {
			if t.boxes[i].low[axis] <= plane {
				t.boxes[i], t.boxes[middle] = t.boxes[middle], t.boxes[i]
				middle++
			}
		}
		t.split(first, middle)
		t.split(middle, end)
	}
	t.nodes[node].next = len(t.nodes)
}

// meeting yields each box of the tree that shares some volume with b.
func (t *boxTree) meeting(b *box) iter.Seq[*box] { return t.meetingBelow(b, nil) }

// greatest returns, by node, the largest number that a function gives an item below it.
func (t *boxTree) greatest(of func(item int) int) []int {
	greatest := make([]int, len(t.nodes))
	for at, node := range slices.Backward(t.nodes) {
		if node.next > at+1 {
			greatest[at] = max(greatest[at+1], greatest[t.nodes[at+1].next])
			continue
		}
		for _, b := range t.boxes[node.first:node.end] {
			greatest[at] = max(greatest[at], of(b.item))
		}
	}
	return greatest
}

// meetingBelow is [boxTree.meeting] that enters only the nodes which pass a test, unless that is nil.
func (t *boxTree) meetingBelow(b *box, enters func(node int) bool) iter.Seq[*box] {
	return func(yield func(*box) bool) {
		for at := 0; at < len(t.nodes); {
			node := &t.nodes[at]
			if !node.outline.meets(b) || (enters != nil && !enters(at)) {
				at = node.next
				continue
			}
			at++
			for i := node.first; node.next == at && i < node.end; i++ {
				if t.boxes[i].meets(b) && !yield(&t.boxes[i]) {
					return
				}
			}
		}
	}
}
