package pairing

import "testing"

func TestBestIsTheMostUndecidedThatIsNotRuledOut(t *testing.T) {
	var tally Tally
	tally.Add(0, 1, 0.5)
	tally.Add(1, 0, 0.5)
	tally.Add(2, 1, 0.9)
	tally.Add(4, 3, 1.4)
	for limit, want := range map[float64]Pair{2: {3, 4}, 1: {1, 2}, 0.5: {}} {
		got, found := tally.Best(func(_ Pair, together float64) float64 {
			if together > limit {
				return 0
			}
			return 1
		})
		if got != want || found != (want != Pair{}) {
			t.Errorf("up to %v: got %v, %v; want %v", limit, got, found, want)
		}
	}
}
