package threed

import (
	"cmp"
	"context"
	"slices"

	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/solver"
	"github.com/packing/packing/threed/internal/bound"
	"github.com/packing/packing/threed/internal/finish"
	"github.com/packing/packing/threed/internal/model"
	"github.com/packing/packing/threed/internal/solve"
)

// normalized is the model of a part, with the way back to the caller's problem.
type normalized struct {
	*model.Model
	*geometry
	part *driver.Part
}

// normalize merges the equal items of a part, and divides out common factors.
func (g *geometry) normalize(part *driver.Part) (*normalized, error) {
	m := &normalized{Model: &model.Model{Objective: objectives[g.problem.Objective]}, geometry: g, part: part}
	m.mergeItems()
	if len(m.Types) == 0 {
		m.Stocks, part.StockOf = []model.Stock{{Size: model.Vec{1, 1, 1}}}, []int{0}
		m.Enclosure = m.enclosure()
		return m, nil
	}
	part.StockOf = part.Stocks
	for at, supply := range part.Supplies() {
		size := g.stocks[part.StockOf[at]].size(g.unit)
		m.Stocks = append(m.Stocks, model.Stock{Size: size, MaxWeight: model.NoLimit, Cost: supply.Cost, Count: supply.Count})
	}
	if most := m.MostInBin(); most > MaxListed {
		return nil, errs.Wrap(&InputError{Field: "items in one bin", Value: most, Reason: "are too many to list"})
	}
	m.Enclosure = m.enclosure()
	m.Support = int64(g.problem.Support)
	m.attachWeights()
	m.attachStacking()
	m.attachBalance()
	m.Tighten()
	m.Rules = part.Rules(m.ByVolume(), m.Limits()...)
	return m, nil
}

func (m *normalized) mergeItems() {
	types := make([]model.Type, len(m.part.Items))
	var arena order.Arena[model.Vec]
	var shapes []model.Vec
	for at, i := range m.part.Items {
		item := &m.items[i]
		shapes = item.shapes(shapes, m.unit)
		types[at] = model.Type{Shapes: arena.Store(shapes), Volume: item.volume(m.unit)}
		if m.Objective.Optional {
			types[at].Value = item.Value
		}
	}
	firsts := m.part.Merge(func(at int) int64 { return types[at].Volume }, func(i, j int32) int {
		a, b := &types[i], &types[j]
		return cmp.Or(slices.CompareFunc(a.Shapes, b.Shapes, compareShapes), cmp.Compare(b.Value, a.Value))
	})
	m.Types = make([]model.Type, len(firsts))
	for kind, at := range firsts {
		types[at].Count = m.part.Members.Total(kind)
		m.Types[kind] = types[at]
	}
}

// Solver implements driver.Model.
func (m *normalized) Solver() solver.Model[model.Place] { return solve.Defaults.Model(m.Model) }

// LowerBound implements driver.Model.
func (m *normalized) LowerBound() int64 {
	ctx := context.Background()
	return max(bound.Of(ctx, m.Model, bound.Thorough), m.Solver().Whole().Bound(ctx))
}

// Finish implements driver.Model.
func (m *normalized) Finish(ctx context.Context, sol model.Solution) model.Solution {
	return finish.Solution(ctx, m.Model, sol)
}
