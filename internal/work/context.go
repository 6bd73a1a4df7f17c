package work

import (
	"context"
	"errors"
	"sync/atomic"
	"time"
)

// DefaultTime ends a search that has neither a deadline nor a budget.
const DefaultTime = 10 * time.Second

// ErrBudget is the cause of the end of a context whose work is spent.
var ErrBudget = errors.New("work budget spent")

// watcher is told of each unit of work, and so are the ones outside it.
type watcher struct {
	charged func()
	outer   *watcher
}

type watcherKey struct{}

func watcherOf(ctx context.Context) *watcher {
	w, _ := ctx.Value(watcherKey{}).(*watcher)
	return w
}

// Watch returns a context under which each unit of work calls charged, on the goroutine
// that did the work.
func Watch(ctx context.Context, charged func()) context.Context {
	return context.WithValue(ctx, watcherKey{}, &watcher{charged, watcherOf(ctx)})
}

// Unwatched returns a context that ends with ctx, but under which work is not counted.
func Unwatched(ctx context.Context) context.Context {
	return context.WithValue(ctx, watcherKey{}, (*watcher)(nil))
}

// WithLimit returns a context that ends with ctx, or once more than so many units of work
// are done under it.
func WithLimit(ctx context.Context, units int64) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancelCause(ctx)
	var used atomic.Int64
	ctx = Watch(ctx, func() {
		total := used.Add(1)
		if total > units {
			cancel(ErrBudget)
		}
	})
	return ctx, func() { cancel(nil) }
}

// WithSession returns the context of one call of a solver. It ends with ctx, or when the
// budget is spent. A budget of zero is none; if ctx has no deadline either, the session
// gets one after [DefaultTime].
func WithSession(ctx context.Context, budget int64) (context.Context, context.CancelFunc) {
	deadline, timed := ctx.Deadline()
	switch {
	case !timed && budget > 0:
		return WithLimit(ctx, budget)
	case !timed:
		deadline = time.Now().Add(DefaultTime)
	}
	ctx, cancel := withPunctualDeadline(ctx, deadline)
	if budget <= 0 {
		return ctx, cancel
	}
	ctx, cancelLimit := WithLimit(ctx, budget)
	return ctx, func() {
		cancelLimit()
		cancel()
	}
}

// withPunctualDeadline is context.WithDeadline, except that no work goes on past the
// deadline. A timer can be late when every core is busy, so a worker that finds the time
// is up waits for the timer, which gives that a core.
func withPunctualDeadline(ctx context.Context, deadline time.Time) (context.Context, context.CancelFunc) {
	timed, cancel := context.WithDeadline(ctx, deadline)
	return Watch(timed, func() {
		if time.Until(deadline) <= 0 {
			<-timed.Done()
		}
	}), cancel
}

// waryGrace is the most time that a grace lasts under a wary context, whose work may be slow.
const waryGrace = 15 * time.Millisecond

// WithGrace returns a context that ends once ctx has ended and so many units of work are done under it.
// A constructor thus gives a small problem its full care, however late it is.
func WithGrace(ctx context.Context, units int64) (context.Context, context.CancelFunc) {
	graced, cancel := context.WithCancel(context.WithoutCancel(ctx))
	var used atomic.Int64
	watched := Watch(graced, func() {
		total := used.Add(1)
		if total > units && ctx.Err() != nil {
			cancel()
		}
	})
	if ctx.Value(waryKey{}) == nil {
		return watched, cancel
	}
	forget := context.AfterFunc(ctx, func() {
		if Reason(ctx) != Budget { // a budget must not depend on the clock
			time.AfterFunc(waryGrace, cancel)
		}
	})
	return watched, func() {
		forget()
		cancel()
	}
}

// WithReserve returns a context whose deadline, if it has one, is earlier by the time that is needed
// afterwards. At least half of the time that is left remains.
func WithReserve(ctx context.Context, reserve time.Duration) (context.Context, context.CancelFunc) {
	deadline, timed := ctx.Deadline()
	if !timed {
		return ctx, func() {}
	}
	return context.WithDeadline(ctx, deadline.Add(-min(reserve, max(0, time.Until(deadline)/2))))
}

// WithShare returns a context that ends after one part in so many of the time that a session with a budget
// would have under ctx.
func WithShare(ctx context.Context, budget int64, parts int) (context.Context, context.CancelFunc) {
	left := DefaultTime
	deadline, timed := ctx.Deadline()
	switch {
	case timed:
		left = time.Until(deadline)
	case budget > 0:
		return ctx, func() {}
	}
	return context.WithTimeout(ctx, left/time.Duration(parts))
}
