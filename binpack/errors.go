package binpack

import (
	"errors"
	"fmt"

	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/driver"
)

// The kinds of error, for [errors.Is].
var (
	// ErrInvalid is a problem or an option that makes no sense. [errors.As]
	// gives its [InputError].
	ErrInvalid = driver.ErrInvalid
	// ErrInfeasible means it is proved that the stock cannot cover the order.
	ErrInfeasible = driver.ErrInfeasible
	// ErrNotFound means that no packing was found in time, although one may exist. The
	// message from a search names the rule that was hardest to meet.
	ErrNotFound = driver.ErrNotFound
	// ErrViolation is a packing that breaks a rule of its problem.
	ErrViolation = driver.ErrViolation
)

// InputError names a bad value. It matches [ErrInvalid].
type InputError struct {
	List   string // such as "item", "stock" or "together"; empty for a value that is in no list
	Index  int    // in that list
	Field  string // such as "size" or "kerf"
	Value  int64
	Reason string // such as "exceeds capacity 100"
}

// Error returns a message like "item 7: size 120 exceeds capacity 100".
func (e *InputError) Error() string {
	if e.List == "" {
		return fmt.Sprintf("%s %d %s", e.Field, e.Value, e.Reason)
	}
	return fmt.Sprintf("%s %d: %s %d %s", e.List, e.Index, e.Field, e.Value, e.Reason)
}

// Is reports whether target is [ErrInvalid].
func (e *InputError) Is(target error) bool { return target == ErrInvalid }

// RuleError is a function's refusal of a rule that it cannot honor. It matches
// [errors.ErrUnsupported].
type RuleError struct {
	Func string // such as "MovingWindow"
	Rule string // such as "conflicts"
}

// Error names the function and the rule.
func (e *RuleError) Error() string { return fmt.Sprintf("%s cannot honor %s", e.Func, e.Rule) }

// Is reports whether target is [errors.ErrUnsupported].
func (e *RuleError) Is(target error) bool { return target == errors.ErrUnsupported }

var errs = driver.Errors{
	Package:    "binpack",
	NewInput:   func(fault check.Fault) error { return (*InputError)(&fault) },
	NewRefusal: func(function, what string) error { return &RuleError{Func: function, Rule: what} },
}
