package knapsack

import (
	"cmp"
	"math"
	"slices"

	"github.com/packing/packing/internal/memory"
	"github.com/packing/packing/internal/work"
)

const (
	// maxStates limits the states that the core method may ever create.
	maxStates = 1 << 21
	// stateBytes is about the memory of a state and its flip, with the slack of their slices.
	stateBytes = 48
	// boundMargin covers the rounding error of a bound computed in float64.
	boundMargin = 1e-15
)

// state is the greedy solution with some bundles flipped.
type state[V wide] struct {
	weight int64
	value  V
	flip   int32 // the last flip, in core.flips; -1 for none
}

type flip struct{ bundle, previous int32 }

type core[V wide] struct {
	bundles  []bundle[V] // by falling value per weight
	capacity int64
	split    int // the greedy solution takes the bundles before this one
	best     state[V]
	flips    []flip
}

// byCore sorts the bundles and returns an optimal choice of them, or the best
// one found before the meter stopped. The bound holds in either case.
func byCore[V wide](meter *work.Meter, bundles []bundle[V], capacity int64, stateLimit int) (taken []bool, bound V) {
	slices.SortStableFunc(bundles, func(a, b bundle[V]) int { return cmp.Compare(b.ratio(), a.ratio()) })
	c := core[V]{bundles: bundles, capacity: capacity, best: state[V]{flip: -1}}
	for c.split < len(bundles) && c.best.weight+bundles[c.split].weight <= capacity {
		c.best.weight += bundles[c.split].weight
		c.best.value += bundles[c.split].value
		c.split++
	}
	bound = V(c.bound(c.best, c.split-1, c.split))
	account := memory.From(meter.Context())
	granted := account.ReserveUpTo(int64(stateLimit) * stateBytes)
	finished := c.expand(meter, int(granted/stateBytes))
	account.Release(granted)
	taken = make([]bool, len(bundles))
	for k := range c.split {
		taken[k] = true
	}
	for f := c.best.flip; f >= 0; f = c.flips[f].previous {
		taken[c.flips[f].bundle] = !taken[c.flips[f].bundle]
	}
	if !finished {
		c.branch(meter, taken)
	}
	return taken, bound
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
	if V(1)/2 != 0 {
		return float64(s.value) + change
	}
	return math.Floor(float64(s.value) + change + boundMargin*(float64(s.value)+math.Abs(change)))
}

// expand widens the core one bundle at a time, on alternate sides, and reports
// whether it ran out of states rather than of memory or time.
func (c *core[V]) expand(meter *work.Meter, stateLimit int) bool {
	// The states rise in both weight and value.
	states, next := []state[V]{c.best}, []state[V](nil)
	for left, right := c.split-1, c.split; len(states) > 0 && (left >= 0 || right < len(c.bundles)); {
		if len(c.flips)+len(states) > stateLimit || states[len(states)-1].weight > 2*maxSum {
			return false
		}
		k, sign := right, int64(1)
		if right == len(c.bundles) || (left >= 0 && c.split-left <= right-c.split) {
			k, sign = left, -1
			left--
		} else {
			right++
		}
		weight, value := sign*c.bundles[k].weight, V(sign)*c.bundles[k].value
		next = next[:0]
		highest := V(-1)
		for i, j := 0, 0; i < len(states) || j < len(states); {
			if meter.Spend(20) {
				return false
			}
			var s state[V]
			flipped := i == len(states) || (j < len(states) && states[j].weight+weight < states[i].weight)
			if flipped {
				s = state[V]{states[j].weight + weight, states[j].value + value, states[j].flip}
				j++
			} else {
				s = states[i]
				i++
			}
			if s.value <= highest {
				continue
			}
			highest = s.value
			better := s.weight <= c.capacity && s.value > c.best.value
			if !better && c.bound(s, left, right) <= float64(c.best.value) {
				continue
			}
			if flipped {
				c.flips = append(c.flips, flip{int32(k), s.flip})
				s.flip = int32(len(c.flips) - 1)
			}
			if better {
				c.best = s
			}
			if n := len(next); n > 0 && next[n-1].weight == s.weight {
				next = next[:n-1]
			}
			next = append(next, s)
		}
		states, next = next, states
	}
	return true
}

// branch is depth-first branch and bound in linear space. It overwrites taken
// with each solution better than c.best.
func (c *core[V]) branch(meter *work.Meter, taken []bool) {
	var path []int
	var s state[V]
	for k := 0; !meter.Spend(20); {
		if k < len(c.bundles) && c.bound(s, -1, k) > float64(c.best.value) {
			if b := c.bundles[k]; s.weight+b.weight <= c.capacity {
				path = append(path, k)
				s.weight, s.value = s.weight+b.weight, s.value+b.value
			}
			k++
			continue
		}
		if s.value > c.best.value {
			c.best = s
			clear(taken)
			for _, j := range path {
				taken[j] = true
			}
		}
		if len(path) == 0 {
			return
		}
		k, path = path[len(path)-1], path[:len(path)-1]
		s.weight, s.value = s.weight-c.bundles[k].weight, s.value-c.bundles[k].value
		k++
	}
}
