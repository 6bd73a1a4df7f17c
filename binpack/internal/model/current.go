package model

import (
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

// CurrentName is the name of [Current].
const CurrentName rule.Name = "a current plan"

// Current is the bins as they are now, and what it takes to change them. It is about a whole solution, in
// which Bin.Was says which bin is which.
//
// Of the copies that a type has in the current bins, as many as are still wanted are owed. An owed copy has
// moved unless it stays in its bin. Copies are not told apart, so a bin that held two and holds three keeps both.
type Current struct {
	// Bins has the runs of each by rising type. Its stock is [Gone] if the model lacks that.
	Bins  []Bin
	Types []Placed
	// Owed is what a solution loses if nothing stays. It includes the items that the model lacks.
	Owed      Tally
	MostMoves int64
}

// Gone is the stock of a current bin that no solution can use.
const Gone = -1

// Placed is what the current bins hold of a type.
type Placed struct {
	Copies, Owed int64
	// Price is that of moving one.
	Price  int64
	Pinned bool
}

// Tally counts copies that move, or that stay.
type Tally struct{ Moves, Cost, Pinned int64 }

// Plus returns the sum of two tallies.
func (t Tally) Plus(u Tally) Tally {
	return Tally{t.Moves + u.Moves, t.Cost + u.Cost, t.Pinned + u.Pinned}
}

// Minus returns their difference.
func (t Tally) Minus(u Tally) Tally {
	return Tally{t.Moves - u.Moves, t.Cost - u.Cost, t.Pinned - u.Pinned}
}

// Of returns the tally of so many copies.
func (p Placed) Of(copies int64) Tally {
	t := Tally{Moves: copies, Cost: copies * p.Price}
	if p.Pinned {
		t.Pinned = copies
	}
	return t
}

// Held returns the copies of a type in a current bin.
func (c *Current) Held(bin int, kind int32) int64 {
	runs := c.Bins[bin].Pieces
	if at, found := slices.BinarySearchFunc(runs, kind, func(r Run, kind int32) int { return int(r.Type - kind) }); found {
		return runs[at].Count
	}
	return 0
}

// Stays returns the copies that stay if a current bin comes to hold some runs, by rising type.
func (c *Current) Stays(bin int, runs []Run) (stays Tally) {
	held := c.Bins[bin].Pieces
	for _, r := range runs {
		for len(held) > 0 && held[0].Type < r.Type {
			held = held[1:]
		}
		if len(held) > 0 && held[0].Type == r.Type {
			stays = stays.Plus(c.Types[r.Type].Of(min(r.Count, held[0].Count)))
		}
	}
	return stays
}

// Moved returns the copies that a solution moves.
func (c *Current) Moved(sol Solution) Tally {
	moved := c.Owed
	var runs []Run
	for _, b := range sol {
		if b.Was > 0 {
			runs = order.Count(runs, b.Pieces)
			moved = moved.Minus(c.Stays(b.Was-1, runs))
		}
	}
	return moved
}

// Allows reports whether so many copies may move.
func (c *Current) Allows(moved Tally) bool { return moved.Pinned <= 0 && moved.Moves <= c.MostMoves }

// Sure returns a current bin's runs without the copies that may be among those that are no longer wanted.
func (c *Current) Sure(bin int) (runs []Run) {
	for _, r := range c.Bins[bin].Pieces {
		r.Count -= c.Types[r.Type].Copies - c.Types[r.Type].Owed
		if r.Count > 0 {
			runs = append(runs, r)
		}
	}
	return runs
}

// Free reports whether some copy may move at no price.
func (c *Current) Free() bool {
	return slices.ContainsFunc(c.Types, func(p Placed) bool { return p.Owed > 0 && p.Price == 0 && !p.Pinned })
}

// Binds reports whether moves are priced or limited. If not, the plan only tells equally good solutions apart.
func (c *Current) Binds() bool { return c.Owed.Cost > 0 || !c.Allows(c.Owed) }

// Afresh returns the model without its current plan. It has every solution, at no higher cost.
func (m *Model) Afresh() *Model {
	fresh := *m
	fresh.Current = nil
	return &fresh
}
