// Package conflict holds the graph of item types that may not share a bin.
package conflict

import (
	"cmp"
	"slices"

	"github.com/packing/packing/internal/work"
)

// maxMatrix is the most vertices for which a bit matrix, 8 MB, is kept.
const maxMatrix = 1 << 13

// Graph is an undirected graph with loops. A nil *Graph has no edges.
type Graph struct {
	neighbors [][]int32 // sorted
	matrix    []uint64
	words     int
}

// New returns the graph on n vertices with the given edges, or nil if there
// are none.
func New(n int, edges [][2]int32) *Graph {
	if len(edges) == 0 {
		return nil
	}
	g := &Graph{neighbors: make([][]int32, n)}
	for _, e := range edges {
		g.neighbors[e[0]] = append(g.neighbors[e[0]], e[1])
		g.neighbors[e[1]] = append(g.neighbors[e[1]], e[0])
	}
	if n <= maxMatrix {
		g.words = (n + 63) / 64
		g.matrix = make([]uint64, n*g.words)
	}
	for a, list := range g.neighbors {
		slices.Sort(list)
		g.neighbors[a] = slices.Compact(list)
		if g.matrix != nil {
			for _, b := range g.neighbors[a] {
				g.matrix[a*g.words+int(b/64)] |= 1 << (b % 64)
			}
		}
	}
	return g
}

// Vertices returns the number of vertices.
func (g *Graph) Vertices() int { return len(g.neighbors) }

// Has reports whether a and b are joined.
func (g *Graph) Has(a, b int32) bool {
	if g == nil {
		return false
	}
	if g.matrix != nil {
		return g.matrix[int(a)*g.words+int(b>>6)]>>(b&63)&1 != 0
	}
	_, found := slices.BinarySearch(g.neighbors[a], b)
	return found
}

// Neighbors returns the vertices joined to a, in rising order.
func (g *Graph) Neighbors(a int32) []int32 {
	if g == nil {
		return nil
	}
	return g.neighbors[a]
}

// Ranks numbers the vertices by falling degree, if then most edges join a vertex to an unbroken stretch
// of those that follow it, and returns nil otherwise. All edges do where the conflicts are nested, as
// when each item has a level and no two may exceed a sum.
func (g *Graph) Ranks() []int {
	if g == nil {
		return nil
	}
	order := byFalling(g.Vertices(), func(v int32) int64 { return int64(len(g.neighbors[v])) })
	ranks, ends, inStretches := make([]int, len(order)), 0, 0
	for rank, v := range order {
		ranks[v] = rank
		ends += len(g.neighbors[v])
		for k := rank + 1; k < len(order) && g.Has(v, order[k]); k++ {
			inStretches++
		}
	}
	if edges := ends / 2; 2*inStretches <= edges {
		return nil
	}
	return ranks
}

// byFalling returns n vertices by falling priority.
func byFalling(n int, priority func(int32) int64) []int32 {
	order := make([]int32, n)
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(priority(b), priority(a)) })
	return order
}

// Cliques grows one maximal clique from each of n vertices, greedily by
// falling priority, in the graph that joined describes. It passes each to
// visit, which must not keep it, until the meter stops.
func Cliques(meter *work.Meter, n int, joined func(a, b int32) bool, priority func(int32) int64, visit func([]int32)) {
	order := byFalling(n, priority)
	var clique []int32
	for _, seed := range order {
		clique = append(clique[:0], seed)
		for _, v := range order {
			looked := slices.IndexFunc(clique, func(u int32) bool { return u == v || !joined(u, v) })
			if looked < 0 {
				looked = len(clique)
				clique = append(clique, v)
			}
			meter.Spend(5 + 5*looked)
			if meter.Stopped() {
				break
			}
		}
		visit(clique)
		if meter.Stopped() {
			return
		}
	}
}
