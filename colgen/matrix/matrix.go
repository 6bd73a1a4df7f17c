// Package matrix joins package colgen to gonum's matrices.
//
// [Solve] takes a linear or integer program whose coefficients are a [mat.Matrix]:
//
//	minimize    c·x
//	subject to  Rows[i].Lower ≤ (A·x)ᵢ ≤ Rows[i].Upper,   Lower ≤ x ≤ Upper
//
// and solves it with any [colgen.Solver]. Unlike gonum's own simplex, it needs no standard form, and
// returns the duals. [Columns] shows the columns of a master problem as a matrix.
package matrix

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"reflect"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/colgen/simplex"
	"github.com/packing/packing/internal/work"
)

// Program is a linear or integer program. Its lists by variable have one entry for each column of A.
type Program struct {
	Costs []float64
	// A has the coefficients. If it is a [mat.NonZeroDoer], only those that are not zero are read.
	A mat.Matrix
	// Rows has the bounds of each row of A.
	Rows []colgen.Row
	// Lower and Upper are the variables' bounds, which may be infinite. Nil is 0 and +Inf.
	Lower, Upper []float64
	// Integer says which variables must be whole. Nil is none.
	Integer []bool
}

// Options tune [Solve]. Nil and the zero value work.
type Options struct {
	// NewSolver makes an LP solver. Nil means package simplex. A solver that is an io.Closer is
	// closed after use.
	NewSolver func() colgen.Solver
}

// Result is a solution and what is proved about it.
type Result struct {
	// X is the value of each variable, or nil if the search stopped before it had a solution.
	X         []float64
	Objective float64 // +Inf without a solution
	// Duals has the price of each row, so that a variable's reduced cost is c − y·A. For an integer
	// program they are those of its linear relaxation.
	Duals []float64
	// Bound is at most the cost of every solution, within the LP solver's tolerances.
	Bound   float64
	Optimal bool
	Stop    colgen.Stop
}

// Solve solves a linear program by one call of the solver, and an integer program by branch and
// bound. When ctx ends it returns what it has, which is not an error.
//
// The errors match [colgen.ErrInfeasible], [colgen.ErrUnbounded], [colgen.ErrNumerical] or
// [colgen.ErrInvalid]. In an integer program, a variable that can grow without end at no cost needs
// a finite bound.
func Solve(ctx context.Context, p Program, opts *Options) (Result, error) {
	variables, err := p.variables()
	if err != nil {
		return Result{}, err
	}
	s := solver{rows: p.Rows, variables: variables, create: func() colgen.Solver { return simplex.New() }}
	if opts != nil && opts.NewSolver != nil {
		s.create = opts.NewSolver
	}
	res, err := s.relax(ctx)
	if err == nil && slices.Contains(p.Integer, true) {
		res, err = s.solveWhole(ctx, res)
	}
	if err != nil && !errors.Is(err, ctx.Err()) {
		return Result{}, fmt.Errorf("matrix: %w", err)
	}
	res.Stop = work.Judged(work.Reason(ctx), res.Optimal)
	return res, nil
}

// variables checks the program's shape, and returns its columns.
func (p Program) variables() ([]colgen.Variable, error) {
	if isNil(p.A) {
		return nil, fmt.Errorf("matrix: %w: it has no matrix", colgen.ErrInvalid)
	}
	rows, cols := p.A.Dims()
	fits := func(length int) bool { return length == 0 || length == cols }
	if len(p.Rows) != rows || len(p.Costs) != cols || !fits(len(p.Lower)) || !fits(len(p.Upper)) || !fits(len(p.Integer)) {
		return nil, fmt.Errorf("matrix: %w: its lists do not match a matrix of %d × %d", colgen.ErrInvalid, rows, cols)
	}
	variables := make([]colgen.Variable, cols)
	for j := range variables {
		variables[j] = colgen.Variable{Cost: p.Costs[j], Lower: at(p.Lower, j, 0), Upper: at(p.Upper, j, math.Inf(1)), Integer: at(p.Integer, j, false)}
	}
	eachNonZero(p.A, func(i, j int, coef float64) {
		variables[j].Entries = append(variables[j].Entries, colgen.Entry{Row: i, Coef: coef})
	})
	return variables, nil
}

// isNil reports whether there is no matrix: also a nil pointer of any type, or the transpose of one.
func isNil(a mat.Matrix) bool {
	if value := reflect.ValueOf(a); !value.IsValid() || (value.Kind() == reflect.Pointer && value.IsNil()) {
		return true
	}
	transposed, ok := a.(mat.Untransposer)
	return ok && isNil(transposed.Untranspose())
}

// at returns an entry of a list that may be absent.
func at[T any](list []T, i int, absent T) T {
	if len(list) == 0 {
		return absent
	}
	return list[i]
}

func eachNonZero(a mat.Matrix, visit func(i, j int, coef float64)) {
	if sparse, ok := a.(mat.NonZeroDoer); ok {
		sparse.DoNonZero(visit)
		return
	}
	rows, cols := a.Dims()
	for i := range rows {
		for j := range cols {
			if coef := a.At(i, j); coef != 0 {
				visit(i, j, coef)
			}
		}
	}
}

// solver is a program by columns, and the maker of its LP solvers.
type solver struct {
	rows      []colgen.Row
	variables []colgen.Variable
	create    func() colgen.Solver
}

// load returns a new LP solver that holds the linear relaxation.
func (s solver) load() colgen.Solver {
	lp := s.create()
	for _, r := range s.rows {
		lp.AddRow(r.Lower, r.Upper, nil, nil)
	}
	for _, v := range s.variables {
		rows, coefs := make([]int, len(v.Entries)), make([]float64, len(v.Entries))
		for k, e := range v.Entries {
			rows[k], coefs[k] = e.Row, e.Coef
		}
		lp.AddColumn(v.Cost, v.Lower, v.Upper, rows, coefs)
	}
	return lp
}

func release(lp colgen.Solver) {
	if closer, ok := lp.(io.Closer); ok {
		_ = closer.Close() // nothing is lost if that fails
	}
}

// relax solves the linear relaxation.
func (s solver) relax(ctx context.Context) (Result, error) {
	lp := s.load()
	defer release(lp)
	if err := lp.Solve(ctx); err != nil {
		return Result{Objective: math.Inf(1), Bound: math.Inf(-1)}, err
	}
	res := Result{X: lp.Primal(nil), Duals: lp.Dual(nil), Optimal: true}
	for j, v := range s.variables {
		res.Objective += v.Cost * res.X[j]
	}
	res.Bound = res.Objective
	return res, nil
}
