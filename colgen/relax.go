package colgen

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/packing/packing/internal/memory"
	"github.com/packing/packing/internal/work"
)

const (
	// pricingTol is the reduced cost, relative to the largest dual, that makes
	// a column worth adding. It is above the default solver's own tolerance.
	pricingTol = 1e-10
	// integerTol is how far from a whole number a value may be and count as one.
	integerTol = 1e-6
	// defaultSmoothing is the weight of the center in the priced duals.
	defaultSmoothing = 0.7
	// leeway is the share of the distance from the bound to the next Step that
	// a search lets the LP's value keep. Closer solutions round better, but the
	// last digits cost the most iterations.
	leeway = 0.3
)

// Relax solves the linear relaxation by column generation: it solves the LP
// over the columns at hand, takes attractive columns from the pool or else
// from the pricer, and repeats until there are none. It stops sooner when the
// bound reaches the cutoff. Of the options it uses Cutoff and Bound.
func (m *Master[T]) Relax(ctx context.Context, opts *Options[T]) (*Solution[T], error) {
	s := m.newSearch(ctx, opts)
	s.leeway = 0
	sol, err := s.relax(math.Inf(-1), s.report)
	if err != nil {
		return nil, err
	}
	sol.Stop = work.Reason(ctx)
	if sol.Stop == Finished && (m.closes(sol.Bound, s.cutoff()) || (sol.Feasible && sol.Objective-sol.Bound <= relativeGap*max(m.costScale(), math.Abs(sol.Objective)))) {
		sol.Stop = Proved
	}
	return sol, nil
}

// relax is the column-generation loop. It starts from a known bound and
// passes each better one to improved, if that is not nil.
func (s *search[T]) relax(bound float64, improved func(float64)) (*Solution[T], error) {
	m := s.Master
	state := State{Fixed: m.fixed, FixedCost: m.fixedCost, Cutoff: s.cutoff()}
	m.sync(state)
	m.addArtificials(false)
	s.meter.Spend(40*len(m.slots) + 50*len(m.rows))
	r := relaxation[T]{search: s, state: state, bound: bound, atCenter: math.Inf(-1), improved: improved}
	for {
		err := m.lp.Solve(s.ctx)
		switch {
		case s.stopped():
			return &Solution[T]{Objective: math.Inf(1), Bound: r.bound}, nil
		case errors.Is(err, ErrInfeasible) && m.addArtificials(true):
			continue
		case errors.Is(err, ErrInfeasible) && slices.ContainsFunc(m.rows, func(r row[T]) bool { return r.Lower > r.Upper }):
			return &Solution[T]{Objective: math.Inf(1), Bound: math.Inf(1)}, nil
		case err != nil:
			return nil, fmt.Errorf("colgen: %w", err)
		}
		m.solves++
		m.x, m.y = m.lp.Primal(m.x[:0]), m.lp.Dual(m.y[:0])
		r.measure()
		if err := r.check(r.bound); err != nil {
			return nil, err
		}
		more, err := r.extend()
		if err != nil {
			return nil, err
		}
		if !more {
			return r.solution(), nil
		}
	}
}

// relaxation is the state of one run of the loop.
type relaxation[T any] struct {
	*search[T]
	state           State
	bound, atCenter float64
	improved        func(float64)
	objective       float64 // the LP's, penalties included
	violation       float64 // the sum of the artificial columns
	generated       float64 // and that of the generated ones
}

func (r *relaxation[T]) measure() {
	r.objective, r.violation, r.generated = r.fixedCost, 0, 0
	for j, s := range r.slots {
		switch {
		case s.column != nil:
			r.objective += r.x[j] * s.column.Cost
			r.generated += r.x[j]
		case s.artificial:
			r.objective += r.x[j] * r.penalty
			r.violation += r.x[j]
		default:
			r.objective += r.x[j] * r.vars[j].Cost
		}
	}
}

func (r *relaxation[T]) feasible() bool { return r.violation <= integerTol }

// check compares a bound of the whole search with the LP's value. Deeper down a pricer may bound
// fewer columns than the LP has, such as only those that cover no more than is left. And MaxColumns may
// hold for integer solutions alone, so that the bound passes an LP that takes more.
func (r *relaxation[T]) check(bound float64) error {
	if r.nodes > 1 || !r.feasible() || (r.model.MaxColumns > 0 && r.generated > r.model.MaxColumns) {
		return nil
	}
	return r.checkBound(bound, r.objective)
}

// settled reports whether more columns could not change what happens next.
func (r *relaxation[T]) settled() bool {
	if r.closes(r.bound, r.cutoff()) {
		return true
	}
	if !r.feasible() || !finite(r.bound) {
		return false
	}
	return r.objective-r.bound <= r.leeway*(r.roundUp(r.bound)-r.bound)+min(pricingTol*math.Abs(r.objective), 1e-4*r.costScale())
}

