package rule

import (
	"slices"

	"github.com/packing/packing/internal/order"
)

// ApartName is the name of [Apart].
const ApartName Name = "items that must stay apart"

// Apart is the rule that a bin holds at most one item from each of some lists. It takes memory by the
// length of the lists, where conflicts would take its square.
type Apart struct {
	Lists  int
	OfType [][]int32 // the lists that have the type, in rising order
}

// Name implements [Rule].
func (*Apart) Name() Name { return ApartName }

// NewChecker implements [Hereditary].
func (a *Apart) NewChecker() Checker { return &apartChecker{a, make([]int64, a.Lists)} }

// Separates implements [Separator].
func (a *Apart) Separates(first, second int32) bool {
	for _, list := range a.OfType[first] {
		if _, shared := slices.BinarySearch(a.OfType[second], list); shared {
			return true
		}
	}
	return false
}

// FewestBins implements [Bounder]: each item of a list needs a bin.
func (a *Apart) FewestBins(o *order.Order) (most int64) {
	items := make([]int64, a.Lists)
	for kind, lists := range a.OfType {
		for _, list := range lists {
			items[list] += o.Types[kind].Count
			most = max(most, items[list])
		}
	}
	return most
}

type apartChecker struct {
	rule *Apart
	held []int64 // by list
}

func (c *apartChecker) Count(kind int32, copies int64) {
	for _, list := range c.rule.OfType[kind] {
		c.held[list] += copies
	}
}

func (c *apartChecker) Admits(_ *Bin, kind int32, _ int64) int64 {
	most := int64(Unlimited)
	for _, list := range c.rule.OfType[kind] {
		most = min(most, 1-c.held[list])
	}
	return max(0, most)
}
