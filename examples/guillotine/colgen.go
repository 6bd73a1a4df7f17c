package main

import (
	"context"
	"math"
	"slices"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/twod"
	"github.com/packing/packing/twod/guillotine"
)

type layout = []twod.Placement

// columnGeneration is the method of Cintra, Miyazawa, Wakabayashi and Xavier for one kind of
// sheet. The master has a row Σ aᵢₚxₚ ≥ dᵢ for each item, and pricing is the guillotine
// knapsack with the duals as values. At each step of a dive the solution is rounded down, and
// Hybrid First Fit packs what is left.
func columnGeneration(ctx context.Context, p twod.Problem, opts *twod.Options) (twod.Result, error) {
	if p.Objective != twod.LeastCost || len(p.Stock) > 0 || !p.Guillotine {
		return twod.Result{}, &twod.RuleError{Func: "the method colgen", Rule: "free layouts, a stock list, a value or a strip"}
	}
	oracle, err := guillotine.NewOracle(p)
	if err != nil {
		return twod.Result{}, err
	}
	best, err := twod.HybridFirstFit(p)
	if err != nil {
		return twod.Result{}, err
	}

	model := colgen.Model[layout]{Step: 1, MinCost: 1}
	for _, item := range p.Items {
		model.Rows = append(model.Rows, colgen.AtLeast(float64(item.Count)))
	}
	model.Pricer = colgen.PricerFunc[layout](func(ctx context.Context, req *colgen.Request) (colgen.Pricing[layout], error) {
		answer, err := oracle.Solve(ctx, req.Duals, 10)
		pricing := colgen.Pricing[layout]{Bound: 1 - answer.Bound, Bounded: true}
		for _, l := range answer.Layouts {
			pricing.Columns = append(pricing.Columns, column(l.Items))
		}
		return pricing, err
	})
	master, err := colgen.New(model, opts.NewSolver())
	if err != nil {
		return twod.Result{}, err
	}
	dive, err := master.Dive(ctx, &colgen.Options[layout]{
		Discrepancies: 2,
		Cutoff:        func() float64 { return float64(best.Count()) },
		Visit: func(sol *colgen.Solution[layout]) {
			if rounded, err := roundDown(p, sol); err == nil && rounded.Count() < best.Count() {
				best = rounded
			}
		},
	})
	if err != nil {
		return twod.Result{}, err
	}
	objective, err := twod.Verify(p, best)
	return twod.Result{Packing: best, Objective: objective, Bound: int64(math.Max(0, dive.Bound)), Stop: dive.Stop}, err
}

func column(items layout) colgen.Column[layout] {
	c := colgen.Column[layout]{Data: items, Cost: 1}
	for _, at := range items {
		if k := slices.IndexFunc(c.Entries, func(e colgen.Entry) bool { return e.Row == at.Item }); k >= 0 {
			c.Entries[k].Coef++
		} else {
			c.Entries = append(c.Entries, colgen.Entry{Row: at.Item, Coef: 1})
		}
	}
	return c
}

// roundDown takes the whole copies of each layout that overproduce nothing.
func roundDown(p twod.Problem, sol *colgen.Solution[layout]) (packing twod.Packing, err error) {
	p.Items = slices.Clone(p.Items)
	for _, u := range sol.Columns {
		copies := int64(u.Value + 1e-6)
		for _, e := range u.Entries {
			copies = min(copies, p.Items[e.Row].Count/int64(e.Coef))
		}
		for _, e := range u.Entries {
			p.Items[e.Row].Count -= copies * int64(e.Coef)
		}
		if copies > 0 {
			packing = append(packing, twod.Bin{Items: u.Data, Repeat: copies})
		}
	}
	rest, err := twod.HybridFirstFit(p)
	return append(packing, rest...), err
}
