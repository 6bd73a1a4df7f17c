package approx

import (
	"context"
	"math"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/rule"
)

// SchemeHonors is what the schemes honor. They also need stock that is unlimited and not free.
var SchemeHonors = rule.Set{rule.ClassLimitName, model.ShelvesName, rule.SeveralStocks, model.LeastCost.Name}

const (
	// The first round has this δ, and each later one twice the groups.
	firstDelta = 0.125
	// A round loses at most δρ(lossPerClass·Q + lossPerReference·C/R) of the optimum.
	lossPerClass, lossPerReference = 8, 17
	// maxGroups is more than any order has items, and keeps 1/δ² within an integer.
	maxGroups = 1 << 40
	// boundRows is the most rows of the LP that bounds a round.
	boundRows = 2500
)

// reference returns the smallest container, a bin or a shelf, against which an item counts as small.
func reference(m *model.Model) float64 {
	least := m.Capacity()
	for _, s := range m.Stocks {
		least = min(least, s.Capacity)
	}
	least -= m.Shelves.Divider
	if m.Shelves.Used() {
		least = min(least, m.Shelves.Capacity)
	}
	return float64(least)
}

// Scheme is the asymptotic scheme. It refines its groups until the cost is within 1+epsilon of the
// bound, plus one bin, or until the proof of that ratio is met.
func Scheme(ctx context.Context, m *model.Model, epsilon float64, task *task) error {
	cheapest, highest := math.Inf(1), 0.0
	for _, stock := range m.Stocks {
		cheapest = min(cheapest, float64(stock.Cost))
		highest = max(highest, float64(stock.Cost))
	}
	classes := int64(max(1, m.Classes.Count))
	loss := highest / cheapest * (float64(lossPerClass*classes) + lossPerReference*float64(m.Capacity())/reference(m))
	finest := epsilon / loss
	done := func(allowance float64) bool {
		return float64(task.Cost()) <= (1+epsilon)*float64(task.Bound())+allowance || ctx.Err() != nil
	}
	for delta := firstDelta; !done(0); delta = max(finest, delta/math.Sqrt2) {
		groups := int64(min(maxGroups, math.Ceil(1/(delta*delta))))
		up := coarsen(ctx, m, grouping{block: int64(2 * delta * reference(m)), groups: groups})
		if err := packBy(ctx, up, task); err != nil || done(0) {
			return err
		}
		if err := boundBy(ctx, m, min(groups, boundRows/(2*classes)+1), task); err != nil {
			return err
		}
		unrounded := len(up.blocks) == 0 && len(up.model.Types) == len(m.Types)
		if delta <= finest || unrounded || done(highest) {
			break
		}
	}
	return nil
}

// DualScheme returns a model with few types and with bins and shelves stretched by 1+epsilon, whose
// optimum is at most m's. Refine turns its solutions into ones of m's items in the stretched bins.
func DualScheme(ctx context.Context, m *model.Model, epsilon float64) (stretched *model.Model, refine func(model.Solution) model.Solution) {
	compartments := float64(max(1, m.Classes.Count)) // each may be overfilled by one block
	switch {
	case m.Shelves.Used():
		compartments += 2 * float64(m.Capacity()) / float64(m.Shelves.Capacity)
	case m.ClassLimit() > 0:
		compartments = float64(m.ClassLimit())
	}
	c := coarsen(ctx, m, grouping{block: int64(epsilon / 2 * reference(m) / compartments), spread: epsilon / 4})
	c.model.Shelves.Capacity = Stretch(m.Shelves.Capacity, epsilon)
	c.model.Stocks = slices.Clone(m.Stocks)
	for k, s := range m.Stocks {
		c.model.Stocks[k].Capacity = Stretch(s.Capacity, epsilon)
	}
	return c.model, c.refine
}

// Stretch returns a capacity enlarged by the factor 1+epsilon, rounded down.
func Stretch(capacity int64, epsilon float64) int64 {
	return capacity + int64(epsilon*float64(capacity))
}
