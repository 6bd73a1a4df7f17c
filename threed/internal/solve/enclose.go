package solve

import (
	"context"
	"math/rand/v2"

	"github.com/packing/packing/internal/enclose"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/solver"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed/internal/blocks"
	"github.com/packing/packing/threed/internal/construct"
	"github.com/packing/packing/threed/internal/fit"
	"github.com/packing/packing/threed/internal/model"
)

// enclosure returns the model of the smallest or the lowest bin with its searches.
func (t Thresholds) enclosure(m *model.Model) solver.Model[model.Place] {
	newFiller := blocks.NewFiller
	if m.Enclosure.Fixed[model.X] { // every room has the same floor
		newFiller = blocks.LayeredFillers(m, t.Trial)
	}
	p := enclose.Problem[model.Place]{
		Frame: m.Enclosure, Order: m.ByVolume(), Rules: m.Rules, Alike: 3, FewItems: t.FewBoxes, Reach: model.Extent,
		Construct: func(ctx context.Context, room enclose.Size) ([]model.Place, bool) {
			bin := m.In(room)
			places, found := constructBin(ctx, bin)
			if found {
				bin.Balance(places, 0, true)
			}
			return places, found
		},
		Fill: func(meter *work.Meter, rng *rand.Rand, room enclose.Size, _, effort int) []model.Place {
			bin := m.In(room)
			return fillBin(meter, rng, newFiller(meter, bin), bin, effort)
		},
		Test: func(meter *work.Meter, room enclose.Size, steps int) (rule.Verdict, []model.Place) {
			bin := m.In(room)
			verdict, places := fit.Test(meter, bin, m.Enclosure.Unit == 1, steps)
			return verdict, construct.Compact(meter, bin, places)
		},
	}
	switch {
	case m.Stops || m.Balancing():
		p.Alike = 0
	case m.Resting() > 0:
		p.Alike = 2
	}
	var arena order.Arena[enclose.Size]
	var shapes []enclose.Size
	for _, box := range m.Types {
		shapes = shapes[:0]
		for _, shape := range box.Shapes {
			shapes = append(shapes, shape.Wide())
		}
		p.Shapes = append(p.Shapes, arena.Store(shapes))
	}
	return enclose.Model(p)
}

// constructBin packs all the boxes into the one bin of a model, or reports false.
func constructBin(ctx context.Context, bin *model.Model) ([]model.Place, bool) {
	if ctx.Err() == nil || bin.Resting() > 0 {
		if sol, found := construct.First(ctx, bin); found {
			return sol[0].Pieces, true
		}
	}
	return construct.Layers(bin)
}

// fillBin loads as much volume as it can into the one bin of a model.
func fillBin(meter *work.Meter, rng *rand.Rand, filler *blocks.Filler, bin *model.Model, effort int) []model.Place {
	const priceNoise = 0.1 // makes each try another
	kinds, prices := make([]int32, len(bin.Types)), make([]float64, len(bin.Types))
	for kind := range kinds {
		kinds[kind] = int32(kind)
		prices[kind] = float64(bin.Types[kind].Volume) * (1 + priceNoise*rng.Float64())
	}
	places := filler.Fill(0, kinds, bin.ByVolume().Demands(), prices, effort)
	if int64(len(places)) < bin.Items() {
		return places
	}
	return construct.Compact(meter, bin, places)
}
