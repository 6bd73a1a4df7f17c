package model

// The axes.
const (
	X = iota // along the width
	Y        // along the depth
	Z        // up
)

// Vec is a point, or a length on each axis.
type Vec [3]int32

// Volume returns the product of the lengths.
func (v Vec) Volume() int64 { return int64(v[X]) * int64(v[Y]) * int64(v[Z]) }

// Base returns the area of the floor.
func (v Vec) Base() int64 { return int64(v[X]) * int64(v[Y]) }

// Plus returns the sum on each axis.
func (v Vec) Plus(w Vec) Vec { return Vec{v[X] + w[X], v[Y] + w[Y], v[Z] + w[Z]} }

// Minus returns the difference on each axis.
func (v Vec) Minus(w Vec) Vec { return Vec{v[X] - w[X], v[Y] - w[Y], v[Z] - w[Z]} }

// Times returns the product on each axis.
func (v Vec) Times(w Vec) Vec { return Vec{v[X] * w[X], v[Y] * w[Y], v[Z] * w[Z]} }

// Over returns how often w goes into v on each axis.
func (v Vec) Over(w Vec) Vec { return Vec{v[X] / w[X], v[Y] / w[Y], v[Z] / w[Z]} }

// Min returns the lesser on each axis.
func (v Vec) Min(w Vec) Vec { return Vec{min(v[X], w[X]), min(v[Y], w[Y]), min(v[Z], w[Z])} }

// Max returns the greater on each axis.
func (v Vec) Max(w Vec) Vec { return Vec{max(v[X], w[X]), max(v[Y], w[Y]), max(v[Z], w[Z])} }

// Sorted returns the lengths in rising order.
func (v Vec) Sorted() Vec {
	low, high := min(v[X], v[Y]), max(v[X], v[Y])
	return Vec{min(low, v[Z]), max(low, min(high, v[Z])), max(high, v[Z])}
}

// Within reports whether no length exceeds the other's. Like the other tests of this file it looks at
// all the signs at once, since a branch for each would be mispredicted often.
func (v *Vec) Within(w *Vec) bool { return (w[X]-v[X])|(w[Y]-v[Y])|(w[Z]-v[Z]) >= 0 }

// Cuboid is the points from Lo up to Hi, without its far faces.
type Cuboid struct{ Lo, Hi Vec }

// CuboidAt returns the cuboid with a lowest corner and a size.
func CuboidAt(corner, size Vec) Cuboid { return Cuboid{corner, corner.Plus(size)} }

// Size returns the lengths.
func (c *Cuboid) Size() Vec { return Vec{c.Hi[X] - c.Lo[X], c.Hi[Y] - c.Lo[Y], c.Hi[Z] - c.Lo[Z]} }

// Meets reports whether two cuboids share a point.
func (c *Cuboid) Meets(d *Cuboid) bool {
	return (c.Lo[X]-d.Hi[X])&(c.Lo[Y]-d.Hi[Y])&(c.Lo[Z]-d.Hi[Z])&(d.Lo[X]-c.Hi[X])&(d.Lo[Y]-c.Hi[Y])&(d.Lo[Z]-c.Hi[Z]) < 0
}

// Contains reports whether d lies in c.
func (c *Cuboid) Contains(d *Cuboid) bool {
	return (d.Lo[X]-c.Lo[X])|(d.Lo[Y]-c.Lo[Y])|(d.Lo[Z]-c.Lo[Z])|(c.Hi[X]-d.Hi[X])|(c.Hi[Y]-d.Hi[Y])|(c.Hi[Z]-d.Hi[Z]) >= 0
}

// Grown returns the cuboid with a margin on all sides.
func (c *Cuboid) Grown(margin Vec) Cuboid { return Cuboid{c.Lo.Minus(margin), c.Hi.Plus(margin)} }

// Shared returns the length that two cuboids have in common on an axis.
func (c *Cuboid) Shared(d *Cuboid, axis int) int64 {
	return int64(max(0, min(c.Hi[axis], d.Hi[axis])-max(c.Lo[axis], d.Lo[axis])))
}

// Across returns the two other axes.
func Across(axis int) (int, int) { return (axis + 1) % 3, (axis + 2) % 3 }
