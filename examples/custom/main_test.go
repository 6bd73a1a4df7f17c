package main

import "testing"

func TestQueens(t *testing.T) {
	for side, want := range map[int]int{2: 4, 4: 5, 5: 5, 6: 7} {
		g := queens(side)
		sets, bound, err := color(t.Context(), g)
		if err != nil || len(sets) != want || bound != want {
			t.Errorf("side %d: %d colors, bound %d, %v; want %d", side, len(sets), bound, err, want)
		}
		var covered uint64
		for _, set := range sets {
			covered |= set
			for v := range g {
				if set>>v&1 == 1 && g[v]&set != 0 {
					t.Errorf("side %d: square %d shares its color with a neighbor", side, v)
				}
			}
		}
		if covered != 1<<len(g)-1 {
			t.Errorf("side %d: some square has no color", side)
		}
	}
}

func TestBranchingProvesWhatTheLPCannot(t *testing.T) {
	for colors := 3; colors <= 5; colors++ {
		sets, bound, err := color(t.Context(), mycielski(colors))
		if err != nil || len(sets) != colors || bound != colors {
			t.Errorf("%d colors, bound %d, %v; want %d", len(sets), bound, err, colors)
		}
	}
}
