// Package colgen solves linear and integer programs that have too many columns
// to write down, by generating the useful ones on demand.
//
// The master problem has a few rows, any number of ordinary variables z, and
// one variable xₚ ≥ 0 for each column p of an implicit set:
//
//	minimize    Σ cₚxₚ + Σ dⱼzⱼ
//	subject to  Lowerᵢ ≤ Σ aᵢₚxₚ + Σ bᵢⱼzⱼ ≤ Upperᵢ   for each row i
//
// Given a dual value yᵢ for each row, the reduced cost of a column is
// cₚ − Σ yᵢaᵢₚ. You bring the rows and a [Pricer], which finds columns of
// negative reduced cost; the package owns the loop:
//
//	master, err := colgen.New(colgen.Model[Pattern]{Rows: rows, Pricer: pricer, Step: 1, MinCost: 1}, simplex.New())
//	result, err := master.BranchAndPrice(ctx, nil)
//
// # Which method
//
//   - [Master.Relax] solves the linear relaxation, for a bound.
//   - [Master.Dive] fixes columns one after another, for a good integer
//     solution soon.
//   - [Master.SolveRestricted] solves the integer program over the columns
//     generated so far. Without a pricer it is a plain branch and bound.
//   - [Master.BranchAndPrice] proves optimality, with your branching rule and
//     your cuts or lazy rows if you have them. [Pairs] is the usual rule where
//     columns are sets of items.
//
// # Bounds
//
// No bound is taken from the LP solver's objective. The duals are rounded to
// multiples of a power of two, 45 bits below the largest, so that a pricer
// which adds them in float64 with integer coefficients computes exactly. The
// bound is then the Lagrangian one for those duals, less an allowance for its
// own rounding error. It holds whenever the loop is stopped, and whatever the
// LP solver's tolerances. It needs [Model.MinCost] or [Model.MaxColumns]. A
// bound that passes a solution of the search is the error [ErrFalseBound].
//
// When its context ends, each method returns what it has, with the reason in a
// Stop field. That is not an error.
package colgen
