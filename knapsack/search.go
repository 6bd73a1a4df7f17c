package knapsack

import (
	"cmp"
	"math"
	"slices"

	"github.com/packing/packing/internal/memory"
	"github.com/packing/packing/internal/work"
)

const (
	// maxShared is the number of returned solutions in which one item may
	// appear, other than as the first.
	maxShared = 4
	// cellsPerStep is how many cells can be filled in the time of one step of
	// the search. It decides when a finer table is worth its cost.
	cellsPerStep = 16
	// stepCost is the work of one step, in the operations of a work.Meter.
	stepCost = 6
)

// search is the state of the depth-first search over the table.
type search struct {
	meter   work.Meter
	starts  []start
	shared  []int   // how many solutions hold each item
	floor   float64 // a solution must be worth more
	steps   int     // left to spend
	tilted  int     // solutions that were refused for their lean
	path    []Pick  // by position in Oracle.items
	kept    []Pick  // the best solution not yet published
	worth   float64
	picks   []Pick
	choices []Choice
}

// start is an item as the first of a solution, with a bound on such solutions.
type start struct {
	item  int
	bound float64
}

// partial is a solution under construction.
type partial struct {
	room, copies  int64
	value         float64
	groups, group int
	lean          int64
}

// explore searches the current table. It returns a bound, and whether the
// search should be repeated on a finer table.
func (o *Oracle) explore() (bound float64, again bool) {
	q := &o.query
	o.rankStarts()
	if len(o.starts) == 0 {
		return q.Threshold, false
	}
	o.shared = slices.Grow(o.shared[:0], len(o.items))[:len(o.items)]
	clear(o.shared)
	o.tilted = 0
	if q.Limit > 0 && o.sample() {
		return o.starts[0].bound, false
	}
	if o.floor = q.Threshold; len(o.choices) > 0 {
		o.floor = o.choices[len(o.choices)-1].Value
	}
	o.steps = cmp.Or(q.Effort, math.MaxInt)
	switch {
	case o.coarse():
		o.steps = min(o.steps, o.budget/cellsPerStep)
	case o.scale > 1 && q.plain():
		o.steps = min(o.steps, maxCells/2)
	}
	for _, s := range o.starts {
		if s.bound <= o.floor {
			break
		}
		o.branch(s.item, partial{room: q.Capacity})
		if o.publish() && q.Limit > 0 {
			if o.floor = q.Threshold; len(o.choices) >= q.Limit {
				return o.starts[0].bound, false
			}
			o.steps = min(o.steps, o.budget/cellsPerStep)
		}
		if o.steps <= 0 {
			o.followTable()
			return o.giveUp(s.bound)
		}
	}
	for _, c := range o.choices {
		o.floor = max(o.floor, c.Value)
	}
	return o.floor, false
}

// followTable ends a search for the best solution that has run out of steps. Such a search goes by the
// order of the items, so what it has by then may be poor, or nothing. A few more steps go straight for
// what the table promises. A plain query has the core method for that.
func (o *Oracle) followTable() {
	if o.query.Limit > 0 || o.query.plain() || o.meter.Stopped() {
		return
	}
	best := o.query.Threshold
	for _, c := range o.choices {
		best = max(best, c.Value)
	}
	if best < o.starts[0].bound {
		o.aimAt(o.starts[0], best)
		o.publish()
	}
}

// aimAt looks briefly for a solution from a start that is worth more than a floor, and keeps it. It first
// asks for nearly all that the table promises, which prunes the most.
func (o *Oracle) aimAt(s start, floor float64) {
	base := max(floor, s.bound-math.MaxFloat32)
	for _, share := range [...]float64{0.9, 0.5, 0} {
		o.floor, o.steps = base+share*(s.bound-base), 2*len(o.items)+100
		o.branch(s.item, partial{room: o.query.Capacity})
		if len(o.kept) > 0 {
			return
		}
	}
}

// giveUp decides what follows a search that ran out of steps at a start with
// the given bound.
func (o *Oracle) giveUp(bound float64) (_ float64, again bool) {
	for _, c := range o.choices {
		bound = max(bound, c.Value)
	}
	enough := o.query.Limit > 0 && len(o.choices) > 0
	switch {
	case o.meter.Stopped():
	case o.missesLean():
		o.leanBinds = true
		return bound, !enough
	case o.coarse():
		o.refine(memory.From(o.meter.Context()))
		return bound, !enough
	case !enough && o.query.plain():
		return min(bound, o.solveByCore()), false
	}
	return bound, false
}

// rankStarts lists the first items that may lead above the threshold, the most
// promising first.
func (o *Oracle) rankStarts() {
	o.starts = o.starts[:0]
	for j, item := range o.items {
		bound := math.Inf(-1)
		if o.layering == byCount || item.Count <= 64 {
			for k := int64(1); k <= item.Count; k++ {
				p := o.extended(&partial{room: o.query.Capacity}, j, k)
				bound = max(bound, p.value+o.completion(item.next, &p, p.room/o.scale))
			}
		} else {
			bound = o.boundMany(j)
		}
		if bound > o.query.Threshold {
			o.starts = append(o.starts, start{j, bound})
		}
	}
	o.meter.Spend(100 * len(o.items))
	slices.SortFunc(o.starts, func(a, b start) int { return cmp.Or(cmp.Compare(b.bound, a.bound), a.item-b.item) })
}

