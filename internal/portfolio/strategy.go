package portfolio

import (
	"context"
	"slices"

	"github.com/packing/packing/internal/rule"
)

// Strategy is a row of a solver's table.
type Strategy[B any] struct {
	Name string
	// Honors is what the search honors or, if it only raises the bound, may ignore. It is
	// skipped if the model uses anything else.
	Honors rule.Set
	// When is whether it suits the model in other ways, such as its size.
	When bool
	// Proves says that its bounds hold for the problem. Those of other rows are dropped.
	Proves bool
	// Share is its part of the work when it is not the lead. Zero counts as 1.
	Share int
	// After names an earlier row that must end first. If that row is skipped, its own After holds.
	After string
	// Delay is the work that the rows other than the lead do before this one joins them, unless
	// a worker is idle.
	Delay int64
	// Limit is the most work that it may do, or 0 for no limit.
	Limit int64
	// Reseed says that further runs with other seeds are worth an idle worker.
	Reseed bool

	Search Search[B]
}

// Applies reports whether the row is run on a model that uses these rules.
func (s Strategy[B]) Applies(uses rule.Uses) bool { return s.When && s.Honors.Covers(uses) }

// applicable returns the rows that apply, each after a row that does too, or after none.
func applicable[B any](table []Strategy[B], uses rule.Uses) (rows []Strategy[B]) {
	standIn := map[string]string{"": ""}
	for _, s := range table {
		after, known := standIn[s.After]
		if !known {
			panic("portfolio: no row " + s.After + " before " + s.Name)
		}
		s.After = after
		standIn[s.Name] = after
		if s.Applies(uses) {
			standIn[s.Name] = s.Name
			rows = append(rows, s)
		}
	}
	return rows
}

// Run runs the strategies that apply to a model, until all have returned. It ends them at the
// first error, and raises a panic of theirs in the caller.
func Run[B any](ctx context.Context, task *Task[B], uses rule.Uses, table []Strategy[B]) error {
	rows := applicable(table, uses)
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s := newScheduler(ctx, cancel, task, rows)
	s.run()
	if s.panicked != nil {
		s.panicked()
	}
	return s.err
}

// Only returns the table with one row alone in it, which is how a test checks that row.
func Only[B any](table []Strategy[B], name string) []Strategy[B] {
	row := table[slices.IndexFunc(table, func(s Strategy[B]) bool { return s.Name == name })]
	row.After = ""
	return []Strategy[B]{row}
}

// Provers returns the table with only the rows that can prove switched on.
func Provers[B any](table []Strategy[B]) []Strategy[B] {
	for i := range table {
		table[i].When = table[i].When && table[i].Proves
	}
	return table
}
