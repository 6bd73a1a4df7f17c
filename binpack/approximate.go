package binpack

import (
	"context"
	"fmt"
	"slices"

	"github.com/packing/packing/binpack/internal/approx"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/binpack/internal/solve"
	"github.com/packing/packing/internal/rule"
)

// Approximate is an asymptotic approximation scheme, for 0 < epsilon ≤ 1. Unless
// it is stopped, its packing costs at most (1 + epsilon)·OPT + K, where K depends
// on epsilon, the stock, the shelves and the number of classes Q, but not on the
// items. It covers classes, shelves and several kinds of stock, the cases of
// Xavier and Miyazawa, "Algoritmos para Problemas de Empacotamento". Counts stay
// compressed, so its time is polynomial in the number of distinct items.
//
// For a parameter δ, and the smallest bin or shelf R, one round does this:
//
//  1. Glue the items below δR, class by class, into blocks below 2δR.
//  2. Sort each class into 1/δ² groups of equally many items, and round each item
//     up to its group's largest (linear grouping).
//  3. Solve the configuration LP of the groups, and round it.
//  4. Put the real items in the places of the groups and the blocks.
//
// Blocks fit an optimal packing but for two per class and bin, or per shelf.
// Rounded up, each group fits the places of the one before it. Rounding the LP
// adds at most a bin per group, which is K. With C the largest capacity and ρ the
// ratio of the highest cost to the lowest, the first two losses come to at most
// δρ(8Q + 17C/R)·OPT, which says how small δ must be.
//
// That δ is rarely needed. The rounds start from δ = 1/8 and stop as soon as the
// cost is within 1 + epsilon of the result's bound, plus one bin. With classes or
// shelves the argument also needs the pricer, whose effort is limited, to finish;
// the bound in the result holds regardless.
//
// It stops as [Solve] does. It refuses limited or free stock, kerf on shelves,
// every objective but the least cost, and every rule but those above and trims.
func Approximate(ctx context.Context, p Problem, epsilon float64, opts *Options) (Result, error) {
	m, f, err := prepareScheme("Approximate", p, epsilon)
	if err != nil {
		return Result{}, err
	}
	if m.Shelves.Kerf > 0 {
		return Result{}, errs.Refusal("Approximate", "kerf on shelves")
	}
	res, err := f.SolveBy(ctx, opts.shared(), undivided(func(ctx context.Context, m *model.Model, s solve.Settings) (solve.Outcome, error) {
		return solve.Approximate(ctx, m, s, epsilon)
	}))
	return Result(res), err
}

// ApproximateDual is a dual approximation scheme, for 0 < epsilon ≤ 1. It packs
// into bins and shelves that may be overfull by the fraction epsilon, and returns
// that stretched problem, for which the packing is valid. If the result's Stop is
// [Proved], the packing costs no more than p's optimum. Its Bound holds for p, so
// it may exceed the Objective, and Optimal reports that it is at least that.
//
// Small items are glued into blocks, which overfill an optimal packing's bins by
// at most epsilon/2: one block per class or shelf. Sizes are rounded up by at most
// epsilon/4, which leaves a number of sizes that does not depend on the items. So
// the rounded problem's optimum is at most p's. [Solve] finds it, or stops sooner
// at a packing that meets [LowerBound] of p.
//
// It refuses what [Approximate] does, and any kerf. It does not use Options.Start,
// Options.Progress and Options.Improved.
func ApproximateDual(ctx context.Context, p Problem, epsilon float64, opts *Options) (res Result, stretched Problem, err error) {
	_, f, err := prepareScheme("ApproximateDual", p, epsilon)
	if err != nil {
		return Result{}, Problem{}, err
	}
	if p.Kerf > 0 {
		return Result{}, Problem{}, errs.Refusal("ApproximateDual", "kerf")
	}
	stretched = p.stretched(epsilon)
	if err := stretched.Validate(); err != nil {
		return Result{}, Problem{}, err
	}
	tuning := opts.shared()
	tuning.Improved = nil
	search, err := f.Search(ctx, tuning, undivided(func(ctx context.Context, m *model.Model, s solve.Settings) (solve.Outcome, error) {
		return solve.ApproximateDual(ctx, m, s, epsilon)
	}))
	if err != nil {
		return Result{}, stretched, err
	}
	res = Result{Packing: search.Exported(), Bound: search.Whole.Bound, Stop: search.Whole.Stop}
	res.Optimal = res.Stop == Proved
	res.Objective, err = Verify(stretched, res.Packing)
	if err != nil {
		return Result{}, stretched, fmt.Errorf("internal error, please report it: %w", err)
	}
	return res, stretched, nil
}

// stretched returns the problem with its bins and shelves longer by the fraction epsilon.
func (p Problem) stretched(epsilon float64) Problem {
	p.Capacity = approx.Stretch(p.Capacity, epsilon)
	p.Shelf.Capacity = approx.Stretch(p.Shelf.Capacity, epsilon)
	p.Stock = slices.Clone(p.Stock)
	for k, s := range p.Stock {
		p.Stock[k].Capacity = approx.Stretch(s.Capacity, epsilon)
	}
	return p
}

func prepareScheme(name string, p Problem, epsilon float64) (*normalized, *front, error) {
	if !(epsilon > 0 && epsilon <= 1) {
		return nil, nil, errs.Wrap(fmt.Errorf("%w: epsilon %v is not above 0 and at most 1", ErrInvalid, epsilon))
	}
	m, f, err := normalizeFor(name, approx.SchemeHonors, p)
	if err != nil {
		return nil, nil, err
	}
	items := m.Items()
	if p.MaxBins > 0 && p.MaxBins < items {
		return nil, nil, errs.Refusal(name, rule.BinLimitName)
	}
	if slices.ContainsFunc(p.Stock, func(s Stock) bool { return s.Count > 0 && (s.Count < items || s.Cost == 0) }) {
		return nil, nil, errs.Refusal(name, "limited or free stock")
	}
	return m, f, nil
}
