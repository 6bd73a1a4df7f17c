package main

import (
	"context"
	"math"
	"time"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/colgen"
	"github.com/packing/packing/knapsack"
)

// gilmoreGomory is the method of Gilmore and Gomory, "A linear programming
// approach to the cutting-stock problem", with a dive to round the LP.
//
// The master has a row Σ aᵢₚxₚ ≥ dᵢ for each size. With duals yᵢ, a pattern's
// reduced cost is 1 − Σ yᵢaᵢₚ, so pricing is a knapsack whose values are the duals.
func gilmoreGomory(ctx context.Context, p binpack.Problem, opts *binpack.Options) (binpack.Result, error) {
	if rules := p.Rules(); len(rules) > 0 {
		return binpack.Result{}, &binpack.RuleError{Func: "the method colgen", Rule: rules[0]}
	}
	if p.Objective != binpack.LeastCost {
		return binpack.Result{}, &binpack.RuleError{Func: "the method colgen", Rule: "the " + p.Objective.String() + " objective"}
	}
	if _, timed := ctx.Deadline(); !timed {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, 10*time.Second)
		defer cancel()
	}
	sizes, err := binpack.Merge(p)
	if err != nil {
		return binpack.Result{}, err
	}
	merged := sizes.Problem
	best, err := binpack.FirstFitDecreasing(merged)
	if err != nil {
		return binpack.Result{}, err
	}

	model := colgen.Model[[]binpack.Run]{Pricer: &pricer{Problem: merged}, Step: 1, MinCost: 1}
	for _, item := range merged.Items {
		model.Rows = append(model.Rows, colgen.AtLeast(float64(item.Count)))
	}
	master, err := colgen.New(model, opts.Solver())
	for i := 0; i < len(best) && err == nil; i++ {
		err = master.Add(column(best[i].Items))
	}
	if err != nil {
		return binpack.Result{}, err
	}

	dive, err := master.Dive(ctx, &colgen.Options[[]binpack.Run]{
		Discrepancies: 2,
		Cutoff:        func() float64 { return float64(best.Count()) },
		Visit: func(sol *colgen.Solution[[]binpack.Run]) { // round down, and pack the rest greedily
			var bins binpack.Packing
			for _, u := range sol.Columns {
				if n := int64(u.Value + 1e-6); n > 0 {
					bins = append(bins, binpack.Bin{Items: u.Data, Repeat: n})
				}
			}
			if rounded, err := binpack.Complete(merged, bins); err == nil && rounded.Count() < best.Count() {
				best = rounded
			}
		},
	})
	if err != nil {
		return binpack.Result{}, err
	}
	packing, err := sizes.Spread(best)
	if err != nil {
		return binpack.Result{}, err
	}
	return binpack.Judge(p, packing, int64(math.Max(0, dive.Bound)), dive.Stop)
}

func column(runs []binpack.Run) colgen.Column[[]binpack.Run] {
	c := colgen.Column[[]binpack.Run]{Data: runs, Cost: 1}
	for _, r := range runs {
		c.Entries = append(c.Entries, colgen.Entry{Row: r.Item, Coef: float64(r.Count)})
	}
	return c
}

type pricer struct {
	binpack.Problem
	oracle knapsack.Oracle
}

// Price implements colgen.Pricer.
func (p *pricer) Price(ctx context.Context, req *colgen.Request) (colgen.Pricing[[]binpack.Run], error) {
	q := knapsack.Query{Capacity: p.Capacity + p.Kerf, Threshold: 1 + req.Tolerance, Limit: 50}
	for i, item := range p.Items {
		q.Items = append(q.Items, knapsack.Item{Weight: item.Size + p.Kerf, Value: req.Duals[i], Count: max(0, item.Count-int64(req.Fixed[i]))})
	}
	answer, err := p.oracle.Solve(ctx, q)
	pricing := colgen.Pricing[[]binpack.Run]{Bound: 1 - answer.Bound, Bounded: true}
	for _, choice := range answer.Choices {
		var runs []binpack.Run
		for _, pick := range choice.Picks {
			runs = append(runs, binpack.Run{Item: pick.Item, Count: pick.Copies})
		}
		pricing.Columns = append(pricing.Columns, column(runs))
	}
	return pricing, err
}
