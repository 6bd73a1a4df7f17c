package twod

import (
	"fmt"

	"github.com/packing/packing/binpack"
)

// Problem is an order of rectangles, the sheets for them, and the rules. The zero
// value of each rule switches it off. All lengths are in one unit of the caller's
// choice, and at most [MaxLength].
type Problem struct {
	// Width and Height are the size of the one kind of bin, which is unlimited
	// and costs 1. Set either these or Stock. A [Strip] has no Height.
	Width, Height int64
	// Stock lists the kinds of bin.
	Stock []Stock
	Items []Item

	// Kerf is the width lost between two neighbors, never at an edge of the bin.
	Kerf int64
	// Trim is the margin of every bin whose stock has no trim of its own.
	Trim Trim
	// Guillotine allows only layouts that cuts from edge to edge can make.
	Guillotine bool
	// Stages is the most stages of such cuts, or 0 for any number. Each stage cuts
	// across the one before, and trimming a single item to size is free.
	Stages int
	// FirstCut is the direction of the first stage. A strip with a limit on its
	// stages is first cut across, which is horizontal.
	FirstCut FirstCut
	// Defects are flaws in the sheets.
	Defects []Defect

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

// Item is a rectangle to pack, a number of times.
type Item struct {
	Width, Height int64
	// Count is the number of copies. Zero means none. For [MostValue] and [Fill] it
	// is the most that may be packed, and may be [Unlimited].
	Count int64
	// Name is for the caller; the solvers do not read it.
	Name string
	// Rotate allows the item to be turned by a right angle.
	Rotate bool
	// Value matters with MostValue and Fill.
	Value int64
	// Material keeps the item out of a bin with items of another, or of none. It also
	// keeps it out of stock that has another.
	Material string
	// Class matters with Problem.MaxClasses. The empty string is a class like any other.
	Class string
	// Surplus is how many copies beyond Count may be packed, where that saves patterns. It may be [Unlimited].
	// Only the objectives that pay for bins take it.
	Surplus int64 `json:",omitzero"`
}

// Stock is a kind of bin.
//
// For a [Strip] it is a roll without an end: its Height is 0, its Cost is that of one unit of
// length, and its Count only says whether there is any.
type Stock struct {
	Width, Height int64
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
	// Unlimited is a count without a limit.
	Unlimited = binpack.Unlimited
	// MaxLength is the largest length, so that areas cannot overflow.
	MaxLength = 1 << 29
	// MaxListed is the most items in one bin, since a bin lists them one by one.
	MaxListed = binpack.MaxListed
)

// Objective says what makes a packing good.
type Objective int

// The objectives.
const (
	// LeastCost minimizes the total cost of the bins: with Problem.Width and
	// Problem.Height, their number.
	LeastCost Objective = iota
	// MostValue maximizes the value of the items in one bin, of one kind.
	MostValue
	// Strip minimizes the height of a strip of the given width. Its packing is a
	// stack of bins, each with a height. With a list of stock it lies on one of those
	// rolls, and the objective is its height times that roll's cost.
	Strip
	// Fill maximizes the value of the items in the stock on hand, whatever that
	// costs. [Problem.LeftOver] lists the others.
	Fill
	// Offcut is LeastCost and, among the cheapest packings, the one with the largest
	// offcut; see [Problem.LargestOffcut]. The objective and the bound are still costs,
	// and the search goes on after the cost is proved.
	Offcut
	// Enclose minimizes the area of one bin that holds all the items, such as an atlas. The
	// problem's bin is the largest allowed, and [Problem.BinSize] gives the one that is needed:
	// from the corner to the farthest sides of the items, so without a trim beyond those.
	Enclose
)

// String returns the word for the objective in an instance file, such as "bins" or "value".
func (o Objective) String() string {
	switch o {
	case LeastCost:
		return "bins"
	case MostValue:
		return "value"
	case Strip:
		return "strip"
	case Fill:
		return "fill"
	case Offcut:
		return "offcut"
	case Enclose:
		return "enclose"
	}
	return fmt.Sprintf("Objective(%d)", int(o))
}

// Run is a number of copies of an item.
type Run = binpack.Run

// Packing is a list of bins.
type Packing []Bin

// Bin is the layout of a bin, and how many bins in a row have it.
type Bin struct {
	Items []Placement
	// Repeat is at least 1.
	Repeat int64
	// Stock is an index in Problem.Stock, or 0.
	Stock int
	// Height is that of this part of a strip, and otherwise 0. It includes the
	// kerf above it, unless it is the top of the strip.
	Height int64
}

// Placement is one copy of an item in a bin.
type Placement struct {
	Item    int   // index in Problem.Items
	X, Y    int64 // of its lower left corner
	Rotated bool
}

// Count returns the number of bins, repeats included.
func (p Packing) Count() int64 {
	n := int64(0)
	for _, b := range p {
		n += b.Repeat
	}
	return n
}

// Stocks returns the kinds of bin: p.Stock, or the one that p.Width and p.Height
// stand for.
func (p Problem) Stocks() []Stock {
	if len(p.Stock) > 0 {
		return p.Stock
	}
	return []Stock{{Width: p.Width, Height: p.Height, Cost: 1, Count: Unlimited}}
}

// Size returns the width and height of an item as it is placed.
func (p Problem) Size(at Placement) (width, height int64) {
	item := &p.Items[at.Item]
	if at.Rotated {
		return item.Height, item.Width
	}
	return item.Width, item.Height
}

// BinSize returns the width and height of a bin of a valid packing.
func (p Problem) BinSize(b Bin) (width, height int64) {
	s := p.Stocks()[b.Stock]
	switch p.Objective {
	case Strip:
		return s.Width, b.Height
	case Enclose:
		return p.enclosed(b.Items)
	}
	return s.Width, s.Height
}
