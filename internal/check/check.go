// Package check helps to validate a problem value by value.
package check

import "fmt"

// Fault is a bad value. It converts to binpack.InputError.
type Fault struct {
	List   string
	Index  int
	Field  string
	Value  int64
	Reason string
}

// Checker keeps the first bad value that it is shown.
type Checker struct {
	Fault *Fault
	// List and Index say where the values being checked are.
	List  string
	Index int
}

// Require notes a value unless ok.
func (c *Checker) Require(ok bool, field string, value int64, reason string) {
	if !ok && c.Fault == nil {
		c.Fault = &Fault{c.List, c.Index, field, value, reason}
	}
}

// Within requires a value from least, which is 0 or 1, to most.
func (c *Checker) Within(field string, value, least, most int64) {
	if value < least || value > most {
		c.Require(value >= least || least < 1, field, value, "is not positive")
		c.Require(value >= 0, field, value, "is negative")
		c.Require(false, field, value, "is too large")
	}
}

// Conflicts requires pairs of indices below n.
func (c *Checker) Conflicts(pairs [][2]int, n int) {
	c.List = "conflict"
	for c.Index = range pairs {
		for _, i := range pairs[c.Index] {
			c.Require(i >= 0 && i < n, "item", int64(i), "does not exist")
		}
	}
}

// Effort checks the options that limit a search.
func Effort(workers int, budget int64) *Fault {
	var c Checker
	c.Require(workers >= 0, "workers", int64(workers), "is negative")
	c.Require(budget >= 0, "budget", budget, "is negative")
	return c.Fault
}

// Bound returns the better of a caller's bound, which is 0 if there is none, and a quick one. The
// caller's must not pass the objective.
func Bound(proved, quick, objective int64, upper bool) (best int64, fault *Fault) {
	best, passes := max(proved, quick), proved > objective
	if upper && proved != 0 {
		best, passes = min(proved, quick), proved < objective
	}
	if passes {
		return 0, &Fault{Field: "bound", Value: proved, Reason: fmt.Sprintf("passes the objective %d", objective)}
	}
	return best, nil
}
