package construct

import (
	"math"
	"math/bits"

	"github.com/packing/packing/threed/internal/model"
)

// catalog finds the first type of a sequence that may fit a space. It is a binary tree, whose nodes have
// the least that any type below them needs.
type catalog struct {
	model    *model.Model
	sequence []int32
	nodes    []needs // from 1; those from leaves on are the types
	leaves   int
	visited  int // nodes, since it was last cleared
}

// needs is what a box needs of a space and of a bin, or what those offer.
type needs struct {
	lengths, sorted model.Vec
	weight          int64
}

// absent stands for a type that is not on offer.
var absent = needs{lengths: model.Vec{math.MaxInt32, math.MaxInt32, math.MaxInt32}, sorted: model.Vec{math.MaxInt32, math.MaxInt32, math.MaxInt32}, weight: math.MaxInt64}

func newCatalog(m *model.Model, sequence []int32, left []int64) *catalog {
	c := &catalog{model: m, sequence: sequence, leaves: 1 << bits.Len(uint(len(sequence)))}
	c.nodes = make([]needs, 2*c.leaves)
	for position := range c.leaves {
		c.nodes[c.leaves+position] = c.needsAt(position, position < len(sequence) && left[sequence[position]] > 0)
	}
	for node := c.leaves - 1; node > 0; node-- {
		c.join(node)
	}
	return c
}

func (c *catalog) needsAt(position int, offered bool) needs {
	if !offered {
		return absent
	}
	t := &c.model.Types[c.sequence[position]]
	return needs{t.Least(), t.Shapes[0].Sorted(), t.Weight}
}

func (c *catalog) join(node int) {
	a, b := &c.nodes[2*node], &c.nodes[2*node+1]
	c.nodes[node] = needs{a.lengths.Min(b.lengths), a.sorted.Min(b.sorted), min(a.weight, b.weight)}
}

// offer puts the type at a position on offer, or takes it off.
func (c *catalog) offer(position int, offered bool) {
	node := c.leaves + position
	c.nodes[node] = c.needsAt(position, offered)
	for node /= 2; node > 0; node /= 2 {
		c.join(node)
		c.visited += 3
	}
}

// least returns the shortest length on each axis of the types on offer.
func (c *catalog) least() model.Vec { return c.nodes[1].lengths }

func (c *catalog) empty() bool { return c.nodes[1] == absent }

// first returns the first position from start on whose type is on offer and needs no more than there
// is, or -1.
func (c *catalog) first(start int, has *needs) int {
	for node := c.leaves + start; ; {
		n := &c.nodes[node]
		c.visited++
		switch {
		case !n.sorted.Within(&has.sorted) || !n.lengths.Within(&has.lengths) || n.weight > has.weight:
			node++
			if node&(node-1) == 0 { // it was the last of its level
				return -1
			}
			node >>= bits.TrailingZeros(uint(node))
		case node >= c.leaves:
			return node - c.leaves
		default:
			node *= 2
		}
	}
}
