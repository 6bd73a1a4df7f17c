package flat

// This file keeps the free room of a guillotine layout. Odd stages cut
// horizontally, and even ones vertically.

// cut takes the first length of f off by a cut of the given stage. The slab is next
// cut in the following stage, and the rest again in this one.
func (f space) cut(stage int, w, h int64) (slab, rest space) {
	if stage%2 == 1 {
		return space{f.x, f.y, f.w, h, stage + 1}, space{f.x, f.y + h, f.w, f.h - h, stage}
	}
	return space{f.x, f.y, w, f.h, stage + 1}, space{f.x + w, f.y, f.w - w, f.h, stage}
}

// usable returns the area of f, or 0 if it is past the last stage.
func (p *packer) usable(f space) int64 {
	if p.Stages > 0 && f.stage > p.Stages {
		return 0
	}
	return f.w * f.h
}

func (p *packer) release(s *sheet, f space) {
	if p.usable(f) > 0 {
		s.free = append(s.free, f)
	}
}

// split replaces a free leaf by what two cuts around an item leave of it. They may
// start in the leaf's stage or in the next; the better keeps the larger leaf.
func (p *packer) split(s *sheet, leaf int, at Place, contrary bool) {
	f := s.free[leaf]
	s.free[leaf] = s.free[len(s.free)-1]
	s.free = s.free[:len(s.free)-1]
	w, h := p.Types[at.Type].size(at.Rotated)
	var leaves [2][2]space
	var merit [2]float64
	for k := range leaves {
		slab, rest := f.cut(f.stage+k, w, h)
		_, beside := slab.cut(slab.stage, w, h)
		a, b := float64(p.usable(rest)), float64(p.usable(beside))
		leaves[k], merit[k] = [2]space{rest, beside}, a*a+b*b
	}
	k := 0
	if (p.Stages == 0 || f.stage+2 <= p.Stages) && (merit[1] > merit[0]) != contrary {
		k = 1
	}
	p.release(s, leaves[k][0])
	p.release(s, leaves[k][1])
}

// firstSlab returns how many of the places, which are sorted along an axis, come before
// the first cut across it, and the length that they span.
func (m *Model) firstSlab(places []Place, horizontal bool) (n int, length int64) {
	start := int64(0)
	for i, at := range places {
		w, h := m.Types[at.Type].size(at.Rotated)
		from, size := at.X, w
		if horizontal {
			from, size = at.Y, h
		}
		if i == 0 {
			start = from
		} else if from >= start+length {
			return i, length
		}
		length = max(length, from+size-start)
	}
	return len(places), length
}

// separable reports whether any number of stages can cut the places apart.
func (m *Model) separable(places []Place, horizontal, first bool) bool {
	sortPlaces(places, horizontal)
	for all := len(places); len(places) > 1; {
		n, _ := m.firstSlab(places, horizontal)
		if (n == all && !first) || !m.separable(places[:n], !horizontal, false) {
			return false
		}
		places = places[n:]
	}
	return true
}

// decompose makes every cut of f's stage between the places, which can be cut
// apart, pushes the slabs together into f, and goes on into each slab.
func (p *packer) decompose(s *sheet, places []Place, f space) {
	sortPlaces(places, f.stage%2 == 1)
	for len(places) > 0 {
		n, length := p.firstSlab(places, f.stage%2 == 1)
		var slab space
		if slab, f = f.cut(f.stage, length, length); n > 1 {
			p.decompose(s, places[:n], slab)
		} else {
			at := &places[0]
			at.X, at.Y = slab.x, slab.y
			w, h := p.Types[at.Type].size(at.Rotated)
			_, beside := slab.cut(slab.stage, w, h)
			p.release(s, beside)
		}
		places = places[n:]
	}
	p.release(s, f)
}