// extend changes the LP so that it is worth solving again, if it can.
func (r *relaxation[T]) extend() (more bool, err error) {
	if r.settled() {
		return false, nil
	}
	largest := r.costScale()
	for _, y := range r.y {
		largest = max(largest, math.Abs(y))
	}
	tolerance := pricingTol * largest
	r.purge(memory.From(r.ctx))
	r.meter.Spend(3 * r.size)
	recalled := r.recall(tolerance)
	if r.pricer == nil && recalled == 0 {
		r.priced = append(r.priced[:0], r.y...)
		r.roundDuals(r.priced)
		r.raise(r.lagrangian(r.priced, r.leastInPool(r.priced)))
	}
	if recalled > 0 && (r.pricer == nil || recalled > len(r.rows)/20) {
		return true, nil
	}
	if r.pricer != nil {
		added, err := r.price(tolerance)
		if err != nil || r.stopped() || r.settled() {
			return false, err
		}
		if added+recalled > 0 {
			return true, nil
		}
	}
	if r.feasible() || r.settled() {
		return false, nil
	}
	if factor := r.penalty / r.costScale(); factor < lastPenalty {
		r.setPenalty(factor * 16)
		return true, nil
	}
	// No price makes the rows hold. With no cutoff to pass, that is the proof.
	if !finite(r.cutoff()) && r.bound > r.objective-r.violation*r.penalty/2 {
		r.raise(math.Inf(1))
	}
	return false, nil
}

func (r *relaxation[T]) raise(bound float64) {
	if bound > r.bound {
		r.bound = bound
		if r.improved != nil {
			r.improved(bound)
		}
	}
}

// price calls the pricer on duals between the center and the LP's, and on the
// LP's own if that yields nothing the LP can use. It returns the columns added.
func (r *relaxation[T]) price(tolerance float64) (added int, err error) {
	weight := max(0, cmp.Or(r.model.Smoothing, defaultSmoothing))
	if r.center == nil {
		weight = 0
	}
	for ; ; weight = 0 {
		r.priced = append(r.priced[:0], r.y...)
		for i, c := range r.center {
			r.priced[i] += weight * (c - r.y[i])
		}
		grid := r.roundDuals(r.priced)
		req := Request{State: r.state, Duals: r.priced, Tolerance: tolerance}
		req.Fixed = r.fixed
		if r.model.Step > 0 { // with huge demands, the tolerance alone would cost whole steps
			req.Tolerance = max(grid, min(tolerance, 0.01*r.model.Step*r.costScale()/math.Abs(r.objective-r.fixedCost)))
		}
		if len(r.capped) > 0 {
			req.Excluded = r.excluded
		}
		answer, err := r.pricer.Price(r.ctx, &req)
		if err != nil {
			return 0, err
		}
		bound := math.Inf(-1)
		if answer.Bounded && !math.IsNaN(answer.Bound) {
			bound = r.lagrangian(r.priced, answer.Bound-grid/16)
		}
		if err := r.check(bound); err != nil {
			return 0, err
		}
		r.raise(bound)
		r.moveCenter(bound)
		if r.settled() {
			return 0, nil
		}
		for _, c := range answer.Columns {
			p, err := r.intern(c)
			if err != nil {
				return 0, err
			}
			if p.slot < 0 && reducedCost(p.Cost, p.all, r.y) < -req.Tolerance && r.room(p) > 0 {
				r.activate(p)
				added++
			}
		}
		r.meter.Spend(500 * len(answer.Columns))
		if r.meter.Stopped() || added > 0 || weight == 0 {
			return added, nil
		}
	}
}

// moveCenter makes the priced duals the center if their bound is the best yet.
func (r *relaxation[T]) moveCenter(bound float64) {
	if r.solvedCenter && bound <= r.atCenter {
		return
	}
	if !r.solvedCenter && r.center != nil && bound <= r.guessValue() {
		return
	}
	r.center, r.atCenter, r.solvedCenter = append(r.center[:0], r.priced...), bound, true
}

// guessValue is the bound that the model's center would give if it were dual
// feasible.
func (r *relaxation[T]) guessValue() float64 {
	guess := make([]float64, len(r.rows))
	copy(guess, r.center)
	r.roundDuals(guess)
	return r.lagrangian(guess, 0)
}

func (m *Master[T]) excluded(cost float64, entries []Entry) bool {
	p := m.find(cost, entries)
	return p != nil && finite(p.limit)
}

// solution reads the LP's last solution, with the fixed columns put back.
func (r *relaxation[T]) solution() *Solution[T] {
	sol := &Solution[T]{
		Variables: slices.Clone(r.x[:len(r.vars)]),
		Duals:     slices.Clone(r.y),
		Objective: r.objective - r.violation*r.penalty,
		Bound:     r.bound,
		Feasible:  r.feasible(),
		Integer:   r.feasible(),
		activity:  make([]float64, len(r.rows)),
	}
	count := func(value float64, entries []Entry, integer bool) {
		for _, e := range entries {
			sol.activity[e.Row] += value * e.Coef
		}
		sol.Integer = sol.Integer && !(integer && fractional(value))
	}
	use := func(p *pooled[T], x float64) {
		sol.Columns = append(sol.Columns, Use[T]{p.Column, p.fixed + x, p.fixed, p})
		count(p.fixed+x, p.all, true)
	}
	positive := func(j int) bool { return j >= 0 && j < len(r.x) && r.x[j] > integerTol/100 }
	for _, p := range r.taken {
		if !positive(p.slot) {
			use(p, 0)
		}
	}
	for j, s := range r.slots {
		if s.column != nil && positive(j) {
			use(s.column, r.x[j])
		}
	}
	for j, v := range r.vars {
		if r.x[j] != 0 {
			count(r.x[j], v.Entries, v.Integer)
		}
	}
	return sol
}

func fractional(x float64) bool { return math.Abs(x-math.Round(x)) > integerTol }
