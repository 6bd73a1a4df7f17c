package assign

import (
	"cmp"
	"math"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/rule"
)

// A repair may take so many steps: after one unit is pushed into a slot, and at first after a larger kick.
const pushSteps, firstSteps = 60, 300

// kick is a way to disturb a state, with its record.
type kick struct {
	// make disturbs the state, and returns how many steps its repair may take. It may narrow the allowance.
	make func(k *kick, most *allowance) (steps int, kicked bool)
	// failures counts the attempts since the last gain. The work and the gains fade.
	failures    int
	halvings    int // of the distance to the bound, for the level
	spent, gain float64
}

func (r *search) listKicks() (kicks []kick) {
	m := r.model
	if m.Gauge.Levels() {
		kicks = append(kicks, kick{make: r.lowerLevel})
	}
	if m.Objective.PaysForBins || m.Objective.Ordered {
		kicks = append(kicks, kick{make: r.closeSlot})
	}
	if m.Current != nil {
		kicks = append(kicks, kick{make: r.sendHome})
	}
	if m.Current != nil || len(m.Stocks) > 1 && r.binsLeft < rule.Unlimited/2 {
		kicks = append(kicks, kick{make: r.trade})
	}
	if m.Objective.Optional || m.Objective.Ordered || r.contract.Charges() {
		kicks = append(kicks, kick{make: r.pushAny})
	}
	return kicks
}

// chooseKick returns the one that has had the least work for its gains.
func (r *search) chooseKick() *kick {
	const memory, leastShare = 2000, 0.1 // units of work, and of the gains of all
	gains, units := tolerance, 0.0
	for _, k := range r.kicks {
		gains, units = gains+k.gain, units+k.spent
	}
	best, debt := &r.kicks[0], func(k *kick) float64 { return k.spent / (k.gain + leastShare*gains) }
	for i := range r.kicks {
		k := &r.kicks[i]
		if units > memory {
			k.spent, k.gain = k.spent/2, k.gain/2
		}
		if debt(k) < debt(best) {
			best = k
		}
	}
	best.spent += 0.05 // so that one which cannot be made is not chosen for ever
	return best
}

// release ends what a kick has fixed or barred, and forgets the prices of its repair.
func (r *search) release() {
	for _, at := range r.barred {
		r.slots[at].barred = false
	}
	for _, u := range r.held {
		r.movers[u].fixed = false
	}
	r.barred, r.held = r.barred[:0], r.held[:0]
	r.relaxPrices(0)
}

// lowerLevel aims halfway to the bound, and nearer after each failure.
func (r *search) lowerLevel(k *kick, _ *allowance) (steps int, kicked bool) {
	gap := r.level - r.task.Bound()
	if gap <= 0 || r.now.surplus > 0 {
		return 0, false
	}
	k.halvings = max(1, k.halvings+min(1, 2*k.failures-1))
	r.setLevel(r.level - max(1, gap>>min(k.halvings, 62)))
	return (firstSteps + 20*len(r.faulty)) * (1 + k.failures), true
}

// vacate empties a slot and bars it.
func (r *search) vacate(at int32) []int32 {
	r.slots[at].barred, r.barred = true, append(r.barred, at)
	return r.empty(at)
}

// placeEach places units into the slots that are used, the largest first.
func (r *search) placeEach(units []int32) (placed bool) {
	const looked = 512
	slices.SortStableFunc(units, func(u, v int32) int { return cmp.Compare(r.bulk(v), r.bulk(u)) })
	for _, u := range units {
		if !r.place(u, looked, false) && !r.place(u, looked, true) {
			return false
		}
	}
	return true
}

// pickToClose returns a used slot that costs much and is cheap to empty, with some noise, or none.
func (r *search) pickToClose(noise float64) int32 {
	const mostLooked, perBulk = 1024, 0.05
	best, least := int32(none), math.Inf(1)
	start := r.rng.IntN(len(r.slots))
	for k := range min(len(r.slots), mostLooked) {
		at := int32((start + k) % len(r.slots))
		b := &r.slots[at]
		if len(b.units) == 0 || at == r.outside {
			continue
		}
		key := b.attachment + perBulk*float64(b.loads[0])*r.firstPrices[0] + tieWeight
		key *= (1 + noise*r.rng.Float64()) / (r.ofCost(r.stockCost(b)+b.extra) + tieWeight)
		if key < least && !r.holdsFixed(b) {
			best, least = at, key
		}
	}
	r.meter.Spend(20 * min(len(r.slots), mostLooked))
	return best
}

