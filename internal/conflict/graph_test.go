package conflict

import (
	"slices"
	"testing"
)

func TestOnlyNestedConflictsHaveRanks(t *testing.T) {
	const n = 12
	var nested, ring [][2]int32
	for a := range int32(n) {
		ring = append(ring, [2]int32{a, (a + 5) % n})
		for b := range a {
			if a+b >= n {
				nested = append(nested, [2]int32{a, b})
			}
		}
	}
	if ranks := New(n, nested).Ranks(); len(ranks) != n || slices.Index(ranks, 0) != n-1 {
		t.Errorf("nested conflicts have the ranks %v", ranks)
	}
	if ranks := New(n, ring).Ranks(); ranks != nil {
		t.Errorf("a ring has the ranks %v", ranks)
	}
}
