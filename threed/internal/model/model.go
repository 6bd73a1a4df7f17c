// Package model is the normalized problem of three dimensions, and the state of a bin.
//
// A [Model] is valid. Its equal boxes are merged into types, each with the ways in which it may
// stand. Package threed makes it, and turns solutions back into the caller's terms.
//
// A [Hold] is a bin with its maximal free spaces, and a [Site] is one of those with what lies under it.
// Unless the rules of [Loading] forbid it, the algorithms may leave boxes in the air, and [Slider] lets them down.
package model

import (
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/enclose"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

// Model is a normalized problem. It is never changed once in use.
type Model struct {
	Types  []Type // by falling volume; each fits some stock
	Stocks []Stock
	// Rules say which boxes may share a bin, wherever they lie. The weight limits are among them.
	Rules []rule.Rule
	Loading
	Objective *Objective
	// Enclosure is what a bin costs under [Enclose] and [Strip].
	Enclosure *enclose.Frame
}

// Type is a set of interchangeable boxes.
type Type struct {
	// Shapes are its sizes in the distinct ways in which it may stand.
	Shapes                       []Vec
	Volume, Weight, Count, Value int64
	// MaxLoad is the most weight on it, or NoLimit. Boxes of a lower Stop are unloaded first.
	MaxLoad int64
	Stop    int32
	Floor   bool
}

// Stock is a kind of bin. No solution can use more than Count of them.
type Stock struct {
	Size                   Vec
	MaxWeight, Cost, Count int64
	Balance                *Balance // or nil
}

// NoLimit is the MaxWeight of a stock that has none. No order weighs more.
const NoLimit = 1 << 62

// Place is one box in a bin.
type Place struct {
	Cuboid
	Type int32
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

// Fits reports whether a box fits an empty room.
func (t *Type) Fits(room Vec) bool {
	for i := range t.Shapes {
		if t.Shapes[i].Within(&room) {
			return true
		}
	}
	return false
}

// Least returns the shortest length that a box can have on each axis.
func (t *Type) Least() Vec {
	least := t.Shapes[0]
	for _, shape := range t.Shapes[1:] {
		least = least.Min(shape)
	}
	return least
}

// Uses returns what an algorithm must honor to solve the model.
func (m *Model) Uses() rule.Uses {
	uses := rule.Uses{Rules: m.Rules, Others: m.Names()}
	if len(m.Stocks) > 1 {
		uses.Others = append(uses.Others, rule.SeveralStocks)
	}
	uses.Others = append(uses.Others, m.Objective.Name)
	return uses
}

// Takes reports whether a box may be in an empty bin of a stock.
func (m *Model) Takes(stock int, kind int32) bool {
	return m.Types[kind].Fits(m.Stocks[stock].Size) && rule.Allowed(m.Rules, kind, stock)
}

// Hull returns a size that contains every stock. Its volume may overflow.
func (m *Model) Hull() (hull Vec) {
	for _, s := range m.Stocks {
		hull = hull.Max(s.Size)
	}
	return hull
}

// Least returns the shortest length that any box can have on each axis. There must be a type.
func (m *Model) Least() Vec {
	least := m.Types[0].Least()
	for i := range m.Types {
		least = least.Min(m.Types[i].Least())
	}
	return least
}

// Items returns the number of boxes.
func (m *Model) Items() (n int64) {
	for i := range m.Types {
		n = arith.Add(n, m.Types[i].Count)
	}
	return n
}

// ByVolume returns the order in which a box weighs its volume.
func (m *Model) ByVolume() *order.Order {
	o := &order.Order{Types: make([]order.Type, len(m.Types))}
	for i, t := range m.Types {
		o.Types[i] = order.Type{Weight: t.Volume, Count: t.Count}
	}
	for _, s := range m.Stocks {
		o.Stocks = append(o.Stocks, order.Stock{Capacity: s.Size.Volume(), Cost: s.Cost, Count: s.Count})
	}
	return o
}

// Share returns the part of a stock that a box takes: of its volume or of its weight, whichever is more.
func (m *Model) Share(kind int32, stock int) float64 {
	t, s := &m.Types[kind], &m.Stocks[stock]
	return max(float64(t.Volume)/float64(s.Size.Volume()), float64(t.Weight)/float64(s.MaxWeight))
}

// Largest returns the stock with the most volume.
func (m *Model) Largest() (stock int) {
	for k, s := range m.Stocks {
		if s.Size.Volume() > m.Stocks[stock].Size.Volume() {
			stock = k
		}
	}
	return stock
}

// MostInBin limits the number of boxes in one bin, by their volumes.
func (m *Model) MostInBin() (most int64) {
	room := m.Stocks[m.Largest()].Size.Volume()
	for _, t := range slices.Backward(m.Types) {
		n := min(t.Count, room/t.Volume)
		most += n
		room -= n * t.Volume
	}
	return most
}

// fewStocks is the most stocks at each of which [Model.Apart] looks.
const fewStocks = 8

// Apart returns the test of whether two boxes cannot share a bin: by a rule, by their weight, or because
// they fit side by side on no axis. Of many stocks it takes the hull.
func (m *Model) Apart() func(a, b int32) bool {
	stocks := m.Stocks
	if len(stocks) > fewStocks {
		stocks = []Stock{{Size: m.Hull(), MaxWeight: NoLimit}}
	}
	return func(a, b int32) bool {
		s, t := &m.Types[a], &m.Types[b]
		return rule.Separates(m.Rules, a, b) || !slices.ContainsFunc(stocks, func(stock Stock) bool {
			return s.Weight+t.Weight <= stock.MaxWeight && s.fitsBeside(t, stock.Size)
		})
	}
}

func (t *Type) fitsBeside(other *Type, room Vec) bool {
	for _, own := range t.Shapes {
		if !own.Within(&room) {
			continue
		}
		rest := room.Minus(own)
		if t.Floor && other.Floor {
			rest[Z] = 0
		}
		for _, shape := range other.Shapes {
			if shape.Within(&room) && (shape[X] <= rest[X] || shape[Y] <= rest[Y] || shape[Z] <= rest[Z]) {
				return true
			}
		}
	}
	return false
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

// Alone returns the model of fitting some runs, by rising type, into one bin of a stock, under no rule but
// those of loading. It reports false if some box does not fit by itself.
func (m *Model) Alone(runs []order.Run, stock int) (alone *Model, eachFits bool) {
	bin := Stock{Size: m.Stocks[stock].Size, MaxWeight: NoLimit, Cost: 1, Count: 1, Balance: m.Stocks[stock].Balance}
	alone = &Model{Stocks: []Stock{bin}, Loading: m.Loading, Objective: LeastCost}
	for _, r := range runs {
		t := m.Types[r.Type]
		if !t.Fits(bin.Size) {
			return nil, false
		}
		t.Count = r.Count
		alone.Types = append(alone.Types, t)
	}
	return alone, true
}
