//go:build lpsolve

package lpsolve

/*
#cgo LDFLAGS: -llpsolve55 -lcolamd -lm -ldl
#include <stdlib.h>
#include <lpsolve/lp_lib.h>

static int aborted(lprec *lp, void *flag) { return __atomic_load_n((int *)flag, __ATOMIC_RELAXED); }
static void set_flag(int *flag, int value) { __atomic_store_n(flag, value, __ATOMIC_RELAXED); }
static void watch(lprec *lp, int *flag) { put_abortfunc(lp, aborted, flag); }
*/
import "C"

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"unsafe"

	"github.com/packing/packing/internal/lp"
)

// infinity is lp_solve's.
const infinity = 1e30

// Solver is a linear program in lp_solve. It implements colgen.Solver, whose comments give
// the contract of each method. Make one with [New], and Close it.
type Solver struct {
	native
	cleanup      runtime.Cleanup
	input        lp.Input
	rows, cols   [][2]float64 // the bounds
	primal, dual []float64
	// lp_solve leaves a column or a row at a bound that has since become infinite, and then returns
	// a wrong optimum with no error. These say what Solve must do about that.
	upperGone bool // for some column: move those to their lower bounds
	otherGone bool // start from scratch
}

// native is the memory that C owns.
type native struct {
	rec  *C.lprec
	flag *C.int // set to abort a solve
}

func (n native) free() {
	C.delete_lp(n.rec)
	C.free(unsafe.Pointer(n.flag))
}

// New returns an empty program.
func New() *Solver {
	s := &Solver{native: native{C.make_lp(0, 0), (*C.int)(C.malloc(C.sizeof_int))}, input: lp.Input{Package: "lpsolve"}}
	if s.rec == nil {
		C.free(unsafe.Pointer(s.flag))
		s.input.Fail("out of memory")
		return s
	}
	C.set_verbose(s.rec, C.NEUTRAL)
	C.set_scaling(s.rec, C.SCALE_NONE)
	C.set_presolve(s.rec, C.PRESOLVE_DUALS, 0)
	C.watch(s.rec, s.flag)
	s.cleanup = runtime.AddCleanup(s, native.free, s.native)
	return s
}

// Close frees the program's memory, which is otherwise freed when the solver is collected.
// Later calls of Solve fail.
func (s *Solver) Close() error {
	if s.rec != nil {
		s.cleanup.Stop()
		s.free()
		s.rec = nil
		s.input.Fail("the solver is closed")
	}
	return nil
}

func (s *Solver) check(ok C.MYBOOL) {
	if ok == 0 {
		s.input.Fail("lp_solve refused a change")
	}
}

func clamp(x float64) C.REAL { return C.REAL(max(-infinity, min(infinity, x))) }

// vector converts a sparse vector to lp_solve's, which counts from 1 and has the cost at 0.
func vector(cost float64, index []int, coefs []float64) (values []C.REAL, positions []C.int) {
	values, positions = []C.REAL{C.REAL(cost)}, []C.int{0}
	for k, i := range index {
		values, positions = append(values, C.REAL(coefs[k])), append(positions, C.int(i+1))
	}
	return values, positions
}

// AddRow appends a row.
func (s *Solver) AddRow(lower, upper float64, cols []int, coefs []float64) {
	if s.input.Err != nil || !s.input.Bounds(lower, upper) || !s.input.Vector("column", cols, coefs, len(s.cols)) {
		return
	}
	values, positions := vector(0, cols, coefs)
	values, positions = append(values, 0), append(positions, 0) // so that element 1 exists
	s.check(C.add_constraintex(s.rec, C.int(len(cols)), &values[1], &positions[1], C.GE, 0))
	s.rows = append(s.rows, [2]float64{lower, upper})
	s.SetRowBounds(len(s.rows)-1, lower, upper)
}

