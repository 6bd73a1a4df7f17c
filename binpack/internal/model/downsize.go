package model

import (
	"cmp"
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

// Downsize moves each bin to the cheapest stock that is left and holds it, the fullest bins
// first. It may reuse the memory of sol.
func (m *Model) Downsize(sol Solution) Solution {
	if len(m.Stocks) == 1 {
		return sol
	}
	supply, contract := order.Unused(&m.Order, sol), rule.NewContract(&m.Order, m.Rules)
	byCost := rule.NewPreference(m.Rules, m.StocksByCost())
	slices.SortStableFunc(sol, func(a, b Bin) int { return cmp.Compare(m.Load(b.Pieces), m.Load(a.Pieces)) })
	for i := 0; i < len(sol); i++ {
		b := sol[i]
		best, least, load := b.Stock, contract.Cost(b.Pieces, b.Stock), m.Load(b.Pieces)
		for _, k := range byCost.Among(b.Pieces[0].Type) {
			if m.Stocks[k].Cost >= least {
				break
			}
			if supply[k] == 0 || m.Stocks[k].Capacity < load || !contract.Admits(b.Pieces, k) || !contract.Accepts(b.Pieces, k) {
				continue
			}
			if cost := contract.Cost(b.Pieces, k); cost < least {
				best, least = k, cost
			}
		}
		if best == b.Stock {
			continue
		}
		moved := min(b.Repeat, supply[best])
		supply[best] -= moved
		supply[b.Stock] += moved
		sol[i] = Bin{Pieces: b.Pieces, Repeat: moved, Stock: best}
		if moved < b.Repeat {
			b.Repeat -= moved
			sol = append(sol, b)
		}
	}
	return sol
}
