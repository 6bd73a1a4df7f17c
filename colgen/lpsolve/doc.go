// Package lpsolve is lp_solve 5.5 as a colgen.Solver, for comparison with the default
// solver in package simplex, which is faster on column generation.
//
// It needs cgo, the library, and the build tag lpsolve. On Debian:
//
//	apt-get install liblpsolve55-dev libsuitesparse-dev
//	go run -tags lpsolve ./examples/classic -lp lpsolve
//
// Without the tag the package is empty. With it, pass its New to the solvers:
//
//	opts := &binpack.Options{NewSolver: func() colgen.Solver { return lpsolve.New() }}
//
// It calls lp_solve directly, not through the binding github.com/draffensperger/golp. That
// has no call to add a column, which column generation does all the time.
//
// lp_solve is under the LGPL 2.1, and Debian's library is static: a program built with the
// tag must meet that licence's terms when it is distributed.
package lpsolve
