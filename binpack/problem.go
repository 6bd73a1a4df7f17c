package binpack

import (
	"fmt"
	"math"
)

// Problem is an order of items, the bins for them, and the rules. The zero
// value of each rule switches it off. All lengths are in one unit of the
// caller's choice, and at most [MaxValue].
type Problem struct {
	// Capacity is the size of the one kind of bin, which is unlimited and costs
	// 1. Set either this or Stock.
	Capacity int64
	// Stock lists the kinds of bin.
	Stock []Stock
	Items []Item

	// Kerf is the length lost between two neighbors in a bin, never at its ends.
	Kerf int64
	// Trim is the length lost at the ends of every bin whose stock has no trim of its own.
	Trim Trim
	// Shelf makes the items of a bin stand on shelves.
	Shelf Shelf
	// Resources are further ones beside the size, such as memory and disk beside cores.
	Resources []Resource
	// ClassSizes has, by class, a size that a bin pays once if it holds any of that class, such as a
	// package's set-up time or a shared image. It counts against the first resource.
	ClassSizes map[string]int64

	Objective Objective
	// Bins is the most bins for the objective [Balance], which has no capacity and no stock.
	Bins int64

	// SetupCost is added to the objective [LeastCost] once for each distinct pattern: a stock with the sizes in it.
	// Without it, [Solve] still looks briefly for few patterns among its cheapest plans.
	SetupCost int64 `json:",omitzero"`

	// Which items may share a bin. Items and stocks go by their indices.

	// OnlyIn lists, by item, the stocks that it may use. An item without an entry may use any.
	OnlyIn map[int][]int
	// Conflicts are pairs of items that may not share a bin. The pair {i, i} keeps the copies of
	// item i apart.
	Conflicts [][2]int
	// Together are lists of items. All copies of a list's items share one bin or, if the objective may
	// leave items over, are all left over. Lists that overlap are one group.
	Together [][]int
	// Apart are lists of items. A bin holds at most one copy from each list.
	Apart [][]int
	// MaxItems is the most items in a bin.
	MaxItems int64
	// MaxClasses is the most classes in a bin.
	MaxClasses int
	// MaxBins is the most bins, of all stocks together.
	MaxBins int64

	// A plan that changes. Of an item's copies in Current, as many as its Count still asks for either stay in
	// their bins or move. Further copies are new, and a surplus leaves; neither is a move. A copy that the
	// objective leaves over has moved.

	// Current is the bins as they are now, perhaps an earlier result. They may be empty, overfull or against
	// the rules. They count among their stock, and cost only if the plan uses them. A Repeat of 0 counts as 1.
	// [Bin.Was] says which bin of a result is which, and [Steps] lists the moves.
	Current Packing
	// MoveCost is added to the objective [LeastCost] for each copy that moves. Without it, or under another
	// objective, Solve still looks for few moves among its best plans.
	MoveCost int64
	// MaxMoves, if not nil, is the most copies that move.
	MaxMoves *int64

	// Your own rules. Each function gets the index of a stock, which is 0 without a list, and the items
	// of a bin: at least one, each listed once, by rising index. They need not fit the bin or keep the
	// other rules.
	//
	// The slice is the library's, and is reused after the call: you may change it, but not keep it.
	// Calls overlap unless Options.Workers is 1. Expect millions in a second of search, and equal
	// answers to equal questions, which may be remembered. A panic reaches the goroutine that called
	// this package. A function that is caught breaking its contract is an [InputError].

	// Allow reports whether these items may share a bin. What it refuses, it must refuse with more
	// items too. That lets a search give up early, so prefer it to Accept.
	Allow func(stock int, items []Run) bool `json:"-"`
	// Accept reports whether a finished bin may be used, such as one that must be half full.
	Accept func(stock int, items []Run) bool `json:"-"`
	// ExtraCost is added to the stock's cost. It is not negative, and does not fall when an item
	// joins. Only the objective [LeastCost] takes it.
	ExtraCost func(stock int, items []Run) int64 `json:"-"`
}

// Item is something to pack, a number of times.
type Item struct {
	Size int64
	// Count is the number of copies. Zero means none, so set it to 1 for a
	// single item, as [Sizes] does. For [MostValue] and [Fill] it is the most that
	// may be packed, and may be [Unlimited].
	Count int64
	// Name is for the caller; the solvers do not read it.
	Name string
	// Color, unless it is empty, keeps the item from lying next to another of
	// that color.
	Color string
	// Class matters with Problem.MaxClasses, Problem.ClassSizes and Problem.Shelf. The
	// empty string is a class like any other.
	Class string
	// Material keeps the item out of a bin with items of another, or of none. It also
	// keeps it out of stock that has another.
	Material string
	// Value matters with MostValue and Fill.
	Value int64
	// Surplus is how many copies beyond Count may be packed, where that saves patterns. It may be [Unlimited].
	// Only the objective [LeastCost] takes it.
	Surplus int64 `json:",omitzero"`
	// Pinned keeps its copies in Problem.Current where they are.
	Pinned bool
	// MoveCost, if not nil, replaces the problem's.
	MoveCost *int64
}

