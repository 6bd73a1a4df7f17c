package knapsack

import (
	"cmp"
	"math"
	"slices"

	"github.com/packing/packing/internal/memory"
	"github.com/packing/packing/internal/work"
)

const (
	// maxStates limits the states that the core method holds at once.
	maxStates = 1 << 22
	// stateBytes is about the memory for a state: it is in two lists, and has some flips.
	stateBytes = 72
	// boundMargin covers the rounding error of a bound computed in float64.
	boundMargin = 1e-15
	// From so many states on, the search is hard enough for better bounds and for pairing.
	hardStates = 1 << 10
	// mostIdle limits the idle changes, each of which every bundle is compared with.
	mostIdle = 256
	// A state takes about as long as so many cells of a table that is filled by halving.
	cellsPerState = 32
	// maxHalved is the largest capacity for such a table, of up to 256 MB.
	maxHalved = 1 << 24
)

// state is the greedy solution with some bundles flipped.
type state[V wide] struct {
	weight int64
	value  V
	flip   int32 // the last flip, in core.flips; -1 for none
}

type flip struct{ bundle, previous int32 }

// core is the search around the greedy solution. The bundles between left and right have been flipped
// in every way that may pay.
type core[V wide] struct {
	meter       *work.Meter
	bundles     []bundle[V] // by falling value per weight
	capacity    int64
	step        V
	split       int // the greedy solution takes the bundles before this one
	left, right int
	greedy      state[V]
	best        state[V]
	upper       float64

	states, next []state[V] // rising in both weight and value
	flips        []flip
	// idle has the changes that gave no state worth keeping, as negative numbers where a bundle is
	// dropped. A change that is no lighter and no better will give none either.
	idle []state[V]
}

// byCore sorts the bundles and returns an optimal choice of them, or the best one found before the meter
// stopped, and a bound.
func byCore[V wide](meter *work.Meter, bundles []bundle[V], capacity int64, stateLimit int) (taken []bool, bound V) {
	slices.SortStableFunc(bundles, func(a, b bundle[V]) int { return cmp.Compare(b.ratio(), a.ratio()) })
	c := newCore(meter, bundles, capacity)
	account := memory.From(meter.Context())
	granted := account.ReserveUpTo(int64(stateLimit) * stateBytes)
	proved := c.expand(int(granted / stateBytes))
	taken = c.taken()
	c.states, c.next, c.flips = nil, nil, nil
	account.Release(granted)
	if !proved && !meter.Stopped() {
		proved = c.tabulate(taken) || c.branch(taken)
	}
	if proved {
		return taken, c.best.value
	}
	if c.step > 0 {
		return taken, V(int64(c.upper) / int64(c.step) * int64(c.step))
	}
	return taken, V(c.upper)
}

// newCore starts from the greedy solution of sorted bundles.
func newCore[V wide](meter *work.Meter, bundles []bundle[V], capacity int64) *core[V] {
	c := &core[V]{meter: meter, bundles: bundles, capacity: capacity, step: valueStep(bundles), greedy: state[V]{flip: -1}}
	for c.split < len(bundles) && c.greedy.weight+bundles[c.split].weight <= capacity {
		c.greedy.weight += bundles[c.split].weight
		c.greedy.value += bundles[c.split].value
		c.split++
	}
	c.left, c.right, c.best = c.split-1, c.split, c.greedy
	c.upper = c.bound(c.greedy, c.left, c.right)
	return c
}

// taken returns which bundles the best solution has.
func (c *core[V]) taken() []bool {
	taken := make([]bool, len(c.bundles))
	for k := range c.split {
		taken[k] = true
	}
	c.applyFlips(c.best, taken)
	return taken
}

func (c *core[V]) applyFlips(s state[V], taken []bool) {
	for f := s.flip; f >= 0; f = c.flips[f].previous {
		taken[c.flips[f].bundle] = !taken[c.flips[f].bundle]
	}
}

func (b bundle[V]) ratio() float64 { return float64(b.value) / float64(b.weight) }

