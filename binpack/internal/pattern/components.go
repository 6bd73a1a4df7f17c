package pattern

import (
	"context"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/knapsack"
)

// ComponentsIgnores is what the bound of [Components] may ignore.
var ComponentsIgnores = rule.Set{rule.AnyHereditary, model.ColorsName, model.ShelvesName, model.LeastCost.Name}

const (
	// columnsPerSize is how many components of each number of bins one pricing may find.
	columnsPerSize = 8
	// mostWeight is the largest capacity that the oracle takes.
	mostWeight = 1 << 61
)

// Components bounds the number of bins under a class limit, where it binds together with the capacity.
//
// Bins that have a class in common are linked, so a packing falls into components that share no class.
// With k classes to a bin, a component of b bins has at most b·(k−1)+1 classes, and they weigh at most b
// bins' worth. The LP covers the classes with such components. Unlike the pattern LP, it sees that a class
// cannot be in a fraction of a bin.
func Components(ctx context.Context, m *model.Model, task *Task) error {
	p := &componentPricer{capacity: m.Capacity(), newPerBin: int64(m.ClassLimit() - 1), mostBins: min(task.Cost(), m.Items())}
	lp := colgen.Model[struct{}]{Pricer: p, Step: 1, MinCost: 1}
	for _, class := range m.TypesByClass() {
		weight := int64(0)
		for _, t := range class {
			weight += t.Count * t.Weight
		}
		if weight > 0 {
			p.classes = append(p.classes, knapsack.Item{Weight: weight, Count: 1})
			p.weight += weight
			lp.Rows = append(lp.Rows, colgen.AtLeast(1))
		}
	}
	if p.weight > mostWeight {
		return nil
	}
	lp.MaxColumns = float64(len(p.classes))
	p.byCount = make([]float64, len(p.classes)+1)
	return task.WithSolver(ctx, func(ctx context.Context, solver colgen.Solver) error {
		master, err := colgen.New(lp, solver)
		if err != nil {
			return err
		}
		_, err = master.Relax(ctx, portfolio.Options[struct{}](task, nil))
		return err
	})
}

// componentPricer solves a knapsack of the classes for each number of bins.
type componentPricer struct {
	classes             []knapsack.Item
	weight, capacity    int64
	newPerBin, mostBins int64
	byCount             []float64 // all zero
	oracle              knapsack.Oracle
}

// Price implements colgen.Pricer. It stops at the first sizes that give enough columns.
func (p *componentPricer) Price(ctx context.Context, req *colgen.Request) (colgen.Pricing[struct{}], error) {
	for i := range p.classes {
		p.classes[i].Value = req.Duals[i]
	}
	var answer colgen.Pricing[struct{}]
	for bins := int64(1); bins <= p.mostBins; bins++ {
		if len(answer.Columns) > columnsPerSize || ctx.Err() != nil {
			return answer, nil //nolint:nilerr // being stopped is no error
		}
		classes := min(int64(len(p.classes)), arith.Mul(bins, p.newPerBin)+1)
		found, err := p.oracle.Solve(ctx, knapsack.Query{
			Items: p.classes, Capacity: min(p.weight, arith.Mul(bins, p.capacity)), ByCount: p.byCount[:classes+1],
			Threshold: float64(bins) + req.Tolerance, Limit: columnsPerSize,
		})
		if err != nil {
			return answer, err
		}
		answer.Bound = min(answer.Bound, float64(bins)-found.Bound)
		for _, choice := range found.Choices {
			column := colgen.Column[struct{}]{Cost: float64(bins)}
			for _, pick := range choice.Picks {
				column.Entries = append(column.Entries, colgen.Entry{Row: pick.Item, Coef: 1})
			}
			answer.Columns = append(answer.Columns, column)
		}
	}
	answer.Bounded = true
	return answer, nil
}
