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
	supply, trial := order.Unused(&m.Order, sol), rule.NewBin(&m.Order, m.Rules)
	slices.SortStableFunc(sol, func(a, b Bin) int { return cmp.Compare(m.Load(b.Pieces), m.Load(a.Pieces)) })
	for i := 0; i < len(sol); i++ {
		b := sol[i]
		best, load := b.Stock, m.Load(b.Pieces)
		for k, s := range m.Stocks {
			if supply[k] > 0 && s.Capacity >= load && s.Cost < m.Stocks[best].Cost && trial.AdmitsAll(b.Pieces, k) {
				best = k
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
