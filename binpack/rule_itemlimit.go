package binpack

import (
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/rule"
)

func init() {
	rules.Register(ruleSpec{
		Name:     rule.ItemLimitName,
		Used:     func(p *Problem) bool { return p.MaxItems > 0 },
		Validate: func(p *Problem, c *check.Checker) { c.Within("item limit", p.MaxItems, 0, Unlimited) },
		Attach: func(m *normalized, _ []int32) {
			if m.problem.MaxItems <= m.MostItems() { // else the capacity keeps it
				m.Rules = append(m.Rules, rule.ItemLimit(m.problem.MaxItems))
			}
		},
	})
}
