package construct

import (
	"math"
	"math/bits"
	"slices"

	"github.com/packing/packing/threed/internal/model"
)

// catalog finds the first type of a sequence that may fit a space. It is a k-d tree: the types below a node
// have like sizes, and the node has the least that any of them needs, and the first of their positions.
type catalog struct {
	model    *model.Model
	sequence []int32
	nodes    []entry // from 1; the children of n are 2n and 2n+1
	leafOf   []int32 // by position
	leaves   int     // which are the nodes from this one on
	visited  int     // nodes, since it was last cleared
}

// needs is what a box needs of a space and of a bin, or what those offer.
type needs struct {
	lengths, sorted model.Vec
	weight          int64
}

type entry struct {
	needs
	position int32
}

// nowhere is after every position, and longer than every space.
const nowhere = math.MaxInt32

// absent stands for a type that is not on offer.
var absent = entry{needs{model.Vec{nowhere, nowhere, nowhere}, model.Vec{nowhere, nowhere, nowhere}, math.MaxInt64}, nowhere}

func newCatalog(m *model.Model, sequence []int32, left []int64) *catalog {
	c := &catalog{model: m, sequence: sequence, leafOf: make([]int32, len(sequence)), leaves: 1 << bits.Len(uint(len(sequence)))}
	c.nodes = slices.Repeat([]entry{absent}, 2*c.leaves)
	var wanted []entry
	for position, kind := range sequence {
		if left[kind] > 0 {
			wanted = append(wanted, c.entryAt(int32(position)))
		}
	}
	c.build(1, wanted)
	return c
}

// build puts some entries below a node. It halves them by the measure in which they differ most.
func (c *catalog) build(node int, entries []entry) {
	if len(entries) == 0 {
		return
	}
	if node >= c.leaves {
		c.nodes[node], c.leafOf[entries[0].position] = entries[0], int32(node)
		return
	}
	const sampled = 16
	measure, widest := 0, -1.0
	for k := range measures {
		least, most := int64(math.MaxInt64), int64(1)
		for i := 0; i < len(entries); i += 1 + len(entries)/sampled {
			least, most = min(least, entries[i].measure(k)), max(most, entries[i].measure(k))
		}
		if spread := float64(most-least) / float64(most); spread > widest {
			measure, widest = k, spread
		}
	}
	halve(entries, measure)
	c.build(2*node, entries[:len(entries)/2])
	c.build(2*node+1, entries[len(entries)/2:])
	c.join(node)
}

// measures is the number of those by which types are told apart.
const measures = 5

// measure returns one of the three sorted sides, the least height, or the weight.
func (n *needs) measure(k int) int64 {
	switch k {
	case len(n.sorted):
		return int64(n.lengths[model.Z])
	case len(n.sorted) + 1:
		return n.weight
	}
	return int64(n.sorted[k])
}

// halve moves the half of some entries that is less by a measure to the front, by Hoare's selection.
func halve(entries []entry, measure int) {
	middle := len(entries) / 2
	for low, high := 0, len(entries)-1; low < high; {
		pivot, i, j := entries[middle].measure(measure), low, high
		for i <= j {
			switch {
			case entries[i].measure(measure) < pivot:
				i++
			case entries[j].measure(measure) > pivot:
				j--
			default:
				entries[i], entries[j] = entries[j], entries[i]
				i, j = i+1, j-1
			}
		}
		if j < middle {
			low = i
		}
		if middle < i {
			high = j
		}
	}
}

func (c *catalog) entryAt(position int32) entry {
	t := &c.model.Types[c.sequence[position]]
	return entry{needs{t.Least(), t.Shapes[0].Sorted(), t.Weight}, position}
}

func (c *catalog) join(node int) {
	a, b, n := &c.nodes[2*node], &c.nodes[2*node+1], &c.nodes[node]
	for axis := range 3 {
		n.lengths[axis] = min(a.lengths[axis], b.lengths[axis])
		n.sorted[axis] = min(a.sorted[axis], b.sorted[axis])
	}
	n.weight, n.position = min(a.weight, b.weight), min(a.position, b.position)
}

// offer puts the type at a position on offer again, or takes it off.
func (c *catalog) offer(position int32, offered bool) {
	node := int(c.leafOf[position])
	c.nodes[node] = absent
	if offered {
		c.nodes[node] = c.entryAt(position)
	}
	for node /= 2; node > 0; node /= 2 {
		c.join(node)
		c.visited++
	}
}

// least returns the shortest length on each axis of the types on offer.
func (c *catalog) least() model.Vec { return c.nodes[1].lengths }

// foremost returns the first position on offer, or nowhere.
func (c *catalog) foremost() int32 { return c.nodes[1].position }

// lightest returns their least weight, which is above every limit if there are none.
func (c *catalog) lightest() int64 { return c.nodes[1].weight }

// first returns the first position from start on whose type is on offer and fits what there is, or
// nowhere.
func (c *catalog) first(start int32, has *needs) int32 { return c.search(1, start, nowhere, has) }

// search looks below a node for a position before the best so far.
func (c *catalog) search(node int, start, best int32, has *needs) int32 {
	n := &c.nodes[node]
	c.visited++
	switch {
	case n.position >= best || !n.sorted.Within(&has.sorted) || !n.lengths.Within(&has.lengths) || n.weight > has.weight:
		return best
	case node < c.leaves:
		sooner := 2 * node
		if c.nodes[sooner].position != n.position {
			sooner++
		}
		return c.search(sooner^1, start, c.search(sooner, start, best, has), has)
	case n.position < start || !c.model.Types[c.sequence[n.position]].Fits(has.lengths):
		return best
	}
	return n.position
}
