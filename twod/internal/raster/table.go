package raster

import (
	"cmp"
	"slices"

	"github.com/packing/packing/internal/work"
)

// Piece is a rectangle in one orientation.
type Piece struct{ W, H int64 }

// Shape describes a table.
type Shape struct {
	Pieces []Piece
	W, H   int64
	Stages int // 0 is any number; the first cuts horizontally
	// Levels asks for the best value of every height, in place of the first stage.
	Levels bool
	// MaxCells is the most cells in all layers.
	MaxCells int
}

// Table is the dynamic program for one sheet and one list of pieces, whose values
// may change from one Fill to the next. Sums of the values must be exact.
type Table struct {
	Shape
	x, y   axis
	values []float64
	// layers[k][j*len(x.points)+i] is the best value of the rectangle at points i
	// and j when its first cuts are of stage k+1. The last layer allows no cut.
	// With any number of stages there is one layer before it.
	layers  [][]float64
	columns []float64 // scratch, by column
	slabs   [][]slab
}

// New returns the table of a shape, or nil if it would be too large or the meter
// stops.
func New(meter *work.Meter, shape Shape) *Table {
	var widths, heights []int64
	for _, p := range shape.Pieces {
		if p.W <= shape.W && p.H <= shape.H {
			widths, heights = append(widths, p.W), append(heights, p.H)
		}
	}
	t := &Table{Shape: shape}
	var okX, okY bool
	t.x, okX = newAxis(meter, shape.W, widths, false, shape.MaxCells)
	t.y, okY = newAxis(meter, shape.H, heights, shape.Levels, shape.MaxCells)
	if t.Stages > len(t.x.points)+len(t.y.points) { // each stage shortens a side
		t.Stages = 0
	}
	if !okX || !okY || len(t.x.points)*len(t.y.points) > shape.MaxCells/layersFor(t.Stages) {
		return nil
	}
	t.layers, t.slabs = make([][]float64, cmp.Or(t.Stages, 1)+1), make([][]slab, len(t.x.points)+1)
	return t
}

// Bytes returns about the memory of the table once it is filled.
func (t *Table) Bytes() int64 {
	cells := len(t.x.points) * len(t.y.points) * layersFor(t.Stages)
	return 8*int64(cells) + 4*int64(len(t.x.lookup)+len(t.y.lookup))
}

// layersFor returns the values kept for each cell. Without stages, one of them is a
// transposed copy.
func layersFor(stages int) int { return cmp.Or(stages, 2) + 1 }

// Fill computes the table for the pieces' values, and reports false if the meter
// stops it. It takes O(cells × slabs) per stage, where the slabs of a line are the
// lengths that no combination of shorter ones matches: usually a few dozen.
func (t *Table) Fill(meter *work.Meter, values []float64) bool {
	t.values = values
	nx, ny := len(t.x.points), len(t.y.points)
	for k := range t.layers {
		if t.layers[k] == nil {
			t.layers[k] = make([]float64, nx*ny)
		}
	}
	last := len(t.layers) - 1
	t.fillUncut(meter, t.layers[last])
	if t.Stages == 0 {
		t.fillUnstaged(meter)
	}
	for k := t.Stages - 1; k >= 0 && !meter.Stopped(); k-- {
		switch from, to := t.layers[k+1], t.layers[k]; {
		case k%2 == 1:
			for j := 1; j < ny && !meter.Spend(nx); j++ {
				if row := from[j*nx : (j+1)*nx]; slices.Equal(row, from[(j-1)*nx:j*nx]) {
					copy(to[j*nx:], to[(j-1)*nx:j*nx])
				} else {
					t.fillLine(meter, &t.x, to[j*nx:(j+1)*nx], row)
				}
			}
		case k == 0:
			t.fillColumns(meter, to, from, nx-1)
		default:
			t.fillColumns(meter, to, from, 1)
		}
	}
	return !meter.Stopped()
}

// fillUncut gives each cell the best single piece that fits it.
func (t *Table) fillUncut(meter *work.Meter, layer []float64) {
	nx := len(t.x.points)
	for j := 0; j < len(t.y.points) && !meter.Spend(nx); j++ {
		clear(layer[j*nx : (j+1)*nx])
	}
	for n, p := range t.Pieces {
		if p.W <= t.W && p.H <= t.H {
			cell := &layer[(t.y.floor(p.H-1)+1)*nx+t.x.floor(p.W-1)+1]
			*cell = max(*cell, t.values[n])
		}
	}
	for j := 1; j < len(t.y.points) && !meter.Spend(nx); j++ {
		row, below, best := layer[j*nx:(j+1)*nx], layer[(j-1)*nx:j*nx], 0.0
		for i, v := range row {
			if v > best {
				best = v
			}
			if below[i] > best {
				best = below[i]
			}
			row[i] = best
		}
	}
}

// fillLine is an unbounded knapsack along one axis, of slabs worth whole[i].
func (t *Table) fillLine(meter *work.Meter, a *axis, line, whole []float64) {
	slabs := t.slabs[0][:0]
	for i := 1; i < len(line) && !meter.Spend(2+len(slabs)); i++ {
		v := whole[i]
		if best := a.combine(line, i, slabs); v > best {
			slabs = append(slabs, slab{a.points[i], v})
		} else {
			v = best
		}
		line[i] = v
	}
	t.slabs[0] = slabs
}

func (t *Table) fillColumns(meter *work.Meter, to, from []float64, first int) {
	nx, ny := len(t.x.points), len(t.y.points)
	t.columns = slices.Grow(t.columns[:0], ny)[:ny]
	for i := first; i < nx && !meter.Spend(4*ny); i++ {
		for j := range ny {
			t.columns[j] = from[j*nx+i]
		}
		t.fillLine(meter, &t.y, t.columns, t.columns)
		for j, v := range t.columns {
			to[j*nx+i] = v
		}
	}
}

func (t *Table) fillUnstaged(meter *work.Meter) {
	nx, ny := len(t.x.points), len(t.y.points)
	if t.columns == nil {
		t.columns = make([]float64, nx*ny)
	}
	for i := range t.slabs {
		t.slabs[i] = t.slabs[i][:0]
	}
	for j := 1; j < ny; j++ {
		row, inRow := t.layers[0][j*nx:(j+1)*nx], t.slabs[0][:0]
		for i := 1; i < nx; i++ {
			column := t.columns[i*ny : (i+1)*ny]
			across, up := t.x.combine(row, i, inRow), t.y.combine(column, j, t.slabs[i])
			v := max(across, up, t.layers[1][j*nx+i])
			if v > across {
				inRow = append(inRow, slab{t.x.points[i], v})
			}
			if v > up {
				t.slabs[i] = append(t.slabs[i], slab{t.y.points[j], v})
			}
			row[i], column[j] = v, v
			meter.Spend(5 + len(inRow) + len(t.slabs[i]))
			if meter.Stopped() {
				return
			}
		}
		t.slabs[0] = inRow
	}
}
