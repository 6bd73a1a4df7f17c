package fit

import (
	"math"
	"testing"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/model"
)

// tiles reports whether the types fit, by covering the first free cell with an item or with waste.
func tiles(types []model.Type, used [][]bool, cell int, waste int64) bool {
	w, h := len(used[0]), len(used)
	for cell < w*h && used[cell/w][cell%w] {
		cell++
	}
	if cell == w*h {
		return true
	}
	x, y := cell%w, cell/w
	paint := func(dx, dy int, value bool) (free bool) {
		for c := range dx * dy {
			if value && used[y+c/dx][x+c%dx] {
				return false
			}
		}
		for c := range dx * dy {
			used[y+c/dx][x+c%dx] = value
		}
		return true
	}
	for i := range types {
		for turn := range types[i].Turns() * int(min(1, types[i].Count)) {
			if dx, dy := types[i].Size(turn == 1); x+int(dx) <= w && y+int(dy) <= h && paint(int(dx), int(dy), true) {
				types[i].Count--
				found := tiles(types, used, cell, waste)
				types[i].Count++
				if paint(int(dx), int(dy), false); found {
					return true
				}
			}
		}
	}
	return waste > 0 && tiles(types, used, cell+1, waste-1)
}

// TestSearchAloneEqualsGridSearch leaves out the cheap tests, which settle most cases before it.
func TestSearchAloneEqualsGridSearch(t *testing.T) {
	seen := map[rule.Verdict]int{}
	for seed := range uint64(1500) {
		rng, meter := work.Rand(seed, 0), work.NewMeter(t.Context())
		bin := model.Stock{W: 4 + rng.Int64N(5), H: 4 + rng.Int64N(5)}
		var m model.Model
		var kinds []int32
		waste := bin.W * bin.H
		for waste > 4 && len(kinds) < 8 {
			if item := (model.Type{W: 1 + rng.Int64N(5), H: 1 + rng.Int64N(5), Count: 1, Rotate: seed%3 == 0}); item.Area() <= waste && item.Area() > 2 {
				kinds, m.Types, waste = append(kinds, int32(len(kinds))), append(m.Types, item), waste-item.Area()
			}
		}
		used := make([][]bool, bin.H)
		for y := range used {
			used[y] = make([]bool, bin.W)
		}
		got, places := decide(&meter, &m, kinds, bin, seed%2 == 0, math.MaxInt)
		seen[got]++
		if (got == rule.Yes) != tiles(m.Types, used, 0, waste) {
			t.Fatalf("seed %d: %v in %v: got %v", seed, m.Types, bin, got)
		}
		for _, at := range places {
			w, h := m.Types[at.Type].Size(at.Rotated)
			for c := range w * h {
				if cell := &used[at.Y+c/w][at.X+c%w]; *cell {
					t.Fatalf("seed %d: %v overlap", seed, places)
				} else {
					*cell = true
				}
			}
		}
	}
	if seen[rule.Yes] < 100 || seen[rule.No] < 100 {
		t.Errorf("the verdicts were %v", seen)
	}
}
