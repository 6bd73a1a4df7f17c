package model

import (
	"math"
	"slices"
)

const (
	// boxesPerCell is about how many boxes a cell of the grid should list, and cellsPerBox the most
	// cells that a box may lie in on average.
	boxesPerCell, cellsPerBox = 32, 8
)

// Slider moves the boxes of a bin as far toward the origin as they go. The zero value is ready.
//
// It takes them in their order along the axis, and finds those in the way through a grid across it.
type Slider struct {
	cells [][]obstacle
	side  int32 // the cells along each of the two other axes
	pitch Vec
}

// obstacle is a box that has come to rest.
type obstacle struct {
	place int32
	reach int32 // the farthest end of the boxes in the cell, up to this one
}

// Slide moves the boxes along an axis, and reorders them. It may take their support away.
func (s *Slider) Slide(places []Place, bin Vec, axis int) {
	slices.SortFunc(places, func(a, b Place) int { return int(a.Lo[axis] - b.Lo[axis]) })
	u, v := Across(axis)
	s.layGrid(places, bin, u, v)
	for i := range places {
		box := &places[i].Cuboid
		first, last, stop := s.cell(box.Lo), s.cell(box.Hi.Minus(Vec{1, 1, 1})), int32(0)
		for a := first[u]; a <= last[u]; a++ {
			for _, cell := range s.cells[a*s.side+first[v] : a*s.side+last[v]+1] {
				for k := len(cell) - 1; k >= 0 && cell[k].reach > stop; k-- {
					other := &places[cell[k].place].Cuboid
					if box.Shared(other, u) > 0 && box.Shared(other, v) > 0 {
						stop = max(stop, other.Hi[axis])
					}
				}
			}
		}
		box.Lo[axis], box.Hi[axis] = stop, stop+box.Hi[axis]-box.Lo[axis]
		for a := first[u]; a <= last[u]; a++ {
			for b := first[v]; b <= last[v]; b++ {
				s.list(a*s.side+b, obstacle{int32(i), box.Hi[axis]})
			}
		}
	}
}

func (s *Slider) list(cell int32, o obstacle) {
	if before := s.cells[cell]; len(before) > 0 {
		o.reach = max(o.reach, before[len(before)-1].reach)
	}
	s.cells[cell] = append(s.cells[cell], o)
}

func (s *Slider) cell(point Vec) Vec {
	if s.side == 1 {
		return Vec{}
	}
	return point.Over(s.pitch)
}

// layGrid makes an empty grid that is as fine as the boxes allow.
func (s *Slider) layGrid(places []Place, bin Vec, u, v int) {
	s.side = max(1, int32(math.Sqrt(float64(len(places)/boxesPerCell))))
	for ; s.side > 1; s.side /= 2 {
		s.pitch = Vec{1 + bin[X]/s.side, 1 + bin[Y]/s.side, 1 + bin[Z]/s.side}
		listed := 0
		for i := range places {
			cells := s.cell(places[i].Hi).Minus(s.cell(places[i].Lo))
			listed += int(cells[u]+1) * int(cells[v]+1)
		}
		if listed <= cellsPerBox*len(places) {
			break
		}
	}
	n := int(s.side * s.side)
	s.cells = slices.Grow(s.cells[:0], n)[:n]
	for i := range s.cells {
		s.cells[i] = s.cells[i][:0]
	}
}

// Reflect turns some boxes around between two coordinates of an axis.
func Reflect(places []Place, axis int, low, high int32) {
	for i := range places {
		box := &places[i]
		box.Lo[axis], box.Hi[axis] = low+high-box.Hi[axis], low+high-box.Lo[axis]
	}
}
