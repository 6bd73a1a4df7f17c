package arith

import "testing"

// TestDualFeasible solves, for each small function, the knapsack that would refute it.
func TestDualFeasible(t *testing.T) {
	for c := int64(2); c <= 40; c++ {
		for _, family := range []Family{Identity, Threshold, FeketeSchepers, Carlier} {
			for k := int64(1); k <= c/2 || (family == FeketeSchepers && k < 30); k++ {
				f, best := DFF{family, c, k}, make([]int64, c+1)
				for room := int64(1); room <= c; room++ {
					for x := int64(1); x <= room; x++ {
						best[room] = max(best[room], f.Of(x)+best[room-x])
					}
				}
				if best[c] != f.Of(c) || best[c] == 0 {
					t.Errorf("%+v: sizes that fit have images of %d, and the capacity of %d", f, best[c], f.Of(c))
				}
			}
		}
	}
}
