package binpack

import (
	"github.com/packing/packing/internal/check"
	"github.com/packing/packing/internal/rule"
)

func init() {
	rules.Register(ruleSpec{
		Name:     rule.ClassLimitName,
		Used:     func(p *Problem) bool { return p.MaxClasses > 0 },
		Validate: func(p *Problem, c *check.Checker) { c.Within("class limit", int64(p.MaxClasses), 0, Unlimited) },
		Labels: func(p *Problem) []int32 {
			labels := classLabels(p)
			if rule.Count(labels) <= p.MaxClasses { // the limit cannot bind
				return nil
			}
			return labels
		},
		Attach: func(m *normalized, labels []int32) {
			if labels != nil {
				m.setClasses(labels)
				m.Rules = append(m.Rules, rule.ClassLimit{Most: m.problem.MaxClasses, Classes: m.Classes})
			}
		},
	})
}

// classLabels numbers the classes of the items that are wanted.
func classLabels(p *Problem) []int32 {
	labels, numbers := make([]int32, len(p.Items)), rule.Numbering[string]{}
	for i, item := range p.Items {
		if item.Count > 0 {
			labels[i] = numbers.Of(item.Class)
		}
	}
	return labels
}

// maxLoneCells limits the classes times the items that are solved class by class, each as a copy of the
// problem.
const maxLoneCells = 1 << 17

// loneClasses numbers the items by class and material if a bin holds one class, and returns nil otherwise.
func (p *Problem) loneClasses() []int32 {
	if p.MaxClasses != 1 || len(p.Items) == 0 {
		return nil
	}
	labels, numbers := make([]int32, len(p.Items)), rule.Numbering[[2]string]{}
	for i, item := range p.Items {
		labels[i] = numbers.Of([2]string{item.Class, item.Material})
	}
	if len(numbers)*len(labels) > maxLoneCells {
		return nil
	}
	return labels
}

func (m *normalized) setClasses(labels []int32) {
	byType := m.members.Labels(labels)
	m.Classes = rule.Classes{Count: rule.Count(byType), ByType: byType}
}
