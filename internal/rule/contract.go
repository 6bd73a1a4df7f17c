package rule

import (
	"cmp"
	"errors"

	"github.com/packing/packing/internal/order"
)

// BinLimitName is the name of [BinLimit].
const BinLimitName Name = "a limit on the bins"

// BinLimit is the most bins of a solution, of all stocks together.
type BinLimit int64

// Name implements [Rule].
func (BinLimit) Name() Name { return BinLimitName }

// MostBins returns the limit that some rules put on the number of bins, or [Unlimited].
func MostBins(rules []Rule) int64 { return cmp.Or(int64(Find[BinLimit](rules)), Unlimited) }

// Contract asks all the rules of a model about whole bins. It belongs to one goroutine.
type Contract struct {
	order     *order.Order
	rules     []Rule
	bin       *Bin // made when it is first needed
	acceptors []Question[bool]
	costers   []Question[int64]
}

// NewContract returns the contract of some rules.
func NewContract(o *order.Order, rules []Rule) *Contract {
	c := &Contract{order: o, rules: rules}
	for _, r := range rules {
		if finishing, ok := r.(Finishing); ok {
			c.acceptors = append(c.acceptors, finishing.NewAcceptor())
		}
		if costing, ok := r.(Costing); ok {
			c.costers = append(c.costers, costing.NewCoster())
		}
	}
	return c
}

// Finishes reports whether some rule judges finished bins.
func (c *Contract) Finishes() bool { return len(c.acceptors) > 0 }

// Charges reports whether the contents of a bin may add to its cost.
func (c *Contract) Charges() bool { return len(c.costers) > 0 }

// Admits reports whether the hereditary rules let some runs share a bin of a stock.
func (c *Contract) Admits(runs []order.Run, stock int) bool {
	if c.bin == nil {
		c.bin = NewBin(c.order, c.rules)
	}
	return c.bin.AdmitsAll(runs, stock)
}

// Accepts reports whether the finishing rules accept a bin. An empty one is not used, so it passes.
func (c *Contract) Accepts(runs []order.Run, stock int) bool {
	for _, accepts := range c.acceptors {
		if len(runs) > 0 && !accepts(runs, stock) {
			return false
		}
	}
	return true
}

// Extra returns what the contents of a bin add to the cost of its stock.
func (c *Contract) Extra(runs []order.Run, stock int) (cost int64) {
	for _, extra := range c.costers {
		if len(runs) > 0 {
			cost += extra(runs, stock)
		}
	}
	return cost
}

// Cost returns that of a bin with its contents.
func (c *Contract) Cost(runs []order.Run, stock int) int64 {
	return c.order.Stocks[stock].Cost + c.Extra(runs, stock)
}

// AllInOne returns all the items of an order, and whether some rules let them be one bin of the first stock.
func AllInOne(o *order.Order, rules []Rule) (runs []order.Run, valid bool) {
	for kind, t := range o.Types {
		runs = append(runs, order.Run{Type: int32(kind), Count: t.Count})
	}
	c := NewContract(o, rules)
	return runs, c.Admits(runs, 0) && c.Accepts(runs, 0)
}

// ExtraCost returns what the contents of all the bins add to the cost of their stock.
func ExtraCost[P order.Piece[P]](c *Contract, bins []order.Bin[P]) (cost int64) {
	var runs []order.Run
	for i := 0; i < len(bins) && c.Charges(); i++ {
		runs = order.Count(runs, bins[i].Pieces)
		cost += bins[i].Repeat * c.Extra(runs, bins[i].Stock)
	}
	return cost
}

// The two ways in which a solution can break the contract.
var (
	// ErrUnfinished is a bin that a finishing rule refuses, or a bin too many. A solution of a relaxation,
	// or a rounded one of an LP, may well have that fault.
	ErrUnfinished = errors.New("a solution is not acceptable as it stands")
	// ErrNotAdmitted is a bin that a hereditary rule refuses. Only a bug, or a rule that is not as
	// hereditary as it says, can cause that.
	ErrNotAdmitted = errors.New("a solution has items together that a rule keeps apart")
)

// Check returns how a solution breaks the contract, or nil.
func Check[P order.Piece[P]](c *Contract, bins []order.Bin[P]) error {
	var runs []order.Run
	left := MostBins(c.rules)
	for _, b := range bins {
		runs = order.Count(runs, b.Pieces)
		left -= b.Repeat
		switch {
		case left < 0 || !c.Accepts(runs, b.Stock):
			return ErrUnfinished
		case !c.Admits(runs, b.Stock):
			return ErrNotAdmitted
		}
	}
	return nil
}

// Separator is a rule that keeps some pairs of items out of one bin, whatever else it holds.
type Separator interface {
	Rule
	// Separates reports whether two items are such a pair. They may be copies of one type.
	Separates(a, b int32) bool
}

// Separates reports whether any of some rules keeps two items apart.
func Separates(rules []Rule, a, b int32) bool {
	for _, r := range rules {
		if separator, ok := r.(Separator); ok && separator.Separates(a, b) {
			return true
		}
	}
	return false
}

// Bounder is a rule that needs some number of bins by itself.
type Bounder interface {
	Rule
	// FewestBins returns a number of bins that no packing of all the items is below.
	FewestBins(o *order.Order) int64
}

// FewestBins returns the most bins that any of some rules needs for all the items.
func FewestBins(o *order.Order, rules []Rule) (bins int64) {
	for _, r := range rules {
		if bounder, ok := r.(Bounder); ok {
			bins = max(bins, bounder.FewestBins(o))
		}
	}
	return bins
}
