package line

import (
	"cmp"
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/meta"
)

// balancer looks for a solution in fewer bins by letting bins overflow. It crams
// some bins' items into the others, and then anneals the sum of the squared overflows
// by trading items for ones of nearly the same weight. The overflow spreads thin and
// drains into whatever room there is. All the other rules hold throughout.
//
// With thousands of distinct weights such trades always exist, and each takes constant
// time, where the squeezer must look at every bin.
type balancer struct {
	*Layout               // its slots' loads are kept, and their items set at the end
	kinds       []int32   // by item; rising, so that neighbors weigh nearly the same
	binOf       []int32   // by item
	members     [][]int32 // by slot
	open        []int32
	over        []int32 // the slots that overflow
	overAt      []int32 // by slot, its place in over, plus 1
	rounds      int
	temperature float64
}

// trade moves up to two items from one slot to another, and up to one back.
type trade struct {
	from, to        int32
	out, also, back int32 // items, or none
	shift           int64
}

// newBalancer empties up to so many of the emptiest bins. It returns nil if the rules
// let no bin's items into the others.
func newBalancer(ctx context.Context, l *Layout, bins int, rng *rand.Rand) *balancer {
	const refusals = 8
	b := &balancer{Layout: l, members: make([][]int32, len(l.slots)), overAt: make([]int32, len(l.slots))}
	meter, before := work.NewMeter(ctx), len(l.live)
	emptiest := slices.SortedFunc(slices.Values(l.live), func(x, y int32) int { return cmp.Or(cmp.Compare(l.slots[x].load, l.slots[y].load), int(x-y)) })
	for k, bin := range emptiest {
		if gone := before - len(l.live); gone == bins || k-gone == refusals || meter.Stopped() {
			break
		}
		if l.Save(); !b.cram(&meter, bin) {
			l.Restore()
		}
	}
	if b.open = slices.Clone(l.live); len(b.open) == before {
		return nil
	}
	var items [][2]int32
	for _, bin := range b.open {
		for _, kind := range l.slots[bin].items {
			items = append(items, [2]int32{kind, bin})
		}
		b.note(bin)
	}
	rng.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	slices.SortFunc(items, func(x, y [2]int32) int { return int(x[0] - y[0]) })
	meter.Spend(200 * len(items))
	for i, item := range items {
		b.kinds, b.binOf, b.members[item[1]] = append(b.kinds, item[0]), append(b.binOf, item[1]), append(b.members[item[1]], int32(i))
	}
	return b
}

// cram moves each item of a bin to the emptiest other that the rules allow. An item
// that none takes waits for the others, which may open a way.
func (b *balancer) cram(meter *work.Meter, bin int32) bool {
	waiting := slices.Clone(b.slots[bin].items)
	b.put(bin, nil, 0)
	for before := 0; len(waiting) != before; {
		before = len(waiting)
		waiting = slices.DeleteFunc(waiting, func(kind int32) bool {
			best := int32(-1)
			for _, to := range b.live {
				if s := &b.slots[to]; !meter.Spend(2) && (best < 0 || s.load < b.slots[best].load) {
					b.trial[0] = append(append(b.trial[0][:0], s.items...), kind)
					if meter.Spend(15 * len(s.items)); b.plain || b.holds(b.trial[0], arith.Huge) {
						best = to
					}
				}
			}
			if best >= 0 {
				b.put(best, append(b.slots[best].items, kind), b.slots[best].load+b.Types[kind].Weight)
			}
			return best >= 0
		})
	}
	return len(waiting) == 0
}

// note keeps the list of overflowing slots up to date.
func (b *balancer) note(bin int32) {
	switch at := b.overAt[bin]; {
	case at == 0 && b.slots[bin].room() < 0:
		b.over = append(b.over, bin)
		b.overAt[bin] = int32(len(b.over))
	case at > 0 && b.slots[bin].room() >= 0:
		last := b.over[len(b.over)-1]
		b.over[at-1], b.overAt[last] = last, at
		b.over, b.overAt[bin] = b.over[:len(b.over)-1], 0
	}
}

func overflow(room int64) float64 {
	if room >= 0 {
		return 0
	}
	return float64(room) * float64(room)
}

func (b *balancer) weightOf(item int32) int64 { return b.Types[b.kinds[item]].Weight }

