// Package work measures effort, so that searches can be cancelled, budgeted
// and interleaved without a clock.
//
// The unit of work is one call of a context's Err method. Every engine counts
// its basic operations on a [Meter], which makes that call once per [Unit]
// operations. The contexts of this package count the calls: that is how a
// budget ends a run at the same point on every machine, and how [Run] shares
// one core between several searches in a repeatable way.
package work

import (
	"context"
	"errors"
	"math/rand/v2"
)

// Unit is the number of basic operations, each about a nanosecond, between
// two looks at the context.
const Unit = 50_000

// Meter counts operations against a context.
type Meter struct {
	ctx     context.Context
	pending int
	stopped bool
}

// NewMeter returns a meter that has looked at ctx once.
func NewMeter(ctx context.Context) Meter {
	return Meter{ctx: ctx, stopped: ctx.Err() != nil}
}

// Spend records ops operations and reports whether the run must stop.
func (m *Meter) Spend(ops int) bool {
	m.pending += ops
	if m.pending >= Unit {
		m.poll()
	}
	return m.stopped
}

func (m *Meter) poll() {
	for ; m.pending >= Unit && !m.stopped; m.pending -= Unit {
		m.stopped = m.ctx.Err() != nil
	}
}

// Stopped reports whether the context had ended when it was last looked at.
func (m *Meter) Stopped() bool { return m.stopped }

// ErrBudget is the error of a context whose work budget is spent.
var ErrBudget = errors.New("work budget spent")

// Limited is a context for one goroutine that ends after a number of units.
// Only Err reports that end, not Done, so it must not be wrapped by the
// functions of package context.
type Limited struct {
	context.Context
	used, limit int64
}

// Limit returns a context that ends with ctx or after units of work.
func Limit(ctx context.Context, units int64) *Limited {
	return &Limited{Context: ctx, limit: units}
}

// Err counts one unit of work and reports whether the context has ended.
func (l *Limited) Err() error {
	if l.used >= l.limit {
		return ErrBudget
	}
	l.used++
	return l.Context.Err()
}

// Used returns the units counted so far.
func (l *Limited) Used() int64 { return l.used }

// Rand returns the generator for one of a seed's independent streams.
func Rand(seed, stream uint64) *rand.Rand {
	return rand.New(rand.NewPCG(seed, 0x9e3779b97f4a7c15+stream))
}
