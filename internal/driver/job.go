// Package driver is what packages binpack, twod and threed have in common: everything about a problem
// that needs no geometry.
//
// A dimension shows its problem as a [Job]. The driver checks the rules of the [table], divides the job
// into independent parts, and lets the dimension make a model of each [Part]. A [Front] then runs the
// search, the finishing step and the verifier, and judges the result.
//
// # Adding a rule
//
// A rule that needs no geometry is one file here, rule_NAME.go, and one line in the table. Its [Rule] says
// whether a job uses it, how its fields are validated, which items it tells apart, what it is in a model,
// and how the verifier checks it. It then holds in every dimension.
package driver

import (
	"context"
	"math"
	"slices"
	"sync/atomic"

	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/objective"
)

// Unlimited is a count without a limit.
const Unlimited = math.MaxInt64

// Run is a number of copies of one of the caller's items.
type Run struct {
	Item  int
	Count int64
}

// Item is what an item has in every dimension.
type Item struct {
	Count, Value, Surplus int64
	Name, Material, Class string
}

// Stock is what a kind of bin has in every dimension.
type Stock struct {
	Cost, Count int64
	Material    string
}

// Job is a caller's problem, without its geometry. It belongs to one call.
type Job struct {
	Errors
	Objective objective.Kind
	Items     int
	Item      func(i int) Item
	Stocks    []Stock
	// ListsStock is false if the one stock stands for a bin size.
	ListsStock bool

	// The fields of the shared rules, as the public packages describe them.
	OnlyIn            map[int][]int
	Conflicts         [][2]int
	Together, Apart   [][]int
	MaxItems, MaxBins int64
	MaxClasses        int
	SetupCost         int64
	Allow, Accept     Callback[bool]
	ExtraCost         Callback[int64]

	// Surcharged says that the dimension adds costs of its own to those of the bins.
	Surcharged bool
	// Own are the rules that only this dimension has. It attaches and verifies them itself.
	Own []Rule
	// Fits reports whether an item fits an empty bin of a stock, by its size. It is called only once the
	// values of both are checked.
	Fits func(item, stock int) bool
	// Weightless, if not nil, reports that an item takes no room and that no rule looks at it. The models then
	// lack it, and the dimension adds it to each packing that it exports.
	Weightless func(item int) bool
	// Room limits the copies of an optional item that all the stock could hold.
	Room func(item int) int64
	// Shape returns a text that is the same for items which can be equal in a pattern.
	Shape func(item int) string
	// Suspect, if not nil, names what the dimension's own rules may have made impossible, or returns "".
	Suspect func() string

	materials *materials
	lastHome  int // the stock that took the last item
	groupOf   []int32
	enemies   [][]int32 // by item
	apartOf   [][]int32
	learned   [][2]int // the pairs that Allow has refused

	freeSetups int   // the patterns that a trade-off does not charge
	mostExtra  int64 // of a bin

	copies  []int64 // by item, the most that a solution has
	reading []reading
	telling [][]int32 // the labels of the rules that have any

	breach atomic.Pointer[check.Fault] // the first way in which a callback broke its contract
	cancel context.CancelFunc          // ends the search
}

// Warnings points out the fields that seem forgotten.
func (j *Job) Warnings() []string {
	items := make([]check.Entry, j.Items)
	for i := range items {
		item := j.Item(i)
		items[i] = check.Entry{Count: item.Count, Worth: item.Value}
	}
	var stocks []check.Entry
	for k := 0; j.ListsStock && k < len(j.Stocks); k++ {
		entry := check.Entry{Count: j.Stocks[k].Count, Worth: j.Stocks[k].Cost}
		if j.Objective.Ordered || j.Objective.Bottleneck || j.Objective.Shrinks || j.ExtraCost != nil || j.Surcharged || j.SetupCost > 0 { // no cost is needed
			entry.Worth = max(1, entry.Worth)
		}
		stocks = append(stocks, entry)
	}
	return check.Warnings(items, stocks, j.Objective.Optional)
}

// runLike is the public packages' Run.
type runLike = interface {
	~struct {
		Item  int
		Count int64
	}
}

// packed returns, by item, the copies in a valid packing.
func packed[B any](j *Job, packing []B, contents func(B, []Run) Bin) []int64 {
	copies := make([]int64, j.Items)
	var bin Bin
	for _, b := range packing {
		bin = contents(b, bin.Items[:0])
		for _, r := range bin.Items {
			copies[r.Item] += bin.Repeat * r.Count
		}
	}
	return copies
}

// LeftOver returns what a valid packing leaves of each item that has a finite count.
func LeftOver[R runLike, B any](j *Job, packing []B, contents func(B, []Run) Bin) (left []R) {
	for i, n := range packed(j, packing, contents) {
		if count := j.Item(i).Count; count != Unlimited && n < count {
			left = append(left, R(Run{i, count - n}))
		}
	}
	return left
}

// Overrun returns what a valid packing has of each item beyond its count.
func Overrun[R runLike, B any](j *Job, packing []B, contents func(B, []Run) Bin) (beyond []R) {
	for i, n := range packed(j, packing, contents) {
		if count := j.Item(i).Count; n > count {
			beyond = append(beyond, R(Run{i, n - count}))
		}
	}
	return beyond
}

// want works out how many copies of each item a solution can have. It reports false if some item must be
// packed, but fits only stock of which there is none.
func (j *Job) want() bool {
	j.copies = make([]int64, j.Items)
	someGone := slices.ContainsFunc(j.Stocks, func(s Stock) bool { return s.Count == 0 })
	fillers := slices.ContainsFunc(j.used(), func(r Rule) bool { return r.NeedsFillers })
	for i := range j.copies {
		item := j.Item(i)
		switch {
		case item.Count == 0, j.Weightless != nil && j.Weightless(i):
		case j.Objective.Optional:
			j.copies[i] = j.optionalCopies(i, item, fillers)
		case someGone && !j.fitsSome(i, true):
			return false
		default:
			j.copies[i] = item.Count
		}
	}
	j.dropIncompleteGroups()
	return true
}

func (j *Job) optionalCopies(i int, item Item, fillers bool) int64 {
	useless := item.Value == 0 && !fillers
	if useless || !j.fitsSome(i, true) {
		return 0
	}
	return min(item.Count, j.Room(i))
}

// Copies returns the most copies of an item that a solution has.
func (j *Job) Copies(item int32) int64 { return j.copies[item] }
