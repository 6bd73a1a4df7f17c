// Package bound has the bounds of two dimensions that need no LP.
//
// Most are area bounds on transformed items. A pair of dual feasible functions, one for widths
// and one for heights, is a [Scale]: if items fit a bin, then their scaled areas sum to at most
// the bin's (Fekete and Schepers). Scales that round large sides up and small ones down see
// the waste that the plain area cannot. The bounds try as many as take some 10 ms.
//
// The others find items of which no two can share a bin, or solve the knapsack by area.
package bound

import (
	"context"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/knapsack"
	"github.com/packing/packing/twod/internal/model"
)

// Ignores is what the bounds hold under: rules that only take packings away, and a choice of
// stock, for which they take a bin that contains every stock.
var Ignores = rule.Set{
	rule.AnyHereditary, rule.AnyFinishing, rule.AnyCosting, rule.BinLimitName, rule.SeveralStocks, model.GuillotineName, model.AnyFirstName, model.DefectsName,
}

const (
	// widthFunctions is about how many functions the bound on a strip's height tries.
	widthFunctions = 100
	// knapsackUnits, about a millisecond, is the work that the bound on a value may take.
	knapsackUnits = 20
)

// Quick returns the best bound on the objective, or order.Infeasible.
func Quick(ctx context.Context, m *model.Model) int64 {
	if len(m.Types) == 0 {
		return 0
	}
	return m.Objective.Bound(m, relaxations{ctx, m})
}

// relaxations implements model.Relaxations.
type relaxations struct {
	ctx   context.Context
	model *model.Model
}

func (r relaxations) Bins() int64 {
	byMaterials := int64(0)
	for _, family := range rule.Families(r.model.Rules) {
		alone := model.Model{Stocks: r.model.Stocks}
		for _, kind := range family {
			alone.Types = append(alone.Types, r.model.Types[kind])
		}
		byMaterials += ScaledBins(r.ctx, &alone, arith.FeketeSchepers)
	}
	byRules := rule.FewestBins(r.model.ByArea(), r.model.Rules)
	return max(byMaterials, byRules, ScaledBins(r.ctx, r.model, Families...), CliqueBins(r.ctx, r.model))
}

// Height is that of the tallest item, or the area with the widths scaled.
func (r relaxations) Height() (best int64) {
	m, stock := r.model, r.model.Stocks[0]
	var widths []int64
	stacked := int64(0)
	for i, t := range m.Types {
		lowest := int64(arith.Huge)
		for s := range m.Shapes(int32(i), stock) {
			widths = append(widths, s.W)
			lowest = min(lowest, s.H)
		}
		best = max(best, lowest)
		stacked += lowest * t.Count
	}
	if m.Stages == 1 { // no two items lie side by side
		return stacked
	}
	meter := work.NewMeter(r.ctx)
	for _, f := range arith.Functions(stock.W, widths, widthFunctions, Families) {
		s, area := Scale{X: f, Y: arith.DFF{Capacity: stock.H}}, int64(0)
		for i := range m.Types {
			area = arith.Add(area, arith.Mul(m.Types[i].Count, s.Of(&m.Types[i])))
		}
		best = max(best, arith.CeilDiv(area, f.Of(stock.W)))
		meter.Spend(20 * len(m.Types))
		if meter.Stopped() {
			break
		}
	}
	return best
}

// Value solves the knapsack by area, briefly.
func (r relaxations) Value() (all int64) {
	var areas, values, counts []int64
	for _, t := range r.model.Types {
		areas = append(areas, t.Area())
		values = append(values, t.Value)
		counts = append(counts, t.Count)
		all += t.Count * t.Value
	}
	ctx, cancel := work.WithLimit(r.ctx, knapsackUnits)
	defer cancel()
	sol, err := knapsack.Bounded(ctx, areas, values, counts, r.model.ByArea().Pooled())
	if err != nil {
		return all
	}
	return sol.Bound
}
