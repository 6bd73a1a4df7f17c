package cover

import (
	"context"
	"math"
	"slices"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/knapsack"
)

const (
	// PricingEffort is the most search steps, about a fifth of a second, that one call of the
	// oracle may spend under rules that its table cannot see.
	PricingEffort = 1 << 24
	// The oracle is asked for fewColumns, and one more for every typesPerColumn types and
	// stock. Many columns at once save most of the solves of a large LP.
	fewColumns, typesPerColumn = 10, 2
	// A limit on the waste makes the oracle try worthless items as filling. That pays only if
	// it rules out most patterns: when it is below one part in tightWaste of a bin.
	tightWaste = 4
)

// pricer finds patterns with the knapsack oracle, whose items are the units.
type pricer struct {
	*state
	trail      trail
	oracle     knapsack.Oracle
	compatible compatibleSearch
	items      []knapsack.Item
	minWeight  int64 // of a pattern in any better solution
	runs       []order.Run
	picked     []int
	allowed    []knapsack.Item
}

func newPricer(s *state) *pricer {
	return &pricer{state: s, trail: trail{state: s}, compatible: compatibleSearch{apart: s.Apart}}
}

// Filter implements colgen.Filter. It allows the patterns that cover no more than is left,
// obey the branching decisions, and waste no more than a better solution can.
func (p *pricer) Filter(node colgen.State) func(colgen.Column[Pattern]) bool {
	p.enter(node)
	p.minWeight = p.leastWeight(node)
	return p.allows
}

// leastWeight returns the weight that a bin must hold if the cutoff is to be beaten. It knows
// that only when the cost is the number of bins.
func (p *pricer) leastWeight(node colgen.State) int64 {
	bins := node.Cutoff - 1 - node.FixedCost
	if len(p.Order.Stocks) > 1 || p.Objective.Cost(0) != 1 || bins >= 1<<53 {
		return 0
	}
	capacity := p.Order.Capacity()
	waste := arith.Mul(int64(max(0, bins)), capacity)
	for i, t := range p.Order.Types {
		waste -= p.left[i] * t.Weight
	}
	if waste >= capacity/tightWaste {
		return 0
	}
	return capacity - waste
}

func (p *pricer) allows(c colgen.Column[Pattern]) bool {
	weight := int64(0)
	for _, e := range c.Entries {
		if e.Row < len(p.left) {
			weight += int64(e.Coef) * p.Order.Types[e.Row].Weight
		}
	}
	if weight < p.minWeight || !p.left.Wants(c.Entries) {
		return false
	}
	if p.units.decisions == 0 {
		return true
	}
	_, obeys := p.units.split(c.Entries)
	return obeys
}

// Price implements colgen.Pricer. It asks the oracle once for each stock.
func (p *pricer) Price(ctx context.Context, req *colgen.Request) (colgen.Pricing[Pattern], error) {
	if err := p.checkRows(); err != nil {
		return colgen.Pricing[Pattern]{}, err
	}
	answer := colgen.Pricing[Pattern]{Bounded: true}
	q := p.query(req, false)
	for k, stock := range p.Order.Stocks {
		if ctx.Err() != nil {
			return colgen.Pricing[Pattern]{}, nil //nolint:nilerr // being stopped is no error
		}
		if p.rows.UsedUp(k, req.State) {
			continue
		}
		charge := p.rows.Charge(p.Objective.Cost(k), k, req.Duals)
		q.Capacity = max(0, stock.Capacity-p.Overhead)
		q.Threshold = charge + req.Tolerance
		p.trail.open(k, req.Excluded)
		bound, err := p.priceFamilies(ctx, q, req.Duals, &answer)
		if err != nil {
			return answer, err
		}
		answer.Bound = min(answer.Bound, charge-bound)
	}
	return answer, nil
}

