// Custom colors a graph, which is no packing problem, with the engines colgen and meta.
//
// Neighbors must differ in color, so the vertices of one color are a stable set. With xₛ = 1 if
// the stable set S is a color:
//
//	minimize    Σ xₛ
//	subject to  Σ_{S ∋ v} xₛ ≥ 1  for each vertex v
//
// With duals yᵥ, a set's reduced cost is 1 − Σ yᵥ, so pricing seeks the heaviest stable set.
// Annealing finds a good coloring first; branch and price then improves it or proves it best. It
// branches on pairs of vertices, which either share a color or do not.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math/bits"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/colgen/simplex"
	"github.com/packing/packing/meta"
)

// graph has each vertex's neighbors as a set of bits.
type graph []uint64

// queens joins the squares of a chessboard between which a queen can move.
func queens(side int) graph {
	g := make(graph, side*side)
	for u := range g {
		for v := range g {
			if dx, dy := u%side-v%side, u/side-v/side; u != v && (dx == 0 || dy == 0 || dx == dy || dx == -dy) {
				g[u] |= 1 << v
			}
		}
	}
	return g
}

// mycielski returns a graph without a triangle that still needs so many colors. Its LP bound is far
// lower, so only branching can prove that.
func mycielski(colors int) graph {
	if colors == 2 {
		return graph{0b10, 0b01}
	}
	inner := mycielski(colors - 1)
	n := len(inner)
	g := make(graph, 2*n+1)
	for v, neighbors := range inner { // v gets a twin with its neighbors, and all twins a common one
		g[v], g[n+v] = neighbors|neighbors<<n, neighbors|1<<(2*n)
		g[2*n] |= 1 << (n + v)
	}
	return g
}

func main() {
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Second)
	err := errors.Join(show(ctx, "queens on a board of 6 × 6", queens(6), 6), show(ctx, "Mycielski's graph of 23 vertices", mycielski(5), 23))
	cancel()
	if err != nil {
		log.Fatal(err)
	}
}

// show colors a graph, and prints each vertex's color as a letter.
func show(ctx context.Context, name string, g graph, perLine int) error {
	sets, bound, err := color(ctx, g)
	if err != nil {
		return err
	}
	fmt.Printf("%s: %d colors, and at least %d are needed", name, len(sets), bound)
	for v := range g {
		if v%perLine == 0 {
			fmt.Println()
		}
		fmt.Printf(" %c", 'A'+slices.IndexFunc(sets, func(set uint64) bool { return set>>v&1 == 1 }))
	}
	fmt.Println()
	return nil
}

// color returns stable sets that cover the graph, and a bound on their number.
func color(ctx context.Context, g graph) (best []uint64, bound int, err error) {
	// Anneal with one color fewer each time, until that fails.
	for k := len(g); k > 0; k-- {
		c := newColoring(g, k)
		run, err := meta.Anneal(ctx, c, &meta.AnnealOptions{Steps: 200_000, Start: 0.5, End: 0.1})
		if err != nil {
			return nil, 0, err
		}
		if run.Stop != meta.Proved {
			break
		}
		best = c.saved
	}

	stable := &pricer{graph: g}
	model := colgen.Model[uint64]{Rows: slices.Repeat([]colgen.Row{colgen.AtLeast(1)}, len(g)), Pricer: stable, Step: 1, MinCost: 1}
	master, err := colgen.New(model, simplex.New())
	for i := 0; i < len(best) && err == nil; i++ {
		err = master.Add(column(best[i]))
	}
	if err != nil {
		return nil, 0, err
	}
	res, err := master.BranchAndPrice(ctx, &colgen.Options[uint64]{
		Branch: stable.Branch,
		Cutoff: func() float64 { return float64(len(best)) },
		Visit: func(sol *colgen.Solution[uint64]) {
			if sol.Integer && len(sol.Columns) < len(best) {
				best = nil
				for _, u := range sol.Columns {
					best = append(best, u.Data)
				}
			}
		},
	})
	return best, int(max(0, res.Bound)), err
}

func column(set uint64) colgen.Column[uint64] {
	c := colgen.Column[uint64]{Data: set, Cost: 1}
	for ; set != 0; set &= set - 1 {
		c.Entries = append(c.Entries, colgen.Entry{Row: bits.TrailingZeros64(set), Coef: 1})
	}
	return c
}

// pricer seeks stable sets under the decisions of the branching.
type pricer struct {
	colgen.Pairs[uint64]
	graph
}

// Price implements colgen.Pricer. It tries every stable set, which is enough for a small graph,
// and returns each that was the best so far.
func (p *pricer) Price(_ context.Context, req *colgen.Request) (colgen.Pricing[uint64], error) {
	g := slices.Clone(p.graph)
	for _, pair := range p.Apart() { // which is one more edge
		g[pair[0]] |= 1 << pair[1]
		g[pair[1]] |= 1 << pair[0]
	}
	answer := colgen.Pricing[uint64]{Bounded: true}
	var grow func(set, candidates uint64, reduced float64)
	grow = func(set, candidates uint64, reduced float64) {
		if reduced < answer.Bound {
			c := column(set)
			if p.Allows(c.Entries) && (req.Excluded == nil || !req.Excluded(c.Cost, c.Entries)) {
				answer.Bound, answer.Columns = reduced, append(answer.Columns, c)
			}
		}
		for ; candidates != 0; candidates &= candidates - 1 {
			v := bits.TrailingZeros64(candidates)
			grow(set|1<<v, candidates&^g[v]&^(1<<v), reduced-req.Duals[v])
		}
	}
	grow(0, 1<<len(g)-1, 1)
	return answer, nil
}

// coloring is a meta.Annealer whose cost is the number of neighbors that share a color.
type coloring struct {
	graph
	colorOf     []int
	sets, saved []uint64
	clashes     int
}

type recolor struct{ vertex, to, delta int }

func newColoring(g graph, colors int) *coloring {
	c := &coloring{graph: g, sets: make([]uint64, colors)}
	for v := range g {
		c.clashes += bits.OnesCount64(g[v] & c.sets[v%colors])
		c.colorOf, c.sets[v%colors] = append(c.colorOf, v%colors), c.sets[v%colors]|1<<v
	}
	return c
}

func (c *coloring) Propose(rng *rand.Rand) (move recolor, delta float64, ok bool) {
	v, to := rng.IntN(len(c.graph)), rng.IntN(len(c.sets))
	change := bits.OnesCount64(c.graph[v]&c.sets[to]) - bits.OnesCount64(c.graph[v]&c.sets[c.colorOf[v]])
	return recolor{v, to, change}, float64(change), true
}

func (c *coloring) Apply(m recolor) {
	c.sets[c.colorOf[m.vertex]] &^= 1 << m.vertex
	c.sets[m.to] |= 1 << m.vertex
	c.colorOf[m.vertex], c.clashes = m.to, c.clashes+m.delta
}

func (c *coloring) Save()         { c.saved = append(c.saved[:0], c.sets...) }
func (c *coloring) Optimal() bool { return c.clashes == 0 }
