// Package objective says what makes a packing good, in every dimension. An algorithm asks a [Kind] what
// it needs to know, and never tests which one it is. So a new objective runs wherever its answers are
// those of an old one, once the algorithm has declared its name.
//
// All objectives are minimized: a value counts as a negative cost.
package objective

import (
	"math"

	"github.com/packing/packing/internal/rule"
)

// Kind is an objective, by what the algorithms ask of it.
type Kind struct {
	Name rule.Name
	// PaysForBins says that it is the sum of the bins' costs.
	PaysForBins bool
	// Optional says that items may be left over, and that it is the value of the others.
	Optional bool
	// OneBin says that a solution has at most one bin.
	OneBin bool
	// Ordered says that the order of the bins matters. A local search must then aim at moving items
	// to earlier bins, not at doing without a bin.
	Ordered bool
	// Bottleneck says that it is the largest load, or share of a capacity. No load is too much for a bin.
	Bottleneck bool
	// OpenTop says that a bin is only as high as its items, and that it is the sum of those heights.
	OpenTop bool
	// Shrinks says that the one bin is only as large as its items need, and that it is the size of that bin.
	Shrinks bool
}

// The objectives.
var (
	LeastCost = Kind{Name: "the least-cost objective", PaysForBins: true}
	MinSum    = Kind{Name: "the min-sum objective", Ordered: true}
	MostValue = Kind{Name: "the value objective", Optional: true, OneBin: true}
	Fill      = Kind{Name: "the fill objective", Optional: true}
	Balance   = Kind{Name: "the balance objective", Bottleneck: true}
	Spread    = Kind{Name: "the spread objective", Bottleneck: true}
	Strip     = Kind{Name: "the strip objective", OpenTop: true}
	Enclose   = Kind{Name: "the enclose objective", OneBin: true, Shrinks: true}
	// Stack is the strip of three dimensions, which is one bin since its boxes rest on each other.
	Stack = Kind{Name: Strip.Name, OneBin: true, Shrinks: true}
)

// Separable reports whether it is a sum over the bins in any order. Items that compete for no bin can
// then be solved apart.
func (k Kind) Separable() bool { return k.PaysForBins || (k.Optional && !k.OneBin) }

// ReadsCosts reports whether the cost of the stock matters.
func (k Kind) ReadsCosts() bool { return k.PaysForBins || k.OpenTop }

// Bins returns how many bins a solution may take from a stock of some count.
func (k Kind) Bins(count int64) int64 {
	switch {
	case k.OneBin:
		return min(count, 1)
	case k.OpenTop && count > 0: // a roll has no end
		return math.MaxInt64
	}
	return count
}
