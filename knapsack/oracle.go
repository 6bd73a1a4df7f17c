package knapsack

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/packing/packing/internal/work"
)

// Item is one kind of item in a [Query].
type Item struct {
	Weight int64   // positive
	Value  float64 // of one copy, of either sign
	Count  int64   // copies available; 0 is none
	Group  int     // matters only with Query.MaxGroups
	Pieces int64   // what one copy counts as in Query.ByCount; 0 means 1
	Lean   int     // -1, 0 or 1; matters only with Query.Lean
	Rank   int     // matters only with Query.Apart
}

// Query asks an [Oracle] for nonempty solutions worth more than a threshold.
// The zero value of each field after Capacity sets no rule.
type Query struct {
	Items    []Item
	Capacity int64

	// Threshold is the value that a solution must exceed.
	Threshold float64
	// MinWeight is the least total weight of a solution.
	MinWeight int64
	// ByCount[k] is added to the value of a solution with k pieces in all,
	// and no solution has more than len(ByCount)-1.
	ByCount []float64
	// MaxGroups is the most groups from which a solution may take items.
	MaxGroups int
	// Lean, if not nil, is the range of the sum of Item.Lean over a solution's
	// copies: how far one kind of item may outnumber another.
	Lean *Range
	// Apart, if not nil, tells the table of two items that Rules never lets into one
	// solution. The items are then taken by rising Rank, and the table knows of those that
	// an item is apart from as far as they follow it without a break. If the pairs are
	// overlapping intervals, ranked by their starts, that is all of them. It has no effect
	// beside ByCount, MaxGroups or Lean.
	Apart func(item, other int) bool
	// Rules are further rules of the caller's.
	Rules Rules

	// Limit is the most solutions to return. Zero asks for the best one alone,
	// with a proof. Any other limit asks for good solutions that have few
	// items in common; a proof is then sought only if none is found.
	Limit int
	// Effort is the most search steps to spend on a proof; 0 is no limit. Once it is
	// spent, a few more go into finding a good solution.
	Effort int
}

// Range is the integers from Min to Max.
type Range struct{ Min, Max int64 }

// Rules lets a caller forbid or penalize combinations of items. The oracle
// builds each solution by calls of Push, at most one per item, and takes it
// apart by calls of Pop in the reverse order.
type Rules interface {
	// Push adds copies of an item. It returns false, and changes nothing, if
	// no solution can contain the items so far. Otherwise it returns an amount,
	// never negative, by which the value of every such solution drops.
	Push(item int, copies int64) (penalty float64, ok bool)
	// Pop undoes the last successful Push.
	Pop(item int, copies int64)
	// Accept reports whether the items so far are a solution as they stand.
	Accept() bool
}

// Pick is a number of copies of an item.
type Pick struct {
	Item   int // index in Query.Items
	Copies int64
}

// Choice is one solution of a [Query].
type Choice struct {
	Picks []Pick
	Value float64
}

// Answer is an [Oracle]'s reply.
type Answer struct {
	// Choices are distinct solutions above the threshold, the best first. They
	// belong to the oracle and are valid until its next call.
	Choices []Choice
	// Bound is at least the threshold and the value of every solution. If it
	// equals the threshold, there is no solution above it.
	Bound float64
}

// Oracle solves one [Query] after another. The zero value is ready to use. It
// must not be used by two goroutines at once.
//
// A dynamic program, in pseudo-polynomial time O(items × capacity), gives the
// best completion of every partial solution; with ByCount, MaxGroups or Lean it has
// a layer per count, where that pays. A depth-first search guided by that table applies the
// remaining rules. When the capacity is large the table is built on weights
// rounded down, which still bounds the search, and is refined for as long as
// that pays, up to 128 MB, or 320 MB under a MinWeight.
// Once its buffers have grown, a call allocates
// nothing, unless even the finest table fails and it turns to the core method
// of [Bounded].
//
// Values are only added and compared. So if all are multiples of one power of
// two, and sums stay below 2⁵³ such steps, the answer is exact.
type Oracle struct {
	query    Query
	items    []candidate // by group or rank, and then by falling weight per piece
	byWeight bool        // that is simply by falling weight
	table
	search
}

// candidate is an item that may be part of a solution.
type candidate struct {
	Item
	index    int
	perPiece int64
	next     int // the first later candidate that it may be in a solution with
}

