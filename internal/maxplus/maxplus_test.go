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

func TestSmallAndUnboundedEqualTheirDefinitions(t *testing.T) {
	rng := work.Rand(1, 0)
	for range 2000 {
		n := 1 + rng.IntN(300)
		weight, small, row := 1+rng.IntN(n), make([]int32, n), make([]float64, n)
		for i := range small {
			small[i] = rng.Int32N(100)
			row[i] = float64(small[i])
		}
		wantSmall, wantRow := slices.Clone(small), slices.Clone(row)
		for i := weight; i < n; i++ {
			wantSmall[i], wantRow[i] = max(small[i], small[i-weight]+7), max(row[i], wantRow[i-weight]+7)
		}
		AddSmall(small, int64(weight), 7)
		AddUnbounded(row, int64(weight), 7)
		if !slices.Equal(small, wantSmall) || !slices.Equal(row, wantRow) {
			t.Fatalf("a weight of %d in %d cells: got %v and %v", weight, n, small, row)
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
