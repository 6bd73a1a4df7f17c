// Package ordered has the sorted structures behind the fit rules.
package ordered

import (
	"iter"
	"slices"
)

// Pair is a key with the index of whatever it belongs to.
type Pair struct {
	Key   int64
	Index int
}

func (p Pair) less(q Pair) bool { return p.Key < q.Key || (p.Key == q.Key && p.Index < q.Index) }

// fanout is the most pairs or children of a node.
const fanout = 64

// Set is a sorted set of pairs: a B+ tree whose nodes are dropped when they are
// empty. Each operation takes O(log n) for n insertions. The zero value is empty.
type Set struct{ root *node }

type node struct {
	pairs    []Pair // of a leaf, or the largest under each child
	children []*node
}

// search returns the position of the first pair that is not less than p.
func (n *node) search(p Pair) int {
	low, high := 0, len(n.pairs)
	for low < high {
		if mid := (low + high) / 2; n.pairs[mid].less(p) {
			low = mid + 1
		} else {
			high = mid
		}
	}
	return low
}

func (n *node) last() Pair { return n.pairs[len(n.pairs)-1] }

// Insert adds a pair that is not in the set.
func (s *Set) Insert(p Pair) {
	if s.root == nil || len(s.root.pairs) == 0 {
		s.root = &node{}
	}
	if right := s.root.insert(p); right != nil {
		s.root = &node{[]Pair{s.root.last(), right.last()}, []*node{s.root, right}}
	}
}

// insert returns the node's new right sibling if it had to split.
func (n *node) insert(p Pair) *node {
	i := n.search(p)
	if n.children == nil {
		n.pairs = slices.Insert(n.pairs, i, p)
	} else {
		i = min(i, len(n.pairs)-1)
		right := n.children[i].insert(p)
		if n.pairs[i] = n.children[i].last(); right != nil {
			n.pairs, n.children = slices.Insert(n.pairs, i+1, right.last()), slices.Insert(n.children, i+1, right)
		}
	}
	if len(n.pairs) < fanout {
		return nil
	}
	keep := fanout / 2
	if i >= fanout-2 { // pairs arrive in order: leave the node nearly full
		keep = fanout - 4
	}
	right := &node{pairs: append(make([]Pair, 0, fanout), n.pairs[keep:]...)}
	if n.pairs = n.pairs[:keep]; n.children != nil {
		right.children, n.children = slices.Clone(n.children[keep:]), n.children[:keep]
	}
	return right
}

// Delete removes a pair that is in the set.
func (s *Set) Delete(p Pair) { s.root.delete(p) }

func (n *node) delete(p Pair) {
	i := n.search(p)
	if n.children != nil {
		if n.children[i].delete(p); len(n.children[i].pairs) > 0 {
			n.pairs[i] = n.children[i].last()
			return
		}
		n.children = slices.Delete(n.children, i, i+1)
	}
	n.pairs = slices.Delete(n.pairs, i, i+1)
}

// From yields the pairs with a key of at least key, in order. The set must not
// change during the iteration.
func (s *Set) From(key int64) iter.Seq[Pair] {
	return func(yield func(Pair) bool) {
		if s.root != nil {
			s.root.ascend(Pair{key, -1}, yield)
		}
	}
}

// First returns the first pair with a key of at least key, if there is one.
func (s *Set) First(key int64) (p Pair, found bool) {
	for p := range s.From(key) {
		return p, true
	}
	return p, false
}

// Last returns the last pair, if there is one.
func (s *Set) Last() (p Pair, found bool) {
	if s.root == nil || len(s.root.pairs) == 0 {
		return p, false
	}
	return s.root.last(), true
}

func (n *node) ascend(from Pair, yield func(Pair) bool) bool {
	for i := n.search(from); i < len(n.pairs); i++ {
		if n.children == nil {
			if !yield(n.pairs[i]) {
				return false
			}
		} else if !n.children[i].ascend(from, yield) {
			return false
		}
	}
	return true
}
