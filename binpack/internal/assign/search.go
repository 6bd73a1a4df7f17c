package assign

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/meta"
)

// Task is a search's hold on the incumbent.
type Task = portfolio.Task[model.Bin]

const (
	// A round ends after leastStall units of work without a gain, and stallPerUnit more for each unit, up to
	// mostStall. Each round without any gain adds as much again to the next.
	leastStall, stallPerUnit, mostStall = 100, 2, 10_000
	// A state is offered once the search has done offerCost times the work of doing so.
	offerCost = 20
	// temperature is that at which a worse state is accepted, where a typical move is 1.
	temperature = 0.15
)

// score orders states: by the moves beyond those allowed, by the objective, and by the moves.
type score struct{ surplus, objective, moves int64 }

func (a score) compare(b score) int {
	return cmp.Or(cmp.Compare(a.surplus, b.surplus), cmp.Compare(a.objective, b.objective), cmp.Compare(a.moves, b.moves))
}

// search is one round, from one solution.
type search struct {
	*state
	task      *Task
	now, best score
	unsaved   bool  // the state is the best, and has not been offered
	known     int64 // the task's cost when the state last was
	// spent counts the units of work. The last gain and the last offer were at some count.
	spent, gainedAt, offeredAt int64

	kicks []kick
	// barred are the slots, and held the units, that a kick keeps the repair away from.
	barred, held []int32
	byHome       [][]int32
}

// Search improves the best solution until ctx ends, or finds one. Once the cost is proved it goes on for
// fewer moves, until that stalls.
func Search(ctx context.Context, m *model.Model, task *Task) error {
	barren := int64(0)
	for round := 0; ctx.Err() == nil; round++ {
		draft, cost := task.Best()
		if cost == portfolio.None {
			draft = asItStands(m)
		}
		r := &search{task: task, known: cost}
		placed := false
		r.state, placed = build(work.Watch(ctx, func() { r.spent++ }), m, draft, round%2 == 0, task.Rand)
		stall := (1 + barren) * min(mostStall, leastStall+stallPerUnit*int64(len(r.units)))
		if placed && r.repair(anything, int(stall)) {
			r.run(stall)
		}
		barren++
		if task.Cost() < cost {
			barren = 0
		}
		if task.Cost() <= task.Bound() && task.Cost() == r.known {
			task.SettleTies()
		}
	}
	return nil
}

func (r *search) run(stall int64) {
	r.settle()
	r.now = r.score()
	r.best, r.unsaved, r.kicks = r.now, r.known == portfolio.None, r.listKicks()
	r.gainedAt = r.spent
	for !r.meter.Spend(200) && r.spent-r.gainedAt < stall && !r.done() {
		k := r.chooseKick()
		began := r.spent
		r.attempt(k)
		k.spent += float64(r.spent - began)
		if due := r.spent-r.offeredAt > offerCost*200*int64(len(r.units))/work.Unit; due {
			r.save()
			if r.task.Cost() < r.known {
				break
			}
		}
	}
	r.save()
}

// done reports whether the cost is proved, and no item could go back to its bin.
func (r *search) done() bool {
	return r.task.Cost() <= r.task.Bound() && (r.now.moves == 0 || r.known > r.task.Cost())
}

// settle makes the state, which is valid, the one to come back to.
func (r *search) settle() {
	r.journal = r.journal[:0]
	if r.gauge.Levels() {
		r.setLevel(r.highestLevel())
	}
}

func (s *state) highestLevel() (level int64) {
	for at := range s.slots {
		if b := &s.slots[at]; len(b.units) > 0 {
			level = max(level, s.gauge.Level(b.loads, b.stock))
		}
	}
	return level
}

func (r *search) score() score {
	now := score{objective: r.cost, moves: r.moved.Moves}
	if r.model.Current != nil {
		now.surplus = max(0, now.moves-r.model.Current.MostMoves)
	}
	switch {
	case r.gauge.Levels():
		now.objective = r.highestLevel()
	case r.model.Objective.Ordered:
		now.objective = r.sumOfPositions()
	}
	return now
}

func (s *state) sumOfPositions() (sum int64) {
	items := make([]int64, len(s.slots))
	for at := range s.slots {
		items[at] = -s.slots[at].items
	}
	slices.Sort(items)
	for position, n := range items {
		sum -= n * int64(position+1)
	}
	s.meter.Spend(50 * len(items))
	return sum
}

// attempt makes a kick and repairs it. It keeps the result if that is no worse, or not much.
func (r *search) attempt(k *kick) {
	leeway := int64(0)
	if !r.unsaved && r.model.Objective.PaysForBins {
		leeway = int64(min(1e15, meta.Threshold(r.rng, temperature)/r.perCost))
	}
	most, level := allowance{r.cost + leeway, math.MaxInt64}, r.level
	if r.model.Current != nil {
		most.moves = max(r.moved.Moves, r.model.Current.MostMoves)
	}
	if r.now.surplus > 0 {
		most.cost = math.MaxInt64
	}
	steps, kicked := k.make(k, &most)
	valid := kicked && r.repair(most, steps)
	r.release()
	next := r.now
	if valid {
		next = r.score()
	}
	k.failures++
	warm := r.now
	warm.objective += leeway
	switch {
	case !valid || next.compare(warm) > 0:
		r.undo()
		if r.level != level {
			r.setLevel(level)
		}
		return
	case next.compare(r.now) < 0:
		k.failures = 0
		k.gain += r.ofMoves(model.Tally{Cost: max(0, r.now.objective-next.objective), Moves: max(0, r.now.moves-next.moves)})
	}
	r.settle()
	r.now = next
	if next.compare(r.best) < 0 {
		r.best, r.unsaved, r.gainedAt = next, true, r.spent
	}
}

// save offers the state if it is the best so far.
func (r *search) save() {
	r.offeredAt = r.spent
	if !r.unsaved {
		return
	}
	r.unsaved = false
	if r.now.surplus == 0 {
		sol := r.solution()
		r.known = r.model.Cost(sol) + rule.ExtraCost(r.contract, sol)
		r.task.Offer(sol)
		r.meter.Spend(150 * len(r.units))
	}
}
