// Package recreate moves single items and whole groups between the bins of any dimension. It has a
// constructor, [Problem.Build], an annealing that honors the whole contract of a bin, [Problem.Anneal], and
// a quicker search for hereditary rules and groups, [Search].
//
// That search works on a fixed set of bins, with a pool of the items that are left over. Each
// round takes some items out of a few bins, and puts them and the pool back greedily, in an
// order with noise. The round is kept if the pool's price falls, or rises only a little.
//
// The objective says what to aim at. For cheaper bins, the search gives up a bin or trades
// some, and wins when the pool is empty; meanwhile the prices of waiting items rise, so that
// awkward items get placed and easy ones come out. For a value, the prices are the values, and
// every better set of bins is a solution. For a strip, the dimension sets the targets.
package recreate

import (
	"math/rand/v2"

	"github.com/packing/packing/internal/objective"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// Problem is what the search solves. A P is one item in its place, and an S a bin with its free room.
type Problem[P order.Piece[P], S any] struct {
	Order *order.Order
	// Cost returns a solution's objective, without what the contract charges.
	Cost      func([]order.Bin[P]) int64
	Objective objective.Kind
	// Rules are the whole contract. The packer keeps the hereditary ones.
	Rules []rule.Rule
	// Worth is, by type, what it is worth to place an item, in bins.
	Worth []float64
	// Divisors are the ways to order the items that wait. A round draws one, and goes by falling price
	// over an item's divisor. Each is by type, or nil for the price alone.
	Divisors [][]float64
	// NewPacker returns a packer that charges its work to a meter.
	NewPacker func(meter *work.Meter, rng *rand.Rand) Packer[P, S]
}

// Packer changes the bins of one dimension, and keeps every hereditary rule.
type Packer[P order.Piece[P], S any] interface {
	// Open makes s a bin of a stock with a valid layout, which it keeps. It returns the types of the
	// items that it had to leave out.
	Open(s *S, stock int, pieces []P) (leftOut []int32)
	// Copy makes one bin equal to another, and reuses its memory.
	Copy(to, from *S)
	// Bin returns the layout, whose pieces may be reordered before [Packer.Truncate].
	Bin(s *S) order.Bin[P]
	// Load returns the weight of the items, and the capacity.
	Load(s *S) (weight, capacity int64)
	// SortInward orders pieces by falling distance from one of them, drawn at random.
	SortInward(pieces []P)
	// Truncate takes out all pieces but the first n, and any that cannot stay without those. It returns
	// them, valid until the bin is changed.
	Truncate(s *S, n int) (removed []P)
	// Find returns the best spot for an item, if it has one with a misfit below the limit.
	Find(s *S, kind int32, limit float64) (spot Spot[P], found bool)
	// Put places an item at a spot that was found since the bin's last change.
	Put(s *S, spot Spot[P])
}

// Spot is a place for an item.
type Spot[P any] struct {
	Piece  P
	Misfit float64 // lower is better
	Space  int     // for the packer's own use
}

// Lowerer is the [Packer] of a strip, whose bins are only as high as their items.
type Lowerer[P order.Piece[P], S any] interface {
	// Lower stacks some bins of a solution, with at most so many items, into s, which is a little lower
	// than they are. It returns the other bins, and the types of the items that s lacks.
	Lower(s *S, sol []order.Bin[P], most int) (others []order.Bin[P], leftOut []int32)
}
