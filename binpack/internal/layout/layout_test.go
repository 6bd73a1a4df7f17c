package layout_test

import (
	"testing"

	"github.com/packing/packing/binpack/internal/layout"
	"github.com/packing/packing/binpack/internal/local"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/internal/work"
)

// TestCheckedMovesAndRestore also covers frozen bins, by a limit below the number of items.
func TestCheckedMovesAndRestore(t *testing.T) {
	moves := 0
	for c := range packtest.Cases(300, 8, local.Honors) {
		start, found := c.Poor()
		if !found {
			continue
		}
		l, rng := layout.New(c.Model, start, 3+int64(c.Seed%8)), work.Rand(c.Seed, 1)
		l.Save()
		bins := l.Bins()
		trials := make([]layout.Trial, 2)
		for range 20 {
			giver, taker := l.Live[rng.IntN(len(l.Live))], l.Live[rng.IntN(len(l.Live))]
			kind := l.Slots[giver].Items[0]
			if giver != taker && l.Try(&trials[0], giver, kind, layout.None, layout.None) && l.Try(&trials[1], taker, layout.None, kind, layout.None) {
				l.Commit(trials)
				c.Verify(t, l.Solution())
				moves++
			}
		}
		l.Restore()
		if l.Bins() != bins || c.Verify(t, l.Solution()) != c.Verify(t, l.SavedSolution()) {
			c.Fatalf(t, "restored %v, not %v", l.Solution(), start)
		}
	}
	if moves == 0 {
		t.Error("no move was valid")
	}
}
