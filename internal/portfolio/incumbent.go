package portfolio

import (
	"errors"
	"sync"
	"sync/atomic"

	"github.com/packing/packing/internal/rule"
)

// incumbent is the best solution and the best bound of a problem. Any goroutine may use it.
type incumbent[B any] struct {
	problem Problem[B]
	changed func(best []B, cost, bound int64) // one call at a time
	failed  func(error)                       // is told of a solution that no search should have made

	mu          sync.Mutex
	best        []B
	tie         float64
	cost, bound atomic.Int64
	roundUp     atomic.Pointer[func(int64) int64] // see Task.Quantize
	tied        atomic.Bool                       // ties are worth a search
}

func newIncumbent[B any](p Problem[B], bound int64, changed func(best []B, cost, bound int64), failed func(error)) *incumbent[B] {
	in := &incumbent[B]{problem: p, changed: changed, failed: failed}
	in.cost.Store(None)
	in.bound.Store(bound)
	in.tied.Store(p.Tie != nil)
	return in
}

func (in *incumbent[B]) get() (best []B, cost int64) {
	in.mu.Lock()
	defer in.mu.Unlock()
	return in.best, in.cost.Load()
}

func (in *incumbent[B]) offer(solution []B) {
	cost, tie := in.problem.Cost(solution), 0.0
	if in.problem.Tie != nil && cost <= in.cost.Load() {
		tie = in.problem.Tie(solution)
	}
	in.mu.Lock()
	defer in.mu.Unlock()
	better := cost < in.cost.Load() || (cost == in.cost.Load() && tie < in.tie)
	if better && in.passes(solution) {
		in.best, in.tie = solution, tie
		in.cost.Store(cost)
		in.changed(solution, cost, in.bound.Load())
	}
}

// passes reports whether a solution keeps the contract.
func (in *incumbent[B]) passes(solution []B) bool {
	if in.problem.Check == nil {
		return true
	}
	err := in.problem.Check(solution)
	if err != nil && !errors.Is(err, rule.ErrUnfinished) {
		in.failed(err)
	}
	return err == nil
}

func (in *incumbent[B]) raise(bound int64) {
	if roundUp := in.roundUp.Load(); roundUp != nil && bound != None {
		bound = (*roundUp)(bound)
	}
	in.mu.Lock()
	defer in.mu.Unlock()
	if bound > in.bound.Load() {
		in.bound.Store(bound)
		in.changed(in.best, in.cost.Load(), bound)
	}
}

func (in *incumbent[B]) settleTies() {
	in.mu.Lock()
	defer in.mu.Unlock()
	in.tied.Store(false)
	in.changed(in.best, in.cost.Load(), in.bound.Load())
}
