package driver

import (
	"github.com/packing/packing/internal/rule"

	"errors"
	"fmt"

	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/objective"
)

// The kinds of error, which the public packages export.
var (
	ErrInvalid    = errors.New("invalid input")
	ErrInfeasible = errors.New("the stock cannot cover the order; the objective fill plans as much as it holds")
	ErrNotFound   = errors.New("no packing found within the stock, though one may exist; the objective fill plans as much as it holds")
	ErrViolation  = errors.New("invalid packing")
)

// Errors makes the errors of a public package, whose types are declared above this one.
type Errors struct {
	Package    string
	NewInput   func(check.Fault) error
	NewRefusal func(function, what string) error
}

// Wrap puts the package's name before an error, unless that is nil.
func (e Errors) Wrap(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", e.Package, err)
}

// Input returns the error for a bad value, or nil if there is none.
func (e Errors) Input(fault *check.Fault) error {
	if fault == nil {
		return nil
	}
	return e.Wrap(e.NewInput(*fault))
}

// Refusal returns the error of a function that cannot honor something, and says which can.
func (e Errors) Refusal(function string, what rule.Name) error {
	return e.Wrap(fmt.Errorf("%w; Solve can", e.NewRefusal(function, string(what))))
}

// Clash returns the error for an objective that cannot be combined with a rule.
func (e Errors) Clash(kind objective.Kind, what rule.Name) error {
	return e.Wrap(fmt.Errorf("%w; %s can", e.NewRefusal(string(kind.Name), string(what)), objective.LeastCost.Name))
}
