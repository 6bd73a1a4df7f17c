// Package layout has the exact methods for items that must be laid out in their bins, in two
// dimensions or three. A dimension brings its fit test, which is given a number of steps and may
// answer "unknown".
//
// [Cover] is the pattern LP of package cover, with areas or volumes as weights and the test as one
// more rule. [BestSet] is the knapsack under the same rule. Both count a set that the test cannot
// decide as fitting, which is a relaxation, so their bounds always hold. They repeat with more steps
// until no such doubt is left.
package layout

import (
	"context"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// Problem is what the methods solve. A P is one item in its place.
type Problem[P order.Piece[P]] struct {
	Order *order.Order
	// Values, by type, make the items optional, and their sum the objective. Nil asks for the cheapest
	// bins that hold them all.
	Values []int64
	Rules  []rule.Rule
	// Apart reports whether two items can share no bin, by a conflict or by their sizes.
	Apart func(a, b int32) bool
	// Scales returns measures under which the items of a bin add up to no more than the bin.
	Scales func(meter *work.Meter, stock int) Scales
	// NewTest returns a fit test that charges its work to a meter.
	NewTest func(meter *work.Meter) Test[P]
	// Round turns a solution of the LP into one of the problem, given the layout of each pattern. A
	// pattern without one has no pieces.
	Round func(ctx context.Context, lp *colgen.Solution[cover.Pattern], binOf func(cover.Pattern) order.Bin[P]) ([]order.Bin[P], bool)
	// BoundsOnly says that the test's layouts may break a rule that it does not know.
	BoundsOnly bool
}

// Test decides, in about so many steps, whether some runs by rising type fit a stock, and returns
// their places if they do. After a No, no superset of them may fit.
type Test[P any] func(runs []order.Run, stock, steps int) (rule.Verdict, []P)

// A test searches in turns of ever more steps: FirstTurn, and TurnGrowth times more each time.
const (
	FirstTurn  = 200
	TurnGrowth = 3
)

// Scales is the sizes of the items and of one stock under some measures.
type Scales struct {
	Items [][]int64 // by type and measure
	Bin   []int64   // by measure
}
