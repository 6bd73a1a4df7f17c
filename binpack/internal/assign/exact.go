package assign

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/packing/packing/binpack/internal/bound"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// MostExact is the most items that [Exact] takes on.
const MostExact = 5000

// fate is what has been decided about a bin.
type fate int

const (
	undecided fate = iota
	kept
	closed
)

// node is a bin of the exact search.
type node struct {
	stock int
	fate  fate
	// residents are the units that are still where they were, and may yet leave. The others have been fixed.
	residents, fixed []int32
	// emptying is what the residents of an undecided bin lose if it is closed.
	emptying model.Tally
	// level is the least at which it is valid: 0 or order.Infeasible, unless the objective is a level.
	level int64
}

// exact is a depth-first search from the current bins. It decides which of them are kept, then takes residents
// out of any bin that is not valid, and then places each unit that is in none. If that leaves a solution which
// no further move could improve, it goes no deeper. So it proves a plan of few moves even among many items.
type exact struct {
	*layout
	judge
	model *model.Model
	task  *Task
	meter work.Meter

	nodes []node
	// byEase has the current bins, the cheapest to empty first, of which so many are decided.
	byEase  []int32
	decided int
	pool    []int32
	// ejected says, by unit, that it has left its bin, and went is the bin that the search has put it in.
	ejected []bool
	went    []int32
	// supply and closings are by stock.
	supply, closings []int64
	binsLeft         int64

	// lost is what every solution below this point moves, and cost what its kept bins cost, or the negative of
	// the most that it is worth.
	lost model.Tally
	cost int64
	// stockBound is one on the cost of the stock in any solution.
	stockBound int64
	// fewestMoves is negative while the cost is to be proved, and then those of the best solution.
	fewestMoves int64
	unsure      bool // a rule gave no verdict

	runs  []model.Run
	loads []int64
}

// Exact finds the best solution and proves it, and then the fewest moves at that cost, unless ctx ends first.
func Exact(ctx context.Context, m *model.Model, task *Task) error {
	x := newExact(ctx, m, task)
	x.search()
	if x.meter.Stopped() || x.unsure {
		return nil
	}
	task.Raise(task.Cost())
	if best, cost := task.Best(); m.Current != nil && cost != portfolio.None {
		x.fewestMoves = m.Current.Moved(best).Moves
		x.search()
		if !x.meter.Stopped() {
			task.SettleTies()
		}
	}
	return nil
}

func newExact(ctx context.Context, m *model.Model, task *Task) *exact {
	x := &exact{layout: newLayout(m, asItStands(m)), judge: newJudge(m), model: m, task: task, meter: work.NewMeter(ctx), fewestMoves: -1}
	x.supply, x.closings, x.binsLeft = m.Supplies(), make([]int64, len(m.Stocks)), rule.MostBins(m.Rules)
	x.ejected, x.went = make([]bool, len(x.units)), make([]int32, len(x.units))
	for _, stock := range x.stocks {
		x.nodes = append(x.nodes, node{stock: stock, fate: closed})
	}
	if m.Current != nil {
		x.lost = m.Current.Owed
	}
	for u := range int32(len(x.units)) {
		x.lost = x.lost.Minus(x.potential(u))
		if m.Objective.Optional {
			x.cost -= m.Value(x.units[u].runs)
		}
		if !x.isResident(u) {
			x.pool = append(x.pool, u)
			continue
		}
		n := &x.nodes[x.units[u].slot]
		n.residents, n.emptying = append(n.residents, u), n.emptying.Plus(x.potential(u))
	}
	for at := range int32(len(x.nodes)) {
		if n := &x.nodes[at]; n.stock != model.Gone {
			n.fate, n.level, x.byEase = undecided, x.levelOf(n.stock, n.residents), append(x.byEase, at)
			slices.SortFunc(n.residents, x.compareUnits)
		}
	}
	slices.SortStableFunc(x.byEase, func(a, b int32) int { return compareStays(x.nodes[a].emptying, x.nodes[b].emptying) })
	slices.SortFunc(x.pool, x.compareUnits)
	if m.Objective.PaysForBins {
		x.stockBound = bound.Quick(ctx, m.Afresh())
	}
	return x
}

