package solve

import (
	"context"
	"math/rand/v2"

	"github.com/packing/packing/internal/enclose"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/solver"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/construct"
	"github.com/packing/packing/twod/internal/fit"
	"github.com/packing/packing/twod/internal/model"
	"github.com/packing/packing/twod/internal/saw"
	"github.com/packing/packing/twod/internal/skyline"
)

// enclosure returns the model of the smallest sheet with its searches.
func (t Thresholds) enclosure(m *model.Model) solver.Model[model.Place] {
	p := enclose.Problem[model.Place]{
		Frame: m.Enclosure, Order: m.ByArea(), Rules: m.Rules, FewItems: t.FewItems, Reach: m.Extent,
		Construct: func(ctx context.Context, room enclose.Size) ([]model.Place, bool) {
			return constructSheet(ctx, m.In(room))
		},
		Fill: func(meter *work.Meter, rng *rand.Rand, room enclose.Size, open, effort int) []model.Place {
			return fillSheet(meter, rng, m.In(room), open == 0, effort)
		},
		Test: func(meter *work.Meter, room enclose.Size, steps int) (rule.Verdict, []model.Place) {
			verdict, places := fit.Test(meter, m.In(room), steps)
			if verdict == rule.Yes && m.Guillotine && !m.Cuttable(places, false) && (!m.AnyFirst || !m.Cuttable(places, true)) {
				places = nil
			}
			return verdict, places
		},
	}
	if m.Defects == nil {
		p.Alike = 2
	}
	var arena order.Arena[enclose.Size]
	for _, item := range m.Types {
		shapes := [...]enclose.Size{{item.W, item.H, 1}, {item.H, item.W, 1}}
		p.Shapes = append(p.Shapes, arena.Store(shapes[:item.Turns()]))
	}
	return enclose.Model(p)
}

// constructSheet packs all the items into the one sheet of a model, or reports false.
func constructSheet(ctx context.Context, sheet *model.Model) ([]model.Place, bool) {
	sol, found := construct.First(ctx, sheet)
	if !found && sheet.Defects == nil { // levels have failed
		sol, found = construct.Greedy(ctx, sheet, model.MaxRects, construct.ByArea)
	}
	if !found {
		return nil, false
	}
	return sol[0].Pieces, true
}

// fillSheet covers as much as it can of the one sheet of a model, from its bottom or from its side.
func fillSheet(meter *work.Meter, rng *rand.Rand, sheet *model.Model, fromSide bool, effort int) []model.Place {
	kinds, areas := make([]int32, len(sheet.Types)), make([]float64, len(sheet.Types))
	for kind := range kinds {
		kinds[kind], areas[kind] = int32(kind), float64(sheet.Types[kind].Area())
	}
	left := sheet.ByArea().Demands()
	switch {
	case !skyline.ValueCorrectionHonors.Covers(sheet.Uses()):
		return saw.New(meter.Context(), sheet).Fill(0, kinds, left, areas, effort)
	case fromSide:
		places := skyline.NewFiller(meter, sheet.Mirrored(), rng).Fill(0, kinds, left, areas, effort)
		model.Mirror(places)
		return places
	}
	return skyline.NewFiller(meter, sheet, rng).Fill(0, kinds, left, areas, effort)
}