// hasRoom reports whether the used slots together, and one more, have enough of each resource for the items.
func (r *search) hasRoom(more int32) bool {
	r.meter.Spend(4 * len(r.slots) * r.gauge.Count)
	for resource, left := range r.gauge.Totals {
		for at := 0; at < len(r.slots) && left > 0; at++ {
			if b := &r.slots[at]; len(b.units) > 0 || int32(at) == more || int32(at) == r.outside {
				left -= b.limits[resource]
			}
		}
		if left > 0 && len(r.frozen) == 0 {
			return false
		}
	}
	return true
}

// closeSlot does without a slot.
func (r *search) closeSlot(k *kick, most *allowance) (steps int, kicked bool) {
	at := r.pickToClose(0.2 * float64(min(k.failures, 20)))
	if at == none {
		return 0, false
	}
	units := r.vacate(at)
	kicked = (r.hasRoom(none) || len(r.model.Stocks) > 1) && r.placeEach(units)
	return firstSteps * (1 + min(k.failures, 100)), kicked && r.cost <= most.cost && r.moved.Moves <= most.moves
}

// trade gives up one or two slots for an empty one, which gets back the units that it has lost. Without any,
// it takes those of the slots.
func (r *search) trade(_ *kick, most *allowance) (steps int, kicked bool) {
	in := int32(r.rng.IntN(len(r.slots)))
	for k := 0; k < len(r.slots) && (len(r.slots[in].units) > 0 || r.slots[in].stock == model.Gone); k++ {
		in = (in + 1) % int32(len(r.slots))
	}
	if len(r.slots[in].units) > 0 || r.slots[in].stock == model.Gone {
		return 0, false
	}
	var units []int32
	for n := r.rng.IntN(min(3, len(r.model.Stocks)+1)); n > 0; n-- {
		if out := r.pickToClose(2); out != none {
			units = append(units, r.vacate(out)...)
		}
	}
	if !r.usable(in) || !r.hasRoom(in) {
		return 0, false
	}
	for _, u := range slices.Concat(r.claimants(in), units) {
		fits := r.movers[u].home == in || r.overflowAfter(&r.slots[in], none, u) == 0
		if r.units[u].slot != in && !r.movers[u].fixed && fits && r.admits(in, none, u) {
			r.move(u, in)
		}
	}
	kicked = r.placeEach(slices.DeleteFunc(units, func(u int32) bool { return r.units[u].slot != none }))
	return firstSteps, kicked && r.cost <= most.cost
}

// claimants returns the units whose home is a slot.
func (r *search) claimants(at int32) []int32 {
	if r.byHome == nil {
		r.byHome = make([][]int32, len(currentBins(r.model)))
		for u, own := range r.movers {
			if own.home != none {
				r.byHome[own.home] = append(r.byHome[own.home], int32(u))
			}
		}
	}
	if int(at) >= len(r.byHome) {
		return nil
	}
	return r.byHome[at]
}

// sendHome pushes a unit that has moved back into its own bin, if that is used or free.
func (r *search) sendHome(_ *kick, most *allowance) (steps int, kicked bool) {
	const mostLooked = 4096
	start := r.rng.IntN(len(r.units))
	for k := range min(len(r.units), mostLooked) {
		u := int32((start + k) % len(r.units))
		home := r.movers[u].home
		r.meter.Spend(5)
		if home == none || home == r.units[u].slot || r.movers[u].fixed || !r.usable(home) {
			continue
		}
		if b := &r.slots[home]; len(b.units) > 0 || r.stockCost(b) == 0 || r.now.surplus > 0 {
			if r.model.Current.Owed.Cost == 0 {
				most.moves = r.moved.Moves
			}
			return pushSteps, r.push(u, home)
		}
	}
	return 0, false
}

// pushAny pushes a random unit into a random slot. Where items are left over, it is one of those.
func (r *search) pushAny(*kick, *allowance) (steps int, kicked bool) {
	u, to := int32(r.rng.IntN(len(r.units))), int32(r.rng.IntN(len(r.slots)))
	if r.outside != none && len(r.slots[r.outside].units) > 0 {
		left := r.slots[r.outside].units
		u = left[r.rng.IntN(len(left))]
	}
	if r.movers[u].fixed || to == r.units[u].slot || to == r.outside || !r.usable(to) {
		return 0, false
	}
	return pushSteps, r.push(u, to)
}

// push holds a unit in a slot, and places elsewhere those that the rules do not admit beside it.
func (r *search) push(u, to int32) (pushed bool) {
	r.move(u, to)
	r.movers[u].fixed, r.held = true, append(r.held, u)
	refused := r.sift(to)
	return !slices.ContainsFunc(refused, func(v int32) bool { return r.movers[v].fixed }) && r.placeEach(refused)
}