// AddColumn appends a column, and keeps the basis.
func (s *Solver) AddColumn(cost, lower, upper float64, rows []int, coefs []float64) {
	if s.input.Err != nil || !s.input.Number(cost) || !s.input.Bounds(lower, upper) || !s.input.Vector("row", rows, coefs, len(s.rows)) {
		return
	}
	values, positions := vector(cost, rows, coefs)
	s.check(C.add_columnex(s.rec, C.int(len(values)), &values[0], &positions[0]))
	s.cols = append(s.cols, [2]float64{0, math.Inf(1)})
	s.SetColumnBounds(len(s.cols)-1, lower, upper)
}

// SetRowBounds changes the bounds of a row.
func (s *Solver) SetRowBounds(row int, lower, upper float64) {
	if s.input.Err != nil || !s.input.Index("row", row, len(s.rows)) || !s.input.Bounds(lower, upper) {
		return
	}
	s.otherGone = s.otherGone || vanishes(s.rows[row][0], lower) || vanishes(s.rows[row][1], upper)
	s.rows[row] = [2]float64{lower, upper}
	if lower > upper {
		return // Solve sees that
	}
	i, kind, side := C.int(row+1), C.int(C.GE), lower
	if math.IsInf(lower, 0) {
		kind, side = C.LE, upper
	}
	s.check(C.set_constr_type(s.rec, i, kind))
	s.check(C.set_rh(s.rec, i, clamp(side)))
	if !math.IsInf(upper-lower, 0) {
		s.check(C.set_rh_range(s.rec, i, C.REAL(upper-lower)))
	} else {
		s.check(C.set_rh_range(s.rec, i, infinity))
	}
}

// SetColumnBounds changes the bounds of a column.
func (s *Solver) SetColumnBounds(col int, lower, upper float64) {
	if s.input.Err != nil || !s.input.Index("column", col, len(s.cols)) || !s.input.Bounds(lower, upper) || s.cols[col] == [2]float64{lower, upper} {
		return
	}
	s.otherGone = s.otherGone || math.IsInf(s.cols[col][0], 0) != math.IsInf(lower, 0)
	s.upperGone = s.upperGone || vanishes(s.cols[col][1], upper)
	s.cols[col] = [2]float64{lower, upper}
	if lower <= upper {
		s.check(C.set_bounds(s.rec, C.int(col+1), clamp(lower), clamp(upper)))
	}
}

// vanishes reports whether a finite bound becomes infinite.
func vanishes(before, after float64) bool { return !math.IsInf(before, 0) && math.IsInf(after, 0) }

// mendBasis leaves nothing at an infinite bound.
func (s *Solver) mendBasis() {
	defer func() { s.upperGone, s.otherGone = false, false }()
	// lp_solve splits or negates a column without a lower bound for each solve, which spoils the basis.
	unlimitedBelow := slices.ContainsFunc(s.cols, func(bounds [2]float64) bool { return math.IsInf(bounds[0], 0) })
	if !s.upperGone && !s.otherGone && !unlimitedBelow {
		return
	}
	// The list has the basic variables and then the others, counting rows from 1 and then columns. A
	// negative one is at its lower bound.
	basis := make([]C.int, 1+len(s.rows)+len(s.cols))
	if s.otherGone || unlimitedBelow || C.get_basis(s.rec, &basis[0], C.TRUE) == 0 {
		C.default_basis(s.rec)
		return
	}
	for k, variable := range basis {
		if col := int(variable) - 1 - len(s.rows); col >= 0 && math.IsInf(s.cols[col][1], 0) {
			basis[k] = -variable
		}
	}
	if C.set_basis(s.rec, &basis[0], C.TRUE) == 0 {
		C.default_basis(s.rec)
	}
}

// SetCost changes the cost of a column.
func (s *Solver) SetCost(col int, cost float64) {
	if s.input.Err == nil && s.input.Index("column", col, len(s.cols)) && s.input.Number(cost) {
		s.check(C.set_mat(s.rec, 0, C.int(col+1), C.REAL(cost)))
	}
}

