package colgen

import (
	"cmp"
	"container/heap"
	"context"
	"math"

	"github.com/packing/packing/internal/memory"
)

const (
	// defaultDiveShare is the share of a tree search that goes into dives.
	defaultDiveShare = 0.3
	// maxOpen is the most open nodes, about 100 MB. Past that, or past the call's
	// memory, the search finishes each subtree before it starts another.
	maxOpen = 1 << 18
	// Memory is reserved for nodeBatch nodes at a time, of about nodeBytes each.
	nodeBatch, nodeBytes = 1 << 10, 400
)

// BranchAndPrice solves the integer program: branch and bound, with column
// generation at every node. It takes the open node of lowest rounded bound and,
// among those, the newest, and it dives from some of them.
//
// It ends with a proof unless it is stopped or the pricer cannot bound some
// node; see [Pricing] and [Request.Excluded]. Its time is exponential at worst.
func (m *Master[T]) BranchAndPrice(ctx context.Context, opts *Options[T]) (Result[T], error) {
	return m.newSearch(ctx, opts).branchAndBound()
}

// SolveRestricted solves the integer program over the variables and the columns
// that the master has now, without the pricer. The result's bound, and
// Options.Bound, speak of that restricted program only.
func (m *Master[T]) SolveRestricted(ctx context.Context, opts *Options[T]) (Result[T], error) {
	s := m.newSearch(ctx, opts)
	s.pricer = nil
	return s.branchAndBound()
}

// node is a part of the search: its parent's, narrowed by one decision.
type node struct {
	parent *node
	Decision
	depth, serial int
	bound, key    float64
}

// queue is a heap of open nodes.
type queue []*node

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q queue) Less(i, j int) bool {
	return q[i].key < q[j].key || (q[i].key == q[j].key && q[i].serial > q[j].serial)
}
func (q *queue) Push(n any) { *q = append(*q, n.(*node)) }
func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

// travel undoes and applies the decisions between two nodes.
func travel(from, to *node) {
	switch {
	case from == to:
	case from.depth >= to.depth:
		from.Undo()
		travel(from.parent, to)
	default:
		travel(from, to.parent)
		to.Apply()
	}
}

// tree is the state of a branch and bound.
type tree[T any] struct {
	*search[T]
	open              queue
	plunge            []*node // nodes to take before the queue's, the last first
	unresolved        float64 // the lowest bound of a node that could not be closed or split
	serial            int
	room              int // the open nodes for which memory is reserved
	firstSolve        int
	dives, diveSolves int
}

func (s *search[T]) branchAndBound() (Result[T], error) {
	t := tree[T]{search: s, unresolved: math.Inf(1), firstSolve: s.solves}
	root := &node{bound: math.Inf(-1)}
	t.plunge = []*node{root}
	at := root
	defer func() { travel(at, root) }()
	for len(t.open)+len(t.plunge) > 0 && !s.meter.Stopped() {
		var n *node
		if last := len(t.plunge) - 1; last >= 0 {
			n, t.plunge = t.plunge[last], t.plunge[:last]
		} else {
			n = heap.Pop(&t.open).(*node)
		}
		if !s.closes(n.bound, s.cutoff()) {
			travel(at, n)
			at = n
			if err := t.process(n); err != nil {
				return s.result(), err
			}
		}
		s.report(t.lowest())
	}
	return s.result(), nil
}

// lowest returns the bound of all that is not being processed.
func (t *tree[T]) lowest() float64 {
	bound := t.unresolved
	if len(t.open) > 0 {
		bound = min(bound, t.open[0].key)
	}
	for _, n := range t.plunge {
		bound = min(bound, n.bound)
	}
	return bound
}

func (t *tree[T]) process(n *node) error {
	sol, open, err := t.evaluate(n.bound, n.depth, func(bound float64) { t.report(min(bound, t.lowest())) })
	if err != nil {
		return err
	}
	share := cmp.Or(t.DiveShare, defaultDiveShare)
	if open && share > 0 && len(sol.Columns) > 0 && float64(t.diveSolves) <= share*float64(t.solves-t.firstSolve) && !t.waits(sol) {
		before := t.solves
		t.dives++
		if err := t.diveFrom(sol, t.dives%2 == 0 && t.fractionalRow(sol) < 0); err != nil {
			return err
		}
		t.diveSolves += t.solves - before
	}
	if t.closes(sol.Bound, t.cutoff()) {
		return nil
	}
	var decisions []Decision
	if open {
		decisions = t.split(sol)
	}
	if len(decisions) == 0 {
		t.unresolved = min(t.unresolved, sol.Bound)
	}
	t.makeRoom()
	for k := len(decisions) - 1; k >= 0; k-- {
		t.serial++
		child := &node{n, decisions[k], n.depth + 1, t.serial, sol.Bound, t.roundUp(sol.Bound)}
		if len(t.open) >= t.room || (k == 0 && t.pricer == nil) {
			t.plunge = append(t.plunge, child)
		} else {
			heap.Push(&t.open, child)
		}
	}
	return nil
}

// makeRoom reserves memory for more open nodes if they are about to need it.
func (t *tree[T]) makeRoom() {
	if t.room-len(t.open) > nodeBatch/2 || t.room >= maxOpen {
		return
	}
	granted := memory.From(t.ctx).Reserve(nodeBatch * nodeBytes)
	if granted {
		t.room += nodeBatch
	}
}

// waits reports whether a dive is better spent on another node: one with a
// lower bound, or a child in which the Integer rows are whole.
func (t *tree[T]) waits(sol *Solution[T]) bool {
	return t.pricer != nil && sol.Depth > 0 && len(t.open) > 0 && t.open[0].key < t.roundUp(sol.Bound) && t.fractionalRow(sol) >= 0
}
