package cover

import (
	"cmp"
	"slices"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/knapsack"
)

// LeastCost is the [Objective] in which a column costs what its stock does.
type LeastCost struct{ Order *order.Order }

// Extend implements [Objective]. With one stock, it guesses that an item's dual is its share
// of a bin, which is exact if nothing is wasted.
func (c LeastCost) Extend(rows *Rows) {
	rows.MinCost = cheapestBin(c.Order)
	if len(c.Order.Stocks) > 1 {
		return
	}
	stock := c.Order.Stocks[0]
	rows.Center = make([]float64, rows.Len())
	for i, t := range c.Order.Types {
		rows.Center[i] = float64(stock.Cost) * float64(t.Weight) / float64(stock.Capacity)
	}
}

// cheapestBin returns the least cost of any stock.
func cheapestBin(o *order.Order) float64 {
	cheapest := o.Stocks[0].Cost
	for _, s := range o.Stocks {
		cheapest = min(cheapest, s.Cost)
	}
	return float64(cheapest)
}

// Cost implements [Objective].
func (c LeastCost) Cost(stock int) float64 { return float64(c.Order.Stocks[stock].Cost) }

// AppendEntries implements [Objective].
func (LeastCost) AppendEntries(entries []colgen.Entry, _ []order.Run) []colgen.Entry { return entries }

// Price implements [Objective].
func (LeastCost) Price(q knapsack.Query, _ []float64, _ RunsOf, search Search) (float64, error) {
	return search(q)
}

// ScaledBound bounds the least cost from any prices of the types, and from at least the price of the best
// bin of each stock. It is the Lagrangian bound with the prices scaled by the best factor t:
//
//	t·Σ πᵢdᵢ + Σ uₖ·min(0, cₖ − t·bestₖ)
//
// With many stocks it is strong long before the LP has converged. Negative prices count as 0.
func ScaledBound(o *order.Order, prices, best []float64) (bound float64) {
	const rounding = 1e-9 // covers that of the sums
	slope := 0.0
	for i, t := range o.Types {
		slope += max(0, prices[i]) * float64(t.Count)
	}
	slope *= 1 - rounding
	breakEven := func(k int) float64 { return float64(o.Stocks[k].Cost) / best[k] }
	var useful []int
	for k := range o.Stocks {
		if best[k] > 0 {
			useful = append(useful, k)
		}
	}
	slices.SortFunc(useful, func(a, b int) int { return cmp.Compare(breakEven(a), breakEven(b)) })
	t := 0.0
	for _, k := range useful {
		if slope <= 0 {
			break
		}
		bound += slope * (breakEven(k) - t)
		t = breakEven(k)
		slope -= float64(o.Stocks[k].Count) * best[k]
	}
	return bound * (1 - rounding)
}
