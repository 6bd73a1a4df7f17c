//go:build lpsolve

package lpsolve_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/colgen"
	"github.com/packing/packing/colgen/lpsolve"
	"github.com/packing/packing/colgen/simplex"
	"github.com/packing/packing/colgen/solvertest"
	"github.com/packing/packing/instance"
	"github.com/packing/packing/knapsack"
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

// textbook is the loop of Gilmore and Gomory as they gave it: one column at a time, and no
// stabilization.
func textbook(tb testing.TB, p binpack.Problem, solver colgen.Solver) float64 {
	tb.Helper()
	var oracle knapsack.Oracle
	items := make([]knapsack.Item, len(p.Items))
	model := colgen.Model[struct{}]{MinCost: 1, Smoothing: -1}
	for _, item := range p.Items {
		model.Rows = append(model.Rows, colgen.AtLeast(float64(item.Count)))
	}
	model.Pricer = colgen.PricerFunc[struct{}](func(ctx context.Context, req *colgen.Request) (colgen.Pricing[struct{}], error) {
		for i, item := range p.Items {
			items[i] = knapsack.Item{Weight: item.Size, Value: req.Duals[i], Count: item.Count}
		}
		answer, err := oracle.Solve(ctx, knapsack.Query{Items: items, Capacity: p.Capacity, Threshold: 1 + req.Tolerance})
		pricing := colgen.Pricing[struct{}]{Bound: 1 - answer.Bound, Bounded: true}
		for _, choice := range answer.Choices {
			c := colgen.Column[struct{}]{Cost: 1}
			for _, pick := range choice.Picks {
				c.Entries = append(c.Entries, colgen.Entry{Row: pick.Item, Coef: float64(pick.Copies)})
			}
			pricing.Columns = append(pricing.Columns, c)
		}
		return pricing, err
	})
	master, err := colgen.New(model, solver)
	if err != nil {
		tb.Fatal(err)
	}
	sol, err := master.Relax(context.Background(), nil)
	if err != nil {
		tb.Fatal(err)
	}
	return sol.Objective
}

// timed adds up the time that a solver spends solving.
type timed struct {
	colgen.Solver
	spent *time.Duration
}

func (t timed) Solve(ctx context.Context) error {
	defer func(began time.Time) { *t.spent += time.Since(began) }(time.Now())
	return t.Solver.Solve(ctx)
}

// timedRemover is timed for a solver that can also remove columns.
type timedRemover struct {
	timed
	colgen.ColumnRemover
}

// BenchmarkColumnGeneration runs the same loop and pricer on both solvers: the tuned ones of
// binpack, and the textbook's.
func BenchmarkColumnGeneration(b *testing.B) {
	for k, loop := range []func(testing.TB, binpack.Problem, colgen.Solver) float64{relax, textbook} {
		for _, rows := range []int{80, 200, 500} {
			for _, lp := range []string{"simplex", "lpsolve"} {
				b.Run(fmt.Sprintf("loop=%s/rows=%d/lp=%s", []string{"tuned", "textbook"}[k], rows, lp), func(b *testing.B) {
					p, spent := withRows(rows), time.Duration(0)
					for b.Loop() {
						ours := simplex.New()
						var solver colgen.Solver = timedRemover{timed{ours, &spent}, ours}
						if lp == "lpsolve" {
							solver = timed{create(), &spent}
						}
						b.ReportMetric(loop(b, p, solver), "bins")
					}
					b.ReportMetric(spent.Seconds()*1000/float64(b.N), "lp-ms/op")
				})
			}
		}
	}
}
