package assign

import (
	"cmp"
	"math"

	"github.com/packing/packing/binpack/internal/model"
)

const (
	// firstPrice is that of overflow by the mean size of a unit, and of a broken slot, before any rise.
	firstPrice = 1.0
	// Where moves have no price, one weighs as much as one part in movesPerBin of the cheapest bin, or of the
	// mean value of a unit. Where they have, their number counts by tieWeight beside it.
	movesPerBin, tieWeight = 20, 0.01
)

// weights put costs, moves and overflow on one scale for the repair, on which a typical move is 1. Only the
// true objective decides what is kept.
type weights struct {
	perCost, perMove float64
	firstPrices      []float64 // by resource
}

func newWeights(l *layout, sizes []float64) weights {
	m, units := l.model, float64(max(1, len(l.units)))
	w := weights{perCost: 1, perMove: 1, firstPrices: make([]float64, m.Gauge.Count)}
	for i, size := range sizes {
		w.firstPrices[i%m.Gauge.Count] += size / units
	}
	for r, mean := range w.firstPrices {
		w.firstPrices[r] = firstPrice / max(1, mean)
	}
	switch {
	case m.Current != nil && m.Current.Owed.Cost > 0:
		w.perCost, w.perMove = float64(m.Current.Owed.Moves)/float64(m.Current.Owed.Cost), tieWeight
	case m.Objective.Optional:
		value := 1.0
		for _, u := range l.units {
			value += float64(m.Value(u.runs))
		}
		w.perCost = movesPerBin * units / value
	case m.Objective.PaysForBins:
		cheapest := int64(math.MaxInt64)
		for _, s := range m.Stocks {
			cheapest = min(cheapest, cmp.Or(s.Cost, cheapest))
		}
		w.perCost = movesPerBin / float64(min(cheapest, max(1, m.MostCost())))
	}
	return w
}

func (w *weights) ofCost(cost int64) float64 { return w.perCost * float64(cost) }

func (w *weights) ofMoves(t model.Tally) float64 {
	return w.ofCost(t.Cost) + w.perMove*float64(t.Moves)
}
