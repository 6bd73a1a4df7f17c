package portfolio

import (
	"context"
	"slices"

	"github.com/packing/packing/internal/rule"
)

// Strategy is one search in a solver's table.
type Strategy[B any] struct {
	Name string
	// Honors is what the search honors or, if it only raises the bound, may ignore. It is
	// skipped if the model uses anything else.
	Honors rule.Set
	// When is whether it suits the model in other ways, such as its size.
	When bool
	// Proves says that its bounds hold for the problem. Those of other strategies are dropped.
	Proves bool
	// Share is its part of the work when it is not the lead. Zero counts as 1.
	Share int
	// After names an earlier strategy that must end first. If that strategy is skipped, its own After holds.
	After string
	// Delay is the work that the strategies other than the lead do before this one joins them, unless
	// a worker is idle.
	Delay int64
	// Limit is the most work that it may do, or 0 for no limit.
	Limit int64
	// Reseed says that further runs with other seeds are worth an idle worker.
	Reseed bool

	Search Search[B]
}

// Applies reports whether the strategy is run on a model that uses these rules.
func (s Strategy[B]) Applies(uses rule.Uses) bool { return s.When && s.Honors.Covers(uses) }

// applicable returns the strategies that apply, each after a strategy that does too, or after none.
func applicable[B any](table []Strategy[B], uses rule.Uses) (strategies []Strategy[B]) {
	standIn := map[string]string{"": ""}
	for _, s := range table {
		after, known := standIn[s.After]
		if !known {
			panic("portfolio: no strategy " + s.After + " before " + s.Name)
		}
		s.After = after
		standIn[s.Name] = after
		if s.Applies(uses) {
			standIn[s.Name] = s.Name
			strategies = append(strategies, s)
		}
	}
	return strategies
}

// Run runs the strategies that apply to a model, until all have returned. It ends them at the
// first error, and raises a panic of theirs in the caller.
func Run[B any](ctx context.Context, task *Task[B], uses rule.Uses, table []Strategy[B]) error {
	strategies := applicable(table, uses)
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s := newScheduler(ctx, cancel, task, strategies)
	s.run()
	if s.panicked != nil {
		s.panicked()
	}
	return s.err
}

// Only returns the table with one strategy alone in it, which is how a test checks that strategy.
func Only[B any](table []Strategy[B], name string) []Strategy[B] {
	strategy := table[slices.IndexFunc(table, func(s Strategy[B]) bool { return s.Name == name })]
	strategy.After = ""
	return []Strategy[B]{strategy}
}

// Provers returns the table with only the strategies that can prove switched on.
func Provers[B any](table []Strategy[B]) []Strategy[B] {
	for i := range table {
		table[i].When = table[i].When && table[i].Proves
	}
	return table
}
