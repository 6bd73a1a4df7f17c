package pallet

import (
	"math/bits"
	"testing"

	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

// best returns the number of boxes in the last layout, and checks each cell of each layout.
func best(t *testing.T, p Problem) int64 {
	t.Helper()
	count := p.Grid()
	for boxes := range p.Layouts(new(work.NewMeter(t.Context()))) {
		taken := map[[2]int64]bool{}
		for _, b := range boxes {
			w, d := p.Long, p.Short
			if b.Turned {
				w, d = d, w
			}
			for n := range w * d {
				cell := [2]int64{b.X + n%w, b.Y + n/w}
				if taken[cell] || min(b.X, b.Y) < 0 || cell[0] >= p.Width || cell[1] >= p.Depth {
					t.Fatalf("%+v: %+v is not free", p, b)
				}
				taken[cell] = true
			}
		}
		count = int64(len(boxes))
	}
	return count
}

// optimum fills the first free cell with a box, or wastes it.
func optimum(p Problem) int64 {
	cells, known := p.Width*p.Depth, map[uint64]int64{}
	var fill func(taken uint64) int64
	fill = func(taken uint64) int64 {
		at := int64(bits.TrailingZeros64(^taken))
		if most, seen := known[taken]; seen || at >= cells {
			return most
		}
		most := fill(taken | 1<<at)
		for _, size := range [...][2]int64{{p.Long, p.Short}, {p.Short, p.Long}} {
			var box uint64
			for y := range size[1] {
				box |= (1<<size[0] - 1) << (at + y*p.Width)
			}
			if at%p.Width+size[0] <= p.Width && at/p.Width+size[1] <= p.Depth && box&taken == 0 {
				most = max(most, 1+fill(taken|box))
			}
		}
		known[taken] = most
		return most
	}
	return fill(0)
}

func TestSmallPalletsAgainstBruteForce(t *testing.T) {
	for n := range int64(8 * 8 * 5 * 3) {
		p := Problem{Width: 1 + n%8, Depth: 1 + n/8%8, Long: 1 + n/64%5, Short: 1 + n/320}
		if got, want := best(t, p), optimum(p); got != want || p.Bound() < want {
			t.Errorf("%+v: got %d with a bound of %d, want %d", p, got, p.Bound(), want)
		}
	}
}

func TestTheBoundSeesMoreThanTheArea(t *testing.T) {
	for p, want := range map[Problem]int64{{10, 10, 4, 1}: 24, {23, 23, 10, 6}: 8, {19, 14, 10, 5}: 3, {29, 24, 5, 6}: 20, {34, 24, 7, 4}: 27} {
		if got := p.Bound(); got != want {
			t.Errorf("%+v: got %d, want %d", p, got, want)
		}
	}
}

func TestHardPalletsOfTheLiterature(t *testing.T) {
	for p, want := range map[Problem]int64{{22, 16, 5, 3}: 23, {57, 44, 12, 5}: 41, {26, 43, 3, 7}: 53, {86, 52, 9, 5}: 99} {
		if got := best(t, p); got != want {
			t.Errorf("%+v: got %d, want %d", p, got, want)
		}
	}
}

func TestRandomLayoutsAreValid(t *testing.T) {
	for seed := range seeds.Rounds(150) {
		rng := work.Rand(seed, 0)
		p := Problem{Width: 10 + rng.Int64N(25), Depth: 10 + rng.Int64N(20), Long: 3 + rng.Int64N(8), Short: 3 + rng.Int64N(4)}
		if got := best(t, p); got > p.Bound() || got < p.Bound()-1 {
			t.Errorf("%+v: got %d with a bound of %d", p, got, p.Bound())
		}
	}
}
