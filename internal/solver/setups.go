package solver

import (
	"context"
	"sync/atomic"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/setups"
	"github.com/packing/packing/internal/work"
)

// This file solves a model that pays for its patterns, and finishes others with few.

// cutting returns the model as package setups takes it.
func (m Model[P]) cutting(s rule.Setups) *setups.Problem[P] {
	p := &setups.Problem[P]{Setups: s, Order: m.Order, Rules: rule.Without[*rule.Setups](m.Uses.Rules), MostMaterial: maxCost, Flat: m.Flat}
	p.NewFiller, p.Decide = m.NewFiller, m.decide
	return p
}

// decide lays out some runs in a stock: by the constructor alone, or by a search of so much work.
func (m Model[P]) decide(ctx context.Context, runs []order.Run, stock int, units int64) (rule.Verdict, []P) {
	alone, eachFits := m.Alone(runs, stock)
	if !eachFits {
		return rule.No, nil
	}
	sol, found := alone.Problem.First(ctx)
	if !found && units > 0 {
		out, err := alone.Solve(ctx, portfolio.Settings[order.Bin[P]]{Workers: 1, Budget: units})
		if err == nil && out.Bound == portfolio.None {
			return rule.No, nil
		}
		sol, found = out.Solution, err == nil && out.Cost != portfolio.None
	}
	if !found {
		return rule.Unknown, nil
	}
	kinds := make([]int32, len(runs))
	for i, r := range runs {
		kinds[i] = r.Type
	}
	return rule.Yes, order.Rename(sol, kinds)[0].Pieces
}

// withSetups returns a model that has that rule as one which honors it by itself.
func (m Model[P]) withSetups() Model[P] {
	s := setupSearch[P]{cutting: m.cutting(*rule.Find[*rule.Setups](m.Rules)), base: m.With(rule.Without[*rule.Setups](m.Rules), false)}
	s.base.kits = m.kits
	whole := s.base.Whole()
	own := Model[P]{Order: m.Order, Objective: m.Objective, SelfContained: true}
	own.Problem = portfolio.Problem[order.Bin[P]]{Cost: s.cutting.Cost, Check: s.base.Check, Ceiling: maxCost, First: whole.First}
	own.Problem.Bound = func(ctx context.Context) int64 { return s.total(s.material(whole.Bound(ctx))) }
	own.Search = func(ctx context.Context, task *portfolio.Task[order.Bin[P]], _ ...portfolio.Strategy[order.Bin[P]]) error {
		return s.run(ctx, task)
	}
	return own
}

// setupSearch is a model with set-ups, and the same without them and without a surplus.
type setupSearch[P order.Piece[P]] struct {
	cutting *setups.Problem[P]
	base    Model[P]
}

// material turns a bound of the base into one on the material. That holds unless a surplus can mend a bin, and then
// only the weights count.
func (s setupSearch[P]) material(bound int64) int64 {
	if !s.cutting.Fillers {
		return bound
	}
	o := s.base.Order
	_, weight := o.Totals()
	return o.LeastCost(arith.CeilDiv(weight, o.Capacity()), weight)
}

func (s setupSearch[P]) total(material int64) int64 {
	if material == portfolio.None {
		return portfolio.None
	}
	return s.cutting.Total(material, s.cutting.FewestPatterns())
}

// padded returns a first solution of the relaxation, if a surplus can make it keep the whole contract.
func (s setupSearch[P]) padded(ctx context.Context) (sol []order.Bin[P], found bool) {
	sol, found = s.base.relaxed().Whole().First(ctx)
	if found {
		sol, found = s.cutting.Pad(ctx, sol)
	}
	return sol, found && s.base.Check(sol) == nil
}

