package line

import "github.com/packing/packing/internal/arith"

// tally is a bin under construction, and the one place where the engines learn
// the rules within a bin. Runs are pushed and popped like a stack.
//
// The item limit, conflicts and the class limit are hereditary: a bin that
// breaks one cannot be mended by adding to it, so push refuses. Colors and
// shelves are judged on the finished bin, by surplus and shelve.
type tally struct {
	*Model
	runs          []Run
	weight, items int64
	ofColor       []int64
	ofClass       []int64 // the size of the items of each class
	classes       int
	shelves       int64 // a lower bound
	shelver
}

func newTally(m *Model) *tally {
	return &tally{Model: m, ofColor: make([]int64, m.Colors), ofClass: make([]int64, m.Classes)}
}

// admits returns the most copies of a type that the hereditary rules allow.
func (t *tally) admits(kind int32) int64 {
	most := int64(arith.Huge)
	if t.MaxItems > 0 {
		most = t.MaxItems - t.items
	}
	if t.MaxClasses > 0 && t.classes >= t.MaxClasses && t.ofClass[t.Types[kind].Class] == 0 {
		return 0
	}
	if t.Conflicts != nil {
		for _, r := range t.runs {
			if t.Conflicts.Has(kind, r.Type) {
				return 0
			}
		}
		if t.Conflicts.Has(kind, kind) {
			return min(most, 1)
		}
	}
	return most
}

// admitsBalanced is admits for a bin that must stay balanced.
func (t *tally) admitsBalanced(kind int32) int64 {
	most := t.admits(kind)
	if color := t.Types[kind].Color; color != NoColor {
		most = min(most, t.items+1-2*t.ofColor[color])
	}
	return max(0, most)
}

func (t *tally) push(kind int32, copies int64) bool {
	if t.admits(kind) < copies {
		return false
	}
	t.add(Run{Type: kind, Count: copies})
	return true
}

// add pushes a run without asking the rules.
func (t *tally) add(r Run) {
	t.runs = append(t.runs, r)
	t.count(r.Type, r.Count)
}

func (t *tally) pop() {
	last := t.runs[len(t.runs)-1]
	t.runs = t.runs[:len(t.runs)-1]
	t.count(last.Type, -last.Count)
}

func (t *tally) count(kind int32, copies int64) {
	item := &t.Types[kind]
	t.weight, t.items = t.weight+copies*item.Weight, t.items+copies
	if item.Color != NoColor {
		t.ofColor[item.Color] += copies
	}
	if t.Classes == 0 {
		return
	}
	before := t.ofClass[item.Class]
	after := before + copies*(item.Weight-t.Kerf)
	t.ofClass[item.Class] = after
	if before == 0 {
		t.classes++
	} else if after == 0 {
		t.classes--
	}
	if t.Shelf > 0 {
		t.shelves += arith.CeilDiv(after, t.Shelf) - arith.CeilDiv(before, t.Shelf)
	}
}

// truncate pops all runs but the first n.
func (t *tally) truncate(n int) {
	for len(t.runs) > n {
		t.pop()
	}
}

// set makes the tally hold the runs of a valid bin.
func (t *tally) set(runs []Run) {
	t.truncate(0)
	for _, r := range runs {
		t.add(r)
	}
}

// least returns a lower bound on the capacity that the bin needs.
func (t *tally) least() int64 { return t.weight + t.shelves*t.Divider }

// surplus returns how many items of other colors the bin lacks. An order with
// no equal neighbors exists exactly if no color has more than ⌈n/2⌉ of n items.
func (t *tally) surplus() int64 {
	lack := int64(0)
	if t.Colors > 0 {
		for _, r := range t.runs {
			if color := t.Types[r.Type].Color; color != NoColor {
				lack = max(lack, 2*t.ofColor[color]-t.items-1)
			}
		}
	}
	return lack
}

// verdict is the answer to a question that may be too hard.
type verdict int

const (
	no verdict = iota
	yes
	unsure
)

// fits judges the finished bin. Thorough asks for a search where the quick
// arrangement of shelves fails. After a yes, arranged returns the bin.
func (t *tally) fits(capacity int64, thorough bool) verdict {
	if t.least() > capacity || t.surplus() > 0 {
		return no
	}
	if t.Shelf == 0 {
		return yes
	}
	return t.shelve(capacity, thorough)
}

// arranged returns the runs of a bin that fits, valid until the next change.
func (t *tally) arranged() []Run {
	if t.Shelf > 0 {
		return t.shelved
	}
	return t.runs
}

// balanced is the color rule alone, quickly: only a color that wins a majority vote
// can break it.
func (m *Model) balanced(items []int32) bool {
	leader, lead, count := int32(NoColor), 0, 0
	for _, kind := range items {
		if color := m.Types[kind].Color; lead == 0 || color == leader {
			leader, lead = color, lead+1
		} else {
			lead--
		}
	}
	if lead < 2 || leader == NoColor {
		return true
	}
	for _, kind := range items {
		if m.Types[kind].Color == leader {
			count++
		}
	}
	return 2*count <= len(items)+1
}

// holds reports whether items that weigh at most the capacity make a valid bin.
func (t *tally) holds(items []int32, capacity int64) bool {
	if t.Classes == 0 && t.Conflicts == nil && t.MaxItems == 0 {
		return t.balanced(items)
	}
	t.truncate(0)
	for _, kind := range items {
		if !t.push(kind, 1) {
			return false
		}
	}
	return t.fits(capacity, false) == yes
}