// bound limits the value of s when only bundles up to left may be dropped and
// only those from right on may be added.
func (c *core[V]) bound(s state[V], left, right int) float64 {
	change := 0.0
	switch room := float64(c.capacity - s.weight); {
	case room < 0 && left < 0:
		return math.Inf(-1)
	case room < 0:
		change = room * c.bundles[left].ratio()
	case right < len(c.bundles):
		change = room * c.bundles[right].ratio()
	}
	return c.padded(float64(s.value), change)
}

// padded returns a sum with room for its rounding error, where the values are whole.
func (c *core[V]) padded(value, change float64) float64 {
	if c.step == 0 {
		return value + change
	}
	return value + change + boundMargin*(math.Abs(value)+math.Abs(change))
}

// needed returns the least value that is better than the best.
func (c *core[V]) needed() float64 {
	if c.step == 0 {
		return math.Nextafter(float64(c.best.value), math.Inf(1))
	}
	return float64(c.best.value + c.step)
}

// change returns what flipping a bundle does to the greedy solution.
func (c *core[V]) change(k int) state[V] {
	b := c.bundles[k]
	if k < c.split {
		return state[V]{weight: -b.weight, value: -b.value}
	}
	return state[V]{weight: b.weight, value: b.value}
}

// isFixed reports that no better solution flips a bundle, by the bound of Dembo and Hammer.
func (c *core[V]) isFixed(k int) bool {
	change := c.change(k)
	room := float64(c.capacity - c.greedy.weight - change.weight)
	return c.padded(float64(c.greedy.value+change.value), room*c.bundles[min(c.split, len(c.bundles)-1)].ratio()) < c.needed()
}

func (c *core[V]) isIdle(change state[V]) bool {
	c.meter.Spend(len(c.idle))
	return slices.ContainsFunc(c.idle, func(idle state[V]) bool {
		return (idle.weight < 0) == (change.weight < 0) && idle.weight <= change.weight && idle.value >= change.value
	})
}

// expand widens the core one bundle at a time, on alternate sides. It reports whether that is a proof, or
// else it has run out of memory or time, or a table is quicker.
func (c *core[V]) expand(stateLimit int) (proved bool) {
	c.states = []state[V]{c.greedy}
	nextLook, merged, met := hardStates, int64(0), false
	for !proved && len(c.states) > 0 && (c.left >= 0 || c.right < len(c.bundles)) && c.upper >= c.needed() {
		k := c.right
		if c.right == len(c.bundles) || (c.left >= 0 && c.split-c.left <= c.right-c.split) {
			k = c.left
			c.left--
		} else {
			c.right++
		}
		if c.isFixed(k) || c.isIdle(c.change(k)) {
			continue
		}
		if !c.makeRoom(stateLimit) || c.states[len(c.states)-1].weight > 2*maxSum || c.tableIsQuicker(merged) {
			return false
		}
		if !c.merge(k) {
			return false
		}
		merged += int64(len(c.states))
		if merged >= int64(nextLook)*16 && len(c.states) >= hardStates/4 {
			c.pair()
			if nextLook == hardStates*4 && c.step > 0 {
				c.upper = min(c.upper, max(float64(c.best.value), boundByCount(c.bundles, c.capacity, c.best.value)))
			}
			nextLook *= 2
		}
		if !met && merged > int64(stateLimit) && c.upper >= c.needed() && int64(len(c.states))*cellsPerState <= c.capacity {
			met, proved = true, c.meet(stateLimit)
		}
	}
	return true
}

// tableIsQuicker reports that the states are many for the capacity, and have taken a good part of a table's time.
func (c *core[V]) tableIsQuicker(merged int64) bool {
	const part = 4
	dense := int64(len(c.states))*cellsPerState > c.capacity
	return dense && c.capacity <= maxHalved && c.upper < 1<<53 && merged*cellsPerState*part > c.capacity*int64(len(c.bundles))
}