// Propose implements meta.Annealer.
func (b *balancer) Propose(rng *rand.Rand) (t trade, delta float64, ok bool) {
	if len(b.over) == 0 {
		return t, 0, false
	}
	r, s := rng.Uint64(), rng.Uint64()
	pick := func(random uint64, n int) int { return int(uint64(uint32(random)) * uint64(n) >> 32) }
	if t.from = b.over[pick(r, len(b.over))]; s&3 == 0 { // moves among the others stir the room
		t.from = b.open[pick(r, len(b.open))]
	}
	held := b.members[t.from]
	t.out, t.also, t.back = held[pick(r>>32, len(held))], none, none
	t.shift = b.weightOf(t.out)
	near := int(t.out)
	switch mode := s >> 4 & 31; {
	case mode == 0 && len(held) > 1:
		t.to = b.open[pick(s>>32, len(b.open))]
	case mode < 3 && len(held) > 1:
		if t.also = held[pick(s>>32, len(held))]; t.also == t.out {
			return t, 0, false
		}
		t.shift += b.weightOf(t.also)
		near, _ = slices.BinarySearch(b.kinds, int32(b.fitting(t.shift)))
		s = rng.Uint64()
		fallthrough
	default: // the distance is even on a logarithmic scale, and mostly toward the lighter
		distance := 1 + pick(s>>32, 2<<pick(s>>12<<20, bits.Len(uint(len(b.kinds)))-1))
		if s>>9&3 == 0 {
			distance = -distance
		}
		if near += distance; near < 0 || near >= len(b.kinds) {
			return t, 0, false
		}
		t.back = int32(near)
		t.to, t.shift = b.binOf[near], t.shift-b.weightOf(t.back)
	}
	from, to := b.slots[t.from].room(), b.slots[t.to].room()
	delta = overflow(from+t.shift) - overflow(from) + overflow(to-t.shift) - overflow(to)
	return t, delta, t.from != t.to && delta < 20*b.temperature && b.allowed(t)
}

func (b *balancer) allowed(t trade) bool {
	if b.plain {
		return true
	}
	if t.also == none && t.back != none && b.Conflicts == nil {
		if x, y := &b.Types[b.kinds[t.out]], &b.Types[b.kinds[t.back]]; x.Color == y.Color && x.Class == y.Class {
			return true
		}
	}
	valid := func(bin int32, in ...int32) bool {
		kinds := b.trial[0][:0]
		for _, item := range b.members[bin] {
			if item != t.out && item != t.also && item != t.back {
				kinds = append(kinds, b.kinds[item])
			}
		}
		for _, item := range in {
			if item != none {
				kinds = append(kinds, b.kinds[item])
			}
		}
		b.trial[0] = kinds
		return b.holds(kinds, arith.Huge)
	}
	return valid(t.to, t.out, t.also) && valid(t.from, t.back)
}

// Apply implements meta.Annealer.
func (b *balancer) Apply(t trade) {
	for _, item := range [...]int32{t.out, t.also, t.back} {
		if item != none {
			from := b.binOf[item]
			to, held := t.from+t.to-from, b.members[from]
			held[slices.Index(held, item)] = held[len(held)-1]
			b.members[from], b.members[to], b.binOf[item] = held[:len(held)-1], append(b.members[to], item), to
		}
	}
	b.slots[t.from].load -= t.shift
	b.slots[t.to].load += t.shift
	b.note(t.from)
	b.note(t.to)
}

// Save implements meta.Annealer. Only a state without overflow is worth keeping, and
// no move leaves that.
func (b *balancer) Save() {}

// Optimal implements meta.Bounded.
func (b *balancer) Optimal() bool { return len(b.over) == 0 }

// run anneals for about 10 ms, and reports whether no bin overflows. The temperature
// follows the mean overflow down.
func (b *balancer) run(ctx context.Context, rng *rand.Rand) bool {
	const stages, steps, warmth = 10, 20_000, 0.1
	for stage := 0; stage < stages && len(b.over) > 0 && ctx.Err() == nil; stage++ {
		sum := 0.0
		for _, bin := range b.over {
			sum += overflow(b.slots[bin].room())
		}
		b.temperature = warmth * sum / float64(len(b.over))
		if _, err := meta.Anneal(ctx, b, &meta.AnnealOptions{Steps: steps, Start: b.temperature, End: b.temperature, Seed: rng.Uint64()}); err != nil {
			return false
		}
	}
	b.rounds++
	return len(b.over) == 0
}

func (b *balancer) solution() Solution {
	for _, bin := range b.open {
		s := &b.slots[bin]
		s.items = s.items[:0]
		for _, item := range b.members[bin] {
			s.items = append(s.items, b.kinds[item])
		}
	}
	return b.Solution()
}
