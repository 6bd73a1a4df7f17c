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

func TestGraceOutlastsAnEndedContext(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for ctx, want := range map[context.Context]int{ended: 5, t.Context(): 100} {
		graced, cancel := WithGrace(ctx, 5)
		meter, units := NewMeter(graced), 0
		for ; units < 100 && !meter.Stopped(); units++ {
			meter.Spend(Unit)
		}
		cancel()
		if units != want {
			t.Errorf("got %d units, want %d", units, want)
		}
	}
}

func TestReserveTakesAtMostHalf(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Hour)
	defer cancel()
	deadline, _ := ctx.Deadline()
	for reserve, want := range map[time.Duration]time.Duration{time.Hour: time.Hour, 9 * time.Hour: 5 * time.Hour} {
		sooner, cancel := WithReserve(ctx, reserve)
		got, _ := sooner.Deadline()
		cancel()
		if taken := deadline.Sub(got).Round(time.Hour); taken != want {
			t.Errorf("asked for %v: got %v, want %v", reserve, taken, want)
		}
	}
}
