package skyline

import "slices"

// segment is a level stretch of a skyline.
type segment struct{ x, w, y int64 }

// line is the upper outline of what a sheet holds, from left to right. Neighbors differ in height.
// The room below it is used or lost.
type line []segment

// gap is a segment that is lower than its neighbors, with the heights of its walls. The side of the
// sheet is a wall up to its top.
type gap struct {
	segment
	index       int
	left, right int64
}

// reset makes it the outline of an empty sheet.
func (l *line) reset(width int64) { *l = append((*l)[:0], segment{w: width}) }

// lowest returns the lowest gap, in a sheet of some height.
func (l line) lowest(height int64) gap {
	at := 0
	for i := 1; i < len(l); i++ {
		if l[i].y < l[at].y {
			at = i
		}
	}
	return l.gapAt(at, height)
}

// narrowest returns the narrowest gap.
func (l line) narrowest(height int64) gap {
	at := -1
	for i, s := range l {
		isGap := (i == 0 || l[i-1].y > s.y) && (i+1 == len(l) || l[i+1].y > s.y)
		if isGap && (at < 0 || s.w < l[at].w) {
			at = i
		}
	}
	return l.gapAt(at, height)
}

func (l line) gapAt(at int, height int64) gap {
	y := l[at].y
	g := gap{segment: l[at], index: at, left: height - y, right: height - y}
	if at > 0 {
		g.left = l[at-1].y - y
	}
	if at+1 < len(l) {
		g.right = l[at+1].y - y
	}
	return g
}

// onRight says at which wall an item of some height goes: one that it is level with, or else the higher.
func (g gap) onRight(h int64) bool { return h != g.left && (h == g.right || g.right > g.left) }

// put raises one end of a gap by an item, and returns the item's x.
func (l *line) put(g gap, w, h int64) (x int64) {
	at, x := g.index, g.x
	if w < g.w {
		rest := segment{g.x + w, g.w - w, g.y}
		restAt := at + 1
		if g.onRight(h) {
			rest.x, x = g.x, g.x+rest.w
			restAt, at = at, at+1
		}
		*l = slices.Insert(*l, restAt, rest)
	}
	(*l)[at] = segment{x, w, g.y + h}
	l.join(at)
	return x
}

// close gives a gap up as far as its lower wall, and returns the area that is lost.
func (l *line) close(g gap) (waste int64) {
	rise := min(g.left, g.right)
	(*l)[g.index].y += rise
	l.join(g.index)
	return rise * g.w
}

// join merges a segment with its neighbors where they are level.
func (l *line) join(at int) {
	s := *l
	if at+1 < len(s) && s[at+1].y == s[at].y {
		s[at].w += s[at+1].w
		s = append(s[:at+1], s[at+2:]...)
	}
	if at > 0 && s[at-1].y == s[at].y {
		s[at-1].w += s[at].w
		s = append(s[:at], s[at+1:]...)
	}
	*l = s
}
