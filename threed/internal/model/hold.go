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
	// Narrow keeps, under full support, only the room above tops. That is quicker, but misses some bridges.
	Narrow bool

	model *Model
	least Vec   // no shorter space is kept
	stack Stack // if the model limits loads
	// parked are spaces that were set aside, and that solids may have entered since.
	parked []Cuboid
}

// Reset empties the hold, and makes it one of a stock. It will keep no space that is shorter than least.
func (h *Hold) Reset(m *Model, stock int, least Vec) {
	h.model, h.Stock, h.Size, h.least = m, stock, m.Stocks[stock].Size, least
	h.empty()
}

func (h *Hold) empty() {
	h.Solids, h.Volume, h.parked = h.Solids[:0], 0, h.parked[:0]
	h.stack.reset()
	h.Free = append(h.Free[:0], Cuboid{Hi: h.Size})
}

// CopyFrom makes the hold equal to another, and reuses its memory.
func (h *Hold) CopyFrom(other *Hold) {
	solids, free, parked, stack := h.Solids[:0], h.Free[:0], h.parked[:0], h.stack
	*h = *other
	h.Solids, h.Free, h.parked, h.stack = solids, free, parked, stack
	h.parked = append(h.parked, other.parked...)
	h.stack.copyFrom(&other.stack)
	h.Solids = append(h.Solids, other.Solids...)
	h.Free = append(h.Free, other.Free...)
}

// Drop forgets a space. The last one takes its index.
func (h *Hold) Drop(space int) {
	last := len(h.Free) - 1
	h.Free[space] = h.Free[last]
	h.Free = h.Free[:last]
}

// Park sets a space aside for the boxes of the next stop. The last one takes its index.
func (h *Hold) Park(space int) {
	if h.model.Stops {
		h.parked = append(h.parked, h.Free[space])
	}
	h.Drop(space)
}

// Unpark brings back the spaces that were set aside and are still free. It returns the operations spent.
func (h *Hold) Unpark() (ops int) {
	for _, space := range h.parked {
		if !slices.ContainsFunc(h.Solids, func(solid Place) bool { return solid.Meets(&space) }) {
			h.Free = append(h.Free, space)
		}
	}
	ops, h.parked = 3*len(h.parked)*len(h.Solids), h.parked[:0]
	return ops
}

// Part returns what lies within a cuboid as a hold of its own, whose origin is that cuboid's corner. Its
// solids may reach out of it. The model must not be [Loading.Ordered].
func (h *Hold) Part(within Cuboid) Hold {
	part := Hold{Stock: h.Stock, Size: within.Size(), OneCorner: h.OneCorner, model: h.model, least: h.least}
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
	weigher              weigher
}

// PutBlock adds a block that meets no solid, and returns the operations spent.
func (c *Carver) PutBlock(h *Hold, b *Block, corner Vec) (ops int) {
	if h.model.Stacking() {
		c.weigher.weigh(h.model, &h.stack, b, corner)
		c.weigher.commit(&h.stack)
		ops = c.weigher.ops
	}
	solid := Place{CuboidAt(corner, b.Size()), b.Type}
	h.Solids = append(h.Solids, solid)
	return ops + c.Carve(h, solid.Cuboid)
}

// Put is [Carver.PutBlock] for one box.
func (c *Carver) Put(h *Hold, box Place) (ops int) {
	return c.PutBlock(h, new(Single(box.Type, box.Size())), box.Lo)
}

// Carve takes a free cuboid out of the spaces, and returns the operations spent. The caller lists what is in it
// among the solids.
func (c *Carver) Carve(h *Hold, solid Cuboid) (ops int) {
	h.Volume += solid.Size().Volume()
	ops = 60 + 4*len(h.Free)
	c.met, c.touching = c.met[:0], c.touching[:0]
	around, kept := solid.Grown(Vec{1, 1, 1}), 0
	for i := range h.Free {
		space := &h.Free[i]
		if space.Meets(&around) {
			if space.Meets(&solid) {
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
		if axis == Z && h.model.Support == 100 && h.Narrow {
			ops += c.clipToTops(h, solid)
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

// Refill works out the spaces anew, after a change to the solids, which are single boxes. It returns the
// operations spent.
func (c *Carver) Refill(h *Hold) (ops int) {
	solids := h.Solids
	if h.model.Stacking() {
		SortUpward(solids)
	}
	h.empty()
	for _, solid := range solids {
		ops += c.Put(h, solid)
	}
	return ops
}

// Nearest returns the space to fill next: the one nearest to a corner of the bin, so that the free room
// stays together in the middle (Parreño and others), and of those the largest. Where boxes must rest it is
// one of the lowest, so all that a box could rest on there is in place. With stops it is one of the nearest to
// the far wall, and of those the lowest. There must be a space.
func (h *Hold) Nearest() (best int) {
	const first = 1 << 31 // above any sum of two lengths
	weights := [3]int64{1, 1, 1}
	switch {
	case h.model.Stops:
		weights = [3]int64{first, 1, 2}
	case h.model.Resting() > 0:
		weights[Z] = first
	}
	least, far := int64(1<<62), h.farCorner()
	for i := range h.Free {
		space, distance := &h.Free[i], int64(0)
		for axis, weight := range weights {
			distance += weight * int64(min(space.Lo[axis], far[axis]-space.Hi[axis]))
		}
		if distance < least || (distance == least && space.Size().Volume() > h.Free[best].Size().Volume()) {
			best, least = i, distance
		}
	}
	return best
}

// farCorner returns the corner opposite the origin. On an axis that is filled from the origin alone, it is too
// far away to matter.
func (h *Hold) farCorner() Vec {
	far := h.Size
	for axis, alone := range [...]bool{X: h.model.Stops, Z: h.model.Resting() > 0} {
		if alone || h.OneCorner {
			far[axis] *= 2
		}
	}
	return far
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

// clipToTops shrinks the parts above a solid to the outline of its top and of the tops that touch it. No box that
// rests fully could use the rest, and smaller spaces are cut less often.
func (c *Carver) clipToTops(h *Hold, solid Cuboid) (ops int) {
	outline := solid
	for i := range h.Solids {
		if other := &h.Solids[i].Cuboid; other.Hi[Z] == solid.Hi[Z] && other.Meets(new(outline.Grown(Vec{1, 1, 0}))) {
			outline = Cuboid{outline.Lo.Min(other.Lo), outline.Hi.Max(other.Hi)}
		}
	}
	outline.Hi[Z] = h.Size[Z]
	for i, part := range c.parts {
		c.parts[i] = Cuboid{part.Lo.Max(outline.Lo), part.Hi.Min(outline.Hi)}
	}
	c.parts = slices.DeleteFunc(c.parts, func(part Cuboid) bool { return !h.least.Within(new(part.Size())) })
	return 2*len(h.Solids) + 10*len(c.parts)
}
