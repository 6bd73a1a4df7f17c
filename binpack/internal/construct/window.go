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

// window is some classes that are consecutive by their items left, and those before them. Picture all the
// classes in one line, by rising count: first the passed ones, then the window, then those still to come.
type window struct {
	width  int
	runs   []model.Run // by rising count
	items  int64
	passed classSet // no window within it can fill a bin
}

// classSet is classes with their counts, which it yields from the largest down.
type classSet struct {
	set  ordered.Set // which runs upward, so a key is how far a count is below the largest number
	size int
}

func keyOf(class model.Run) ordered.Pair {
	return ordered.Pair{Key: math.MaxInt64 - class.Count, Index: int(class.Type)}
}

func (s *classSet) insert(class model.Run) {
	s.set.Insert(keyOf(class))
	s.size++
}

// takeLargest moves up to so many of the largest classes to the end of a list, the largest first.
func (s *classSet) takeLargest(list []model.Run, n int) []model.Run {
	from := len(list)
	for key := range s.set.From(0) {
		if len(list)-from == n {
			break
		}
		list = append(list, model.Run{Type: int32(key.Index), Count: math.MaxInt64 - key.Key})
	}
	for _, class := range list[from:] {
		s.set.Delete(keyOf(class))
		s.size--
	}
	return list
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
	for part := range slices.Chunk(w.passed.takeLargest(w.runs, w.passed.size), width) {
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
		w.passed.insert(w.runs[0])
		w.items -= w.runs[0].Count
		w.runs = w.runs[1:]
	}
}

// fill makes a full bin of the window, and moves the window back to where the next one may be.
//
// The window is the first in the line that can fill a bin, so without its last class it cannot. The bin
// therefore takes all of the other classes and only a part of the last.
//
// The rest of that class is smaller than the class was, and so than every class still to come. Its place
// in the line is among the passed classes. Only a window that includes it can have become able to fill a
// bin, and if any within the passed classes can, then so can that of their largest. So the window goes back
// to those, and never has to start over.
func (w *window) fill(b *builder, full int64) (filled bool) {
	last := &w.runs[len(w.runs)-1]
	rest := model.Run{Type: last.Type, Count: w.items - full}
	last.Count -= rest.Count
	added := b.ledger.Add(w.runs, 0, 1)
	if added == 0 {
		return false
	}
	if rest.Count >= full && (w.passed.size == 0 || w.width == 1) { // its next windows have no other class
		rest.Count -= full * b.ledger.Add([]model.Run{{Type: rest.Type, Count: full}}, 0, rest.Count/full)
	}
	if rest.Count > 0 {
		w.passed.insert(rest)
	}
	w.retreat()
	return true
}

// retreat makes the window the largest classes that were passed.
func (w *window) retreat() {
	w.runs = w.passed.takeLargest(w.runs[:0], w.width)
	slices.Reverse(w.runs)
	w.items = model.Bin{Pieces: w.runs}.Items()
}
