package model

// This file keeps the free room of a guillotine layout.

// horizontal reports the direction of a stage's cuts.
func horizontal(stage int) bool { return stage%2 == 1 }

// cut takes a slab of width w or height h off f, by a cut of the given stage. The slab is
// next cut in the following stage, and the rest again in this one.
func (f Space) cut(stage int, w, h int64) (slab, rest Space) {
	if horizontal(stage) {
		return Space{f.X, f.Y, f.W, h, stage + 1}, Space{f.X, f.Y + h, f.W, f.H - h, stage}
	}
	return Space{f.X, f.Y, w, f.H, stage + 1}, Space{f.X + w, f.Y, f.W - w, f.H, stage}
}

// usable returns the area of f, or 0 if it is past the last stage.
func (p *Packer) usable(f Space) int64 {
	if stages := p.Model.Stages; stages > 0 && f.stage > stages {
		return 0
	}
	return f.W * f.H
}

func (p *Packer) release(s *Sheet, f Space) {
	if p.usable(f) > 0 {
		s.Free = append(s.Free, f)
	}
}

// leaves returns what two cuts around an item leave of f, if the first is of a given stage.
func (p *Packer) leaves(f Space, stage int, at Place) (rest, beside Space) {
	w, h := p.Model.Size(at)
	slab, rest := f.cut(stage, w, h)
	_, beside = slab.cut(slab.stage, w, h)
	return rest, beside
}

// wholeness is higher the more of the usable area of two leaves is in one of them.
func (p *Packer) wholeness(a, b Space) float64 {
	x, y := float64(p.usable(a)), float64(p.usable(b))
	return x*x + y*y
}

// split replaces a free leaf by what two cuts around an item leave of it. They may start in
// the leaf's stage or in the next; the better keeps the larger leaf.
func (p *Packer) split(s *Sheet, leaf int, at Place, contrary bool) {
	f, last := s.Free[leaf], len(s.Free)-1
	s.Free[leaf] = s.Free[last]
	s.Free = s.Free[:last]
	rest, beside := p.leaves(f, f.stage, at)
	if stages := p.Model.Stages; stages == 0 || f.stage+2 <= stages {
		laterRest, laterBeside := p.leaves(f, f.stage+1, at)
		laterIsBetter := p.wholeness(laterRest, laterBeside) > p.wholeness(rest, beside)
		if laterIsBetter != contrary {
			rest, beside = laterRest, laterBeside
		}
	}
	p.release(s, rest)
	p.release(s, beside)
}

// firstSlab returns how many of the places, which are sorted along an axis, come before the
// first cut across it, and the length that they span.
func (m *Model) firstSlab(places []Place, horizontal bool) (n int, length int64) {
	start := int64(0)
	for i, at := range places {
		w, h := m.Size(at)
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

// Separable reports whether any number of stages can cut the places apart. It reorders them.
func (m *Model) Separable(places []Place) bool { return m.separable(places, 1) }

func (m *Model) separable(places []Place, stage int) bool {
	sortPlaces(places, horizontal(stage))
	for all := len(places); len(places) > 1; {
		n, _ := m.firstSlab(places, horizontal(stage))
		if (n == all && stage > 1) || !m.separable(places[:n], stage+1) {
			return false
		}
		places = places[n:]
	}
	return true
}

// decompose makes every cut of f's stage between the places, which can be cut apart, pushes
// the slabs together into f, and goes on into each slab.
func (p *Packer) decompose(s *Sheet, places []Place, f Space) {
	sortPlaces(places, horizontal(f.stage))
	for len(places) > 0 {
		n, length := p.Model.firstSlab(places, horizontal(f.stage))
		var slab Space
		slab, f = f.cut(f.stage, length, length)
		if n > 1 {
			p.decompose(s, places[:n], slab)
		} else {
			at := &places[0]
			at.X, at.Y = slab.X, slab.Y
			w, h := p.Model.Size(*at)
			_, beside := slab.cut(slab.stage, w, h)
			p.release(s, beside)
		}
		places = places[n:]
	}
	p.release(s, f)
}
