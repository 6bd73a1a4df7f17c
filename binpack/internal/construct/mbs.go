package construct

import (
	"context"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

// slackSteps limits the search for one bin's best filling, which keeps the whole near-linear.
const slackSteps = 2000

// slackSearch finds the subset of the items left that fills a bin best.
type slackSearch struct {
	*builder
	contents *model.Contents
	pending  *order.Pending
	best     []model.Run
	slack    int64 // the capacity that the items of best leave
	steps    int
}

// MinimumBinSlack is MBS': each bin takes the largest item left, and then the subset that leaves
// the least room. With several stocks it takes the one whose filling costs least per weight.
func MinimumBinSlack(ctx context.Context, m *model.Model) (model.Solution, bool) {
	s := slackSearch{builder: newBuilder(ctx, m), contents: m.NewContents()}
	s.pending = order.NewPending(&m.Order, s.ledger.Left)
	byPrice := m.StocksByPrice()
	var chosen model.Bin
	for first := s.pending.Next(0); first >= 0 && !s.meter.Stopped(); first = s.pending.Next(first) {
		found := s.choose(int32(first), byPrice, &chosen)
		if !found {
			return nil, false
		}
		s.ledger.Add(chosen.Pieces, chosen.Stock, arith.Huge)
		s.pending.Update(chosen.Pieces)
	}
	return s.finish(nil)
}

// choose overwrites chosen with the bin of an item that costs least per weight, if any holds it.
func (s *slackSearch) choose(first int32, byPrice []int, chosen *model.Bin) (found bool) {
	var cost, weight int64 // of the chosen bin
	for _, k := range byPrice {
		stock := s.model.Stocks[k]
		if found && arith.CompareRatios(stock.Cost, stock.Capacity, cost, weight) >= 0 {
			break
		}
		if s.ledger.Supply[k] == 0 {
			continue
		}
		filled := s.fill(first, k)
		if filled > 0 && (!found || arith.CompareRatios(stock.Cost, filled, cost, weight) < 0) {
			chosen.Pieces, chosen.Stock = append(chosen.Pieces[:0], s.best...), k
			cost, weight, found = stock.Cost, filled, true
		}
	}
	return found
}

// fill searches the bins of a stock that start with an item. It returns the weight of the best, or
// 0 if the item does not fit.
func (s *slackSearch) fill(first int32, stock int) int64 {
	s.contents.Open(stock)
	s.slack, s.steps = s.contents.Capacity(), slackSteps
	pushed := s.contents.TryPut(first, 1)
	if !pushed || s.contents.Slack() < 0 {
		return 0
	}
	s.ledger.Left[first]--
	s.grow(int(first))
	s.ledger.Left[first]++
	return s.contents.Capacity() - s.slack
}

// grow considers the contents and their extensions by the types from next on. It reports whether
// the contents themselves are valid.
func (s *slackSearch) grow(next int) (valid bool) {
	c := s.contents
	valid = c.Fits(false) == rule.Yes
	if valid && c.Room() < s.slack {
		s.best, s.slack = append(s.best[:0], c.Arranged()...), c.Room()
	}
	if !valid && !s.model.Colors.Used() { // no further item mends it
		return false
	}
	room, lightest := c.Slack(), s.pending.Least()
	for limit := room; s.steps > 0 && s.slack > c.Dividers(); next++ {
		next = s.pending.First(next, limit)
		if next < 0 {
			break
		}
		lastFits := s.tryCopies(int32(next), room, lightest)
		if lastFits && room-s.model.Types[next].Weight < lightest {
			limit = room - lightest // a lighter item is no better unless another fits beside it
		}
	}
	return valid
}

// tryCopies grows the contents with each number of copies of a type, the most first. It reports
// whether they are valid with one copy.
func (s *slackSearch) tryCopies(kind int32, room, lightest int64) (validWithOne bool) {
	c, weight := s.contents, s.model.Weight(kind)
	most := c.Admits(kind, min(s.ledger.Left[kind], room/weight))
	if color := s.model.Colors.Of(kind); color != model.NoColor { // leave room for the items in between
		most = min(most, max(1, c.Leeway(color)+(room-weight)/(weight+lightest)))
	}
	s.steps--
	s.meter.Spend(30)
	for copies := most; copies > 0 && s.steps > 0 && s.slack > 0; copies-- {
		s.steps--
		c.Put(kind, copies)
		if c.Mendable(lightest) {
			valid := s.grow(int(kind) + 1)
			validWithOne = valid && copies == 1
		}
		c.Pop()
		s.meter.Spend(40)
	}
	return validWithOne
}
