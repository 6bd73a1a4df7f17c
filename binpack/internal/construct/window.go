package construct

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/ordered"
	"github.com/packing/packing/internal/rule"
)

// WindowHonors is what [MovingWindow] and [SplitClasses] honor.
var WindowHonors = rule.Set{rule.ItemLimitName, rule.ClassLimitName, model.LeastCost.Name}

// WindowApplies reports whether all items weigh the same, and the rules are those that the window
// honors. Each class is then one type.
func WindowApplies(m *model.Model) bool {
	return WindowHonors.Covers(m.Uses()) && (len(m.Types) == 0 || m.Types[0].Weight == m.Lightest())
}

// binLimits returns the most items and the most classes in a bin of such a model.
func binLimits(m *model.Model) (items int64, classes int) {
	items = m.Stocks[0].Capacity / m.Types[0].Weight
	if limit := m.ItemLimit(); limit > 0 {
		items = min(items, limit)
	}
	return items, int(min(int64(cmp.Or(m.ClassLimit(), len(m.Types))), items))
}

// window is some classes that are consecutive by their items left, and those before them.
type window struct {
	width  int
	runs   []model.Run // by rising count
	items  int64
	passed ordered.Set // by falling count; no window within it can fill a bin
	before int         // the classes in passed
}

// MovingWindow keeps the classes sorted by their items left. Each bin takes the first window of
// consecutive classes that can fill it, splitting the last. When no window can, the classes go
// into bins as they come.
func MovingWindow(ctx context.Context, m *model.Model) (model.Solution, bool) {
	if len(m.Types) == 0 {
		return nil, true
	}
	b := newBuilder(ctx, m)
	full, width := binLimits(m)
	classes := Increasing(m)
	slices.SortStableFunc(classes, func(a, b model.Run) int { return cmp.Compare(a.Count, b.Count) })
	w := window{width: width}
	for _, class := range classes {
		w.advance(class)
		for w.items >= full {
			filled := w.fill(b, full)
			if !filled {
				return nil, false
			}
		}
	}
	for p := range w.passed.From(math.MinInt64) {
		w.runs = append(w.runs, model.Run{Type: int32(p.Index), Count: -p.Key})
	}
	for part := range slices.Chunk(w.runs, width) {
		added := b.ledger.Add(part, 0, 1)
		if added == 0 {
			return nil, false
		}
	}
	return b.result(true)
}

// advance moves the window on by one class.
func (w *window) advance(class model.Run) {
	w.runs = append(w.runs, class)
	w.items += class.Count
	if len(w.runs) > w.width {
		w.pass(w.runs[0])
		w.items -= w.runs[0].Count
		w.runs = w.runs[1:]
	}
}

func (w *window) pass(class model.Run) {
	w.passed.Insert(ordered.Pair{Key: -class.Count, Index: int(class.Type)})
	w.before++
}

// fill makes a full bin of the window, which then goes back to the largest classes before it. The
// rest of the split class has no more items than those after it, so it is one of those.
func (w *window) fill(b *builder, full int64) (filled bool) {
	last := &w.runs[len(w.runs)-1]
	rest := model.Run{Type: last.Type, Count: w.items - full}
	last.Count -= rest.Count
	added := b.ledger.Add(w.runs, 0, 1)
	if added == 0 {
		return false
	}
	if rest.Count >= full && (w.before == 0 || w.width == 1) { // its next windows have no other class
		rest.Count -= full * b.ledger.Add([]model.Run{{Type: rest.Type, Count: full}}, 0, rest.Count/full)
	}
	if rest.Count > 0 {
		w.pass(rest)
	}
	w.retreat()
	return true
}

// retreat makes the window the largest classes that were passed.
func (w *window) retreat() {
	w.runs, w.items = w.runs[:0], 0
	for p := range w.passed.From(math.MinInt64) {
		if len(w.runs) == w.width {
			break
		}
		w.runs = append(w.runs, model.Run{Type: int32(p.Index), Count: -p.Key})
		w.items -= p.Key
	}
	for _, r := range w.runs {
		w.passed.Delete(ordered.Pair{Key: -r.Count, Index: int(r.Type)})
	}
	w.before -= len(w.runs)
	slices.Reverse(w.runs)
}
