package binpack

import (
	"context"

	"github.com/packing/packing/binpack/internal/bound"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/binpack/internal/solve"
	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/rule"
)

// boundsIgnore is what the lower bounds hold under: all but the objectives that leave items over.
var boundsIgnore = rule.Set{
	rule.AnyHereditary, rule.AnyFinishing, rule.AnyCosting, rule.BinLimitName, rule.SeveralStocks, model.ColorsName, model.ShelvesName,
	model.LeastCost.Name, model.MinSum.Name,
}

// binsBy applies a bound on the number of bins to the normalized problem.
func binsBy(name string, p Problem, of func(*model.Model) int64) (int64, error) {
	m, _, err := normalizeFor(name, boundsIgnore.With(model.CurrentName), p)
	if err != nil {
		return 0, err
	}
	return of(m.Model), nil
}

// LowerBound returns a number that no packing's objective is below, in
// O(n log n) time and without an LP. It takes the best of [BinsDFF] and
// [BinsByRules], and then the cost of that many bins or of enough capacity. For
// min-sum it counts, for each j, the items that cannot be in the first j bins.
// If that shows the stock to be too small, the error is [ErrInfeasible].
// It refuses [MostValue] and [Fill], which have no use for a lower bound.
func LowerBound(p Problem) (int64, error) {
	m, _, err := normalizeFor("LowerBound", boundsIgnore.With(model.Balance.Name, model.Spread.Name, model.CurrentName, rule.ClassSizesName), p)
	if err != nil {
		return 0, err
	}
	return driver.LowerBoundOf(m.part, m)
}

// LPBound is [LowerBound] strengthened by the linear relaxation of the pattern
// model, with a pricer that knows all the rules. Above 2,500 distinct items it
// rounds their sizes down into groups. It stops as [Solve] does, and the bound
// then still holds.
// For [MostValue] and [Fill] it is an upper bound.
func LPBound(ctx context.Context, p Problem, opts *Options) (int64, error) {
	f, err := p.open()
	if err != nil {
		return 0, err
	}
	return f.Bound(ctx, opts.shared(), undivided(solve.Defaults.LPBound))
}

// undivided returns the method that runs a search on the model of the whole problem.
func undivided(run func(context.Context, *model.Model, solve.Settings) (solve.Outcome, error)) method {
	return method{Undivided: true, Run: func(ctx context.Context, m *normalized, s solve.Settings) (solve.Outcome, error) {
		return run(ctx, m.Model, s)
	}}
}

// BinsL1 bounds the number of bins by the total length, with kerf and the fewest
// dividers, over the largest capacity. Like the other bounds on that number, it
// holds under every rule, and every objective that packs all the items.
func BinsL1(p Problem) (int64, error) { return binsBy("BinsL1", p, bound.ByLoad) }

// BinsL2 is the bound L2 of Martello and Toth on the number of bins. It also
// counts the room beside large items that only the smallest could use.
func BinsL2(p Problem) (int64, error) {
	return binsBy("BinsL2", p, func(m *model.Model) int64 { return max(bound.ByLoad(m), bound.ByLargeItems(m)) })
}

// BinsDFF is the best of [BinsL2] and BinsL1 on sizes transformed by dual
// feasible functions: those of Fekete and Schepers, and of Carlier, Clautiaux
// and Moukrim, with two dozen parameters each.
func BinsDFF(p Problem) (int64, error) {
	return binsBy("BinsDFF", p, func(m *model.Model) int64 { return max(bound.ByLoad(m), bound.ByDualFeasible(context.Background(), m)) })
}

// BinsByRules bounds the number of bins by the rules other than capacity:
//
//   - the items, over the most that a bin holds;
//   - the color surplus: a bin holds at most one more of a color than of the rest;
//   - the bins that each class needs alone, over the class limit;
//   - the bins that each material needs alone;
//   - the bins that each resource needs alone;
//   - a clique of items that conflict or are too large to share a bin.
func BinsByRules(p Problem) (int64, error) {
	return binsBy("BinsByRules", p, func(m *model.Model) int64 { return bound.ByRules(context.Background(), m) })
}
