package model_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/model"
)

func randomDefects(rng *rand.Rand, n int, side int64) (all model.Defects) {
	for range n {
		x, y, kerf := rng.Int64N(side), rng.Int64N(side), rng.Int64N(3)
		all = append(all, model.Defect{Left: x + kerf, Bottom: y + kerf, Right: x + 1 + rng.Int64N(4), Top: y + 1 + rng.Int64N(4)})
	}
	slices.SortFunc(all, func(a, b model.Defect) int { return cmp.Compare(a.Bottom, b.Bottom) })
	return all
}

func TestCornersEqualASearchOfEveryCell(t *testing.T) {
	for seed := range seeds.Rounds(1000) {
		rng := work.Rand(seed, 0)
		all, w, h := randomDefects(rng, rng.IntN(40), 30), 3+rng.Int64N(6), 3+rng.Int64N(6)
		f := model.Space{X: rng.Int64N(9), Y: rng.Int64N(9), W: rng.Int64N(24), H: rng.Int64N(24)}
		var got, want [][2]int64
		for x, y := range all.Corners(f, w, h) {
			got = append(got, [2]int64{x, y})
		}
		for x, top := f.X, f.Y+f.H-h; x+w <= f.X+f.W; x++ {
			for y := f.Y; y <= top; y++ {
				if !all.Meet(x, y, w, h) {
					want, top = append(want, [2]int64{x, y}), y-1
				}
			}
		}
		if !slices.Equal(got, want) {
			t.Fatalf("seed %d: %d × %d in %+v among %v\ngot %v, want %v", seed, w, h, f, all, got, want)
		}
	}
}

func TestItemsKeepOffFewDefectsAndMany(t *testing.T) {
	for seed := range seeds.Rounds(60) {
		rng := work.Rand(seed, 1)
		all := randomDefects(rng, int(seed), 60)
		m := &model.Model{Types: []model.Type{{W: 5, H: 3, Count: 999, Rotate: true}}, Stocks: []model.Stock{{W: 60, H: 60}}, Defects: []model.Defects{all}}
		p := m.NewPacker(model.Style(seed % 3))
		var s model.Sheet
		p.Reset(&s, 0)
		for spot, found := p.Find(&s, 0, math.Inf(1)); found; spot, found = p.Find(&s, 0, math.Inf(1)) {
			if w, h := m.Size(spot.Piece); all.Meet(spot.Piece.X, spot.Piece.Y, w, h) {
				t.Fatalf("seed %d: %+v is on a defect", seed, spot.Piece)
			}
			p.Put(&s, spot, false)
		}
		if len(s.Places) < 30 {
			t.Errorf("seed %d: only %d items fit", seed, len(s.Places))
		}
	}
}
