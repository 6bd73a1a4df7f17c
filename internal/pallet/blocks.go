package pallet

// This file divides rectangles into rectangles.

// open yields the rectangles that are short of their bounds, each after all that fit into it.
func (t *table) open(yield func(width, depth length) bool) {
	for width, rects := range t.rects {
		for depth, e := range rects {
			if t.meter.Stopped() || (e.count < e.most && !yield(length(width), length(depth))) {
				return
			}
		}
	}
}

func block(x, y, width, depth length) part { return part{shape: rectangle(width, depth), x: x, y: y} }

func (t *table) cutAll() {
	for width, depth := range t.open {
		t.cut(width, depth)
	}
}

func (t *table) spinWhole() { t.spin(wider(t.whole).width, wider(t.whole).depth) }

func (t *table) spinAll() {
	for width, depth := range t.open {
		t.cut(width, depth)
		t.spin(width, depth)
	}
}

// cut tries each division in two, of a rectangle that is at least as wide as deep.
func (t *table) cut(width, depth length) {
	e := t.rect(width, depth)
	try := func(a, b part) {
		if count := t.rect(a.width, a.depth).count + t.rect(b.width, b.depth).count; count > e.count {
			e.count, e.parts = count, append(e.parts[:0], a, b)
		}
	}
	for _, x := range t.cuts[width] {
		try(block(0, 0, x, depth), block(x, 0, t.less[width][x], depth))
	}
	for _, y := range t.cuts[depth] {
		try(block(0, 0, width, y), block(0, y, width, t.less[depth][y]))
	}
	t.meter.Spend(8 * (len(t.cuts[width]) + len(t.cuts[depth])))
}

// spin tries each pinwheel: four blocks around one from (left, low) to (right, high).
func (t *table) spin(width, depth length) {
	e, xs, ys := t.rect(width, depth), inner(t.cuts[width]), inner(t.cuts[depth])
	for i, left := range xs {
		for _, right := range xs[i+1:] {
			if e.count == e.most || t.meter.Spend(3*len(ys)*len(ys)) {
				return
			}
			fromLeft, fromRight, between := t.less[width][left], t.less[width][right], t.less[right][left]
			for j, low := range ys {
				two := t.rect(right, low).count + t.rect(left, t.less[depth][low]).count
				for _, high := range ys[j+1:] {
					count := two + t.rect(fromRight, high).count + t.rect(fromLeft, t.less[depth][high]).count + t.rect(between, t.less[high][low]).count
					if count <= e.count {
						continue
					}
					e.count, e.parts = count, []part{
						block(0, 0, right, low), block(0, low, left, t.less[depth][low]),
						block(right, 0, fromRight, high), block(left, high, fromLeft, t.less[depth][high]),
						block(left, low, between, t.less[high][low]),
					}
				}
			}
		}
	}
}

// inner returns the cuts of a length without its two ends.
func inner(cuts []length) []length { return cuts[min(1, len(cuts)-1) : len(cuts)-1] }
