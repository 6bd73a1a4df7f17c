package threed

import (
	"fmt"
	"strings"

	"github.com/packing/packing/binpack"
)

// Problem is an order of boxes, the bins for them, and the rules. The zero value of each rule switches it
// off. All lengths are in one unit of the caller's choice, and so are all weights.
type Problem struct {
	// Width, Depth and Height are the inner size of the one kind of bin, which is unlimited and costs 1.
	// Set either these or Stock.
	Width, Depth, Height int64
	// Stock lists the kinds of bin.
	Stock []Stock
	Items []Item

	// MaxWeight is the most that a bin may weigh with its boxes, unless its stock has a limit of its own.
	MaxWeight int64
	// Support is the least percentage of each box's base that rests on the floor or on the tops of others.
	Support int
	// Padding is a cushion on all six sides of each box, unless its item has one of its own. Every rule applies
	// to the cushion, and a [Placement] is that of the box inside it.
	Padding int64 `json:",omitzero"`
	// Center and Axles say how the load of a bin is balanced, unless its stock has its own.
	Center Center `json:",omitzero"`
	Axles  *Axles `json:",omitzero"`

	Objective Objective
	// Enclosure matters with the objective [Enclose].
	Enclosure Enclosure `json:",omitzero"`

	// SetupCost is added to the cost of the bins once for each distinct pattern: a stock with the sizes in it, and their
	// places.
	SetupCost int64 `json:",omitzero"`

	// Which items may share a bin. These rules are those of [binpack.Problem].

	// OnlyIn lists, by index of an item, the indices of the stocks that it may use.
	OnlyIn map[int][]int
	// Conflicts are pairs of items that may not share a bin. {i, i} keeps the copies of item i apart.
	Conflicts [][2]int
	// All copies of the items of a list in Together share one bin. Of a list in Apart, a bin holds
	// at most one copy.
	Together, Apart [][]int
	// MaxItems and MaxClasses are the most in a bin, and MaxBins the most bins in all.
	MaxItems, MaxBins int64
	MaxClasses        int

	// Your own rules. They see which items a bin holds, but not where; see [binpack.Problem].

	// Allow reports whether these items may share a bin. What it refuses, it must refuse with more items too.
	Allow func(stock int, items []Run) bool `json:"-"`
	// Accept reports whether a finished bin may be used.
	Accept func(stock int, items []Run) bool `json:"-"`
	// ExtraCost is added to the stock's cost. It is not negative, and does not fall when an item joins.
	ExtraCost func(stock int, items []Run) int64 `json:"-"`
}

// Item is a box to pack, a number of times.
type Item struct {
	Width, Depth, Height int64
	// Count is the number of copies. Zero means none. For [MostValue] and [Fill] it is the most that may
	// be packed, and may be [Unlimited].
	Count int64
	// Name is for the caller and for error messages.
	Name string
	// Rotate is the sides that may point up. A box that has any may also turn about the vertical. With
	// none, it stands exactly as it is given.
	Rotate Sides
	Weight int64
	// Value matters with MostValue and Fill.
	Value int64
	// Material keeps the item out of a bin with items of another, or of none. It also keeps it out of
	// stock that has another. Frozen and dry goods could be two materials.
	Material string
	// Class matters with Problem.MaxClasses. The empty string is a class like any other.
	Class string
	// Surplus is how many copies beyond Count may be packed, where that saves patterns. It may be [Unlimited].
	// Only the objectives that pay for bins take it.
	Surplus int64 `json:",omitzero"`

	// Where it may be in a load.

	// MaxLoad, if not nil, is the most weight on it; with 0, nothing rests on it. A box hands down its weight
	// and the weight on it, by shares of the contact area. If any item has a limit, every box rests on something.
	MaxLoad *int64 `json:",omitzero"`
	// Floor makes it stand on the floor.
	Floor bool `json:",omitzero"`
	// Stop says when it is unloaded, the lowest first, through the door at the far end of x. No box of a later
	// stop is above it, or between it and the door.
	Stop int `json:",omitzero"`
	// Padding, if not nil, replaces the problem's.
	Padding *int64 `json:",omitzero"`
}

// Sides is a set of the sides of a box.
type Sides uint8

