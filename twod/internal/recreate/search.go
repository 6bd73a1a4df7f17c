// Package recreate improves layouts by ruin and recreate.
//
// The search works on a fixed set of sheets, with a pool of the items that are left over. Each
// round takes some items out of a few sheets, and puts them and the pool back greedily, in an
// order with noise. The round is kept if the pool's price falls, or rises only a little.
//
// The objective says what to aim at. For cheaper bins, the search gives up a sheet or trades
// some, and wins when the pool is empty; meanwhile the prices of waiting items rise, so that
// awkward items get placed and easy ones come out. For a strip, it does the same on a few bins
// stacked into a sheet that is a little too low. For a value, the prices are the values, and
// every better sheet is a solution.
package recreate

import (
	"context"
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/model"
)

// Honors is what the search honors.
var Honors = model.Layouts.With(rule.SeveralStocks, model.LeastCost.Name, model.MostValue.Name, model.Fill.Name, model.Strip.Name)

const (
	// maxLoose is the most items that the search takes on; the other bins stay frozen.
	maxLoose = 4096
	// maxInSheet is the most items in one sheet, past which a round is too slow.
	maxInSheet = 400
	// stripWindow is about how many items it takes from a strip at a time, in at most stripDraws
	// draws of a bin.
	stripWindow, stripDraws = 60, 240
	// stint is the work, about 10 ms, between two looks at the incumbent.
	stint = 200
	// A trade has up to tradeSize sheets on each side, and is sought in up to tradeDraws draws.
	tradeSize, tradeDraws = 2, 4096
	// maxSpare keeps the sum of the sheets' free areas from overflowing.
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
type searcher struct {
	*recreator
	frozen  model.Solution
	toBeat  int64 // the incumbent's cost when the target was set
	stints  int   // left for the target
	targets int
}

// Search runs ruin and recreate in a style, until ctx ends or there is nothing to try.
func Search(ctx context.Context, m *model.Model, style model.Style, task *portfolio.Task[model.Bin]) error {
	s := &searcher{recreator: newRecreator(m.NewPacker(style), task.Rand), toBeat: portfolio.None}
	var kept func()
	if m.Objective.Optional {
		kept = func() {
			if s.cost() < task.Cost() {
				task.Offer(s.solution())
			}
		}
	}
	for ctx.Err() == nil && task.Cost() > task.Bound() {
		sol, cost := task.Best()
		s.stints--
		overtaken := cost < s.toBeat && !m.Objective.Optional
		if s.stints < 0 || overtaken {
			aimed := s.aim(ctx, sol, cost)
			if !aimed {
				break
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

// cost returns that of the sheets and the frozen bins.
func (s *searcher) cost() int64 {
	cost := s.model.Cost(s.frozen)
	for i := range s.sheets {
		cost += s.model.BinCost(s.sheets[i].Bin())
	}
	s.meter.Spend(30 * len(s.sheets))
	return cost
}

// solution returns the sheets that are not empty, and the frozen bins.
func (s *searcher) solution() model.Solution {
	sol := slices.Clone(s.frozen)
	for i := range s.sheets {
		if bin := s.sheets[i].Bin(); len(bin.Pieces) > 0 {
			bin.Pieces = slices.Clone(bin.Pieces)
			sol = append(sol, bin)
		}
	}
	return sol
}

// aim sets the sheets and the pool so that an empty pool beats the solution. It reports false
// if it cannot.
func (s *searcher) aim(ctx context.Context, sol model.Solution, cost int64) bool {
	s.meter = work.NewMeter(ctx)
	s.sheets, s.pool, s.frozen = s.sheets[:0], s.pool[:0], nil
	s.toBeat = cost
	s.targets++
	s.stints = steadyStints * (1 + s.targets/steadyTargetsPerStep)
	switch aim := s.model.Objective.Aim; {
	case cost == portfolio.None || s.model.Objective == model.MostValue:
		return s.openAll()
	case aim == model.MoreValue:
		return s.openRest(sol)
	case aim == model.LowerStack:
		s.stints = 1 + s.rng.IntN(1+s.targets/windowsPerStint)
		return s.lower(sol)
	}
	s.thaw(sol)
	switch {
	case len(s.sheets) == 0:
		return false
	case len(s.model.Stocks) == 1:
		s.evict(0)
		return len(s.sheets) > 0
	}
	s.stints = 1 + s.rng.IntN(1+s.targets/tradesPerStint)
	return s.trade()
}

// thaw opens sheets for the bins of a solution, the emptiest first.
func (s *searcher) thaw(sol model.Solution) {
	sol = slices.Clone(sol)
	s.model.SortByFill(sol)
	slices.Reverse(sol)
	s.frozen = order.Thaw(sol, maxLoose, func(b model.Bin, copies int64) bool {
		if len(b.Pieces) > maxInSheet {
			return false
		}
		for range copies {
			s.open(b.Stock, b.Pieces)
		}
		return true
	})
}

// open adds a sheet with a copy of a layout.
func (s *searcher) open(stock int, places []model.Place) {
	var sheet model.Sheet
	s.packer.Reset(&sheet, stock)
	s.add(sheet, slices.Clone(places))
}

// add adds an empty sheet, and gives it a layout. If a cut tree cannot have that layout, random
// items go to the pool until it can.
func (s *searcher) add(sheet model.Sheet, places []model.Place) {
	for s.packer.Style == model.CutTree && !s.model.Guillotine && !s.model.Cuttable(places, false) {
		at := s.rng.IntN(len(places))
		s.pool = append(s.pool, places[at].Type)
		places = slices.Delete(places, at, at+1)
		s.meter.Spend(200 * len(places))
	}
	sheet.Places = places
	s.packer.Refresh(&sheet)
	s.sheets = append(s.sheets, sheet)
	s.meter.Spend(200 * len(places))
}

// evict closes a sheet, and moves its items to the pool.
func (s *searcher) evict(i int) {
	for _, at := range s.sheets[i].Places {
		s.pool = append(s.pool, at.Type)
	}
	s.sheets = slices.Delete(s.sheets, i, i+1)
}

// trade swaps some sheets for others that cost less in all and leave enough area. It reports
// false if it finds no such trade.
func (s *searcher) trade() bool {
	areas := s.model.ByArea()
	market := order.Market{Stocks: areas.Stocks, Supply: order.Unused(areas, s.frozen), Size: tradeSize}
	for _, sheet := range s.sheets {
		market.InUse = append(market.InUse, sheet.Stock)
		market.Supply[sheet.Stock]--
		market.Spare = min(maxSpare, market.Spare+sheet.W*sheet.H-sheet.Covered)
	}
	// This favors the first sheets, which are the emptiest.
	market.Pick = func() int { return s.rng.IntN(1 + s.rng.IntN(len(s.sheets))) }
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
func (s *searcher) openAll() bool {
	for i, t := range s.model.Types {
		if s.model.Objective.Optional {
			t.Count = min(t.Count, maxInSheet)
		}
		if t.Count > int64(maxLoose-len(s.pool)) {
			return false
		}
		s.pool = append(s.pool, slices.Repeat([]int32{int32(i)}, int(t.Count))...)
	}
	for k, stock := range s.model.Stocks {
		for range min(stock.Count, int64(len(s.pool))) {
			s.open(k, nil)
		}
	}
	return true
}

// openRest starts from a solution, with some of the items that it leaves in the pool, and some of
// the stock that it leaves open.
func (s *searcher) openRest(sol model.Solution) bool {
	areas := s.model.ByArea()
	left := areas.Demands()
	for _, b := range sol {
		for _, at := range b.Pieces {
			left[at.Type] -= b.Repeat
		}
	}
	s.thaw(sol)
	for _, kind := range s.rng.Perm(len(left)) {
		copies := min(left[kind], int64(maxInSheet-len(s.pool)), 1+maxInSheet/int64(len(left)))
		s.pool = append(s.pool, slices.Repeat([]int32{int32(kind)}, int(max(0, copies)))...)
	}
	for k, unused := range order.Unused(areas, sol) {
		for range min(unused, tradeSize) {
			s.open(k, nil)
		}
	}
	return len(s.sheets) > 0 && len(s.pool) > 0
}

// lower stacks some bins of a strip into one sheet that is a little lower than they are. The
// items that reached the top go to the pool.
func (s *searcher) lower(sol model.Solution) bool {
	m, roll := s.model, s.model.Stocks[0]
	s.frozen = slices.Clone(sol)
	var stacked, staying []model.Place
	height := int64(0)
	for draws := 0; draws < stripDraws && len(stacked) < stripWindow && len(s.frozen) > 0; draws++ {
		i := s.rng.IntN(len(s.frozen))
		b := &s.frozen[i]
		h := m.Height(b.Pieces)
		if len(stacked)+len(b.Pieces) > maxInSheet || height+h > roll.H {
			continue
		}
		stacked = model.Lifted(stacked, b.Pieces, height)
		height += h
		b.Repeat--
		if b.Repeat == 0 {
			s.frozen = slices.Delete(s.frozen, i, i+1)
		}
	}
	for _, at := range stacked {
		if _, h := m.Size(at); at.Y+h == height {
			s.pool = append(s.pool, at.Type)
		} else {
			staying = append(staying, at)
		}
	}
	s.add(model.Sheet{W: roll.W, H: height - 1}, staying)
	return height > 0
}
