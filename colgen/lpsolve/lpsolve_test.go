//go:build lpsolve

package lpsolve_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/colgen"
	"github.com/packing/packing/colgen/lpsolve"
	"github.com/packing/packing/colgen/simplex"
	"github.com/packing/packing/colgen/solvertest"
	"github.com/packing/packing/instance"
)

func create() colgen.Solver { return lpsolve.New() }

func TestConformance(t *testing.T) { solvertest.Run(t, create) }

func TestClose(t *testing.T) {
	s := lpsolve.New()
	if err := errors.Join(s.Close(), s.Close()); err != nil {
		t.Fatal(err)
	}
	s.AddRow(0, 1, nil, nil)
	if err := s.Solve(t.Context()); !errors.Is(err, colgen.ErrInvalid) {
		t.Errorf("Solve after Close: %v", err)
	}
}

// withRows returns a problem with so many distinct sizes.
func withRows(rows int) binpack.Problem {
	drawn, _ := instance.Random(8*rows, 1000, 100, 800, 1)
	p, seen := binpack.Problem{Capacity: 1000}, map[int64]bool{}
	for i, item := range drawn.Items {
		if !seen[item.Size] && len(p.Items) < rows {
			seen[item.Size], p.Items = true, append(p.Items, binpack.Item{Size: item.Size, Count: int64(1 + i%3)})
		}
	}
	return p
}

func relax(tb testing.TB, p binpack.Problem, solver colgen.Solver) float64 {
	tb.Helper()
	start, _ := binpack.FirstFitDecreasing(p)
	model, err := binpack.NewPatternModel(p, solver)
	if err == nil {
		err = model.Add(start)
	}
	if err != nil {
		tb.Fatal(err)
	}
	sol, err := model.Master.Relax(context.Background(), nil)
	if err != nil {
		tb.Fatal(err)
	}
	return sol.Objective
}

func TestSameRelaxation(t *testing.T) {
	p := withRows(60)
	if ours, theirs := relax(t, p, simplex.New()), relax(t, p, create()); math.Abs(ours-theirs) > 1e-6 {
		t.Errorf("simplex %v, lp_solve %v", ours, theirs)
	}
}

func TestSolveTriplets(t *testing.T) {
	p, _ := instance.Triplets(60, 1)
	res, err := binpack.Solve(t.Context(), p, &binpack.Options{NewSolver: create})
	if err != nil || res.Objective != 20 {
		t.Errorf("got %d bins, %v; want 20", res.Objective, err)
	}
}

func Example() {
	p := binpack.Problem{Capacity: 60, Items: binpack.Sizes(44, 24, 24, 22, 21)}
	res, err := binpack.Solve(context.Background(), p, &binpack.Options{NewSolver: func() colgen.Solver { return lpsolve.New() }})
	fmt.Println(res.Objective, err)
	// Output: 3 <nil>
}

// BenchmarkColumnGeneration runs the same loop and pricer on both solvers.
func BenchmarkColumnGeneration(b *testing.B) {
	for _, rows := range []int{80, 200, 500} {
		p := withRows(rows)
		b.Run(fmt.Sprintf("rows=%d/lp=simplex", rows), func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(relax(b, p, simplex.New()), "bins")
			}
		})
		b.Run(fmt.Sprintf("rows=%d/lp=lpsolve", rows), func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(relax(b, p, create()), "bins")
			}
		})
	}
}
