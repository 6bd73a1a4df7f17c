package model

import (
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

// Classes says which class each type is of. The zero value, for when no rule looks at classes,
// has all types in class 0.
type Classes struct {
	Count  int
	ByType []int32
}

// Used reports whether some rule looks at classes.
func (c Classes) Used() bool { return c.Count > 0 }

// Of returns a type's class.
func (c Classes) Of(kind int32) int32 {
	if c.ByType == nil {
		return 0
	}
	return c.ByType[kind]
}

// TypesByClass returns a copy of the types of each class.
func (m *Model) TypesByClass() [][]order.Type {
	classes := make([][]order.Type, m.Classes.Count)
	for kind, class := range m.Classes.ByType {
		classes[class] = append(classes[class], m.Types[kind])
	}
	return classes
}

// ClassLimitName is the name of [ClassLimit].
const ClassLimitName rule.Name = "a class limit"

// ClassLimit is the rule that a bin holds at most so many classes.
type ClassLimit struct {
	Most    int
	Classes Classes
}

// ClassLimit returns the most classes in a bin, or 0 for no limit.
func (m *Model) ClassLimit() int { return rule.Find[ClassLimit](m.Rules).Most }

// Name implements rule.Rule.
func (ClassLimit) Name() rule.Name { return ClassLimitName }

// NewChecker implements rule.Rule.
func (l ClassLimit) NewChecker() rule.Checker {
	return &classChecker{limit: l, held: make([]int64, l.Classes.Count)}
}

type classChecker struct {
	limit   ClassLimit
	held    []int64 // by class
	classes int
}

func (c *classChecker) Count(kind int32, copies int64) {
	held := &c.held[c.limit.Classes.ByType[kind]]
	if *held == 0 {
		c.classes++
	}
	*held += copies
	if *held == 0 {
		c.classes--
	}
}

func (c *classChecker) Admits(_ *rule.Bin, kind int32) int64 {
	if c.classes >= c.limit.Most && c.held[c.limit.Classes.ByType[kind]] == 0 {
		return 0
	}
	return rule.Unlimited
}
