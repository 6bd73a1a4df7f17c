package flat

import (
	"cmp"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/raster"
)

// The sizes of a guillotine table: at most 256 MB for one solve, and a few dozen
// milliseconds for one that is filled again and again.
const solveCells, pricingCells = 1 << 25, 1 << 20

// grid is the guillotine table of one stock, in a unit of length that keeps it small.
// In a unit above 1 the items are rounded up, so that its layouts are valid, or down,
// so that its values are bounds.
type grid struct {
	*raster.Table
	shapes []shape
	unit   int64
	values []float64
}

// newGrid returns the finest grid within so many cells, or nil if the meter stops.
func (m *Model) newGrid(meter *work.Meter, stock Stock, cells int, down bool) *grid {
	g := &grid{shapes: m.allShapes(stock), unit: 1}
	g.values = make([]float64, len(g.shapes))
	for ; !meter.Spend(10 * len(g.shapes)); g.unit += 1 + g.unit/3 {
		s := raster.Shape{W: stock.W / g.unit, H: stock.H / g.unit, Stages: m.Stages, Levels: m.Goal == Strip, MaxCells: cells}
		for _, shape := range g.shapes {
			piece := raster.Piece{W: arith.CeilDiv(shape.w, g.unit), H: arith.CeilDiv(shape.h, g.unit)}
			if down {
				piece = raster.Piece{W: shape.w / g.unit, H: shape.h / g.unit}
			}
			if piece.W == 0 || piece.H == 0 {
				return nil
			}
			s.Pieces = append(s.Pieces, piece)
		}
		if g.Table = raster.New(meter, s); g.Table != nil {
			return g
		}
	}
	return nil
}

// choices fills the table for the types' values. It reports false if it is stopped.
func (g *grid) choices(meter *work.Meter, value func(kind int32) float64) ([]raster.Choice, bool) {
	for i, s := range g.shapes {
		g.values[i] = value(s.kind)
	}
	if !g.Fill(meter, g.values) {
		return nil, false
	}
	return g.Choices(), true
}

func bestValue(choices []raster.Choice) float64 {
	if len(choices) == 0 {
		return 0
	}
	return choices[0].Value
}

func (g *grid) layout(c raster.Choice) []Place {
	placed := g.Layout(nil, c)
	places := make([]Place, len(placed))
	for i, p := range placed {
		s := g.shapes[p.Piece]
		places[i] = Place{p.X * g.unit, p.Y * g.unit, s.kind, s.rotated}
	}
	return places
}

// repair makes s a layout from the table, less the items that are not wanted and
// with the holes filled in the given order.
func (p *packer) repair(meter *work.Meter, s *sheet, places []Place, order []int32, left []int64) {
	if s.places = p.wanted(places, left); len(s.places) < len(places) {
		p.refresh(s)
		p.fill(meter, s, order, left)
	}
	meter.Spend(100 * len(places))
}

// Knapsack is the guillotine knapsack of a model's first stock, for changing values.
type Knapsack struct {
	*packer
	cells    int
	up, down *grid
}

// NewKnapsack returns a knapsack whose tables are made by its first Solve. A quick
// one keeps them small.
func (m *Model) NewKnapsack(quick bool) *Knapsack {
	k := &Knapsack{packer: m.newPacker(Cuts), cells: solveCells}
	if quick {
		k.cells = pricingCells
	}
	return k
}

// Solve passes up to limit good layouts to visit, none with more of a type than is
// left. If bounded, no layout is worth more than bound.
func (k *Knapsack) Solve(meter *work.Meter, stock int, values []float64, left []int64, limit int, visit func([]Place)) (bound float64, bounded bool) {
	bin := k.Stocks[stock]
	if k.up == nil {
		if k.up = k.newGrid(meter, bin, k.cells, false); k.up != nil && k.up.unit > 1 && k.cells == pricingCells {
			k.cells /= 4 // it cannot be exact, so let it be quick
			k.up = k.newGrid(meter, bin, k.cells, false)
		}
		if k.up == nil {
			return 0, false
		}
		if k.up.unit > 1 && k.Goal != Strip {
			k.down = k.newGrid(meter, bin, k.cells/2, true)
		}
	}
	value := func(kind int32) float64 {
		if left[kind] == 0 {
			return 0
		}
		return values[kind]
	}
	choices, bounded := k.up.choices(meter, value)
	order := byDensity(k.Model, value)
	s := sheet{w: bin.W, h: bin.H, stock: stock}
	for _, c := range choices[:min(limit, len(choices))] {
		if k.Goal == Strip {
			s.h = c.Height * k.up.unit
		}
		k.repair(meter, &s, k.up.layout(c), order, left)
		if visit(s.places); meter.Stopped() {
			break
		}
	}
	if k.up.unit > 1 {
		if bounded = false; k.down != nil {
			choices, bounded = k.down.choices(meter, value)
		}
	}
	return bestValue(choices), bounded && k.Goal != Strip
}

// byDensity returns the types of positive value, by falling value per area.
func byDensity(m *Model, value func(int32) float64) (order []int32) {
	for i := range int32(len(m.Types)) {
		if value(i) > 0 {
			order = append(order, i)
		}
	}
	density := func(i int32) float64 { return value(i) / float64(m.Types[i].area()) }
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(density(b), density(a)) })
	return order
}
