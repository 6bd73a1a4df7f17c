package raster

import (
	"testing"

	"github.com/packing/packing/internal/work"
)

// TestStacksEqualTheTable holds where no count binds.
func TestStacksEqualTheTable(t *testing.T) {
	for seed := range uint64(300) {
		rng, meter := work.Rand(seed, 0), work.NewMeter(t.Context())
		shape := Shape{W: 20 + rng.Int64N(200), H: 20 + rng.Int64N(200), Stages: 2 + rng.IntN(2), MaxCells: 1 << 20}
		var values []float64
		var counts []int64
		for range 1 + rng.IntN(8) {
			p := Piece{2 + rng.Int64N(shape.W-1), 2 + rng.Int64N(shape.H/2)}
			shape.Pieces, values, counts = append(shape.Pieces, p), append(values, float64(p.W*p.H+rng.Int64N(50))), append(counts, 1000)
		}
		table, stacks := New(&meter, shape), NewStacks(shape.Pieces, shape.W, shape.H, shape.Stages)
		table.Fill(&meter, values)
		strips, _ := stacks.Fill(&meter, values, counts)
		if got, want := stacks.Best(&meter), table.Choices()[0].Value; got != want {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
		for _, strip := range strips {
			value := 0.0
			for _, at := range stacks.Layout(nil, strip) {
				value += values[at.Piece]
				if p := shape.Pieces[at.Piece]; at.X+p.W > shape.W || at.Y+p.H > strip.Height {
					t.Fatalf("seed %d: %+v leaves its strip", seed, at)
				}
			}
			if value != strip.Value {
				t.Fatalf("seed %d: a strip of %v holds %v", seed, strip.Value, value)
			}
		}
	}
}