// compareUnits puts the unit that is to be branched on first, the heaviest, last.
func (x *exact) compareUnits(u, v int32) int {
	weight := func(u int32) int64 { return order.Weight(&x.model.Order, model.Bin{Pieces: x.units[u].runs}) }
	return cmp.Or(cmp.Compare(weight(u), weight(v)), int(x.units[v].runs[0].Type-x.units[u].runs[0].Type), int(v-u))
}

// isSurplus reports whether a unit is a copy of which more are in the current bins than are wanted. Any of
// those bins may be its home.
func (x *exact) isSurplus(u int32) bool {
	kind := x.units[u].runs[0].Type
	return x.model.Current != nil && x.together.Of(kind) == rule.NoGroup && x.model.Current.Types[kind].Copies > x.model.Types[kind].Count
}

// isResident reports whether a unit has just one home.
func (x *exact) isResident(u int32) bool {
	own := &x.units[u]
	elsewhere := func(c claim) bool { return c.slot != own.slot }
	return own.claims != nil && !x.isSurplus(u) && !slices.ContainsFunc(own.claims, elsewhere)
}

// potential returns the most of a unit that may stay anywhere.
func (x *exact) potential(u int32) (most model.Tally) {
	own := &x.units[u]
	switch {
	case x.ejected[u]:
	case x.isSurplus(u):
		most = x.model.Current.Types[own.runs[0].Type].Of(1)
	default:
		for _, c := range own.claims {
			stays := own.stays(c.slot)
			most = model.Tally{Moves: max(most.Moves, stays.Moves), Cost: max(most.Cost, stays.Cost), Pinned: max(most.Pinned, stays.Pinned)}
		}
	}
	return most
}

// staying returns what of a unit from the pool stays if it joins a bin.
func (x *exact) staying(u, at int32) model.Tally {
	if !x.isSurplus(u) {
		return x.units[u].stays(at)
	}
	if int(at) >= len(x.model.Current.Bins) {
		return model.Tally{}
	}
	kind := x.units[u].runs[0].Type
	vacant := x.model.Current.Held(int(at), kind)
	for _, v := range x.nodes[at].fixed {
		if x.units[v].runs[0].Type == kind {
			vacant--
		}
	}
	return x.model.Current.Types[kind].Of(max(0, min(1, vacant)))
}

// runsOf returns those of some lists of units, which are valid until the next call.
func (x *exact) runsOf(lists ...[]int32) []model.Run {
	x.runs = x.runs[:0]
	for _, units := range lists {
		for _, u := range units {
			x.runs = append(x.runs, x.units[u].runs...)
		}
	}
	x.meter.Spend(40 + 20*len(x.runs))
	return x.runs
}

// levelOf returns the least level at which a bin with some lists of units is valid.
func (x *exact) levelOf(stock int, lists ...[]int32) int64 {
	g, runs := x.model.Gauge, x.runsOf(lists...)
	x.loads = g.Loads(x.loads, runs)
	switch {
	case len(runs) == 0:
		return 0
	case !g.Levels() && !g.Holds(x.loads, 0, stock), !x.contract.Admits(runs, stock):
		return order.Infeasible
	case g.Levels():
		return g.Level(x.loads, stock)
	}
	return 0
}

// cutoff returns the cost that a solution must stay below.
func (x *exact) cutoff() int64 {
	if x.fewestMoves >= 0 {
		return x.task.Cost() + 1
	}
	return x.task.Cost()
}

func (x *exact) allowsLevel(level int64) bool {
	if x.model.Gauge.Levels() {
		return level < x.cutoff()
	}
	return level == 0
}

func (x *exact) search() {
	if x.meter.Spend(100+5*len(x.nodes)) || x.hopeless() {
		return
	}
	if x.decided < len(x.byEase) {
		x.decideBin(x.byEase[x.decided])
		return
	}
	switch at := slices.IndexFunc(x.nodes, func(n node) bool { return n.fate == kept && !x.allowsLevel(n.level) }); {
	case at >= 0:
		x.decideResident(int32(at))
	case len(x.pool) > 0:
		x.placeNext()
	default:
		x.finish()
	}
}

