// Package guillotine has the methods that rest on cuts from edge to edge.
//
// A [Knapsack] finds the most valuable layouts of one sheet, from the dynamic program of
// package raster. That table knows neither counts nor rules, so its value is a bound, and its
// layouts are repaired: the items in surplus come out, and the holes are filled greedily.
//
// [Sheets] is the pattern LP with that knapsack as its pricer. [Levels] is the exact model of two
// stages, whose columns are single levels, priced by knapsacks in one dimension. Their layouts
// are valid without the guillotine rule too, but their bounds are not.
package guillotine

import (
	"context"
	"slices"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/twod/internal/model"
)

// What the methods honor.
var (
	BestSheetHonors = rule.Set{
		rule.AnyHereditary, model.GuillotineName, model.AnyFirstName, model.DefectsName,
		model.MostValue.Name,
	}
	SheetsHonors = rule.Set{
		rule.AnyHereditary, rule.SeveralStocks, model.GuillotineName, model.AnyFirstName, model.DefectsName,
		model.LeastCost.Name, model.Fill.Name,
	}
	LowSheetsHonors = rule.Set{rule.AnyHereditary, model.GuillotineName, model.Strip.Name}
	// The level model ignores the rules. It can drop an item that breaks one only if items are optional.
	ValueLevelsHonors = rule.Set{rule.AnyHereditary, model.GuillotineName, model.MostValue.Name}
	StripLevelsHonors = rule.Set{model.GuillotineName, model.Strip.Name}
)

// The dives of both models are varied by noise, and may go back once.
const diveNoise, diveDiscrepancies = 0.2, 1

// column is a layout as a column of either model.
type column = colgen.Column[model.Bin]

// layouts is what the two models share: a row for each type, and columns that are layouts with
// no more items than are left.
type layouts struct {
	model *model.Model
	areas *order.Order
	rows  *cover.Rows
	left  cover.Remaining
}

func newLayouts(m *model.Model, demandRow func(float64) colgen.Row) layouts {
	areas := m.ByArea()
	return layouts{model: m, areas: areas, rows: cover.NewRows(areas, demandRow), left: areas.Demands()}
}

// Filter implements colgen.Filter.
func (l *layouts) Filter(state colgen.State) func(column) bool {
	l.left.Enter(l.areas, state)
	return func(c column) bool { return l.left.Wants(c.Entries) }
}

// column returns a copy of a layout as a column.
func (l *layouts) column(places []model.Place, stock int) column {
	bin := model.Bin{Pieces: slices.Clone(places), Repeat: 1, Stock: stock}
	return column{Data: bin, Cost: float64(l.model.BinCost(bin)), Entries: l.rows.AppendEntries(nil, order.Count(nil, places), stock)}
}

func reducedCost(c column, duals []float64) float64 {
	for _, e := range c.Entries {
		c.Cost -= e.Coef * duals[e.Row]
	}
	return c.Cost
}

// program is one of the models, ready to be solved.
type program struct {
	model colgen.Model[model.Bin]
	start []column
	round func(*colgen.Solution[model.Bin]) (model.Solution, bool)
}

// solve runs branch and price, or only solves the LP.
func (p program) solve(ctx context.Context, branch bool, task *portfolio.Task[model.Bin]) error {
	return task.WithSolver(ctx, func(ctx context.Context, lp colgen.Solver) error {
		master, err := colgen.New(p.model, lp)
		if err != nil {
			return err
		}
		if err := master.Add(p.start...); err != nil {
			return err
		}
		opts := portfolio.Options(task, p.round)
		opts.Noise, opts.Discrepancies = diveNoise, diveDiscrepancies
		if branch {
			_, err = master.BranchAndPrice(ctx, opts)
		} else {
			_, err = master.Relax(ctx, opts)
		}
		return err
	})
}

func itself(b model.Bin) model.Bin { return b }
