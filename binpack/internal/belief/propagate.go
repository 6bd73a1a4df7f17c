package belief

import "math"

// The parameters of the propagation, found by trial.
const (
	// A message moves by the share damping toward its new value in each sweep. The first state gets
	// firstSweeps, and each later one starts from its parent's messages and gets sweeps.
	damping, firstSweeps, sweeps = 0.7, 100, 4
	// leastOdds keeps the messages finite where an item has a single set.
	leastOdds = 1e-5
)

// set is some items that fill a bin.
type set struct {
	size  int
	items [mostInBin]int32
	// messages has, for each item, the odds that it gives to this set against all its others.
	messages [mostInBin]float64
}

func (s set) with(item int32) set {
	s.items[s.size], s.messages[s.size] = item, 1
	s.size++
	return s
}

func (s *set) members() []int32 { return s.items[:s.size] }

// odds returns those of the set being in a cover.
func (s *set) odds() float64 {
	product := 1.0
	for _, message := range s.messages[:s.size] {
		product *= message
	}
	return product
}

// chance returns the share of the covers that have the set.
func (s *set) chance() float64 {
	odds := s.odds()
	return odds / (1 + odds)
}

// propagate updates the messages of some sets, and returns the logarithm of the number of their covers, by
// Bethe's estimate. It uses offers, by item, for the sum of the odds that an item's sets have without it.
func propagate(sets []set, offers []float64, sweeps int) (entropy float64) {
	clear(offers)
	for k := range sets {
		s := &sets[k]
		odds := s.odds()
		for i, item := range s.members() {
			offers[item] += odds / s.messages[i]
		}
	}
	for range sweeps {
		for k := range sets {
			sets[k].update(offers)
		}
	}
	for k := range sets {
		entropy -= float64(sets[k].size-1) * math.Log1p(sets[k].odds())
	}
	for _, offer := range offers {
		if offer > 0 {
			entropy += math.Log(offer)
		}
	}
	return entropy
}

func (s *set) update(offers []float64) {
	odds := s.odds()
	for i, item := range s.members() {
		offers[item] = max(leastOdds, offers[item]-odds/s.messages[i])
		s.messages[i] += damping * (1/offers[item] - s.messages[i])
	}
	odds = s.odds()
	for i, item := range s.members() {
		offers[item] += odds / s.messages[i]
	}
}