// Solve answers a query. When ctx ends or the effort is spent, it returns what
// it has found and a bound that still holds.
func (o *Oracle) Solve(ctx context.Context, q Query) (Answer, error) {
	if err := o.load(q); err != nil {
		return Answer{}, err
	}
	o.meter = work.NewMeter(ctx)
	o.link()
	o.picks, o.choices = o.picks[:0], o.choices[:0]
	bound := q.Threshold
	for again := len(o.items) > 0; again; {
		if !o.fill() {
			bound = math.Inf(1)
			break
		}
		bound, again = o.explore()
	}
	slices.SortStableFunc(o.choices, func(a, b Choice) int { return cmp.Compare(b.Value, a.Value) })
	return Answer{Choices: o.choices[:min(len(o.choices), max(1, q.Limit))], Bound: bound}, nil
}

// plain reports whether the query is an ordinary bounded knapsack.
func (q *Query) plain() bool {
	return q.MinWeight <= 0 && q.ByCount == nil && q.MaxGroups == 0 && q.Lean == nil && q.Rules == nil && q.Threshold >= 0
}

// load checks the query and sorts its useful items, the heaviest first.
func (o *Oracle) load(q Query) error {
	if q.Capacity < 0 || q.Capacity > maxSum || q.MaxGroups < 0 || q.Limit < 0 || math.IsNaN(q.Threshold) {
		return invalid("capacity %d, threshold %v, %d groups, limit %d", q.Capacity, q.Threshold, q.MaxGroups, q.Limit)
	}
	if k := slices.IndexFunc(q.ByCount, func(v float64) bool { return !(v < math.Inf(1)) }); k >= 0 {
		return invalid("value %v for a count of %d", q.ByCount[k], k)
	}
	if q.ByCount != nil || q.MaxGroups > 0 || q.Lean != nil || q.Rules == nil {
		q.Apart = nil
	}
	o.query, o.items, o.byWeight = q, o.items[:0], q.MaxGroups == 0 && q.Apart == nil
	for i, item := range q.Items {
		if item.Weight <= 0 || item.Count < 0 || item.Pieces < 0 || item.Lean < -1 || item.Lean > 1 || !(math.Abs(item.Value) <= math.MaxFloat64) {
			return invalid("item %d: weight %d, value %v, count %d, lean %d", i, item.Weight, item.Value, item.Count, item.Lean)
		}
		item.Count = min(item.Count, q.Capacity/item.Weight)
		if item.Pieces = max(1, item.Pieces); q.ByCount != nil {
			item.Count = min(item.Count, int64(len(q.ByCount)-1)/item.Pieces)
		} else {
			item.Pieces = 1
		}
		o.byWeight = o.byWeight && item.Pieces == 1
		if q.MaxGroups == 0 {
			item.Group = 0
		}
		if q.Apart == nil {
			item.Rank = 0
		}
		if item.Count > 0 && (item.Value > 0 || !q.plain()) {
			o.items = append(o.items, candidate{Item: item, index: i, perPiece: item.Weight / item.Pieces})
		}
	}
	slices.SortFunc(o.items, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(a.Group, b.Group), cmp.Compare(a.Rank, b.Rank), cmp.Compare(b.perPiece, a.perPiece), a.index-b.index)
	})
	return nil
}

// link finds each candidate's next.
func (o *Oracle) link() {
	apart := o.query.Apart
	for j := range o.items {
		next := j + 1
		for apart != nil && next < len(o.items) && !o.meter.Stopped() && apart(o.items[j].index, o.items[next].index) {
			next++
		}
		o.items[j].next = next
		o.meter.Spend(5 * (next - j))
	}
}

// solveByCore answers a plain query that the table cannot guide.
func (o *Oracle) solveByCore() (bound float64) {
	var bundles []bundle[float64]
	for j, item := range o.items {
		bundles = appendBundles(bundles, j, item.Weight, item.Value, item.Count)
	}
	taken, bound := byCore(&o.meter, bundles, o.query.Capacity, maxStates)
	counts, value := make([]int64, len(o.items)), 0.0
	for k, b := range bundles {
		if taken[k] {
			counts[b.item] += b.copies
			value += b.value
		}
	}
	if value > o.floor {
		for j, n := range counts {
			if n > 0 {
				o.path = append(o.path, Pick{j, n})
			}
		}
		o.keep(value)
		o.path = o.path[:0]
		o.publish()
	}
	if !o.meter.Stopped() {
		bound = value
	}
	// The core method prunes by quotients, which are not exact.
	return max(o.floor, bound*(1+4*boundMargin))
}
