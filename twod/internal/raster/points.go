// Package raster solves the guillotine knapsack problem with unlimited copies, by
// dynamic programming over reduced raster points.
//
// A normal point is a sum of piece lengths. Write ⟨x⟩ for the largest one up to x.
// The reduced raster points of a side L are ⟨L − s⟩ for each normal s. They are
// closed under taking a normal length away, so the recurrence never needs another
// coordinate (Scheithauer and Terno).
package raster

import (
	"slices"
	"sort"

	"github.com/packing/packing/internal/work"
)

const (
	// maxPoints is the most normal points on one side.
	maxPoints = 1 << 16
	// maxLookup is the longest side that gets a table from length to point.
	maxLookup = 1 << 20
)

// axis is the raster points of one side, rising from 0.
type axis struct {
	points []int64
	lookup []int32
}

// newAxis returns the points for pieces of the given lengths, or false if there
// are too many. With all, it keeps every normal point. Its lookup table is no larger
// than a table of maxCells.
func newAxis(meter *work.Meter, side int64, lengths []int64, all bool, maxCells int) (axis, bool) {
	slices.Sort(lengths)
	normal, next := []int64{0}, []int64(nil)
	for _, length := range slices.Compact(lengths) {
		if _, known := slices.BinarySearch(normal, length); known {
			continue
		}
		// Merge the old points with the new list itself, shifted.
		next = append(next[:0], 0)
		for i, j := 1, 0; i < len(normal) || next[j]+length <= side; {
			point := next[j] + length
			if i < len(normal) && normal[i] <= point {
				point = normal[i]
				i++
			}
			if point == next[j]+length {
				j++
			}
			next = append(next, point)
			if len(next) > maxPoints {
				return axis{}, false
			}
		}
		normal, next = next, normal
		meter.Spend(4 * len(normal))
		if meter.Stopped() {
			return axis{}, false
		}
	}
	a := axis{points: normal}
	if !all {
		reduced := make([]int64, 0, len(normal)+1)
		for _, s := range slices.Backward(normal) {
			reduced = append(reduced, normal[a.floor(side-s)])
		}
		a.points = slices.Compact(slices.Insert(reduced, 0, 0))
	}
	if side <= maxLookup && side <= int64(maxCells) {
		a.lookup = make([]int32, side+1)
		for i, point := range a.points {
			a.lookup[point] = int32(i)
		}
		for x := range side {
			a.lookup[x+1] = max(a.lookup[x+1], a.lookup[x])
		}
	}
	return a, true
}

// floor returns the index of the last point up to x.
func (a *axis) floor(x int64) int {
	if a.lookup != nil {
		return int(a.lookup[x])
	}
	return a.search(x)
}

func (a *axis) search(x int64) int {
	return sort.Search(len(a.points), func(i int) bool { return a.points[i] > x }) - 1
}

// slab is a part that is worth cutting off whole.
type slab struct {
	length int64
	value  float64
}

// combine returns the best value of a line of the table at point i by a cut that
// takes off one of the slabs, or by wasting the last step. The shortest slab of a
// combination is at most half of it.
func (a *axis) combine(line []float64, i int, slabs []slab) float64 {
	best, point := line[i-1], a.points[i]
	for _, s := range slabs {
		if 2*s.length > point {
			break
		}
		if v := s.value + line[a.floor(point-s.length)]; v > best {
			best = v
		}
	}
	return best
}
