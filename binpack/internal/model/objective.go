package model

import (
	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/objective"
)

// Objective is the arithmetic of an objective in one dimension.
type Objective struct {
	objective.Kind

	// Sort puts the bins in the order in which a packing lists them.
	Sort func(m *Model, sol Solution)
	// Bound returns the quick bound, or order.Infeasible.
	Bound func(m *Model, relax func() Relaxation) int64
	// Ceiling returns a cost that no solution exceeds.
	Ceiling func(m *Model) int64
	// HasLP reports whether the objective's rows are few enough for a pattern LP.
	HasLP func(m *Model) bool
	// LP returns those rows. Only solutions that cost at most upper need to meet them.
	LP func(m *Model, relax func() Relaxation, upper int64) cover.Objective

	cost func(m *Model, sol Solution) int64
}

// Relaxation is what the quick bounds know of every solution.
type Relaxation struct {
	Bins int64 // it has at least so many bins
	Load int64 // and at least this load in all
}

// Cost returns a solution's objective. It may reorder the bins.
func (m *Model) Cost(sol Solution) int64 {
	cost := m.Objective.cost(m, sol)
	if m.Current != nil && m.Current.Owed.Cost > 0 {
		cost += m.Current.Moved(sol).Cost
	}
	return cost
}
