package model

const (
	// maxSeats is the most tops at whose corners a block is tried.
	maxSeats = 8
	// maxBridged is the most tops across which a box is tried, which makes 64 places.
	maxBridged = 4
	// maxOverhanging is the most boxes at the bottom of a block that does not rest on something all over.
	// Each of them has to be checked.
	maxOverhanging = 256
)

// Site is a free space, with what a block in it could rest on.
type Site struct {
	Space Cuboid
	Room  Vec // its size

	hold    *Hold
	weigher weigher
	far     Vec      // see Hold.farCorner
	support int64    // or 0 if any place will do
	tops    []Cuboid // the solids that end at the space's floor
	span    Vec      // the lengths of the part of that floor over which they lie
}

// Survey makes the site that of a space of a hold, and returns the operations spent.
func (s *Site) Survey(h *Hold, space int) (ops int) {
	support := h.model.Resting()
	s.hold, s.Space, s.far = h, h.Free[space], h.farCorner()
	s.Room = s.Space.Size()
	s.support, s.tops = 0, s.tops[:0]
	if support == 0 || s.Space.Lo[Z] == 0 {
		return 10
	}
	s.support = support
	reach := Cuboid{s.Space.Hi, s.Space.Lo}
	for i := range h.Solids {
		solid := &h.Solids[i].Cuboid
		if solid.Hi[Z] == s.Space.Lo[Z] && footprint(solid, &s.Space) > 0 {
			s.tops = append(s.tops, *solid)
			reach = Cuboid{reach.Lo.Min(solid.Lo), reach.Hi.Max(solid.Hi)}
		}
	}
	s.span = reach.Hi.Min(s.Space.Hi).Minus(reach.Lo.Max(s.Space.Lo))
	return 10 + 2*len(h.Solids)
}

// Footing returns the room above the part of the space's floor over which there are tops.
func (s *Site) Footing() Vec {
	if s.support == 0 {
		return s.Room
	}
	return Vec{s.span[X], s.span[Y], s.Room[Z]}
}

// Barren reports whether no box could rest in the space.
func (s *Site) Barren() bool { return s.support > 0 && len(s.tops) == 0 }

// footprint returns the area that two cuboids share, seen from above.
func footprint(a, b *Cuboid) int64 { return a.Shared(b, X) * a.Shared(b, Y) }

// Largest limits the size of a box that has its support.
func (s *Site) Largest() Vec {
	largest := s.Room
	for axis := X; axis <= Y && s.support > 0; axis++ {
		largest[axis] = int32(min(int64(s.Room[axis]), 100*int64(s.span[axis])/s.support))
	}
	return largest
}

// Most limits the boxes of a block along each axis. One of them must fit the space.
func (s *Site) Most(b *Block) Vec {
	most := s.Room.Over(b.Shape)
	most[Z] = min(most[Z], s.hold.model.Tallest(b.Type))
	for axis := X; axis <= Y && s.support > 0; axis++ {
		overhang := int32(int64(b.Shape[axis]) * (100 - s.support) / 100)
		most[axis] = max(1, min(most[axis], (s.span[axis]+overhang)/b.Shape[axis]))
	}
	return most
}

// Admits reports whether the rules of stacking, of the floor and of the stops let a block stand at a corner
// where it is seated. It returns the operations spent.
func (s *Site) Admits(b *Block, corner Vec) (admits bool, ops int) {
	h, m := s.hold, s.hold.model
	if !m.Ordered() {
		return true, 0
	}
	ops = 10 + 4*len(h.Solids)
	admits = m.Joins(&Place{CuboidAt(corner, b.Size()), b.Type}, h.Solids)
	if admits && m.Stacking() {
		admits = s.weigher.weigh(m, &h.stack, b, corner)
		ops += s.weigher.ops
	}
	return admits, ops
}

// Corner returns where a solid of a size lies in the corner of the space that is nearest to one of the bin.
func (s *Site) Corner(size Vec) Vec {
	corner := s.Space.Lo
	for axis := range corner {
		if s.far[axis]-s.Space.Hi[axis] < s.Space.Lo[axis] {
			corner[axis] = s.Space.Hi[axis] - size[axis]
		}
	}
	return corner
}

// Seat returns the lowest corner of a block that fits the space, at a place where it has its support.
// It tries the space's corner, then those of the tops, and for a single box then places across several tops.
func (s *Site) Seat(b *Block) (corner Vec, found bool) {
	size := b.Size()
	corner = s.Corner(size)
	if s.support == 0 || s.carries(b, corner) {
		return corner, true
	}
	last := s.Space.Hi.Minus(size)
	last[Z] = s.Space.Lo[Z]
	for _, top := range s.tops[:min(maxSeats, len(s.tops))] {
		for _, flush := range [...]Vec{top.Lo, top.Hi.Minus(size)} {
			corner = flush.Max(s.Space.Lo).Min(last)
			if s.carries(b, corner) {
				return corner, true
			}
		}
	}
	if b.Boxes() > 1 {
		return corner, false
	}
	return s.bridge(size, last)
}

// SeatFully is [Site.Seat] for a solid that needs all its base supported, if it needs any.
func (s *Site) SeatFully(size Vec) (corner Vec, found bool) {
	usual := s.support
	if usual > 0 {
		s.support = 100
	}
	corner, found = s.Seat(&Block{Shape: size, Counts: Vec{1, 1, 1}})
	s.support = usual
	return corner, found
}

// bridge seats a box across several tops. The area that it rests on is largest where it is flush with some
// top along x, and with some top along y, which need not be the same. Last is the farthest corner in the space.
func (s *Site) bridge(size, last Vec) (corner Vec, found bool) {
	onOffer := int64(0)
	for i := range s.tops {
		onOffer += footprint(&s.tops[i], &s.Space)
	}
	if len(s.tops) < 2 || 100*onOffer < s.support*int64(size[X])*int64(size[Y]) {
		return corner, false
	}
	tops := s.tops[:min(maxBridged, len(s.tops))]
	for _, alongX := range tops {
		for _, x := range [...]int32{alongX.Lo[X], alongX.Hi[X] - size[X]} {
			for _, alongY := range tops {
				for _, y := range [...]int32{alongY.Lo[Y], alongY.Hi[Y] - size[Y]} {
					box := CuboidAt(Vec{x, y, 0}.Max(s.Space.Lo).Min(last), size)
					if rests(&box, s.tops, s.support) {
						return box.Lo, true
					}
				}
			}
		}
	}
	return corner, false
}

// SeatCost is about the most operations of [Site.Seat].
func (s *Site) SeatCost() int { return 10 + 12*len(s.tops)*min(maxSeats, len(s.tops)) }

// carries reports whether each box at the bottom of a block has its support.
func (s *Site) carries(b *Block, corner Vec) bool {
	whole := CuboidAt(corner, b.Size())
	if !rests(&whole, s.tops, s.support) {
		return false
	}
	bottom := int64(b.Counts[X]) * int64(b.Counts[Y])
	if bottom == 1 || rests(&whole, s.tops, 100) {
		return true
	}
	if bottom > maxOverhanging {
		return false
	}
	for y := range b.Counts[Y] {
		for x := range b.Counts[X] {
			box := CuboidAt(corner.Plus(b.Shape.Times(Vec{x, y, 0})), b.Shape)
			if !rests(&box, s.tops, s.support) {
				return false
			}
		}
	}
	return true
}

func rests(box *Cuboid, tops []Cuboid, support int64) bool {
	area := int64(0)
	for i := range tops {
		area += footprint(box, &tops[i])
	}
	return 100*area >= support*footprint(box, box)
}
