package threed

import (
	"cmp"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/threed/internal/model"
)

// normalized is a model with the way back to the caller's problem.
type normalized struct {
	*model.Model
	problem        Problem
	members        *order.Members // the items of each type
	typeOf         []int32        // by item, or -1
	stockOf        []int          // by stock of the model, its index in the problem
	unit, costUnit int64
}

// normalize validates a problem, merges its equal items, and divides out common factors.
func normalize(p Problem) (*normalized, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	m := &normalized{Model: &model.Model{Objective: objectives[p.Objective]}, problem: p, unit: p.unit()}
	m.takeStocks()
	reading := rules.Read(&p)
	if err := m.mergeItems(reading); err != nil {
		return nil, wrap(err)
	}
	if len(m.Types) == 0 {
		m.Stocks, m.stockOf = []model.Stock{{Size: model.Vec{1, 1, 1}}}, []int{0}
		return m, nil
	}
	items := m.Items()
	for k, s := range m.Stocks {
		m.Stocks[k].Count = min(s.Count, items)
	}
	if most := m.MostInBin(); most > MaxListed {
		return nil, wrap(&InputError{Field: "items in one bin", Value: most, Reason: "are too many to list"})
	}
	reading.Attach(m)
	return m, nil
}

func (m *normalized) takeStocks() {
	for k, s := range m.problem.Stocks() {
		if m.Objective.Optional {
			s.Cost = 1
		}
		if s.Count > 0 {
			m.Stocks = append(m.Stocks, model.Stock{Size: s.size(m.unit), MaxWeight: model.NoLimit, Cost: s.Cost, Count: m.problem.binsOf(s)})
			m.stockOf = append(m.stockOf, k)
			m.costUnit = arith.GCD(m.costUnit, s.Cost)
		}
	}
	m.costUnit = max(1, m.costUnit)
	for k := range m.Stocks {
		m.Stocks[k].Cost /= m.costUnit
	}
}

// countFreeBins makes the number of bins the model's cost if all stock is free. Any packing is then
// optimal, but the one with the fewest bins is what the caller hoped for.
func (m *normalized) countFreeBins() {
	if !slices.ContainsFunc(m.Stocks, func(s model.Stock) bool { return s.Cost > 0 }) {
		m.costUnit = 0
		for k := range m.Stocks {
			m.Stocks[k].Cost = 1
		}
	}
}

// typeItems returns each item as a type, whose count is 0 if no solution has it.
func (m *normalized) typeItems() ([]model.Type, error) {
	p := &m.problem
	stocks, pairing, room := p.Stocks(), p.pairing(), p.room(m.unit)
	types := make([]model.Type, len(p.Items))
	var arena order.Arena[model.Vec]
	var shapes []model.Vec
	for i := range p.Items {
		item := &p.Items[i]
		if item.Count == 0 {
			continue
		}
		shapes = item.shapes(shapes, m.unit)
		fits := slices.ContainsFunc(m.stockOf, func(k int) bool {
			return stocks[k].holds(shapes, m.unit) && p.bears(k, item.Weight) && pairing.Allows(i, k)
		})
		t := model.Type{Shapes: arena.Store(shapes), Volume: item.volume(m.unit), Count: item.Count}
		switch optional := m.Objective.Optional; {
		case optional && (!fits || (item.Value == 0 && p.Support == 0)): // a worthless box may carry others
			continue
		case !fits:
			return nil, ErrInfeasible // it fits only stock of which there is none
		case optional:
			t.Value = item.Value
			t.Count = min(t.Count, room/t.Volume)
		}
		types[i] = t
	}
	return types, nil
}

func (m *normalized) mergeItems(reading *rule.Reading[Problem, *normalized]) error {
	types, err := m.typeItems()
	if err != nil {
		return err
	}
	compare := func(i, j int32) int {
		a, b := &types[i], &types[j]
		if a.Volume != b.Volume {
			return cmp.Compare(b.Volume, a.Volume)
		}
		return cmp.Or(slices.CompareFunc(a.Shapes, b.Shapes, compareShapes), cmp.Compare(b.Value, a.Value), reading.Compare(i, j))
	}
	m.members = order.MergeEqual(len(types), func(i int32) int64 { return types[i].Count }, compare)
	m.typeOf = m.members.TypeOf(len(types))
	m.Types = make([]model.Type, m.members.Types())
	for kind := range m.Types {
		m.Types[kind] = types[m.members.First(kind)]
		m.Types[kind].Count = m.members.Total(kind)
	}
	return nil
}
