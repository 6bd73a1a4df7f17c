package main

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/twod"
	"github.com/packing/packing/twod/guillotine"
)

// maxHeights is the most heights of a strip's levels, each of which needs a table.
const maxHeights = 200

// columnGeneration is the method of Cintra, Miyazawa, Wakabayashi and Xavier for one kind of
// sheet. The master has a row Σ aᵢₚxₚ ≥ dᵢ for each item, and pricing is the guillotine
// knapsack with the duals as values. At each step of a dive the solution is rounded down, and
// Hybrid First Fit packs what is left.
//
// On a strip, a column is one level and costs its height. Pricing solves a knapsack for the height
// of each item. With two stages no other height is of use, so only then is the LP a bound.
func columnGeneration(ctx context.Context, p twod.Problem, opts *twod.Options) (twod.Result, error) {
	if rules := p.Rules(); len(rules) > 0 {
		return twod.Result{}, &twod.RuleError{Func: "the method colgen", Rule: rules[0]}
	}
	if !p.Guillotine || (p.Objective != twod.LeastCost && p.Objective != twod.Strip) {
		return twod.Result{}, &twod.RuleError{Func: "the method colgen", Rule: "free layouts, or an objective but bins and strip"}
	}
	if _, timed := ctx.Deadline(); !timed {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, 10*time.Second)
		defer cancel()
	}
	best, err := greedy(p)
	if err != nil {
		return twod.Result{}, err
	}

	pricer, err := newPricer(p)
	if err != nil {
		return twod.Result{}, err
	}
	model := colgen.Model[twod.Bin]{Pricer: pricer, Step: 1, MinCost: float64(pricer.leastCost)}
	for _, item := range p.Items {
		model.Rows = append(model.Rows, colgen.AtLeast(float64(item.Count)))
	}
	master, err := colgen.New(model, opts.Solver())
	if err != nil {
		return twod.Result{}, err
	}
	dive, err := master.Dive(ctx, &colgen.Options[twod.Bin]{
		Discrepancies: 2,
		Cutoff:        func() float64 { return cost(best...) },
		Visit: func(sol *colgen.Solution[twod.Bin]) {
			if rounded, err := roundDown(p, sol); err == nil && cost(rounded...) < cost(best...) {
				best = rounded
			}
		},
	})
	if err != nil {
		return twod.Result{}, err
	}
	bound := int64(math.Max(0, dive.Bound))
	if p.Objective == twod.Strip {
		best, bound = withoutTopKerf(p, best), max(0, bound-p.Kerf)
		if p.Stages != 2 {
			bound = 0
		}
	}
	return twod.Judge(p, best, bound, dive.Stop)
}

// cost is the number of sheets, or the height of a strip with a kerf above every level.
func cost(bins ...twod.Bin) (total float64) {
	for _, b := range bins {
		total += float64(b.Repeat * max(1, b.Height))
	}
	return total
}

// pricer has a knapsack for the sheet, or for each height of a level.
type pricer struct {
	oracles   []*guillotine.Oracle
	heights   []int64 // of the oracles' bins, as a twod.Bin has them
	leastCost int64
}

func newPricer(p twod.Problem) (*pricer, error) {
	if p.Objective != twod.Strip {
		oracle, err := guillotine.NewOracle(p)
		return &pricer{oracles: []*guillotine.Oracle{oracle}, heights: []int64{0}, leastCost: 1}, err
	}
	heights := map[int64]bool{}
	for _, item := range p.Items {
		heights[item.Height] = true
		if item.Rotate {
			heights[item.Width] = true
		}
	}
	if len(heights) > maxHeights {
		return nil, &twod.RuleError{Func: "the method colgen", Rule: fmt.Sprintf("a strip with more than %d heights", maxHeights)}
	}
	levels := &pricer{}
	for _, height := range slices.Sorted(maps.Keys(heights)) {
		level := p
		level.Height = height
		oracle, err := guillotine.NewOracle(level)
		if err != nil {
			return nil, err
		}
		levels.oracles = append(levels.oracles, oracle)
		levels.heights = append(levels.heights, height+p.Kerf)
		levels.leastCost = levels.heights[0]
	}
	return levels, nil
}

// Price implements colgen.Pricer.
func (p *pricer) Price(ctx context.Context, req *colgen.Request) (colgen.Pricing[twod.Bin], error) {
	pricing := colgen.Pricing[twod.Bin]{Bounded: true}
	for k, oracle := range p.oracles {
		answer, err := oracle.Solve(ctx, req.Duals, 10)
		if err != nil {
			return pricing, err
		}
		bin := twod.Bin{Repeat: 1, Height: p.heights[k]}
		pricing.Bound = min(pricing.Bound, cost(bin)-answer.Bound)
		for _, layout := range answer.Layouts {
			bin.Items = layout.Items
			pricing.Columns = append(pricing.Columns, column(bin))
		}
	}
	return pricing, nil
}

func column(b twod.Bin) colgen.Column[twod.Bin] {
	c := colgen.Column[twod.Bin]{Data: b, Cost: cost(b)}
	for _, at := range b.Items {
		if k := slices.IndexFunc(c.Entries, func(e colgen.Entry) bool { return e.Row == at.Item }); k >= 0 {
			c.Entries[k].Coef++
		} else {
			c.Entries = append(c.Entries, colgen.Entry{Row: at.Item, Coef: 1})
		}
	}
	return c
}

// roundDown takes the whole copies of each layout that overproduce nothing, and packs the rest.
func roundDown(p twod.Problem, sol *colgen.Solution[twod.Bin]) (packing twod.Packing, err error) {
	p.Items = slices.Clone(p.Items)
	for _, u := range sol.Columns {
		bin := u.Data
		bin.Repeat = int64(u.Value + 1e-6)
		for _, e := range u.Entries {
			bin.Repeat = min(bin.Repeat, p.Items[e.Row].Count/int64(e.Coef))
		}
		for _, e := range u.Entries {
			p.Items[e.Row].Count -= bin.Repeat * int64(e.Coef)
		}
		if bin.Repeat > 0 {
			packing = append(packing, bin)
		}
	}
	rest, err := greedy(p)
	return append(packing, rest...), err
}

// greedy is Hybrid First Fit, with a kerf above a strip's top level too.
func greedy(p twod.Problem) (twod.Packing, error) {
	packing, err := twod.HybridFirstFit(p)
	if p.Objective == twod.Strip && len(packing) > 0 {
		packing[len(packing)-1].Height += p.Kerf
	}
	return packing, err
}

// withoutTopKerf takes that kerf away.
func withoutTopKerf(p twod.Problem, strip twod.Packing) twod.Packing {
	if len(strip) == 0 {
		return nil
	}
	top := strip[len(strip)-1]
	strip[len(strip)-1].Repeat--
	top.Repeat, top.Height = 1, top.Height-p.Kerf
	return append(slices.DeleteFunc(strip, func(b twod.Bin) bool { return b.Repeat == 0 }), top)
}
