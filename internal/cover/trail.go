package cover

import (
	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

// trail is the pattern that the oracle's search is at. It is that search's knapsack.Rules,
// and applies all that the oracle's table cannot see: the contract of the bin, the branching
// decisions, the penalties of the cuts, and the columns that are excluded.
type trail struct {
	*state
	stock     int
	excluded  func(cost float64, entries []colgen.Entry) bool
	path      []int       // the units pushed
	runs      []order.Run // what they consist of
	extras    []int64     // what they add to the cost, up to each unit, if the contract charges
	undecided bool        // the bin could not judge some pattern
}

func (t *trail) open(stock int, excluded func(float64, []colgen.Entry) bool) {
	t.stock, t.excluded = stock, excluded
	t.Bin.Open(stock)
}

// Push implements knapsack.Rules.
func (t *trail) Push(item int, copies int64) (penalty float64, ok bool) {
	u, before := &t.units.all[item], len(t.runs)
	if u.banned > 0 || (copies > 1 && u.alone > 0) {
		return 0, false
	}
	for _, r := range u.runs {
		r.Count *= copies
		if t.Plain {
			t.runs = append(t.runs, r)
			continue
		}
		pushed := t.Bin.Push(r.Type, r.Count)
		if !pushed {
			t.truncate(before)
			return 0, false
		}
		t.runs = append(t.runs, r)
	}
	for _, other := range u.apart {
		t.units.all[other].banned++
	}
	t.path = append(t.path, item)
	return t.cuts.count(t.runs[before:], 1) + t.charge(), true
}

// charge returns what the last unit has added to the cost of the bin.
func (t *trail) charge() float64 {
	if !t.contract.Charges() {
		return 0
	}
	before := int64(0)
	t.extras = t.extras[:len(t.path)-1]
	if len(t.extras) > 0 {
		before = t.extras[len(t.extras)-1]
	}
	now := max(before, t.contract.Extra(t.runs, t.stock))
	t.extras = append(t.extras, now)
	return float64(now - before)
}

// Pop implements knapsack.Rules.
func (t *trail) Pop(item int, _ int64) {
	u := &t.units.all[item]
	before := len(t.runs) - len(u.runs)
	t.cuts.count(t.runs[before:], -1)
	t.truncate(before)
	t.path = t.path[:len(t.path)-1]
	for _, other := range u.apart {
		t.units.all[other].banned--
	}
}

func (t *trail) truncate(runs int) {
	for n := len(t.runs); n > runs && !t.Plain; n-- {
		t.Bin.Pop()
	}
	t.runs = t.runs[:runs]
}

// Accept implements knapsack.Rules.
func (t *trail) Accept() bool {
	if t.excludes(t.runs, t.path) {
		return false
	}
	if t.Plain {
		return true
	}
	if !t.contract.Accepts(t.runs, t.stock) {
		return false
	}
	verdict := t.Bin.Valid()
	t.undecided = t.undecided || verdict == rule.Unknown
	return verdict == rule.Yes
}

// excludes reports whether the search has branched on the column of these runs and units.
func (t *trail) excludes(runs []order.Run, units []int) bool {
	return t.excluded != nil && t.excluded(t.cost(runs, t.stock), t.entriesOf(runs, t.stock, units))
}
