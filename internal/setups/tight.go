package setups

import (
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// This file recombines patterns that waste next to nothing. Few patterns are then possible at all, so they are listed
// first, and a search over that list can replace many more at once than a composer can.

const (
	// From leastRecombined to mostRecombined patterns are replaced at once. More are seldom improved in coverSteps.
	leastRecombined, mostRecombined, coverSteps = 4, 15, 100
	// A list is given up at maxCandidates, or after listSteps. The next idleMoves are then of the other kind.
	maxCandidates, listSteps, idleMoves = 500, 50_000, 30
	// pickNoise is what chance adds to a candidate's score, in which a demand that it meets counts 1.
	pickNoise = 0.5
)

// candidate is a pattern, whose runs name demands by their indices.
type candidate struct {
	runs    []order.Run
	waste   int64
	longest int64 // its run, with what is left
}

// recombiner covers some demands exactly, by the fewest candidates, in bins of one stock.
type recombiner struct {
	meter   *work.Meter
	rng     *rand.Rand
	demands []demand
	// capacity and limit are those of a bin.
	capacity, limit int64
	valid           func([]order.Run) bool // or nil, if every candidate is
	idle            int                    // moves until it is worth another try

	left        []int64 // by demand
	bins, slack int64   // that are left
	steps       int

	candidates []candidate // the lists of all depths, one after another
	arena      order.Arena[order.Run]
	partial    []order.Run
	reach      []int64
	ways       []int

	most         int // patterns of a cover that is still of interest
	chosen, best []order.Bin[order.Run]
}

// recombine returns at most so many patterns that hold the demands in at most so many bins, or nil.
func (r *recombiner) recombine(demands []demand, bins int64, most int) []order.Bin[order.Run] {
	r.demands, r.bins, r.most, r.best = demands, bins, most, nil
	r.slack, r.left = arith.Mul(bins, r.capacity), r.left[:0]
	for _, d := range demands {
		r.slack, r.left = r.slack-d.least*d.weight, append(r.left, d.least)
	}
	r.reach, r.ways = make([]int64, len(demands)), make([]int, len(demands))
	r.candidates, r.steps, r.idle = r.candidates[:0], listSteps, idleMoves
	if r.list(0, r.capacity, r.limit) {
		r.candidates = slices.DeleteFunc(r.candidates, func(c candidate) bool { return r.valid != nil && !r.valid(c.runs) })
		r.steps, r.idle = coverSteps, 0
		r.cover(0)
	}
	return r.best
}

// list adds the candidates that complete the partial one with the demands from one on. It reports false if they are
// too many.
func (r *recombiner) list(from int, room, items int64) (complete bool) {
	if room <= r.slack && len(r.partial) > 0 {
		r.candidates = append(r.candidates, candidate{runs: r.arena.Store(r.partial), waste: room})
	}
	lightest := r.demands[len(r.demands)-1].weight
	for t := from; t < len(r.demands) && items > 0 && room >= lightest; t++ {
		d := &r.demands[t]
		r.steps--
		if r.meter.Spend(4) || r.steps < 0 || len(r.candidates) > maxCandidates {
			return false
		}
		for copies, rest := int64(1), room-d.weight; rest >= 0 && copies <= min(items, d.least); copies, rest = copies+1, rest-d.weight {
			if rest > r.slack && rest < lightest {
				break
			}
			r.partial = append(r.partial, order.Run{Type: int32(t), Count: copies})
			complete = r.list(t+1, rest, items-copies)
			r.partial = r.partial[:len(r.partial)-1]
			if !complete {
				return false
			}
		}
	}
	return true
}

// narrow appends those of the candidates from one on that can still run. It returns the demand that the fewest of
// them hold, or -1 if none is left, and a bound on the patterns that are needed.
func (r *recombiner) narrow(from int) (scarcest int, needed int64) {
	clear(r.reach)
	clear(r.ways)
	longest := int64(1)
	r.meter.Spend(20*(len(r.candidates)-from) + 5*len(r.left))
	for _, c := range r.candidates[from:] {
		if c.longest < 0 {
			continue
		}
		c.longest = r.bins
		if c.waste > 0 {
			c.longest = min(c.longest, r.slack/c.waste)
		}
		for _, run := range c.runs {
			if left := r.left[run.Type]; left < c.longest*run.Count {
				c.longest = left / run.Count
			}
		}
		if c.longest == 0 {
			continue
		}
		for _, run := range c.runs {
			r.reach[run.Type] += c.longest * run.Count
			r.ways[run.Type]++
		}
		r.candidates, longest = append(r.candidates, c), max(longest, c.longest)
	}
	scarcest, distinct := -1, int64(0)
	for t, left := range r.left {
		if left == 0 {
			continue
		}
		if r.reach[t] < left {
			return t, arith.Huge
		}
		if scarcest < 0 || r.ways[t] < r.ways[scarcest] {
			scarcest = t
		}
		distinct += r.demands[t].weight
	}
	return scarcest, max(arith.CeilDiv(distinct, r.capacity), arith.CeilDiv(r.bins-r.slack/r.capacity, longest))
}

// cover chooses among the candidates from one on. Each runs as long as it can: trying shorter runs too gains less than
// it costs.
func (r *recombiner) cover(from int) {
	own := len(r.candidates)
	defer func() { r.candidates = r.candidates[:own] }()
	scarcest, needed := r.narrow(from)
	r.steps--
	if scarcest < 0 {
		r.best, r.most = slices.Clone(r.chosen), len(r.chosen)-1
		return
	}
	for int64(len(r.chosen))+needed <= int64(r.most) && r.steps > 0 && !r.meter.Stopped() {
		next := r.pick(own, int32(scarcest))
		if next < 0 {
			return
		}
		c := r.candidates[next]
		r.candidates[next].longest = -1 // it is used now, or not at all
		r.take(c, c.longest)
		r.chosen = append(r.chosen, order.Bin[order.Run]{Pieces: c.runs, Repeat: c.longest})
		r.cover(own)
		r.chosen = r.chosen[:len(r.chosen)-1]
		r.take(c, -c.longest)
	}
}

func (r *recombiner) take(c candidate, run int64) {
	for _, own := range c.runs {
		r.left[own.Type] -= run * own.Count
	}
	r.bins, r.slack = r.bins-run, r.slack-run*c.waste
}

// pick returns the index of a candidate from one on that holds a demand, or -1. It prefers long runs that meet demands.
func (r *recombiner) pick(from int, demand int32) (best int) {
	best, bestScore := -1, 0.0
	r.meter.Spend(5 * (len(r.candidates) - from))
	for i := from; i < len(r.candidates); i++ {
		c := &r.candidates[i]
		if c.longest < 0 || !slices.ContainsFunc(c.runs, func(run order.Run) bool { return run.Type == demand }) {
			continue
		}
		score := r.rng.Float64() * pickNoise
		for _, run := range c.runs {
			share := float64(c.longest*run.Count) / float64(r.left[run.Type])
			score += share * share
		}
		if score >= bestScore {
			best, bestScore = i, score
		}
	}
	return best
}

// recombine tries to replace many patterns with no more.
func (w *walker[P]) recombine() {
	p := w.problem
	w.pick(leastRecombined + w.rng.IntN(mostRecombined-leastRecombined+1))
	picked := w.patterns[:w.taken]
	stock, bins := picked[0].Stock, int64(0)
	if slices.ContainsFunc(picked, func(own pattern[P]) bool { return own.Stock != stock }) {
		w.tight.idle = 1
		return
	}
	for i := range picked {
		w.count(&picked[i], -1)
		bins += picked[i].Repeat
	}
	w.tight.capacity = p.Order.Stocks[stock].Capacity
	demands := w.demandsOfPicked()
	typed := func(runs []order.Run) []order.Run {
		runs = slices.Clone(runs)
		for i := range runs {
			runs[i].Type = demands[runs[i].Type].kind
		}
		return runs
	}
	if contract := w.oracle.contract; len(rule.Without[rule.BinLimit](rule.Without[rule.ItemLimit](p.Rules))) > 0 {
		w.tight.valid = func(runs []order.Run) bool {
			runs = typed(runs)
			return !w.meter.Spend(200) && contract.Admits(runs, stock) && contract.Accepts(runs, stock)
		}
	}
	var answer []order.Bin[order.Run]
	if len(demands) > 0 && arith.Mul(bins, w.tight.capacity) <= maxRoom {
		answer = w.tight.recombine(demands, bins, w.taken)
	}
	if answer == nil {
		for i := range picked {
			w.count(&picked[i], 1)
		}
		return
	}
	w.patterns = slices.Delete(w.patterns, 0, w.taken)
	for _, b := range answer {
		w.add(w.patternOf(order.Bin[P]{Pieces: p.Flat(typed(b.Pieces)), Repeat: b.Repeat, Stock: stock}))
	}
}
