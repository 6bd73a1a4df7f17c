package simplex_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/colgen/simplex"
	"github.com/packing/packing/colgen/solvertest"
	"github.com/packing/packing/internal/work"
)

func TestConformance(t *testing.T) { solvertest.Run(t, func() colgen.Solver { return simplex.New() }) }

func TestAgainstGonum(t *testing.T) {
	verdicts := map[error]error{nil: nil, lp.ErrInfeasible: simplex.ErrInfeasible, lp.ErrUnbounded: simplex.ErrUnbounded}
	seen := map[error]int{}
	for seed := range uint64(400) {
		rng := work.Rand(seed, 0)
		m := 1 + rng.IntN(6)
		n := m + 1 + rng.IntN(8)
		a, b, c, rows := mat.NewDense(m, n, nil), make([]float64, m), make([]float64, n), make([]int, m)
		s := simplex.New()
		for i := range m {
			b[i], rows[i] = rng.NormFloat64(), i
			s.AddRow(b[i], b[i], nil, nil)
		}
		for j := range n {
			for i := range m {
				a.Set(i, j, rng.NormFloat64())
			}
			c[j] = rng.NormFloat64() + 0.5
			s.AddColumn(c[j], 0, math.Inf(1), rows, mat.Col(nil, j, a))
		}
		want, _, theirs := lp.Simplex(c, a, b, 1e-10, nil)
		verdict, known := verdicts[theirs]
		if !known {
			continue
		}
		seen[verdict]++
		if err := s.Solve(t.Context()); !errors.Is(err, verdict) {
			t.Fatalf("seed %d: got %v, want %v", seed, err, verdict)
		}
		if primal, dual := floats.Dot(c, s.Primal(nil)), floats.Dot(b, s.Dual(nil)); verdict == nil && math.Abs(primal-want)+math.Abs(dual-want) > 1e-7*(1+math.Abs(want)) {
			t.Errorf("seed %d: primal %v and dual %v, want %v", seed, primal, dual, want)
		}
	}
	if len(seen) != 3 {
		t.Errorf("the programs were not of all three kinds: %v", seen)
	}
}

// assignment returns a highly degenerate program whose optimum is n.
func assignment(n int) (*simplex.Solver, []float64) {
	s, rng := simplex.New(), work.Rand(1, 0)
	for range 2 * n {
		s.AddRow(1, 1, nil, nil)
	}
	var costs []float64
	for i := range n {
		for j := range n {
			if costs = append(costs, float64(1+rng.IntN(3))); j == (7*i+3)%n {
				costs[len(costs)-1] = 1
			}
			s.AddColumn(costs[len(costs)-1], 0, math.Inf(1), []int{i, n + j}, []float64{1, 1})
		}
	}
	return s, costs
}

// The program is to minimize y·Lx subject to −1 ≤ Lx ≤ 1, with L triangular and x free, so its optimum is
// −Σ|yᵢ|. Each pivot turns the reduced costs of other variables around, and wakes some that seemed hopeless.
func TestManyFreeVariables(t *testing.T) {
	const n = 60
	for seed := range uint64(20) {
		rng, s := rand.New(rand.NewPCG(seed, 0)), simplex.New()
		y, want := make([]float64, n), 0.0
		for i := range y {
			y[i] = rng.NormFloat64()
			want -= math.Abs(y[i])
			s.AddRow(-1, 1, nil, nil)
		}
		costs := make([]float64, n)
		for j := range costs {
			rows, coefs := []int{j}, []float64{1}
			if j+1 < n {
				rows, coefs = append(rows, j+1+rng.IntN(n-j-1)), append(coefs, rng.NormFloat64())
			}
			for k, i := range rows {
				costs[j] += y[i] * coefs[k]
			}
			s.AddColumn(costs[j], math.Inf(-1), math.Inf(1), rows, coefs)
		}
		err := s.Solve(t.Context())
		got := 0.0
		for j, x := range s.Primal(nil) {
			got += costs[j] * x
		}
		if err != nil || math.Abs(got-want) > 1e-6 {
			t.Errorf("seed %d: got %v, %v; want %v", seed, got, err, want)
		}
	}
}

func TestResumesAfterEveryStop(t *testing.T) {
	s, costs := assignment(100)
	stops := 0
	for ; ; stops++ {
		ctx, cancel := work.WithLimit(t.Context(), int64(2+stops))
		err := s.Solve(ctx)
		cancel()
		if err == nil {
			break
		}
	}
	if got := floats.Dot(costs, s.Primal(nil)); stops == 0 || math.Abs(got-100) > 1e-9 {
		t.Errorf("objective %v after %d stops, want 100 after some", got, stops)
	}
}

func Example() {
	// Minimize 2x + 3y where x + y ≥ 4 and x ≤ 3.
	s := simplex.New()
	s.AddRow(4, math.Inf(1), nil, nil)
	s.AddColumn(2, 0, 3, []int{0}, []float64{1})
	s.AddColumn(3, 0, math.Inf(1), []int{0}, []float64{1})
	err := s.Solve(context.Background())
	fmt.Printf("%.0f %.0f %v\n", s.Primal(nil), s.Dual(nil), err)
	// Output: [3 1] [3] <nil>
}
