package line

import (
	"cmp"
	"math"
	"slices"

	"github.com/packing/packing/colgen"
)

// Limits on the subset-row cuts. Each one blinds the oracle's table a little.
const (
	maxCuts      = 100
	cutsPerRound = 10
	roundsAtRoot = 10
	minViolation = 0.05
)

// cut is a subset-row cut on three types (Jepsen, Petersen, Spoorendonk and
// Pisinger): if a pattern has a copies of them in all and their demand is d,
// then Σ ⌊a/2⌋·x ≤ ⌊d/2⌋.
type cut struct {
	types   [3]int32
	row     int
	penalty float64
	held    int64 // copies in the pattern at hand
}

// activateCuts notes the cuts that have a dual, and reports whether any has.
func (p *pricer) activateCuts(duals []float64) (some bool) {
	for _, c := range p.cuts {
		for _, t := range c.types {
			p.active[t] = p.active[t][:0]
		}
	}
	for i := range p.cuts {
		c := &p.cuts[i]
		if c.penalty = -duals[c.row]; c.penalty > 0 {
			some = true
			for _, t := range c.types {
				p.active[t] = append(p.active[t], int32(i))
			}
		}
	}
	return some
}

// tallyCuts adds runs to the cuts' counts, or with a sign of -1 takes them out.
// It returns the change in the penalty.
func (p *pricer) tallyCuts(runs []Run, sign int64) (penalty float64) {
	for _, r := range runs {
		for _, i := range p.active[r.Type] {
			c := &p.cuts[i]
			before := c.held / 2
			c.held += sign * r.Count
			penalty += float64(c.held/2-before) * c.penalty
		}
	}
	return penalty
}

// Separate returns the most violated subset-row cuts on types of demand 1.
func (f *Formulation) Separate(sol *colgen.Solution[Pattern]) []colgen.Cut[Pattern] {
	if f.rounds++; sol.Integer || len(f.cuts) >= maxCuts || f.rounds > roundsAtRoot || (sol.Depth > 0 && f.rounds > 1) || f.Shelf > 0 || f.MinSum {
		f.rounds = 0
		return nil
	}
	type triple struct {
		types     [3]int32
		violation float64
	}
	var found []triple
	graph := f.pairGraph(sol)
	with := make([]float64, len(f.Types))
	for a, links := range graph {
		for _, l := range links {
			with[l.other] = l.value
		}
		for _, ab := range links {
			for _, bc := range graph[ab.other] {
				// The sum counts a pattern with all three thrice, so it only overestimates.
				if types := [3]int32{int32(a), ab.other, bc.other}; with[bc.other] > 0 && ab.value+bc.value+with[bc.other] > 1+minViolation {
					all := 0.0
					for _, k := range ab.columns {
						if slices.Contains(bc.columns, k) {
							all += sol.Columns[k].Value
						}
					}
					if v := ab.value + bc.value + with[bc.other] - 2*all - 1; v > minViolation {
						found = append(found, triple{types, v})
					}
				}
			}
		}
		for _, l := range links {
			with[l.other] = 0
		}
	}
	slices.SortStableFunc(found, func(a, b triple) int { return cmp.Compare(b.violation, a.violation) })
	var cuts []colgen.Cut[Pattern]
	for _, t := range found {
		if len(cuts) == cutsPerRound || with[t.types[0]]+with[t.types[1]]+with[t.types[2]] >= 2 {
			continue
		}
		for _, kind := range t.types {
			with[kind]++
		}
		f.cuts, f.rows = append(f.cuts, cut{types: t.types, row: f.rows}), f.rows+1
		cuts = append(cuts, colgen.Cut[Pattern]{Row: colgen.AtMost(1), Coef: func(c colgen.Column[Pattern]) float64 {
			held := 0.0
			for _, e := range c.Entries {
				if slices.Contains(t.types[:], int32(e.Row)) {
					held += e.Coef
				}
			}
			return math.Floor(held / 2)
		}})
	}
	if len(cuts) == 0 {
		f.rounds = 0
	}
	return cuts
}

// link says how often a type shares a bin with a later one, and in which columns.
type link struct {
	other   int32
	value   float64
	columns []int
}

func (f *Formulation) pairGraph(sol *colgen.Solution[Pattern]) [][]link {
	graph := make([][]link, len(f.Types))
	var single []int32
	for k, u := range sol.Columns {
		single = single[:0]
		for _, e := range u.Entries {
			if e.Row < len(f.Types) && f.Types[e.Row].Count == 1 && u.Value < 1-minViolation {
				single = append(single, int32(e.Row))
			}
		}
		for i, a := range single {
			for _, b := range single[i+1:] {
				at := slices.IndexFunc(graph[a], func(l link) bool { return l.other == b })
				if at < 0 {
					at, graph[a] = len(graph[a]), append(graph[a], link{other: b})
				}
				graph[a][at].value += u.Value
				graph[a][at].columns = append(graph[a][at].columns, k)
			}
		}
	}
	return graph
}
