package blocks

import (
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/meta"
	"github.com/packing/packing/threed/internal/model"
)

// priceRounding is the share by which two sums of the same prices may differ.
const priceRounding = 1e-14

// fewTypes is the most types for which loads of the same boxes still differ by the sizes of their blocks.
// With so few, there would be too few distinct loads to fill a beam.
const fewTypes = 5

// node is a move, and what its greedy completion came to.
type node struct {
	move
	price float64
	boxes uint64 // a hash
}

// search runs one pass of the beam. A width of 1 is a single greedy completion.
func (f *Filler) search(width int) {
	f.width = width
	f.try(nil)
	if width > 1 && !f.Optimal() {
		_, _ = f.beam.Search(f.meter.Context(), f, &meta.BeamOptions{Width: width, MaxWidth: width}) // its options are valid
	}
}

// try completes the path's last load after a move, which may be nil, and takes all that back.
func (f *Filler) try(mv *move) (outcome node) {
	at := &f.path[f.depth]
	f.scratch.copyFrom(at)
	f.meter.Spend(20 + len(at.joints) + len(at.hold.Free) + len(at.hold.Solids))
	if mv != nil {
		outcome.move = *mv
		f.apply(&f.scratch, mv)
	}
	outcome.price = f.complete(&f.scratch)
	for _, run := range f.contents.Runs() {
		outcome.boxes += order.Hash(run.Copies())
	}
	for i := 0; i < len(f.scratch.hold.Solids) && len(f.offers) <= fewTypes; i++ {
		size := f.scratch.hold.Solids[i].Size()
		outcome.boxes += order.Hash(size[model.X], 1) * order.Hash(size[model.Y], 3) * order.Hash(size[model.Z], 5)
	}
	f.contents.Truncate(at.runs)
	f.moves = f.moves[:f.depth]
	return outcome
}

// Expand implements meta.Tree. The root has as many children as all the nodes of a later depth.
func (f *Filler) Expand(beam *meta.Beam[node]) {
	beam.Drop()
	children := f.width
	if f.depth == 0 {
		children = min(widest, f.width*f.width)
	}
	at := &f.path[f.depth]
	f.trials = append(f.trials[:0], f.nextMoves(at, children)...)
	for i := 0; i < len(f.trials) && !f.meter.Stopped(); i++ {
		child := node{f.trials[i], at.outcome.price, at.outcome.boxes}
		if i > 0 || f.depth == 0 { // otherwise it is the next step of this node's own completion
			child = f.try(&f.trials[i])
		}
		beam.Add(child, -child.price, child.boxes)
	}
}

// Enter implements meta.Tree.
func (f *Filler) Enter(n *node) {
	f.depth++
	if f.depth == len(f.path) {
		f.path = append(f.path, load{})
	}
	l := &f.path[f.depth]
	l.copyFrom(&f.path[f.depth-1])
	l.outcome = *n
	f.apply(l, &n.move)
}

// Leave implements meta.Tree.
func (f *Filler) Leave(*node) {
	f.depth--
	f.contents.Truncate(f.path[f.depth].runs)
	f.moves = f.moves[:f.depth]
}

// Dominates implements meta.Dominance. Of the nodes whose completions hold the same boxes only one is
// kept, or the beam would fill up with near copies of one load.
func (*Filler) Dominates(_, _ *node) bool { return true }

// Optimal implements meta.Bounded. It reports that all that was offered is packed.
func (f *Filler) Optimal() bool { return f.bestPrice >= f.total*(1-priceRounding) }