// query returns all of the oracle's query that does not depend on the stock.
func (p *pricer) query(req *colgen.Request, fillers bool) knapsack.Query {
	// An item that is worth nothing may still be needed: to fill a bin, to make it valid, to
	// be counted in a further row, or to make a pattern that is not excluded.
	fillers = fillers || p.minWeight > 0 || p.exact || p.rows.Len() > len(p.left) || req.Excluded != nil
	p.items = p.items[:0]
	for i := range p.units.all {
		item := p.units.all[i].item(req.Duals)
		if item.Value <= 0 && !fillers {
			item.Count = 0
		}
		p.items = append(p.items, item)
	}
	limit := fewColumns + len(p.left)/typesPerColumn/len(p.Order.Stocks)
	q := knapsack.Query{Items: p.items, MinWeight: p.minWeight, Limit: limit}
	if p.Guide != nil {
		p.Guide(&q, p.units.runsOf)
	}
	penalized := p.cuts.activate(req.Duals)
	if !p.Plain || p.units.decisions > 0 || penalized || req.Excluded != nil {
		q.Rules, q.Effort = &p.trail, PricingEffort
	}
	return q
}

// priceFamilies is priceStock for each family of types in turn, with only those that the stock allows.
func (p *pricer) priceFamilies(ctx context.Context, q knapsack.Query, duals []float64, answer *colgen.Pricing[Pattern]) (float64, error) {
	if !rule.LimitsStock(p.Rules) {
		return p.priceStock(ctx, q, duals, answer)
	}
	bound, all := q.Threshold, q.Items
	for counts := range rule.ByFamily(p.Rules, p.trail.stock, p.Order.Demands()) {
		p.allowed = append(p.allowed[:0], all...)
		for i := range p.allowed {
			if slices.ContainsFunc(p.units.runsOf(i), func(r order.Run) bool { return counts[r.Type] == 0 }) {
				p.allowed[i].Count = 0
			}
		}
		q.Items = p.allowed
		ofFamily, err := p.priceStock(ctx, q, duals, answer)
		if err != nil {
			return 0, err
		}
		bound = max(bound, ofFamily)
	}
	return bound, nil
}

// priceStock adds patterns of the trail's stock to the answer, and bounds the value of all.
func (p *pricer) priceStock(ctx context.Context, q knapsack.Query, duals []float64, answer *colgen.Pricing[Pattern]) (float64, error) {
	bound, before := math.Inf(1), len(answer.Columns)
	if p.Shortcut != nil && p.units.decisions == 0 {
		bound = p.Shortcut(ctx, q, p.trail.stock, func(runs []order.Run) bool {
			return !p.trail.excludes(runs, nil) && p.keep(runs, nil, answer)
		})
	}
	if len(answer.Columns) > before || bound <= q.Threshold {
		return bound, nil
	}
	exact, err := p.Objective.Price(q, duals, p.units.runsOf, func(q knapsack.Query) (float64, error) {
		return p.search(ctx, q, answer)
	})
	return min(bound, exact), err
}

// search adds the oracle's patterns to the answer and returns its bound.
func (p *pricer) search(ctx context.Context, q knapsack.Query, answer *colgen.Pricing[Pattern]) (bound float64, err error) {
	p.trail.undecided = false
	found := knapsack.Answer{Bound: math.Inf(1)}
	if p.Apart != nil {
		found = p.compatible.solve(ctx, q, p.units.runsOf)
	}
	if len(found.Choices) == 0 && found.Bound > q.Threshold {
		found, err = p.oracle.Solve(ctx, q)
	}
	for _, choice := range found.Choices {
		p.runs, p.picked = p.runs[:0], p.picked[:0]
		for _, pick := range choice.Picks {
			p.picked = append(p.picked, pick.Item)
			for _, r := range p.units.runsOf(pick.Item) {
				p.runs = append(p.runs, order.Run{Type: r.Type, Count: r.Count * pick.Copies})
			}
		}
		p.keep(p.runs, p.picked, answer)
	}
	if p.trail.undecided {
		return math.Inf(1), err
	}
	return found.Bound, err
}

// keep adds a pattern of some units to the answer, and reports whether it makes a valid bin.
func (p *pricer) keep(runs []order.Run, units []int, answer *colgen.Pricing[Pattern]) bool {
	if !p.contract.Accepts(runs, p.trail.stock) {
		return false
	}
	arranged, ok := p.Bin.Arrange(runs)
	if ok {
		answer.Columns = append(answer.Columns, p.column(arranged, p.trail.stock, units))
	}
	return ok
}
