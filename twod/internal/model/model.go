// Package model is the normalized problem of two dimensions, and the state of a sheet.
//
// A [Model] is valid. Its equal items are merged into types, the kerf is added to the width
// and height of every item and bin, and the common factor of the lengths is divided out.
// Package twod makes it, and turns solutions back into the caller's terms.
//
// A [Sheet] is a bin with its free room, which a [Packer] keeps in one of three styles.
package model

import (
	"iter"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/enclose"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

// GuillotineName names the rule that cuts go from edge to edge, with any limit on its stages.
const GuillotineName rule.Name = "guillotine cuts"

// Model is a normalized problem. It is never changed once in use.
type Model struct {
	Types  []Type // by falling area; each fits some stock
	Stocks []Stock
	// Rules say which items may share a bin, wherever they lie.
	Rules      []rule.Rule
	Guillotine bool
	Stages     int // 0 is any number
	// AnyFirst lets the first of a limited number of stages be vertical too.
	AnyFirst bool
	// Defects are by stock, or nil if there are none.
	Defects   []Defects
	Objective *Objective
	// Enclosure is what a bin costs under [Enclose].
	Enclosure *enclose.Frame
	// Offcut makes the better of two equally cheap solutions the one with the lower [Model.LeastReach].
	Offcut bool
	// Frames are by stock, or nil if the stocks are whole sheets.
	Frames []Frame
}

// Type is a set of interchangeable items.
type Type struct {
	W, H, Count, Value int64
	Rotate             bool
}

// Stock is a kind of bin. No solution can use more than Count of them.
type Stock struct{ W, H, Cost, Count int64 }

// Place is one item in a bin, by its lower left corner.
type Place struct {
	X, Y    int64
	Type    int32
	Rotated bool
}

// Bin is a layout and how often it is used.
type Bin = order.Bin[Place]

// Solution is a list of bins.
type Solution = []Bin

// Copies implements order.Piece.
func (p Place) Copies() (kind int32, n int64) { return p.Type, 1 }

// With implements order.Piece.
func (p Place) With(kind int32, _ int64) Place {
	p.Type = kind
	return p
}

// Area returns the area of a stock.
func (s Stock) Area() int64 { return s.W * s.H }

// Area returns the area of an item.
func (t *Type) Area() int64 { return t.W * t.H }

// Size returns the width and height of an item that is turned or not.
func (t *Type) Size(rotated bool) (w, h int64) {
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

// Fits reports whether an item fits an empty bin.
func (t *Type) Fits(s Stock) bool {
	return (t.W <= s.W && t.H <= s.H) || (t.Rotate && t.H <= s.W && t.W <= s.H)
}

// Uses returns what an algorithm must honor to solve the model.
func (m *Model) Uses() rule.Uses {
	uses := rule.Uses{Rules: m.Rules}
	if m.Guillotine {
		uses.Others = append(uses.Others, GuillotineName)
	}
	if m.AnyFirst {
		uses.Others = append(uses.Others, AnyFirstName)
	}
	if m.Defects != nil {
		uses.Others = append(uses.Others, DefectsName)
	}
	if len(m.Stocks) > 1 {
		uses.Others = append(uses.Others, rule.SeveralStocks)
	}
	uses.Others = append(uses.Others, m.Objective.Name)
	return uses
}

// Takes reports whether an item may be in an empty bin of a stock.
func (m *Model) Takes(stock int, kind int32) bool {
	return m.Types[kind].Fits(m.Stocks[stock]) && rule.Allowed(m.Rules, kind, stock)
}

// Shape is an item in one orientation.
type Shape struct {
	W, H    int64
	Type    int32
	Rotated bool
}

// At returns the shape's place at a corner.
func (s Shape) At(x, y int64) Place { return Place{x, y, s.Type, s.Rotated} }

// Shapes yields the orientations of a type that fit a stock.
func (m *Model) Shapes(kind int32, s Stock) iter.Seq[Shape] {
	return func(yield func(Shape) bool) {
		t := &m.Types[kind]
		for turn := range t.Turns() {
			w, h := t.Size(turn == 1)
			if w <= s.W && h <= s.H && !yield(Shape{w, h, kind, turn == 1}) {
				return
			}
		}
	}
}

// AllShapes returns the shapes of every type that fit a stock.
func (m *Model) AllShapes(s Stock) (all []Shape) {
	for i := range m.Types {
		all = slices.AppendSeq(all, m.Shapes(int32(i), s))
	}
	return all
}

// Hull returns a bin that contains every stock.
func (m *Model) Hull() (hull Stock) {
	for _, s := range m.Stocks {
		hull.W = max(hull.W, s.W)
		hull.H = max(hull.H, s.H)
	}
	return hull
}

// fewStocks is the most stocks for which a bound looks at each.
const fewStocks = 8

// WithFewStocks returns the model or, if its stocks are many, a relaxation of their shapes in which
// the hull stands for all.
func (m *Model) WithFewStocks() *Model {
	if len(m.Stocks) <= fewStocks {
		return m
	}
	relaxed := *m
	relaxed.Stocks, relaxed.Defects, relaxed.Frames = []Stock{m.Hull()}, nil, nil
	return &relaxed
}

// Lowered returns the model of a strip with one sheet of a height in place of its roll.
func (m *Model) Lowered(height int64) *Model {
	sheet := *m
	sheet.Stocks = []Stock{{W: m.Stocks[0].W, H: height, Count: 1}}
	return &sheet
}

// Mirrored returns the model with its axes swapped, and without its defects.
func (m *Model) Mirrored() *Model {
	mirror := *m
	mirror.Types, mirror.Stocks = slices.Clone(m.Types), slices.Clone(m.Stocks)
	mirror.Defects, mirror.Frames = nil, nil
	for i, t := range m.Types {
		mirror.Types[i].W, mirror.Types[i].H = t.H, t.W
	}
	for k, s := range m.Stocks {
		mirror.Stocks[k].W, mirror.Stocks[k].H = s.H, s.W
	}
	return &mirror
}

// Mirror swaps the axes of some places.
func Mirror(places []Place) {
	for i, at := range places {
		places[i].X, places[i].Y = at.Y, at.X
	}
}

// Items returns the number of items.
func (m *Model) Items() (n int64) {
	for _, t := range m.Types {
		n = arith.Add(n, t.Count)
	}
	return n
}

// ByArea returns the order in which an item weighs its area.
func (m *Model) ByArea() *order.Order {
	o := &order.Order{Types: make([]order.Type, len(m.Types))}
	for i, t := range m.Types {
		o.Types[i] = order.Type{Weight: t.Area(), Count: t.Count}
	}
	for _, s := range m.Stocks {
		o.Stocks = append(o.Stocks, order.Stock{Capacity: s.Area(), Cost: s.Cost, Count: s.Count})
	}
	return o
}

// Size returns the width and height of an item as it is placed.
func (m *Model) Size(at Place) (w, h int64) { return m.Types[at.Type].Size(at.Rotated) }

// MostIn limits the number of items within an area.
func (m *Model) MostIn(area int64) (most int64) {
	for _, t := range slices.Backward(m.Types) {
		n := min(t.Count, area/t.Area())
		most += n
		area -= n * t.Area()
	}
	return most
}

// Height returns the height that places reach.
func (m *Model) Height(places []Place) (height int64) {
	for _, at := range places {
		_, h := m.Size(at)
		height = max(height, at.Y+h)
	}
	return height
}

// Covered returns the area of places.
func (m *Model) Covered(places []Place) (area int64) {
	for _, at := range places {
		area += m.Types[at.Type].Area()
	}
	return area
}

// Lifted appends the places to dst, each higher by y.
func Lifted(dst, places []Place, y int64) []Place {
	for _, at := range places {
		at.Y += y
		dst = append(dst, at)
	}
	return dst
}

// BinCost returns what one copy of a bin adds to the objective.
func (m *Model) BinCost(b Bin) int64 { return m.Objective.binCost(m, b) }

// Cost returns a solution's objective.
func (m *Model) Cost(sol Solution) (cost int64) {
	for _, b := range sol {
		cost += b.Repeat * m.BinCost(b)
	}
	return cost
}

// Apart reports whether two items cannot share a bin: by a rule, or because they fit
// neither side by side nor one above the other.
func (m *Model) Apart(a, b int32) bool {
	if rule.Separates(m.Rules, a, b) {
		return true
	}
	for _, stock := range m.Stocks {
		for s := range m.Shapes(a, stock) {
			for t := range m.Shapes(b, stock) {
				if (s.W+t.W <= stock.W && (m.Stages != 1 || m.AnyFirst)) || s.H+t.H <= stock.H {
					return false
				}
			}
		}
	}
	return true
}

// With returns the model with other rules and, if level is set, with every stock at a cost of 1.
func (m *Model) With(rules []rule.Rule, level bool) *Model {
	other := *m
	other.Rules, other.Stocks = rules, slices.Clone(m.Stocks)
	for k := 0; level && k < len(m.Stocks); k++ {
		other.Stocks[k].Cost = 1
	}
	return &other
}

// Alone returns the model of fitting some runs, by rising type, into one sheet of a stock, under no rule
// but those of the layout. It reports false if some item does not fit by itself.
func (m *Model) Alone(runs []order.Run, stock int) (alone *Model, eachFits bool) {
	sheet := Stock{W: m.Stocks[stock].W, H: m.Stocks[stock].H, Cost: 1, Count: 1}
	alone = &Model{Stocks: []Stock{sheet}, Guillotine: m.Guillotine, Stages: m.Stages, AnyFirst: m.AnyFirst, Objective: LeastCost}
	if defects := m.DefectsOf(stock); defects != nil {
		alone.Defects = []Defects{defects}
	}
	for _, r := range runs {
		if !m.Clears(stock, r.Type) {
			return nil, false
		}
		t := m.Types[r.Type]
		t.Count = r.Count
		alone.Types = append(alone.Types, t)
	}
	return alone, true
}
