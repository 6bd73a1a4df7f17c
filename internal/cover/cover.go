// Package cover is the pattern LP of Gilmore and Gomory, for any dimension. A pattern is a
// multiset of items that makes a valid bin. With aᵢₚ copies of type i in pattern p:
//
//	minimize    Σ cₚxₚ
//	subject to  Σ aᵢₚxₚ ≥ dᵢ  for each type i
//	            Σ xₚ ≤ uₖ     over the patterns of each stock k
//
// [Rows], [Remaining] and [Round] serve every model of that shape, whatever its pricer.
//
// A [Formulation] is the whole method, for patterns that a knapsack on the items' weights can
// find. Its pricer asks the knapsack oracle, and applies all other rules through a [Bin]
// during the oracle's search. It prices only patterns whose waste still allows a better
// solution. It branches by merging or separating two items (Ryan and Foster), and adds
// subset-row cuts. One dimension uses it as it is. Two dimensions use it with areas as
// weights, and the question whether rectangles fit as one more rule.
package cover

import (
	"context"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/conflict"
	"github.com/packing/packing/internal/oned"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/knapsack"
)

// Pattern is the data of a [Formulation]'s columns.
type Pattern = oned.Pattern

// BinOf returns a pattern as a bin that is used once.
func BinOf(p Pattern) order.Bin[order.Run] { return oned.BinOf(p) }

// Problem is what a [Formulation] solves.
type Problem struct {
	Order     *order.Order
	Objective Objective
	// Bin applies the hereditary rules, and whatever the dimension asks of a bin.
	Bin Bin
	// Rules are the whole contract. The pricer leaves out of its table the types that they keep out of a
	// stock, prices each material apart, and takes each group as one item. It asks the finishing and the
	// costing rules itself.
	Rules []rule.Rule
	// Plain says that capacity is the only rule, so the oracle need not ask Bin.
	Plain bool
	// Overhead is the capacity that any bin loses beside its items' weights.
	Overhead int64
	// Cuts turns the subset-row cuts on.
	Cuts bool
	// Apart, if not nil, joins types that Bin keeps apart, and so many that a search which knows them is
	// quicker than the oracle's; see [IfDense]. It cannot go with Plain, a Guide, or an objective with rows.
	Apart *conflict.Graph
	// Guide, if not nil, adds to a query whatever the oracle's table can know of the rules.
	Guide func(q *knapsack.Query, runsOf RunsOf)
	// Shortcut, if not nil, is tried before the oracle wherever the query's items are the
	// types. It passes patterns to keep, which reports whether each is usable, and returns a
	// bound on the value of all patterns, or +Inf.
	Shortcut func(ctx context.Context, q knapsack.Query, stock int, keep func([]order.Run) bool) (bound float64)
}

// RunsOf returns what one copy of an item of a query consists of, by rising type. An item is
// a type, or several items that branching has merged.
type RunsOf func(item int) []order.Run

// Bin is a pattern under construction, whose runs are pushed and popped like a stack.
type Bin interface {
	// Open empties the bin, and makes it one of a stock.
	Open(stock int)
	// Push adds copies of a type. It returns false, and changes nothing, if no valid bin can
	// hold them with the others.
	Push(kind int32, copies int64) bool
	// Pop undoes the last successful Push.
	Pop()
	// Valid judges the bin as it stands. After an Unknown, pricing proves nothing.
	Valid() rule.Verdict
	// Arrange returns the runs of a bin that was valid, as a solution should have them. The
	// bin is empty before and after, and the result is valid until its next use.
	Arrange(runs []order.Run) (arranged []order.Run, ok bool)
}

// Objective is the LP's side of an objective.
type Objective interface {
	// Extend adds the objective's rows and variables, and what it knows of the optimum.
	Extend(rows *Rows)
	// Cost returns the cost of a column of a stock.
	Cost(stock int) float64
	// AppendEntries appends a pattern's coefficients in the objective's rows, by rising row.
	// The runs are by rising type.
	AppendEntries(entries []colgen.Entry, runs []order.Run) []colgen.Entry
	// Price adds the duals of those rows to a query and passes it to search, perhaps in
	// several parts. Like search, it returns a bound on the value of all patterns.
	Price(q knapsack.Query, duals []float64, runsOf RunsOf, search Search) (bound float64, err error)
}

// Search collects the patterns of a query, and returns a bound on their value.
type Search func(knapsack.Query) (bound float64, err error)
