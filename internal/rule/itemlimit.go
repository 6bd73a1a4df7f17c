package rule

import (
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
)

// ItemLimitName is the name of [ItemLimit].
const ItemLimitName Name = "an item limit"

// ItemLimit is the most items in a bin.
type ItemLimit int64

// Name implements [Rule].
func (ItemLimit) Name() Name { return ItemLimitName }

// NewChecker implements [Hereditary].
func (l ItemLimit) NewChecker() Checker { return l }

// Admits implements [Checker].
func (l ItemLimit) Admits(bin *Bin, _ int32, _ int64) int64 { return int64(l) - bin.Items() }

// Closes implements [Closer].
func (l ItemLimit) Closes(bin *Bin) bool { return bin.Items() >= int64(l) }

// FewestBins implements [Bounder].
func (l ItemLimit) FewestBins(o *order.Order) int64 { return arith.CeilDiv(o.Items(), int64(l)) }
