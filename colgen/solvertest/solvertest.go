// Package solvertest checks that an LP solver keeps the contract of [colgen.Solver].
//
//	func TestConformance(t *testing.T) {
//		solvertest.Run(t, func() colgen.Solver { return mysolver.New() })
//	}
//
// It needs no reference solver. An optimum is checked by its own certificate: the primal values
// are feasible, and the duals prove that nothing is cheaper.
package solvertest

import (
	"context"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/packing/packing/colgen"
)

// tolerance is loose enough for solvers with the usual settings.
const tolerance = 1e-6

var inf = math.Inf(1)

// Run tests the solvers that create returns, as subtests of t. It closes those that are an
// io.Closer, and tests [colgen.ColumnRemover] where it is implemented.
func Run(t *testing.T, create func() colgen.Solver) {
	t.Helper()
	for _, test := range []struct {
		name string
		run  func(fresh func() *program)
	}{
		{"small", small}, {"degenerate", degenerate}, {"infeasible", infeasible}, {"unbounded", unbounded},
		{"invalid", invalid}, {"cancelled", cancelled}, {"changes", changes},
		{"large sides", largeSides}, {"bound removed", boundRemoved}, {"infinite bounds", infiniteBounds},
	} {
		t.Run(test.name, func(t *testing.T) {
			test.run(func() *program {
				p := &program{t: t, solver: create()}
				if closer, ok := p.solver.(io.Closer); ok {
					t.Cleanup(func() {
						if err := closer.Close(); err != nil {
							t.Error(err)
						}
					})
				}
				return p
			})
		})
	}
}

// program is a solver with a dense copy of what it was told.
type program struct {
	t          *testing.T
	solver     colgen.Solver
	rows, cols [][2]float64
	costs      []float64
	matrix     [][]float64 // by column
}

func sparse(dense []float64) (index []int, coefs []float64) {
	for i, a := range dense {
		if a != 0 {
			index, coefs = append(index, i), append(coefs, a)
		}
	}
	return index, coefs
}

func (p *program) addRow(lower, upper float64, dense ...float64) {
	for j := range p.matrix {
		p.matrix[j] = append(p.matrix[j], dense[j])
	}
	index, coefs := sparse(dense)
	p.rows = append(p.rows, [2]float64{lower, upper})
	p.solver.AddRow(lower, upper, index, coefs)
}

func (p *program) addColumn(cost, upper float64, dense ...float64) {
	index, coefs := sparse(dense)
	p.cols, p.costs, p.matrix = append(p.cols, [2]float64{0, upper}), append(p.costs, cost), append(p.matrix, dense)
	p.solver.AddColumn(cost, 0, upper, index, coefs)
}

// optimum solves the program, checks the certificate, and returns the objective.
func (p *program) optimum() (objective float64) {
	p.t.Helper()
	if err := p.solver.Solve(context.Background()); err != nil {
		p.t.Fatalf("Solve: %v\nprogram: %v %v %v %v", err, p.rows, p.cols, p.costs, p.matrix)
	}
	x, y := p.solver.Primal(nil), p.solver.Dual(nil)
	if len(x) != len(p.cols) || len(y) != len(p.rows) {
		p.t.Fatalf("got %d values and %d duals, want %d and %d", len(x), len(y), len(p.cols), len(p.rows))
	}
	check := func(kind string, i int, value, price float64, bounds [2]float64) {
		p.t.Helper()
		low, high := value-bounds[0], bounds[1]-value
		if !(low >= -tolerance && high >= -tolerance) || (price > tolerance && low > tolerance) || (price < -tolerance && high > tolerance) {
			p.t.Fatalf("%s %d is %v within %v at a price of %v\nprogram: %v %v %v %v", kind, i, value, bounds, price, p.rows, p.cols, p.costs, p.matrix)
		}
	}
	activity := make([]float64, len(y))
	for j, column := range p.matrix {
		reduced := p.costs[j]
		for i, a := range column {
			activity[i], reduced = activity[i]+a*x[j], reduced-a*y[i]
		}
		check("column", j, x[j], reduced, p.cols[j])
		objective += p.costs[j] * x[j]
	}
	for i, a := range activity {
		check("row", i, a, y[i], p.rows[i])
	}
	return objective
}

