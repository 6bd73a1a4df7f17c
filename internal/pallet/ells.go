package pallet

import "iter"

// This file divides shapes into two L-shapes (Lins, Lins and Morabito).

// maxElls, some 100 MB, is the most L-shapes that are remembered. The search then gives up.
const maxElls = 1 << 20

// entry returns that of a shape which the table keeps. An L starts as two rectangles.
func (t *table) entry(s shape) *entry {
	if s.isRectangle() {
		return t.rect(s.width, s.depth)
	}
	if e := t.ells[s]; e != nil {
		return e
	}
	e := &entry{count: -1, most: t.most(s)}
	for _, halves := range [...][2]part{
		{block(0, 0, s.width, s.armDepth), block(0, s.armDepth, s.armWidth, t.less[s.depth][s.armDepth])},
		{block(0, 0, s.armWidth, s.depth), block(s.armWidth, 0, t.less[s.width][s.armWidth], s.armDepth)},
	} {
		if count := t.rect(halves[0].width, halves[0].depth).count + t.rect(halves[1].width, halves[1].depth).count; count > e.count {
			e.count, e.parts = count, []part{halves[0], halves[1]}
		}
	}
	t.ells[s] = e
	t.meter.Spend(200)
	return e
}

func (t *table) area(s shape) int64 {
	l := t.lengths
	return l[s.width]*l[s.armDepth] + l[s.armWidth]*(l[s.depth]-l[s.armDepth])
}

// most bounds the boxes in a shape, without a look at the L-shapes that are known.
func (t *table) most(s shape) int32 {
	if s.isRectangle() {
		return t.rect(s.width, s.depth).most
	}
	return int32(t.area(s) / (t.Long * t.Short))
}

// reach reports whether the method places so many boxes in a shape.
func (t *table) reach(s shape, wanted int32) (reached bool) {
	s = wider(s)
	e := t.entry(s)
	if e.count >= wanted || e.most < wanted {
		return e.count >= wanted
	}
	for _, transposed := range [...]bool{false, true} {
		own := s
		if transposed {
			own = s.transposed()
		}
		for a, b := range t.divisions(own) {
			if t.meter.Spend(25) || len(t.ells) > maxElls {
				return false
			}
			if reached = t.share(s, a.shape, b.shape, wanted); !reached {
				continue
			}
			if transposed {
				a, b = a.transposed(), b.transposed()
			}
			e.count, e.parts = wanted, []part{a, b}
			return true
		}
	}
	e.most = wanted - 1
	return false
}

// share reports whether two parts of a shape reach a number together.
func (t *table) share(whole, a, b shape, wanted int32) (reached bool) {
	if t.most(a)+t.most(b) < wanted || max(t.area(a), t.area(b)) == t.area(whole) {
		return false
	}
	if t.area(a) > t.area(b) { // the smaller is the quicker to refute
		a, b = b, a
	}
	t.meter.Spend(100)
	first, second := t.entry(wider(a)), t.entry(wider(b))
	for inFirst := max(first.count, wanted-second.most); inFirst <= first.most; inFirst++ {
		if reached = t.reach(a, inFirst); !reached {
			return false
		}
		if reached = t.reach(b, wanted-inFirst); reached {
			return true
		}
	}
	return false
}

// divisions yields ways to divide a shape into two. With those of its transpose they are all nine. Each turns
// at a point (x, y).
func (t *table) divisions(s shape) iter.Seq2[part, part] {
	if s.isRectangle() {
		return t.divisionsOfRectangle(s.width, s.depth)
	}
	return func(yield func(a, b part) bool) {
		w, d, armW, armD, less := s.width, s.depth, s.armWidth, s.armDepth, t.less
		for _, x := range t.cuts[w] {
			for _, y := range t.cuts[d] {
				var more bool
				switch {
				case x > armW:
					return
				case y <= armD: // in the corner: one L within another, or two that hook into each other
					more = yield(part{shape: ell(w, d, x, y)}, part{shape: ell(less[w][x], less[d][y], less[armW][x], less[armD][y]), x: x, y: y}) &&
						yield(part{shape: ell(armW, less[d][y], x, less[d][armD]), y: d, flipY: true}, part{shape: ell(w, armD, less[w][x], y), x: w, flipX: true})
				default: // in the arm: its end comes off, or its outer side
					more = yield(part{shape: ell(w, y, x, armD)}, part{ell(armW, less[d][armD], less[armW][x], less[d][y]), armW, d, true, true}) &&
						yield(part{shape: ell(armW, d, x, less[d][y]), y: d, flipY: true}, part{shape: ell(less[w][x], y, less[armW][x], armD), x: x})
				}
				if !more {
					return
				}
			}
		}
	}
}

// divisionsOfRectangle yields those by a line that goes up at left, right at y, and up again at right.
func (t *table) divisionsOfRectangle(w, d length) iter.Seq2[part, part] {
	return func(yield func(a, b part) bool) {
		for i, left := range t.cuts[w] {
			for _, right := range t.cuts[w][i:] {
				for _, y := range t.cuts[d] {
					upper := part{shape: ell(right, d, left, t.less[d][y]), y: d, flipY: true}
					lower := part{shape: ell(t.less[w][left], d, t.less[w][right], y), x: w, flipX: true}
					if !yield(upper, lower) {
						return
					}
				}
			}
		}
	}
}
