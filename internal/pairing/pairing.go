// Package pairing chooses the pair for the branching of Ryan and Foster: two items that a fractional solution
// puts into one column only part of the time.
package pairing

import "math"

const (
	// tolerance is how far from a whole number a pair's count must be to be branched on.
	tolerance = 1e-5
	// decidedWeight is what a pair that is all but decided counts for, against 0.6 for one that is together
	// exactly half the time.
	decidedWeight = 0.1
	// MostInColumn is how many of the first items of each column pairs are sought among, until mostPairs are known. That
	// keeps a choice to some milliseconds when a column holds hundreds of items.
	MostInColumn = 24
	mostPairs    = 1 << 16
)

// Fractional reports whether a number is too far from a whole one to be that but for rounding.
func Fractional(x float64) bool { return math.Abs(x-math.Round(x)) > tolerance }

// Pair is two items, the lower first.
type Pair [2]int32

// Tally counts how often each pair is together. The zero value is empty.
type Tally struct {
	pairs    []Pair // in the order in which they came up, so that ties do not depend on a map
	together map[Pair]float64
}

// Full reports that it has pairs enough to choose from.
func (t *Tally) Full() bool { return len(t.pairs) > mostPairs }

// Add notes that two items share a column of some value.
func (t *Tally) Add(a, b int32, value float64) {
	if t.together == nil {
		t.together = map[Pair]float64{}
	}
	p := Pair{min(a, b), max(a, b)}
	if t.together[p] == 0 {
		t.pairs = append(t.pairs, p)
	}
	t.together[p] += value
}

// Best returns the pair that is most undecided, times a weight, of those that are together a fractional
// number of times. A weight of 0 rules a pair out.
func (t *Tally) Best(weight func(p Pair, together float64) float64) (best Pair, found bool) {
	highest := 0.0
	for _, p := range t.pairs {
		together := t.together[p]
		if !Fractional(together) {
			continue
		}
		doubt := math.Abs(together-math.Round(together)) + decidedWeight
		if score := doubt * weight(p, together); score > highest {
			best, highest = p, score
		}
	}
	return best, highest > 0
}
