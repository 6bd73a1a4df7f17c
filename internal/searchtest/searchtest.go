// Package searchtest runs one search, of any dimension, on a problem whose optimum is known.
package searchtest

import (
	"context"
	"math"
	"testing"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
)

// Known is a problem with its optimum. Its solutions are lists of B.
type Known[B any] struct {
	Seed uint64
	// Text describes the problem in the message of a failure.
	Text string
	Uses rule.Uses
	// Optimum is the least cost, or portfolio.None. No solution costs more than Ceiling.
	Optimum, Ceiling int64
	// Check returns the cost of a solution, or what the public verifier finds wrong with it.
	Check func([]B) (cost int64, err error)
	// Poor returns a bad solution, or false.
	Poor func() ([]B, bool)
}

// Fatalf fails the test with a message, after the seed and the problem.
func (k Known[B]) Fatalf(t testing.TB, format string, args ...any) {
	t.Helper()
	t.Fatalf("seed %d: %s\n"+format, append([]any{k.Seed, k.Text}, args...)...)
}

// Verify returns the cost of a solution, and fails the test unless it is valid.
func (k Known[B]) Verify(t testing.TB, sol []B) (cost int64) {
	t.Helper()
	cost, err := k.Check(sol)
	if err != nil {
		k.Fatalf(t, "%+v\n%v", sol, err)
	}
	return cost
}

// Run runs a search for so many units of work, from the poor solution and with no bound. It
// verifies every solution that the search offers, and ends at the optimum.
func (k Known[B]) Run(t testing.TB, budget int64, search portfolio.Search[B]) portfolio.Outcome[B] {
	t.Helper()
	return k.run(t, budget, &k.Optimum, search)
}

// Prove is [Known.Run] that goes on until the bound meets the cost, and checks that bound.
func (k Known[B]) Prove(t testing.TB, budget int64, search portfolio.Search[B]) portfolio.Outcome[B] {
	t.Helper()
	out := k.run(t, budget, nil, search)
	if out.Bound > k.Optimum {
		k.Fatalf(t, "the bound %d passes the optimum %d", out.Bound, k.Optimum)
	}
	return out
}

func (k Known[B]) run(t testing.TB, budget int64, enough *int64, search portfolio.Search[B]) portfolio.Outcome[B] {
	t.Helper()
	problem := portfolio.Problem[B]{
		Cost:    func(sol []B) int64 { return k.Verify(t, sol) },
		Ceiling: k.Ceiling,
		Bound:   func(context.Context) int64 { return noBound },
		First:   func(context.Context) ([]B, bool) { return k.Poor() },
		Enough:  enough,
	}
	out, err := portfolio.Solve(t.Context(), portfolio.Settings[B]{Workers: 1, Seed: k.Seed, Budget: budget}, problem, search)
	if err != nil {
		k.Fatalf(t, "%v", err)
	}
	return out
}

// noBound is below every cost of a test, and far from overflow.
const noBound = math.MinInt32

// Gains counts, by name, how often each strategy of a table has improved a solution or a bound.
type Gains[B any] map[string]int

// Try runs each strategy of a table alone, where it applies, and checks its solutions and bounds.
func (r Gains[B]) Try(t testing.TB, k Known[B], budget int64, table []portfolio.Strategy[B]) {
	t.Helper()
	poor := int64(portfolio.None)
	if sol, found := k.Poor(); found {
		poor = k.Verify(t, sol)
	}
	for _, strategy := range table {
		r[strategy.Name] += 0
		if !strategy.Applies(k.Uses) {
			continue
		}
		out := k.Prove(t, budget, func(ctx context.Context, task *portfolio.Task[B]) error {
			if !strategy.Proves {
				task.Raise(k.Optimum) // as its target
			}
			return portfolio.Run(ctx, task, k.Uses, portfolio.Only(table, strategy.Name))
		})
		if out.Cost < poor || (strategy.Proves && out.Bound > noBound) {
			r[strategy.Name]++
		}
	}
}

// RequireAll fails the test if some strategy has never improved anything. Under -short the cases are
// too few to ask for that.
func (r Gains[B]) RequireAll(t testing.TB) {
	t.Helper()
	for name, improved := range r {
		if improved == 0 && !testing.Short() {
			t.Errorf("the strategy %q never found a better solution or bound", name)
		}
	}
}
