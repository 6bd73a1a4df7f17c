// Package recreate improves layouts of rectangles by the shared search of that name. It says how items
// leave and join a sheet, and what to aim at for a strip: a few bins stacked into a sheet that is a little
// too low.
package recreate

import (
	"context"
	"math/rand/v2"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/recreate"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/model"
)

// Honors is what the search honors.
var Honors = rule.Set{
	rule.AnyHereditary, rule.TogetherName, rule.SeveralStocks, model.GuillotineName, model.AnyFirstName, model.DefectsName,
	model.LeastCost.Name, model.MostValue.Name, model.Fill.Name, model.Strip.Name,
}

// Search runs ruin and recreate in a style, until ctx ends or there is nothing to try.
func Search(ctx context.Context, m *model.Model, style model.Style, task *portfolio.Task[model.Bin]) error {
	return recreate.Search(ctx, Problem(m, style), task)
}

// Problem returns a model as the shared searches take it.
func Problem(m *model.Model, style model.Style) recreate.Problem[model.Place, model.Sheet] {
	p := recreate.Problem[model.Place, model.Sheet]{
		Order:     m.ByArea(),
		Cost:      m.Cost,
		Objective: m.Objective.Kind,
		Rules:     m.Rules,
	}
	var widths, heights, areas []float64
	for kind, t := range m.Types {
		p.Worth = append(p.Worth, m.Objective.Worth(m, int32(kind)))
		widths = append(widths, float64(t.W))
		heights = append(heights, float64(t.H))
		if m.Objective.Optional { // other prices are nearly areas
			areas = append(areas, float64(t.Area()))
		}
	}
	p.Divisors = [][]float64{heights, widths, areas, nil, nil, nil}
	p.NewPacker = func(meter *work.Meter, rng *rand.Rand) recreate.Packer[model.Place, model.Sheet] {
		sheets := &packer{model: m, sheets: m.NewPacker(style), meter: meter, rng: rng}
		if m.Objective.OpenTop {
			return stripPacker{sheets}
		}
		return sheets
	}
	return p
}
