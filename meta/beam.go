package meta

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"
)

// Tree is the search tree of a [Beam]. A node N is one decision, and should be small. The tree
// keeps the state of one path from its root, which the beam changes by Enter and Leave, as a
// depth-first search would. It also keeps the best solution that it has met.
//
// A tree may also implement [Dominance] and [Bounded].
type Tree[N any] interface {
	// Expand passes the children of the path's last node to [Beam.Add]. It leaves out those whose
	// bound shows that they cannot lead to a better solution.
	Expand(beam *Beam[N])
	// Enter appends to the path a child of its last node, and Leave takes that off again. The node
	// is valid only during the call.
	Enter(node *N)
	Leave(node *N)
}

// Dominance is a [Tree] in which some nodes make others needless.
type Dominance[N any] interface {
	// Dominates reports whether all that can follow b can follow a, at no greater cost. It is asked
	// only about nodes of one depth and one key, of which a has the better guide or the same.
	Dominates(a, b *N) bool
}

// BeamOptions tune a [Beam]. Nil and the zero value work.
type BeamOptions struct {
	// Width is the number of nodes that the first pass keeps at each depth. Zero means 1.
	Width int
	// MaxWidth ends the search after a pass of that width, which limits its memory to so many
	// nodes for each depth. Zero means 65,536.
	MaxWidth int
	// Growth, above 1, is the factor from one pass's width to the next. Zero means 2.
	Growth float64
}

const (
	defaultMaxWidth = 1 << 16
	defaultGrowth   = 2
	// spareChildren lets a narrow beam gather some children before it sorts them.
	spareChildren = 8
	// mostRivals is how many nodes of its key a child is compared with.
	mostRivals = 16
)

// BeamResult describes a run. The best solution is the tree's.
type BeamResult struct {
	Passes int
	Width  int   // of the last pass
	Nodes  int64 // that were expanded
	// Stop is [Proved] if a pass dropped no node, or the tree said that its solution is optimal.
	Stop Stop
}

// Beam is iterative beam search (Libralesso and Fontan, "An anytime tree search algorithm for the
// 2018 ROADEF/EURO challenge glass cutting problem"). A pass goes down a tree depth by depth, and
// keeps at each only the nodes with the lowest guides. The next pass starts again with a wider
// beam. A pass that drops no node has seen every solution that matters, and so is a proof.
//
// A pass of width w takes O(w) expansions and O(w log w) other work for each depth.
//
// The zero value is ready to use, and keeps its memory from one search to the next. It must not be
// used by two goroutines at once.
type Beam[N any] struct {
	tree      Tree[N]
	dominance Dominance[N]
	width     int
	limit     float64
	dropped   bool

	// layers has the nodes that were kept at each depth, in the order of their parents. Neighbors
	// thus share most of their paths.
	layers [][]entry[N]
	path   []int32 // the entered node of each layer
	parent int32   // of the children that are being added

	children []child[N]
	ranks    []rank
	rivals   []int32 // a hash table of the children that are kept, by key
	wanted   []int32 // scratch, for a path
}

type entry[N any] struct {
	node   N
	parent int32
}

type child[N any] struct {
	entry[N]
	guide float64
	key   uint64
	kept  bool
}

type rank struct {
	guide float64
	child int32
}

// Search runs passes until one is a proof, the widest is done, or ctx ends. The tree's path must be
// empty, and is so again afterwards.
func (b *Beam[N]) Search(ctx context.Context, tree Tree[N], opts *BeamOptions) (BeamResult, error) {
	var o BeamOptions
	if opts != nil {
		o = *opts
	}
	growth, widest := cmp.Or(o.Growth, defaultGrowth), cmp.Or(o.MaxWidth, max(o.Width, defaultMaxWidth))
	if tree == nil || o.Width < 0 || widest < max(1, o.Width) || widest > math.MaxInt32/4 || !(growth > 1) {
		return BeamResult{}, invalid("a beam needs a tree, rising widths and a growth above 1, not %+v", o)
	}
	b.tree, b.width = tree, max(1, o.Width)
	b.dominance, _ = tree.(Dominance[N])
	bounded, _ := tree.(Bounded)
	optimal := func() bool { return bounded != nil && bounded.Optimal() }
	var res BeamResult
	for {
		res.Passes++
		res.Width = b.width
		finished := b.pass(ctx, optimal, &res.Nodes)
		proved := (finished && !b.dropped) || optimal()
		if proved || !finished || b.width == widest {
			res.Stop = stopOf(ctx, proved)
			return res, nil
		}
		b.width = int(min(float64(widest), math.Ceil(float64(b.width)*growth)))
	}
}

