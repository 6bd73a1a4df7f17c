package colgen

import (
	"slices"

	"github.com/packing/packing/internal/pairing"
)

// Pairs branches on pairs of items: either two items share a column, or they do not (Ryan and Foster, "An
// integer programming approach to scheduling", 1981). That splits a search evenly, where branching on single
// columns hardly changes one of its sides.
//
// An item is a row that some optimal solution covers exactly once: one that is [Exactly] 1, or [AtLeast] 1
// if taking an item out of a column never does harm. For items with higher demands, see
// binpack.PatternModel, which branches in the same way.
//
// Embed a Pairs in your pricer, which makes that a [Filter], and set [Options.Branch] to its Branch. The
// pricer should then seek only the columns that keep [Pairs.Together] and [Pairs.Apart]. One that does not
// is still correct, but may fail to close the gap.
type Pairs[T any] struct {
	// Items is how many of the first rows are items. Zero means all the rows.
	Items int

	together, apart [][2]int
}

// Together returns the pairs of rows of which a column must now hold both or neither. The list is valid
// until the search moves on, and must not be changed.
func (p *Pairs[T]) Together() [][2]int { return p.together }

// Apart returns, in the same way, the pairs of which a column may now hold at most one.
func (p *Pairs[T]) Apart() [][2]int { return p.apart }

// Allows reports whether a column with these entries, in any order, keeps the decisions so far.
func (p *Pairs[T]) Allows(entries []Entry) bool {
	holds := func(row int) bool {
		return slices.ContainsFunc(entries, func(e Entry) bool { return e.Row == row && e.Coef != 0 })
	}
	split := func(pair [2]int) bool { return holds(pair[0]) != holds(pair[1]) }
	joined := func(pair [2]int) bool { return holds(pair[0]) && holds(pair[1]) }
	return !slices.ContainsFunc(p.together, split) && !slices.ContainsFunc(p.apart, joined)
}

// Filter implements [Filter].
func (p *Pairs[T]) Filter(State) func(Column[T]) bool {
	return func(c Column[T]) bool { return p.Allows(c.Entries) }
}

// Branch returns the two sides, together first, of the pair about which a solution is most undecided, or nil
// if there is none.
func (p *Pairs[T]) Branch(sol *Solution[T]) []Decision {
	best, found := p.tally(sol).Best(func(pair pairing.Pair, _ float64) float64 {
		if slices.Contains(p.together, [2]int{int(pair[0]), int(pair[1])}) { // and covered more than once
			return 0
		}
		return 1
	})
	if !found {
		return nil
	}
	decide := func(list *[][2]int) Decision {
		return Decision{
			Apply: func() { *list = append(*list, [2]int{int(best[0]), int(best[1])}) },
			Undo:  func() { *list = (*list)[:len(*list)-1] },
		}
	}
	return []Decision{decide(&p.together), decide(&p.apart)}
}

func (p *Pairs[T]) tally(sol *Solution[T]) *pairing.Tally {
	var tally pairing.Tally
	var items []int32
	for _, u := range sol.Columns {
		if u.Value == u.Fixed || tally.Full() {
			continue
		}
		items = items[:0]
		for _, e := range u.Entries {
			if e.Coef != 0 && (p.Items == 0 || e.Row < p.Items) {
				items = append(items, int32(e.Row))
			}
		}
		for i, a := range items[:min(len(items), pairing.MostInColumn)] {
			for _, b := range items[:i] {
				tally.Add(a, b, u.Value-u.Fixed)
			}
		}
	}
	return &tally
}
