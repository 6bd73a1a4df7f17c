package line

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/internal/work"
)

const (
	// maxOffered is the number of pool items that are combined into offers.
	maxOffered = 24
	// maxPaired is the number of a bin's items that are taken out in pairs.
	maxPaired = 10
	// maxRefusals is how many offers a rule may refuse for one gap in a bin.
	maxRefusals = 12
	// A waiting item's price rises by about the share of the bins that is spare, so
	// that it displaces no more than can be made up for, but within these limits.
	minStep, maxStep = 1e-5, 0.02
)

// squeezer looks for a solution in fewer bins. It empties some into a pool and
// exchanges up to two items of a bin for up to two of the pool, whenever that
// raises the price of what is packed. An item's price starts near its weight and
// rises while it waits in the pool, so that awkward items get placed and easy
// ones come out.
type squeezer struct {
	*Layout
	meter  work.Meter
	rng    *rand.Rand
	open   []int32 // the slots that may be used
	pool   []int32
	price  []float64
	offers []offer // by rising weight
	ticks  int
	step   float64
	parts  []int32 // the positions that offers and exchanges refer to
}

// offer is a set of pool items.
type offer struct {
	weight     int64
	price      float64
	dearest    float64 // among the offers up to this one
	start, end int32   // in parts
}

func (m *Model) newSqueezer(rng *rand.Rand) *squeezer {
	s := &squeezer{rng: rng, price: make([]float64, len(m.Types))}
	for i := range m.Types {
		s.price[i] = m.basePrice(int32(i))
	}
	return s
}

// basePrice grows a little faster than the weight: small items are the easier to place.
func (m *Model) basePrice(kind int32) float64 {
	w := float64(m.Types[kind].Weight) / float64(m.Types[0].Weight)
	return w * (1 + w/10)
}

// aim starts over from a layout, with cheaper bins than it has. It reports false
// if it finds none that could hold the items.
func (s *squeezer) aim(l *Layout) bool {
	s.Layout, s.pool = l, s.pool[:0]
	if len(l.live) == 0 {
		return false
	}
	s.open = append(s.open[:0], l.live...)
	if len(l.Stocks) > 1 {
		return s.trade()
	}
	s.evict(slices.MinFunc(l.live, func(a, b int32) int { return cmp.Compare(l.slots[a].load, l.slots[b].load) }))
	return true
}

func (s *squeezer) evict(b int32) {
	s.pool = append(s.pool, s.slots[b].items...)
	s.put(b, nil, 0)
	s.open = slices.DeleteFunc(s.open, func(c int32) bool { return c == b })
}

// trade swaps up to three bins for up to three that cost less in all. Of some
// random such trades it takes the one that leaves the most room.
func (s *squeezer) trade() bool {
	supply, spare := s.supplies(), int64(0)
	for _, b := range s.frozen {
		supply[b.Stock] -= b.Repeat
	}
	for _, b := range s.live {
		supply[s.slots[b].stock]--
		spare += s.slots[b].room()
	}
	var bestOut, out []int32
	var bestIn, in []int
	most := int64(-1)
	for range 1 << s.rng.IntN(10) {
		out, in = out[:0], in[:0]
		saving, room := int64(0), spare
		for range 1 + s.rng.IntN(3) {
			if b := s.live[s.rng.IntN(len(s.live))]; !slices.Contains(out, b) {
				out, saving, room = append(out, b), saving+s.Stocks[s.slots[b].stock].Cost, room-s.slots[b].capacity
			}
		}
		for range s.rng.IntN(4) {
			if k := s.rng.IntN(len(s.Stocks)); supply[k] > 0 && s.Stocks[k].Cost < saving {
				in, saving, room = append(in, k), saving-s.Stocks[k].Cost, room+s.Stocks[k].Capacity
				supply[k]--
			}
		}
		for _, k := range in {
			supply[k]++
		}
		if saving > 0 && room > most {
			bestOut, bestIn, most = slices.Clone(out), slices.Clone(in), room
		}
	}
	for _, b := range bestOut {
		s.evict(b)
	}
	for _, k := range bestIn {
		s.open = append(s.open, s.addSlot(k))
	}
	return most >= 0
}

// run goes on until the pool is empty, which it reports, or ctx ends.
func (s *squeezer) run(ctx context.Context) bool {
	s.meter = work.NewMeter(ctx)
	var room, all float64
	for _, b := range s.open {
		room, all = room+float64(s.slots[b].room()), all+float64(s.slots[b].capacity)
	}
	for _, kind := range s.pool {
		room -= float64(s.Types[kind].Weight)
	}
	s.step = min(maxStep, max(room/all, 1/float64(s.Capacity()), minStep))
	for len(s.pool) > 0 && !s.meter.Stopped() {
		s.makeOffers()
		if !s.sweep() {
			s.raisePrices()
		}
	}
	return len(s.pool) == 0
}

func (s *squeezer) raisePrices() {
	for _, kind := range s.pool {
		s.price[kind] += 2 * s.step * s.rng.Float64() * (s.price[kind] + 0.1)
	}
	if s.ticks++; s.ticks%64 == 0 && s.ticks*8 > len(s.price) {
		s.ticks = 0
		sum, base := 0.0, 0.0
		for i, p := range s.price {
			sum, base = sum+p, base+s.basePrice(int32(i))
		}
		for i, p := range s.price {
			s.price[i] = p * base / sum
		}
	}
}

