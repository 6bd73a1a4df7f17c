package work

import (
	"context"
	"testing"
	"testing/synctest"
	"time"
)

func TestOneWorkerSharesTheBudget(t *testing.T) {
	s := Start(t.Context(), 1, 10*turn)
	defer s.End()
	var units [2]int
	count := func(i int) Task {
		return func(ctx context.Context) {
			for ctx.Err() == nil {
				units[i]++
			}
		}
	}
	s.Run(count(0), count(1))
	if units[0]+units[1] != 10*turn || min(units[0], units[1]) < 4*turn || Reason(s) != Budget {
		t.Errorf("the tasks got %v units, and stopped by %v", units, Reason(s))
	}
}

// TestDefaultTime runs on the bubble's clock, which sleeping advances at once.
func TestDefaultTime(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s, began := Start(t.Context(), 0, 0), time.Now()
		defer s.End()
		for s.Err() == nil {
			time.Sleep(time.Second)
		}
		if took := time.Since(began); took != 10*time.Second || Reason(s) != Deadline {
			t.Errorf("stopped after %v by %v", took, Reason(s))
		}
	})
}

// TestHugeBoundsProveNothing: above 2⁵³ a cutoff is rounded, so meeting it is no proof.
func TestHugeBoundsProveNothing(t *testing.T) {
	in := NewIncumbent[int](0, nil)
	in.Offer(0, 1<<60-1)
	in.Raiser(1 << 62)(in.Cutoff(1 << 62)())
	if in.Closed() || in.Bound() < 1<<60-1<<30 {
		t.Errorf("bound %d for a cost of %d", in.Bound(), in.Cost())
	}
}

func TestPanicReachesTheCaller(t *testing.T) {
	for workers := 1; workers <= 2; workers++ {
		func() {
			defer func() {
				if recover() == nil {
					t.Errorf("%d workers: no panic", workers)
				}
			}()
			Start(t.Context(), workers, 0).Run(func(ctx context.Context) {
				for ctx.Err() == nil {
					continue
				}
			}, func(context.Context) { panic("in a callback") })
		}()
	}
}
