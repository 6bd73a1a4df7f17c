package recreate

import (
	"math"
	"slices"

	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/meta"
)

// The terms of the annealer's energy, in shares of a bin's cost, and the parameters of its rounds. All
// were found by trial.
const (
	fullReward         = 0.6  // for a full bin; it grows with the square of the fill
	optionalFullReward = 0.02 // the same where the items' value is at stake
	refusalPenalty     = 2
	waitingPenalty     = 3    // for a unit that must be packed, beside as much for each bin's worth of it
	choiceNoise        = 0.03 // the most that is added to the energy of a unit's place, for the choice

	poolDraws     = 6  // the most waiting units that a round tries
	strangers     = 4  // the bins that a unit tries beside those that were ruined
	openOneIn     = 64 // one unit in so many opens a bin without looking for a place
	neighborReach = 6  // how far apart in the sequence two related types may be
)

// round ruins a few bins and puts their units back, with some that wait. It undoes that unless the rise in
// energy is accepted.
func (a *annealer[P, S]) round(temperature float64) {
	a.meter.Spend(300)
	a.touched, a.oldMarks, a.queue, a.failed = a.touched[:0], a.oldMarks[:0], a.queue[:0], a.failed[:0]
	a.guide = refusalPenalty * float64(a.rng.IntN(2))
	binsBefore := len(a.bins)
	a.ruinSome()
	drawn := a.drawFromPool()
	a.sortQueue()
	for _, w := range a.queue {
		if a.meter.Stopped() || !a.insert(w.kind) {
			a.failed = append(a.failed, w.kind)
		}
	}
	if a.Objective.Optional {
		a.emptyRefused()
	}
	rise := a.penalty(a.failed) - a.penalty(a.pool[len(a.pool)-drawn:])
	for k, i := range a.touched {
		rise += a.marks[i].total() - a.oldMarks[k].total()
	}
	if rise <= meta.Threshold(a.rng, temperature) {
		a.pool = append(a.pool[:len(a.pool)-drawn], a.failed...)
		a.commit()
		return
	}
	a.undo(binsBefore)
}

func (m mark) total() float64 {
	if m.refused {
		return m.energy + refusalPenalty
	}
	return m.energy
}

// penalty returns the energy of some units that wait.
func (a *annealer[P, S]) penalty(units []int32) (sum float64) {
	for _, unit := range units {
		if a.Objective.Optional {
			sum += a.Worth[unit]
		} else {
			sum += waitingPenalty * (1 + a.Worth[unit])
		}
	}
	return sum
}

// change backs a bin and its mark up, before its first change in a round.
func (a *annealer[P, S]) change(i int) {
	a.touch(i)
	if len(a.oldMarks) < len(a.touched) {
		a.oldMarks = append(a.oldMarks, a.marks[i])
	}
}

func (a *annealer[P, S]) isEmpty(i int) bool { return len(a.packer.Bin(&a.bins[i]).Pieces) == 0 }

// drawFor takes the stock of a bin or, with a sign of -1, returns it. An empty bin takes none.
func (a *annealer[P, S]) drawFor(i int, sign int64) {
	if !a.isEmpty(i) {
		a.draw(a.packer.Bin(&a.bins[i]).Stock, sign)
	}
}

// ruinSome starts with a refused bin half the time, and goes on to related ones.
func (a *annealer[P, S]) ruinSome() {
	if len(a.bins) == 0 {
		return
	}
	i := a.rng.IntN(len(a.bins))
	if len(a.refused) > 0 && a.rng.IntN(2) == 0 {
		i = a.refused[a.rng.IntN(len(a.refused))]
	}
	for wanted := 2 + a.rng.IntN(maxRuined-1); wanted > 0; i = a.relatedBin(a.queue[a.rng.IntN(len(a.queue))].kind) {
		a.change(i)
		a.drawFor(i, -1)
		wanted -= max(1, a.ruin(i, wanted))
		a.drawFor(i, 1)
		a.marks[i] = a.markOf(&a.bins[i])
	}
}

// relatedBin returns, most of the time, a bin with a type that is near a unit's in the sequence. Otherwise
// it returns any.
func (a *annealer[P, S]) relatedBin(unit int32) int {
	const anyOneIn = 4
	if a.sequence != nil && a.rng.IntN(anyOneIn) > 0 {
		rank := a.rank[unit] + a.rng.IntN(2*neighborReach+1) - neighborReach
		if rank >= 0 && rank < len(a.sequence) && a.binOf[a.sequence[rank]] < len(a.bins) {
			return a.binOf[a.sequence[rank]]
		}
	}
	return a.rng.IntN(len(a.bins))
}

