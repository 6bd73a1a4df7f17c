package model

import (
	"math"

	"github.com/packing/packing/internal/arith"
)

// Stack knows what each box of a load can still bear, through everything below it.
//
// A box hands down its weight and the weight on it, by shares of the contact area. The boxes of a block stand
// in columns, in which the lowest bears the most, so a column is one entry. A block may not be put under
// another. So each column rests only on earlier ones, and one pass from the last hands a weight all the way down.
type Stack struct {
	piles   []pile
	columns []column
	feet    []foot
}

// GrainFor returns the parts of a unit in which loads of up to some weight are counted. If the weight allows, every
// number up to 16 divides it, so that most shares are exact.
func GrainFor(weight int64) int64 {
	const finest = 720_720
	if weight < NoLimit/2/finest {
		return finest
	}
	return 1
}

// pile is a block in its place. Its columns are numbered from first, along x and then along y.
type pile struct {
	Cuboid
	shape   Vec
	first   int32
	fragile bool // nothing may rest on it, not even a box without weight
}

type column struct {
	spare int64 // what it can still take, in grains
	// Its feet are those from first up to end, and area is theirs.
	area       int64
	first, end int32
}

// foot is an area on which a column rests.
type foot struct {
	column int32
	area   int64
}

func (s *Stack) copyFrom(other *Stack) {
	s.piles = append(s.piles[:0], other.piles...)
	s.columns = append(s.columns[:0], other.columns...)
	s.feet = append(s.feet[:0], other.feet...)
}

func (s *Stack) reset() { s.piles, s.columns, s.feet = s.piles[:0], s.columns[:0], s.feet[:0] }

// weigher works out what a block would do to a stack. The zero value is ready.
type weigher struct {
	ops int // of the last weighing

	pile    pile
	columns []column // the block's
	feet    []foot
	under   []*pile
	// added has the weight that comes onto each column of the stack from lowest to highest, and is 0 elsewhere.
	added           []int64
	lowest, highest int32
}

// weigh reports whether a stack bears a block with a lowest corner.
func (w *weigher) weigh(m *Model, s *Stack, b *Block, corner Vec) (bears bool) {
	t := &m.Types[b.Type]
	w.pile = pile{CuboidAt(corner, b.Size()), b.Shape, int32(len(s.columns)), t.MaxLoad == 0}
	w.start(s)
	bears = w.findPiles(s) && b.Counts[Z] <= m.Tallest(b.Type)

	weight := t.Weight * m.Grain
	spare := min(NoLimit, arith.Mul(t.MaxLoad, m.Grain)) - int64(b.Counts[Z]-1)*weight
	for y := range b.Counts[Y] {
		for x := range b.Counts[X] {
			c := w.stand(CuboidAt(corner.Plus(b.Shape.Times(Vec{x, y, 0})), b.Shape))
			c.spare = spare
			w.columns = append(w.columns, c)
			w.handDown(int64(b.Counts[Z])*weight, c.area, w.feet[c.first:c.end])
		}
	}
	for i := w.highest; i >= w.lowest; i-- {
		if c := &s.columns[i]; w.added[i] > 0 {
			bears = bears && w.added[i] <= c.spare
			w.handDown(w.added[i], c.area, s.feet[c.first:c.end])
		}
		w.ops++
	}
	return bears
}

func (w *weigher) start(s *Stack) {
	if w.lowest < int32(len(w.added)) && w.lowest <= w.highest {
		clear(w.added[w.lowest : w.highest+1])
	}
	if more := len(s.columns) - len(w.added); more > 0 {
		w.added = append(w.added, make([]int64, more)...)
	}
	w.lowest, w.highest = math.MaxInt32, -1
	w.columns, w.feet, w.under, w.ops = w.columns[:0], w.feet[:0], w.under[:0], 30+3*len(s.piles)
}

// findPiles lists those that the block rests on. It reports false if one is fragile, or rests on the block.
func (w *weigher) findPiles(s *Stack) (allowed bool) {
	own := &w.pile.Cuboid
	allowed = true
	for i := range s.piles {
		switch p := &s.piles[i]; {
		case p.Hi[Z] == own.Lo[Z] && footprint(own, &p.Cuboid) > 0:
			w.under, allowed = append(w.under, p), allowed && !p.fragile
		case p.Lo[Z] == own.Hi[Z] && footprint(own, &p.Cuboid) > 0:
			allowed = false
		}
	}
	return allowed
}

// stand returns the column on a box, and lists its feet.
func (w *weigher) stand(box Cuboid) column {
	c := column{first: int32(len(w.feet))}
	for _, p := range w.under {
		if footprint(&box, &p.Cuboid) == 0 {
			continue
		}
		from := box.Lo.Max(p.Lo).Minus(p.Lo).Over(p.shape)
		to := box.Hi.Min(p.Hi).Minus(p.Lo).Minus(Vec{1, 1, 1}).Over(p.shape)
		inRow := (p.Hi[X] - p.Lo[X]) / p.shape[X]
		for y := from[Y]; y <= to[Y]; y++ {
			for x := from[X]; x <= to[X]; x++ {
				below := CuboidAt(p.Lo.Plus(p.shape.Times(Vec{x, y, 0})), p.shape)
				area := footprint(&box, &below)
				w.feet = append(w.feet, foot{p.first + y*inRow + x, area})
				c.area += area
			}
		}
		w.ops += 40
	}
	w.ops += 15 + 4*len(w.under)
	c.end = int32(len(w.feet))
	return c
}

func (w *weigher) handDown(weight, area int64, feet []foot) {
	for _, f := range feet {
		w.added[f.column] += arith.MulDivUp(weight, f.area, area)
		w.lowest, w.highest = min(w.lowest, f.column), max(w.highest, f.column)
	}
	w.ops += 20 * len(feet)
}

// commit adds the block that was weighed last to its stack.
func (w *weigher) commit(s *Stack) {
	for i := w.lowest; i <= w.highest; i++ {
		s.columns[i].spare -= w.added[i]
	}
	for _, c := range w.columns {
		c.first += int32(len(s.feet))
		c.end += int32(len(s.feet))
		s.columns = append(s.columns, c)
	}
	s.piles, s.feet = append(s.piles, w.pile), append(s.feet, w.feet...)
}
