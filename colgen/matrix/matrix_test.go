package matrix_test

import (
	"context"
	"errors"
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/colgen/matrix"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

// largest is more than any variable is in some optimal solution of a random program.
const largest = 12

// random returns a program of three variables, with positive costs and no upper bounds.
func random(seed uint64) (p matrix.Program, sides []float64) {
	rng := work.Rand(seed, 0)
	a := mat.NewDense(3, 3, nil)
	for i := range 3 {
		p.Costs = append(p.Costs, float64(1+rng.IntN(9))/float64(1+seed%2))
		sides = append(sides, float64(rng.IntN(largest)))
		p.Rows = append(p.Rows, []func(float64) colgen.Row{colgen.AtLeast, colgen.AtLeast, colgen.AtMost, colgen.Exactly}[rng.IntN(4)](sides[i]))
		for j := range 3 {
			a.Set(i, j, float64(rng.IntN(5)))
		}
	}
	p.A = a
	return p, sides
}

func feasible(p matrix.Program, x []float64) bool {
	for i, r := range p.Rows {
		if activity := floats.Dot(mat.Row(nil, i, p.A), x); activity < r.Lower-1e-6 || activity > r.Upper+1e-6 {
			return false
		}
	}
	return true
}

func TestDualsProveTheOptimum(t *testing.T) {
	for seed := range seeds.Rounds(500) {
		p, sides := random(seed)
		res, err := matrix.Solve(t.Context(), p, nil)
		if errors.Is(err, colgen.ErrInfeasible) {
			continue
		}
		if err != nil || !res.Optimal || !feasible(p, res.X) || math.Abs(floats.Dot(res.Duals, sides)-res.Objective) > 1e-6 {
			t.Fatalf("seed %d: got %+v, %v", seed, res, err)
		}
		for j, cost := range p.Costs {
			if floats.Dot(res.Duals, mat.Col(nil, j, p.A)) > cost+1e-6 {
				t.Fatalf("seed %d: the duals %v overprice variable %d", seed, res.Duals, j)
			}
		}
	}
}

func TestIntegerProgramsEqualBruteForce(t *testing.T) {
	for seed := range seeds.Rounds(500) {
		p, _ := random(seed)
		p.Integer = []bool{true, true, true}
		want := math.Inf(1)
		for k := range largest * largest * largest {
			if x := []float64{float64(k % largest), float64(k / largest % largest), float64(k / largest / largest)}; feasible(p, x) {
				want = min(want, floats.Dot(p.Costs, x))
			}
		}
		res, err := matrix.Solve(t.Context(), p, nil)
		switch {
		case math.IsInf(want, 1):
			if !errors.Is(err, colgen.ErrInfeasible) && (err != nil || res.X != nil) {
				t.Fatalf("seed %d: got %+v, %v; want no solution", seed, res, err)
			}
		case err != nil || !res.Optimal || res.Objective != want || res.Bound > want || !feasible(p, res.X):
			t.Fatalf("seed %d: got %+v, %v; want %v", seed, res, err, want)
		}
	}
}

func TestErrorsAndStops(t *testing.T) {
	one := matrix.Program{Costs: []float64{-1}, A: mat.NewDense(1, 1, []float64{1}), Rows: []colgen.Row{colgen.AtLeast(1)}}
	free := one
	free.Costs, free.Integer = []float64{0}, []bool{true}
	for _, c := range []struct {
		program matrix.Program
		want    error
	}{{one, colgen.ErrUnbounded}, {free, colgen.ErrInvalid}, {matrix.Program{}, colgen.ErrInvalid}, {matrix.Program{A: one.A}, colgen.ErrInvalid}} {
		if _, err := matrix.Solve(t.Context(), c.program, nil); !errors.Is(err, c.want) {
			t.Errorf("%+v: got %v, want %v", c.program, err, c.want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if res, err := matrix.Solve(ctx, one, nil); err != nil || res.X != nil || res.Stop != colgen.Canceled {
		t.Errorf("cancelled: got %+v, %v", res, err)
	}
}

func TestANilMatrixIsAnError(t *testing.T) {
	var dense *mat.Dense
	for _, a := range []mat.Matrix{dense, mat.Transpose{Matrix: dense}, (*mat.VecDense)(nil), (*matrix.View[int])(nil)} {
		if _, err := matrix.Solve(t.Context(), matrix.Program{A: a}, nil); !errors.Is(err, colgen.ErrInvalid) {
			t.Errorf("%T: got %v, want invalid input", a, err)
		}
	}
	if rows, cols := matrix.Columns[int](nil).Dims(); rows != 0 || cols != 0 {
		t.Errorf("a nil master has %d × %d", rows, cols)
	}
}
