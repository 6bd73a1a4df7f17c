package threed

import (
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/rule"
)

func init() {
	rules.Register(ruleSpec{
		Name:     rule.ConflictsName,
		Used:     func(p *Problem) bool { return len(p.Conflicts) > 0 },
		Validate: func(p *Problem, c *check.Checker) { c.Conflicts(p.Conflicts, len(p.Items)) },
		Labels:   func(p *Problem) []int32 { return rule.ConflictLabels(p.Conflicts, len(p.Items)) },
		Attach: func(m *normalized, _ []int32) {
			m.Rules = rule.AppendConflicts(m.Rules, m.problem.Conflicts, m.typeOf, len(m.Types))
		},
	})
}
