package threed

import (
	"fmt"

	"github.com/packing/packing/binpack"
)

// The kinds of error, for [errors.Is]. They are the same values as binpack's.
var (
	// ErrInvalid is a problem or an option that makes no sense. [errors.As] gives
	// its [InputError].
	ErrInvalid = binpack.ErrInvalid
	// ErrInfeasible means it is proved that the stock cannot cover the order.
	ErrInfeasible = binpack.ErrInfeasible
	// ErrNotFound means that the stock ran out in every packing tried, although
	// one that fits may exist.
	ErrNotFound = binpack.ErrNotFound
	// ErrViolation is a packing that breaks a rule of its problem.
	ErrViolation = binpack.ErrViolation
)

// InputError names a bad value. It matches [ErrInvalid].
type InputError = binpack.InputError

// RuleError is a function's refusal of a rule that it cannot honor. It matches
// [errors.ErrUnsupported].
type RuleError = binpack.RuleError

func wrap(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("threed: %w", err)
}

func refusal(function, rule string) error { return wrap(&RuleError{Func: function, Rule: rule}) }
