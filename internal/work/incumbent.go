package work

import (
	"math"
	"sync"
	"sync/atomic"
)

// None is the cost of an incumbent that has no solution yet.
const None = math.MaxInt64

// Incumbent is the best solution and the best bound of a minimization, shared
// by the tasks that work on it. Solutions are never changed once offered.
type Incumbent[S any] struct {
	mu          sync.Mutex
	best        S
	cost, bound atomic.Int64
	changed     func(best S, cost, bound int64)
}

// NewIncumbent returns an incumbent with no solution and a first bound. It
// calls changed, if not nil, after each improvement, one call at a time.
func NewIncumbent[S any](bound int64, changed func(best S, cost, bound int64)) *Incumbent[S] {
	in := &Incumbent[S]{changed: changed}
	in.cost.Store(None)
	in.bound.Store(bound)
	return in
}

// Cost returns the best solution's cost, or None.
func (in *Incumbent[S]) Cost() int64 { return in.cost.Load() }

// Bound returns the best bound.
func (in *Incumbent[S]) Bound() int64 { return in.bound.Load() }

// Closed reports whether the bound has met the cost. With no solution, that
// means there is none.
func (in *Incumbent[S]) Closed() bool { return in.Bound() >= in.Cost() }

// Best returns the best solution and its cost.
func (in *Incumbent[S]) Best() (best S, cost int64) {
	in.mu.Lock()
	defer in.mu.Unlock()
	return in.best, in.Cost()
}

// Offer keeps a solution if it is the cheapest so far.
func (in *Incumbent[S]) Offer(s S, cost int64) {
	in.mu.Lock()
	defer in.mu.Unlock()
	if cost < in.Cost() {
		in.best = s
		in.cost.Store(cost)
		in.notify()
	}
}

// Raise keeps a bound if it is the highest so far.
func (in *Incumbent[S]) Raise(bound int64) {
	in.mu.Lock()
	defer in.mu.Unlock()
	if bound > in.Bound() {
		in.bound.Store(bound)
		in.notify()
	}
}

func (in *Incumbent[S]) notify() {
	if in.changed != nil {
		in.changed(in.best, in.Cost(), in.Bound())
	}
}

// Cutoff returns, for column generation, the cost that a solution must stay
// below: the best one's or, while there is none, one above the ceiling on
// every solution's cost.
func (in *Incumbent[S]) Cutoff(ceiling int64) func() float64 {
	return func() float64 { return float64(min(in.Cost(), ceiling+1)) }
}

// Raiser returns Raise for the bounds of column generation under that cutoff.
// One above the ceiling proves that there is no solution.
func (in *Incumbent[S]) Raiser(ceiling int64) func(float64) {
	return func(bound float64) {
		const exact = 1 << 52
		switch size := math.Abs(bound); {
		case bound > float64(ceiling) && ceiling < exact:
			in.Raise(in.Cost())
		case size < exact:
			in.Raise(int64(math.Ceil(bound)))
		case size <= 1<<62: // the cutoff and the sums of costs were rounded
			in.Raise(int64(bound - 1e-12*size))
		}
	}
}

// Outcome is what a solver achieved. With no solution the cost is None, and a
// bound of None then proves that there is none.
type Outcome[S any] struct {
	Solution    S
	Cost, Bound int64
	Stop        Stop
}

// Outcome returns the incumbent's state at the end of a session.
func (in *Incumbent[S]) Outcome(session *Session) Outcome[S] {
	out := Outcome[S]{Bound: in.Bound(), Stop: Reason(session)}
	if out.Solution, out.Cost = in.Best(); out.Bound >= out.Cost {
		out.Stop = Proved
	}
	return out
}

// Settings are the options of a solver whose solutions are S and whose LP solver is L.
type Settings[S, L any] struct {
	Workers   int
	Budget    int64
	Seed      uint64
	Start     S
	NewSolver func() L
	// Progress is called on each improvement, once there is a solution.
	Progress func(cost, bound int64)
}

// Incumbent returns an incumbent that reports its progress, and ends the session
// when its cost is at most its bound or at most enough.
func (s Settings[S, L]) Incumbent(session *Session, bound, enough int64) *Incumbent[S] {
	return NewIncumbent(bound, func(_ S, cost, bound int64) {
		if s.Progress != nil && cost != None {
			s.Progress(cost, min(bound, cost))
		}
		if max(bound, enough) >= cost {
			session.End()
		}
	})
}
