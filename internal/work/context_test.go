package work

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
	"time"
)

// unitsUntilStopped returns the units of work that ctx allows.
func unitsUntilStopped(ctx context.Context) (units int) {
	for meter := NewMeter(ctx); !meter.Stopped(); meter.Spend(Unit) {
		units++
	}
	return units
}

func TestInnerLimitsChargeTheOuter(t *testing.T) {
	session, end := WithSession(t.Context(), 100)
	defer end()
	inner, cancel := WithLimit(session, 30)
	defer cancel()
	if units := unitsUntilStopped(inner); units != 30 || Reason(inner) != Budget || session.Err() != nil {
		t.Errorf("the limit allowed %d units and stopped by %v; the session has %v", units, Reason(inner), session.Err())
	}
	if units := unitsUntilStopped(session); units != 69 || Reason(session) != Budget {
		t.Errorf("the session allowed %d more units and stopped by %v", units, Reason(session))
	}
	<-session.Done()
}

func TestLookingIsFree(t *testing.T) {
	ctx, end := WithSession(t.Context(), 3)
	defer end()
	unwatched := NewMeter(Unwatched(ctx))
	for range 100 {
		unwatched.Spend(Unit)
		if ctx.Err() != nil {
			t.Fatal("the budget was spent without work")
		}
	}
}

// TestDefaultDeadline runs on the bubble's clock, which waiting advances at once.
func TestDefaultDeadline(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		began := time.Now()
		ctx, end := WithSession(t.Context(), 0)
		defer end()
		<-ctx.Done()
		deadline, _ := ctx.Deadline()
		if time.Since(began) != 10*time.Second || !deadline.Equal(time.Now()) {
			t.Errorf("ended after %v, with a deadline of %v", time.Since(began), deadline)
		}
		if !errors.Is(ctx.Err(), context.DeadlineExceeded) || Reason(ctx) != Deadline {
			t.Errorf("ended with %v, by %v", ctx.Err(), Reason(ctx))
		}
	})
}
