// Package rule is the contract of a bin, in every dimension: which items may share it, whether it may be
// used as it stands, and what its contents add to its cost. It is also how an algorithm says which rules
// it honors.
//
// # The contract
//
// A [Rule] speaks in one or more of three ways:
//
//   - A rule is [Hereditary] if taking an item out of a valid bin always leaves a valid bin. It says how
//     many copies of a type may join a [Bin], and so it prunes a search at once.
//   - A [Finishing] rule judges only a finished bin, which may be valid although a part of it is not.
//   - A [Costing] rule adds to the cost of a bin.
//
// An algorithm that fills bins through a Bin honors all rules of the first kind, and one that also asks a
// [Contract] honors the other two.
//
// # Capabilities
//
// A model knows what it [Uses]: its rules, its objective, and whatever else an algorithm could overlook.
// Each algorithm, bound and constructor declares the [Set] that it honors, and is refused or skipped if
// the model uses anything else. A set names a rule, or one of the three ways above. A rule that speaks in
// none of them is honored only where it is named.
package rule

import (
	"slices"

	"github.com/packing/packing/internal/order"
)

// Name names a rule, an objective or another feature of a problem, in the words of an error
// message: "cannot honor conflicts".
type Name string

// In a [Set], these stand for the three ways in which a rule can speak.
const (
	AnyHereditary Name = "any hereditary rule"
	AnyFinishing  Name = "any rule for a finished bin"
	AnyCosting    Name = "any cost of a bin's contents"
)

const (
	// StockList is used by a problem that lists its bins, even if they are of one kind.
	StockList Name = "a stock list"
	// SeveralStocks is used by a problem with a choice of bins.
	SeveralStocks Name = "several kinds of stock"
)

// Rule is a rule over the types of one order. It is never changed once in use, so any goroutine may use
// it. What its New methods return belongs to one goroutine.
type Rule interface{ Name() Name }

// Hereditary is a rule that refuses, with more items, whatever it refuses.
type Hereditary interface {
	Rule
	// NewChecker returns the rule's checker for one bin. A rule without state returns itself.
	NewChecker() Checker
}

// Checker applies a hereditary rule to one bin.
type Checker interface {
	// Admits returns the most copies of a type that may join the bin. If that is at least wanted, which
	// is positive, any number from wanted up will do.
	Admits(bin *Bin, kind int32, wanted int64) int64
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

// Question is asked of the contents of a bin, which are not empty. They come in any order, and a type may
// have several runs.
type Question[T any] func(runs []order.Run, stock int) T

// Finishing is a rule for a finished bin.
type Finishing interface {
	Rule
	// NewAcceptor returns the test of whether a bin may be used.
	NewAcceptor() Question[bool]
}

// Costing is a cost that a bin has beside that of its stock.
type Costing interface {
	Rule
	// NewCoster returns that cost. It is not negative, and does not fall when an item joins.
	NewCoster() Question[int64]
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

// Is reports whether a rule is an R.
func Is[R Rule](r Rule) bool {
	_, is := r.(R)
	return is
}

// Has reports whether a list has a rule of type R.
func Has[R Rule](rules []Rule) bool { return slices.ContainsFunc(rules, Is[R]) }

// Without returns a list without its rules of type R.
func Without[R Rule](rules []Rule) []Rule { return slices.DeleteFunc(slices.Clone(rules), Is[R]) }

// Verdict is the answer to whether items make a valid bin, which may be too hard to find.
type Verdict int

// The verdicts.
const (
	Unknown Verdict = iota
	Yes
	No
)
