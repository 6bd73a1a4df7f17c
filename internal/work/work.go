// Package work measures effort, so that searches can be budgeted and can take turns
// without a clock.
//
// Every engine counts its basic operations on a [Meter]. Once per [Unit] of them, the
// meter charges one unit of work to the watchers that its context carries, and then
// asks the context whether it has ended. A watcher may end the context, as those of
// [WithLimit] and [WithSession] do, or may pause the search, as the portfolio's does.
// So a budget ends a run at the same point on every machine.
//
// The contexts are ordinary ones: their Err, Done and Deadline change nothing, and any
// goroutine may call them. Only the watchers belong to one search, and [Unwatched]
// removes them before a context goes to code of the caller's.
package work

import (
	"context"
	"math/rand/v2"
)

// Unit is the number of basic operations, each about a nanosecond, in a unit of work.
const Unit = 50_000

// Meter counts operations against a context.
type Meter struct {
	ctx     context.Context
	watcher *watcher
	pending int // operations that are not yet charged
	pause   int // the value of pending at which it next looks up
	stride  int // the most operations between two looks at the context
	stopped bool
}

// NewMeter returns a meter that has charged one unit. So a loop that makes a meter in each
// round uses up any budget, however little its rounds do.
func NewMeter(ctx context.Context) Meter {
	m := Meter{ctx: ctx, watcher: watcherOf(ctx), stride: Unit}
	if ctx.Value(waryKey{}) != nil {
		m.stride = waryStride
	}
	m.Spend(Unit)
	return m
}

// Spend records ops operations and reports whether the run must stop.
func (m *Meter) Spend(ops int) bool {
	m.pending += ops
	if m.pending >= m.pause {
		m.charge()
	}
	return m.stopped
}

func (m *Meter) charge() {
	for ; m.pending >= Unit && !m.stopped; m.pending -= Unit {
		for w := m.watcher; w != nil; w = w.outer {
			w.charged()
		}
		m.stopped = m.ctx.Err() != nil
	}
	m.pause = Unit
	if m.stride == waryStride && !m.stopped {
		m.pause = min(Unit, m.pending+waryStride)
		m.stopped = m.ctx.Err() != nil
	}
}

// waryStride is the operations between two looks at a wary context: those of a few questions to a rule.
const waryStride = 100

type waryKey struct{}

// Wary returns a context at which meters look far more often than once in a unit. It is for searches that
// call code of unknown speed. The work that they charge is the same.
func Wary(ctx context.Context) context.Context { return context.WithValue(ctx, waryKey{}, true) }

// Stopped reports whether the context had ended when the last unit was charged.
func (m *Meter) Stopped() bool { return m.stopped }

// Context returns the context that the meter counts against.
func (m *Meter) Context() context.Context { return m.ctx }

// Rand returns the generator for one of a seed's independent streams.
func Rand(seed, stream uint64) *rand.Rand {
	return rand.New(rand.NewPCG(seed, 0x9e3779b97f4a7c15+stream))
}

// Watched reports whether anything counts the work that is charged to a context. Such work must be
// charged on one goroutine.
func Watched(ctx context.Context) bool { return NewMeter(ctx).watcher != nil }
