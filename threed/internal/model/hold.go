package model

import "slices"

// Hold is a bin that is being loaded. It keeps its maximal spaces: the free cuboids that lie in no
// larger one (Lai and Chan). They overlap, and a box fits the bin exactly if it fits one of them.
type Hold struct {
	Stock int
	Size  Vec
	// Solids are the boxes, or the outlines of blocks of them. Volume is theirs.
	Solids []Place
	Volume int64
	// Free has the spaces. A loader may drop those that it has no use for.
	Free []Cuboid
	// OneCorner fills it from the origin alone, and not from every corner. That packs a little less tightly,
	// but leaves far fewer spaces.
	OneCorner bool

	least Vec // no shorter space is kept
}

// Reset empties the hold, and makes it one of a stock. It will keep no space that is shorter than least.
func (h *Hold) Reset(m *Model, stock int, least Vec) {
	h.Stock, h.Size, h.least = stock, m.Stocks[stock].Size, least
	h.Solids, h.Volume = h.Solids[:0], 0
	h.Free = append(h.Free[:0], Cuboid{Hi: h.Size})
}

// CopyFrom makes the hold equal to another, and reuses its memory.
func (h *Hold) CopyFrom(other *Hold) {
	solids, free := h.Solids[:0], h.Free[:0]
	*h = *other
	h.Solids, h.Free = solids, free
	h.Solids = append(h.Solids, other.Solids...)
	h.Free = append(h.Free, other.Free...)
}

// Drop forgets a space. The last one takes its index.
func (h *Hold) Drop(space int) {
	last := len(h.Free) - 1
	h.Free[space] = h.Free[last]
	h.Free = h.Free[:last]
}

// Part returns what lies within a cuboid as a hold of its own, whose origin is that cuboid's corner. Its
// solids may reach out of it.
func (h *Hold) Part(within Cuboid) Hold {
	part := Hold{Stock: h.Stock, Size: within.Size(), OneCorner: h.OneCorner, least: h.least}
	for _, solid := range h.Solids {
		if solid.Meets(&within) {
			solid.Cuboid = Cuboid{solid.Lo.Minus(within.Lo), solid.Hi.Minus(within.Lo)}
			part.Solids = append(part.Solids, solid)
		}
	}
	var c Carver
	for _, space := range h.Free {
		space = Cuboid{space.Lo.Max(within.Lo).Minus(within.Lo), space.Hi.Min(within.Hi).Minus(within.Lo)}
		if size := space.Size(); h.least.Within(&size) {
			c.parts = append(c.parts, space)
		}
	}
	c.keepMaximal(&part)
	return part
}

// Carver puts solids into holds. The zero value is ready.
type Carver struct {
	met, touching, parts []Cuboid
}

// Put adds a solid that meets no other, and returns the operations spent.
func (c *Carver) Put(h *Hold, solid Place) (ops int) {
	h.Solids = append(h.Solids, solid)
	h.Volume += solid.Size().Volume()
	ops = 60 + 4*len(h.Free)
	c.met, c.touching = c.met[:0], c.touching[:0]
	around, kept := solid.Grown(Vec{1, 1, 1}), 0
	for i := range h.Free {
		space := &h.Free[i]
		if space.Meets(&around) {
			if space.Meets(&solid.Cuboid) {
				c.met = append(c.met, *space)
				continue
			}
			c.touching = append(c.touching, *space)
		}
		h.Free[kept] = *space
		kept++
	}
	h.Free = h.Free[:kept]
	for axis := range 3 {
		c.parts = c.parts[:0]
		for i := range c.met {
			if solid.Lo[axis]-c.met[i].Lo[axis] >= h.least[axis] {
				c.parts = append(c.parts, c.met[i])
				c.parts[len(c.parts)-1].Hi[axis] = solid.Lo[axis]
			}
		}
		ops += c.keepMaximal(h)
		c.parts = c.parts[:0]
		for i := range c.met {
			if c.met[i].Hi[axis]-solid.Hi[axis] >= h.least[axis] {
				c.parts = append(c.parts, c.met[i])
				c.parts[len(c.parts)-1].Lo[axis] = solid.Hi[axis]
			}
		}
		ops += c.keepMaximal(h)
	}
	return ops
}

