package twod

import (
	"slices"

	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/rule"
)

func init() {
	rules.Register(ruleSpec{
		Name: rule.MaterialsName,
		Used: func(p *Problem) bool {
			return slices.ContainsFunc(p.Items, func(item Item) bool { return item.Material != "" })
		},
		Labels: func(p *Problem) []int32 { return p.pairing().Materials() },
		Attach: func(m *normalized, _ []int32) { m.Rules = m.problem.pairing().AppendMaterials(m.Rules, m.scope()) },
	})
	rules.Register(ruleSpec{
		Name:     rule.OnlyInName,
		Used:     func(p *Problem) bool { return len(p.OnlyIn) > 0 },
		Validate: func(p *Problem, c *check.Checker) { rule.CheckOnlyIn(c, p.OnlyIn, len(p.Items), len(p.Stocks())) },
		Labels:   func(p *Problem) []int32 { return rule.OnlyInLabels(p.OnlyIn, len(p.Items)) },
		Attach:   func(m *normalized, _ []int32) { m.Rules = m.problem.pairing().AppendOnlyIn(m.Rules, m.scope()) },
	})
}

func (p *Problem) pairing() rule.Pairing {
	ofItem := func(i int) string { return p.Items[i].Material }
	ofStock := func(k int) string { return p.Stock[k].Material }
	return rule.NewPairing(len(p.Items), len(p.Stock), ofItem, ofStock, p.OnlyIn)
}

func (m *normalized) scope() rule.Scope {
	return rule.Scope{Types: len(m.Types), Item: m.members.First, StockOf: m.stockOf}
}

// parts returns a problem for each set of materials that competes with no other for a bin. Each is
// a copy of p in which the other items, and the stock that it cannot use, have a count of 0.
func (p Problem) parts() (parts []Problem, err error) {
	pairing := p.pairing()
	if pairing.Free() {
		return []Problem{p}, nil
	}
	if err := p.Validate(); err != nil {
		return nil, err
	}
	var items, stocks []int64
	for _, item := range p.Items {
		items = append(items, item.Count)
	}
	for _, s := range p.Stocks() {
		stocks = append(stocks, s.Count)
	}
	for _, part := range pairing.Parts(items, stocks, p.Objective != MostValue && p.Objective != Strip) {
		q := p
		q.Items, q.Stock = slices.Clone(p.Items), slices.Clone(p.Stock)
		for i := range q.Items {
			if !part.Items[i] && q.Items[i].Count > 0 {
				q.Items[i].Count, q.Items[i].Material = 0, "" // which saves looking it up
			}
		}
		for k := range q.Stock {
			if !part.Stocks[k] {
				q.Stock[k].Count = 0
			}
		}
		parts = append(parts, q)
	}
	return parts, nil
}
