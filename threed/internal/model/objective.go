package model

import "github.com/packing/packing/internal/objective"

// Objective is the arithmetic of an objective in three dimensions.
type Objective struct {
	objective.Kind
	// Bound returns the quick bound, from the relaxation that suits the objective.
	Bound func(relaxed Relaxations) int64
	// Ceiling returns a cost that no solution exceeds.
	Ceiling func(m *Model) int64

	binCost func(m *Model, b Bin) int64
}

// Relaxations are the quick bounds that an objective can draw on.
type Relaxations interface {
	// Cost is at most that of the bins that all the boxes need.
	Cost() int64
	// Value is at least that of the boxes in all the stock.
	Value() int64
}

// LeastCost is the total cost of the bins.
var LeastCost = &Objective{
	Kind:    objective.LeastCost,
	Bound:   Relaxations.Cost,
	Ceiling: func(m *Model) int64 { return m.ByVolume().MostCost() },
	binCost: func(m *Model, b Bin) int64 { return m.Stocks[b.Stock].Cost },
}

// MostValue is the value of the boxes in one bin, and Fill that of the boxes in all the stock, each
// negated.
var (
	MostValue = valueObjective(objective.MostValue)
	Fill      = valueObjective(objective.Fill)
)

func valueObjective(kind objective.Kind) *Objective {
	return &Objective{
		Kind:    kind,
		Bound:   func(relaxed Relaxations) int64 { return -relaxed.Value() },
		Ceiling: func(*Model) int64 { return 0 },
		binCost: func(m *Model, b Bin) (cost int64) {
			for _, at := range b.Pieces {
				cost -= m.Types[at.Type].Value
			}
			return cost
		},
	}
}

// BinCost returns what one copy of a bin adds to the objective.
func (m *Model) BinCost(b Bin) int64 { return m.Objective.binCost(m, b) }

// Cost returns a solution's objective.
func (m *Model) Cost(sol Solution) (cost int64) {
	for _, b := range sol {
		cost += b.Repeat * m.BinCost(b)
	}
	return cost
}

// Values returns the value of each type, or nil if every box must be packed.
func (m *Model) Values() (values []int64) {
	if !m.Objective.Optional {
		return nil
	}
	for _, t := range m.Types {
		values = append(values, t.Value)
	}
	return values
}