// Sizes returns one item of each size.
func Sizes(sizes ...int64) []Item {
	items := make([]Item, len(sizes))
	for i, size := range sizes {
		items[i] = Item{Size: size, Count: 1}
	}
	return items
}

// Stock is a kind of bin.
type Stock struct {
	Capacity int64
	// Cost is that of using one. Zero is free, as an offcut may be.
	Cost int64
	// Count is how many there are. Zero means none; see [Unlimited].
	Count int64
	// Material, unless it is empty, keeps out the items of other materials.
	Material string
	// Trim, if not nil, replaces the problem's.
	Trim *Trim
}

const (
	// Unlimited is the count of a stock that never runs out.
	Unlimited = math.MaxInt64
	// MaxValue is the largest length or cost, and the most items in all. Up to
	// it, float64 holds every integer. Totals of lengths and of costs must stay
	// below 2⁶².
	MaxValue = 1 << 52
	// MaxListed is the most items that may fit one bin when there are colors or
	// shelves, since such a bin lists its items or shelves one by one.
	MaxListed = 1 << 20
	// FullShare is the objective [Spread] of a bin that is exactly full.
	FullShare = 1_000_000
)

// Shelf is the rule of shelf packing. The items of a bin are divided among
// shelves, each of one class, whose sizes sum to at most Capacity. Each shelf
// takes its items' length and one Divider from the bin. Kerf counts against the
// bin only.
type Shelf struct {
	Capacity, Divider int64
}

// Objective says what makes a packing good.
type Objective int

// The objectives.
const (
	// LeastCost minimizes the total cost of the bins: with Problem.Capacity, their number.
	LeastCost Objective = iota
	// MinSum minimizes the sum over the items of their bin's position, counted from 1:
	// the total completion time if each bin takes one unit of time. It needs
	// one kind of bin.
	MinSum
	// MostValue maximizes the value of the items in one bin, of one kind: the
	// knapsack problem.
	MostValue
	// Fill maximizes the value of the items in the stock on hand, whatever that
	// costs. [Problem.LeftOver] lists the others.
	Fill
	// Balance minimizes the largest load among at most Problem.Bins bins: the time that
	// so many workers take over the items. It refuses what needs a capacity: a stock list,
	// kerf, trims, shelves and further resources. A size may be 0.
	Balance
	// Spread minimizes the largest share of a capacity that is used, over the stock on hand and all resources,
	// in parts of [FullShare], rounded up. A load may pass its capacity, so that can be a worker's speed. Costs
	// play no part, and a size may be 0. It refuses shelves.
	Spread
)

// String returns the word for the objective in an instance file, such as "bins" or "min-sum".
func (o Objective) String() string {
	switch o {
	case LeastCost:
		return "bins"
	case MinSum:
		return "min-sum"
	case MostValue:
		return "value"
	case Fill:
		return "fill"
	case Balance:
		return "balance"
	case Spread:
		return "spread"
	}
	return fmt.Sprintf("Objective(%d)", int(o))
}

// Packing is a list of bins.
type Packing []Bin

// Bin is the contents of a bin, and how many bins in a row have them.
type Bin struct {
	// Items are in packing order, in which no equal colors are neighbors.
	Items []Run
	// Shelves groups the same items by shelf, if the problem has shelves.
	// Without colors, Items lists them shelf by shelf.
	Shelves [][]Run
	// Repeat is at least 1.
	Repeat int64
	// Stock is an index in Problem.Stock, or 0.
	Stock int
	// Was, if not nil, is the number of the bin in Problem.Current that this one is, counted as [Packing.All]
	// does. Its Repeat is then 1.
	Was *int `json:",omitempty"`
}

// Run is a number of consecutive copies of an item.
type Run struct {
	Item  int // index in Problem.Items
	Count int64
}

// Count returns the number of bins, repeats included.
func (p Packing) Count() int64 {
	n := int64(0)
	for _, b := range p {
		n += b.Repeat
	}
	return n
}

// Stocks returns the kinds of bin: p.Stock, or the one that p.Capacity stands for.
// The bins of [Balance] have the capacity [MaxValue].
func (p Problem) Stocks() []Stock {
	if p.Objective == Balance && len(p.Stock) == 0 {
		return []Stock{{Capacity: MaxValue, Cost: 1, Count: p.Bins}}
	}
	if len(p.Stock) > 0 {
		return p.Stock
	}
	return []Stock{{Capacity: p.Capacity, Cost: 1, Count: Unlimited}}
}

// Load returns the length that a bin of a valid packing uses: its items, the
// kerf between them, its dividers, the sizes of its classes and its trim.
func (p Problem) Load(b Bin) int64 {
	load := int64(len(b.Shelves))*p.Shelf.Divider - p.Kerf
	for _, r := range b.Items {
		load += r.Count * (p.Items[r.Item].Size + p.Kerf)
	}
	trim := p.TrimOf(b.Stock)
	return max(0, load) + p.classLoad(b.Items) + trim.Start + trim.End
}
