package order

import (
	"math/rand/v2"
	"slices"
)

// Trade gives up some bins of a solution for others that cost less in all. With several
// stocks, that is how a search sets itself a cheaper target.
type Trade struct {
	Out []int // positions among the bins in use, falling
	In  []int // stocks
}

// Market is the bins that a search uses, and those that it could use instead.
type Market struct {
	Stocks []Stock
	Supply []int64 // by stock, the bins that are not in use
	InUse  []int   // the stock of each bin that may be given up
	Spare  int64   // the capacity of those bins that no item takes

	// Size is the most bins on each side of a trade.
	Size int
	// Pick draws a position in InUse.
	Pick func() int
}

// Draw returns, of the random trades that leave capacity enough for the items, the one that
// leaves the most. It draws at least the least number, and then more until it has found one
// or has drawn the most.
func (m *Market) Draw(rng *rand.Rand, least, most int) (best Trade, found bool) {
	var t Trade
	mostSpare := int64(-1)
	for drawn := 0; drawn < most && (drawn < least || !found); drawn++ {
		saving, spare := m.draw(rng, &t)
		if saving > 0 && spare > mostSpare {
			best = Trade{slices.Clone(t.Out), slices.Clone(t.In)}
			mostSpare, found = spare, true
		}
	}
	slices.Sort(best.Out)
	slices.Reverse(best.Out)
	return best, found
}

// draw overwrites t with a random trade. It returns the cost that this saves, and the spare
// capacity after it.
func (m *Market) draw(rng *rand.Rand, t *Trade) (saving, spare int64) {
	t.Out, t.In, spare = t.Out[:0], t.In[:0], m.Spare
	for range 1 + rng.IntN(m.Size) {
		position := m.Pick()
		if !slices.Contains(t.Out, position) {
			stock := m.Stocks[m.InUse[position]]
			t.Out = append(t.Out, position)
			saving += stock.Cost
			spare -= stock.Capacity
		}
	}
	for range rng.IntN(m.Size + 1) {
		k := rng.IntN(len(m.Stocks))
		if stock := m.Stocks[k]; m.Supply[k] > 0 && stock.Cost < saving {
			t.In = append(t.In, k)
			saving -= stock.Cost
			spare += stock.Capacity
			m.Supply[k]--
		}
	}
	for _, k := range t.In {
		m.Supply[k]++
	}
	return saving, spare
}
