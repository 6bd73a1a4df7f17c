package line

import (
	"context"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/ordered"
)

// slackSteps limits the search for one bin's best filling.
const slackSteps = 2000

// slackSearch finds the subset of the items left that fills a bin best.
type slackSearch struct {
	*builder
	pending  ordered.Tournament
	capacity int64
	best     []Run
	slack    int64
	steps    int
}

// MinimumBinSlack is MBS': each bin takes the largest item left and then the
// subset that leaves the least room. With several stocks it takes the one whose
// filling costs least per weight.
func (m *Model) MinimumBinSlack(ctx context.Context) (Solution, bool) {
	s := slackSearch{builder: newBuilder(ctx, m)}
	s.pending = s.builder.pending()
	var chosen []Run
	for first := 0; !s.meter.Stopped(); {
		if first = s.pending.First(first, ordered.Absent-1); first < 0 {
			break
		}
		stock, load := -1, int64(0)
		for _, k := range s.byPrice {
			kind := s.Stocks[k]
			if stock >= 0 && arith.CompareRatios(kind.Cost, kind.Capacity, s.Stocks[stock].Cost, load) >= 0 {
				break
			}
			if s.supply[k] == 0 || !s.fill(int32(first), kind.Capacity) {
				continue
			}
			if filled := kind.Capacity - s.slack; stock < 0 || arith.CompareRatios(kind.Cost, filled, s.Stocks[stock].Cost, load) < 0 {
				stock, load, chosen = k, filled, append(chosen[:0], s.best...)
			}
		}
		if stock < 0 {
			return nil, false
		}
		s.emit(chosen, stock, arith.Huge)
		s.strike(&s.pending, chosen)
	}
	return s.finish(s.firstFit(nil, true))
}

// fill searches the bins that start with an item, and reports whether it fits.
func (s *slackSearch) fill(first int32, capacity int64) bool {
	s.capacity, s.slack, s.steps = capacity, capacity, slackSteps
	s.truncate(0)
	s.add(Run{Type: first, Count: 1})
	if s.least() > capacity {
		return false
	}
	s.left[first]--
	s.grow(int(first))
	s.left[first]++
	return true
}

// grow considers the tally's bin and its extensions by the types from i on. It
// reports whether the bin itself is valid.
func (s *slackSearch) grow(i int) (valid bool) {
	room, lightest := s.capacity-s.least(), s.pending.Least()
	if valid = s.fits(s.capacity, false) == yes; valid && s.capacity-s.weight < s.slack {
		s.best, s.slack = append(s.best[:0], s.arranged()...), s.capacity-s.weight
	}
	if s.Shelf > 0 && !valid && s.Colors == 0 {
		return false
	}
	for limit := room; s.steps > 0 && s.slack > s.Divider*s.shelves; i++ {
		if i = s.pending.First(i, limit); i < 0 {
			break
		}
		weight := s.Types[i].Weight
		most := min(s.left[i], room/weight, s.admits(int32(i)))
		if s.Types[i].Color != NoColor { // leave room for the items in between
			most = min(most, max(1, s.items+1-2*s.ofColor[s.Types[i].Color]+(room-weight)/(weight+lightest)))
		}
		s.steps--
		s.meter.Spend(30)
		for copies := most; copies > 0 && s.steps > 0 && s.slack > 0; copies-- {
			s.steps--
			s.add(Run{Type: int32(i), Count: copies})
			if s.least()+arith.Mul(s.surplus(), lightest) <= s.capacity && s.grow(i+1) && copies == 1 && room-weight < lightest {
				// A lighter item is no better unless another fits beside it.
				limit = room - lightest
			}
			s.pop()
			s.meter.Spend(40)
		}
	}
	return valid
}
