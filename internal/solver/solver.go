// Package solver solves one normalized model, of any dimension, under the whole contract of a bin.
//
// A dimension brings a constructor and a table of strategies, most of which honor only hereditary rules.
// For a model that has no others, [Model.Solve] simply runs those. Otherwise it adds what is the same in
// every dimension:
//
//   - The relaxation without the other rules and costs, on which the whole table runs. Its bounds hold, and
//     its solutions count if they happen to keep the contract.
//   - A constructor that keeps groups whole and places the most restricted items first, and an annealing
//     that repairs and improves under any rule. Both are in package recreate.
//   - A bound for costs that depend on a bin's contents.
//   - The searches of package setups, if patterns have a price.
//
// While there is no packing at all it ignores the costs, which can only distract from finding one.
package solver

import (
	"context"
	"slices"

	"github.com/packing/packing/internal/objective"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/recreate"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/valuecorrection"
	"github.com/packing/packing/internal/work"
)

// Model is what a dimension supplies. A P is a piece of one of its bins.
type Model[P order.Piece[P]] struct {
	Order     *order.Order
	Objective objective.Kind
	// Rules are those that With can replace, and Uses has them among all else.
	Rules []rule.Rule
	Uses  rule.Uses
	// With returns the model with other rules, and with each stock's cost replaced by 1 if level is set.
	With func(rules []rule.Rule, level bool) Model[P]

	// Problem has the objective without what the rules charge, the quick bound, and the constructor.
	Problem portfolio.Problem[order.Bin[P]]
	// FirstHonors is what that constructor and Complete honor.
	FirstHonors rule.Set
	// Complete adds to some valid bins what they lack, in further bins.
	Complete func(ctx context.Context, bins []order.Bin[P]) ([]order.Bin[P], bool)
	// Search runs the dimension's table, with further strategies after its own.
	Search func(ctx context.Context, task *portfolio.Task[order.Bin[P]], more ...portfolio.Strategy[order.Bin[P]]) error
	// SelfContained says that Problem and Search honor the whole contract, and whatever else the model uses.
	SelfContained bool
	// Share is that of one of the table's main searches.
	Share int
	// MovesGroups says that the table has a search of its own for groups, which is quicker than the annealing.
	MovesGroups bool
	// Mover returns the searches that move single items and groups.
	Mover func() Mover[P]
	// Alone returns the model of fitting some items into one bin of a stock, under no rule but its geometry.
	// Its types are the runs, which are by rising type, and its objective is the number of bins. It reports
	// false if some item does not fit even by itself.
	Alone func(runs []order.Run, stock int) (Model[P], bool)

	// Flat and NewFiller serve the search for few patterns; see setups.Problem. Either may be nil.
	Flat      func(runs []order.Run) []P
	NewFiller func(ctx context.Context) valuecorrection.Filler[P]

	kits recreate.Kits[P]
}

// Mover is a recreate.Problem, whatever its state of a bin.
type Mover[P order.Piece[P]] interface {
	FitsAlone(ctx context.Context) func(group int32) bool
	Build(ctx context.Context, kits recreate.Kits[P], stocks []int) []order.Bin[P]
	BuildAlong(ctx context.Context, kits recreate.Kits[P], sequence []int32) []order.Bin[P]
	Anneal(ctx context.Context, plan recreate.Plan[P], task *portfolio.Task[order.Bin[P]])
}

// Solve finds a first bound and solution and, unless they meet, searches. A group that fits no bin is an
// [UnfitGroupError].
func (m Model[P]) Solve(ctx context.Context, settings portfolio.Settings[order.Bin[P]]) (portfolio.Outcome[order.Bin[P]], error) {
	if rule.Has[rule.Together](m.Rules) {
		var end context.CancelFunc
		ctx, end = work.WithSession(ctx, settings.Budget)
		defer end()
		if err := m.layOutGroups(ctx); err != nil {
			return portfolio.Outcome[order.Bin[P]]{Cost: portfolio.None}, err
		}
	}
	if rule.Has[*rule.Setups](m.Rules) {
		m = m.withSetups()
	}
	return portfolio.Solve(ctx, settings, m.Whole(), m.Run)
}

// maxCost is above the cost of any solution.
const maxCost = 1 << 62

// Whole returns the model's problem under the whole contract.
func (m Model[P]) Whole() portfolio.Problem[order.Bin[P]] {
	if rule.Has[*rule.Setups](m.Rules) {
		return m.withSetups().Problem
	}
	p := m.Problem
	if !m.SelfContained {
		p.First = m.first
	}
	if len(m.Uses.Rules) > 0 {
		p.Check = m.Check
	}
	if rule.Has[rule.Costing](m.Rules) {
		p.Cost, p.Ceiling = m.Cost, maxCost
	}
	if rule.Has[rule.BinLimit](m.Rules) && !m.Objective.Optional && !m.SelfContained {
		p.Bound = m.boundWithinLimit
	}
	return p
}

func (m Model[P]) contract() *rule.Contract { return rule.NewContract(m.Order, m.Uses.Rules) }

// Cost returns a solution's objective.
func (m Model[P]) Cost(sol []order.Bin[P]) int64 {
	return m.Problem.Cost(sol) + rule.ExtraCost(m.contract(), sol)
}

// Check returns how a solution breaks the contract, or nil.
func (m Model[P]) Check(sol []order.Bin[P]) error {
	if m.Problem.Check != nil {
		if err := m.Problem.Check(sol); err != nil {
			return err
		}
	}
	return rule.Check(m.contract(), sol)
}

// boundWithinLimit is the quick bound, or none at all if the items need more bins than the limit.
func (m Model[P]) boundWithinLimit(ctx context.Context) int64 {
	if m.With(m.Rules, true).Problem.Bound(ctx) > rule.MostBins(m.Rules) {
		return order.Infeasible
	}
	return m.Problem.Bound(ctx)
}

// strict reports whether the model has rules that are not hereditary, beside those that its own
// strategies know.
func (m Model[P]) strict() bool { return len(m.hereditary()) < len(m.Rules) }

func (m Model[P]) hereditary() []rule.Rule {
	return slices.DeleteFunc(slices.Clone(m.Rules), func(r rule.Rule) bool { return !rule.Set{rule.AnyHereditary}.Honors(r) })
}

// relaxed returns the model with only its hereditary rules. It has every solution, at no higher cost.
func (m Model[P]) relaxed() Model[P] {
	if !m.strict() {
		return m
	}
	return m.With(m.hereditary(), false)
}