// merge replaces the states by those with and without the flip of a bundle, less the dominated and the
// hopeless. It reports false if the meter stops.
func (c *core[V]) merge(k int) bool {
	const chunk = 1 << 12 // states between two looks at the meter
	if cap(c.flips) < len(c.flips)+len(c.states) {
		c.flips = slices.Grow(c.flips, max(len(c.flips), len(c.states)))
	}
	change, states, needed := c.change(k), c.states, c.needed()
	adding, dropping := 0.0, math.MaxFloat64/(4*maxSum)
	if c.right < len(c.bundles) {
		adding = c.bundles[c.right].ratio()
	}
	if c.left >= 0 {
		dropping = c.bundles[c.left].ratio()
	}
	margin := 0.0
	if c.step > 0 {
		margin = boundMargin
	}
	if cap(c.next) < len(states)*5/4 { // in large steps, which leave little garbage
		c.next = make([]state[V], 0, min(4*len(states), maxStates))
	}
	next, highest, flips := c.next[:0], V(-1), len(c.flips)
	for i, j := 0, 0; i < len(states) || j < len(states); {
		if (i+j)%chunk == 0 && c.meter.Spend(5*min(chunk, 2*len(states))) {
			return false
		}
		var s state[V]
		flipped := i == len(states) || (j < len(states) && states[j].weight+change.weight < states[i].weight)
		if flipped {
			s = state[V]{states[j].weight + change.weight, states[j].value + change.value, states[j].flip}
			j++
		} else {
			s = states[i]
			i++
		}
		if s.value <= highest {
			continue
		}
		highest = s.value
		room, rate := c.capacity-s.weight, adding
		if room < 0 {
			rate = dropping
		}
		if value, more := float64(s.value), float64(room)*rate; value+more+margin*(value+math.Abs(more)) < needed {
			continue
		}
		if flipped {
			c.flips = append(c.flips, flip{int32(k), s.flip})
			s.flip = int32(len(c.flips) - 1)
		}
		if room >= 0 && s.value > c.best.value {
			c.best = s
			needed = c.needed()
		}
		if n := len(next); n > 0 && next[n-1].weight == s.weight {
			next = next[:n-1]
		}
		next = append(next, s)
	}
	c.states, c.next = next, states
	if len(c.flips) == flips && len(c.idle) < mostIdle {
		c.idle = append(c.idle, change)
	}
	return true
}

// pair tries each bundle outside the core with the best state that leaves room for it, as Combo does
// (Martello, Pisinger and Toth). That often finds the optimum long before the core reaches it.
func (c *core[V]) pair() {
	for k := range c.bundles {
		if k > c.left && k < c.right {
			continue
		}
		change := c.change(k)
		fitting, _ := slices.BinarySearchFunc(c.states, c.capacity-change.weight+1, func(s state[V], weight int64) int { return cmp.Compare(s.weight, weight) })
		if fitting == 0 {
			continue
		}
		if s := c.states[fitting-1]; s.value+change.value > c.best.value {
			c.flips = append(c.flips, flip{int32(k), s.flip})
			c.best = state[V]{s.weight + change.weight, s.value + change.value, int32(len(c.flips) - 1)}
		}
	}
	c.meter.Spend(100 * len(c.bundles))
}

// makeRoom forgets the flips that no state has any more, when they are many. It reports whether the next
// merge is likely to stay within a limit.
func (c *core[V]) makeRoom(stateLimit int) bool {
	const flipsPerState = 2
	if len(c.flips)+len(c.states) <= flipsPerState*stateLimit {
		return len(c.states) <= stateLimit*3/4
	}
	renamed := make([]int32, len(c.flips)) // one more than the new index
	mark := func(s *state[V]) {
		for f := s.flip; f >= 0 && renamed[f] == 0; f = c.flips[f].previous {
			renamed[f] = 1
		}
	}
	rename := func(f int32) int32 {
		if f < 0 {
			return f
		}
		return renamed[f] - 1
	}
	mark(&c.best)
	for i := range c.states {
		mark(&c.states[i])
	}
	kept := c.flips[:0]
	for f, old := range c.flips {
		if renamed[f] > 0 {
			kept = append(kept, flip{old.bundle, rename(old.previous)})
			renamed[f] = int32(len(kept))
		}
	}
	c.meter.Spend(4 * len(c.flips))
	c.flips, c.best.flip = kept, rename(c.best.flip)
	for i := range c.states {
		c.states[i].flip = rename(c.states[i].flip)
	}
	return len(c.flips)+len(c.states) <= flipsPerState*stateLimit*3/4 && len(c.states) <= stateLimit*3/4
}
