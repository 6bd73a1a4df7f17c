package knapsack

import "github.com/packing/packing/internal/memory"

// This file has what takes over when the core method has too many states.

// tabulate solves the bundles that are not fixed by a table, if there is memory for that. It overwrites
// taken with a solution better than c.best, and reports whether it has finished.
func (c *core[V]) tabulate(taken []bool) (proved bool) {
	var free []bundle[V]
	var indices []int
	fixed := c.greedy
	for k, b := range c.bundles {
		if c.isFixed(k) {
			continue
		}
		free, indices = append(free, b), append(indices, k)
		if k < c.split {
			fixed.weight, fixed.value = fixed.weight-b.weight, fixed.value-b.value
		}
	}
	const bytesPerUnit = 16
	room, account := c.capacity-fixed.weight, memory.From(c.meter.Context())
	if room > maxHalved || c.upper >= 1<<53 || !account.Reserve(bytesPerUnit*room) {
		return false
	}
	defer account.Release(bytesPerUnit * room)
	chosen := make([]bool, len(free))
	if len(free) > 0 && !byHalving(c.meter, free, room, c.upper, chosen) {
		return false
	}
	for i, b := range free {
		if chosen[i] {
			fixed.value += b.value
		}
	}
	if fixed.value > c.best.value {
		c.best = fixed
		for k := range taken {
			taken[k] = k < c.split
		}
		for i, k := range indices {
			taken[k] = chosen[i]
		}
	}
	return true
}

// branch is depth-first branch and bound in linear space. It overwrites taken with each solution better
// than c.best, and reports whether it has finished.
func (c *core[V]) branch(taken []bool) (proved bool) {
	var path []int
	var s state[V]
	for k := 0; !c.meter.Spend(20); {
		if k < len(c.bundles) && c.bound(s, -1, k) >= c.needed() {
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
		if len(path) == 0 || c.upper < c.needed() {
			return true
		}
		k, path = path[len(path)-1], path[:len(path)-1]
		s.weight, s.value = s.weight-c.bundles[k].weight, s.value-c.bundles[k].value
		k++
	}
	return false
}
