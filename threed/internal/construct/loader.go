package construct

import (
	"cmp"
	"math"
	"slices"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed/internal/model"
)

const (
	// maxTried is the most types that are tried in one space.
	maxTried = 12
	// maxSpaces is the most spaces of a compartment. Their number grows faster than that of the boxes, so a
	// bin with more is divided, while each half is leastBoxes of the longest boxes long.
	maxSpaces, leastBoxes = 192, 2
)

// wallOrders make blocks that are short along x, and leave the floor to the boxes that come later.
var wallOrders = [][3]int{{model.Y, model.Z, model.X}, {model.Z, model.Y, model.X}}

// loader fills one bin at a time. It takes the space that is nearest to the origin, and puts there the
// largest block of the first type that fits.
type loader struct {
	model    *model.Model
	meter    *work.Meter
	left     []int64
	catalog  *catalog
	contents *rule.Bin

	compartment
	waiting []compartment
	caps    map[int32]int32 // by stop, the height that is left free for its fragile boxes
	longest int32           // of the sides of any box
	carver  model.Carver
	site    model.Site
	room    int64   // the weight that the bin can still take
	stop    int32   // the one whose boxes are being loaded
	removed []int32 // the positions that were taken off the catalog for this bin
}

// compartment is a part of a bin, with coordinates of its own.
type compartment struct {
	hold   model.Hold
	origin model.Vec
}

// load appends to an empty list the boxes of a bin of a stock. It leaves the counts and the catalog as they were.
func (l *loader) load(places []model.Place, stock int) []model.Place {
	l.hold.Reset(l.model, stock, l.catalog.least())
	l.contents.Open(stock)
	l.room, l.removed = l.model.Stocks[stock].MaxWeight, l.removed[:0]
	l.hold.OneCorner = true
	l.origin, l.waiting, l.stop = model.Vec{}, l.waiting[:0], math.MaxInt32
	for l.hasSpace() && (len(places) == 0 || !l.meter.Stopped()) {
		space := l.hold.Nearest()
		l.meter.Spend(3*len(l.hold.Free) + l.site.Survey(&l.hold, space))
		block, corner, found := l.choose()
		if found {
			places = block.AppendPlaces(places, l.origin.Plus(corner))
			l.put(block, corner)
		} else {
			l.hold.Park(space)
		}
		l.meter.Spend(8 * l.catalog.visited)
		l.catalog.visited = 0
	}
	for _, run := range l.contents.Runs() {
		l.left[run.Type] += run.Count
	}
	for _, position := range l.removed {
		l.catalog.offer(position, l.left[l.catalog.sequence[position]] > 0)
	}
	return l.model.Mend(l.meter, places, stock)
}

// hasSpace reports whether some box may still go into the bin. It moves on to a compartment that has a space.
func (l *loader) hasSpace() bool {
	for last := len(l.waiting) - 1; len(l.hold.Free) == 0 && last >= 0; last-- {
		l.compartment, l.waiting = l.waiting[last], l.waiting[:last]
	}
	if l.model.Stops {
		l.advance()
	}
	return len(l.hold.Free) > 0 && l.catalog.lightest() <= l.room
}

// advance moves on to the next stop, if this one has no box left or no space.
func (l *loader) advance() {
	for position := l.catalog.foremost(); position != nowhere; position = l.catalog.foremost() {
		if stop := l.model.Types[l.catalog.sequence[position]].Stop; stop < l.stop {
			l.stop = stop
			l.meter.Spend(l.hold.Unpark())
		}
		if len(l.hold.Free) > 0 {
			return
		}
		l.withdraw(position)
	}
}

// withdraw takes a type off the catalog for this bin.
func (l *loader) withdraw(position int32) {
	l.catalog.offer(position, false)
	l.removed = append(l.removed, position)
}

