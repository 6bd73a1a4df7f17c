package construct

import (
	"slices"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/threed/internal/model"
)

// roughSpaces is how many of its newest spaces a rough bin tries for a box before it is closed.
const roughSpaces = 8

// buildRoughly packs what is left by Next Fit, in linear time. Boxes that had to come off for a bin's balance go
// into further passes, each of which packs at least one.
func (b *builder) buildRoughly() {
	for before := int64(-1); b.boxes > 0 && b.boxes != before; {
		before = b.boxes
		b.passRoughly()
		if !b.model.Balancing() {
			return
		}
	}
}

func (b *builder) passRoughly() {
	var r roughBin
	defer b.closeRoughly(&r)
	preference := rule.NewPreference(b.model.Rules, b.volumes.StocksByPrice())
	for _, kind := range b.sequence {
		for b.left[kind] > 0 {
			if b.putRoughly(&r, kind, roughSpaces) {
				continue
			}
			stocks := preference.For(kind, b.ledger.Supply)
			stock := slices.IndexFunc(stocks, func(k int) bool { return b.ledger.Supply[k] > r.uses(k) && b.startsWith(k, kind) })
			if stock >= 0 {
				b.closeRoughly(&r)
				b.openRoughly(&r, stocks[stock])
				continue
			}
			if b.model.Objective.Optional {
				break
			}
			if !b.putRoughly(&r, kind, len(r.free)) { // the bin is the last, so every space counts
				return
			}
		}
	}
}

// startsWith reports whether a box may be alone in a bin of a stock.
func (b *builder) startsWith(stock int, kind int32) bool {
	return b.model.Takes(stock, kind) && b.model.BalancesAlone(stock, kind)
}

// roughBin is a bin whose spaces do not overlap. Each is on the floor or on one block, so every box has
// its support. The blocks go in rows toward the door, so none is in the way of a later one.
type roughBin struct {
	places []model.Place
	stock  int
	free   []roughSpace
	mass   model.Mass
	// sound is the most boxes from the first on that were balanceable.
	sound int
}

// roughSpace is a space, with the weight that may go into it.
type roughSpace struct {
	model.Cuboid
	bears int64
}

// uses returns how many bins of a stock it is.
func (r *roughBin) uses(stock int) int64 {
	if len(r.places) > 0 && r.stock == stock {
		return 1
	}
	return 0
}

func (b *builder) openRoughly(r *roughBin, stock int) {
	if b.ledger.Supply[stock] > 0 { // the bin before may have been repeated
		r.stock, r.free = stock, append(r.free, roughSpace{model.Cuboid{Hi: b.model.Stocks[stock].Size}, model.NoLimit})
		b.contents.Open(stock)
	}
}

func (b *builder) closeRoughly(r *roughBin) {
	for _, at := range r.places {
		b.left[at.Type]++
	}
	b.boxes -= int64(r.sound) * b.ledger.Add(r.places[:r.sound], r.stock, b.ledger.Supply[r.stock])
	*r = roughBin{places: r.places[:0], free: r.free[:0]}
}

// putRoughly puts a block of a type into one of so many newest spaces, if it can.
func (b *builder) putRoughly(r *roughBin, kind int32, spaces int) bool {
	t, wanted := &b.model.Types[kind], b.contents.Admits(kind, b.left[kind])
	for i := len(r.free) - 1; i >= max(0, len(r.free)-spaces) && wanted > 0; i-- {
		space, room := r.free[i], r.free[i].Size()
		boxes := min(wanted, space.bears/max(1, t.Weight))
		if boxes == 0 || (t.Floor && space.Lo[model.Z] > 0) {
			continue
		}
		for _, shape := range t.Shapes {
			if !shape.Within(&room) || (len(r.places) == 0 && !b.model.BalancesAs(r.stock, kind, shape)) {
				continue
			}
			most := room.Over(shape)
			most[model.Z] = min(most[model.Z], b.model.Tallest(kind))
			b.addRoughly(r, i, model.Block{Shape: shape, Counts: model.Stretch(most, boxes, model.AxisOrders[0]), Type: kind})
			return true
		}
	}
	return false
}

// addRoughly puts a block into the corner of a space. That gives way to those behind, beside and on the block, and
// the newer spaces are given up.
func (b *builder) addRoughly(r *roughBin, i int, block model.Block) {
	m, t, rest := b.model, &b.model.Types[block.Type], r.free[i]
	first := len(r.places)
	r.places, r.free = block.AppendPlaces(r.places, rest.Lo), r.free[:i]
	b.contents.Put(block.Type, block.Boxes())
	b.left[block.Type] -= block.Boxes()
	r.sound = max(r.sound, r.weigh(m, first))

	end, onFloor := rest.Lo.Plus(block.Size()), rest.Lo[model.Z] == 0
	for _, axis := range [...]int{model.Y, model.X, model.Z} {
		part := rest
		part.Lo[axis], rest.Hi[axis] = end[axis], end[axis]
		switch {
		case m.Stacking() && axis == model.Z: // all that is on it might rest on one column
			part.bears = min(part.bears-block.Boxes()*t.Weight, t.MaxLoad-int64(block.Counts[model.Z]-1)*t.Weight)
		case m.Stacking() && !onFloor:
			continue
		}
		if part.Lo[axis] < part.Hi[axis] {
			r.free = append(r.free, part)
		}
	}
}

// weigh adds the boxes from one on to the mass. It returns the most boxes with which that is balanceable, or 0.
func (r *roughBin) weigh(m *model.Model, first int) (sound int) {
	if !m.Balancing() {
		return len(r.places)
	}
	for i := first; i < len(r.places); i++ {
		r.mass.Add(&r.places[i].Cuboid, m.Types[r.places[i].Type].Weight)
		if m.Balanceable(r.mass, r.stock) {
			sound = i + 1
		}
	}
	return sound
}
