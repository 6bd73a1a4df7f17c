package pattern

import (
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/rule"
)

// bin is a model's contents as a cover.Bin.
type bin struct {
	model    *model.Model
	contents *model.Contents
	arranged []model.Run
}

func newBin(m *model.Model) *bin { return &bin{model: m, contents: m.NewContents()} }

// Open implements cover.Bin.
func (b *bin) Open(stock int) { b.contents.Open(stock) }

// Push implements cover.Bin.
func (b *bin) Push(kind int32, copies int64) bool {
	pushed := b.contents.TryPut(kind, copies)
	if pushed && !b.contents.Mendable(b.model.Lightest()) {
		b.contents.Pop()
		return false
	}
	return pushed
}

// Pop implements cover.Bin.
func (b *bin) Pop() { b.contents.Pop() }

// Valid implements cover.Bin.
func (b *bin) Valid() rule.Verdict { return b.contents.Fits(true) }

// Arrange implements cover.Bin.
func (b *bin) Arrange(runs []model.Run) (arranged []model.Run, ok bool) {
	b.contents.Set(runs, b.contents.Stock())
	defer b.contents.Truncate(0)
	if b.Valid() != rule.Yes {
		return nil, false
	}
	b.arranged = append(b.arranged[:0], b.contents.Arranged()...)
	return b.arranged, true
}