func (p *program) wantOptimum(want float64) {
	p.t.Helper()
	if got := p.optimum(); math.Abs(got-want) > tolerance {
		p.t.Errorf("objective %v, want %v", got, want)
	}
}

func (p *program) wantError(ctx context.Context, want error) {
	p.t.Helper()
	if err := p.solver.Solve(ctx); !errors.Is(err, want) {
		p.t.Fatalf("Solve: got %v, want %v", err, want)
	}
}

func small(fresh func() *program) {
	p := fresh()
	p.wantOptimum(0)
	p.addRow(4, inf)
	p.addRow(-inf, 1)
	p.addColumn(3, inf, 1, 0)
	p.wantOptimum(12)
	p.addColumn(1, inf, 2, 1)
	p.wantOptimum(7)
}

// degenerate is Beale's program, on which the textbook rule cycles.
func degenerate(fresh func() *program) {
	p := fresh()
	p.addRow(-inf, 0)
	p.addRow(-inf, 0)
	p.addRow(-inf, 1)
	p.addColumn(-0.75, inf, 0.25, 0.5, 0)
	p.addColumn(150, inf, -60, -90, 0)
	p.addColumn(-0.02, inf, -0.04, -0.02, 1)
	p.addColumn(6, inf, 9, 3, 0)
	p.wantOptimum(-0.05)
}

func infeasible(fresh func() *program) {
	p := fresh()
	p.addRow(3, inf)
	p.wantError(context.Background(), colgen.ErrInfeasible)
	p.addColumn(1, 2, 1)
	p.wantError(context.Background(), colgen.ErrInfeasible)
	p.addColumn(5, 2, 1)
	p.wantOptimum(7)
	p.solver.SetRowBounds(0, 3, 2)
	p.wantError(context.Background(), colgen.ErrInfeasible)
}

func unbounded(fresh func() *program) {
	p := fresh()
	p.addRow(-inf, 1)
	p.addColumn(-1, inf, 1)
	p.addColumn(0, inf, -1)
	p.wantError(context.Background(), colgen.ErrUnbounded)
	p.addRow(-inf, 4, 0, 1)
	p.wantOptimum(-5)
}

func invalid(fresh func() *program) {
	for _, spoil := range []func(colgen.Solver){
		func(s colgen.Solver) { s.AddColumn(1, 0, 1, []int{1}, []float64{1}) },
		func(s colgen.Solver) { s.AddColumn(math.NaN(), 0, 1, nil, nil) },
		func(s colgen.Solver) { s.AddRow(0, 1, []int{0}, nil) },
		func(s colgen.Solver) { s.SetRowBounds(-1, 0, 1) },
		func(s colgen.Solver) { s.SetCost(0, 1) },
	} {
		p := fresh()
		p.addRow(0, 1)
		spoil(p.solver)
		p.wantError(context.Background(), colgen.ErrInvalid)
	}
}

func cancelled(fresh func() *program) {
	p := fresh()
	p.addRow(1, inf)
	p.addColumn(2, inf, 1)
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	p.wantError(ctx, context.Canceled)
	p.wantOptimum(2)
}