// Add offers a child of the node that is being expanded. The lower its guide, the more it promises.
// Its key says which children are compared by [Dominance]: a hash of what is done, for instance.
func (b *Beam[N]) Add(node N, guide float64, key uint64) {
	if guide >= b.limit {
		b.dropped = true
		return
	}
	b.children = append(b.children, child[N]{entry: entry[N]{node, b.parent}, guide: guide, key: key})
	if len(b.children) >= 2*b.width+spareChildren {
		b.narrow()
	}
}

// Limit returns the guide from which a child is dropped, so that Expand need not make it. It is +Inf
// until the pass has dropped a node of that depth.
func (b *Beam[N]) Limit() float64 { return b.limit }

// Drop tells the beam that Expand has left out a child that may matter, so the pass is no proof.
func (b *Beam[N]) Drop() { b.dropped = true }

// Exact reports whether the pass has dropped no node so far. Once it has, a tree loses no proof by
// cutting corners.
func (b *Beam[N]) Exact() bool { return !b.dropped }

// pass reports whether it has reached the bottom of the tree.
func (b *Beam[N]) pass(ctx context.Context, optimal func() bool, nodes *int64) (finished bool) {
	defer b.leaveTo(0)
	b.dropped = false
	for depth, parents := 0, 1; parents > 0; depth++ {
		b.children, b.limit = b.children[:0], math.Inf(1)
		for b.parent = 0; int(b.parent) < parents; b.parent++ {
			if ctx.Err() != nil || optimal() {
				return false
			}
			b.moveTo(depth, b.parent)
			b.tree.Expand(b)
			*nodes++
		}
		b.narrow()
		if depth == len(b.layers) {
			b.layers = append(b.layers, nil)
		}
		layer := b.layers[depth][:0]
		for i := range b.children {
			layer = append(layer, b.children[i].entry)
		}
		b.layers[depth], parents = layer, len(layer)
	}
	return true
}

// moveTo makes the path end in a node, which has so many nodes on it. It keeps what the old path shares.
func (b *Beam[N]) moveTo(depth int, index int32) {
	b.wanted = b.wanted[:0]
	for ; depth > 0 && (depth > len(b.path) || b.path[depth-1] != index); depth-- {
		b.wanted = append(b.wanted, index)
		index = b.layers[depth-1][index].parent
	}
	b.leaveTo(depth)
	for _, index := range slices.Backward(b.wanted) {
		b.tree.Enter(&b.layers[len(b.path)][index].node)
		b.path = append(b.path, index)
	}
}

func (b *Beam[N]) leaveTo(depth int) {
	for last := len(b.path) - 1; last >= depth; last-- {
		b.tree.Leave(&b.layers[last][b.path[last]].node)
		b.path = b.path[:last]
	}
}

// narrow keeps the best children that are not dominated, as many as the beam is wide, in their order.
func (b *Beam[N]) narrow() {
	b.ranks = b.ranks[:0]
	for i := range b.children {
		b.children[i].kept = false
		b.ranks = append(b.ranks, rank{b.children[i].guide, int32(i)})
	}
	slices.SortFunc(b.ranks, func(x, y rank) int {
		switch {
		case x.guide < y.guide:
			return -1
		case x.guide > y.guide:
			return 1
		}
		return int(x.child - y.child)
	})
	if b.dominance != nil {
		size := 2 << bits.Len(uint(min(b.width, len(b.children))))
		b.rivals = slices.Grow(b.rivals[:0], size)[:size]
		clear(b.rivals)
	}
	kept, worst := 0, math.Inf(-1)
	for _, r := range b.ranks {
		if b.dominance != nil && b.dominated(r.child) {
			continue
		}
		if kept == b.width {
			b.dropped, b.limit = true, worst
			break
		}
		b.children[r.child].kept = true
		kept, worst = kept+1, r.guide
	}
	kept = 0
	for i := range b.children {
		if b.children[i].kept {
			b.children[kept] = b.children[i]
			kept++
		}
	}
	b.children = b.children[:kept]
}

// dominated compares a child with the better ones of its key. If none dominates it, it joins them.
func (b *Beam[N]) dominated(index int32) bool {
	const golden = 0x9e3779b97f4a7c15 // spreads keys that are small numbers
	c, mask := &b.children[index], uint64(len(b.rivals)-1)
	slot, compared := (c.key*golden>>32)&mask, 0
	for ; b.rivals[slot] != 0; slot = (slot + 1) & mask {
		rival := &b.children[b.rivals[slot]-1]
		if rival.key != c.key {
			continue
		}
		if b.dominance.Dominates(&rival.node, &c.node) {
			return true
		}
		compared++
		if compared == mostRivals {
			return false
		}
	}
	b.rivals[slot] = index + 1
	return false
}
