package construct

import (
	"slices"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/threed/internal/model"
)

// roughSpaces is how many of its newest spaces a rough bin tries for a box before it is closed.
const roughSpaces = 8

// buildRoughly packs what is left by Next Fit, in linear time.
func (b *builder) buildRoughly() {
	var r roughBin
	defer b.closeRoughly(&r)
	preference := rule.NewPreference(b.model.Rules, b.volumes.StocksByPrice())
	for _, kind := range b.sequence {
		for b.left[kind] > 0 {
			if b.putRoughly(&r, kind, roughSpaces) {
				continue
			}
			stocks := preference.For(kind, b.ledger.Supply)
			stock := slices.IndexFunc(stocks, func(k int) bool {
				return b.ledger.Supply[k] > r.uses(k) && b.model.Takes(k, kind)
			})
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

// roughBin is a bin whose spaces do not overlap. Each is on the floor or on one block, so every box has
// its support.
type roughBin struct {
	places []model.Place
	stock  int
	free   []model.Cuboid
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
		r.stock, r.free = stock, append(r.free, model.Cuboid{Hi: b.model.Stocks[stock].Size})
		b.contents.Open(stock)
	}
}

func (b *builder) closeRoughly(r *roughBin) {
	for _, at := range r.places {
		b.left[at.Type]++
	}
	b.boxes -= int64(len(r.places)) * b.ledger.Add(r.places, r.stock, b.ledger.Supply[r.stock])
	r.places, r.free = r.places[:0], r.free[:0]
}

// putRoughly puts a block of a type into one of so many newest spaces, if it can.
func (b *builder) putRoughly(r *roughBin, kind int32, spaces int) bool {
	boxes := b.contents.Admits(kind, b.left[kind])
	for i := len(r.free) - 1; i >= max(0, len(r.free)-spaces) && boxes > 0; i-- {
		space, room := r.free[i], r.free[i].Size()
		for _, shape := range b.model.Types[kind].Shapes {
			if !shape.Within(&room) {
				continue
			}
			block := model.Block{Shape: shape, Counts: model.Stretch(room.Over(shape), boxes, model.AxisOrders[0]), Type: kind}
			r.places = block.AppendPlaces(r.places, space.Lo)
			b.contents.Put(kind, block.Boxes())
			b.left[kind] -= block.Boxes()
			r.split(i, space.Lo.Plus(block.Size()))
			return true
		}
	}
	return false
}

// split replaces a space with those behind, beside and on a block in its corner, which ends at a point.
// The newer spaces are given up.
func (r *roughBin) split(i int, end model.Vec) {
	rest := r.free[i]
	r.free = r.free[:i]
	for _, axis := range [...]int{model.Y, model.X, model.Z} {
		part := rest
		part.Lo[axis], rest.Hi[axis] = end[axis], end[axis]
		if part.Lo[axis] < part.Hi[axis] {
			r.free = append(r.free, part)
		}
	}
}
