package model

import (
	"math"
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

// Style is a way to keep track of a bin's free room.
type Style int

// The styles.
const (
	MaxRects Style = iota // every maximal free rectangle; they overlap
	Skyline               // those of them that are open to the top
	CutTree               // the free leaves of a tree of guillotine cuts
)

// Space is a free rectangle.
type Space struct {
	X, Y, W, H int64
	// In a cut tree, the stage of its first cut, and the last that there may be.
	stage, last int32
}

// Sheet is a bin that items can be put into and taken out of. After a change to its places
// other than by [Packer.Put], call [Packer.Refresh].
type Sheet struct {
	W, H    int64
	Stock   int
	Places  []Place
	Covered int64 // their area
	Free    []Space
	// Vertical is the direction of the first cut, where the model leaves a choice. [Packer.Refresh]
	// changes it if the places need the other.
	Vertical bool
}

// CopyFrom makes the sheet equal to another, and reuses its memory.
func (s *Sheet) CopyFrom(other *Sheet) {
	places, free := s.Places[:0], s.Free[:0]
	*s = *other
	s.Places, s.Free = places, free
	s.Places = append(s.Places, other.Places...)
	s.Free = append(s.Free, other.Free...)
}

// Bin returns the sheet as a bin that is used once. It shares the places.
func (s *Sheet) Bin() Bin { return Bin{Pieces: s.Places, Repeat: 1, Stock: s.Stock} }

// Packer changes sheets in one style, and keeps every rule of its model.
type Packer struct {
	Model *Model
	Style Style

	contents *rule.Bin // the items of the sheet that the rules were last asked about, or nil
	parts    []Space
	scanned  int // the defects that searches for corners have had before them
}

// NewPacker returns a packer in the given style, or in [CutTree] if the model needs it.
func (m *Model) NewPacker(style Style) *Packer {
	p := &Packer{Model: m, Style: style}
	if m.Guillotine {
		p.Style = CutTree
	}
	if len(m.Rules) > 0 {
		p.contents = rule.NewBin(m.ByArea(), m.Rules)
	}
	return p
}

// Reset makes s an empty bin of a stock.
func (p *Packer) Reset(s *Sheet, stock int) {
	s.W, s.H = p.Model.Stocks[stock].W, p.Model.Stocks[stock].H
	s.Stock = stock
	s.Places = s.Places[:0]
	p.Refresh(s)
}

// Refresh works out the free room of a sheet from its places. In a cut tree it also pushes
// the parts together.
func (p *Packer) Refresh(s *Sheet) {
	s.Covered = p.Model.Covered(s.Places)
	s.Free = s.Free[:0]
	if p.Model.AnyFirst && !p.Model.Cuttable(s.Places, s.Vertical) {
		s.Vertical = !s.Vertical
	}
	whole := p.Model.whole(s.W, s.H, s.Vertical)
	if p.Style == CutTree {
		p.decompose(s, s.Places, whole)
		return
	}
	s.Free = append(s.Free, whole)
	if defects := p.Model.DefectsOf(s.Stock); p.carves(defects) {
		for _, d := range defects {
			p.carve(s, d)
		}
	}
	for _, at := range s.Places {
		p.carve(s, p.shadow(at))
	}
}

// maxCarved is the most defects that are carved out of the free room, which takes the square of their number.
const maxCarved = 24

// carves reports whether the free spaces of a sheet keep off its defects. If not, items step around them.
func (p *Packer) carves(defects Defects) bool { return p.Style != CutTree && len(defects) <= maxCarved }

// DefectWork returns, in the operations of a meter, what defects have cost [Packer.Find] since the last call.
func (p *Packer) DefectWork() (ops int) {
	ops, p.scanned = p.scanned*CornerWork, 0
	return ops
}

// admits reports whether the rules let an item join those of a sheet.
func (p *Packer) admits(s *Sheet, kind int32) bool {
	if p.contents == nil {
		return true
	}
	if p.contents.Stock() != s.Stock {
		p.contents.Open(s.Stock)
	}
	known, runs := 0, p.contents.Runs()
	for known < min(len(runs), len(s.Places)) && runs[known].Type == s.Places[known].Type {
		known++
	}
	p.contents.Truncate(known)
	for _, at := range s.Places[known:] {
		p.contents.Put(at.Type, 1)
	}
	return p.contents.Admits(kind, 1) > 0
}

// Wanted returns a copy of places without the items on a defect of the stock, those beyond what is
// left, and those that the rules do not let join the earlier ones.
func (p *Packer) Wanted(places []Place, stock int, left []int64) []Place {
	if defects := p.Model.DefectsOf(stock); len(defects) > 0 {
		places = slices.DeleteFunc(slices.Clone(places), func(at Place) bool {
			w, h := p.Model.Size(at)
			return defects.Meet(at.X, at.Y, w, h)
		})
	}
	wanted := order.AppendWanted(nil, places, left)
	s := Sheet{Stock: stock, Places: wanted[:0]}
	for _, at := range wanted {
		if p.admits(&s, at.Type) {
			s.Places = append(s.Places, at)
		}
	}
	return s.Places
}

// Spot is a place for an item in a sheet.
type Spot struct {
	Piece  Place
	Misfit float64 // lower is better
	Space  int     // among the sheet's free ones
}

// longSideDivisor makes the longer side that an item leaves of a space count for far less
// than the shorter: enough to break near ties.
const longSideDivisor = 20

// Find returns the best spot for an item whose misfit is below a limit: the one that leaves
// the shortest side or, on a skyline, the lowest.
func (p *Packer) Find(s *Sheet, kind int32, limit float64) (best Spot, found bool) {
	t := &p.Model.Types[kind]
	if t.Area() > s.W*s.H-s.Covered {
		return best, false
	}
	best.Misfit = limit
	defects := p.Model.DefectsOf(s.Stock)
	if p.carves(defects) {
		defects = nil
	}
	for turn := range t.Turns() {
		w, h := t.Size(turn == 1)
		for i := range s.Free {
			f := &s.Free[i]
			if w > f.W || h > f.H {
				continue
			}
			var misfit float64
			switch last := p.Style == CutTree && f.stage == f.last; {
			case p.Style == Skyline:
				misfit = float64(f.Y+h) + float64(f.X)/float64(s.W)
			case last && horizontal(f.stage): // what is left beside the item is lost
				misfit = float64(f.W - w)
			case last:
				misfit = float64(f.H - h)
			default:
				misfit = float64(min(f.W-w, f.H-h)) + float64(max(f.W-w, f.H-h))/longSideDivisor
			}
			if misfit >= best.Misfit {
				continue
			}
			spot := Spot{Place{f.X, f.Y, kind, turn == 1}, misfit, i}
			if len(defects) > 0 {
				spot = spot.past(defects, *f, w, h)
				p.scanned += len(defects)
			}
			if spot.Misfit < best.Misfit {
				best, found = spot, true
			}
		}
	}
	return best, found && p.admits(s, kind)
}

// past moves a spot off the defects, and adds the way to its misfit. That is +Inf if there is no room.
func (spot Spot) past(defects Defects, f Space, w, h int64) Spot {
	moved := Spot{Misfit: math.Inf(1)}
	for x, y := range defects.Corners(f, w, h) {
		if misfit := spot.Misfit + float64(x-f.X+y-f.Y); misfit < moved.Misfit {
			moved = Spot{Place{x, y, spot.Piece.Type, spot.Piece.Rotated}, misfit, spot.Space}
		}
	}
	return moved
}

// Put places an item at a spot that was just found. In a cut tree, contrary makes the two cuts
// around it in the order that seems the worse.
func (p *Packer) Put(s *Sheet, spot Spot, contrary bool) {
	at := spot.Piece
	s.Places = append(s.Places, at)
	s.Covered += p.Model.Types[at.Type].Area()
	if p.Style == CutTree {
		p.split(s, spot.Space, at, contrary)
	} else {
		p.carve(s, p.shadow(at))
	}
}