// Solve finds an optimum from the last basis. If that fails, it tries once more from scratch.
func (s *Solver) Solve(ctx context.Context) error {
	if s.input.Err != nil {
		return s.input.Err
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	empty := false // some row excludes an activity of 0
	for k, bounds := range [][][2]float64{s.rows, s.cols} {
		for _, b := range bounds {
			empty = empty || (k == 0 && (b[0] > 0 || b[1] < 0))
			if b[0] > b[1] {
				return lp.ErrInfeasible
			}
		}
	}
	s.primal, s.dual = make([]float64, len(s.cols)), make([]float64, 1+len(s.rows)+len(s.cols))
	if len(s.cols) == 0 { // which lp_solve does not run
		if empty {
			return lp.ErrInfeasible
		}
		return nil
	}

	s.mendBasis()
	C.set_flag(s.flag, 0)
	flagged := make(chan struct{})
	stop := context.AfterFunc(ctx, func() {
		C.set_flag(s.flag, 1)
		close(flagged)
	})
	status := C.solve(s.rec)
	if status != C.OPTIMAL && status != C.USERABORT {
		C.default_basis(s.rec)
		status = C.solve(s.rec)
	}
	err := s.read(s.rec, status, s.dual)
	if err != nil && slices.ContainsFunc(s.rows, isFree) {
		err = s.solveWithoutFreeRows()
	}
	if !stop() {
		<-flagged
		C.default_basis(s.rec)
		return ctx.Err()
	}
	return err
}

func isFree(bounds [2]float64) bool { return math.IsInf(bounds[0], -1) && math.IsInf(bounds[1], 1) }

// solveWithoutFreeRows solves a copy of the program. To lp_solve a row without bounds is one that stays below
// its infinity. An unbounded program runs into that, and is then called optimal, infeasible or inaccurate.
func (s *Solver) solveWithoutFreeRows() error {
	C.default_basis(s.rec)
	rec := C.copy_lp(s.rec)
	if rec == nil {
		return statusError(C.NOMEMORY)
	}
	defer C.delete_lp(rec)
	C.watch(rec, s.flag)
	for row, bounds := range slices.Backward(s.rows) {
		if isFree(bounds) {
			C.del_constraint(rec, C.int(row+1))
		}
	}
	dual := make([]float64, len(s.dual))
	err := s.read(rec, C.solve(rec), dual)
	clear(s.dual)
	for row, bounds := range s.rows {
		if !isFree(bounds) {
			dual = dual[1:]
			s.dual[1+row] = dual[0]
		}
	}
	return err
}

// nearInfinity is the size from which a value is lp_solve's infinity over some coefficient. It gives such
// values to a column that nothing limits, and calls that optimal.
const nearInfinity = 1e20

// read fetches the solution of a program that has the solver's columns.
func (s *Solver) read(rec *C.lprec, status C.int, dual []float64) error {
	defer runtime.KeepAlive(s)
	if status != C.OPTIMAL {
		return statusError(status)
	}
	if C.get_variables(rec, (*C.REAL)(&s.primal[0])) == 0 || C.get_dual_solution(rec, (*C.REAL)(&dual[0])) == 0 {
		return lp.ErrNumerical
	}
	for col, x := range s.primal {
		if math.Abs(x) >= nearInfinity && x != s.cols[col][0] && x != s.cols[col][1] {
			return lp.ErrUnbounded
		}
	}
	return nil
}

// statusError returns the error for a status other than OPTIMAL. Of those that lp_solve's manual lists,
// SUBOPTIMAL needs integer columns, TIMEOUT a time limit and PRESOLVED a presolve that removes rows, none of
// which is set. USERABORT gives way to the context's error.
func statusError(status C.int) error {
	switch status {
	case C.INFEASIBLE:
		return lp.ErrInfeasible
	case C.UNBOUNDED:
		return lp.ErrUnbounded
	case C.NOMEMORY:
		return errors.New("lpsolve: out of memory")
	}
	return fmt.Errorf("lpsolve: %w: status %d", lp.ErrNumerical, status) // DEGENERATE, NUMFAILURE or ACCURACYERROR
}

// Primal appends the columns' values at the last solve to dst.
func (s *Solver) Primal(dst []float64) []float64 { return append(dst, s.primal...) }

// Dual appends the rows' dual values at the last solve to dst.
func (s *Solver) Dual(dst []float64) []float64 {
	if len(s.dual) == 0 {
		return dst
	}
	return append(dst, s.dual[1:len(s.dual)-len(s.primal)]...)
}
