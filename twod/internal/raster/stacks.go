package raster

import (
	"cmp"
	"slices"

	"github.com/packing/packing/internal/maxplus"
	"github.com/packing/packing/internal/work"
)

// Stacks solves the knapsack of two or three stages, on every integer length. It is far quicker than
// a [Table] when the pieces are many, and its value is a tighter bound, since the last stage keeps to
// the pieces' counts.
//
// The pieces join a knapsack one after another: with two stages by rising height, along the width, which
// gives the best strip of each height. With three they join by rising width, along the height, which
// gives the best stack of each size. The stacks then join one along the width, by rising height.
type Stacks struct {
	w, h   int64
	staged bool // there are three stages
	pieces []Piece
	order  []int // of the pieces, as they join

	// bundles are the groups of copies that have joined, and rows the knapsack after each.
	bundles []bundle
	rows    []float64
	line    int64 // the length of a row

	byHeight [][]stack
	stacks   []stack // those that have joined the knapsack along the width
	across   []float64
	strips   []Strip
}

type bundle struct {
	piece  int
	copies int64
}

// stack is the best of the first so many bundles, along a length.
type stack struct {
	bundles       int
	width, length int64
	value         float64
}

// Strip is the best layout of the full width and some height.
type Strip struct {
	Height int64
	Value  float64
	stacks []stack
}

// NewStacks returns the table for pieces that fit a sheet.
func NewStacks(pieces []Piece, w, h int64, stages int) *Stacks {
	s := &Stacks{w: w, h: h, staged: stages == 3, pieces: pieces, line: w + 1}
	if s.staged {
		s.line = h + 1
	}
	for i := range pieces {
		s.order = append(s.order, i)
	}
	slices.SortStableFunc(s.order, func(i, j int) int {
		_, a := s.sides(i)
		_, b := s.sides(j)
		return cmp.Compare(a, b)
	})
	return s
}

// sides returns a piece's length in the first knapsack, and its other side.
func (s *Stacks) sides(piece int) (along, other int64) {
	if p := s.pieces[piece]; s.staged {
		return p.H, p.W
	}
	return s.pieces[piece].W, s.pieces[piece].H
}

func (s *Stacks) row(bundles int) []float64 {
	return s.rows[int64(bundles)*s.line:][:s.line]
}

// Fill returns the strips that no lower one matches, by rising height. They are valid until the next
// call. It reports false if the meter stops.
func (s *Stacks) Fill(meter *work.Meter, values []float64, counts []int64) ([]Strip, bool) {
	s.bundles, s.strips = s.bundles[:0], s.strips[:0]
	s.rows = append(s.rows[:0], make([]float64, s.line)...)
	if s.staged && s.byHeight == nil {
		s.byHeight = make([][]stack, s.line)
	}
	for h := range s.byHeight {
		s.byHeight[h] = s.byHeight[h][:0]
	}
	noted := 0 // the bundles at the last distinct side
	for k, piece := range s.order {
		s.join(meter, piece, values[piece], counts[piece])
		_, side := s.sides(piece)
		if k+1 < len(s.order) {
			if _, next := s.sides(s.order[k+1]); next == side {
				continue
			}
		}
		if len(s.bundles) > noted {
			s.note(meter, side, s.row(noted))
			noted = len(s.bundles)
		}
		if meter.Stopped() {
			return nil, false
		}
	}
	if s.staged {
		s.lineUp(meter)
	}
	return s.strips, !meter.Stopped()
}

// join adds a piece to the first knapsack, in bundles of 1, 2, 4… copies.
func (s *Stacks) join(meter *work.Meter, piece int, value float64, count int64) {
	along, _ := s.sides(piece)
	count = min(count, (s.line-1)/along)
	for copies := int64(1); count > 0 && value > 0; copies *= 2 {
		copies = min(copies, count)
		count -= copies
		s.rows = slices.Grow(s.rows, int(s.line))[:int64(len(s.rows))+s.line]
		before := s.row(len(s.bundles))
		s.bundles = append(s.bundles, bundle{piece, copies})
		maxplus.AddItem(s.row(len(s.bundles)), before, before, copies*along, float64(copies)*value)
		meter.Spend(20 + int(s.line)/2)
	}
}

// note keeps what the pieces of one side have improved.
func (s *Stacks) note(meter *work.Meter, side int64, before []float64) {
	row := s.row(len(s.bundles))
	if !s.staged {
		if row[s.w] > before[s.w] {
			s.strips = append(s.strips, Strip{side, row[s.w], []stack{{bundles: len(s.bundles), length: s.w}}})
		}
		return
	}
	for h := 1; h < len(row); h++ {
		if row[h] > before[h] && row[h] > row[h-1] {
			s.byHeight[h] = append(s.byHeight[h], stack{len(s.bundles), side, int64(h), row[h]})
		}
	}
	meter.Spend(2 * len(row))
}

// lineUp puts the stacks side by side.
func (s *Stacks) lineUp(meter *work.Meter) {
	s.across = append(s.across[:0], make([]float64, s.w+1)...)
	s.stacks = s.stacks[:0]
	for h := 0; h < len(s.byHeight) && !meter.Spend(2+2*len(s.byHeight[h])); h++ {
		before := s.across[s.w]
		for _, st := range s.byHeight[h] {
			if st.value > s.across[st.width] {
				s.stacks = append(s.stacks, st)
				maxplus.AddUnbounded(s.across, st.width, st.value)
				meter.Spend(50 + int(s.w)/3)
			}
		}
		if s.across[s.w] > before {
			s.strips = append(s.strips, Strip{int64(h), s.across[s.w], s.bestStacks(meter)})
		}
	}
}

// bestStacks finds again the stacks that make up the knapsack along the width. The newest are the
// likeliest.
func (s *Stacks) bestStacks(meter *work.Meter) (chosen []stack) {
	for room := s.w; s.across[room] > 0; {
		var best stack
		most, seen := 0.0, 0
		for i := len(s.stacks) - 1; i >= 0 && most < s.across[room]; i-- {
			if st := &s.stacks[i]; st.width <= room && st.value+s.across[room-st.width] > most {
				best, most = *st, st.value+s.across[room-st.width]
			}
			seen++
		}
		chosen = append(chosen, best)
		room -= best.width
		meter.Spend(2 * seen)
	}
	return chosen
}

// Layout appends the pieces of a strip to dst.
func (s *Stacks) Layout(dst []Placed, strip Strip) []Placed {
	x := int64(0)
	for _, st := range strip.stacks {
		at := int64(0)
		for k := st.bundles; k > 0; k-- {
			if room := st.length - at; s.row(k)[room] == s.row(k - 1)[room] {
				continue
			}
			b := s.bundles[k-1]
			along, _ := s.sides(b.piece)
			for range b.copies {
				if s.staged {
					dst = append(dst, Placed{b.piece, x, at})
				} else {
					dst = append(dst, Placed{b.piece, at, 0})
				}
				at += along
			}
		}
		x += st.width
	}
	return dst
}

// Best returns the value of the best sheet of the last Fill's strips.
func (s *Stacks) Best(meter *work.Meter) float64 {
	up := make([]float64, s.h+1)
	for _, strip := range s.strips {
		if strip.Value > up[strip.Height] {
			maxplus.AddUnbounded(up, strip.Height, strip.Value)
			meter.Spend(50 + int(s.h)/3)
		}
	}
	return up[s.h]
}