// The sides that may point up. Join them with |.
const (
	WidthUp Sides = 1 << iota
	DepthUp
	HeightUp // alone, it is "this side up"

	AnyWayUp = WidthUp | DepthUp | HeightUp
)

// String returns the names of the sides, such as "width, height", or "none".
func (s Sides) String() string {
	var names []string
	for i, name := range [...]string{"width", "depth", "height"} {
		if s&(1<<i) != 0 {
			names = append(names, name)
		}
	}
	if names == nil {
		return "none"
	}
	return strings.Join(names, ", ")
}

// Stock is a kind of bin, by its inner size.
type Stock struct {
	Width, Depth, Height int64
	// Cost is that of using one. Zero is free.
	Cost int64
	// Count is how many there are. Zero means none; see [Unlimited].
	Count int64
	// MaxWeight, unless it is 0, replaces the problem's.
	MaxWeight int64
	// Material, unless it is empty, keeps out the items of other materials.
	Material string
	// Tare is the weight of the empty bin. It counts against the weight limit, but not in the balance.
	Tare int64 `json:",omitzero"`
	// Center and Axles, if not nil, replace the problem's.
	Center *Center `json:",omitzero"`
	Axles  *Axles  `json:",omitzero"`
}

const (
	// Unlimited is a count without a limit.
	Unlimited = binpack.Unlimited
	// MaxLength is the largest length.
	MaxLength = 1 << 28
	// MaxVolume is the largest volume of a bin, once the common factor of all lengths is divided out. It is
	// about that of a shipping container in hundredths of a millimeter.
	MaxVolume = 1 << 56
	// MaxListed is the most items in one bin, since a bin lists them one by one.
	MaxListed = binpack.MaxListed
)

// Objective says what makes a packing good.
type Objective int

// The objectives.
const (
	// LeastCost minimizes the total cost of the bins: without a list of stock, their number.
	LeastCost Objective = iota
	// MostValue maximizes the value of the items in one bin, of one kind.
	MostValue
	// Fill maximizes the value of the items in the stock on hand, whatever that costs.
	// [Problem.LeftOver] lists the others.
	Fill
	// Enclose minimizes the volume of one bin that holds all the items, such as a parcel. The problem's
	// bin is the largest allowed, and [Problem.BinSize] gives the one that is needed.
	Enclose
	// Strip minimizes the height of one bin that holds all the items, such as a pallet. The problem's
	// bin gives the floor, and its Height is the most allowed, or 0.
	Strip
)

// String returns the word for the objective in an instance file, such as "bins" or "value".
func (o Objective) String() string {
	switch o {
	case LeastCost:
		return "bins"
	case MostValue:
		return "value"
	case Fill:
		return "fill"
	case Enclose:
		return "enclose"
	case Strip:
		return "strip"
	}
	return fmt.Sprintf("Objective(%d)", int(o))
}

// Run is a number of copies of an item.
type Run = binpack.Run

// Packing is a list of bins.
type Packing []Bin

// Bin is the load of a bin, and how many bins in a row have it.
type Bin struct {
	// Items come, from the functions of this package, in an order in which they can be loaded: the later
	// stops first, from the far wall to the door, and none before a box beneath it.
	Items []Placement
	// Repeat is at least 1.
	Repeat int64
	// Stock is an index in Problem.Stock, or 0.
	Stock int
	// Height is that of a [Strip], and otherwise 0.
	Height int64 `json:",omitzero"`
}

// Placement is one copy of an item in a bin.
type Placement struct {
	Item                 int   // index in Problem.Items
	X, Y, Z              int64 // of its lowest corner
	Width, Depth, Height int64 // as it stands
}

// Count returns the number of bins, repeats included.
func (p Packing) Count() int64 {
	n := int64(0)
	for _, b := range p {
		n += b.Repeat
	}
	return n
}

// Stocks returns the kinds of bin: p.Stock, or the one that p.Width, p.Depth and p.Height stand for.
func (p Problem) Stocks() []Stock {
	if len(p.Stock) > 0 {
		return p.Stock
	}
	return []Stock{{Width: p.Width, Depth: p.Depth, Height: p.Height, Cost: 1, Count: Unlimited}}
}
