package recreate

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/internal/recreate"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/model"
)

// The parameters of the moves, found by trial.
const (
	contraryOneIn = 5 // one item in so many is cut free in the order that seems the worse
	maxSettlings  = 2 // the most times that the items of a ruined sheet slide together
	maxStretch    = 3 // the logarithm of the most by which a ruined region is longer than wide

	// stripWindow is about how many items it takes from a strip at a time, in at most stripDraws
	// draws of a bin.
	stripWindow, stripDraws = 60, 240
)

// packer implements recreate.Packer.
type packer struct {
	model  *model.Model
	sheets *model.Packer
	meter  *work.Meter
	rng    *rand.Rand
}

func (p *packer) Open(s *model.Sheet, stock int, places []model.Place) (leftOut []int32) {
	p.sheets.Reset(s, stock)
	return p.lay(s, places, nil)
}

// lay gives an empty sheet a layout. If a cut tree cannot have that layout, it leaves out random items
// until it can, and appends their types.
func (p *packer) lay(s *model.Sheet, places []model.Place, leftOut []int32) []int32 {
	for p.sheets.Style == model.CutTree && !p.model.Guillotine && !p.model.Cuttable(places, false) {
		at := p.rng.IntN(len(places))
		leftOut = append(leftOut, places[at].Type)
		places = slices.Delete(places, at, at+1)
		p.meter.Spend(200 * len(places))
	}
	s.Places = places
	p.sheets.Refresh(s)
	p.meter.Spend(200 * len(places))
	return leftOut
}

func (*packer) Copy(to, from *model.Sheet) { to.CopyFrom(from) }

func (*packer) Bin(s *model.Sheet) model.Bin { return s.Bin() }

func (*packer) Load(s *model.Sheet) (covered, area int64) { return s.Covered, s.W * s.H }

func (p *packer) SortInward(places []model.Place) {
	center := places[p.rng.IntN(len(places))]
	stretch := math.Exp(maxStretch * (2*p.rng.Float64() - 1))
	distance := func(at model.Place) float64 {
		return max(math.Abs(float64(at.X-center.X)), stretch*math.Abs(float64(at.Y-center.Y)))
	}
	slices.SortFunc(places, func(a, b model.Place) int { return cmp.Compare(distance(b), distance(a)) })
}

func (p *packer) Truncate(s *model.Sheet, n int) (removed []model.Place) {
	s.Places, removed = s.Places[:n], s.Places[n:]
	if p.model.AnyFirst && p.rng.IntN(2) == 0 {
		s.Vertical = !s.Vertical
	}
	if p.sheets.Style != model.CutTree && len(p.model.DefectsOf(s.Stock)) == 0 {
		for range p.rng.IntN(maxSettlings + 1) {
			p.model.Settle(s.Places, p.rng.IntN(2) == 0)
		}
	}
	p.sheets.Refresh(s)
	p.meter.Spend(100 + (150+4*len(s.Free))*len(s.Places))
	return removed
}

func (p *packer) Find(s *model.Sheet, kind int32, limit float64) (recreate.Spot[model.Place], bool) {
	spot, found := p.sheets.Find(s, kind, limit)
	p.meter.Spend(6 + len(s.Free) + p.sheets.DefectWork())
	return recreate.Spot[model.Place](spot), found
}

func (p *packer) Put(s *model.Sheet, spot recreate.Spot[model.Place]) {
	p.sheets.Put(s, model.Spot(spot), p.rng.IntN(contraryOneIn) == 0)
	p.meter.Spend(60 + 10*len(s.Free))
}

// stripPacker also implements recreate.Lowerer.
type stripPacker struct{ *packer }

// Lower leaves out the items that reached the top.
func (p stripPacker) Lower(s *model.Sheet, sol model.Solution, most int) (others model.Solution, leftOut []int32) {
	m, roll := p.model, p.model.Stocks[0]
	others = slices.Clone(sol)
	var stacked, staying []model.Place
	height := int64(0)
	for draws := 0; draws < stripDraws && len(stacked) < stripWindow && len(others) > 0; draws++ {
		i := p.rng.IntN(len(others))
		b := &others[i]
		h := m.Height(b.Pieces)
		if len(stacked)+len(b.Pieces) > most || height+h > roll.H {
			continue
		}
		stacked = model.Lifted(stacked, b.Pieces, height)
		height += h
		b.Repeat--
		if b.Repeat == 0 {
			others = slices.Delete(others, i, i+1)
		}
	}
	for _, at := range stacked {
		if _, h := m.Size(at); at.Y+h == height {
			leftOut = append(leftOut, at.Type)
		} else {
			staying = append(staying, at)
		}
	}
	*s = model.Sheet{W: roll.W, H: height - 1}
	return others, p.lay(s, staying, leftOut)
}
