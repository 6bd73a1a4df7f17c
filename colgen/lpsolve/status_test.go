//go:build lpsolve

package lpsolve_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/colgen/lpsolve"
	"github.com/packing/packing/colgen/simplex"
	"github.com/packing/packing/internal/work"
)

// drawRange returns bounds of which either may be infinite.
func drawRange(rng *rand.Rand) (lower, upper float64) {
	lower = float64(rng.IntN(7) - 3)
	upper = lower + float64(rng.IntN(5))
	if rng.IntN(3) == 0 {
		lower = math.Inf(-1)
	}
	if rng.IntN(2) == 0 {
		upper = math.Inf(1)
	}
	return lower, upper
}

// solveRandom solves the tiny program of a seed, and returns its objective and its text.
func solveRandom(t *testing.T, seed uint64, s colgen.Solver) (objective float64, text string, err error) {
	t.Helper()
	rng := work.Rand(seed, 0)
	rows := rng.IntN(4)
	for range rows {
		lower, upper := drawRange(rng)
		s.AddRow(lower, upper, nil, nil)
		text += fmt.Sprintf("row %v to %v\n", lower, upper)
	}
	costs := make([]float64, 1+rng.IntN(4))
	for j := range costs {
		var index []int
		var coefs []float64
		for i := range rows {
			if coef := rng.IntN(5) - 2; coef != 0 && rng.IntN(3) > 0 {
				index, coefs = append(index, i), append(coefs, float64(coef))
			}
		}
		costs[j] = float64(rng.IntN(5) - 2)
		lower, upper := drawRange(rng)
		s.AddColumn(costs[j], lower, upper, index, coefs)
		text += fmt.Sprintf("column of cost %v, %v to %v, with %v in rows %v\n", costs[j], lower, upper, coefs, index)
	}
	if err := s.Solve(t.Context()); err != nil {
		return 0, text, err
	}
	for j, x := range s.Primal(nil) {
		objective += costs[j] * x
	}
	return objective, text, nil
}

func TestStatusesAgreeWithTheSimplex(t *testing.T) {
	for seed := range uint64(20_000) {
		s := lpsolve.New()
		got, text, err := solveRandom(t, seed, s)
		want, _, wantErr := solveRandom(t, seed, simplex.New())
		if !errors.Is(err, wantErr) || math.Abs(got-want) > 1e-6 {
			t.Errorf("seed %d:\n%sgot %v, %v; want %v, %v", seed, text, got, err, want, wantErr)
		}
		if err := s.Close(); err != nil {
			t.Fatal(err)
		}
	}
}
