package simplex

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/packing/packing/internal/work"
)

// TestFactors checks the solves against a dense matrix, through factorizations of singular
// matrices too, and through updates.
func TestFactors(t *testing.T) {
	for seed := range uint64(50) {
		rng, meter := work.Rand(seed, 0), work.NewMeter(t.Context())
		m := 2 + rng.IntN(40)
		draw := func() (column []entry) {
			for _, i := range rng.Perm(m)[:1+rng.IntN(min(m, 4))] {
				column = append(column, entry{int32(i), float64(1 + rng.IntN(3))})
			}
			return column
		}
		dense := func(column []entry) []float64 {
			x := make([]float64, m)
			axpy(x, 1, column)
			return x
		}
		columns := make([][]entry, m)
		for j := range columns {
			columns[j] = draw()
		}
		var f factors
		basis := mat.NewDense(m, m, nil)
		for i, j := range f.factorize(m, func(j int) []entry { return columns[j] }, &meter) {
			if basis.Set(i, i, -1); j >= 0 {
				basis.SetCol(i, dense(columns[j]))
			}
		}
		for updated := true; updated; {
			b := dense(draw())
			x, y, y1, y2 := slices.Clone(b), slices.Clone(b), slices.Clone(b), slices.Clone(b)
			f.solve(x, true)
			f.solveTransposed(y)
			f.solveTransposedPair(y1, y2)
			var bx, by mat.VecDense
			bx.MulVec(basis, mat.NewVecDense(m, x))
			by.MulVec(basis.T(), mat.NewVecDense(m, y))
			if !floats.EqualApprox(bx.RawVector().Data, b, 1e-7) || !floats.EqualApprox(by.RawVector().Data, b, 1e-7) || !floats.EqualApprox(y, y1, 1e-7) || !slices.Equal(y1, y2) {
				t.Fatalf("seed %d: wrong solve after %d updates", seed, f.updates)
			}
			r := floats.MaxIdx(x)
			if -floats.Min(x) > x[r] {
				r = floats.MinIdx(x)
			}
			basis.SetCol(r, b)
			updated = f.update(r, x[r])
		}
	}
}