// changes makes every kind of change to random programs, and solves after each. The origin
// stays feasible, and the small integers make them degenerate.
func changes(fresh func() *program) {
	for seed := range uint64(60) {
		p, rng := fresh(), rand.New(rand.NewPCG(seed, 0))
		draw := func(n int) []float64 {
			dense := make([]float64, n)
			for range min(n, 4) {
				dense[rng.IntN(n)] = float64(rng.IntN(5) - 1)
			}
			return dense
		}
		around := func(open bool) (lower, upper float64) {
			lower, upper = float64(-rng.IntN(2)), float64(rng.IntN(3))
			if side := rng.IntN(3); open && side == 0 {
				lower = -inf
			} else if open && side == 1 {
				upper = inf
			}
			return lower, upper
		}
		for step := range 120 {
			i, j := rng.IntN(len(p.rows)+1), rng.IntN(len(p.cols)+1)
			switch change := rng.IntN(8); {
			case change < 3 || j == len(p.cols):
				p.addColumn(float64(rng.IntN(7)-3), float64(1+rng.IntN(4)), draw(len(p.rows))...)
			case change < 5 || i == len(p.rows):
				lower, upper := around(true)
				p.addRow(lower, upper, draw(len(p.cols))...)
			case change == 5:
				p.rows[i][0], p.rows[i][1] = around(true)
				p.solver.SetRowBounds(i, p.rows[i][0], p.rows[i][1])
			case change == 6:
				lower, upper := around(false)
				p.setColumnBounds(j, lower, upper)
			default:
				p.costs[j] = float64(rng.IntN(7) - 3)
				p.solver.SetCost(j, p.costs[j])
			}
			if step%3 == 0 {
				p.optimum()
			}
			if remover, ok := p.solver.(colgen.ColumnRemover); ok && step%20 == 19 && j < len(p.cols) {
				drop := make([]bool, len(p.cols))
				drop[j] = true
				remover.RemoveColumns(drop)
				if drop[j] {
					p.cols = slices.Delete(p.cols, j, j+1)
					p.costs, p.matrix = slices.Delete(p.costs, j, j+1), slices.Delete(p.matrix, j, j+1)
				}
			}
		}
	}
}

func (p *program) setColumnBounds(col int, lower, upper float64) {
	p.cols[col] = [2]float64{lower, upper}
	p.solver.SetColumnBounds(col, lower, upper)
}

// boundRemoved takes away the bound at which a column stands.
func boundRemoved(fresh func() *program) {
	p := fresh()
	p.addRow(-inf, 3)
	p.addColumn(-1, 1, 2)
	p.wantOptimum(-1)
	p.setColumnBounds(0, 0, inf)
	p.wantOptimum(-1.5)
}

// infiniteBounds moves the bounds of random programs between finite and infinite. A row of its own
// keeps each column within limits.
func infiniteBounds(fresh func() *program) {
	const cols, rows = 5, 4
	for seed := range uint64(100) {
		p, rng := fresh(), rand.New(rand.NewPCG(seed, 1))
		side := func() float64 { return []float64{0, 1, 2, inf}[rng.IntN(4)] }
		for range cols {
			p.addRow(-5, 5)
		}
		for range rows {
			p.addRow(-side(), side())
		}
		for j := range cols {
			dense := make([]float64, cols+rows)
			dense[j] = 1
			for i := range rows {
				dense[cols+i] = float64(rng.IntN(5) - 2)
			}
			p.addColumn(float64(rng.IntN(7)-3), side(), dense...)
		}
		for range 30 {
			p.optimum()
			if i := cols + rng.IntN(rows); rng.IntN(3) == 0 {
				p.rows[i] = [2]float64{-side(), side()}
				p.solver.SetRowBounds(i, p.rows[i][0], p.rows[i][1])
			} else if seed%2 == 0 {
				p.setColumnBounds(rng.IntN(cols), -side(), side())
			} else {
				p.setColumnBounds(rng.IntN(cols), 0, side())
			}
		}
	}
}

// largeSides has bounds so large that a tolerance added to them is lost in rounding.
func largeSides(fresh func() *program) {
	for k := range 200 {
		p, side, coef := fresh(), 1e10+float64(k), 3.5+float64(k%7)
		p.addRow(-inf, side)
		p.addColumn(-1, inf, coef)
		if err := p.solver.Solve(context.Background()); err != nil {
			p.t.Fatalf("%v·x ≤ %v: %v", coef, side, err)
		}
	}
}
