package valuecorrection

import (
	"cmp"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
)

const (
	// offered is the most types that a filler chooses from. Of more, it gets the most valuable few, and
	// others at random.
	offered, topOffered = 256, 64
	// stockTrials is how many kinds of stock are filled on trial for each bin, and stockMisses how
	// many more may turn out to hold nothing.
	stockTrials, stockMisses = 3, 64
)

// part is some of the items and some of the stock.
type part struct {
	kinds  []int32
	left   []int64 // by type
	supply []int64 // by stock
}

// build packs a part bin by bin, each as valuable as the filler can make it. It gives up once the items
// that are left cannot be packed within a cost, unless they are optional.
func (s *searcher[P]) build(p part, effort int, most int64) (bins []order.Bin[P], complete bool) {
	ledger := &order.Ledger[P]{Left: s.left, Supply: slices.Clone(p.supply)}
	kinds, weight := slices.Clone(p.kinds), int64(0)
	for _, kind := range kinds {
		s.left[kind] = p.left[kind]
		weight = arith.Add(weight, arith.Mul(p.left[kind], s.Order.Types[kind].Weight))
	}
	slices.SortStableFunc(kinds, func(a, b int32) int { return cmp.Compare(s.density(b), s.density(a)) })
	stocks := s.stocksOnHand(ledger.Supply)
	for len(kinds) > 0 && !s.meter.Spend(20*offered+len(kinds)+len(stocks)) {
		if s.Values == nil && s.exceeds(weight, most, stocks, ledger.Supply) {
			return ledger.Bins, false
		}
		bin := s.bestBin(s.sample(kinds), stocks, weight, effort)
		if len(bin.Pieces) == 0 && len(kinds) > offered {
			bin = s.bestBin(kinds, stocks, weight, 1)
		}
		if len(bin.Pieces) == 0 {
			return ledger.Bins, s.Values != nil && s.meter.Context().Err() == nil
		}
		repeat := ledger.Add(bin.Pieces, bin.Stock, arith.Huge)
		weight -= repeat * s.weight(bin)
		most -= repeat * s.Order.Stocks[bin.Stock].Cost
		kinds = slices.DeleteFunc(kinds, func(kind int32) bool { return s.left[kind] == 0 })
		stocks = slices.DeleteFunc(stocks, func(k int) bool { return ledger.Supply[k] == 0 })
	}
	return ledger.Bins, len(kinds) == 0
}

func (s *searcher[P]) density(kind int32) float64 {
	return s.prices[kind] / float64(s.Order.Types[kind].Weight)
}

// stocksOnHand returns the stocks by rising cost per capacity, and equal ones at random.
func (s *searcher[P]) stocksOnHand(supply []int64) (stocks []int) {
	for k, count := range supply {
		if count > 0 {
			stocks = append(stocks, k)
		}
	}
	s.rng.Shuffle(len(stocks), func(i, j int) { stocks[i], stocks[j] = stocks[j], stocks[i] })
	smallFirst := s.rng.IntN(2) == 0
	slices.SortStableFunc(stocks, func(i, j int) int {
		a, b := s.Order.Stocks[i], s.Order.Stocks[j]
		bySize := 0
		if smallFirst { // the small ones have the least choice of items
			bySize = cmp.Compare(a.Capacity, b.Capacity)
		}
		if s.Values != nil {
			return bySize
		}
		return cmp.Or(arith.CompareRatios(a.Cost, a.Capacity, b.Cost, b.Capacity), bySize)
	})
	return stocks
}

// exceeds reports whether capacity for a weight costs more than so much, even at the best prices.
func (s *searcher[P]) exceeds(weight, most int64, stocks []int, supply []int64) bool {
	for _, k := range stocks {
		stock := s.Order.Stocks[k]
		taken := min(weight, arith.Mul(supply[k], stock.Capacity))
		weight -= taken
		most -= arith.MulDivUp(taken, stock.Cost, stock.Capacity)
	}
	return weight > 0 || most < 0
}

// sample returns the types from which the next bin is filled.
func (s *searcher[P]) sample(kinds []int32) []int32 {
	if len(kinds) <= offered {
		return kinds
	}
	s.sampled = append(s.sampled[:0], kinds[:topOffered]...)
	rest := kinds[topOffered:]
	for i := range offered - topOffered { // one from each stretch
		from, to := i*len(rest)/(offered-topOffered), (i+1)*len(rest)/(offered-topOffered)
		s.sampled = append(s.sampled, rest[from+s.rng.IntN(to-from)])
	}
	return s.sampled
}

// bestBin fills bins of a few stocks, and returns the one with the most price for its cost. A free
// one is taken at once.
func (s *searcher[P]) bestBin(kinds []int32, stocks []int, weight int64, effort int) (best order.Bin[P]) {
	var tried []order.Stock
	bestRatio, misses := 0.0, 0
	for _, k := range s.trialOrder(stocks, weight) {
		stock := s.Order.Stocks[k]
		stock.Count = 0
		if slices.Contains(tried, stock) {
			continue
		}
		bin := order.Bin[P]{Pieces: s.filler.Fill(k, kinds, s.left, s.prices, effort), Repeat: 1, Stock: k}
		if len(bin.Pieces) == 0 {
			misses++
			if s.meter.Context().Err() != nil || (misses > stockMisses && bestRatio > 0) {
				break
			}
			continue
		}
		if stock.Cost == 0 || s.Values != nil {
			return bin
		}
		if ratio := s.price(bin) / float64(stock.Cost); ratio > bestRatio {
			best, bestRatio = bin, ratio
		}
		tried = append(tried, stock)
		if len(tried) == stockTrials {
			break
		}
	}
	return best
}

// trialOrder puts second the cheapest stock that may hold all that is left, and third one at random.
func (s *searcher[P]) trialOrder(stocks []int, weight int64) []int {
	if len(stocks) <= stockTrials || s.Values != nil || s.Order.Stocks[stocks[0]].Cost == 0 {
		return stocks
	}
	closing := stocks[0]
	for _, k := range stocks {
		stock, other := s.Order.Stocks[k], s.Order.Stocks[closing]
		if stock.Capacity >= weight && (stock.Cost < other.Cost || other.Capacity < weight) {
			closing = k
		}
	}
	return slices.Concat([]int{stocks[0], closing, stocks[s.rng.IntN(len(stocks))]}, stocks[1:])
}

// sum adds up something over the items of one bin.
func sum[P order.Piece[P], N int64 | float64](b order.Bin[P], of func(kind int32) N) (total N) {
	for _, p := range b.Pieces {
		kind, copies := p.Copies()
		total += N(copies) * of(kind)
	}
	return total
}

func (s *searcher[P]) weight(b order.Bin[P]) int64 {
	return sum(b, func(kind int32) int64 { return s.Order.Types[kind].Weight })
}

func (s *searcher[P]) price(b order.Bin[P]) float64 {
	return sum(b, func(kind int32) float64 { return s.prices[kind] })
}

func (s *searcher[P]) capacity(b order.Bin[P]) float64 {
	return float64(s.Order.Stocks[b.Stock].Capacity)
}

// fill returns the share of a bin that its items take.
func (s *searcher[P]) fill(b order.Bin[P]) float64 { return float64(s.weight(b)) / s.capacity(b) }
