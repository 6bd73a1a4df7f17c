package cover

import (
	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

// trail is the pattern that the oracle's search is at. It is that search's knapsack.Rules,
// and applies all that the oracle's table cannot see: the rules of the bin, the branching
// decisions, the penalties of the cuts, and the columns that are excluded.
type trail struct {
	*state
	stock     int
	excluded  func(cost float64, entries []colgen.Entry) bool
	path      []int       // the units pushed
	runs      []order.Run // what they consist of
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
	return t.cuts.count(t.runs[before:], 1), true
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
	verdict := t.Bin.Valid()
	t.undecided = t.undecided || verdict == rule.Unknown
	return verdict == rule.Yes
}

// excludes reports whether the search has branched on the column of these runs and units.
func (t *trail) excludes(runs []order.Run, units []int) bool {
	return t.excluded != nil && t.excluded(t.Objective.Cost(t.stock), t.entriesOf(runs, t.stock, units))
}
