package assign

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// slot is a bin of the search. It is used, and paid for, while it holds anything.
type slot struct {
	stock int
	// units has first those, so many of them, that lose nothing by leaving.
	units []int32
	loose int
	items int64
	// loads are by resource. Excess is by how much each passes its limit, and negative if it does not.
	loads, limits  []int64
	excess, prices []float64
	classes        map[int32]int64 // the items of each, if classes have sizes
	// broken says that a rule for a finished bin refuses it, which has a price too.
	broken      bool
	brokenPrice float64
	penalty     float64
	extra       int64 // the cost of its contents
	// attachment is what its units lose by leaving.
	attachment float64
	faultAt    int  // its place among the faulty slots, or none
	raised     bool // some price of its has risen
	barred     bool // from being used again during this repair
}

// mover is what the repair reads of a unit, again and again.
type mover struct {
	// leave is what it loses by leaving its slot, and worth what it gains in its home.
	leave, worth float64
	// classSize is the most that it frees beside its own size.
	classSize float64
	home      int32 // the slot of its best claim, or none
	at        int32 // its place in its slot
	fixed     bool
}

// step is a unit and a slot for it.
type step struct{ unit, slot int32 }

// state is a solution whose slots may be overfull or broken. The hereditary rules always hold.
type state struct {
	*layout
	judge
	weights
	meter work.Meter
	rng   *rand.Rand

	model   *model.Model
	gauge   *model.Gauge
	slots   []slot
	movers  []mover
	sizes   []float64 // by unit and resource
	outside int32     // the slot of the items that are left over, or none
	level   int64
	// leastLeave is the least that any unit loses by leaving its home.
	leastLeave float64

	// supply and unused are, by stock, the bins that may still be used, and its slots that are empty.
	supply   []int64
	unused   []int
	binsLeft int64
	// cost is that of the stock, the contents and the moves, or the value that is left over.
	cost    int64
	moved   model.Tally
	faulty  []int32
	journal []step // of the ways back
	raised  []int32

	trial   []model.Run
	loads   []int64
	shifts  []classShift
	without []float64
}

func newState(ctx context.Context, l *layout, rng *rand.Rand) *state {
	m := l.model
	s := &state{layout: l, judge: newJudge(m), meter: work.NewMeter(ctx), rng: rng, model: m, gauge: m.Gauge, outside: none}
	s.supply, s.unused = order.Unused(&m.Order, l.frozen), make([]int, len(m.Stocks))
	s.binsLeft = rule.MostBins(m.Rules) - order.Number(l.frozen)
	if m.Current != nil {
		s.moved = m.Current.Owed
	}
	if m.Gauge.Levels() {
		s.level = m.Gauge.Top()
	}
	s.measureUnits()
	for _, stock := range l.stocks {
		s.addSlot(stock)
	}
	if m.Objective.Optional {
		s.outside = s.addSlot(model.Gone)
	}
	for stock := range m.Stocks {
		s.keepSpare(stock)
	}
	for u := range s.units {
		slot := s.units[u].slot
		s.units[u].slot = none
		if slot != none {
			s.enter(int32(u), slot)
		}
	}
	s.meter.Spend(300 * len(s.units))
	return s
}

func (s *state) measureUnits() {
	s.movers, s.sizes = make([]mover, len(s.units)), make([]float64, len(s.units)*s.gauge.Count)
	for u := range int32(len(s.units)) {
		sizes := s.size(u)
		for _, run := range s.units[u].runs {
			for r, size := range s.gauge.Size(run.Type) {
				sizes[r] += float64(run.Count * size)
			}
		}
	}
	s.weights, s.leastLeave = newWeights(s.layout, s.sizes), math.Inf(1)
	for u := range s.units {
		own := mover{home: none, fixed: s.units[u].pinned()}
		for _, c := range s.units[u].claims {
			if worth := s.ofMoves(s.units[u].stays(c.slot)); worth > own.worth {
				own.home, own.worth = c.slot, worth
				s.leastLeave = min(s.leastLeave, worth)
			}
		}
		if s.gauge.ClassSizes != nil {
			s.loads = s.gauge.Loads(s.loads, s.units[u].runs)
			own.classSize = float64(s.loads[0]) - s.size(int32(u))[0]
		}
		s.movers[u] = own
	}
}

func (s *state) size(u int32) []float64 { return s.sizes[int(u)*s.gauge.Count:][:s.gauge.Count] }

// addSlot adds an empty slot. Pointers to the others do not outlive that.
func (s *state) addSlot(stock int) int32 {
	n := s.gauge.Count
	integers, floats := make([]int64, 2*n), make([]float64, 2*n)
	b := slot{stock: stock, loads: integers[:n], limits: integers[n:], excess: floats[:n], prices: floats[n:], brokenPrice: firstPrice, faultAt: none}
	copy(b.prices, s.firstPrices)
	if stock != model.Gone {
		s.unused[stock]++
	}
	if s.gauge.ClassSizes != nil {
		b.classes = map[int32]int64{}
	}
	s.slots = append(s.slots, b)
	at := int32(len(s.slots) - 1)
	s.setLimits(at)
	return at
}

