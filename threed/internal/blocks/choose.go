package blocks

import (
	"slices"

	"github.com/packing/packing/threed/internal/model"
)

// maxLayers is the most rows times columns of a block for which all the smaller blocks are tried too.
const maxLayers = 48

// nextMoves returns up to n of the best moves in the space that is to be filled next, the best first. It drops
// the spaces that take nothing. The list is valid until the next call.
func (f *Filler) nextMoves(l *load, n int) []move {
	f.chosen, f.wanted, f.threshold = f.chosen[:0], n, 0
	for f.advance(l); len(l.hold.Free) > 0 && !f.meter.Stopped(); f.advance(l) {
		space := l.hold.Nearest()
		f.ops = 3*len(l.hold.Free) + f.site.Survey(&l.hold, space)
		f.hold, f.surveyed = &l.hold, false
		if !f.site.Barren() {
			f.rankUnderCaps(f.legs[l.leg].stop)
		}
		if len(f.chosen) > 0 {
			f.rankJoints(l)
		}
		f.meter.Spend(f.ops)
		if len(f.chosen) > 0 {
			break
		}
		l.hold.Park(space)
	}
	return f.chosen
}

// rankOffers ranks the blocks of equal boxes, of a stop and of the later ones.
func (f *Filler) rankOffers(stop int32) {
	sorted := f.site.Room.Sorted()
	for i := range f.offers {
		o := &f.offers[i]
		if o.most <= f.threshold {
			break
		}
		f.ops += 2
		if f.left[o.kind] == 0 || o.stop < stop || !o.sorted.Within(&sorted) {
			continue
		}
		boxes := f.contents.Admits(o.kind, f.left[o.kind])
		f.ops += 10
		if float64(boxes)*o.merit <= f.threshold {
			continue
		}
		for k := range o.shapes {
			if o.shapes[k].Within(&f.site.Room) {
				f.rankBlocks(model.Single(o.kind, o.shapes[k]), boxes, o.merit)
			}
		}
	}
}

// rankBlocks ranks the blocks of at most so many boxes that stand like a single one.
func (f *Filler) rankBlocks(b model.Block, boxes int64, merit float64) {
	if boxes == 1 && f.reserved == 0 {
		f.rankBlock(&b, merit)
		return
	}
	most := f.site.Most(&b)
	if f.reserved > 0 && f.model.Types[b.Type].MaxLoad > 0 {
		most[model.Z] = min(most[model.Z], (f.site.Room[model.Z]-f.reserved)/b.Shape[model.Z])
	}
	if most[model.Z] <= 0 {
		return
	}
	for axis := range most {
		most[axis] = int32(min(int64(most[axis]), boxes))
	}
	f.ops += 20
	if int64(most[model.X])*int64(most[model.Y]) > maxLayers {
		f.rankStretched(b, most, boxes, merit)
		return
	}
	for x := most[model.X]; x > 0; x-- {
		for y := most[model.Y]; y > 0; y-- {
			f.ops += 4
			layer := int64(x * y)
			highest := int32(min(int64(most[model.Z]), boxes/layer))
			for z := highest; z > max(0, highest-maxLayers) && float64(layer*int64(z))*merit > f.threshold; z-- {
				b.Counts = model.Vec{x, y, z}
				f.rankBlock(&b, merit)
			}
		}
	}
}

// rankStretched ranks, of very many blocks, those that are as long as they can be, with a row less or not.
func (f *Filler) rankStretched(b model.Block, most model.Vec, boxes int64, merit float64) {
	f.seen = f.seen[:0]
	rank := func(counts model.Vec) {
		if counts.Volume() > 0 && !slices.Contains(f.seen, counts) {
			f.seen, b.Counts = append(f.seen, counts), counts
			f.rankBlock(&b, merit)
		}
	}
	for _, axes := range model.AxisOrders {
		counts := model.Stretch(most, boxes, axes)
		rank(counts)
		for axis := range counts {
			shorter := counts
			shorter[axis]--
			rank(shorter)
		}
	}
	rank(model.Stretch(model.Vec{1, 1, most[model.Z]}, boxes, model.AxisOrders[0]))
	f.ops += 300
}

func (f *Filler) rankBlock(b *model.Block, merit float64) {
	size, boxes := b.Size(), b.Boxes()
	score := f.compactness(float64(boxes)*merit*f.fewness(boxes), &size)
	if score > f.threshold && f.model.Ordered() {
		score *= f.outlook(b, &size)
		f.ops += 20
	}
	if score <= f.threshold {
		return
	}
	f.ops += f.site.SeatCost()
	corner, seated := f.site.Seat(b)
	if !seated {
		return
	}
	score *= f.contact(corner, size)
	if score <= f.threshold {
		return
	}
	admits, ops := f.site.Admits(b, corner)
	f.ops += ops
	if admits {
		f.keep(move{block: *b, joint: noJoint, corner: corner, score: score})
	}
}

// rankJoints ranks the blocks of boxes that differ.
func (f *Filler) rankJoints(l *load) {
	largest := f.site.Largest()
	for i := range l.joints {
		u := &l.joints[i]
		if u.merit <= f.threshold {
			break
		}
		f.ops++
		if !u.size.Within(&largest) {
			continue
		}
		score := f.compactness(u.merit, &u.size)
		if score <= f.threshold {
			continue
		}
		corner, seated := f.site.SeatFully(u.size)
		f.ops += f.site.SeatCost()
		if !seated {
			continue
		}
		score *= f.contact(corner, u.size)
		if score > f.threshold && f.admitsJoint(&f.joints[u.joint]) {
			f.keep(move{joint: u.joint, corner: corner, score: score})
		}
	}
}
