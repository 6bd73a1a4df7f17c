package cover

import (
	"slices"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/order"
)

// Limits on the cuts. Each one blinds the oracle's table a little, so only a few
// that are clearly violated are added, and below the root only one round of them.
const (
	maxCuts      = 100
	cutsPerRound = 10
	roundsAtRoot = 10
	minViolation = 0.05
	// Modular cuts are tried from so many copies for each type, where few subset-row cuts exist, and up
	// to mostModularItems, below which their rows are exact in floating point.
	leastModularCopies, mostModularItems = 2, 1 << 30
)

// cut is a Chvátal–Gomory cut of rank 1: the rows of some types are multiplied, added up and divided,
// and both sides are rounded down. It holds for every solution without surplus items.
type cut struct {
	terms   []term // by rising type
	divisor int64

	row     int
	penalty float64
	held    int64 // the sum over the pattern at hand
}

// term is a type and the multiplier of its row, or a cut and a type's multiplier in it.
type term struct {
	index      int32
	multiplier int64
}

// coef returns a column's coefficient in the cut.
func (c cut) coef(column colgen.Column[Pattern]) float64 {
	sum := int64(0)
	for _, e := range column.Entries {
		at, found := slices.BinarySearchFunc(c.terms, e.Row, func(t term, row int) int { return int(t.index) - row })
		if found {
			sum += c.terms[at].multiplier * int64(e.Coef)
		}
	}
	return float64(sum / c.divisor)
}

// limit returns the cut's right-hand side.
func (c cut) limit(o *order.Order) float64 {
	sum := int64(0)
	for _, t := range c.terms {
		sum += t.multiplier * o.Types[t.index].Count
	}
	return float64(sum / c.divisor)
}

// violation returns by how much a solution exceeds the limit.
func (c cut) violation(o *order.Order, sol *colgen.Solution[Pattern]) float64 {
	excess := -c.limit(o)
	for _, u := range sol.Columns {
		excess += u.Value * c.coef(u.Column)
	}
	return excess
}

// cuts is the cuts of a master, as its pricer needs them.
type cuts struct {
	all    []cut
	active [][]term // by type, the cuts with a dual
	rounds int      // since the last one that found no cut
}

func newCuts(o *order.Order) *cuts { return &cuts{active: make([][]term, len(o.Types))} }

// activate notes the cuts that have a dual, and reports whether any has.
func (s *cuts) activate(duals []float64) (some bool) {
	for _, c := range s.all {
		for _, t := range c.terms {
			s.active[t.index] = s.active[t.index][:0]
		}
	}
	for i := range s.all {
		c := &s.all[i]
		c.penalty = -duals[c.row]
		if c.penalty <= 0 {
			continue
		}
		some = true
		for _, t := range c.terms {
			s.active[t.index] = append(s.active[t.index], term{int32(i), t.multiplier})
		}
	}
	return some
}

// count adds runs to the pattern at hand, or with a sign of -1 takes them out. It returns the
// change in the pattern's penalty.
func (s *cuts) count(runs []order.Run, sign int64) (penalty float64) {
	for _, r := range runs {
		for _, t := range s.active[r.Type] {
			c := &s.all[t.index]
			before := c.held / c.divisor
			c.held += sign * r.Count * t.multiplier
			penalty += float64(c.held/c.divisor-before) * c.penalty
		}
	}
	return penalty
}

// Separate returns violated cuts, which must all be added to the master.
func (f *Formulation) Separate(sol *colgen.Solution[Pattern]) (rows []colgen.Cut[Pattern]) {
	s := f.shared
	mostRounds := roundsAtRoot
	if sol.Depth > 0 {
		mostRounds = 1
	}
	if s.Cuts && !sol.Integer && len(s.cuts.all) < maxCuts && s.cuts.rounds < mostRounds {
		for _, c := range violatedCuts(s.Order, sol) {
			c.row = s.numRows
			s.cuts.all = append(s.cuts.all, c)
			s.numRows++
			rows = append(rows, colgen.Cut[Pattern]{Row: colgen.AtMost(c.limit(s.Order)), Coef: c.coef})
		}
	}
	s.cuts.rounds++
	if len(rows) == 0 {
		s.cuts.rounds = 0
	}
	return rows
}

func violatedCuts(o *order.Order, sol *colgen.Solution[Pattern]) []cut {
	found := subsetRowCuts(o, sol)
	types, items := int64(len(o.Types)), o.Items()
	if len(found) > 0 || types > maxModularTypes || items < leastModularCopies*types || items > mostModularItems {
		return found
	}
	return modularCuts(o, sol)
}
