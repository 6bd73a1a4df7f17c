package model

import (
	"cmp"
	"math"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/rule"
)

// This file draws from the rules of loading what holds for any valid bin, wherever its boxes lie. The bounds and
// the LP know the rules only through that.

// Tighten marks the boxes that can stand nowhere but on the floor, and lowers each stock's MaxWeight to what its
// axles and the boxes on its floor can bear.
func (m *Model) Tighten() {
	if m.Stacking() {
		m.findFloorBoxes()
	}
	for k := range m.Stocks {
		s := &m.Stocks[k]
		if s.Balance != nil && s.Balance.Axles != nil {
			s.MaxWeight = min(s.MaxWeight, s.Balance.Axles[0].MaxWeight+s.Balance.Axles[1].MaxWeight)
		}
	}
	if weight, area, limited := m.greatestPressure(); limited {
		for k := range m.Stocks {
			s := &m.Stocks[k]
			borne, _ := arith.MulDiv(weight, s.Size.Base(), area)
			s.MaxWeight = max(1, min(s.MaxWeight, borne))
		}
	}
}

// findFloorBoxes marks those that are heavier than all the other boxes could bear together, or too tall to
// stand on the lowest box that bears anything.
func (m *Model) findFloorBoxes() {
	bearing, lowest := int64(0), int32(math.MaxInt32)
	for i := range m.Types {
		if t := &m.Types[i]; t.MaxLoad > 0 {
			bearing, lowest = arith.Add(bearing, arith.Mul(t.Count, t.MaxLoad)), min(lowest, t.Least()[Z])
		}
	}
	for i, height := 0, m.Hull()[Z]; i < len(m.Types); i++ {
		t := &m.Types[i]
		if (bearing < arith.Huge && t.Weight > bearing-t.MaxLoad) || lowest > height-t.Least()[Z] {
			t.Floor, m.Floors = true, true
		}
	}
}

// greatestPressure returns the most that a box on the floor can press on it, with all that it bears, as a weight
// on an area. It reports false if some box bears anything.
func (m *Model) greatestPressure() (weight, area int64, limited bool) {
	area = 1
	for i := 0; i < len(m.Types) && m.Stacking(); i++ {
		t := &m.Types[i]
		if t.MaxLoad == NoLimit {
			return 0, 0, false
		}
		if arith.CompareRatios(t.Weight+t.MaxLoad, t.LeastBase(), weight, area) > 0 {
			weight, area = t.Weight+t.MaxLoad, t.LeastBase()
		}
	}
	return weight, area, m.Stacking()
}

// LeastBase returns the least area that a box covers.
func (t *Type) LeastBase() int64 {
	return slices.MinFunc(t.Shapes, func(a, b Vec) int { return cmp.Compare(a.Base(), b.Base()) }).Base()
}

// Layers returns tests for sets of boxes of which no two are above each other: those on the floor and, if every
// box rests fully, those that bear nothing. With less support a box could overhang a fragile one.
func (m *Model) Layers() (layers []func(*Type) bool) {
	if m.Floors {
		layers = append(layers, func(t *Type) bool { return t.Floor })
	}
	if m.Stacking() && m.Support == 100 {
		layers = append(layers, func(t *Type) bool { return t.MaxLoad == 0 })
	}
	return layers
}

// Flattened returns the types of a layer, each with a height of 1.
func Flattened(types []Type, inLayer func(*Type) bool) (flat []Type) {
	for _, t := range types {
		if !inLayer(&t) {
			continue
		}
		t.Volume, t.Shapes = t.LeastBase(), slices.Clone(t.Shapes)
		for i := range t.Shapes {
			t.Shapes[i][Z] = 1
		}
		flat = append(flat, t)
	}
	return flat
}

// Limits returns the rule that a bin's boxes stay within its weight limit and each of its layers within its
// floor, or none if there are no such limits.
func (m *Model) Limits() []rule.Rule {
	layers := m.Layers()
	if len(layers) == 0 && !slices.ContainsFunc(m.Stocks, func(s Stock) bool { return s.MaxWeight < NoLimit }) {
		return nil
	}
	limits := &rule.Resources{Count: 1 + len(layers)}
	for i := range m.Types {
		t := &m.Types[i]
		limits.Sizes = append(limits.Sizes, t.Weight)
		for _, inLayer := range layers {
			area := int64(0)
			if inLayer(t) {
				area = t.LeastBase()
			}
			limits.Sizes = append(limits.Sizes, area)
		}
	}
	for _, s := range m.Stocks {
		limits.Capacities = append(limits.Capacities, s.MaxWeight)
		limits.Capacities = append(limits.Capacities, slices.Repeat([]int64{s.Size.Base()}, len(layers))...)
	}
	return []rule.Rule{limits}
}
