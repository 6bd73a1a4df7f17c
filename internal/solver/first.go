package solver

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/recreate"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

const (
	// graceUnits, about 10 ms, is the work that the shared constructor does whether or not its context has
	// ended, and repairUnits that of the annealing after it.
	graceUnits, repairUnits = 200, 100
	// patientUnits, about 0.2 s, is the work of that annealing where no search follows.
	patientUnits = 4000
)

// first returns a quick solution, even if ctx has ended.
func (m Model[P]) first(ctx context.Context) ([]order.Bin[P], bool) {
	var sol []order.Bin[P]
	found := false
	if relaxed := m.relaxed(); relaxed.FirstHonors.Covers(relaxed.Uses) {
		sol, found = relaxed.Problem.First(ctx)
	}
	return m.mend(ctx, sol, found, repairUnits)
}

// Construct runs a constructor that honors the hereditary rules, and repairs what the other rules refuse.
func (m Model[P]) Construct(ctx context.Context, constructor func(relaxed []rule.Rule) ([]order.Bin[P], bool)) ([]order.Bin[P], bool, error) {
	sol, found := constructor(m.hereditary())
	if !m.strict() {
		return sol, found, nil
	}
	if err := m.layOutGroups(ctx); err != nil {
		return nil, false, err
	}
	sol, found = m.mend(ctx, sol, found, patientUnits)
	return sol, found, nil
}

// mend returns what a constructor has found for the relaxation if that keeps the contract, or else what
// the shared constructor and so much annealing can find.
func (m Model[P]) mend(ctx context.Context, sol []order.Bin[P], found bool, units int64) ([]order.Bin[P], bool) {
	if found && (!m.strict() || !errors.Is(m.Check(sol), rule.ErrUnfinished)) {
		return sol, true
	}
	if m.Objective.OpenTop { // its bins are not the caller's
		return nil, false
	}
	if !found || rule.Has[rule.Together](m.Rules) || order.Number(sol) > rule.MostBins(m.Rules) {
		graced, cancel := work.WithGrace(ctx, graceUnits)
		defer cancel()
		limited, cancel := work.WithLimit(graced, patientUnits)
		defer cancel()
		sol, found = m.draft(limited)
	}
	if m.Objective.Optional {
		return m.acceptable(sol), true
	}
	if found && m.Check(sol) == nil {
		return sol, true
	}
	return m.repair(ctx, sol, units)
}

// draft returns bins that keep the hereditary rules and the groups, and whether they hold all that they
// must. It tries the stocks by price and, if they run out, by size.
func (m Model[P]) draft(ctx context.Context) (bins []order.Bin[P], complete bool) {
	bySize := m.Order.StocksByPrice()
	slices.SortStableFunc(bySize, func(a, b int) int { return cmp.Compare(m.Order.Stocks[b].Capacity, m.Order.Stocks[a].Capacity) })
	preferences := slices.CompactFunc([][]int{m.Order.StocksByPrice(), bySize}, slices.Equal)
	for _, stocks := range preferences {
		bins, complete = m.completed(ctx, m.Mover().Build(ctx, m.kits, stocks))
		if complete && order.Number(bins) <= rule.MostBins(m.Rules) {
			break
		}
	}
	return bins, complete
}

// completed lets the dimension's constructor pack the single items that some bins lack.
func (m Model[P]) completed(ctx context.Context, bins []order.Bin[P]) ([]order.Bin[P], bool) {
	left := order.Left(m.Order, bins)
	if slices.Max(left) == 0 {
		return bins, true
	}
	for _, group := range rule.Find[rule.Together](m.Rules).Groups {
		if left[group[0].Type] > 0 && !m.Objective.Optional {
			return bins, false
		}
	}
	if relaxed := m.relaxed(); relaxed.FirstHonors.Covers(relaxed.Uses) {
		if all, found := relaxed.Complete(ctx, bins); found {
			return all, true
		}
	}
	return bins, false
}

// acceptable returns the bins that the contract accepts, as many as it allows.
func (m Model[P]) acceptable(bins []order.Bin[P]) (kept []order.Bin[P]) {
	contract, left := m.contract(), rule.MostBins(m.Rules)
	for _, b := range bins {
		b.Repeat = min(b.Repeat, left)
		if b.Repeat > 0 && contract.Accepts(order.Count(nil, b.Pieces), b.Stock) {
			kept = append(kept, b)
			left -= b.Repeat
		}
	}
	return kept
}

// repair anneals a draft until it is a solution, for at most so much work.
func (m Model[P]) repair(ctx context.Context, draft []order.Bin[P], units int64) ([]order.Bin[P], bool) {
	const lateUnits = 20 // about a millisecond
	graced, cancel := work.WithGrace(ctx, lateUnits)
	defer cancel()
	p := m.Problem
	p.Cost, p.Check, p.Tie = m.Cost, m.Check, nil
	p.Bound = func(context.Context) int64 { return 0 }
	p.First = func(context.Context) ([]order.Bin[P], bool) { return nil, false }
	p.Enough = new(int64(maxCost))
	settings := portfolio.Settings[order.Bin[P]]{Workers: 1, Budget: units}
	out, err := portfolio.Solve(graced, settings, p, func(ctx context.Context, task *portfolio.Task[order.Bin[P]]) error {
		m.Mover().Anneal(ctx, recreate.Plan[P]{Draft: draft, Kits: m.kits}, task)
		return nil
	})
	return out.Solution, err == nil && out.Cost != portfolio.None
}
