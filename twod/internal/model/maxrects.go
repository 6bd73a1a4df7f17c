package model

import (
	"cmp"
	"slices"
)

// shadow returns the room that an item takes.
func (p *Packer) shadow(at Place) Defect {
	w, h := p.Model.Size(at)
	taken := Defect{at.X, at.Y, at.X + w, at.Y + h}
	if p.Style == Skyline {
		taken.Bottom = 0
	}
	return taken
}

// carve takes a region out of the maximal rectangles that it meets.
func (p *Packer) carve(s *Sheet, taken Defect) {
	left, bottom, right, top := taken.Left, taken.Bottom, taken.Right, taken.Top
	kept, parts := s.Free[:0], p.parts[:0]
	for _, f := range s.Free {
		if left >= f.X+f.W || right <= f.X || bottom >= f.Y+f.H || top <= f.Y {
			kept = append(kept, f)
			continue
		}
		for _, part := range [...]Space{
			{X: f.X, Y: f.Y, W: left - f.X, H: f.H},
			{X: right, Y: f.Y, W: f.X + f.W - right, H: f.H},
			{X: f.X, Y: f.Y, W: f.W, H: bottom - f.Y},
			{X: f.X, Y: top, W: f.W, H: f.Y + f.H - top},
		} {
			if part.W > 0 && part.H > 0 {
				parts = append(parts, part)
			}
		}
	}
	for i, f := range parts {
		if !inside(f, parts[i+1:]) && !inside(f, kept) {
			kept = append(kept, f)
		}
	}
	s.Free, p.parts = kept, parts
}

func inside(f Space, others []Space) bool {
	for i := range others {
		if o := &others[i]; o.X <= f.X && o.Y <= f.Y && o.X+o.W >= f.X+f.W && o.Y+o.H >= f.Y+f.H {
			return true
		}
	}
	return false
}

// Settle lets each of the places slide down, or else to the left, as far as it can. It knows no defects.
func (m *Model) Settle(places []Place, down bool) {
	// view shows a place as if the items slid along the first axis.
	view := func(at *Place) (along *int64, length, low, high int64) {
		w, h := m.Size(*at)
		if down {
			return &at.Y, h, at.X, at.X + w
		}
		return &at.X, w, at.Y, at.Y + h
	}
	sortPlaces(places, down)
	for i := range places {
		along, _, low, high := view(&places[i])
		*along = 0
		for j := range i {
			if other, length, from, to := view(&places[j]); from < high && low < to {
				*along = max(*along, *other+length)
			}
		}
	}
}

func sortPlaces(places []Place, byY bool) {
	slices.SortFunc(places, func(a, b Place) int {
		if a.X == b.X || (byY && a.Y != b.Y) {
			return cmp.Compare(a.Y, b.Y)
		}
		return cmp.Compare(a.X, b.X)
	})
}
