package work

import "context"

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