func (s setupSearch[P]) run(ctx context.Context, task *portfolio.Task[order.Bin[P]]) error {
	var material atomic.Int64
	material.Store(s.material(0))
	// solveBase runs the base's own searches, to their end or to a first solution.
	solveBase := func(ctx context.Context, task *portfolio.Task[order.Bin[P]], toTheEnd bool) error {
		ctx, end := context.WithCancel(ctx)
		defer end()
		whole := s.base.Whole()
		whole.Tie = nil
		derived := task.Derive(ctx, whole, func(best []order.Bin[P], cost, bound int64) {
			task.OfferIf(best, cost != portfolio.None)
			material.Store(max(material.Load(), s.material(bound)))
			task.Raise(s.total(material.Load()))
			if cost <= bound || (cost != portfolio.None && !toTheEnd) {
				end()
			}
		})
		if ctx.Err() != nil {
			return nil
		}
		return s.base.Run(ctx, derived)
	}
	if s.cutting.Fillers {
		task.OfferIf(s.padded(ctx))
	}
	if task.Cost() == portfolio.None {
		if err := solveBase(ctx, task, false); err != nil || task.Cost() == portfolio.None {
			return err
		}
	}
	p, priced := s.cutting, s.cutting.Price > 0
	return portfolio.Run(ctx, task, rule.Uses{}, []portfolio.Strategy[order.Bin[P]]{
		{
			Name: "material", When: true, Proves: true, Limit: s.materialLimit(),
			Search: func(ctx context.Context, task *portfolio.Task[order.Bin[P]]) error {
				return solveBase(ctx, task.Alone(), true)
			},
		},
		{
			Name: "all runs", When: priced && p.Provable(), Proves: true, After: "material", Limit: proofUnits,
			Search: func(ctx context.Context, task *portfolio.Task[order.Bin[P]]) error {
				p.Prove(ctx, task, material.Load)
				return nil
			},
		},
		{
			Name: "exchanges", When: priced, Reseed: true, Share: 2,
			Search: func(ctx context.Context, task *portfolio.Task[order.Bin[P]]) error {
				p.Improve(ctx, task.Rand, setups.Goal[P]{Best: task.Best, Offer: task.Offer, Material: material.Load})
				return nil
			},
		},
		{
			Name: "long runs", When: priced && p.NewFiller != nil && !s.base.strict(),
			Search: func(ctx context.Context, task *portfolio.Task[order.Bin[P]]) error {
				p.Sequential(ctx, task)
				return nil
			},
		},
	})
}

// With a price on patterns, the least material gets materialUnits of work, about 2 s, and a proof proofUnits.
const materialUnits, proofUnits = 40_000, 100_000

func (s setupSearch[P]) materialLimit() int64 {
	if s.cutting.Price == 0 {
		return 0
	}
	return materialUnits
}

// FewerPatterns returns a solution with no more patterns and no more cost. It searches until ctx ends, it meets the
// bound on the patterns or, if stall is not 0, so much work has brought no gain. The rule's price plays no part.
func (m Model[P]) FewerPatterns(ctx context.Context, s rule.Setups, sol []order.Bin[P], seed uint64, stall int64) []order.Bin[P] {
	p := m.cutting(s)
	p.MostMaterial = p.Material(sol)
	p.Price, p.Free = 1+p.MostMaterial, 0
	if arith.Mul(p.Price, int64(len(sol)+2)) > maxCost { // a pattern is then worth less, but no gain is lost
		p.Price = maxCost / 2 / int64(len(sol)+2)
	}
	ctx, end := context.WithCancel(ctx)
	defer end()
	cost, patterns, barren := p.Cost(sol), p.Patterns(sol), int64(0)
	fewest := p.FewestPatterns()
	ctx = work.Watch(ctx, func() {
		barren++
		if patterns <= fewest || barren == stall {
			end()
		}
	})
	p.Improve(ctx, work.Rand(seed, 0), setups.Goal[P]{
		Best: func() ([]order.Bin[P], int64) { return sol, cost },
		Offer: func(other []order.Bin[P]) {
			if own := p.Cost(other); own < cost {
				sol, cost, patterns, barren = other, own, p.Patterns(other), 0
			}
		},
		Material: func() int64 { return 0 },
	})
	return sol
}