// keepSpare sees to it that a stock which is not used up has an empty slot.
func (s *state) keepSpare(stock int) {
	if s.unused[stock] == 0 && s.supply[stock] > 0 {
		s.addSlot(stock)
	}
}

func (s *state) setLimits(at int32) {
	b := &s.slots[at]
	for r := range b.limits {
		b.limits[r] = arith.Huge / 2
		if b.stock != model.Gone {
			b.limits[r] = s.gauge.Limit(s.level, b.stock, r)
		}
	}
	s.weigh(at)
}

// setLevel changes the limits of all slots.
func (s *state) setLevel(level int64) {
	s.level = level
	for at := range int32(len(s.slots)) {
		s.setLimits(at)
	}
	s.meter.Spend(40 * len(s.slots) * s.gauge.Count)
}

// usable reports whether a slot may take a unit.
func (s *state) usable(at int32) bool {
	b := &s.slots[at]
	if len(b.units) > 0 || at == s.outside {
		return !b.barred
	}
	return b.stock != model.Gone && !b.barred && s.supply[b.stock] > 0 && s.binsLeft > 0
}

// stockCost returns what a slot costs while it is used.
func (s *state) stockCost(b *slot) int64 {
	if b.stock == model.Gone || !s.model.Objective.PaysForBins {
		return 0
	}
	return s.model.Stocks[b.stock].Cost
}

// staying returns what stays of a unit in a slot, with the value that is lost outside as a negative cost.
func (s *state) staying(u, at int32) model.Tally {
	if at == s.outside {
		return model.Tally{Cost: -s.model.Value(s.units[u].runs)}
	}
	return s.units[u].stays(at)
}

// move takes a unit to a slot, or to none, and notes the way back.
func (s *state) move(u, to int32) {
	s.journal = append(s.journal, step{u, s.units[u].slot})
	s.relocate(u, to)
}

func (s *state) relocate(u, to int32) {
	if from := s.units[u].slot; from != none {
		s.exit(u, from)
		s.review(from)
	}
	if to != none {
		s.enter(u, to)
		s.review(to)
	}
}

// undo takes back all the moves in the journal.
func (s *state) undo() {
	for _, back := range slices.Backward(s.journal) {
		s.relocate(back.unit, back.slot)
	}
	s.journal = s.journal[:0]
}

func (s *state) enter(u, at int32) {
	b, own, stays := &s.slots[at], &s.movers[u], s.staying(u, at)
	s.units[u].slot, own.leave, own.at = at, s.ofMoves(stays), int32(len(b.units))
	b.units = append(b.units, u)
	if own.leave <= 0 {
		s.exchange(b, int(own.at), b.loose)
		b.loose++
	}
	s.moved, s.cost, b.attachment = s.moved.Minus(stays), s.cost-stays.Cost, b.attachment+own.leave
	s.count(b, u, 1)
	if len(b.units) == 1 && at != s.outside {
		s.use(b, 1)
		s.keepSpare(b.stock)
	}
}

func (s *state) exit(u, at int32) {
	b, own, stays := &s.slots[at], &s.movers[u], s.staying(u, at)
	if int(own.at) < b.loose {
		b.loose--
		s.exchange(b, int(own.at), b.loose)
	}
	s.exchange(b, int(own.at), len(b.units)-1)
	b.units, s.units[u].slot = b.units[:len(b.units)-1], none
	s.moved, s.cost, b.attachment = s.moved.Plus(stays), s.cost+stays.Cost, b.attachment-own.leave
	s.count(b, u, -1)
	if len(b.units) == 0 && at != s.outside {
		s.use(b, -1)
	}
}

func (s *state) exchange(b *slot, i, j int) {
	b.units[i], b.units[j] = b.units[j], b.units[i]
	s.movers[b.units[i]].at, s.movers[b.units[j]].at = int32(i), int32(j)
}

// use takes a slot's bin from the stock or, with a sign of −1, gives it back.
func (s *state) use(b *slot, sign int64) {
	s.supply[b.stock] -= sign
	s.unused[b.stock] -= int(sign)
	s.binsLeft -= sign
	s.cost += sign * s.stockCost(b)
}

// count adds a unit to a slot's loads or, with a sign of −1, takes it away.
func (s *state) count(b *slot, u int32, sign int64) {
	for _, run := range s.units[u].runs {
		b.items += sign * run.Count
		for r, size := range s.gauge.Size(run.Type) {
			b.loads[r] += sign * run.Count * size
		}
		if b.classes == nil {
			continue
		}
		class := s.gauge.Classes.Of(run.Type)
		before := b.classes[class]
		b.classes[class] += sign * run.Count
		if before == 0 || b.classes[class] == 0 {
			b.loads[0] += sign * s.gauge.ClassSizes[class]
		}
		if b.classes[class] == 0 {
			delete(b.classes, class)
		}
	}
	s.meter.Spend(40 * len(s.units[u].runs))
}

