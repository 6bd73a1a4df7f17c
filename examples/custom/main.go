// Custom colors a graph, which is no packing problem, with the engines colgen and meta.
//
// Neighbors must differ in color, so the vertices of one color are a stable set. With xₛ = 1 if
// the stable set S is a color:
//
//	minimize    Σ xₛ
//	subject to  Σ_{S ∋ v} xₛ ≥ 1  for each vertex v
//
// With duals yᵥ, a set's reduced cost is 1 − Σ yᵥ, so pricing seeks the heaviest stable set.
// Annealing finds a good coloring first; branch and price then improves it or proves it best.
package main

import (
	"context"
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

func main() {
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Second)
	sets, bound, err := color(ctx, queens(6))
	cancel()
	if err != nil {
		log.Fatal(err)
	}
	for v := range 36 {
		fmt.Printf("%c%c", 'A'+slices.IndexFunc(sets, func(set uint64) bool { return set>>v&1 == 1 }), " \n"[v%6/5])
	}
	fmt.Printf("%d colors, and at least %d are needed\n", len(sets), bound)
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

	model := colgen.Model[uint64]{Rows: slices.Repeat([]colgen.Row{colgen.AtLeast(1)}, len(g)), Pricer: g, Step: 1, MinCost: 1}
	master, err := colgen.New(model, simplex.New())
	for i := 0; i < len(best) && err == nil; i++ {
		err = master.Add(column(best[i]))
	}
	if err != nil {
		return nil, 0, err
	}
	res, err := master.BranchAndPrice(ctx, &colgen.Options[uint64]{Cutoff: func() float64 { return float64(len(best)) }, Visit: func(sol *colgen.Solution[uint64]) {
		if sol.Integer && len(sol.Columns) < len(best) {
			best = nil
			for _, u := range sol.Columns {
				best = append(best, u.Data)
			}
		}
	}})
	return best, int(max(0, res.Bound)), err
}

func column(set uint64) colgen.Column[uint64] {
	c := colgen.Column[uint64]{Data: set, Cost: 1}
	for ; set != 0; set &= set - 1 {
		c.Entries = append(c.Entries, colgen.Entry{Row: bits.TrailingZeros64(set), Coef: 1})
	}
	return c
}

// Price implements colgen.Pricer. It tries every stable set, which is enough for a small graph,
// and returns each that was the best so far.
func (g graph) Price(_ context.Context, req *colgen.Request) (colgen.Pricing[uint64], error) {
	answer := colgen.Pricing[uint64]{Bounded: true}
	var grow func(set, candidates uint64, reduced float64)
	grow = func(set, candidates uint64, reduced float64) {
		if reduced < answer.Bound {
			if c := column(set); req.Excluded == nil || !req.Excluded(c.Cost, c.Entries) {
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
