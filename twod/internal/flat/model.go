// Package flat has the engines of two-dimensional packing. They see only a
// [Model]: valid, with equal items merged into types, the kerf added to every
// item and bin, and the common factor divided out. Package twod makes the model
// and turns solutions back into the caller's terms.
package flat

import (
	"cmp"
	"iter"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/conflict"
	oned "github.com/packing/packing/internal/line"
)

// Type is a set of interchangeable items.
type Type struct {
	W, H, Count, Value int64
	Rotate             bool
}

// Stock is a kind of bin. No solution can use more than Count of them.
type Stock struct{ W, H, Cost, Count int64 }

// Goal is the objective. The engines minimize, so a value counts negatively.
type Goal int

// The goals.
const (
	Bins Goal = iota
	Value
	Strip // its one stock is as high as any bin of a solution may be
)

// Model is a normalized problem. It is never changed once in use.
type Model struct {
	Types      []Type // by falling area; each fits some stock
	Stocks     []Stock
	Conflicts  *conflict.Graph
	Guillotine bool
	Stages     int
	Goal       Goal
}

// Place is one item in a bin.
type Place struct {
	X, Y    int64
	Type    int32
	Rotated bool
}

// Bin is a layout and how often it is used.
type Bin struct {
	Places []Place
	Repeat int64
	Stock  int
}

// Solution is a list of bins.
type Solution []Bin

func (t *Type) area() int64 { return t.W * t.H }

// size returns the width and height of an item that is turned or not.
func (t *Type) size(rotated bool) (w, h int64) {
	if rotated {
		return t.H, t.W
	}
	return t.W, t.H
}

// Turns returns the number of an item's distinct orientations.
func (t *Type) Turns() int {
	if t.Rotate && t.W != t.H {
		return 2
	}
	return 1
}

// shape is an item in one orientation.
type shape struct {
	w, h    int64
	kind    int32
	rotated bool
}

// shapes yields the orientations of a type that fit a stock.
func (m *Model) shapes(kind int32, s Stock) iter.Seq[shape] {
	return func(yield func(shape) bool) {
		t := &m.Types[kind]
		for turn := range t.Turns() {
			if w, h := t.size(turn == 1); w <= s.W && h <= s.H && !yield(shape{w, h, kind, turn == 1}) {
				return
			}
		}
	}
}

func (m *Model) allShapes(s Stock) (all []shape) {
	for i := range m.Types {
		all = slices.AppendSeq(all, m.shapes(int32(i), s))
	}
	return all
}

// Fits reports whether an item fits an empty bin.
func (t *Type) Fits(s Stock) bool {
	return (t.W <= s.W && t.H <= s.H) || (t.Rotate && t.H <= s.W && t.W <= s.H)
}

// hull returns a bin that contains every stock.
func (m *Model) hull() (hull Stock) {
	for _, s := range m.Stocks {
		hull.W, hull.H = max(hull.W, s.W), max(hull.H, s.H)
	}
	return hull
}

func (m *Model) demands() []int64 {
	left := make([]int64, len(m.Types))
	for i, t := range m.Types {
		left[i] = t.Count
	}
	return left
}

// Items returns the number of items.
func (m *Model) Items() (n int64) {
	for _, t := range m.Types {
		n = arith.Add(n, t.Count)
	}
	return n
}

// Extent returns the width and height that places reach.
func (m *Model) Extent(places []Place) (width, height int64) {
	for _, p := range places {
		w, h := m.Types[p.Type].size(p.Rotated)
		width, height = max(width, p.X+w), max(height, p.Y+h)
	}
	return width, height
}

func (m *Model) covered(places []Place) (area int64) {
	for _, p := range places {
		area += m.Types[p.Type].area()
	}
	return area
}

// costOf returns the cost of one copy of a bin.
func (m *Model) costOf(places []Place, stock int) (cost int64) {
	switch m.Goal {
	case Bins:
		cost = m.Stocks[stock].Cost
	case Strip:
		_, cost = m.Extent(places)
	case Value:
		for _, p := range places {
			cost -= m.Types[p.Type].Value
		}
	}
	return cost
}

// Cost returns a solution's objective.
func (m *Model) Cost(sol Solution) (cost int64) {
	for _, b := range sol {
		cost += b.Repeat * m.costOf(b.Places, b.Stock)
	}
	return cost
}

// byArea returns the relaxation in which an item weighs its area.
func (m *Model) byArea() *oned.Model {
	line := &oned.Model{Conflicts: m.Conflicts}
	for _, t := range m.Types {
		line.Types = append(line.Types, oned.Type{Weight: t.area(), Count: t.Count, Color: oned.NoColor})
	}
	for _, s := range m.Stocks {
		line.Stocks = append(line.Stocks, oned.Stock{Capacity: s.W * s.H, Cost: s.Cost, Count: s.Count})
	}
	return line
}

// runsOf counts the items of a layout, by rising type.
func runsOf(places []Place) (runs []oned.Run) {
	kinds := make([]int32, len(places))
	for i, p := range places {
		kinds[i] = p.Type
	}
	slices.Sort(kinds)
	for i, kind := range kinds {
		if i == 0 || kind != kinds[i-1] {
			runs = append(runs, oned.Run{Type: kind})
		}
		runs[len(runs)-1].Count++
	}
	return runs
}

// upright returns the model in which no item turns unless it must, or nil if that
// is the same model.
func (m *Model) upright() *Model {
	u := *m
	u.Types = slices.Clone(m.Types)
	for i, t := range u.Types {
		if t.Rotate = false; slices.ContainsFunc(m.Stocks, t.Fits) {
			u.Types[i] = t
		}
	}
	if slices.Equal(u.Types, m.Types) {
		return nil
	}
	return &u
}

// Compact merges the bins that hold the same items on the same stock and have the
// same cost, in place.
func (m *Model) Compact(sol Solution) Solution {
	first := map[uint64]int{}
	n := 0
	for _, b := range sol {
		key := uint64(b.Stock)
		for _, p := range b.Places {
			key += tag(p.Type)
		}
		i, seen := first[key]
		if seen && sol[i].Stock == b.Stock && m.costOf(sol[i].Places, b.Stock) == m.costOf(b.Places, b.Stock) && slices.Equal(runsOf(sol[i].Places), runsOf(b.Places)) {
			sol[i].Repeat += b.Repeat
		} else {
			sol[n], first[key] = b, n
			n++
		}
	}
	return sol[:n]
}

// SortByFill puts the fullest bins first.
func (m *Model) SortByFill(sol Solution) {
	slices.SortStableFunc(sol, func(a, b Bin) int { return cmp.Compare(m.covered(b.Places), m.covered(a.Places)) })
}

// tag is a hash of a type. The sum of the tags is a hash of a set of items.
func tag(kind int32) uint64 {
	h := (uint64(kind) + 1) * 0x9e3779b97f4a7c15
	h = (h ^ h>>30) * 0xbf58476d1ce4e5b9
	h = (h ^ h>>27) * 0x94d049bb133111eb
	return h ^ h>>31
}
