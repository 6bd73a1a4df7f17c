package cover

import (
	"math"
	"slices"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/pairing"
)

const (
	// maxTogether is the most bins in which a pair may be and still be branched on. Merging one
	// copy of many barely moves the LP, so such pairs are left to the branching on columns.
	maxTogether = 4
	// failureDecay fades the older failures at each new one.
	failureDecay = 0.98
)

// Branch returns the two sides of a pair of units that the solution puts together a
// fractional number of times, or nil if there is none: either one copy of each is merged into
// a new unit, or no bin holds both. Neither side makes pricing much harder. This is the
// branching of Ryan and Foster, extended to demands as by da Silva and Schouery.
func (f *Formulation) Branch(sol *colgen.Solution[Pattern]) []colgen.Decision {
	s := f.shared
	if _, optional := s.Objective.(MostValue); optional && slices.ContainsFunc(sol.Variables, pairing.Fractional) {
		return nil // which items are left over is settled first
	}
	fixed := make([]float64, len(sol.Duals))
	for _, u := range sol.Columns {
		for _, e := range u.Entries {
			fixed[e.Row] += u.Fixed * e.Coef
		}
	}
	s.enter(colgen.State{Fixed: fixed})

	best, found := f.pairsOf(sol).Best(f.weight)
	if !found {
		return nil
	}
	f.history.note(sol.Depth, f.heaviestTypes(best))
	a, b := int(best[0]), int(best[1])
	return []colgen.Decision{f.merge(a, b, fixed), s.units.separate(a, b)}
}

// pair is two units or two types, the lower first.
type pair = pairing.Pair

// pairsOf counts the pairs among the heaviest units of the columns that are not fixed.
func (f *Formulation) pairsOf(sol *colgen.Solution[Pattern]) *pairing.Tally {
	var tally pairing.Tally
	for _, u := range sol.Columns {
		if u.Value == u.Fixed {
			continue
		}
		held, obeys := f.shared.units.split(u.Entries)
		if !obeys || tally.Full() {
			continue
		}
		for i, a := range held[:min(len(held), pairing.MostInColumn)] {
			for _, b := range held[:i+1] {
				if a != b || a.Count > 1 {
					tally.Add(a.Type, b.Type, u.Value-u.Fixed)
				}
			}
		}
	}
	return &tally
}

// weight is 0 for a pair that is not to be branched on. Heavy pairs and those that failed elsewhere split
// best.
func (f *Formulation) weight(p pair, together float64) float64 {
	if together > maxTogether {
		return 0
	}
	all, types := f.shared.units.all, f.heaviestTypes(p)
	share := float64(all[p[0]].weight+all[p[1]].weight) / float64(f.shared.Order.Capacity())
	return share * (1 + f.history.failures[types[0]] + f.history.failures[types[1]]) / math.Ceil(together)
}

func (f *Formulation) heaviestTypes(p pair) pair {
	all := f.shared.units.all
	return pair{all[p[0]].runs[0].Type, all[p[1]].runs[0].Type}
}

// merge returns the decision that one copy of each unit shares a bin with the other.
func (f *Formulation) merge(a, b int, fixed []float64) colgen.Decision {
	units := f.shared.units
	u := units.merged(a, b, f.shared.left)
	ownRow := absent
	if len(u.keys) == 0 {
		ownRow = f.spareRow()
		u.keys, u.ownRows = []int{ownRow}, []int{ownRow}
	}
	if u.keys[0] < len(fixed) {
		u.fixed = fixed[u.keys[0]]
	}
	require := func(least float64) {
		if ownRow != absent {
			_ = f.Master.SetRowBounds(ownRow, least, math.Inf(1)) // the row exists and the bounds are numbers
		}
	}
	return colgen.Decision{
		Apply: func() {
			units.push(u, a, b)
			require(u.fixed + 1)
		},
		Undo: func() {
			units.pop(a, b)
			require(math.Inf(-1))
		},
	}
}

// spareRow returns a row for a unit of its own, that no unit uses now.
func (f *Formulation) spareRow() int {
	units := f.shared.units
	for _, row := range units.ownRows {
		if units.owner[row] == 0 {
			return row
		}
	}
	row, _ := f.Master.AddRow(colgen.Cut[Pattern]{Row: colgen.AtLeast(math.Inf(-1))}) // a free row is valid
	units.ownRows = append(units.ownRows, row)
	f.shared.numRows++
	return row
}

// history remembers the types whose branches were closed at once, which are worth trying
// early elsewhere.
type history struct {
	failures []float64 // by type
	last     pair      // the types of the last branching
	depth    int       // and its depth
}

func newHistory(o *order.Order) history { return history{failures: make([]float64, len(o.Types))} }

// note records a branching. If it is no deeper than the last, that one's children were closed.
func (h *history) note(depth int, types pair) {
	if depth <= h.depth && h.depth > 0 {
		for i := range h.failures {
			h.failures[i] *= failureDecay
		}
		h.failures[h.last[0]]++
		h.failures[h.last[1]]++
	}
	h.last, h.depth = types, depth
}