// makeOffers lists the pool's single items and pairs and, under a class limit,
// its whole classes.
func (s *squeezer) makeOffers() {
	n := min(len(s.pool), maxOffered)
	for i := 0; i < n && n < len(s.pool); i++ {
		j := i + s.rng.IntN(len(s.pool)-i)
		s.pool[i], s.pool[j] = s.pool[j], s.pool[i]
	}
	s.offers, s.parts = s.offers[:0], s.parts[:0]
	for i := range int32(n) {
		s.addOffer(append(s.parts, i))
		for j := range i {
			s.addOffer(append(s.parts, j, i))
		}
		if s.Classes > 0 {
			if parts := s.appendClass(s.parts, s.pool[:n], i); len(parts) > len(s.parts)+2 {
				s.addOffer(parts)
			}
		}
	}
	slices.SortFunc(s.offers, func(a, b offer) int { return cmp.Or(cmp.Compare(a.weight, b.weight), int(a.start-b.start)) })
	dearest := 0.0
	for i := range s.offers {
		dearest = max(dearest, s.offers[i].price)
		s.offers[i].dearest = dearest
	}
	s.meter.Spend(100 + 60*len(s.offers))
}

// appendClass appends the positions of the items of the class of items[i], if i
// is the first of them.
func (s *squeezer) appendClass(dst, items []int32, i int32) []int32 {
	for j, kind := range items {
		if s.Types[kind].Class == s.Types[items[i]].Class {
			if int32(j) < i {
				break
			}
			dst = append(dst, int32(j))
		}
	}
	return dst
}

func (s *squeezer) addOffer(parts []int32) {
	o := offer{start: int32(len(s.parts)), end: int32(len(parts))}
	for _, i := range parts[o.start:] {
		o.weight, o.price = o.weight+s.Types[s.pool[i]].Weight, o.price+s.price[s.pool[i]]
	}
	s.parts, s.offers = parts, append(s.offers, o)
}

// exchange is the best change of one bin found so far.
type exchange struct {
	gain  float64
	bin   int32
	offer int
	out   []int32 // positions in the bin, rising
}

// sweep makes the best exchange among all the bins, and reports whether there
// is any.
func (s *squeezer) sweep() bool {
	var out, scratch [64]int32
	best := exchange{gain: 1e-9, bin: -1, out: out[:0]}
	for _, b := range s.open {
		items := s.slots[b].items
		room := s.slots[b].room()
		s.consider(&best, b, room, 0, scratch[:0])
		from := 0
		if len(items) > maxPaired {
			from = s.rng.IntN(len(items) - maxPaired + 1)
		}
		for i, kind := range items {
			freed, price := room+s.Types[kind].Weight, s.price[kind]
			s.consider(&best, b, freed, price, append(scratch[:0], int32(i)))
			for j := from; j < i && i < from+maxPaired; j++ {
				s.consider(&best, b, freed+s.Types[items[j]].Weight, price+s.price[items[j]], append(scratch[:0], int32(j), int32(i)))
			}
			if s.Classes > 0 && len(items) <= len(scratch) {
				s.considerClass(&best, b, s.appendClass(scratch[:0], items, int32(i)))
			}
		}
		if s.meter.Spend(20 + 8*len(items)*min(len(items), maxPaired)) {
			break
		}
	}
	if best.bin >= 0 {
		s.apply(&best)
	}
	return best.bin >= 0
}

func (s *squeezer) considerClass(best *exchange, b int32, out []int32) {
	room, price := s.slots[b].room(), 0.0
	for _, i := range out {
		kind := s.slots[b].items[i]
		room, price = room+s.Types[kind].Weight, price+s.price[kind]
	}
	if len(out) > 2 {
		s.consider(best, b, room, price, out)
	}
}

// consider looks for the dearest offer that can replace some items of a bin.
func (s *squeezer) consider(best *exchange, b int32, room int64, price float64, out []int32) {
	offers := s.offers
	if offers[len(offers)-1].dearest-price <= best.gain {
		return
	}
	if len(out) > 0 {
		room += s.Divider // a shelf may fall empty
	}
	low, high := 0, len(offers)
	for low < high {
		if mid := (low + high) / 2; offers[mid].weight <= room {
			low = mid + 1
		} else {
			high = mid
		}
	}
	for k, refusals := low-1, 0; k >= 0 && offers[k].dearest-price > best.gain && refusals < maxRefusals; k-- {
		if gain := offers[k].price - price; gain > best.gain {
			if s.plain || s.prepare(b, out, k) {
				best.gain, best.bin, best.offer, best.out = gain, b, k, append(best.out[:0], out...)
			} else {
				refusals++
			}
		}
	}
}

// prepare makes an exchange the first trial, and reports whether it is valid.
func (s *squeezer) prepare(b int32, out []int32, offer int) (ok bool) {
	items := s.trial[0][:0]
	for _, i := range s.parts[s.offers[offer].start:s.offers[offer].end] {
		items = append(items, s.pool[i])
	}
	for i, kind := range s.slots[b].items {
		if len(out) > 0 && int(out[0]) == i {
			out = out[1:]
		} else {
			items = append(items, kind)
		}
	}
	s.trial[0] = items
	s.loads[0], ok = s.measure(items, s.slots[b].capacity)
	s.meter.Spend(20 * len(items))
	return ok
}

func (s *squeezer) apply(e *exchange) {
	s.prepare(e.bin, e.out, e.offer)
	for _, i := range slices.Backward(s.parts[s.offers[e.offer].start:s.offers[e.offer].end]) {
		s.pool = slices.Delete(s.pool, int(i), int(i)+1)
	}
	for _, i := range e.out {
		s.pool = append(s.pool, s.slots[e.bin].items[i])
	}
	s.commit(e.bin)
}
