package solve

import (
	"context"

	"github.com/packing/packing/binpack/internal/balance"
	"github.com/packing/packing/binpack/internal/bound"
	"github.com/packing/packing/binpack/internal/construct"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

const (
	// firstPatience is how many partners may fail to lower the fullest bin before the search over the
	// capacity starts.
	firstPatience = 16
	// firstTry, about 50 ms, is the work for one capacity. It doubles when no capacity is decided.
	firstTry = 1000
)

// first is the constructor for any objective.
func first(ctx context.Context, m *model.Model) (model.Solution, bool) {
	if !m.Objective.Bottleneck {
		return construct.First(ctx, m)
	}
	if m.Plain() { // it is quick, and there is no other way to an answer
		ctx = context.WithoutCancel(ctx)
	}
	if sol, found := construct.LeastLoaded(ctx, m); found {
		return sol, true
	}
	return construct.First(ctx, m)
}

// balance finds the least largest load. After the heuristics, it searches for the least capacity with
// which the items can be packed into the bins that there are.
func (t Thresholds) balance(ctx context.Context, m *model.Model, task task) (err error) {
	for round := 0; err == nil && ctx.Err() == nil && task.Bound() < task.Cost(); round++ {
		if balance.Honors.Covers(m.Uses()) {
			balance.Resplit(ctx, m, firstPatience<<min(round, 10), task)
		}
		if round == 0 {
			raiseByQuickBounds(ctx, m, task)
		}
		err = t.bisect(ctx, m, firstTry<<min(round, 30), task)
	}
	return err
}

// withCapacity returns the model of packing the items into the fewest bins of a capacity, or within a level.
func withCapacity(m *model.Model, capacity int64) *model.Model {
	if m.Gauge.Levels() {
		return m.AtLevel(capacity)
	}
	bins := *m
	bins.Stocks, bins.Objective = []order.Stock{{Capacity: capacity, Cost: 1, Count: m.Items()}}, model.LeastCost
	return &bins
}

// mostBins returns the most that a solution has.
func mostBins(m *model.Model) (bins int64) {
	for _, s := range m.Stocks {
		bins = arith.Add(bins, s.Count)
	}
	return min(bins, rule.MostBins(m.Rules), m.Items())
}

// highest returns the largest capacity that is still in question.
func highest(m *model.Model, task task) int64 { return min(task.Cost()-1, m.Objective.Ceiling(m)) }

// ruleOut says that no solution stays within a capacity.
func ruleOut(m *model.Model, capacity int64, task task) {
	if capacity == m.Objective.Ceiling(m) {
		task.Raise(portfolio.None)
	}
	task.Raise(capacity + 1)
}

func raiseByQuickBounds(ctx context.Context, m *model.Model, task task) {
	for high := highest(m, task); task.Bound() <= high && ctx.Err() == nil; {
		capacity := (task.Bound() + high) / 2
		if bound.Quick(ctx, withCapacity(m, capacity)) > mostBins(m) {
			ruleOut(m, capacity, task)
		} else {
			high = capacity - 1
		}
	}
}

// bisect tries capacities with so much work each. After one that stays open, it goes on above it.
func (t Thresholds) bisect(ctx context.Context, m *model.Model, units int64, task task) error {
	low := task.Bound()
	for tries := 0; ctx.Err() == nil; tries++ {
		low = max(low, task.Bound())
		high := highest(m, task)
		if low > high {
			break
		}
		capacity := low + (high-low)/2
		switch {
		case task.Cost() == portfolio.None:
			capacity = high
		case tries == 0: // the bound is often right
			capacity = low
		}
		limited, cancel := work.WithLimit(ctx, units)
		err := t.decide(limited, m, capacity, task)
		cancel()
		if err != nil {
			return err
		}
		if task.Cost() > capacity {
			low = capacity + 1
		}
	}
	return nil
}

// decide runs the table until it has packed the items within a capacity, or shown that they do not fit.
func (t Thresholds) decide(ctx context.Context, m *model.Model, capacity int64, whole task) error {
	ctx, decided := context.WithCancel(ctx)
	defer decided()
	bins, packing := mostBins(m), t.Model(withCapacity(m, capacity))
	p := packing.Whole()
	if m.Gauge.Levels() && whole.Cost() != portfolio.None { // repairs would mostly be in vain, and outlast the deadline
		p.First = packing.Problem.First
	}
	quick := p.Bound
	p.Bound = func(ctx context.Context) int64 { return max(bins, quick(ctx)) } // fewer are of no use
	derived := whole.Derive(ctx, p, func(best model.Solution, cost, bound int64) {
		switch {
		case cost <= bins:
			whole.Offer(best)
		case bound > bins:
			ruleOut(m, capacity, whole)
		default:
			return
		}
		decided()
	})
	if ctx.Err() != nil {
		return nil
	}
	return packing.Run(ctx, derived)
}
