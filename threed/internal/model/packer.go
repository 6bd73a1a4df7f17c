package model

import (
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// Packer puts single boxes into holds, and keeps every rule of its model.
type Packer struct {
	Carver
	model    *Model
	meter    *work.Meter
	least    Vec
	contents *rule.Bin // the boxes of the hold that the rules were last asked about
	site     Site
}

// NewPacker returns a packer that charges its work to a meter.
func (m *Model) NewPacker(meter *work.Meter) *Packer {
	return &Packer{model: m, meter: meter, least: m.Least(), contents: rule.NewBin(m.ByVolume(), m.Rules)}
}

// Reset makes h an empty bin of a stock.
// If it must be balanced, it is filled from one corner, so that a small load has room to shift.
func (p *Packer) Reset(h *Hold, stock int) {
	h.Reset(p.model, stock, p.least)
	h.OneCorner = p.model.Balancing()
}

// The misfit of a box in a space is the gaps that it leaves on the three axes, as shares of the bin: the
// least, and the others with these weights.
const middleGapWeight, widestGapWeight = 0.5, 0.1

// Find returns the best place for a box, if it has one with a misfit below the limit.
func (p *Packer) Find(h *Hold, kind int32, limit float64) (best Place, misfit float64, found bool) {
	t := &p.model.Types[kind]
	ops := 6
	if t.Volume > h.Size.Volume()-h.Volume {
		p.meter.Spend(ops)
		return best, limit, false
	}
	unit, admitted := 1/float64(max(h.Size[X], h.Size[Y], h.Size[Z])), false
	for i := range h.Free {
		room := h.Free[i].Size()
		for k := range t.Shapes {
			shape := &t.Shapes[k]
			if !shape.Within(&room) {
				continue
			}
			if !admitted && !p.admits(h, kind) {
				p.meter.Spend(ops + 8*len(h.Solids))
				return best, limit, false
			}
			admitted = true
			gaps := room.Minus(*shape).Sorted()
			own := unit * (float64(gaps[0]) + middleGapWeight*float64(gaps[1]) + widestGapWeight*float64(gaps[2]))
			ops += 10
			if own >= limit {
				continue
			}
			if at, stands := p.seat(h, i, Single(kind, *shape)); stands {
				best, limit, found = at, own, true
			}
		}
	}
	p.meter.Spend(ops + 2*len(h.Free)*(1+len(t.Shapes)))
	return best, limit, found
}

// seat returns a place for a box in a space, if it has one under the rules of loading.
func (p *Packer) seat(h *Hold, space int, box Block) (at Place, stands bool) {
	p.meter.Spend(p.site.Survey(h, space) + p.site.SeatCost())
	corner, seated := p.site.Seat(&box)
	if !seated {
		return at, false
	}
	at = Place{CuboidAt(corner, box.Shape), box.Type}
	stands, ops := p.site.Admits(&box, corner)
	if m := p.model; stands && m.Balancing() {
		mass := m.MassOf(h.Solids)
		mass.Add(&at.Cuboid, m.Types[box.Type].Weight)
		stands, ops = m.Balanceable(mass, h.Stock), ops+100+10*len(h.Solids)
	}
	p.meter.Spend(ops)
	return at, stands
}

// admits reports whether the rules let a box join those of a hold.
func (p *Packer) admits(h *Hold, kind int32) bool {
	if len(p.model.Rules) == 0 {
		return true
	}
	p.contents.Open(h.Stock)
	for i := range h.Solids {
		p.contents.Put(h.Solids[i].Type, 1)
	}
	return p.contents.Admits(kind, 1) > 0
}
