package raster

import (
	"cmp"
	"slices"
)

// Placed is a piece at its lower left corner.
type Placed struct {
	Piece int
	X, Y  int64
}

// Choice is one way to fill the sheet: a horizontal slab of full width at the
// bottom and, unless the table is of levels, the best filling above it.
type Choice struct {
	Value  float64
	Height int64 // of the slab
	row    int
}

func (t *Table) at(layer, i, j int) float64 { return t.layers[layer][j*len(t.x.points)+i] }

// below returns the layer that follows a cut in the given one.
func (t *Table) below(layer int) int { return min(layer+1, t.Stages) }

// Choices returns the ways to start the sheet, the most valuable first. Except in
// a table of levels, the first is optimal.
func (t *Table) Choices() (choices []Choice) {
	i, top := len(t.x.points)-1, t.y.points[len(t.y.points)-1]
	for j := 1; j < len(t.y.points); j++ {
		if v := t.at(t.below(0), i, j); v > t.at(t.below(0), i, j-1) {
			if !t.Levels {
				v += t.at(0, i, t.y.floor(top-t.y.points[j]))
			}
			choices = append(choices, Choice{v, t.y.points[j], j})
		}
	}
	slices.SortStableFunc(choices, func(a, b Choice) int { return cmp.Compare(b.Value, a.Value) })
	return choices
}

// Layout appends the pieces of a choice to dst.
func (t *Table) Layout(dst []Placed, c Choice) []Placed {
	type part struct {
		layer, i, j int
		x, y        int64
	}
	i, top := len(t.x.points)-1, t.y.points[len(t.y.points)-1]
	parts := []part{{t.below(0), i, c.row, 0, 0}}
	if !t.Levels {
		parts = append(parts, part{0, i, t.y.floor(top - c.Height), 0, c.Height})
	}
	for len(parts) > 0 {
		p := parts[len(parts)-1]
		parts = parts[:len(parts)-1]
		want := t.at(p.layer, p.i, p.j)
		if want <= 0 {
			continue
		}
		if want == t.at(len(t.layers)-1, p.i, p.j) {
			for n, piece := range t.Pieces {
				if t.values[n] == want && piece.W <= t.x.points[p.i] && piece.H <= t.y.points[p.j] {
					dst = append(dst, Placed{n, p.x, p.y})
					break
				}
			}
			continue
		}
		// Find the cut again. Without stages, it must make both parts smaller.
		next, whole := t.below(p.layer), min(1, t.Stages)
		var first, rest part
		best := -1.0
		consider := func(a, b part) {
			if v := t.at(a.layer, a.i, a.j) + t.at(b.layer, b.i, b.j); v > best {
				first, rest, best = a, b, v
			}
		}
		for j := 1; p.layer%2 == 0 && j < p.j+whole && best < want; j++ {
			h := t.y.points[j]
			consider(part{next, p.i, j, p.x, p.y}, part{p.layer, p.i, t.y.floor(t.y.points[p.j] - h), p.x, p.y + h})
		}
		for i := 1; (p.layer%2 == 1 || t.Stages == 0) && i < p.i+whole && best < want; i++ {
			w := t.x.points[i]
			consider(part{next, i, p.j, p.x, p.y}, part{p.layer, t.x.floor(t.x.points[p.i] - w), p.j, p.x + w, p.y})
		}
		parts = append(parts, rest, first)
	}
	return dst
}
