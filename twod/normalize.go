package twod

import (
	"cmp"
	"context"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/solver"
	"github.com/packing/packing/twod/internal/model"
	"github.com/packing/packing/twod/internal/saw"
	"github.com/packing/packing/twod/internal/solve"
)

// normalized is the model of a part, with the way back to the caller's problem.
type normalized struct {
	*model.Model
	*geometry
	part *driver.Part
	unit int64 // of length
}

// normalize merges the equal items of a part, adds the kerf to every length, and divides out common factors.
func (g *geometry) normalize(part *driver.Part) (*normalized, error) {
	p := g.problem
	m := &normalized{Model: &model.Model{Guillotine: p.Guillotine, Stages: p.Stages, Objective: objectives[p.Objective]}, geometry: g, part: part}
	m.Offcut = p.Objective == Offcut
	for _, i := range part.Items {
		m.unit = arith.GCD(arith.GCD(m.unit, p.Items[i].Width+p.Kerf), p.Items[i].Height+p.Kerf)
	}
	if m.unit == 0 || len(p.Defects) > 0 {
		m.unit = 1
	}
	m.mergeItems()
	if len(m.Types) == 0 {
		m.Stocks, part.StockOf = []model.Stock{{W: 1, H: 1}}, []int{0}
		m.Enclosure = m.enclosure()
		return m, nil
	}
	m.scaleStocks()
	largest := slices.MaxFunc(m.Stocks, func(a, b model.Stock) int { return cmp.Compare(a.Area(), b.Area()) })
	if most := m.mostIn(largest); most > MaxListed {
		return nil, errs.Wrap(&InputError{Field: "items in one bin", Value: most, Reason: "are too many to list"})
	}
	m.AnyFirst = p.Stages > 0 && p.FirstCut == AnyDirection
	m.Rules = part.Rules(m.ByArea())
	m.Enclosure = m.enclosure()
	m.attachDefects()
	if m.Defects != nil && !m.Objective.Optional && !m.eachClearsSome() {
		return nil, errs.Wrap(ErrInfeasible)
	}
	return m, nil
}

// eachClearsSome reports whether each type fits between the defects of some stock.
func (m *normalized) eachClearsSome() bool {
	stocks := m.ByArea().StocksByCost()
	slices.SortStableFunc(stocks, func(a, b int) int { return len(m.Defects[a]) - len(m.Defects[b]) })
	for kind := range int32(len(m.Types)) {
		if !slices.ContainsFunc(stocks, func(k int) bool { return m.Clears(k, kind) }) {
			return false
		}
	}
	return true
}

// scaled returns a length of the problem in the model's terms.
func (m *normalized) scaled(length int64) int64 { return (length + m.problem.Kerf) / m.unit }

func (m *normalized) scaleStocks() {
	size := func(stock int) (w, h int64) {
		return m.axes(m.scaled(m.stocks[stock].Width), m.scaled(m.stocks[stock].Height))
	}
	m.part.StockOf = slices.DeleteFunc(slices.Clone(m.part.Stocks), func(stock int) bool {
		w, h := size(stock)
		return w*h == 0
	})
	for at, supply := range m.part.Supplies() {
		w, h := size(m.part.StockOf[at])
		m.Stocks = append(m.Stocks, model.Stock{W: w, H: h, Cost: supply.Cost, Count: supply.Count})
		m.Frames = append(m.Frames, m.frame(m.part.StockOf[at]))
	}
}

func (m *normalized) mergeItems() {
	types := make([]model.Type, len(m.part.Items))
	for at, i := range m.part.Items {
		item, t := &m.problem.Items[i], &types[at]
		t.W, t.H = m.axes(m.scaled(item.Width), m.scaled(item.Height))
		t.Rotate = item.Rotate && item.Width != item.Height
		if m.Objective.Optional {
			t.Value = item.Value
		}
	}
	firsts := m.part.Merge(func(at int) int64 { return types[at].Area() }, func(i, j int32) int {
		a, b := &types[i], &types[j]
		return cmp.Or(cmp.Compare(b.W, a.W), cmp.Compare(b.Value, a.Value), a.Turns()-b.Turns())
	})
	m.Types = make([]model.Type, len(firsts))
	for kind, at := range firsts {
		m.Types[kind] = types[at]
		m.Types[kind].Count = m.part.Members.Total(kind)
	}
}

// mostIn limits the number of items in a bin, or on a level of a strip.
func (m *normalized) mostIn(s model.Stock) (most int64) {
	if !m.Objective.OpenTop {
		return m.MostIn(s.Area())
	}
	for _, t := range m.Types {
		most = max(most, min(t.Count, s.W/min(t.W, t.H)))
	}
	return most
}

// Solver implements driver.Model.
func (m *normalized) Solver() solver.Model[model.Place] { return solve.Defaults.Model(m.Model) }

// LowerBound implements driver.Model.
func (m *normalized) LowerBound() int64 { return m.Solver().Whole().Bound(context.Background()) }

// Finish implements driver.Model. It gathers the waste in one sheet.
func (m *normalized) Finish(ctx context.Context, sol model.Solution) model.Solution {
	if m.Objective.Shrinks { // it has none to spare
		return sol
	}
	return saw.Gather(ctx, m.Model, sol)
}