// hopeless reports whether no better solution lies below.
func (x *exact) hopeless() bool {
	m := x.model
	switch {
	case m.Current != nil && !m.Current.Allows(x.lost), x.fewestMoves >= 0 && x.lost.Moves >= x.fewestMoves:
		return true
	case x.task.Bound() >= x.cutoff():
		return true
	case m.Objective.Optional:
		return x.cost >= x.cutoff()
	case m.Gauge.Levels() || m.Objective.Ordered:
		return false
	}
	return x.leastCost() >= x.cutoff()
}

// leastCost tries each number of the undecided bins to close, as if those were the cheapest to empty and the
// others the cheapest to keep. Those that hold a pinned item come last, and are never closed.
func (x *exact) leastCost() int64 {
	rest, cheapest := x.byEase[x.decided:], int64(math.MaxInt64)
	for _, at := range rest {
		cheapest = min(cheapest, x.model.Stocks[x.nodes[at].stock].Cost)
	}
	least, emptying := int64(order.Infeasible), x.lost.Cost
	for n := 0; n <= len(rest); n++ {
		stock := arith.Add(x.cost, arith.Mul(int64(len(rest)-n), cheapest))
		least = min(least, arith.Add(max(stock, x.stockBound), emptying))
		if n == len(rest) || x.nodes[rest[n]].emptying.Pinned > 0 {
			break
		}
		emptying += x.nodes[rest[n]].emptying.Cost
	}
	return least
}

// open takes a bin from its stock or, with a sign of −1, gives it back.
func (x *exact) open(stock int, sign int64) {
	x.supply[stock] -= sign
	x.binsLeft -= sign
	if x.model.Objective.PaysForBins {
		x.cost += sign * x.model.Stocks[stock].Cost
	}
}

// decideBin keeps a current bin, and closes it where that may save its cost or make way for another.
func (x *exact) decideBin(at int32) {
	m, stock := x.model, x.nodes[at].stock
	x.decided++
	if x.supply[stock] > 0 && x.binsLeft > 0 {
		x.nodes[at].fate = kept
		x.open(stock, 1)
		x.search()
		x.open(stock, -1)
	}
	scarce := rule.Has[rule.BinLimit](m.Rules) || x.supply[stock] <= int64(len(x.byEase)-x.decided) && x.overdrawn(stock)
	if scarce || (m.Objective.PaysForBins && m.Stocks[stock].Cost > 0) {
		x.nodes[at].fate = closed
		x.closings[stock]++
		x.eject(x.nodes[at].residents)
		x.closings[stock]--
	}
	x.nodes[at].fate = undecided
	x.decided--
}

// overdrawn reports whether a stock has more current bins than may be used.
func (x *exact) overdrawn(stock int) bool {
	bins := int64(0)
	for _, own := range x.stocks {
		if own == stock {
			bins++
		}
	}
	return bins > x.model.Stocks[stock].Count
}

// eject searches on with some residents in the pool.
func (x *exact) eject(units []int32) {
	pool, lost := x.pool, x.lost
	for _, u := range units {
		x.lost = x.lost.Plus(x.potential(u))
		x.ejected[u] = true
	}
	if !x.hopeless() {
		x.pool = slices.Concat(pool, units)
		slices.SortFunc(x.pool, x.compareUnits)
		x.meter.Spend(100 * len(x.pool))
		x.search()
	}
	for _, u := range units {
		x.ejected[u] = false
	}
	x.pool, x.lost = pool, lost
}

// decideResident lets the heaviest resident of a bin stay for good, or leave.
func (x *exact) decideResident(at int32) {
	before := x.nodes[at]
	if len(before.residents) == 0 {
		return
	}
	rest, last := before.residents[:len(before.residents)-1], before.residents[len(before.residents)-1:]
	x.nodes[at].residents = rest
	if x.allowsLevel(x.levelOf(before.stock, before.fixed, last)) {
		x.nodes[at].fixed = append(before.fixed, last[0]) //nolint:gocritic // deeper calls share the space beyond it
		x.search()
		x.nodes[at].fixed = before.fixed
	}
	x.nodes[at].level = x.levelOf(before.stock, before.fixed, rest)
	x.eject(last)
	x.nodes[at] = before
}

