package rule

import (
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
)

// ClassSizesName is the name of [ClassSizes].
const ClassSizesName Name = "class sizes"

// ClassSizes is the rule that a bin pays a size once for each class in it, beside the lengths of its items.
type ClassSizes struct {
	Classes Classes
	Sizes   []int64 // by class
	// Lengths are by type and Capacities by stock. They are those of the first resource, which the weights of an
	// order need not be.
	Lengths, Capacities []int64
}

// Name implements [Rule].
func (*ClassSizes) Name() Name { return ClassSizesName }

// Of returns the size of a type's class.
func (s *ClassSizes) Of(kind int32) int64 { return s.Sizes[s.Classes.Of(kind)] }

// Allows implements [StockRule].
func (s *ClassSizes) Allows(kind int32, stock int) bool {
	return s.Lengths[kind]+s.Of(kind) <= s.Capacities[stock]
}

// LeastLoad returns what the bins of any packing take in all: the items, and each class's size for every bin
// that the class needs by itself.
func (s *ClassSizes) LeastLoad(o *order.Order) (load int64) {
	lengths := make([]int64, len(s.Sizes))
	for kind, t := range o.Types {
		lengths[s.Classes.Of(int32(kind))] += t.Count * s.Lengths[kind]
	}
	capacity := slices.Max(s.Capacities)
	for class, length := range lengths {
		bins := max(1, arith.CeilDiv(length, max(1, capacity-s.Sizes[class])))
		load = arith.Add(load, arith.Add(length, arith.Mul(bins, s.Sizes[class])))
	}
	return load
}

// FewestBins implements [Bounder].
func (s *ClassSizes) FewestBins(o *order.Order) int64 {
	return arith.CeilDiv(s.LeastLoad(o), max(1, slices.Max(s.Capacities)))
}

// NewChecker implements [Hereditary].
func (s *ClassSizes) NewChecker() Checker {
	return &classSizeChecker{ClassLoad: NewClassLoad(s.Classes, s.Sizes), rule: s}
}

type classSizeChecker struct {
	*ClassLoad
	rule   *ClassSizes
	length int64
}

func (c *classSizeChecker) Count(kind int32, copies int64) {
	c.ClassLoad.Count(kind, copies)
	c.length += copies * c.rule.Lengths[kind]
}

func (c *classSizeChecker) Admits(bin *Bin, kind int32, _ int64) int64 {
	room, length := c.rule.Capacities[bin.Stock()]-c.length-c.With(kind), c.rule.Lengths[kind]
	switch {
	case room < length:
		return 0
	case length == 0:
		return Unlimited
	}
	return room / length
}

// ClassLoad is a [Counter] of the sizes of the classes in a bin. Nil has none.
type ClassLoad struct {
	classes     Classes
	sizes, held []int64 // by class
	total       int64
}

// NewClassLoad returns that of an empty bin.
func NewClassLoad(classes Classes, sizes []int64) *ClassLoad {
	return &ClassLoad{classes: classes, sizes: sizes, held: make([]int64, len(sizes))}
}

// Count implements [Counter].
func (l *ClassLoad) Count(kind int32, copies int64) {
	class := l.classes.Of(kind)
	if l.held[class] == 0 {
		l.total += l.sizes[class]
	}
	l.held[class] += copies
	if l.held[class] == 0 {
		l.total -= l.sizes[class]
	}
}

// Total returns the sum of the sizes.
func (l *ClassLoad) Total() int64 {
	if l == nil {
		return 0
	}
	return l.total
}

// With returns what that sum would be with an item of a type.
func (l *ClassLoad) With(kind int32) int64 {
	if l == nil || l.held[l.classes.Of(kind)] > 0 {
		return l.Total()
	}
	return l.total + l.sizes[l.classes.Of(kind)]
}
