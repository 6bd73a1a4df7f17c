package colgen

import (
	"context"

	"github.com/packing/packing/internal/lp"
)

// Errors that a [Solver] returns, and that the methods of [Master] pass on.
var (
	ErrInfeasible = lp.ErrInfeasible // no point meets the constraints
	ErrUnbounded  = lp.ErrUnbounded  // the objective has no lower limit
	ErrNumerical  = lp.ErrNumerical  // rounding error kept the solver from converging
	ErrInvalid    = lp.ErrInvalid    // a bad index, or a number that is not finite
)

// Solver minimizes a linear program that is changed between solves. Package
// simplex has the default one, and package solvertest checks any other.
//
// Rows and columns are numbered from 0 in the order of their addition. A bound
// may be infinite. A solver must not keep the slices that it is given, and
// reports a bad argument from its next Solve. Calls never overlap.
type Solver interface {
	// AddRow appends the row lower ≤ Σ coefs[k]·x[cols[k]] ≤ upper.
	AddRow(lower, upper float64, cols []int, coefs []float64)
	// AddColumn appends a variable with the coefficient coefs[k] in rows[k].
	AddColumn(cost, lower, upper float64, rows []int, coefs []float64)
	// SetRowBounds changes the bounds of a row.
	SetRowBounds(row int, lower, upper float64)
	// SetColumnBounds changes the bounds of a column.
	SetColumnBounds(col int, lower, upper float64)
	// SetCost changes the cost of a column.
	SetCost(col int, cost float64)
	// Solve finds an optimum, if it can from the last basis. It returns nil,
	// one of the errors above, or the context's error soon after its end. The
	// solver stays usable after all of them but ErrInvalid.
	Solve(ctx context.Context) error
	// Primal appends the value of each column at the optimum to dst.
	Primal(dst []float64) []float64
	// Dual appends the dual value y of each row to dst, signed so that a
	// column's reduced cost is c − y·A: y ≥ 0 on a row at its lower bound.
	Dual(dst []float64) []float64
}

// ColumnRemover is a [Solver] that can delete columns. A [Master] then keeps
// its program small, and the other columns in a pool.
type ColumnRemover interface {
	// RemoveColumns deletes each column j with drop[j] set, and numbers the
	// others anew in their order. It may keep a column, such as a basic one,
	// and then clears drop[j].
	RemoveColumns(drop []bool)
}
