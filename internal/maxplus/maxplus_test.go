package maxplus

import (
	"math"
	"slices"
	"testing"

	"github.com/packing/packing/internal/work"
)

func TestKernelEqualsPortable(t *testing.T) {
	rng := work.Rand(1, 0)
	for n := 1; n < 70; n++ {
		for shift := range n {
			row := make([]float64, n)
			for i := range row {
				row[i] = []float64{math.Inf(-1), 0, rng.NormFloat64(), rng.Float64()}[rng.IntN(4)]
			}
			got, want := slices.Clone(row), slices.Clone(row)
			relax(got[shift:], got[shift:], got[:n-shift], 0.25) // in place, as the table does
			relaxPortable(want[shift:], want[shift:], want[:n-shift], 0.25)
			if !slices.Equal(got, want) {
				t.Fatalf("row %v, shift %d: got %v, want %v", row, shift, got, want)
			}
		}
	}
}

func BenchmarkKernel(b *testing.B) {
	from, to := make([]float64, 1100), make([]float64, 1000)
	for _, k := range []struct {
		name   string
		kernel func(dst, keep, take []float64, value float64)
	}{{"portable", relaxPortable}, {"selected", relax}} {
		b.Run(k.name, func(b *testing.B) {
			for b.Loop() {
				k.kernel(to, from[100:], from[:1000], 1)
			}
		})
	}
}
