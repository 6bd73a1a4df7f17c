package vector

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// leafSize is the most types in a leaf of the index.
const leafSize = 8

// index is a k-d tree of the types that are left. Each node has the box around its types, in shares of
// the largest capacities. Node 1 is the root, and the children of node i are 2i and 2i + 1.
type index struct {
	d      int
	scale  []float32
	leaves int
	kinds  []int32   // by position, leafSize to a leaf, or -1
	points []float32 // by position
	where  []int32   // by type, its position
	gone   []bool    // by position
	boxes  []float32 // by node, the lowest corner and then the highest
	alive  []int32   // by node
	meter  *work.Meter
}

func newIndex(meter *work.Meter, resources *rule.Resources, types int) *index {
	x := &index{d: resources.Count, leaves: 1 << bits.Len(uint(max(0, types-1)/leafSize)), meter: meter}
	for _, largest := range resources.Largest() {
		x.scale = append(x.scale, 1/float32(largest))
	}
	kinds, points := make([]int32, types), make([]float32, types*x.d)
	for kind := range kinds {
		kinds[kind] = int32(kind)
		for r, size := range resources.Size(int32(kind)) {
			points[kind*x.d+r] = float32(size) * x.scale[r]
		}
	}
	positions := x.leaves * leafSize
	x.kinds, x.points, x.gone, x.where = make([]int32, positions), make([]float32, positions*x.d), make([]bool, positions), make([]int32, types)
	x.boxes, x.alive = make([]float32, 2*x.leaves*2*x.d), make([]int32, 2*x.leaves)
	x.build(1, rows{kinds, points, x.d})
	return x
}

// rows are some types with their points, which move together.
type rows struct {
	kinds  []int32
	points []float32
	d      int
}

func (s rows) slice(from, to int) rows {
	return rows{s.kinds[from:to], s.points[from*s.d : to*s.d], s.d}
}

func (s rows) swap(i, j int) {
	s.kinds[i], s.kinds[j] = s.kinds[j], s.kinds[i]
	a, b := s.points[i*s.d:][:s.d], s.points[j*s.d:][:s.d]
	for r := range a {
		a[r], b[r] = b[r], a[r]
	}
}

// widest returns the resource in which a sample of the rows differs most.
func (s rows) widest() (widest int) {
	const sample = 16
	most := float32(-1)
	for r := range s.d {
		low, high := float32(math.Inf(1)), float32(0)
		for i := 0; i < len(s.kinds); i += 1 + len(s.kinds)/sample {
			low, high = lesser(low, s.points[i*s.d+r]), greater(high, s.points[i*s.d+r])
		}
		if high-low > most {
			widest, most = r, high-low
		}
	}
	return widest
}

// partition puts the k smallest in a resource first (Hoare's selection).
func (s rows) partition(k, r int) {
	for low, high := 0, len(s.kinds)-1; low < high; {
		pivot, i, j := s.points[(low+high)/2*s.d+r], low, high
		for i <= j {
			for s.points[i*s.d+r] < pivot {
				i++
			}
			for s.points[j*s.d+r] > pivot {
				j--
			}
			if i <= j {
				s.swap(i, j)
				i++
				j--
			}
		}
		if j < k {
			low = i
		}
		if k < i {
			high = j
		}
	}
}

// These skip the care for NaN and signed zeros that makes the built-in min and max slow.
func lesser(a, b float32) float32 {
	if a < b {
		return a
	}
	return b
}

func greater(a, b float32) float32 {
	if a > b {
		return a
	}
	return b
}

func (x *index) build(node int, s rows) {
	if node < x.leaves {
		half := len(s.kinds) / 2
		s.partition(half, s.widest())
		x.build(2*node, s.slice(0, half))
		x.build(2*node+1, s.slice(half, len(s.kinds)))
		x.meter.Spend(15 * len(s.kinds))
		x.refresh(node)
		return
	}
	first := (node - x.leaves) * leafSize
	copy(x.points[first*x.d:], s.points)
	for i := range leafSize {
		x.gone[first+i] = i >= len(s.kinds)
		if i < len(s.kinds) {
			x.kinds[first+i], x.where[s.kinds[i]] = s.kinds[i], int32(first+i)
		}
	}
	x.refresh(node)
}

