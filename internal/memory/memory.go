// Package memory shares one budget of memory among all the tables and caches of a call.
//
// The budget travels in the context. Whatever can grow large, and can do without, asks its
// [Account] first: a table that is refused stays coarse, a cache forgets, and a tree search
// turns to depth first. Memory that is linear in the size of the problem is not counted.
package memory

import (
	"context"
	"math"
	"sync/atomic"
)

// PerCall is the budget of one call of a solver, in bytes. It has room for the largest
// guillotine table beside the largest knapsack table, and with the garbage collector's
// headroom it stays under a gigabyte.
const PerCall = 384 << 20

// budget is what all the accounts of a call draw on.
type budget struct {
	total int64
	free  atomic.Int64
}

// Account is the memory that one search holds. A nil *Account grants everything.
type Account struct {
	budget   *budget
	keepFree int64 // the part of the budget that this account leaves to others
	held     atomic.Int64
}

type accountKey struct{}

// WithBudget returns a context whose accounts may hold so many bytes in all. If ctx has a
// budget already, that one stays in force.
func WithBudget(ctx context.Context, bytes int64) context.Context {
	if From(ctx) != nil {
		return ctx
	}
	b := &budget{total: bytes}
	b.free.Store(bytes)
	return context.WithValue(ctx, accountKey{}, &Account{budget: b})
}

// From returns the account of a context, or nil if it has no budget.
func From(ctx context.Context) *Account {
	a, _ := ctx.Value(accountKey{}).(*Account)
	return a
}

// Open returns a context with a new account on the same budget, and the function that
// gives back all that the account holds.
func Open(ctx context.Context) (_ context.Context, release func()) {
	outer := From(ctx)
	if outer == nil {
		return ctx, func() {}
	}
	return outer.open(ctx, outer.keepFree)
}

// OpenSpare is [Open] for a search that matters less than the others: it gets memory only
// while half of the budget stays free.
func OpenSpare(ctx context.Context) (_ context.Context, release func()) {
	outer := From(ctx)
	if outer == nil {
		return ctx, func() {}
	}
	return outer.open(ctx, outer.budget.total/2)
}

func (a *Account) open(ctx context.Context, keepFree int64) (context.Context, func()) {
	inner := &Account{budget: a.budget, keepFree: keepFree}
	return context.WithValue(ctx, accountKey{}, inner), func() { inner.Release(inner.held.Load()) }
}

// Available returns how many bytes the account could reserve now.
func (a *Account) Available() int64 {
	if a == nil {
		return math.MaxInt64
	}
	return max(0, a.budget.free.Load()-a.keepFree)
}

// Reserve takes bytes from the budget, and reports whether it had them.
func (a *Account) Reserve(bytes int64) (granted bool) {
	if a == nil {
		return true
	}
	left := a.budget.free.Add(-bytes)
	if left < a.keepFree {
		a.budget.free.Add(bytes)
		return false
	}
	a.held.Add(bytes)
	return true
}

// ReserveUpTo takes as many of the bytes as the budget has, and returns how many.
func (a *Account) ReserveUpTo(bytes int64) int64 {
	for {
		bytes = min(bytes, a.Available())
		granted := a.Reserve(bytes)
		if granted || bytes == 0 {
			return bytes
		}
	}
}

// Release gives back bytes that were reserved.
func (a *Account) Release(bytes int64) {
	if a != nil {
		a.held.Add(-bytes)
		a.budget.free.Add(bytes)
	}
}
