package elimination

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/binpack/internal/layout"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/meta"
)

const (
	// A round, about 10 ms, has so many stages of so many steps, each at one temperature.
	stages, stageSteps = 10, 20_000
	// relativeTemperature is that temperature, as a part of the mean squared overflow: so it follows it down.
	relativeTemperature = 0.1
	// A move that costs more than hopeless times the temperature is not worth asking the rules about.
	hopeless = 20

	// Of every moveKinds moves, relocations take an item elsewhere, and twoForOnes trade two for
	// one. The others trade one for one, which is what spreads the overflow.
	moveKinds, relocations, twoForOnes = 32, 1, 2
	// One move in stirOdds starts from a bin that does not overflow, to stir the room. One trade in
	// heavierOdds is for a heavier item.
	stirOdds, heavierOdds = 4, 4
)

// overfull is a layout whose bins may overflow, though they keep all the other rules. It anneals
// the sum of the squared overflows by trading items for ones of nearly the same weight. So the
// overflow spreads thin and drains into whatever room there is. A trade takes constant time.
type overfull struct {
	layout *layout.Layout // is brought up to date at the end
	open   []int32
	room   []int64   // by slot
	held   [][]int32 // by slot, its items
	over   []int32   // the slots that overflow
	overAt []int32   // by slot, its place in over, plus 1

	kinds  []int32 // by item; rising, so that neighbors weigh nearly the same
	slotOf []int32 // by item

	byLabels    bool // the rules see only an item's color and class
	temperature float64
	trial       []int32
	meter       work.Meter // for the rules, whose time depends on the items in a bin
}

// trade moves up to two items from one slot to another, and up to one back.
type trade struct {
	from, to        int32
	out, also, back int32 // items, or layout.None
	shift           int64 // the weight that moves
}

func newOverfull(meter *work.Meter, l *layout.Layout, rng *rand.Rand) *overfull {
	slots := len(l.Slots)
	o := &overfull{layout: l, open: slices.Clone(l.Live), room: make([]int64, slots), held: make([][]int32, slots), overAt: make([]int32, slots)}
	o.byLabels = model.LabelRules.With(l.Model.Objective.Name).Covers(l.Model.Uses())
	type placed struct{ kind, slot int32 }
	var items []placed
	for _, slot := range o.open {
		for _, kind := range l.Slots[slot].Items {
			items = append(items, placed{kind, slot})
		}
		o.addRoom(slot, l.Slots[slot].Room())
	}
	rng.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	slices.SortFunc(items, func(a, b placed) int { return int(a.kind - b.kind) })
	for i, item := range items {
		o.kinds = append(o.kinds, item.kind)
		o.slotOf = append(o.slotOf, item.slot)
		o.held[item.slot] = append(o.held[item.slot], int32(i))
	}
	meter.Spend(200 * len(items))
	return o
}

// addRoom changes a slot's room, and keeps the list of those that overflow.
func (o *overfull) addRoom(slot int32, change int64) {
	o.room[slot] += change
	switch at := o.overAt[slot]; {
	case at == 0 && o.room[slot] < 0:
		o.over = append(o.over, slot)
		o.overAt[slot] = int32(len(o.over))
	case at > 0 && o.room[slot] >= 0:
		last := o.over[len(o.over)-1]
		o.over[at-1] = last
		o.overAt[last] = at
		o.over = o.over[:len(o.over)-1]
		o.overAt[slot] = 0
	}
}

func squaredOverflow(room int64) float64 {
	if room >= 0 {
		return 0
	}
	return float64(room) * float64(room)
}

func (o *overfull) weight(item int32) int64 { return o.layout.Model.Weight(o.kinds[item]) }

// anneal runs one round.
func (o *overfull) anneal(ctx context.Context, rng *rand.Rand) error {
	o.meter = work.NewMeter(ctx)
	for stage := 0; stage < stages && !o.Optimal() && ctx.Err() == nil; stage++ {
		sum := 0.0
		for _, slot := range o.over {
			sum += squaredOverflow(o.room[slot])
		}
		o.temperature = relativeTemperature * sum / float64(len(o.over))
		opts := meta.AnnealOptions{Steps: stageSteps, Start: o.temperature, End: o.temperature, Seed: rng.Uint64()}
		if _, err := meta.Anneal(ctx, o, &opts); err != nil {
			return err
		}
	}
	return nil
}

// dice is 64 random bits that are used up a few at a time.
type dice uint64

// roll returns a number below n, which must be a power of two.
func (d *dice) roll(n uint64) uint64 {
	rolled := uint64(*d) & (n - 1)
	*d >>= bits.TrailingZeros64(n)
	return rolled
}

// pick returns a number below n, for 32 bits.
func (d *dice) pick(n int) int { return layout.Pick(d.roll(1<<32), n) }