func (x *index) box(node int) (low, high []float32) {
	box := x.boxes[node*2*x.d:][:2*x.d]
	return box[:x.d], box[x.d:]
}

func (x *index) point(position int) []float32 { return x.points[position*x.d:][:x.d] }

// refresh works out a node's box from its children or its types, and reports whether it has changed.
func (x *index) refresh(node int) (changed bool) {
	low, high := x.box(node)
	first := (node - x.leaves) * leafSize
	for r := range low {
		least, most := float32(math.Inf(1)), float32(0)
		if node < x.leaves {
			left, right := x.boxes[2*node*2*x.d:], x.boxes[(2*node+1)*2*x.d:]
			least, most = lesser(left[r], right[r]), greater(left[x.d+r], right[x.d+r])
		}
		for at := first; node >= x.leaves && at < first+leafSize; at++ {
			if !x.gone[at] {
				least, most = lesser(least, x.points[at*x.d+r]), greater(most, x.points[at*x.d+r])
			}
		}
		changed = changed || least != low[r] || most != high[r]
		low[r], high[r] = least, most
	}
	x.recount(node)
	return changed
}

func (x *index) recount(node int) {
	if node < x.leaves {
		x.alive[node] = x.alive[2*node] + x.alive[2*node+1]
		return
	}
	x.alive[node] = 0
	for _, gone := range x.gone[(node-x.leaves)*leafSize:][:leafSize] {
		if !gone {
			x.alive[node]++
		}
	}
}

// setGone takes a type out of the index, or puts it back.
func (x *index) setGone(kind int32, gone bool) {
	position := int(x.where[kind])
	if x.gone[position] == gone {
		return
	}
	x.gone[position] = gone
	changed := true
	for node := x.leaves + position/leafSize; node > 0; node /= 2 {
		if changed {
			changed = x.refresh(node)
		} else {
			x.recount(node)
		}
	}
	x.meter.Spend(100 + 40*x.d)
}

// random returns a type that is left. There must be one.
func (x *index) random(rng *rand.Rand) int32 {
	rank, node := rng.Int32N(x.alive[1]), 1
	for node < x.leaves {
		node *= 2
		if rank >= x.alive[node] {
			rank -= x.alive[node]
			node++
		}
	}
	position := (node - x.leaves) * leafSize
	for ; x.gone[position] || rank > 0; position++ {
		if !x.gone[position] {
			rank--
		}
	}
	x.meter.Spend(100)
	return x.kinds[position]
}

// query asks for the type with the highest weighted sum that fits some room.
type query struct {
	room, weights []float32
	// accept has the last word, since shares are rounded and there may be other rules.
	accept func(kind int32) bool
	// leaves is how many the search may look at.
	leaves int

	best  int32
	score float32 // that must be exceeded
}

// search sets the query's best and score, unless it finds nothing better.
func (x *index) search(q *query) {
	if x.promise(1, q) > q.score {
		x.visit(1, q)
	}
}

// promise bounds the score within a node. It is negative if nothing there fits.
func (x *index) promise(node int, q *query) (score float32) {
	low, high := x.box(node)
	for r, room := range q.room {
		if low[r] > room {
			return -1
		}
		score += q.weights[r] * lesser(high[r], room)
	}
	return score
}

func (x *index) visit(node int, q *query) {
	if node >= x.leaves {
		x.visitLeaf(node, q)
		return
	}
	x.meter.Spend(10 + 5*x.d)
	first, second := 2*node, 2*node+1
	better, worse := x.promise(first, q), x.promise(second, q)
	if worse > better {
		first, second, better, worse = second, first, worse, better
	}
	if better > q.score {
		x.visit(first, q)
	}
	if worse > q.score && q.leaves > 0 {
		x.visit(second, q)
	}
}

func (x *index) visitLeaf(node int, q *query) {
	q.leaves--
	x.meter.Spend(leafSize * (3 + 2*x.d))
	first := (node - x.leaves) * leafSize
	for at := first; at < first+leafSize; at++ {
		if x.gone[at] {
			continue
		}
		score, excess := float32(0), float32(0)
		for r, size := range x.point(at) {
			score += q.weights[r] * size
			excess = greater(excess, size-q.room[r])
		}
		if excess == 0 && score > q.score && q.accept(x.kinds[at]) {
			q.best, q.score = x.kinds[at], score
		}
	}
}
