// Package pattern solves one dimension through the pattern LP of package cover.
//
// The pricer there is a knapsack oracle, whose search asks a bin about every rule. This package
// supplies that bin, tells the oracle's table what it can know of the rules (the item limit, the
// class limit and one color), and prices shelves on two levels. On that stand the searches: the
// relaxation alone, dives, and branch and price.
package pattern

import (
	"context"
	"slices"

	"github.com/packing/packing/binpack/internal/bound"
	"github.com/packing/packing/binpack/internal/construct"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// Honors is what the formulation honors.
var Honors = rule.Set{
	rule.AnyHereditary, rule.AnyFinishing, rule.AnyCosting, rule.BinLimitName, rule.SeveralStocks, model.ColorsName, model.ShelvesName,
	model.LeastCost.Name, model.MinSum.Name, model.MostValue.Name, model.Fill.Name,
}

// cutsPay is what the subset-row cuts are worth their cost under. They blind the pricer's table,
// which shelves and min-sum have made slow already.
var cutsPay = rule.Set{
	rule.AnyHereditary, rule.AnyFinishing, rule.AnyCosting, rule.BinLimitName, rule.SeveralStocks, model.ColorsName,
	model.LeastCost.Name, model.Fill.Name,
}

// New returns the formulation of a model whose objective has an LP, on an empty solver. Only
// solutions that cost at most upper need to be solutions of it.
func New(ctx context.Context, m *model.Model, upper int64, solver colgen.Solver) (*cover.Formulation, error) {
	p := problem(m)
	p.Objective = m.Objective.LP(m, func() model.Relaxation { return bound.Relax(ctx, m) }, upper)
	if shelfPricerApplies(m) {
		p.Shortcut = newShelfPricer(m).price
	}
	return cover.New(p, solver)
}

// NewKnapsack returns the search for a model's most valuable bin.
func NewKnapsack(m *model.Model) *cover.Knapsack { return cover.NewKnapsack(problem(m)) }

// problem returns a model's order and rules, as package cover takes them.
func problem(m *model.Model) cover.Problem {
	return cover.Problem{
		Order:    &m.Order,
		Bin:      newBin(m),
		Rules:    m.Contract(),
		Plain:    m.Plain(),
		Overhead: m.Shelves.Divider,
		Cuts:     cutsPay.Covers(m.Uses()),
		Guide:    newGuide(m).apply,
	}
}

// Task is a search's hold on the incumbent.
type Task = portfolio.Task[model.Bin]

// master is a formulation in the service of a task.
type master struct {
	*cover.Formulation
	model *model.Model
	task  *Task
}

// withMaster calls use with a new master that holds the best solution's bins, unless the
// objective has no LP.
func withMaster(ctx context.Context, m *model.Model, task *Task, use func(context.Context, master) error) error {
	if !m.Objective.HasLP(m) || work.Reason(ctx) != work.Finished {
		return nil
	}
	return task.WithSolver(ctx, func(ctx context.Context, lp colgen.Solver) error {
		sol, cost := task.Best()
		f, err := New(ctx, m, cost, lp)
		if err != nil {
			return err
		}
		if len(m.Types) >= seededTypes {
			sol = slices.Concat(sol, fullTriples(ctx, m, cost))
		}
		if err := f.Add(sol...); err != nil {
			return err
		}
		return use(ctx, master{f, m, task})
	})
}

// options returns those that pass the bounds, and each solution rounded, on to the task.
func (lp master) options(ctx context.Context) *colgen.Options[cover.Pattern] {
	return portfolio.Options(lp.task, func(sol *colgen.Solution[cover.Pattern]) (model.Solution, bool) {
		lp.task.OfferIf(cover.AsItStands(lp.Formulation, sol, cover.BinOf))
		return construct.Round(ctx, lp.model, sol)
	})
}

// Relax solves the linear relaxation.
func Relax(ctx context.Context, m *model.Model, task *Task) error {
	return withMaster(ctx, m, task, func(ctx context.Context, lp master) error {
		_, err := lp.Master.Relax(ctx, lp.options(ctx))
		return err
	})
}

// Dive solves the relaxation and makes one descent from it.
func Dive(ctx context.Context, m *model.Model, task *Task) error {
	return withMaster(ctx, m, task, func(ctx context.Context, lp master) error {
		_, err := lp.Master.Dive(ctx, lp.options(ctx))
		return err
	})
}

// The noise in a dive's choice of columns: little where dives support a proof, and more where they
// are to differ from those.
const treeNoise, divingTreeNoise, diveNoise = 0.2, 0.4, 0.5

// BranchAndPrice is the exact method: one plain dive, which is often enough, and then the tree with cuts.
func BranchAndPrice(ctx context.Context, m *model.Model, task *Task) error {
	return withMaster(ctx, m, task, func(ctx context.Context, lp master) error {
		if _, err := lp.Master.Dive(ctx, lp.options(ctx)); err != nil || ctx.Err() != nil {
			return err
		}
		opts := lp.options(ctx)
		opts.Branch, opts.Separate, opts.Noise = lp.Branch, lp.Separate, treeNoise
		_, err := lp.Master.BranchAndPrice(ctx, opts)
		return err
	})
}

// DivingTree is a tree without cuts that spends half its work on dives. It is for the models in
// which dives pay only once the counts of bins are settled by branching.
func DivingTree(ctx context.Context, m *model.Model, task *Task) error {
	const diveShare = 0.5
	return withMaster(ctx, m, task, func(ctx context.Context, lp master) error {
		opts := lp.options(ctx)
		opts.Branch, opts.Noise, opts.Discrepancies, opts.DiveShare = lp.Branch, divingTreeNoise, 1, diveShare
		_, err := lp.Master.BranchAndPrice(ctx, opts)
		return err
	})
}

const (
	// The first random dive may take firstDiveUnits, about 0.3 s, and each later one moreDiveUnits
	// more, so that a slow LP gets to the end of one some time.
	firstDiveUnits, moreDiveUnits = 6000, 2000
	// The dives take turns at going back up to so many times.
	mostDiscrepancies = 2
)

// RandomDives dives again and again until ctx ends.
func RandomDives(ctx context.Context, m *model.Model, task *Task) error {
	return withMaster(ctx, m, task, func(ctx context.Context, lp master) error {
		for dive := 0; ctx.Err() == nil; dive++ {
			opts := lp.options(ctx)
			opts.Noise, opts.Discrepancies = diveNoise, (dive+1)%(mostDiscrepancies+1)
			limited, cancel := work.WithLimit(ctx, firstDiveUnits+moreDiveUnits*int64(dive))
			_, err := lp.Master.Dive(limited, opts)
			cancel()
			if err != nil {
				return err
			}
		}
		return nil
	})
}
