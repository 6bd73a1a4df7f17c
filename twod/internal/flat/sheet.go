package flat

import "slices"

// Style is a way to keep track of a bin's free room.
type Style int

// The styles.
const (
	MaxRects Style = iota // every maximal free rectangle; they overlap
	Skyline               // those of them that are open to the top
	Cuts                  // the free leaves of a tree of guillotine cuts
)

// space is a free rectangle. With Cuts, its first cut would be of the given stage.
type space struct {
	x, y, w, h int64
	stage      int
}

// sheet is a bin that items can be put into and taken out of.
type sheet struct {
	w, h, area int64 // the area that is covered
	stock      int
	places     []Place
	free       []space
}

func (s *sheet) copyFrom(o *sheet) {
	*s = sheet{o.w, o.h, o.area, o.stock, append(s.places[:0], o.places...), append(s.free[:0], o.free...)}
}

// packer changes sheets in one style.
type packer struct {
	*Model
	style Style
	fresh []space
}

// newPacker returns a packer in the given style, or in Cuts if the model needs it.
func (m *Model) newPacker(style Style) *packer {
	if m.Guillotine {
		style = Cuts
	}
	return &packer{Model: m, style: style}
}

// reset makes s an empty bin of a stock.
func (p *packer) reset(s *sheet, stock int) {
	s.w, s.h, s.stock, s.places = p.Stocks[stock].W, p.Stocks[stock].H, stock, s.places[:0]
	p.refresh(s)
}

// refresh works out the free room of a sheet from its places. With Cuts it also
// pushes the parts together.
func (p *packer) refresh(s *sheet) {
	s.area, s.free = p.covered(s.places), s.free[:0]
	whole := space{0, 0, s.w, s.h, 1}
	if p.style == Cuts {
		p.decompose(s, s.places, whole)
		return
	}
	s.free = append(s.free, whole)
	for _, at := range s.places {
		p.carve(s, at)
	}
}

// spot is a place for an item in a sheet.
type spot struct {
	space   int
	rotated bool
	misfit  float64 // lower is better
}

// admits reports whether no item of the sheet conflicts with a type.
func (p *packer) admits(s *sheet, kind int32) bool {
	if len(p.Conflicts.Neighbors(kind)) > 0 {
		for _, at := range s.places {
			if p.Conflicts.Has(kind, at.Type) {
				return false
			}
		}
	}
	return true
}

// find returns the best spot for an item whose misfit is below a limit: the one
// that leaves the shortest side or, on a skyline, the lowest.
func (p *packer) find(s *sheet, kind int32, limit float64) (best spot, found bool) {
	t := &p.Types[kind]
	if t.area() > s.w*s.h-s.area {
		return best, false
	}
	best.misfit = limit
	for turn := range t.Turns() {
		w, h := t.size(turn == 1)
		for i := range s.free {
			f := &s.free[i]
			if w > f.w || h > f.h {
				continue
			}
			misfit := float64(min(f.w-w, f.h-h)) + float64(max(f.w-w, f.h-h))/20
			if p.style == Skyline {
				misfit = float64(f.y+h) + float64(f.x)/float64(s.w)
			} else if f.stage == p.Stages && p.style == Cuts { // what is left beside the item is lost
				misfit = float64(f.w - w)
				if f.stage%2 == 0 {
					misfit = float64(f.h - h)
				}
			}
			if misfit < best.misfit {
				best, found = spot{i, turn == 1, misfit}, true
			}
		}
	}
	return best, found && p.admits(s, kind)
}

// put places an item. With Cuts, contrary makes the two cuts around it in the order
// that seems the worse.
func (p *packer) put(s *sheet, kind int32, at spot, contrary bool) {
	f := s.free[at.space]
	place := Place{f.x, f.y, kind, at.rotated}
	s.places, s.area = append(s.places, place), s.area+p.Types[kind].area()
	if p.style == Cuts {
		p.split(s, at.space, place, contrary)
	} else {
		p.carve(s, place)
	}
}

// carve takes an item out of the maximal rectangles that it meets.
func (p *packer) carve(s *sheet, at Place) {
	w, h := p.Types[at.Type].size(at.Rotated)
	left, bottom, right, top := at.X, at.Y, at.X+w, at.Y+h
	if p.style == Skyline {
		bottom = 0
	}
	kept, fresh := s.free[:0], p.fresh[:0]
	for _, f := range s.free {
		if left >= f.x+f.w || right <= f.x || bottom >= f.y+f.h || top <= f.y {
			kept = append(kept, f)
			continue
		}
		for _, part := range [...]space{
			{f.x, f.y, left - f.x, f.h, 0}, {right, f.y, f.x + f.w - right, f.h, 0},
			{f.x, f.y, f.w, bottom - f.y, 0}, {f.x, top, f.w, f.y + f.h - top, 0},
		} {
			if part.w > 0 && part.h > 0 {
				fresh = append(fresh, part)
			}
		}
	}
	for i, f := range fresh {
		if !inside(f, fresh[i+1:]) && !inside(f, kept) {
			kept = append(kept, f)
		}
	}
	s.free, p.fresh = kept, fresh
}

func inside(f space, others []space) bool {
	for i := range others {
		if o := &others[i]; o.x <= f.x && o.y <= f.y && o.x+o.w >= f.x+f.w && o.y+o.h >= f.y+f.h {
			return true
		}
	}
	return false
}

// settle lets each item of a sheet slide down or to the left as far as it can.
func (p *packer) settle(s *sheet, down bool) {
	// A view of each place in which the items slide along the first axis.
	view := func(at *Place) (along *int64, length, low, high int64) {
		w, h := p.Types[at.Type].size(at.Rotated)
		if down {
			return &at.Y, h, at.X, at.X + w
		}
		return &at.X, w, at.Y, at.Y + h
	}
	sortPlaces(s.places, down)
	for i := range s.places {
		along, _, low, high := view(&s.places[i])
		*along = 0
		for j := range i {
			if other, length, from, to := view(&s.places[j]); from < high && low < to {
				*along = max(*along, *other+length)
			}
		}
	}
}

func sortPlaces(places []Place, byY bool) {
	slices.SortFunc(places, func(a, b Place) int {
		if byY && a.Y != b.Y {
			return int(max(-1, min(1, a.Y-b.Y)))
		}
		if a.X != b.X {
			return int(max(-1, min(1, a.X-b.X)))
		}
		return int(max(-1, min(1, a.Y-b.Y)))
	})
}
