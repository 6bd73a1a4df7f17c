package searchtest

import (
	"context"
	"slices"
	"testing"

	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
)

// Pairs picks from a stream of problems so that each objective meets each rule, and each two rules, in some
// number of them. Rare pairs thus get as many cases as common ones.
type Pairs struct {
	each int
	seen map[[3]rule.Name]int
}

// NewPairs returns a picker that wants so many cases of each pair, or one under -short.
func NewPairs(each int) *Pairs {
	if testing.Short() {
		each = 1
	}
	return &Pairs{each: each, seen: map[[3]rule.Name]int{}}
}

// Wants reports whether a problem has a pair of which more cases are wanted, and counts it if so. A feature
// is whatever else should count as a rule.
func (p *Pairs) Wants(objective rule.Name, uses rule.Uses, features ...rule.Name) bool {
	names := slices.Concat(uses.Others, features, Each(uses.Rules, rule.Rule.Name))
	slices.Sort(names)
	var pairs [][3]rule.Name
	for i, first := range names {
		for _, second := range names[i:] {
			pairs = append(pairs, [3]rule.Name{objective, first, second})
		}
	}
	if !slices.ContainsFunc(pairs, func(pair [3]rule.Name) bool { return p.seen[pair] < p.each }) {
		return false
	}
	for _, pair := range pairs {
		p.seen[pair]++
	}
	return true
}

// Require fails the test unless so many pairs have come up.
func (p *Pairs) Require(t testing.TB, least int) {
	t.Helper()
	if len(p.seen) < least && !testing.Short() {
		t.Errorf("only %d pairs of rules came up, not %d", len(p.seen), least)
	}
}

// ProveEach checks a quick bound, and that of each strategy that can prove, when run alone.
func (k Known[B]) ProveEach(t testing.TB, quick, budget int64, table []portfolio.Strategy[B]) {
	t.Helper()
	if quick > k.Optimum {
		k.Fatalf(t, "the quick bound %d passes the optimum %d", quick, k.Optimum)
	}
	for _, s := range table {
		if s.Proves && s.Applies(k.Uses) {
			k.Prove(t, budget, func(ctx context.Context, task *portfolio.Task[B]) error {
				return portfolio.Run(ctx, task, k.Uses, portfolio.Only(table, s.Name))
			})
		}
	}
}
