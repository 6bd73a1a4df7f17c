package twod

import (
	"cmp"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/twod/internal/model"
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

// normalize validates a problem, merges its equal items, adds the kerf to every length, and
// divides out common factors.
func normalize(p Problem) (*normalized, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	m := &normalized{Model: &model.Model{Guillotine: p.Guillotine, Stages: p.Stages, Objective: objectives[p.Objective]}, problem: p}
	m.Offcut = p.Objective == Offcut
	for _, item := range p.Items {
		if item.Count > 0 {
			m.unit = arith.GCD(arith.GCD(m.unit, item.Width+p.Kerf), item.Height+p.Kerf)
		}
	}
	if m.unit == 0 || len(p.Defects) > 0 {
		m.unit = 1
	}
	m.scaleStocks()
	reading := rules.Read(&p)
	if err := m.mergeItems(reading); err != nil {
		return nil, wrap(err)
	}
	if len(m.Types) == 0 {
		m.Stocks, m.stockOf = []model.Stock{{W: 1, H: 1}}, []int{0}
	}
	items := m.Items()
	for k, s := range m.Stocks {
		m.Stocks[k].Count = min(s.Count, items)
	}
	largest := slices.MaxFunc(m.Stocks, func(a, b model.Stock) int { return cmp.Compare(a.Area(), b.Area()) })
	if most := m.mostIn(largest); most > MaxListed {
		return nil, wrap(&InputError{Field: "items in one bin", Value: most, Reason: "are too many to list"})
	}
	if len(m.Types) > 0 {
		reading.Attach(m)
	}
	if m.Defects != nil && !m.Objective.Optional && !m.eachClearsSome() {
		return nil, wrap(ErrInfeasible)
	}
	return m, nil
}

// eachClearsSome reports whether each type fits between the defects of some stock.
func (m *normalized) eachClearsSome() bool {
	for kind := range m.Types {
		clears := false
		for k := 0; k < len(m.Stocks) && !clears; k++ {
			clears = m.Clears(k, int32(kind))
		}
		if !clears {
			return false
		}
	}
	return true
}

// scaled returns a length of the problem in the model's terms.
func (m *normalized) scaled(length int64) int64 { return (length + m.problem.Kerf) / m.unit }

func (m *normalized) scaleStocks() {
	for k, s := range m.problem.trimmed() {
		if m.Objective.Optional {
			s.Cost = 1
		}
		stock := model.Stock{Cost: s.Cost, Count: m.problem.binsOf(s)}
		stock.W, stock.H = m.axes(m.scaled(s.Width), m.scaled(s.Height))
		if s.Count > 0 && stock.Area() > 0 {
			m.Stocks = append(m.Stocks, stock)
			m.stockOf = append(m.stockOf, k)
			m.Frames = append(m.Frames, m.frame(k))
			m.costUnit = arith.GCD(m.costUnit, s.Cost)
		}
	}
	m.costUnit = max(1, m.costUnit)
	for k := range m.Stocks {
		m.Stocks[k].Cost /= m.costUnit
	}
}

// countFreeBins makes the number of bins the model's cost if all stock is free. Any packing is
// then optimal, but the one with the fewest bins is what the caller hoped for.
func (m *normalized) countFreeBins() {
	if slices.ContainsFunc(m.Stocks, func(s model.Stock) bool { return s.Cost > 0 }) {
		return
	}
	for k := range m.Stocks {
		m.Stocks[k].Cost = 1
	}
	m.costUnit = 0
}

// scaleItems returns each item as a type, whose count is 0 if no solution has it.
func (m *normalized) scaleItems() ([]model.Type, error) {
	p := &m.problem
	onHand, pairing, room := p.trimmed(), p.pairing(), p.room()
	for k, s := range onHand {
		if s.Count == 0 {
			onHand[k] = Stock{}
		}
	}
	types := make([]model.Type, len(p.Items))
	for i, item := range p.Items {
		t := model.Type{Count: item.Count, Rotate: item.Rotate && item.Width != item.Height}
		t.W, t.H = m.axes(m.scaled(item.Width), m.scaled(item.Height))
		fits := item.Count > 0 && p.fitsSome(i, onHand, pairing)
		switch optional := m.Objective.Optional; {
		case item.Count == 0 || (optional && (!fits || item.Value == 0)):
			continue
		case !fits:
			return nil, ErrInfeasible // it fits only stock of which there is none
		case optional:
			t.Value = item.Value
			t.Count = min(t.Count, room/p.area(&item))
		}
		types[i] = t
	}
	return types, nil
}

func (m *normalized) mergeItems(reading *rule.Reading[Problem, *normalized]) error {
	types, err := m.scaleItems()
	if err != nil {
		return err
	}
	compare := func(i, j int32) int {
		a, b := &types[i], &types[j]
		if a.Area() != b.Area() {
			return cmp.Compare(b.Area(), a.Area())
		}
		return cmp.Or(cmp.Compare(b.W, a.W), cmp.Compare(b.Value, a.Value), reading.Compare(i, j), a.Turns()-b.Turns())
	}
	m.members = order.MergeEqual(len(types), func(i int32) int64 { return types[i].Count }, compare)
	m.typeOf = m.members.TypeOf(len(types))
	for kind := range m.members.Types() {
		t := types[m.members.First(kind)]
		t.Count = m.members.Total(kind)
		m.Types = append(m.Types, t)
	}
	return nil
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
