package meta_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/packing/packing/meta"
)

// odd has an odd total, so no run ends by a proof.
func odd() *split { return newSplit(811, 703, 655, 547, 431, 389, 211, 107, 59) }

// watched notes the lowest cost that a split ever has.
type watched struct {
	*split
	lowest int
}

func (w *watched) Apply(i int) {
	w.split.Apply(i)
	w.lowest = min(w.lowest, abs(w.sum))
}

func TestAnnealSavesTheBestAndRepeats(t *testing.T) {
	for seed := range uint64(30) {
		opts := &meta.AnnealOptions{Steps: 300, Seed: seed}
		w, again := &watched{odd(), 1 << 30}, odd()
		res, err := meta.Anneal(t.Context(), w, opts)
		if err != nil || res.Steps != 300 || res.Stop != meta.Finished || abs(w.savedSum) != w.lowest {
			t.Fatalf("seed %d: %+v, %v; saved %d, lowest %d", seed, res, err, w.savedSum, w.lowest)
		}
		if second, _ := meta.Anneal(t.Context(), again, opts); second != res || !slices.Equal(again.saved, w.saved) {
			t.Fatalf("seed %d: the runs differ", seed)
		}
	}
}

// uphill always proposes a move that costs 1.
type uphill struct{}

func (uphill) Propose(*rand.Rand) (int, float64, bool) { return 0, 1, true }
func (uphill) Apply(int)                               {}
func (uphill) Save()                                   {}

func TestDefaultStartAcceptsOneInTen(t *testing.T) {
	res, err := meta.Anneal(t.Context(), uphill{}, &meta.AnnealOptions{Steps: 100_000, End: 1 / 2.302585})
	if err != nil || res.Accepted < 9500 || res.Accepted > 10_500 {
		t.Errorf("%+v, %v", res, err)
	}
}

func TestAnnealAllocatesNothingPerMove(t *testing.T) {
	allocations := func(steps int64) float64 {
		s := odd()
		return testing.AllocsPerRun(2, func() { _, _ = meta.Anneal(context.Background(), s, &meta.AnnealOptions{Steps: steps}) })
	}
	if few, many := allocations(10), allocations(100_000); many > few {
		t.Errorf("%v allocations for 10 moves, %v for 100,000", few, many)
	}
}

func TestStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	annealed, _ := meta.Anneal(ctx, odd(), nil)
	searched, _ := meta.VNS(ctx, odd(), nil, shakeThree, nil)
	timed, _ := meta.Anneal(t.Context(), odd(), &meta.AnnealOptions{Duration: time.Millisecond})
	if annealed.Stop != meta.Canceled || searched.Stop != meta.Canceled || timed.Stop != meta.Finished {
		t.Errorf("stopped by %v, %v and %v", annealed.Stop, searched.Stop, timed.Stop)
	}
}

func TestVNSEndsAtItsBest(t *testing.T) {
	for _, patience := range []int64{0, 5} {
		s, lowest := odd(), 1<<30
		note := func(_ context.Context, s *split) bool {
			lowest = min(lowest, abs(s.sum))
			return false
		}
		res, err := meta.VNS(t.Context(), s, []meta.Neighborhood[*split]{moveOne, note}, shakeThree, &meta.VNSOptions{Rounds: 40, Patience: patience})
		if err != nil || res.Steps != 40 || abs(s.sum) != lowest {
			t.Errorf("patience %d: %+v, %v; ended at %d, lowest %d", patience, res, err, s.sum, lowest)
		}
	}
}

func TestBadOptions(t *testing.T) {
	_, steps := meta.Anneal(t.Context(), odd(), &meta.AnnealOptions{Steps: -1})
	_, shake := meta.VNS(t.Context(), odd(), nil, nil, nil)
	if !errors.Is(steps, meta.ErrInvalid) || !errors.Is(shake, meta.ErrInvalid) {
		t.Errorf("got %v and %v", steps, shake)
	}
}
