package cover

import (
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

// Hereditary is the [Bin] of a problem whose rules are all hereditary.
type Hereditary struct{ Contents *rule.Bin }

// Open implements [Bin].
func (h Hereditary) Open(stock int) { h.Contents.Open(stock) }

// Push implements [Bin].
func (h Hereditary) Push(kind int32, copies int64) bool {
	if h.Contents.Admits(kind, copies) < copies {
		return false
	}
	h.Contents.Put(kind, copies)
	return true
}

// Pop implements [Bin].
func (h Hereditary) Pop() { h.Contents.Pop() }

// Valid implements [Bin].
func (Hereditary) Valid() rule.Verdict { return rule.Yes }

// Arrange implements [Bin].
func (Hereditary) Arrange(runs []order.Run) ([]order.Run, bool) { return runs, true }
