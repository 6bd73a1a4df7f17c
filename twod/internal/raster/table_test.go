package raster_test

import (
	"testing"

	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/raster"
)

// everyCut returns the best value of a sheet by a recursion over all whole coordinates.
func everyCut(s raster.Shape, values []float64) float64 {
	type part struct {
		w, h  int64
		stage int
	}
	known := map[part]float64{}
	var best func(p part) float64
	best = func(p part) (value float64) {
		if value, seen := known[p]; seen {
			return value
		}
		for i, piece := range s.Pieces {
			if piece.W <= p.w && piece.H <= p.h {
				value = max(value, values[i])
			}
		}
		next := p.stage + min(1, s.Stages)
		for y := int64(1); y < p.h && (s.Stages == 0 || (p.stage <= s.Stages && p.stage%2 == 1)); y++ {
			value = max(value, best(part{p.w, y, next})+best(part{p.w, p.h - y, p.stage}))
		}
		for x := int64(1); x < p.w && (s.Stages == 0 || (p.stage <= s.Stages && p.stage%2 == 0)); x++ {
			value = max(value, best(part{x, p.h, next})+best(part{p.w - x, p.h, p.stage}))
		}
		if p.stage < s.Stages {
			value = max(value, best(part{p.w, p.h, next}))
		}
		known[p] = value
		return value
	}
	return best(part{s.W, s.H, 1})
}

func TestTableEqualsEveryCut(t *testing.T) {
	for seed := range seeds.Rounds(200) {
		rng, meter := work.Rand(seed, 0), work.NewMeter(t.Context())
		s := raster.Shape{W: 9 + rng.Int64N(15), H: 9 + rng.Int64N(15), Stages: rng.IntN(5), MaxCells: 1 << 16}
		var values []float64
		for range 4 {
			s.Pieces = append(s.Pieces, raster.Piece{W: 2 + rng.Int64N(8), H: 2 + rng.Int64N(8)})
			values = append(values, float64(1+rng.IntN(30)))
		}
		table := raster.New(&meter, s)
		table.Fill(&meter, values)
		first, laidOut := table.Choices()[0], 0.0
		for _, p := range table.Layout(nil, first) {
			laidOut += values[p.Piece]
		}
		if want := everyCut(s, values); first.Value != want || laidOut != want {
			t.Fatalf("seed %d: %+v\ngot %v and a layout of %v, want %v", seed, s, first.Value, laidOut, want)
		}
	}
}
