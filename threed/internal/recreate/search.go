// Package recreate improves loads of boxes by the shared search of that name. It says how boxes leave and
// join a bin.
package recreate

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/recreate"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed/internal/model"
)

// Honors is what the search honors.
var Honors = model.LoadingNames.With(
	rule.AnyHereditary, rule.TogetherName, rule.SeveralStocks,
	model.LeastCost.Name, model.MostValue.Name, model.Fill.Name,
)

// The parameters of the moves, found by trial.
const (
	maxSlides  = 3 // the most times that the boxes of a ruined bin slide together
	maxStretch = 2 // the logarithm of the most by which a ruined region is stretched along an axis
)

// Search runs ruin and recreate, until ctx ends or there is nothing to try.
func Search(ctx context.Context, m *model.Model, task *portfolio.Task[model.Bin]) error {
	return recreate.Search(ctx, Problem(m), task)
}

// Problem returns a model as the shared searches take it.
func Problem(m *model.Model) recreate.Problem[model.Place, model.Hold] {
	p := recreate.Problem[model.Place, model.Hold]{
		Order:     m.ByVolume(),
		Cost:      m.Cost,
		Objective: m.Objective.Kind,
		Rules:     m.Rules,
	}
	largest := m.Largest()
	var thicknesses, shares []float64
	for kind, t := range m.Types {
		share := m.Share(int32(kind), largest)
		thicknesses = append(thicknesses, float64(t.Shapes[0].Sorted()[0]))
		if m.Objective.Optional { // the unit is a bin that is all as valuable as the largest box
			p.Worth = append(p.Worth, float64(t.Value)/float64(max(1, m.Types[0].Value))*m.Share(0, largest))
			shares = append(shares, share)
		} else {
			p.Worth = append(p.Worth, share)
		}
	}
	p.Divisors = [][]float64{thicknesses, shares, nil, nil}
	p.NewPacker = func(meter *work.Meter, rng *rand.Rand) recreate.Packer[model.Place, model.Hold] {
		return &packer{model: m, holds: m.NewPacker(meter), meter: meter, rng: rng}
	}
	return p
}

// packer implements recreate.Packer.
type packer struct {
	model  *model.Model
	holds  *model.Packer
	slider model.Slider
	meter  *work.Meter
	rng    *rand.Rand
}

func (p *packer) Open(h *model.Hold, stock int, places []model.Place) (leftOut []int32) {
	p.holds.Reset(h, stock)
	h.Solids = places
	p.meter.Spend(p.holds.Refill(h))
	return nil
}

func (*packer) Copy(to, from *model.Hold) { to.CopyFrom(from) }

func (*packer) Bin(h *model.Hold) model.Bin { return h.Bin() }

func (*packer) Load(h *model.Hold) (volume, capacity int64) { return h.Volume, h.Size.Volume() }

func (p *packer) SortInward(places []model.Place) {
	center := places[p.rng.IntN(len(places))]
	var stretch [3]float64
	for axis := range stretch {
		stretch[axis] = math.Exp(maxStretch * (2*p.rng.Float64() - 1))
	}
	distance := func(at *model.Place) (farthest float64) {
		for axis, factor := range stretch {
			apart := at.Lo[axis] + at.Hi[axis] - center.Lo[axis] - center.Hi[axis]
			farthest = max(farthest, factor*math.Abs(float64(apart)))
		}
		return farthest
	}
	slices.SortFunc(places, func(a, b model.Place) int { return cmp.Compare(distance(&b), distance(&a)) })
}

// Truncate also takes out the boxes that can then not stay. Without rules of loading the others slide together.
func (p *packer) Truncate(h *model.Hold, n int) (removed []model.Place) {
	n = p.model.Standing(h.Solids[:n], h.Stock)
	h.Solids, removed = h.Solids[:n], h.Solids[n:]
	if p.model.Loading == (model.Loading{}) {
		for range p.rng.IntN(maxSlides + 1) {
			axis := p.rng.IntN(3)
			if p.rng.IntN(2) == 0 {
				model.Reflect(h.Solids, axis, 0, h.Size[axis])
			}
			p.slider.Slide(h.Solids, h.Size, axis)
		}
	}
	p.meter.Spend(100 + n*(80+4*n) + p.holds.Refill(h))
	return removed
}

func (p *packer) Find(h *model.Hold, kind int32, limit float64) (recreate.Spot[model.Place], bool) {
	at, misfit, found := p.holds.Find(h, kind, limit)
	return recreate.Spot[model.Place]{Piece: at, Misfit: misfit}, found
}

func (p *packer) Put(h *model.Hold, spot recreate.Spot[model.Place]) {
	p.meter.Spend(p.holds.Put(h, spot.Piece))
}
