package threed

import (
	"github.com/packing/packing/binpack"
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/driver"
)

// The kinds of error, for [errors.Is]. They are the same values as binpack's.
var (
	ErrInvalid    = binpack.ErrInvalid    // a problem or an option makes no sense; see [InputError]
	ErrInfeasible = binpack.ErrInfeasible // it is proved that the stock cannot cover the order
	ErrNotFound   = binpack.ErrNotFound   // no packing was found in time, although one may exist
	ErrViolation  = binpack.ErrViolation  // a packing breaks a rule of its problem
)

// InputError names a bad value. It matches [ErrInvalid].
type InputError = binpack.InputError

// RuleError is a function's refusal of a rule that it cannot honor. It matches
// [errors.ErrUnsupported].
type RuleError = binpack.RuleError

var errs = driver.Errors{
	Package:    "threed",
	NewInput:   func(fault check.Fault) error { return (*InputError)(&fault) },
	NewRefusal: func(function, what string) error { return &RuleError{Func: function, Rule: what} },
}