// review brings up to date what follows from a slot's contents.
func (s *state) review(at int32) {
	if b := &s.slots[at]; s.finishes && at != s.outside {
		s.cost -= b.extra
		b.broken, b.extra = s.finish(s.runsOf(b, none, none), b.stock)
		s.cost += b.extra
	}
	s.weigh(at)
}

// weigh brings up to date a slot's penalty, and its place among the faulty.
func (s *state) weigh(at int32) {
	b := &s.slots[at]
	for r, load := range b.loads {
		b.excess[r] = float64(load - b.limits[r])
	}
	b.penalty = 0
	if len(b.units) > 0 {
		b.penalty = b.priceOf(b.loads, b.broken)
	}
	switch {
	case b.penalty > 0 && b.faultAt == none:
		b.faultAt, s.faulty = len(s.faulty), append(s.faulty, at)
	case b.penalty == 0 && b.faultAt != none:
		last := s.faulty[len(s.faulty)-1]
		s.faulty[b.faultAt], s.slots[last].faultAt = last, b.faultAt
		b.faultAt, s.faulty = none, s.faulty[:len(s.faulty)-1]
	}
}

// priceOf returns the penalty that a slot would have with some loads.
func (b *slot) priceOf(loads []int64, broken bool) (penalty float64) {
	for r, load := range loads {
		if load > b.limits[r] {
			penalty += b.prices[r] * float64(load-b.limits[r])
		}
	}
	if broken {
		penalty += b.brokenPrice
	}
	return penalty
}

// runsOf returns the runs of a slot without one unit and with another. They are valid until the next call.
func (s *state) runsOf(b *slot, out, in int32) []model.Run {
	s.trial = s.trial[:0]
	for _, u := range b.units {
		if u != out {
			s.trial = append(s.trial, s.units[u].runs...)
		}
	}
	if in != none {
		s.trial = append(s.trial, s.units[in].runs...)
	}
	s.meter.Spend(25 * len(s.trial))
	return s.trial
}

// loadsOf does the same for its loads.
func (s *state) loadsOf(b *slot, out, in int32) []int64 {
	s.loads, s.shifts = append(s.loads[:0], b.loads...), s.shifts[:0]
	s.shift(out, -1)
	s.shift(in, 1)
	for _, shift := range s.shifts {
		switch held := b.classes[shift.class]; {
		case held == 0:
			s.loads[0] += s.gauge.ClassSizes[shift.class]
		case held+shift.items == 0:
			s.loads[0] -= s.gauge.ClassSizes[shift.class]
		}
	}
	s.meter.Spend(20 + 20*len(s.shifts))
	return s.loads
}

// classShift is the items of a class that join a slot, less those that leave it.
type classShift struct {
	class int32
	items int64
}

// shift adds a unit, if there is one, to the trial's loads and classes.
func (s *state) shift(u int32, sign int64) {
	if u == none {
		return
	}
	for _, run := range s.units[u].runs {
		for r, size := range s.gauge.Size(run.Type) {
			s.loads[r] += sign * run.Count * size
		}
		if s.gauge.ClassSizes == nil {
			continue
		}
		class := s.gauge.Classes.Of(run.Type)
		at := slices.IndexFunc(s.shifts, func(shift classShift) bool { return shift.class == class })
		if at < 0 {
			at, s.shifts = len(s.shifts), append(s.shifts, classShift{class: class})
		}
		s.shifts[at].items += sign * run.Count
	}
	s.meter.Spend(5 * len(s.units[u].runs))
}

// admits reports whether the hereditary rules let a unit into a slot, in place of another.
func (s *state) admits(at, out, in int32) bool {
	b := &s.slots[at]
	return !s.prunes || in == none || at == s.outside || s.contract.Admits(s.runsOf(b, out, in), b.stock)
}

func (s *state) finish(runs []model.Run, stock int) (broken bool, extra int64) {
	s.meter.Spend(100 + 50*len(runs))
	return s.accepts(runs, stock) != rule.Yes, s.contract.Extra(runs, stock)
}

// solution returns the slots, none of which is faulty.
func (s *state) solution() model.Solution {
	sol := slices.Clone(s.frozen)
	var arena order.Arena[model.Run]
	for at := range int32(len(s.slots)) {
		if b := &s.slots[at]; len(b.units) > 0 && at != s.outside {
			sol = append(sol, s.bin(arena.Store(s.runsOf(b, none, none)), at, b.stock))
		}
	}
	return sol
}
