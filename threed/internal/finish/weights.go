package finish

import (
	"cmp"
	"math"
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/threed/internal/model"
)

// maxEvened is the most bins whose weights are evened out. Beyond that, repeated loads are worth more.
const maxEvened = 16

// sink lets heavy boxes change places with lighter ones below them: with those of the same size, and with the one
// right under them if it has the same base. Neither changes what any box rests on.
func (f finisher) sink(b model.Bin) []model.Place {
	places, types := b.Pieces, f.model.Types
	for changed := true; changed; {
		changed = false
		model.SortUpward(places)
		for i := 0; i < len(places) && !f.meter.Spend(5*i); i++ {
			for k := range i {
				lower, upper := places[k], places[i]
				if types[upper.Type].Weight <= types[lower.Type].Weight {
					continue
				}
				if down, up, swappable := f.swapped(lower, upper); swappable {
					places[k], places[i] = down, up
					if f.stands(places, b.Stock) {
						changed = true
					} else {
						places[k], places[i] = lower, upper
					}
				}
			}
		}
	}
	return places
}

// swapped returns the upper box below and the lower one above, if those fill the same room.
func (f finisher) swapped(lower, upper model.Place) (down, up model.Place, swappable bool) {
	down, up = lower.With(upper.Type, 1), upper.With(lower.Type, 1)
	if lower.Lo[model.Z] < upper.Lo[model.Z] && f.mayStand(down) && f.mayStand(up) {
		return down, up, true
	}
	down.Hi[model.Z] = lower.Lo[model.Z] + upper.Size()[model.Z]
	up.Lo[model.Z] = down.Hi[model.Z]
	onTop := lower.Cuboid
	onTop.Lo[model.Z], onTop.Hi[model.Z] = lower.Hi[model.Z], upper.Hi[model.Z]
	return down, up, upper.Cuboid == onTop
}

func (f finisher) mayStand(at model.Place) bool {
	return slices.Contains(f.model.Types[at.Type].Shapes, at.Size())
}

// stands reports whether a load keeps the rules that look at which box is where.
func (f finisher) stands(places []model.Place, stock int) bool {
	m := f.model
	if !m.Ordered() && !m.Balancing() {
		return true
	}
	stopped := f.meter.Spend(len(places) * (200 + 5*len(places)))
	return !stopped && !m.Snug() && m.Standing(slices.Clone(places), stock) == len(places)
}

// even moves boxes from heavier bins to lighter ones, where they rest fully, while that evens out their weights.
func (f finisher) even(sol model.Solution) model.Solution {
	m := withSupport(f.model, supports[0])
	tooLarge := slices.ContainsFunc(sol, func(b model.Bin) bool { return len(b.Pieces) > maxInBin })
	if bins := order.Number(sol); bins == 1 || bins > maxEvened || tooLarge {
		return sol
	}
	e := evener{finisher: f, packer: m.NewPacker(f.meter), contract: rule.NewContract(m.ByVolume(), m.Rules)}
	for _, b := range sol {
		for range b.Repeat {
			var h model.Hold
			e.packer.Reset(&h, b.Stock)
			h.Solids, h.OneCorner = slices.Clone(b.Pieces), true
			if f.meter.Spend(e.packer.Refill(&h)) {
				return sol
			}
			e.holds = append(e.holds, h)
		}
	}
	for moved := true; moved; {
		moved = e.moveOne()
	}
	var evened model.Solution
	for i := range e.holds {
		evened = append(evened, e.holds[i].Bin())
	}
	return evened
}

// evener is the bins of a solution, one by one.
type evener struct {
	finisher
	packer   *model.Packer
	contract *rule.Contract
	holds    []model.Hold
}

func (e *evener) weight(h *model.Hold) (weight int64) {
	for _, at := range h.Solids {
		weight += e.model.Types[at.Type].Weight
	}
	return weight
}

// moveOne tries the pairs of bins, those that differ most first.
func (e *evener) moveOne() (moved bool) {
	slices.SortStableFunc(e.holds, func(a, b model.Hold) int { return cmp.Compare(e.weight(&b), e.weight(&a)) })
	for from := range e.holds {
		for to := len(e.holds) - 1; to > from && !moved && !e.meter.Stopped(); to-- {
			moved = e.move(&e.holds[from], &e.holds[to])
		}
	}
	return moved
}

// move takes the highest box with nothing on it that makes two bins more even, and for which the lighter has room.
func (e *evener) move(from, to *model.Hold) (moved bool) {
	excess := e.weight(from) - e.weight(to)
	model.SortUpward(from.Solids)
	for i, at := range slices.Backward(from.Solids) {
		weight := e.model.Types[at.Type].Weight
		if weight == 0 || weight >= excess || e.meter.Spend(10*len(from.Solids)) || carriesAny(&at.Cuboid, from.Solids[i:]) {
			continue
		}
		spot, _, found := e.packer.Find(to, at.Type, math.Inf(1))
		if !found {
			continue
		}
		rest, more := slices.Delete(slices.Clone(from.Solids), i, i+1), append(slices.Clone(to.Solids), spot)
		if !e.model.Balanceable(e.model.MassOf(rest), from.Stock) || !e.allows(from, rest) || !e.allows(to, more) {
			continue
		}
		from.Solids = rest
		e.meter.Spend(e.packer.Refill(from) + e.packer.Put(to, spot))
		return true
	}
	return false
}

// allows reports whether the contract lets a bin have another load, at no higher cost.
func (e *evener) allows(h *model.Hold, places []model.Place) bool {
	before, after := order.Count(nil, h.Solids), order.Count(nil, places)
	return e.contract.Accepts(after, h.Stock) && e.contract.Extra(after, h.Stock) <= e.contract.Extra(before, h.Stock)
}

func carriesAny(box *model.Cuboid, others []model.Place) bool {
	return slices.ContainsFunc(others, func(other model.Place) bool {
		return other.Lo[model.Z] == box.Hi[model.Z] && other.Shared(box, model.X) > 0 && other.Shared(box, model.Y) > 0
	})
}
