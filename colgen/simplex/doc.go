// Package simplex solves linear programs that change a little between solves,
// as the master problem of column generation does. It is the module's default
// [github.com/packing/packing/colgen.Solver].
//
// A program has n columns and m rows, each with a lower and an upper bound
// that may be infinite:
//
//	minimize    c·x
//	subject to  rowLower ≤ A x ≤ rowUpper
//	            lower ≤ x ≤ upper
//
// Build it and solve it:
//
//	s := simplex.New()
//	s.AddRow(3, math.Inf(1), nil, nil)
//	s.AddColumn(1, 0, math.Inf(1), []int{0}, []float64{2})
//	err := s.Solve(ctx)
//	x, y := s.Primal(nil), s.Dual(nil)
//
// The method is the bounded-variable revised simplex. The basis is held as a
// sparse LU factorization (Markowitz pivoting, Forrest–Tomlin updates). Each
// solve starts from the last basis: the dual method repairs changed bounds
// and new rows, and the primal method takes in new columns. Both use
// steepest-edge pricing, Harris's two-pass ratio test, and random
// perturbation when they stall.
//
// An iteration costs time in proportion to the nonzeros of A and of the
// factors, which suits up to a few thousand rows. The solves are dense, since
// on packing programs about half of each vector is nonzero. There is no presolve
// and no scaling: keep the coefficients within a few powers of ten of 1.
package simplex