// placeNext tries the heaviest unit of the pool in each kept bin, in a new bin of each stock, and outside.
func (x *exact) placeNext() {
	pool := x.pool
	u := pool[len(pool)-1]
	x.pool = pool[:len(pool)-1]
	for at := x.firstBinFor(u); int(at) < len(x.nodes); at++ {
		returns := x.ejected[u] && at == x.units[u].slot
		if x.nodes[at].fate == kept && !returns {
			x.put(u, at)
		}
	}
	for stock := range x.model.Stocks {
		// A bin that was closed could have been kept instead.
		if x.supply[stock] > 0 && x.binsLeft > 0 && x.closings[stock] == 0 && x.firstBinFor(u) != math.MaxInt32 {
			x.nodes = append(x.nodes, node{stock: stock, fate: kept})
			x.open(stock, 1)
			x.put(u, int32(len(x.nodes)-1))
			x.open(stock, -1)
			x.nodes = x.nodes[:len(x.nodes)-1]
		}
	}
	if x.model.Objective.Optional {
		lost, cost := x.lost, x.cost
		x.lost, x.cost, x.went[u] = lost.Plus(x.potential(u)), cost+x.model.Value(x.units[u].runs), math.MaxInt32
		x.search()
		x.lost, x.cost = lost, cost
	}
	x.pool = pool
}

// firstBinFor returns the bin of the unit before, if the two are interchangeable, and else 0. Such units are
// placed in their order, and take their bins in order too.
func (x *exact) firstBinFor(u int32) int32 {
	single := func(u int32) bool {
		return int(u) >= len(x.together.Groups) && (x.units[u].claims == nil || x.isSurplus(u))
	}
	if u > 0 && single(u) && single(u-1) && x.units[u-1].runs[0].Type == x.units[u].runs[0].Type {
		return x.went[u-1]
	}
	return 0
}

func (x *exact) put(u, at int32) {
	before, lost := x.nodes[at], x.lost
	fixed := append(before.fixed, u) //nolint:gocritic // deeper calls share the space beyond it
	level := x.levelOf(before.stock, fixed)
	if !x.allowsLevel(level) {
		return
	}
	if len(before.residents) > 0 {
		level = x.levelOf(before.stock, fixed, before.residents)
	}
	x.lost, x.went[u] = lost.Plus(x.potential(u)).Minus(x.staying(u, at)), at
	x.nodes[at].fixed, x.nodes[at].level = fixed, level
	x.search()
	x.nodes[at], x.lost = before, lost
}

// finish offers the bins as they are, and goes on to other residents if a rule refuses a bin, or if moving one
// might lower the cost.
func (x *exact) finish() {
	var sol model.Solution
	refused := none
	for at := 0; at < len(x.nodes) && refused == none; at++ {
		n := &x.nodes[at]
		if n.fate != kept || len(n.fixed)+len(n.residents) == 0 {
			continue
		}
		runs := slices.Clone(x.runsOf(n.fixed, n.residents))
		verdict := x.accepts(runs, n.stock)
		x.unsure = x.unsure || verdict == rule.Unknown
		if verdict != rule.Yes {
			refused = at
			continue
		}
		sol = append(sol, x.bin(runs, int32(at), n.stock))
	}
	if refused == none {
		x.offer(sol)
	}
	hasResidents := func(n node) bool { return n.fate == kept && len(n.residents) > 0 }
	next := slices.IndexFunc(x.nodes, hasResidents)
	switch {
	case refused != none && hasResidents(x.nodes[refused]):
		x.decideResident(int32(refused))
	case next < 0:
	case refused != none || x.contract.Charges() || x.model.Objective.Ordered:
		x.decideResident(int32(next))
	case x.model.Gauge.Levels() && x.fewestMoves < 0: // the cutoff has fallen, and some bin is now above it
		x.search()
	}
}

func (x *exact) offer(sol model.Solution) {
	x.task.Offer(sol)
	x.meter.Spend(300 * len(x.units))
	if x.fewestMoves >= 0 {
		best, _ := x.task.Best()
		x.fewestMoves = x.model.Current.Moved(best).Moves
	}
}
