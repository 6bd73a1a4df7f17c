// Package lp holds what colgen and its LP solvers, which do not import it,
// have in common: their errors and the checks on their input.
package lp

import "errors"

// The ways in which a linear program can fail to have an optimum.
var (
	ErrInfeasible = errors.New("linear program is infeasible")
	ErrUnbounded  = errors.New("linear program is unbounded")
	ErrNumerical  = errors.New("linear program is numerically unstable")
	ErrInvalid    = errors.New("invalid linear program")
)
