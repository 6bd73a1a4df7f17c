package setups

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/valuecorrection"
	"github.com/packing/packing/internal/work"
)

const (
	// A pass asks that each pattern fill from leastAim to mostAim of what the best solution's bins do.
	leastAim, mostAim = 0.85, 1.05
	// Each try has a run that is shorter by a factor of runStep.
	runStep = 1.3
	// priceNoise makes the passes differ.
	priceNoise = 0.3
)

// Sequential offers solutions until ctx ends. Each takes one pattern after another: that of the longest run which is
// still full enough. The problem must have a filler, and only hereditary rules.
func (p *Problem[P]) Sequential(ctx context.Context, task *Task[P]) {
	s := sequencer[P]{Problem: p, meter: work.NewMeter(ctx), filler: p.NewFiller(ctx), rng: task.Rand}
	s.prices, s.allowed = make([]float64, len(p.Order.Types)), make([]int64, len(p.Order.Types))
	_, weight := p.Order.Totals()
	for !s.meter.Spend(work.Unit) {
		best, cost := task.Best()
		capacity := 0.0
		for _, b := range best {
			capacity += float64(b.Repeat) * float64(p.Order.Stocks[b.Stock].Capacity)
		}
		s.aim = float64(weight) / max(capacity, float64(weight)) * (leastAim + (mostAim-leastAim)*s.rng.Float64())
		task.OfferIf(s.pass(cost))
	}
}

type sequencer[P order.Piece[P]] struct {
	*Problem[P]
	meter  work.Meter
	filler valuecorrection.Filler[P]
	rng    *rand.Rand

	aim           float64 // the share of a bin that is full enough
	prices        []float64
	left, allowed []int64 // by type; left is negative for a surplus
	kinds         []int32
}

// pass builds a solution, unless that would cost so much.
func (s *sequencer[P]) pass(toBeat int64) (sol []order.Bin[P], found bool) {
	s.left = s.Order.Demands()
	for kind, t := range s.Order.Types {
		s.prices[kind] = float64(t.Weight) * (1 + priceNoise*s.rng.Float64())
	}
	supply, material := s.Order.Supplies(), int64(0)
	stocks := s.Order.StocksByPrice()
	for slices.Max(s.left) > 0 {
		stocks = slices.DeleteFunc(stocks, func(k int) bool { return supply[k] == 0 })
		if len(stocks) == 0 || s.meter.Stopped() || s.Total(material, len(sol)+1) >= toBeat {
			return nil, false
		}
		stock := stocks[s.rng.IntN(1+s.rng.IntN(len(stocks)))]
		b := s.longest(stock, supply[stock])
		if len(b.Pieces) == 0 {
			supply[stock] = 0
			continue
		}
		for _, r := range order.Count(nil, b.Pieces) {
			s.left[r.Type] -= b.Repeat * r.Count
		}
		supply[stock] -= b.Repeat
		sol, material = append(sol, b), material+b.Repeat*s.Order.Stocks[stock].Cost
	}
	return sol, true
}

// longest tries ever shorter runs. If none is full enough, it returns the fullest for its set-up.
func (s *sequencer[P]) longest(stock int, supply int64) (best order.Bin[P]) {
	capacity, weight := float64(s.Order.Stocks[stock].Capacity), 0.0
	for kind, left := range s.left {
		weight += float64(max(0, left)) * float64(s.Order.Types[kind].Weight)
	}
	bestYield := 0.0
	for run := min(supply, slices.Max(s.left), int64(weight/capacity/s.aim*runStep)+1); run > 0 && !s.meter.Stopped(); run = int64(float64(run) / runStep) {
		b, useful := s.fill(stock, run, supply)
		if useful >= s.aim*capacity*float64(b.Repeat) && useful > 0 {
			return b
		}
		if yield := useful / float64(1+s.Price+b.Repeat*s.Order.Stocks[stock].Cost); yield > bestYield {
			best, bestYield = b, yield
		}
	}
	return best
}

// fill returns a pattern that can run at least so often, with the longest run that is of use, and the weight that
// it takes off the order.
func (s *sequencer[P]) fill(stock int, run, supply int64) (b order.Bin[P], useful float64) {
	spare := func(kind int32) int64 { return s.most(kind) - (s.Order.Types[kind].Count - s.left[kind]) }
	s.kinds = s.kinds[:0]
	for kind := range int32(len(s.left)) {
		s.allowed[kind] = min((max(0, s.left[kind])+run/2)/run, spare(kind)/run)
		if s.allowed[kind] > 0 {
			s.kinds = append(s.kinds, kind)
		}
	}
	s.meter.Spend(work.Unit/10 + 20*len(s.left))
	if len(s.kinds) == 0 {
		return b, 0
	}
	b = order.Bin[P]{Pieces: slices.Clone(s.filler.Fill(stock, s.kinds, s.allowed, s.prices, fillEffort)), Repeat: supply, Stock: stock}
	runs := order.Count(nil, b.Pieces)
	for _, r := range runs {
		b.Repeat = min(b.Repeat, max(run, min(arith.CeilDiv(s.left[r.Type], r.Count), spare(r.Type)/r.Count)))
	}
	for _, r := range runs {
		useful += float64(min(s.left[r.Type], b.Repeat*r.Count)) * float64(s.Order.Types[r.Type].Weight)
	}
	return b, useful
}