// boundMany bounds the solutions that start with item j, one cell of the table
// at a time, because its copies may be far more numerous than the cells.
func (o *Oracle) boundMany(j int) float64 {
	bound, item := math.Inf(-1), o.items[j]
	for k := int64(1); k <= item.Count; {
		p := o.extended(&partial{room: o.query.Capacity}, j, k)
		last := min(item.Count, k+p.room%o.scale/item.Weight)
		if o.layering == byLean && k < o.reach() { // each of these may be in another layer
			last = k
		}
		bound = max(bound, max(p.value, float64(last)*item.Value)+o.completion(item.next, &p, p.room/o.scale))
		k = last + 1
		o.meter.Spend(stepCost)
	}
	return bound
}

// sample looks briefly for a good solution from each start, among the items
// that are not yet in many, and reports whether it found any.
func (o *Oracle) sample() bool {
	q := &o.query
	misses := 0
	for _, s := range o.starts {
		if len(o.choices) >= q.Limit || misses > 20+len(o.choices) || o.meter.Stopped() {
			break
		}
		o.aimAt(s, q.Threshold)
		for _, p := range o.kept {
			o.shared[p.Item]++
		}
		if !o.publish() {
			misses++
		}
	}
	return len(o.choices) > 0
}

func (o *Oracle) extended(p *partial, j int, copies int64) partial {
	item := &o.items[j]
	next := partial{p.room - copies*item.Weight, p.copies + copies*item.Pieces, p.value + float64(copies)*item.Value, p.groups, item.Group, p.lean + copies*int64(item.Lean)}
	if p.groups == 0 || p.group != item.Group {
		next.groups++
	}
	return next
}

// branch searches the solutions that add copies of item j to p, and then only
// later items.
func (o *Oracle) branch(j int, p partial) {
	q, item := &o.query, &o.items[j]
	copies := item.Count
	if copies*item.Weight > p.room {
		copies = p.room / item.Weight
	}
	if copies*item.Pieces > o.most-p.copies {
		copies = (o.most - p.copies) / item.Pieces
	}
	for ; copies > 0 && o.steps > 0; copies-- {
		if o.steps--; o.meter.Spend(stepCost) {
			o.steps = 0
		}
		next := o.extended(&p, j, copies)
		if q.MaxGroups > 0 && next.groups > q.MaxGroups {
			return
		}
		cell := next.room
		if o.scale > 1 {
			cell /= o.scale
		}
		if next.value+o.completion(item.next, &next, cell) <= o.floor {
			continue
		}
		if q.Rules != nil {
			penalty, ok := q.Rules.Push(item.index, copies)
			if !ok {
				continue
			}
			next.value -= penalty
		}
		o.path = append(o.path, Pick{j, copies})
		o.descend(item.next, next, cell)
		o.path = o.path[:len(o.path)-1]
		if q.Rules != nil {
			q.Rules.Pop(item.index, copies)
		}
	}
}

// descend considers p itself and its extensions by the items from j on.
func (o *Oracle) descend(j int, p partial, cell int64) {
	q := &o.query
	if p.room >= o.lightest[j] {
		if o.byWeight {
			j += o.firstFitting(j, p.room)
		}
		for ; j < len(o.items) && o.steps > 0; j++ {
			if o.scale == 1 && o.layering <= byCount {
				j = o.skip(j, &p)
			}
			if j == len(o.items) || p.value+o.completion(j, &p, cell) <= o.floor {
				break
			}
			if o.items[j].Weight <= p.room && o.shared[j] < maxShared {
				o.branch(j, p)
			}
		}
	}
	value := p.value
	if q.ByCount != nil {
		value += q.ByCount[p.copies]
	}
	switch {
	case value <= o.floor || q.Capacity-p.room < q.MinWeight:
	case q.Lean != nil && (p.lean < q.Lean.Min || p.lean > q.Lean.Max):
		o.tilt()
	case q.Rules == nil || q.Rules.Accept():
		o.keep(value)
	}
}

// skip passes over the items from j on of which a single copy fits and cannot lead above the
// floor. It decides nothing that branch would not, but most of a search is spent here.
func (o *Oracle) skip(j int, p *partial) int {
	from, need, layer := j, o.floor-p.value, 0
	if o.layering == byCount {
		layer = int(p.copies)
	}
	for rows := o.rows[layer:]; j < len(o.items) && rows[j*o.layers][p.room] > need; j++ {
		item, at := &o.items[j], o.items[j].next*o.layers
		rest := p.room - item.Weight
		if o.layering == byCount {
			at += int(item.Pieces)
		}
		if rest >= 0 && o.shared[j] < maxShared && ((item.Count > 1 && rest >= item.Weight) || p.copies+item.Pieces > o.most || item.Value+rows[at][rest] > need) {
			break
		}
	}
	o.steps -= j - from
	o.meter.Spend(2 * (j - from))
	return j
}

// firstFitting returns how many items from j on are heavier than room.
func (o *Oracle) firstFitting(j int, room int64) int {
	items := o.items[j:]
	low, high := 0, len(items)
	for low < high {
		if mid := (low + high) / 2; items[mid].Weight > room {
			low = mid + 1
		} else {
			high = mid
		}
	}
	return low
}

// keep notes the path as the best solution so far.
func (s *search) keep(value float64) {
	s.kept, s.worth, s.floor = append(s.kept[:0], s.path...), value, value
}

// publish adds the kept solution, if there is one, to the answer.
func (o *Oracle) publish() bool {
	if len(o.kept) == 0 {
		return false
	}
	from := len(o.picks)
	for _, p := range o.kept {
		o.picks = append(o.picks, Pick{o.items[p.Item].index, p.Copies})
	}
	o.choices = append(o.choices, Choice{slices.Clip(o.picks[from:]), o.worth})
	o.kept = o.kept[:0]
	return true
}
