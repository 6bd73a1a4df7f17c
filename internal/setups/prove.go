package setups

import (
	"context"
	"math"
	"slices"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

const (
	// A proof is tried for up to maxProved types. Each question first gets firstSteps, and stepsGrowth times more in
	// each round.
	maxProved               = 40
	firstSteps, stepsGrowth = 20_000, 4
	// decideUnits is the work for each layout in the first round.
	decideUnits = 50
)

// Provable reports whether [Problem.Prove] sees every solution.
func (p *Problem[P]) Provable() bool {
	shapes := map[int32]bool{}
	for kind := range p.Order.Types {
		shapes[p.shapeOf(kind)] = true
	}
	return len(shapes) == len(p.Order.Types) && len(shapes) <= maxProved && !p.Fillers && !p.Hidden
}

// Prove asks, for one number of patterns after another, for a solution that beats the best. It raises the bound by
// those that have none, if the problem is provable. Material returns a bound on that, as it is known at the time.
func (p *Problem[P]) Prove(ctx context.Context, task *Task[P], material func() int64) {
	c := newComposer(p, new(work.NewMeter(ctx)), nil)
	q := question{mostBins: rule.MostBins(p.Rules), stocks: p.Order.StocksByCost(), supply: p.Order.Supplies()}
	for kind, t := range p.Order.Types {
		q.demands = append(q.demands, demand{int32(kind), t.Weight, t.Count, p.most(int32(kind))})
	}
	c.oracle.units = decideUnits
	steps := firstSteps
	for q.patterns = p.FewestPatterns(); q.patterns <= maxSlots && !c.meter.Stopped(); {
		best := task.Cost()
		task.Raise(min(best, p.Total(material(), q.patterns)))
		q.mostCost = min(best, maxCost) - 1 - p.Total(0, q.patterns)
		if q.mostCost < material() {
			return
		}
		if !rule.Has[rule.Costing](p.Rules) {
			q.leastCost = material()
		}
		switch verdict, sol := c.compose(q, steps); verdict {
		case rule.Yes:
			task.Offer(slices.Clone(sol))
		case rule.No:
			q.patterns++
		default:
			if !c.exhausted() && p.Flat != nil { // more steps would not help
				return
			}
			steps = min(math.MaxInt32/stepsGrowth, steps) * stepsGrowth
			c.oracle.units = min(math.MaxInt32, 2*c.oracle.units)
			clear(c.oracle.known)
		}
	}
	if q.patterns > maxSlots {
		task.Raise(min(task.Cost(), p.Total(material(), q.patterns)))
	}
}
