package stacks_test

import (
	"slices"
	"testing"

	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/stacks"
	"github.com/packing/packing/internal/work"
)

func TestMostOpen(t *testing.T) {
	// Part 0 stays open over the second pattern.
	if most := stacks.MostOpen([][]int{{0, 1}, {2, 3}, {0}, {4}}); most != 3 {
		t.Errorf("got %d", most)
	}
}

func TestOrderFindsAShuffledChain(t *testing.T) {
	for seed := range seeds.Rounds(50) {
		const n = 12
		var patterns [][]int
		for _, k := range append(work.Rand(seed, 0).Perm(n), n) {
			patterns = append(patterns, []int{k, k + 1})
		}
		order := stacks.Order(patterns)
		var sorted [][]int
		for _, k := range order {
			sorted = append(sorted, patterns[k])
		}
		if distinct := slices.Compact(slices.Sorted(slices.Values(order))); len(distinct) != n+1 || order[n] != n || stacks.MostOpen(sorted) != 2 {
			t.Errorf("seed %d: %v", seed, sorted)
		}
	}
}
