package enclose

import (
	"context"
	"slices"
	"sync"

	"github.com/packing/packing/internal/layout"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

const (
	// Beyond maxOpen spans, none is divided. That limits the memory to a few megabytes.
	maxOpen = 1 << 16
	// maxFitting is the most rooms that are remembered to fit.
	maxFitting = 1 << 10
	// maxSteps keeps the steps of a test from overflowing.
	maxSteps = 1 << 30
	// visitCost is that of a span without its test, in the operations of a meter.
	visitCost = 5000
)

// node is a span that may hold a better room than the best.
type node struct {
	span
	bound int64
	steps int // for its test
}

// ranges is the branch and bound on sizes. Several workers may share it.
type ranges[P order.Piece[P]] struct {
	*search[P]
	rankings []ranking

	mu      sync.Mutex
	waiting []*node // first in, first out, so that no hard span holds up the others
	busy    []*node
	fitting []Size
	visits  int // since the bound was last worked out
}

func newRanges[P order.Piece[P]](s *search[P]) *ranges[P] {
	root := &node{span: s.everyRoom(), steps: layout.FirstTurn}
	return &ranges[P]{search: s, rankings: s.rankings(), waiting: []*node{root}}
}

// run visits spans until none is waiting.
func (r *ranges[P]) run(ctx context.Context, task *portfolio.Task[order.Bin[P]]) error {
	meter := work.NewMeter(ctx)
	for !meter.Spend(visitCost) {
		n := r.take()
		if n == nil {
			break
		}
		bound := r.replace(n, r.visit(&meter, task, *n))
		task.Raise(min(bound, task.Cost()))
	}
	return nil
}

func (r *ranges[P]) take() *node {
	r.mu.Lock()
	defer r.mu.Unlock()
	if len(r.waiting) == 0 {
		return nil
	}
	n := r.waiting[0]
	r.waiting, r.busy = r.waiting[1:], append(r.busy, n)
	return n
}

// visit tests the largest room of a span, and returns what is left of that span.
func (r *ranges[P]) visit(meter *work.Meter, task *portfolio.Task[order.Bin[P]], n node) []*node {
	var possible bool
	n.span, possible = r.narrow(n.ranked(r.rankings), task.Cost()-1)
	if !possible || !r.takesEach(n.high) {
		return nil
	}
	fits, crowded := r.known(n.high)
	if !fits {
		verdict, places := r.Test(meter, n.high, n.steps)
		switch {
		case verdict == rule.No:
			return nil
		case verdict == rule.Unknown:
			n.steps = min(maxSteps, n.steps+n.steps/2)
		case places == nil:
			r.remember(n.high)
		default:
			task.Offer(solution(places))
			r.remember(r.Reach(places))
		}
	}
	parts := []span{n.span}
	if n.low != n.high && !crowded {
		lower, upper := n.halves()
		parts = []span{lower, upper}
	}
	var left []*node
	for _, part := range parts {
		if part, possible = r.narrow(part.ranked(r.rankings), task.Cost()-1); possible {
			left = append(left, &node{part, max(n.bound, r.leastCostOf(r.volume, part.low, part.high)), n.steps})
		}
	}
	return left
}

// known reports whether a room is known to fit, and whether too many spans are waiting.
func (r *ranges[P]) known(room Size) (fits, crowded bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	fits = slices.ContainsFunc(r.fitting, func(reach Size) bool { return reach.Within(room) })
	return fits, len(r.waiting) >= maxOpen
}

func (r *ranges[P]) remember(reach Size) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.fitting = slices.DeleteFunc(r.fitting, reach.Within)
	if len(r.fitting) < maxFitting {
		r.fitting = append(r.fitting, reach)
	}
}

// replace puts what is left of a node in its place. It returns a bound for the rooms that are still open,
// which it works out anew only now and then, and is otherwise 0.
func (r *ranges[P]) replace(n *node, left []*node) (bound int64) {
	const looksPerPass = 4 // through the waiting nodes
	r.mu.Lock()
	defer r.mu.Unlock()
	r.busy = slices.DeleteFunc(r.busy, func(other *node) bool { return other == n })
	r.waiting = append(r.waiting, left...)
	r.visits++
	if r.visits*looksPerPass < len(r.waiting) {
		return 0
	}
	r.visits, bound = 0, portfolio.None
	for _, open := range slices.Concat(r.waiting, r.busy) {
		bound = min(bound, open.bound)
	}
	return bound
}
