package cover

import (
	"context"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/order"
)

// Knapsack finds the most valuable bin under all of a problem's rules. It is the pricer without a
// master.
type Knapsack struct{ pricer *pricer }

// NewKnapsack returns the knapsack of a problem, whose objective it does not read.
func NewKnapsack(p Problem) *Knapsack {
	p.Objective, p.Shortcut = LeastCost{p.Order}, nil
	return &Knapsack{newPricer(newState(p))}
}

// Request is one question to a [Knapsack].
type Request struct {
	Values []float64 // by type
	Left   []int64
	Stock  int
	// Threshold is the value that a bin must exceed.
	Threshold float64
	// Effort is the most steps of the search, or 0 for no limit.
	Effort int
	// Fillers lets in the items that are worth nothing, such as boxes that may carry others.
	Fillers bool
}

// Solve returns the best bin that it finds above the threshold, or nil, and a bound on all.
func (k *Knapsack) Solve(ctx context.Context, r Request) (runs []order.Run, bound float64, err error) {
	p := k.pricer
	p.units.enter(r.Left, nil)
	q := p.query(&colgen.Request{Duals: r.Values}, r.Fillers)
	q.Capacity = max(0, p.Order.Stocks[r.Stock].Capacity-p.Overhead)
	q.Threshold, q.Limit, q.Effort = r.Threshold, 0, r.Effort
	p.trail.open(r.Stock, nil)
	var answer colgen.Pricing[Pattern]
	bound, err = p.priceFamilies(ctx, q, r.Values, &answer)
	best := r.Threshold
	for _, c := range answer.Columns {
		value, found := 0.0, BinOf(c.Data).Pieces
		for _, run := range found {
			value += float64(run.Count) * r.Values[run.Type]
		}
		if value > best {
			runs, best = found, value
		}
	}
	return runs, bound, err
}
