// Package pallet places the most equal rectangles, which may turn, in a larger one: the manufacturer's pallet
// loading problem.
//
// The layouts are those of Birgin, Lobato and Morabito, "An effective recursive partitioning approach for the
// packing of identical rectangles in a rectangle" (Journal of the Operational Research Society, 2010). A
// rectangle is divided in two by a cut, or in five like a pinwheel, and each part in turn. Where that falls short of
// the bound, rectangles and L-shapes are divided into two L-shapes. We depart from them in filling the table of
// rectangles from the bottom up, and in asking of an L only whether it reaches a given number.
package pallet

import (
	"iter"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/work"
)

// Problem is a pallet and a box, whose sides are positive. The box's may come in either order.
type Problem struct{ Width, Depth, Long, Short int64 }

// Box is one in its place. Unless it is turned, its Long side lies along the width.
type Box struct {
	X, Y   int64
	Turned bool
}

// Grid returns the most boxes that all lie the same way.
func (p Problem) Grid() int64 {
	return max((p.Width/p.Long)*(p.Depth/p.Short), (p.Width/p.Short)*(p.Depth/p.Long))
}

// GridLayout returns up to so many of the boxes of that grid.
func (p Problem) GridLayout(most int64) []Box {
	return p.appendGrid(nil, most, frame{sign: [2]int64{1, 1}})
}

// Bound returns a number of boxes that no layout exceeds.
//
// Whether boxes fit depends only on which rows of them fit each side (Dowsland, "The three-dimensional pallet
// chart"). So a layout is also one of any other box on a pallet that takes the same rows, and the bound is the
// best by area over some small such boxes.
func (p Problem) Bound() int64 {
	const longest, mostInRow = 12, 200
	bound, long, short := p.byArea(), max(p.Long, p.Short), min(p.Long, p.Short)
	for l := int64(1); l <= longest && bound > p.Grid() && max(p.Width, p.Depth)/long <= mostInRow; l++ {
		for s := int64(1); s <= l; s++ {
			scaled := func(side int64) (row int64) {
				for longs := range side/long + 1 {
					row = max(row, longs*l+(side-longs*long)/short*s)
				}
				return row
			}
			bound = min(bound, Problem{scaled(p.Width), scaled(p.Depth), l, s}.byArea())
		}
	}
	return bound
}

// byArea is a quick bound. Pushed into a corner, a layout lies within the longest rows of boxes, so only those lengths are usable. Each
// box is also some bars of 1 × Long, and some of 1 × Short, so it leaves the waste that either kind of bar must
// (Barnes, "Packing the maximum number of m × n tiles in a large p × q rectangle").
func (p Problem) byArea() int64 {
	if min(p.Width, p.Depth) < max(p.Long, p.Short) { // a box fits only one way
		return p.Grid()
	}
	unit := arith.GCD(p.Long, p.Short)
	long, short := max(p.Long, p.Short)/unit, min(p.Long, p.Short)/unit
	width, depth := longestRow(p.Width/unit, long, short), longestRow(p.Depth/unit, long, short)
	waste := func(bar int64) int64 {
		r, s := width%bar, depth%bar
		return min(r*s, (bar-r)*(bar-s))
	}
	return min((width/short)*(depth/short), (width*depth-max(waste(long), waste(short)))/(long*short))
}

// longestRow returns the largest sum of the two lengths within a side. With short times the long one, the gaps repeat.
func longestRow(side, long, short int64) (row int64) {
	for longs := range min(side/long+1, short) {
		row = max(row, side-(side-longs*long)%short)
	}
	return row
}

// Layouts yields layouts with ever more boxes than [Problem.Grid], until one meets the bound, the method has no
// better one, or the meter stops. It yields none if the rows of boxes have over some hundred lengths.
func (p Problem) Layouts(meter *work.Meter) iter.Seq[[]Box] {
	return func(yield func([]Box) bool) {
		best, bound := p.Grid(), p.Bound()
		if best == bound {
			return
		}
		t, made := newTable(meter, p)
		if !made {
			return
		}
		t.rect(t.whole.width, t.whole.depth).most = int32(bound)
		for _, improve := range []func(){t.cutAll, t.spinWhole, t.spinAll} {
			improve()
			if count := int64(t.rect(t.whole.width, t.whole.depth).count); count > best {
				best = count
				if !yield(t.layout()) {
					return
				}
			}
			if best == bound || meter.Stopped() {
				return
			}
		}
		for ; best < bound; best++ {
			if reached := t.reach(t.whole, int32(best+1)); !reached || !yield(t.layout()) {
				return
			}
		}
	}
}
