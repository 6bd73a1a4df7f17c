package model

import "slices"

// Reach returns the least share of its sheet that a bin takes up to a cut of the first stage. The
// rest is an offcut.
func (m *Model) Reach(b Bin) float64 {
	var right, top int64
	for _, at := range b.Pieces {
		w, h := m.Size(at)
		right, top = max(right, at.X+w), max(top, at.Y+h)
	}
	stock := m.Stocks[b.Stock]
	across, up := float64(right)/float64(stock.W), float64(top)/float64(stock.H)
	switch {
	case m.Stages == 0:
		return min(across, up)
	case !m.AnyFirst:
		return up
	}
	if m.Cuttable(slices.Clone(b.Pieces), across < up) {
		return min(across, up)
	}
	return max(across, up)
}

// LeastReach returns the least [Model.Reach] among a solution's bins.
func (m *Model) LeastReach(sol Solution) float64 {
	least := 1.0
	for _, b := range sol {
		if float64(m.Covered(b.Pieces)) < least*float64(m.Stocks[b.Stock].Area()) {
			least = min(least, m.Reach(b))
		}
	}
	return least
}
