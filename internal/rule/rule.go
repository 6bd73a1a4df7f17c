// Package rule is how an algorithm learns which items may share a bin, and how it says
// which rules it honors. It serves every dimension.
//
// # Hereditary rules
//
// A rule is hereditary if taking an item out of a valid bin always leaves a valid bin. Such
// a rule is a [Rule]: it only has to say how many copies of a type may join a [Bin]. An
// algorithm that fills bins through a Bin honors all of them, also those not yet written.
//
// # Capabilities
//
// A model knows what it [Uses]: its rules, its objective, and whatever else an algorithm
// could overlook. Each algorithm, bound and shortcut declares the [Set] that it honors, and
// is refused or skipped if the model uses anything else.
package rule

import "slices"

// Name names a rule, an objective or another feature of a problem, in the words of an error
// message: "cannot honor conflicts".
type Name string

const (
	// AnyHereditary stands, in a [Set], for every [Rule].
	AnyHereditary Name = "any hereditary rule"
	// StockList is used by a problem that lists its bins, even if they are of one kind.
	StockList Name = "a stock list"
	// SeveralStocks is used by a problem with a choice of bins.
	SeveralStocks Name = "several kinds of stock"
)

// Rule is a hereditary rule over the types of one order. It is never changed once in use.
type Rule interface {
	Name() Name
	// NewChecker returns the rule's checker for one bin. A rule without state returns itself.
	NewChecker() Checker
}

// Checker applies a rule to one bin.
type Checker interface {
	// Admits returns the most copies of a type that may join the bin, or [Unlimited].
	Admits(bin *Bin, kind int32) int64
}

// Counter keeps track of a bin's items. A [Checker] may be one.
type Counter interface {
	// Count is told of copies that join the bin or, if negative, that leave it.
	Count(kind int32, copies int64)
}

// Closer is a [Checker] that can tell when a bin admits nothing more. That saves a
// constructor from asking about every item.
type Closer interface {
	Closes(bin *Bin) bool
}

// Find returns the rule of type R in a list, or the zero R. It is for the algorithms that
// are faster, or prove more, for knowing a rule by name.
func Find[R Rule](rules []Rule) (found R) {
	for _, r := range rules {
		if match, ok := r.(R); ok {
			return match
		}
	}
	return found
}

// Uses is what an algorithm must honor to solve a model.
type Uses struct {
	Hereditary []Rule
	Others     []Name
}

// Set is what an algorithm honors or, for a bound, may safely ignore.
type Set []Name

// With returns a set that has the names too.
func (s Set) With(names ...Name) Set { return slices.Concat(s, names) }

// Missing returns the first thing in use that the set lacks, if there is one.
func (s Set) Missing(u Uses) (name Name, missing bool) {
	for _, name := range u.Others {
		if !slices.Contains(s, name) {
			return name, true
		}
	}
	for _, r := range u.Hereditary {
		if !slices.Contains(s, AnyHereditary) && !slices.Contains(s, r.Name()) {
			return r.Name(), true
		}
	}
	return "", false
}

// Covers reports whether the set has everything in use.
func (s Set) Covers(u Uses) bool {
	_, missing := s.Missing(u)
	return !missing
}

// Verdict is the answer to whether items make a valid bin, which may be too hard to find.
type Verdict int

// The verdicts.
const (
	Unknown Verdict = iota
	Yes
	No
)
