package rule

// ItemLimitName is the name of [ItemLimit].
const ItemLimitName Name = "an item limit"

// ItemLimit is the most items in a bin.
type ItemLimit int64

// Name implements [Rule].
func (ItemLimit) Name() Name { return ItemLimitName }

// NewChecker implements [Rule].
func (l ItemLimit) NewChecker() Checker { return l }

// Admits implements [Checker].
func (l ItemLimit) Admits(bin *Bin, _ int32) int64 { return int64(l) - bin.Items() }

// Closes implements [Closer].
func (l ItemLimit) Closes(bin *Bin) bool { return bin.Items() >= int64(l) }
