package colgen

import (
	"context"
	"fmt"
	"math"

	"github.com/packing/packing/internal/work"
)

// Stop says why a search ended. It is the same type in every package of the
// module, and prints as one word.
type Stop = work.Stop

// The reasons for stopping.
const (
	Finished = work.Finished // the method ran to its end without a proof
	Proved   = work.Proved   // the bound meets the objective or the cutoff
	Deadline = work.Deadline // the context's deadline passed
	Canceled = work.Canceled // the context was cancelled
)

// Model describes a master problem. T is the caller's description of a column.
type Model[T any] struct {
	Rows []Row
	// Variables are the columns that are known from the start and have bounds.
	Variables []Variable
	// Pricer generates the other columns. Nil means that there are none but
	// those passed to [Master.Add].
	Pricer Pricer[T]

	// Step is a number of which every integer solution's cost is a multiple,
	// such as 1. Bounds are rounded up to it. Zero is no such number.
	Step float64
	// MinCost is a positive number that no generated column costs less than,
	// or zero if there is none.
	MinCost float64
	// MaxColumns is at least Σ xₚ in some optimal integer solution, or zero if no
	// such limit is known.
	MaxColumns float64

	// Center is a guess at the optimal duals, one per row, toward which the
	// first duals are smoothed. Nil is no guess.
	Center []float64
	// Smoothing is the weight, below 1, of the best duals so far in those that
	// are priced (Wentges's method). Zero means 0.7; a negative value, none.
	Smoothing float64
}

// Row is a constraint Lower ≤ activity ≤ Upper. Either bound may be infinite.
type Row struct {
	Lower, Upper float64
	// Integer says that the activity is whole in every integer solution and
	// worth branching on. Such rows are branched on first, in their order.
	Integer bool
}

// AtLeast returns the row activity ≥ b.
func AtLeast(b float64) Row { return Row{Lower: b, Upper: math.Inf(1)} }

// AtMost returns the row activity ≤ b.
func AtMost(b float64) Row { return Row{Lower: math.Inf(-1), Upper: b} }

// Exactly returns the row activity = b.
func Exactly(b float64) Row { return Row{Lower: b, Upper: b} }

// Entry is a coefficient in a row. A column has at most one per row.
type Entry struct {
	Row  int
	Coef float64
}

// Variable is a column that is part of the model from the start.
type Variable struct {
	Cost         float64
	Lower, Upper float64 // both finite
	Integer      bool
	Entries      []Entry
}

// Column is a generated column. Its variable is at least 0, and whole in an
// integer solution. Two columns with the same cost and entries are the same.
type Column[T any] struct {
	Data    T
	Cost    float64
	Entries []Entry
}

// Cut is a row added after the start.
type Cut[T any] struct {
	Row
	// Terms are its coefficients for the model's variables.
	Terms []Term
	// Coef gives its coefficient for each column, present or future, which
	// then must not list this row among its entries. Nil means that future
	// columns list their own coefficient and the present ones have none.
	Coef func(Column[T]) float64
}

// Term is a coefficient for one of [Model.Variables].
type Term struct {
	Variable int
	Coef     float64
}

// Pricer finds columns of negative reduced cost. Calls never overlap.
type Pricer[T any] interface {
	// Price should return soon after ctx ends, with a nil error. It must not
	// keep or change the request. The master keeps the columns' entries.
	Price(ctx context.Context, req *Request) (Pricing[T], error)
}

// PricerFunc adapts a function to [Pricer].
type PricerFunc[T any] func(ctx context.Context, req *Request) (Pricing[T], error)

// Price calls f.
func (f PricerFunc[T]) Price(ctx context.Context, req *Request) (Pricing[T], error) {
	return f(ctx, req)
}

// Filter is a [Pricer] whose set of columns shrinks as a search goes deeper,
// by its own branching decisions or because less remains to be covered.
type Filter[T any] interface {
	// Filter is called before each relaxation, and Price then follows with the
	// same state. It returns the test for the columns that may be used there.
	Filter(state State) func(Column[T]) bool
}

// State is what a dive or a branch has settled so far.
type State struct {
	Fixed     []float64 // by row, the activity of the columns that are fixed
	FixedCost float64   // their cost
	Cutoff    float64   // only solutions that cost less matter; may be +Inf
}

// Request is one call for columns.
type Request struct {
	State
	// Duals has one value per row, those added later included.
	Duals []float64
	// Tolerance is how far below zero a reduced cost must be to matter.
	Tolerance float64
	// Excluded is nil unless the search has branched on single columns. It then
	// reports whether a column, with its entries in rising order of row, is one
	// of those, which the pricer should leave out of its search and its bound.
	// A pricer that does not is still correct, but may fail to close the gap.
	Excluded func(cost float64, entries []Entry) bool
}

// Pricing is a pricer's answer.
type Pricing[T any] struct {
	// Columns are those found with negative reduced cost. Many that have few
	// rows in common do more good than the best alone.
	Columns []Column[T]
	// Bound is at most the reduced cost of every column, if Bounded is set. A
	// heuristic pricer leaves it unset: finding nothing proves nothing.
	Bound   float64
	Bounded bool
}

// Use is a column with its value in a solution.
type Use[T any] struct {
	Column[T]
	Value float64 // in all
	Fixed float64 // the part of Value that a dive or a branch has fixed

	pooled *pooled[T]
}

// Solution is a solution of the relaxation, at the root or deeper in a search.
type Solution[T any] struct {
	Columns   []Use[T]  // those with a positive value
	Variables []float64 // by index in Model.Variables
	Duals     []float64 // by row
	Objective float64
	// Bound holds for the solutions below the cutoff at this point of the
	// search. It is not rounded to Model.Step, and is -Inf if none is known.
	Bound float64
	// Feasible is false if the columns so far cannot meet the rows.
	Feasible bool
	// Integer reports that it is feasible and whole where it must be.
	Integer bool
	Depth   int // decisions between the root and here
	Stop    Stop

	activity []float64
}

func invalid(format string, args ...any) error {
	return fmt.Errorf("colgen: %w: %s", ErrInvalid, fmt.Sprintf(format, args...))
}

func finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
