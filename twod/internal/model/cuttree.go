package model

import "slices"

// This file keeps the free room of a guillotine layout.

// AnyFirstName names the freedom to make the first cut of each sheet either way.
const AnyFirstName = "a choice of first cut"

// horizontal reports the direction of a stage's cuts. A sheet whose first cut is vertical counts its
// stages from 2.
func horizontal(stage int32) bool { return stage%2 == 1 }

// whole returns all of a sheet as a space.
func (m *Model) whole(w, h int64, vertical bool) Space {
	const never = 1 << 30
	f := Space{W: w, H: h, stage: 1, last: never}
	if m.Stages > 0 {
		f.last = int32(min(m.Stages, never))
	}
	if vertical {
		f.stage++
		f.last++
	}
	return f
}

// cut takes a slab of width w or height h off f, by a cut of the given stage. The slab is
// next cut in the following stage, and the rest again in this one.
func (f Space) cut(stage int32, w, h int64) (slab, rest Space) {
	if horizontal(stage) {
		return Space{f.X, f.Y, f.W, h, stage + 1, f.last}, Space{f.X, f.Y + h, f.W, f.H - h, stage, f.last}
	}
	return Space{f.X, f.Y, w, f.H, stage + 1, f.last}, Space{f.X + w, f.Y, f.W - w, f.H, stage, f.last}
}

// usable returns the area of f, or 0 if it is past the last stage.
func (f Space) usable() int64 {
	if f.stage > f.last {
		return 0
	}
	return f.W * f.H
}

func (s *Sheet) release(f Space) {
	if f.usable() > 0 {
		s.Free = append(s.Free, f)
	}
}

// leaves returns what two cuts around an item leave of f, if the first is of a given stage.
func (p *Packer) leaves(f Space, stage int32, at Place) (rest, beside Space) {
	w, h := p.Model.Size(at)
	w, h = at.X+w-f.X, at.Y+h-f.Y // a defect may keep it from the corner
	slab, rest := f.cut(stage, w, h)
	_, beside = slab.cut(slab.stage, w, h)
	return rest, beside
}

// wholeness is higher the more of the usable area of two leaves is in one of them.
func wholeness(a, b Space) float64 {
	x, y := float64(a.usable()), float64(b.usable())
	return x*x + y*y
}

// split replaces a free leaf by what two cuts around an item leave of it. They may start in
// the leaf's stage or in the next; the better keeps the larger leaf.
func (p *Packer) split(s *Sheet, leaf int, at Place, contrary bool) {
	f, last := s.Free[leaf], len(s.Free)-1
	s.Free[leaf] = s.Free[last]
	s.Free = s.Free[:last]
	rest, beside := p.leaves(f, f.stage, at)
	if f.stage+2 <= f.last {
		laterRest, laterBeside := p.leaves(f, f.stage+1, at)
		laterIsBetter := wholeness(laterRest, laterBeside) > wholeness(rest, beside)
		if laterIsBetter != contrary {
			rest, beside = laterRest, laterBeside
		}
	}
	s.release(rest)
	s.release(beside)
}

// firstSlab returns how many of the places, which are sorted along an axis, come before the
// first cut across it, and the range that they span.
func (m *Model) firstSlab(places []Place, horizontal bool) (n int, start, length int64) {
	for i, at := range places {
		w, h := m.Size(at)
		from, size := at.X, w
		if horizontal {
			from, size = at.Y, h
		}
		if i == 0 {
			start = from
		} else if from >= start+length {
			return i, start, length
		}
		length = max(length, from+size-start)
	}
	return len(places), start, length
}

// Cuttable reports whether the model's stages can cut the places apart, with the first cut in a
// given direction. It reorders them.
func (m *Model) Cuttable(places []Place, vertical bool) bool {
	f := m.whole(0, 0, vertical)
	return m.cuttable(places, f.stage, f.last, true)
}

func (m *Model) cuttable(places []Place, stage, last int32, first bool) bool {
	sortPlaces(places, horizontal(stage))
	for all := len(places); len(places) > 1; {
		n, _, _ := m.firstSlab(places, horizontal(stage))
		if stage > last || (n == all && !first) || !m.cuttable(places[:n], stage+1, last, false) {
			return false
		}
		places = places[n:]
	}
	return true
}

// decompose makes every cut of f's stage between the places, which can be cut apart, pushes
// the slabs together into f, and goes on into each slab. On a sheet with defects they stay where
// they are, and the gaps are free.
func (p *Packer) decompose(s *Sheet, places []Place, f Space) {
	sortPlaces(places, horizontal(f.stage))
	pinned := len(p.Model.DefectsOf(s.Stock)) > 0
	for len(places) > 0 {
		n, start, length := p.Model.firstSlab(places, horizontal(f.stage))
		if pinned {
			f = s.skipTo(f, start, start)
		}
		var slab Space
		slab, f = f.cut(f.stage, length, length)
		if n > 1 {
			p.decompose(s, places[:n], slab)
		} else {
			at := &places[0]
			if pinned {
				slab = s.skipTo(slab, at.X, at.Y)
			}
			at.X, at.Y = slab.X, slab.Y
			w, h := p.Model.Size(*at)
			_, beside := slab.cut(slab.stage, w, h)
			s.release(beside)
		}
		places = places[n:]
	}
	s.release(f)
}

// skipTo frees what lies before x or y in a space, and returns the rest.
func (s *Sheet) skipTo(f Space, x, y int64) Space {
	gap, rest := f.cut(f.stage, x-f.X, y-f.Y)
	gap.stage = f.stage
	s.release(gap)
	return rest
}

// Strips makes every horizontal cut through the bins of a solution, and returns each part as a bin.
func (m *Model) Strips(sol Solution) (strips Solution) {
	for _, b := range sol {
		places := slices.Clone(b.Pieces)
		sortPlaces(places, true)
		for len(places) > 0 {
			n, start, _ := m.firstSlab(places, true)
			strips = append(strips, Bin{Pieces: Lifted(nil, places[:n], -start), Repeat: b.Repeat, Stock: b.Stock})
			places = places[n:]
		}
	}
	return strips
}
