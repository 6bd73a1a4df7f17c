package construct

import (
	"cmp"
	"slices"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed/internal/model"
)

const (
	// maxTried is the most types that are tried in one space.
	maxTried = 64
	// maxSpaces is the most spaces that a bin keeps. Beyond it, the smaller half is dropped.
	maxSpaces = 2048
)

// loader fills one bin at a time. It takes the space that is nearest to a corner, and puts there the
// largest block of the first type that fits.
type loader struct {
	model    *model.Model
	meter    *work.Meter
	left     []int64
	catalog  *catalog
	contents *rule.Bin

	hold    model.Hold
	carver  model.Carver
	site    model.Site
	room    int64 // the weight that the bin can still take
	removed []int // the positions that were taken off the catalog for this bin
}

// load appends the boxes of a bin of a stock. It leaves the counts and the catalog as they were.
func (l *loader) load(places []model.Place, stock int) []model.Place {
	l.hold.Reset(l.model, stock, l.catalog.least())
	l.contents.Open(stock)
	l.room, l.removed = l.model.Stocks[stock].MaxWeight, l.removed[:0]
	for len(l.hold.Free) > 0 && !l.catalog.empty() && (len(l.hold.Solids) == 0 || !l.meter.Stopped()) {
		space := l.hold.Nearest(l.model.Support > 0)
		l.meter.Spend(3*len(l.hold.Free) + l.site.Survey(&l.hold, space, l.model.Support))
		block, corner, found := l.choose()
		if found {
			l.put(block, corner)
			places = block.AppendPlaces(places, corner)
		} else {
			l.hold.Drop(space)
		}
		l.meter.Spend(5 * l.catalog.visited)
		l.catalog.visited = 0
	}
	for _, run := range l.contents.Runs() {
		l.left[run.Type] += run.Count
	}
	for _, position := range l.removed {
		l.catalog.offer(position, l.left[l.catalog.sequence[position]] > 0)
	}
	return places
}

// choose returns the block for the site.
func (l *loader) choose() (block model.Block, corner model.Vec, found bool) {
	if l.site.Barren() {
		return block, corner, false
	}
	has := needs{l.site.Room, l.site.Room.Sorted(), l.room}
	// An empty bin must not give up, or a box that only this stock takes would never be packed.
	for start, tried := 0, 0; tried < maxTried || len(l.hold.Solids) == 0; tried++ {
		position := l.catalog.first(start, &has)
		if position < 0 {
			break
		}
		start = position + 1
		kind := l.catalog.sequence[position]
		boxes := min(l.left[kind], l.contents.Admits(kind))
		if boxes > 0 {
			block, corner, found = l.largestBlock(kind, boxes)
		}
		if boxes == 0 || (found && block.Boxes() == boxes) {
			l.catalog.offer(position, false)
			l.removed = append(l.removed, position)
		}
		if found {
			break
		}
	}
	return block, corner, found
}

// largestBlock returns the block with the most of so many boxes that has its support, and of those the
// one that leaves the least gap on some axis.
func (l *loader) largestBlock(kind int32, boxes int64) (best model.Block, corner model.Vec, found bool) {
	var leastGap int32
	try := func(b model.Block) {
		gap := l.site.Room.Minus(b.Size()).Sorted()[0]
		if found && cmp.Or(cmp.Compare(b.Boxes(), best.Boxes()), cmp.Compare(leastGap, gap)) <= 0 {
			return
		}
		l.meter.Spend(30 + l.site.SeatCost())
		if at, seated := l.site.Seat(&b); seated {
			best, corner, found, leastGap = b, at, true, gap
		}
	}
	for _, shape := range l.model.Types[kind].Shapes {
		if !shape.Within(&l.site.Room) {
			continue
		}
		most := l.site.Most(shape)
		for i := 0; i < len(model.AxisOrders) && boxes > 1; i++ {
			try(model.Block{Shape: shape, Counts: model.Stretch(most, boxes, model.AxisOrders[i]), Type: kind})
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
	outline := model.Place{Cuboid: model.CuboidAt(corner, b.Size()), Type: b.Type}
	l.meter.Spend(l.carver.Put(&l.hold, outline) + 10*int(b.Boxes()))
	if len(l.hold.Free) > maxSpaces {
		slices.SortFunc(l.hold.Free, func(a, b model.Cuboid) int { return cmp.Compare(b.Size().Volume(), a.Size().Volume()) })
		l.hold.Free = l.hold.Free[:maxSpaces/2]
	}
}
