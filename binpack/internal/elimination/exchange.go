package elimination

import "slices"

const (
	// maxPaired is how many of a bin's items are taken out in pairs, and maxClassed the most items
	// of a bin from which whole classes are. Both keep a sweep near-linear.
	maxPaired, maxClassed = 10, 64
	// maxRefusals is how many offers the rules may refuse for one gap in a bin.
	maxRefusals = 12
	// minGain keeps rounding error from passing for a gain.
	minGain = 1e-9
)

// exchange puts an offer in the place of some items of a slot.
type exchange struct {
	gain  float64
	slot  int32
	offer int
	out   []int32 // positions in the slot, rising
}

// sweep makes the best exchange among all the slots, and reports whether there is any.
func (p *pool) sweep() (exchanged bool) {
	var bestOut, out [maxClassed]int32
	best := exchange{gain: minGain, out: bestOut[:0]}
	for _, slot := range p.open {
		p.sweepSlot(&best, slot, out[:0])
		if p.meter.Stopped() {
			break
		}
	}
	if best.gain == minGain {
		return false
	}
	p.apply(&best)
	return true
}

// sweepSlot considers taking nothing, one item, two items or a class out of a slot.
func (p *pool) sweepSlot(best *exchange, slot int32, out []int32) {
	m, items, room := p.model, p.layout.Slots[slot].Items, p.layout.Slots[slot].Room()
	p.consider(best, slot, room, 0, out)
	room += m.Shelves.Divider // a shelf may fall empty
	from := 0
	if len(items) > maxPaired {
		from = p.rng.IntN(len(items) - maxPaired + 1)
	}
	for i, kind := range items {
		if p.meter.Stopped() {
			return
		}
		gap, price := room+m.Weight(kind), p.price[kind]
		p.consider(best, slot, gap, price, append(out, int32(i)))
		for j := from; j < i && i < from+maxPaired; j++ {
			p.consider(best, slot, gap+m.Weight(items[j]), price+p.price[items[j]], append(out, int32(j), int32(i)))
		}
		if !m.Classes.Used() || len(items) > maxClassed {
			continue
		}
		class := p.appendClass(out, items, int32(i))
		if len(class) <= 2 {
			continue
		}
		for _, j := range class[1:] {
			gap += m.Weight(items[j])
			price += p.price[items[j]]
		}
		p.consider(best, slot, gap, price, class)
	}
	p.meter.Spend(20 + 8*len(items)*min(len(items), maxPaired))
}

// consider looks for the most valuable offer that fits the gap which some items leave, at their price.
func (p *pool) consider(best *exchange, slot int32, gap int64, price float64, out []int32) {
	offers := p.offers
	if offers[len(offers)-1].highest-price <= best.gain {
		return
	}
	fitting, tooHeavy := 0, len(offers)
	for fitting < tooHeavy {
		if mid := (fitting + tooHeavy) / 2; offers[mid].weight <= gap {
			fitting = mid + 1
		} else {
			tooHeavy = mid
		}
	}
	refusals := 0
	for k := fitting - 1; k >= 0 && offers[k].highest-price > best.gain && refusals < maxRefusals; k-- {
		gain := offers[k].price - price
		if gain <= best.gain {
			continue
		}
		if !p.layout.Plain() && !p.prepare(slot, out, k) {
			refusals++
			continue
		}
		best.gain, best.slot, best.offer = gain, slot, k
		best.out = append(best.out[:0], out...)
	}
}

// positions returns the places in waiting of an offer's items, rising.
func (p *pool) positions(offer int) []int32 {
	return p.parts[p.offers[offer].start:p.offers[offer].end]
}

// prepare reports whether an exchange is valid, and leaves it in the trial.
func (p *pool) prepare(slot int32, out []int32, offer int) (valid bool) {
	t := &p.trial[0]
	t.Slot, t.Items = slot, t.Items[:0]
	for _, i := range p.positions(offer) {
		t.Items = append(t.Items, p.waiting[i])
	}
	for i, kind := range p.layout.Slots[slot].Items {
		if len(out) > 0 && int(out[0]) == i {
			out = out[1:]
		} else {
			t.Items = append(t.Items, kind)
		}
	}
	p.meter.Spend(20 * len(t.Items))
	return p.layout.Check(t)
}

func (p *pool) apply(e *exchange) {
	p.prepare(e.slot, e.out, e.offer)
	for _, i := range slices.Backward(p.positions(e.offer)) {
		p.waiting = slices.Delete(p.waiting, int(i), int(i)+1)
	}
	for _, i := range e.out {
		p.waiting = append(p.waiting, p.layout.Slots[e.slot].Items[i])
	}
	p.layout.Commit(p.trial[:])
}
