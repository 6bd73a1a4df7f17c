package guillotine

import (
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/model"
	"github.com/packing/packing/twod/internal/raster"
)

// unitGrowth is the part by which the unit of length grows when a table is too large: a third,
// which nearly halves the cells.
const unitGrowth = 3

// grid is the guillotine table of one stock, in a unit of length that keeps it small.
type grid struct {
	table  *raster.Table
	shapes []model.Shape // the table's pieces
	unit   int64
	values []float64
}

func roundUp(length, unit int64) int64   { return arith.CeilDiv(length, unit) }
func roundDown(length, unit int64) int64 { return length / unit }

// newGrid returns the finest grid within so many cells. It returns nil if the meter stops, or if
// an item is rounded to nothing.
func newGrid(meter *work.Meter, m *model.Model, stock model.Stock, cells int, round func(length, unit int64) int64) *grid {
	g := &grid{shapes: m.AllShapes(stock), unit: 1}
	g.values = make([]float64, len(g.shapes))
	for ; !meter.Stopped(); g.unit += 1 + g.unit/unitGrowth {
		s := raster.Shape{W: stock.W / g.unit, H: stock.H / g.unit, Stages: m.Stages, Levels: m.Objective.OpenTop, MaxCells: cells}
		for _, shape := range g.shapes {
			piece := raster.Piece{W: round(shape.W, g.unit), H: round(shape.H, g.unit)}
			if piece.W == 0 || piece.H == 0 {
				return nil
			}
			s.Pieces = append(s.Pieces, piece)
		}
		meter.Spend(10 * len(g.shapes))
		g.table = raster.New(meter, s)
		if g.table != nil {
			return g
		}
	}
	return nil
}

// bytes returns the memory of a grid, which may be nil.
func (g *grid) bytes() int64 {
	if g == nil {
		return 0
	}
	return g.table.Bytes()
}

// choices fills the table for the types' values. It reports false if it is stopped.
func (g *grid) choices(meter *work.Meter, value func(kind int32) float64) ([]raster.Choice, bool) {
	for i, s := range g.shapes {
		g.values[i] = value(s.Type)
	}
	filled := g.table.Fill(meter, g.values)
	if !filled {
		return nil, false
	}
	return g.table.Choices(), true
}

func (g *grid) layout(c raster.Choice) []model.Place {
	placed := g.table.Layout(nil, c)
	places := make([]model.Place, len(placed))
	for i, p := range placed {
		places[i] = g.shapes[p.Piece].At(p.X*g.unit, p.Y*g.unit)
	}
	return places
}
