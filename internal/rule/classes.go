package rule

import (
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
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

// ClassLimitName is the name of [ClassLimit].
const ClassLimitName Name = "a class limit"

// ClassLimit is the rule that a bin holds at most so many classes.
type ClassLimit struct {
	Most    int
	Classes Classes
}

// Name implements [Rule].
func (ClassLimit) Name() Name { return ClassLimitName }

// NewChecker implements [Hereditary].
func (l ClassLimit) NewChecker() Checker {
	return &classChecker{limit: l, held: make([]int64, l.Classes.Count)}
}

// FewestBins implements [Bounder]: each class is in at least as many bins as its weight needs.
func (l ClassLimit) FewestBins(o *order.Order) int64 {
	weights := make([]int64, l.Classes.Count)
	for kind, class := range l.Classes.ByType {
		weights[class] += o.Types[kind].Count * o.Types[kind].Weight
	}
	capacity, places := o.Capacity(), int64(0)
	for _, weight := range weights {
		places += arith.CeilDiv(weight, capacity)
	}
	return arith.CeilDiv(places, int64(l.Most))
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

func (c *classChecker) Admits(_ *Bin, kind int32, _ int64) int64 {
	if c.classes >= c.limit.Most && c.held[c.limit.Classes.ByType[kind]] == 0 {
		return 0
	}
	return Unlimited
}
