package knapsack

import (
	"cmp"
	"math"
	"slices"

	"github.com/packing/packing/internal/work"
)

// meet is the method of Horowitz and Sahni, for problems whose bounds prune little. It lists the
// undominated choices among the heavy bundles and among the light ones, and pairs the two lists. Where the
// weights are of very different sizes, each list is far shorter than that of all.
//
// It gives up once the lists seem bound to pass a limit. Otherwise it sets c.best to the optimum.
func (c *core[V]) meet(stateLimit int) (proved bool) {
	var free []int
	newHalf := func() *core[V] {
		return &core[V]{bundles: c.bundles, capacity: c.capacity, step: c.step, left: -1, best: state[V]{value: c.best.value, flip: -1}}
	}
	heavy, light := newHalf(), newHalf()
	start := state[V]{flip: -1}
	for k, b := range c.bundles {
		switch {
		case !c.isFixed(k):
			free = append(free, k)
		case k < c.split:
			heavy.flips = append(heavy.flips, flip{int32(k), start.flip})
			start = state[V]{start.weight + b.weight, start.value + b.value, int32(len(heavy.flips) - 1)}
		}
	}
	heavy.states, light.states = []state[V]{start}, []state[V]{{flip: -1}}
	slices.SortStableFunc(free, func(a, b int) int { return cmp.Compare(c.bundles[a].weight, c.bundles[b].weight) })
	for all := len(free); len(free) > 0; {
		if isHopeless(len(heavy.states)+len(light.states), 1-float64(len(free))/float64(all), stateLimit) {
			return false
		}
		// The shorter list takes a bundle. Long ones of about the same length both do, at once.
		const long = 1 << 14
		together := min(len(heavy.states), len(light.states)) > max(long, len(heavy.states)/2, len(light.states)/2) && len(free) > 1
		heavyBundle, lightBundle := -1, -1
		if together || len(heavy.states) <= len(light.states) {
			heavyBundle, free = free[len(free)-1], free[:len(free)-1]
		}
		if together || heavyBundle < 0 {
			lightBundle, free = free[0], free[1:]
		}
		joined := both(c.meter, together && mayFork(c.meter),
			func(meter *work.Meter) bool { return heavy.join(meter, heavyBundle, stateLimit*2/3) },
			func(meter *work.Meter) bool { return light.join(meter, lightBundle, stateLimit*2/3) })
		if !joined {
			return false
		}
	}
	c.pairHalves(heavy, light)
	return true
}

// isHopeless guesses whether so many states, after a share of the bundles, will grow past a limit. They
// grow about with the fourth power of that share.
func isHopeless(states int, share float64, limit int) bool {
	const few = 1 << 16
	return states > min(few, limit) && float64(states) > float64(limit)*math.Pow(share, 4)
}

// join lets a half's states take a bundle, unless that is -1, and reports whether it could.
func (c *core[V]) join(meter *work.Meter, k, stateLimit int) bool {
	c.meter = meter
	return k < 0 || c.isIdle(c.change(k)) || (c.makeRoom(stateLimit) && c.merge(k))
}

// pairHalves makes the best pair of their states c.best, if it is better.
func (c *core[V]) pairHalves(heavy, light *core[V]) {
	pair := [2]state[V]{heavy.best, {flip: -1}} // whose states may have lost it, as they cannot beat it
	if light.best.value > heavy.best.value {
		pair = [2]state[V]{{flip: -1}, light.best}
	}
	partners := light.states
	for _, s := range heavy.states {
		for len(partners) > 0 && s.weight+partners[len(partners)-1].weight > c.capacity {
			partners = partners[:len(partners)-1]
		}
		if last := len(partners) - 1; last >= 0 && s.value+partners[last].value > pair[0].value+pair[1].value {
			pair = [2]state[V]{s, partners[last]}
		}
	}
	if pair[0].value+pair[1].value <= c.best.value {
		return
	}
	taken := make([]bool, len(c.bundles))
	heavy.applyFlips(pair[0], taken)
	light.applyFlips(pair[1], taken)
	c.best = state[V]{pair[0].weight + pair[1].weight, pair[0].value + pair[1].value, -1}
	for k := range taken {
		if taken[k] != (k < c.split) {
			c.flips = append(c.flips, flip{int32(k), c.best.flip})
			c.best.flip = int32(len(c.flips) - 1)
		}
	}
}