// choose returns the block for the site.
func (l *loader) choose() (block model.Block, corner model.Vec, found bool) {
	if l.site.Barren() {
		return block, corner, false
	}
	largest := l.site.Largest()
	has := needs{largest, largest.Sorted(), l.room}
	// An empty bin must not give up, or a box that only this stock takes would never be packed.
	for start, tried := int32(0), 0; tried < maxTried || l.contents.Items() == 0; tried++ {
		position := l.catalog.first(start, &has)
		if position == nowhere {
			break
		}
		start = position + 1
		kind := l.catalog.sequence[position]
		if l.model.Stops && l.model.Types[kind].Stop < l.stop {
			break
		}
		boxes := l.contents.Admits(kind, l.left[kind])
		if boxes > 0 {
			block, corner, found = l.largestBlock(kind, boxes)
		}
		if boxes == 0 || (found && block.Boxes() == boxes) {
			l.withdraw(position)
		}
		if found {
			break
		}
	}
	return block, corner, found
}

// largestBlock returns the block with the most of so many boxes that may stand there, and of those the
// one that leaves the least gap on some axis.
func (l *loader) largestBlock(kind int32, boxes int64) (best model.Block, corner model.Vec, found bool) {
	var leastGap int32
	try := func(b model.Block) {
		gap := l.site.Room.Minus(b.Size()).Sorted()[0]
		if found && cmp.Or(cmp.Compare(b.Boxes(), best.Boxes()), cmp.Compare(leastGap, gap)) <= 0 {
			return
		}
		l.meter.Spend(30 + l.site.SeatCost())
		at, seated := l.site.Seat(&b)
		for ; seated && b.Counts[model.Z] > 0; b.Counts[model.Z] /= 2 { // a lower block may be light enough
			admits, ops := l.site.Admits(&b, at)
			l.meter.Spend(ops)
			if admits && (!found || b.Boxes() >= best.Boxes()) {
				best, corner, found, leastGap = b, at, true, gap
			}
			if admits || !l.model.Stacking() {
				return
			}
		}
	}
	orders := model.AxisOrders[:]
	if l.model.Ordered() {
		orders = wallOrders
	}
	for _, shape := range l.model.Types[kind].Shapes {
		if !shape.Within(&l.site.Room) {
			continue
		}
		most := l.site.Most(new(model.Single(kind, shape)))
		most[model.Z] = max(1, min(most[model.Z], (l.site.Room[model.Z]-l.caps[l.model.Types[kind].Stop])/shape[model.Z]))
		for i := 0; i < len(orders) && boxes > 1; i++ {
			try(model.Block{Shape: shape, Counts: model.Stretch(most, boxes, orders[i]), Type: kind})
		}
		tower := model.Vec{1, 1, int32(min(int64(most[model.Z]), boxes))}
		try(model.Block{Shape: shape, Counts: tower, Type: kind})
	}
	return best, corner, found
}

func (l *loader) put(b model.Block, corner model.Vec) {
	l.contents.Put(b.Type, b.Boxes())
	l.left[b.Type] -= b.Boxes()
	l.room -= b.Boxes() * l.model.Types[b.Type].Weight
	l.meter.Spend(l.carver.PutBlock(&l.hold, &b, corner) + 10*int(b.Boxes()))
	if len(l.hold.Free) > maxSpaces {
		l.divide()
	}
}

// divide halves the compartment across its longest side, but not so that boxes would lose their support. If
// it is too small for that, or the rules look across it, it drops the smaller spaces, once they are very many.
func (l *loader) divide() {
	const hopeless = 4 * maxSpaces
	size, axis := l.hold.Size, model.X
	if size[model.Y] > size[axis] {
		axis = model.Y
	}
	if size[model.Z] > size[axis] && l.model.Resting() == 0 {
		axis = model.Z
	}
	switch {
	case size[axis]/2/leastBoxes >= l.longest && !l.model.Ordered():
		l.meter.Spend(len(l.hold.Free) * len(l.hold.Free))
		far := model.Cuboid{Hi: size}
		far.Lo[axis] = size[axis] / 2
		size[axis] /= 2
		l.waiting = append(l.waiting, compartment{l.hold.Part(far), l.origin.Plus(far.Lo)})
		l.hold = l.hold.Part(model.Cuboid{Hi: size})
	case len(l.hold.Free) > hopeless:
		slices.SortFunc(l.hold.Free, func(a, b model.Cuboid) int { return cmp.Compare(b.Size().Volume(), a.Size().Volume()) })
		l.hold.Free = l.hold.Free[:hopeless/2]
	}
}