// Propose implements meta.Annealer.
func (o *overfull) Propose(rng *rand.Rand) (t trade, delta float64, ok bool) {
	if o.Optimal() {
		return t, 0, false
	}
	t, ok = o.draw(rng)
	if !ok || t.from == t.to {
		return t, 0, false
	}
	from, to := o.room[t.from], o.room[t.to]
	delta = squaredOverflow(from+t.shift) - squaredOverflow(from) + squaredOverflow(to-t.shift) - squaredOverflow(to)
	return t, delta, delta < hopeless*o.temperature && o.allowed(t)
}

func (o *overfull) draw(rng *rand.Rand) (t trade, ok bool) {
	source, rest := dice(rng.Uint64()), dice(rng.Uint64())
	givers := o.over
	if rest.roll(stirOdds) == 0 {
		givers = o.open
	}
	t.from = givers[source.pick(len(givers))]
	held := o.held[t.from]
	t.out, t.also, t.back = held[source.pick(len(held))], layout.None, layout.None
	t.shift = o.weight(t.out)

	alike := int(t.out) // an item that weighs about as much as those that leave
	switch kind := rest.roll(moveKinds); {
	case len(held) == 1:
	case kind < relocations:
		t.to = o.open[rest.pick(len(o.open))]
		return t, true
	case kind < relocations+twoForOnes:
		t.also = held[rest.pick(len(held))]
		t.shift += o.weight(t.also)
		alike, _ = slices.BinarySearch(o.kinds, int32(o.layout.Model.FirstFitting(t.shift)))
		rest = dice(rng.Uint64())
	}
	back := alike + o.distance(rest)
	if t.also == t.out || back < 0 || back >= len(o.kinds) {
		return t, false
	}
	t.back, t.to = int32(back), o.slotOf[back]
	t.shift -= o.weight(t.back)
	return t, true
}

// distance draws how far from an item its partner is: evenly on a logarithmic scale, and mostly
// toward the lighter.
func (o *overfull) distance(d dice) int {
	const scaleBits = 12
	scales := uint64(bits.Len(uint(len(o.kinds))) - 1)
	scale := d.roll(1<<scaleBits) * scales >> scaleBits
	distance := 1 + d.pick(2<<scale)
	if d.roll(heavierOdds) == 0 {
		return -distance
	}
	return distance
}

// allowed reports whether a trade keeps the rules.
func (o *overfull) allowed(t trade) bool {
	m := o.layout.Model
	if o.layout.Plain() {
		return true
	}
	if o.byLabels && t.also == layout.None && t.back != layout.None {
		a, b := o.kinds[t.out], o.kinds[t.back]
		if m.Colors.Of(a) == m.Colors.Of(b) && m.Classes.Of(a) == m.Classes.Of(b) {
			return true
		}
	}
	return o.obeysAfter(t, t.to, t.out, t.also) && o.obeysAfter(t, t.from, t.back)
}

func (o *overfull) obeysAfter(t trade, slot int32, arriving ...int32) bool {
	o.meter.Spend(8 * len(o.held[slot]))
	if o.meter.Stopped() {
		return false
	}
	o.trial = o.trial[:0]
	for _, item := range o.held[slot] {
		if item != t.out && item != t.also && item != t.back {
			o.trial = append(o.trial, o.kinds[item])
		}
	}
	for _, item := range arriving {
		if item != layout.None {
			o.trial = append(o.trial, o.kinds[item])
		}
	}
	return o.layout.Obeys(slot, o.trial)
}

// Apply implements meta.Annealer.
func (o *overfull) Apply(t trade) {
	o.move(t.out, t.to)
	o.move(t.also, t.to)
	o.move(t.back, t.from)
	o.addRoom(t.from, t.shift)
	o.addRoom(t.to, -t.shift)
}

func (o *overfull) move(item, to int32) {
	if item == layout.None {
		return
	}
	from := o.slotOf[item]
	held := o.held[from]
	held[slices.Index(held, item)] = held[len(held)-1]
	o.held[from] = held[:len(held)-1]
	o.held[to] = append(o.held[to], item)
	o.slotOf[item] = to
}

// Save implements meta.Annealer. Only a state without overflow is worth keeping, and no move leaves that.
func (o *overfull) Save() {}

// Optimal implements meta.Bounded. It reports that no bin overflows.
func (o *overfull) Optimal() bool { return len(o.over) == 0 }

func (o *overfull) solution() model.Solution {
	for _, slot := range o.open {
		o.trial = o.trial[:0]
		for _, item := range o.held[slot] {
			o.trial = append(o.trial, o.kinds[item])
		}
		o.layout.Put(slot, o.trial, o.layout.Slots[slot].Capacity-o.room[slot])
	}
	return o.layout.Solution()
}