// drawFromPool queues some waiting units, which it moves to the end of the pool, and returns how many.
func (a *annealer[P, S]) drawFromPool() (drawn int) {
	drawn = min(len(a.pool), poolDraws)
	for k := range drawn {
		last := len(a.pool) - 1 - k
		at := a.rng.IntN(last + 1)
		a.pool[at], a.pool[last] = a.pool[last], a.pool[at]
		a.queue = append(a.queue, waiting{kind: a.pool[last]})
	}
	return drawn
}

// insert puts a unit where it adds the least energy, with noise.
func (a *annealer[P, S]) insert(unit int32) (placed bool) {
	if a.rng.IntN(openOneIn) == 0 && a.open(unit) {
		return true
	}
	var best Spot[P]
	bin, least := -1, math.Inf(1)
	try := func(i int) {
		if a.isEmpty(i) {
			return
		}
		spot, found := a.find(&a.bins[i], unit, math.Inf(1))
		if !found {
			return
		}
		if rise := a.rise(a.marks[i], a.markWith(&a.bins[i], a.runsOf(unit))); rise < least {
			best, bin, least = spot, i, rise
			a.choose(unit)
		}
	}
	for _, i := range a.touched {
		try(i)
	}
	for range min(strangers, len(a.bins)-len(a.touched)) {
		try(a.relatedBin(unit))
	}
	if bin < 0 {
		return a.open(unit)
	}
	a.change(bin)
	a.put(&a.bins[bin], unit, best)
	a.marks[bin] = a.markOf(&a.bins[bin])
	return true
}

// rise returns what a change of a bin counts for in the choice of a unit's place. A refused bin draws units
// to it, since more of them may be what it lacks.
func (a *annealer[P, S]) rise(before, after mark) float64 {
	rise := after.energy - before.energy + choiceNoise*a.rng.Float64()
	switch {
	case before.refused && after.refused:
		return rise - a.guide/2
	case before.refused:
		return rise - a.guide
	case after.refused:
		return rise + a.guide
	}
	return rise
}

// open puts a unit into a new bin: of the first stock that takes it, from the best price or from a random
// one on.
func (a *annealer[P, S]) open(unit int32) (placed bool) {
	stocks := rule.Candidates(a.Rules, unit)
	if stocks == nil {
		stocks = a.byPrice
	}
	first := a.rng.IntN(2) * a.rng.IntN(len(stocks))
	for k := range stocks {
		stock := stocks[(first+k)%len(stocks)]
		a.meter.Spend(2)
		if !a.available(stock) || !a.start(&a.spare, stock, unit) {
			continue
		}
		i := a.emptyBin()
		a.bins[i], a.spare = a.spare, a.bins[i]
		a.draw(stock, 1)
		a.marks[i] = a.markOf(&a.bins[i])
		return true
	}
	return false
}

// emptyBin returns one that this round has emptied, or else adds one.
func (a *annealer[P, S]) emptyBin() int {
	if at := slices.IndexFunc(a.touched, a.isEmpty); at >= 0 {
		return a.touched[at]
	}
	a.bins = append(a.bins, *new(S))
	a.marks = append(a.marks, mark{})
	a.change(len(a.bins) - 1)
	return len(a.bins) - 1
}

// emptyRefused gives up the refused bins, whose items are optional.
func (a *annealer[P, S]) emptyRefused() {
	for _, i := range a.touched {
		if a.marks[i].refused {
			a.drawFor(i, -1)
			a.failed = append(a.failed, a.takeOut(&a.bins[i], 0)...)
			a.marks[i] = mark{}
		}
	}
}

// commit enters the round's bins in the totals, and closes the empty ones.
func (a *annealer[P, S]) commit() {
	for k, i := range a.touched {
		a.leave(i, a.oldMarks[k])
		a.enter(i)
	}
	slices.Sort(a.touched)
	for _, i := range slices.Backward(a.touched) {
		if !a.isEmpty(i) {
			continue
		}
		last := len(a.bins) - 1
		if i < last {
			a.leave(last, a.marks[last])
			a.bins[i], a.marks[i] = a.bins[last], a.marks[last]
			a.enter(i)
		}
		a.bins, a.marks = a.bins[:last], a.marks[:last]
	}
}

// undo returns to the state before the round, which had so many bins.
func (a *annealer[P, S]) undo(bins int) {
	for _, i := range a.touched {
		a.drawFor(i, -1)
	}
	a.restore()
	for k, i := range a.touched {
		a.drawFor(i, 1)
		a.marks[i] = a.oldMarks[k]
	}
	a.bins, a.marks = a.bins[:bins], a.marks[:bins]
}
