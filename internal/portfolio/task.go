package portfolio

import (
	"context"
	"math"
	"math/rand/v2"
)

// Task is one search's hold on the incumbent that it shares with the others.
type Task[B any] struct {
	// Rand is the search's own stream of the seed.
	Rand *rand.Rand

	best     *incumbent[B]
	settings Settings[B]
	proves   bool // its bounds hold for the problem
}

// Best returns the best solution, which must not be changed, and its cost.
func (t *Task[B]) Best() (solution []B, cost int64) { return t.best.get() }

// Cost returns the best solution's cost, or [None].
func (t *Task[B]) Cost() int64 { return t.best.cost.Load() }

// Bound returns the best bound.
func (t *Task[B]) Bound() int64 { return t.best.bound.Load() }

// Offer keeps a solution if it is the cheapest so far, and passes [Problem.Check]. The caller must not change it afterwards.
func (t *Task[B]) Offer(solution []B) { t.best.offer(solution) }

// OfferIf offers the result of a constructor that may fail.
func (t *Task[B]) OfferIf(solution []B, found bool) {
	if found {
		t.Offer(solution)
	}
}

// Raise keeps a bound if it is the highest so far, and the strategy is one that can prove.
func (t *Task[B]) Raise(bound int64) {
	if t.proves {
		t.best.raise(bound)
	}
}

// SettleTies says that no solution of the best one's cost has a lower [Problem.Tie], if the strategy
// is one that can prove.
func (t *Task[B]) SettleTies() {
	if t.proves {
		t.best.settleTies()
	}
}

// Quantize says that only some costs are possible, if the strategy is one that can prove. The function
// returns the least such cost from a given one on. Every bound is rounded up by it from then on.
func (t *Task[B]) Quantize(roundUp func(cost int64) int64) {
	if t.proves {
		t.best.roundUp.Store(&roundUp)
		t.best.raise(t.Bound())
	}
}

// Cutoff returns the cost that a solution must stay below: the best one's, or one above the next that is
// possible. While there is no solution, it is one above the ceiling.
func (t *Task[B]) Cutoff() float64 {
	cost, roundUp := t.Cost(), t.best.roundUp.Load()
	if roundUp != nil && cost != None {
		low := min(t.Bound(), cost)
		for high := cost; low < high; {
			if middle := low + (high-low)/2; (*roundUp)(middle) >= cost {
				high = middle
			} else {
				low = middle + 1
			}
		}
		cost = low
	}
	return float64(min(cost, t.best.problem.Ceiling+1))
}

const (
	// exactFloats is the size below which float64 holds every cost, and every cost plus one.
	exactFloats = 1 << 52
	// roundingShare covers the rounding of larger cutoffs and sums of costs.
	roundingShare = 1e-12
	// maxCost is the size of the largest cost.
	maxCost = 1 << 62
)

// RaiseFloat is [Task.Raise] for the bound of a search under [Task.Cutoff]. A bound above the
// ceiling proves that there is no solution, or no better one.
func (t *Task[B]) RaiseFloat(bound float64) {
	ceiling, size := t.best.problem.Ceiling, math.Abs(bound)
	switch {
	case bound > float64(ceiling) && ceiling < exactFloats:
		t.Raise(t.Cost())
	case size < exactFloats:
		t.Raise(int64(math.Ceil(bound)))
	case size <= maxCost:
		t.Raise(int64(bound - roundingShare*size))
	}
}

// Derive returns a task on another problem, such as a reduced or a rounded form of this one,
// with a first bound and solution. It calls changed after each improvement, which may pass
// on to t whatever holds for t's problem.
func (t *Task[B]) Derive(ctx context.Context, p Problem[B], changed func(best []B, cost, bound int64)) *Task[B] {
	derived := &Task[B]{Rand: t.Rand, settings: t.settings, proves: true}
	derived.best = newIncumbent(p, math.MinInt64, changed, t.best.failed)
	derived.Raise(p.Bound(ctx))
	derived.OfferIf(p.First(ctx))
	return derived
}

// Alone returns the task with one worker. A strategy needs that to run a table of its own, within its turns.
func (t *Task[B]) Alone() *Task[B] {
	alone := *t
	alone.settings.Workers = 1
	return &alone
}

// Workers returns the most goroutines that may search at once, or 0 for the machine's cores.
func (t *Task[B]) Workers() int { return t.settings.Workers }

// Started reports whether the caller gave a solution to start from.
func (t *Task[B]) Started() bool { return t.settings.Start != nil }
