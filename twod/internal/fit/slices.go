package fit

import (
	"context"
	"slices"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/knapsack"
	"github.com/packing/packing/twod/internal/model"
)

// SlicesIgnores is what [Slices] holds under.
var SlicesIgnores = rule.Set{
	rule.AnyHereditary, model.GuillotineName, model.AnyFirstName, model.DefectsName,
	model.Strip.Name,
}

const (
	// slicesPerPricing is how many slices one pricing may find.
	slicesPerPricing = 8
	// sliceError is far more than the rounding error in the value of a slice, which is about 1.
	sliceError = 1e-9
)

// Slices bounds a strip by an LP. It cuts the items into horizontal slices, and asks only that those at
// one height fit the width, with at most one slice of each item.
func Slices(ctx context.Context, m *model.Model, task *portfolio.Task[model.Bin]) error {
	pricer := &slicePricer{model: m, shapes: m.AllShapes(m.Stocks[0])}
	problem := colgen.Model[struct{}]{Pricer: pricer, Step: 1, MinCost: 1}
	for _, t := range m.Types {
		problem.Rows = append(problem.Rows, colgen.AtLeast(float64(t.Count*t.H)))
	}
	return task.WithSolver(ctx, func(ctx context.Context, solver colgen.Solver) error {
		master, err := colgen.New(problem, solver)
		if err != nil {
			return err
		}
		for i := range pricer.shapes {
			if err := master.Add(pricer.column([]knapsack.Pick{{Item: i, Copies: 1}})); err != nil {
				return err
			}
		}
		_, err = master.Relax(ctx, portfolio.Options[struct{}](task, nil))
		return err
	})
}

// slicePricer finds the shapes that a horizontal line should cross. A type's row counts the slices of
// its upright shape.
type slicePricer struct {
	model  *model.Model
	shapes []model.Shape // by rising type
	oracle knapsack.Oracle
	items  []knapsack.Item
}

// worth returns what one slice of a shape counts in its row.
func (p *slicePricer) worth(s model.Shape) float64 {
	return float64(p.model.Types[s.Type].H) / float64(s.H)
}

func (p *slicePricer) column(picks []knapsack.Pick) colgen.Column[struct{}] {
	column := colgen.Column[struct{}]{Cost: 1}
	for _, pick := range picks {
		s := p.shapes[pick.Item]
		at := slices.IndexFunc(column.Entries, func(e colgen.Entry) bool { return e.Row == int(s.Type) })
		if at < 0 {
			at = len(column.Entries)
			column.Entries = append(column.Entries, colgen.Entry{Row: int(s.Type)})
		}
		column.Entries[at].Coef += float64(pick.Copies) * p.worth(s)
	}
	return column
}

// Price implements colgen.Pricer.
func (p *slicePricer) Price(ctx context.Context, req *colgen.Request) (colgen.Pricing[struct{}], error) {
	p.items = p.items[:0]
	for _, s := range p.shapes {
		p.items = append(p.items, knapsack.Item{Weight: s.W, Value: req.Duals[s.Type] * p.worth(s), Count: p.model.Types[s.Type].Count})
	}
	answer, err := p.oracle.Solve(ctx, knapsack.Query{
		Items: p.items, Capacity: p.model.Stocks[0].W, Threshold: 1 + req.Tolerance, Limit: slicesPerPricing,
	})
	pricing := colgen.Pricing[struct{}]{Bound: 1 - answer.Bound - sliceError, Bounded: true}
	for _, choice := range answer.Choices {
		pricing.Columns = append(pricing.Columns, p.column(choice.Picks))
	}
	return pricing, err
}
