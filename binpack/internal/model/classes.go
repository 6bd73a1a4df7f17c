package model

import (
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

// TypesByClass returns a copy of the types of each class.
func (m *Model) TypesByClass() [][]order.Type {
	classes := make([][]order.Type, m.Classes.Count)
	for kind, class := range m.Classes.ByType {
		classes[class] = append(classes[class], m.Types[kind])
	}
	return classes
}

// ClassLimit returns the most classes in a bin, or 0 for no limit.
func (m *Model) ClassLimit() int { return rule.Find[rule.ClassLimit](m.Rules).Most }

// ClassSizes returns that rule, or nil.
func (m *Model) ClassSizes() *rule.ClassSizes { return rule.Find[*rule.ClassSizes](m.Rules) }
