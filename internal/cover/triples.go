package cover

import (
	"cmp"
	"slices"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/order"
)

const (
	// cutsPerType is how many cuts of one round the three types of a further cut may be in.
	cutsPerType = 1
	// Triples are sought among the heaviest linkedTypes of each column, in at most maxTripleSteps
	// steps. That keeps a call to some milliseconds when a bin holds hundreds of types.
	linkedTypes, maxTripleSteps = 12, 1 << 21
)

// subsetRowCuts returns violated cuts on three types of demand 1 (Jepsen, Petersen, Spoorendonk and
// Pisinger): at most one bin holds two of them.
func subsetRowCuts(o *order.Order, sol *colgen.Solution[Pattern]) (found []cut) {
	for _, types := range diverse(violatedTriples(o, sol)) {
		slices.Sort(types[:])
		found = append(found, cut{terms: []term{{types[0], 1}, {types[1], 1}, {types[2], 1}}, divisor: 2})
	}
	return found
}

// triple is three types whose cut a solution violates.
type triple struct {
	types     [3]int32
	violation float64
}

// diverse returns the most violated triples that have few types in common.
func diverse(triples []triple) (chosen [][3]int32) {
	slices.SortStableFunc(triples, func(a, b triple) int { return cmp.Compare(b.violation, a.violation) })
	uses := map[int32]int{}
	for _, t := range triples {
		if len(chosen) == cutsPerRound {
			break
		}
		if uses[t.types[0]]+uses[t.types[1]]+uses[t.types[2]] > cutsPerType {
			continue
		}
		for _, kind := range t.types {
			uses[kind]++
		}
		chosen = append(chosen, t.types)
	}
	return chosen
}

// violatedTriples looks at each triangle in the graph of the types that share a bin.
func violatedTriples(o *order.Order, sol *colgen.Solution[Pattern]) (found []triple) {
	graph := pairGraph(o, sol)
	withFirst := make([]float64, len(o.Types))
	steps := 0
	for a, links := range graph {
		if steps > maxTripleSteps {
			break
		}
		for _, l := range links {
			withFirst[l.other] = l.value
		}
		for _, ab := range links {
			steps += len(graph[ab.other])
			for _, bc := range graph[ab.other] {
				// This sum counts a pattern with all three thrice, so it only overestimates.
				pairs := ab.value + bc.value + withFirst[bc.other]
				if withFirst[bc.other] == 0 || pairs <= 1+minViolation {
					continue
				}
				steps += len(ab.columns) * len(bc.columns)
				if violation := pairs - 2*inBoth(sol, ab, bc) - 1; violation > minViolation {
					found = append(found, triple{[3]int32{int32(a), ab.other, bc.other}, violation})
				}
			}
		}
		for _, l := range links {
			withFirst[l.other] = 0
		}
	}
	return found
}

// link says how often a type shares a bin with a later one, and in which columns.
type link struct {
	other   int32
	value   float64
	columns []int
}

// inBoth returns the value of the columns that two links have in common.
func inBoth(sol *colgen.Solution[Pattern], a, b link) (value float64) {
	for _, k := range a.columns {
		if slices.Contains(b.columns, k) {
			value += sol.Columns[k].Value
		}
	}
	return value
}

// pairGraph returns the links of each type of demand 1 in the fractional columns.
func pairGraph(o *order.Order, sol *colgen.Solution[Pattern]) [][]link {
	graph := make([][]link, len(o.Types))
	var singles []int32
	for k, u := range sol.Columns {
		singles = singles[:0]
		for _, e := range u.Entries {
			if e.Row < len(o.Types) && o.Types[e.Row].Count == 1 && u.Value < 1-minViolation {
				singles = append(singles, int32(e.Row))
			}
		}
		singles = singles[:min(len(singles), linkedTypes)]
		for i, a := range singles {
			for _, b := range singles[i+1:] {
				at := slices.IndexFunc(graph[a], func(l link) bool { return l.other == b })
				if at < 0 {
					at = len(graph[a])
					graph[a] = append(graph[a], link{other: b})
				}
				graph[a][at].value += u.Value
				graph[a][at].columns = append(graph[a][at].columns, k)
			}
		}
	}
	return graph
}