// keepMaximal adds the parts that were cut off at one face of a solid, unless they lie in other spaces.
// Such a space touches the same face, so it is another of these parts or one of the touching spaces.
func (c *Carver) keepMaximal(h *Hold) (ops int) {
	first := len(h.Free)
	for i := range c.parts {
		part := &c.parts[i]
		if !anyContains(c.parts[i+1:], part) && !anyContains(h.Free[first:], part) && !anyContains(c.touching, part) {
			h.Free = append(h.Free, *part)
		}
	}
	return len(c.parts) * (12 + 2*len(c.parts) + 2*len(c.touching))
}

func anyContains(spaces []Cuboid, part *Cuboid) bool {
	for i := range spaces {
		if spaces[i].Contains(part) {
			return true
		}
	}
	return false
}

// Refill works out the spaces anew, after a change to the solids. It returns the operations spent.
func (c *Carver) Refill(h *Hold) (ops int) {
	solids := h.Solids
	h.Solids, h.Volume = solids[:0], 0
	h.Free = append(h.Free[:0], Cuboid{Hi: h.Size})
	for _, solid := range solids {
		ops += c.Put(h, solid)
	}
	return ops
}

// Nearest returns the space to fill next: the one nearest to a corner of the bin, so that the free room
// stays together in the middle (Parreño and others), and of those the largest. With floorFirst it is
// one of the lowest, so all that a box could rest on there is in place. There must be a space.
func (h *Hold) Nearest(floorFirst bool) (best int) {
	const floorWeight = 1 << 31 // above any sum of two lengths
	least, far := int64(1<<62), h.farCorner()
	for i := range h.Free {
		space := &h.Free[i]
		distance := int64(min(space.Lo[X], far[X]-space.Hi[X]) + min(space.Lo[Y], far[Y]-space.Hi[Y]))
		if floorFirst {
			distance += floorWeight * int64(space.Lo[Z])
		} else {
			distance += int64(min(space.Lo[Z], far[Z]-space.Hi[Z]))
		}
		if distance < least || (distance == least && space.Size().Volume() > h.Free[best].Size().Volume()) {
			best, least = i, distance
		}
	}
	return best
}

// farCorner returns the corner opposite the origin, or one too far away to matter.
func (h *Hold) farCorner() Vec {
	if h.OneCorner {
		return h.Size.Plus(h.Size)
	}
	return h.Size
}

// Bin returns a hold of single boxes as a bin that is used once. It shares the places.
func (h *Hold) Bin() Bin { return Bin{Pieces: h.Solids, Repeat: 1, Stock: h.Stock} }

// Block is equal boxes that stand the same way, so many along each axis.
type Block struct {
	Shape, Counts Vec
	Type          int32
}

// Single returns the block of one box.
func Single(kind int32, shape Vec) Block { return Block{shape, Vec{1, 1, 1}, kind} }

// Size returns the lengths of the whole block.
func (b *Block) Size() Vec { return b.Shape.Times(b.Counts) }

// Boxes returns their number.
func (b *Block) Boxes() int64 { return b.Counts.Volume() }

// AppendPlaces appends the boxes of a block with a lowest corner.
func (b *Block) AppendPlaces(places []Place, corner Vec) []Place {
	places = slices.Grow(places, int(b.Boxes()))
	for z := range b.Counts[Z] {
		for y := range b.Counts[Y] {
			for x := range b.Counts[X] {
				places = append(places, Place{CuboidAt(corner.Plus(b.Shape.Times(Vec{x, y, z})), b.Shape), b.Type})
			}
		}
	}
	return places
}

// AxisOrders is the six orders of the axes.
var AxisOrders = [...][3]int{{X, Y, Z}, {Y, X, Z}, {X, Z, Y}, {Y, Z, X}, {Z, X, Y}, {Z, Y, X}}

// Stretch returns the counts of a block of at most so many boxes, at least one, which is as long as it
// may be on each axis in turn.
func Stretch(most Vec, boxes int64, axes [3]int) (counts Vec) {
	for _, axis := range axes {
		counts[axis] = int32(min(int64(most[axis]), boxes))
		boxes /= int64(counts[axis])
	}
	return counts
}
