package recreate

import (
	"context"
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

const (
	// maxLoose is the most items that the search takes on; the other bins stay frozen.
	maxLoose = 4096
	// maxInBin is the most items in one bin, past which a round is too slow.
	maxInBin = 400
	// stint is the work, about 10 ms, between two looks at the incumbent.
	stint = 200
	// A trade has up to tradeSize bins on each side, and is sought in up to tradeDraws draws.
	tradeSize, tradeDraws = 2, 4096
	// maxSpare keeps the sum of the bins' free room from overflowing.
	maxSpare = 1 << 61
)

// The search gives up a target after some stints, and sets itself a new one. It grows more
// patient with the number of targets that it has had.
const (
	// The target of one bin fewer is the same each time, so it gets many stints.
	steadyStints, steadyTargetsPerStep = 100, 8
	// A strip's windows and the trades are many, and most are hopeless, so each gets a few.
	windowsPerStint, tradesPerStint = 4, 16
)

// searcher sets targets for a recreator.
type searcher[P order.Piece[P], S any] struct {
	*recreator[P, S]
	layouts []order.Bin[P] // scratch
	frozen  []order.Bin[P]
	toBeat  int64 // the incumbent's cost when the target was set
	stints  int   // left for the target
	targets int
}

// Search runs ruin and recreate until ctx ends or there is nothing to try.
func Search[P order.Piece[P], S any](ctx context.Context, p Problem[P, S], task *portfolio.Task[order.Bin[P]]) error {
	var groups *homes
	if together := rule.Find[rule.Together](p.Rules); together.Groups != nil && !p.Objective.Optional {
		groups, p.Rules = newHomes(p.Order, together), rule.Without[rule.Together](p.Rules)
	}
	s := &searcher[P, S]{recreator: newRecreator(p, task.Rand), toBeat: portfolio.None}
	s.homes = groups
	var kept func()
	if p.Objective.Optional {
		kept = func() {
			if s.cost() < task.Cost() {
				task.Offer(s.solution())
			}
		}
	}
	for ctx.Err() == nil && task.Cost() > task.Bound() {
		sol, cost := task.Best()
		s.stints--
		overtaken := cost < s.toBeat && !p.Objective.Optional
		if s.stints < 0 || overtaken {
			aimed := s.aim(ctx, sol, cost)
			if !aimed {
				break
			}
			if s.homes != nil {
				s.findHomes(s.targets%compactOneIn != 0)
			}
		}
		limited, cancel := work.WithLimit(ctx, stint)
		emptied := s.run(limited, kept)
		cancel()
		if emptied {
			task.Offer(s.solution())
			s.stints = 0
		}
	}
	return nil
}

// cost returns that of the bins and the frozen bins.
func (s *searcher[P, S]) cost() int64 {
	s.layouts = s.layouts[:0]
	for i := range s.bins {
		s.layouts = append(s.layouts, s.packer.Bin(&s.bins[i]))
	}
	s.meter.Spend(30 * len(s.bins))
	return s.Cost(s.frozen) + s.Cost(s.layouts)
}

// solution returns the bins that are not empty, and the frozen bins.
func (s *searcher[P, S]) solution() []order.Bin[P] { return s.export(slices.Clone(s.frozen), s.bins) }

// aim sets the bins and the pool so that an empty pool beats the solution. It reports false
// if it cannot.
func (s *searcher[P, S]) aim(ctx context.Context, sol []order.Bin[P], cost int64) bool {
	s.meter = work.NewMeter(ctx)
	s.bins, s.pool, s.frozen = s.bins[:0], s.pool[:0], nil
	s.toBeat = cost
	s.targets++
	s.stints = steadyStints * (1 + s.targets/steadyTargetsPerStep)
	switch strip, isStrip := s.packer.(Lowerer[P, S]); {
	case cost == portfolio.None || s.Objective.OneBin:
		return s.openAll()
	case s.Objective.Optional:
		return s.openRest(sol)
	case isStrip:
		s.stints = 1 + s.rng.IntN(1+s.targets/windowsPerStint)
		s.bins = make([]S, 1)
		s.frozen, s.pool = strip.Lower(&s.bins[0], sol, maxInBin)
		return len(s.pool) > 0
	}
	s.thaw(sol)
	switch {
	case len(s.bins) == 0:
		return false
	case len(s.Order.Stocks) == 1:
		s.evict(0)
		return len(s.bins) > 0
	}
	s.stints = 1 + s.rng.IntN(1+s.targets/tradesPerStint)
	return s.trade()
}

// thaw opens bins for the bins of a solution, the emptiest first.
func (s *searcher[P, S]) thaw(sol []order.Bin[P]) {
	sol = slices.Clone(sol)
	order.SortByWeight(s.Order, sol)
	slices.Reverse(sol)
	s.frozen = order.Thaw(sol, maxLoose, func(b order.Bin[P], copies int64) bool {
		if len(b.Pieces) > maxInBin {
			return false
		}
		for range copies {
			s.open(b.Stock, b.Pieces)
		}
		return true
	})
}

// open adds a bin with a copy of a layout.
func (s *searcher[P, S]) open(stock int, pieces []P) {
	s.bins = append(s.bins, *new(S))
	leftOut := s.lay(&s.bins[len(s.bins)-1], stock, pieces)
	s.pool = append(s.pool, leftOut...)
}

// evict closes a bin, and moves its items to the pool.
func (s *searcher[P, S]) evict(i int) {
	s.pool = s.appendUnits(s.pool, s.packer.Bin(&s.bins[i]).Pieces)
	s.bins = slices.Delete(s.bins, i, i+1)
}

// trade swaps some bins for others that cost less in all and leave enough room. It reports
// false if it finds no such trade.
func (s *searcher[P, S]) trade() bool {
	market := order.Market{Stocks: s.Order.Stocks, Supply: order.Unused(s.Order, s.frozen), Size: tradeSize}
	for i := range s.bins {
		stock := s.packer.Bin(&s.bins[i]).Stock
		weight, capacity := s.packer.Load(&s.bins[i])
		market.InUse = append(market.InUse, stock)
		market.Supply[stock]--
		market.Spare = min(maxSpare, market.Spare+capacity-weight)
	}
	// This favors the first bins, which are the emptiest.
	market.Pick = func() int { return s.rng.IntN(1 + s.rng.IntN(len(s.bins))) }
	trade, found := market.Draw(s.rng, 1, tradeDraws)
	for _, i := range trade.Out {
		s.evict(i)
	}
	for _, stock := range trade.In {
		s.open(stock, nil)
	}
	return found
}

// openAll starts with every item in the pool and all the stock open.
func (s *searcher[P, S]) openAll() bool {
	for i, t := range s.Order.Types {
		t.Count = s.unitsIn(int32(i), t.Count)
		if s.Objective.Optional {
			t.Count = min(t.Count, maxInBin)
		}
		if t.Count > int64(maxLoose-len(s.pool)) {
			return false
		}
		s.pool = append(s.pool, slices.Repeat([]int32{int32(i)}, int(t.Count))...)
	}
	for k, stock := range s.Order.Stocks {
		for range min(stock.Count, int64(len(s.pool))) {
			s.open(k, nil)
		}
	}
	return true
}

// openRest starts from a solution, with some of the items that it leaves in the pool, and some of
// the stock that it leaves open.
func (s *searcher[P, S]) openRest(sol []order.Bin[P]) bool {
	left := order.Left(s.Order, sol)
	s.thaw(sol)
	for _, kind := range s.rng.Perm(len(left)) {
		copies := min(s.unitsIn(int32(kind), left[kind]), int64(maxInBin-len(s.pool)), 1+maxInBin/int64(len(left)))
		s.pool = append(s.pool, slices.Repeat([]int32{int32(kind)}, int(max(0, copies)))...)
	}
	for k, unused := range order.Unused(s.Order, sol) {
		for range min(unused, tradeSize) {
			s.open(k, nil)
		}
	}
	return len(s.bins) > 0 && len(s.pool) > 0
}
