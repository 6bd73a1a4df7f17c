package twod

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/twod/internal/model"
	"github.com/packing/packing/twod/internal/solve"
)

// hasRolls reports whether the problem is a strip that chooses its roll from a list.
func (p *Problem) hasRolls() bool { return p.Objective == Strip && len(p.Stock) > 0 }

// checkRolls checks that no strip can cost too much, in a problem whose other values are valid.
func (p *Problem) checkRolls(c *check.Checker) {
	length := int64(0) // with every item on a level of its own
	for _, item := range p.Items {
		length = arith.Add(length, arith.Mul(item.Count, max(item.Width, item.Height)+p.Kerf))
	}
	for k, s := range p.Stock {
		c.List, c.Index = "stock", k
		trim := p.TrimOf(k)
		c.Require(arith.Mul(s.Cost, arith.Add(length, trim.Bottom+trim.Top)) < maxTotal, "cost", s.Cost, "makes the totals overflow")
	}
}

// usableRolls returns the rolls that take every item of a valid problem, by rising cost per width.
func (p *Problem) usableRolls() (rolls []int) {
	stocks, pairing := p.trimmed(), p.pairing()
	takesAll := func(k int) bool {
		for i := range p.Items {
			if item := &p.Items[i]; item.Count > 0 && (!item.fits(stocks[k]) || !pairing.Allows(i, k)) {
				return false
			}
		}
		return true
	}
	for k, s := range stocks {
		if s.Count > 0 && takesAll(k) {
			rolls = append(rolls, k)
		}
	}
	slices.SortStableFunc(rolls, func(j, k int) int {
		return arith.CompareRatios(stocks[j].Cost, max(1, stocks[j].Width), stocks[k].Cost, max(1, stocks[k].Width))
	})
	return rolls
}

// onRoll returns the model of the strip on one usable roll.
func (p Problem) onRoll(roll int) (*normalized, error) {
	p.Stock = slices.Clone(p.Stock)
	for k := range p.Stock {
		if k != roll {
			p.Stock[k].Count = 0
		}
	}
	return normalize(p)
}

// boundOfRolls returns the least of the quick bounds on the rolls.
func (p Problem) boundOfRolls() (int64, error) {
	rolls := p.usableRolls()
	if len(rolls) == 0 {
		return 0, wrap(ErrInfeasible)
	}
	least := int64(math.MaxInt64)
	for _, roll := range rolls {
		m, err := p.onRoll(roll)
		if err != nil {
			return 0, err
		}
		bound, err := m.quickBound()
		if err != nil {
			return 0, err
		}
		least = min(least, bound)
	}
	return least, nil
}

// searchRolls runs a method on each roll. It returns the model of the cheapest as the only part.
func (p Problem) searchRolls(ctx context.Context, settings solve.Settings, opts *Options, run method) ([]*normalized, portfolio.Whole[model.Bin], error) {
	if err := p.Validate(); err != nil {
		return nil, portfolio.Whole[model.Bin]{}, err
	}
	rolls := p.usableRolls()
	if len(rolls) == 0 {
		return nil, portfolio.Whole[model.Bin]{Infeasible: true}, nil
	}
	models, parts := make([]*normalized, len(rolls)), make([]portfolio.Part[model.Bin], len(rolls))
	var fault error
	prepare := func(i int) error { // a model takes a sort, so it is made only when its turn comes
		if models[i] == nil {
			models[i], fault = p.onRoll(rolls[i])
		}
		return fault
	}
	for i, roll := range rolls {
		parts[i].Objective = func(cost int64) int64 { return models[i].objective(cost) }
		parts[i].Solve = func(ctx context.Context, s solve.Settings) (solve.Outcome, error) {
			if err := prepare(i); err != nil {
				return solve.Outcome{Cost: portfolio.None}, err
			}
			return run(ctx, models[i].Model, s)
		}
		if opts == nil || len(opts.Start) == 0 || opts.Start[0].Stock != roll {
			continue
		}
		if err := prepare(i); err != nil {
			return nil, portfolio.Whole[model.Bin]{}, err
		}
		parts[i].Start = models[i].solution(opts.Start)
	}
	whole, err := portfolio.SolveCheapest(ctx, settings, parts)
	best := max(0, slices.IndexFunc(whole.Solutions, func(sol model.Solution) bool { return len(sol) > 0 }))
	whole.Solutions = whole.Solutions[best : best+1]
	return models[best : best+1], whole, cmp.Or(fault, wrap(err))
}
