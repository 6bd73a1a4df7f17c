package recreate

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// Plan is what [Problem.Anneal] starts from.
type Plan[P order.Piece[P]] struct {
	// Draft is used until the task has a solution. It keeps the hereditary rules and the groups, but may
	// lack items, and have bins that are refused or too many.
	Draft []order.Bin[P]
	Kits  Kits[P]
	// Sequence, if not nil, has the types so that those which are cheap together are close together.
	Sequence []int32
}

// The schedule, found by trial. Temperatures are in shares of a bin's cost.
const (
	firstTemperature, lastTemperature = 0.03, 0.004
	// The first cooling takes roundsPerUnit rounds for each unit, and each later one, from the best solution,
	// coolingGrowth times more.
	roundsPerUnit, coolingGrowth = 100, 2
	// Between two offers there is at least one round for every binsPerRound bins.
	binsPerRound = 2
)

// Anneal is ruin and recreate on the whole contract of a bin. Bins open and close as it goes. What it
// minimizes is their cost, plus a penalty for each bin that a finishing rule refuses and each unit that
// waits, less a reward for full bins. A state without those faults is a solution.
//
// It ends with ctx, or at its first solution if the objective is not a sum over the bins.
func (p Problem[P, S]) Anneal(ctx context.Context, plan Plan[P], task *portfolio.Task[order.Bin[P]]) {
	a := newAnnealer(ctx, p, plan, task.Rand)
	improves := p.Objective.PaysForBins || p.Objective.Optional
	done := func() bool {
		return a.meter.Stopped() || task.Cost() <= task.Bound() || (!improves && task.Cost() != portfolio.None)
	}
	for rounds := roundsPerUnit * min(p.Order.Items(), maxLoose); !done(); rounds *= coolingGrowth {
		sol, cost := task.Best()
		if cost == portfolio.None {
			sol = plan.Draft
		}
		loaded := a.load(sol)
		if !loaded {
			return
		}
		for round := int64(0); round < rounds && !done(); round++ {
			// A large solution takes long to export, and falls with nearly every round at first.
			due := round%int64(1+len(a.bins)/binsPerRound) == 0 || task.Cost() == portfolio.None
			if due && a.valid() && a.cost < task.Cost() {
				task.Offer(a.export(slices.Clone(a.frozen), a.bins))
			}
			a.round(firstTemperature * math.Pow(lastTemperature/firstTemperature, float64(round)/float64(rounds)))
		}
	}
}

// annealer is the state of [Problem.Anneal]. Between rounds none of its bins is empty.
type annealer[P order.Piece[P], S any] struct {
	opener[P, S]
	contract *rule.Contract
	byPrice  []int // the stocks
	frozen   []order.Bin[P]
	marks    []mark  // by bin
	refused  []int   // the bins that are
	cost     int64   // of all the bins, as the objective has it
	scale    float64 // the cost of a typical bin

	sequence []int32
	rank     []int // by type, its place in the sequence
	binOf    []int // by type, a bin that held one lately

	oldMarks []mark  // of the touched bins
	guide    float64 // how much this round minds refusals while it places units
	runs     []order.Run
	oneBin   [1]order.Bin[P]
}

// mark is what the contract says of a bin.
type mark struct {
	cost    int64
	refused bool
	energy  float64 // without the penalty for being refused
}

func newAnnealer[P order.Piece[P], S any](ctx context.Context, p Problem[P, S], plan Plan[P], rng *rand.Rand) *annealer[P, S] {
	a := &annealer[P, S]{opener: newOpener(p, rng, plan.Kits), contract: rule.NewContract(p.Order, p.Rules)}
	a.byPrice = p.Order.StocksByPrice()
	a.meter = work.NewMeter(ctx)
	a.sequence, a.rank, a.binOf = plan.Sequence, make([]int, len(plan.Sequence)), make([]int, len(p.Order.Types))
	for rank, kind := range plan.Sequence {
		a.rank[kind] = rank
	}
	return a
}

func (a *annealer[P, S]) valid() bool {
	return len(a.refused) == 0 && (len(a.pool) == 0 || a.Objective.Optional)
}

// load starts over from some bins. It reports false if it could never make a solution of them.
func (a *annealer[P, S]) load(sol []order.Bin[P]) bool {
	a.bins, a.marks, a.refused, a.pool = a.bins[:0], a.marks[:0], a.refused[:0], a.pool[:0]
	a.thaw(sol)
	if rule.Check(a.contract, a.frozen) != nil {
		return false
	}
	a.supply, a.binsLeft = order.Unused(a.Order, a.frozen), rule.MostBins(a.Rules)-order.Number(a.frozen)
	surplus := max(0, int64(len(a.bins))-a.binsLeft)
	a.bins = a.bins[surplus:] // the refused and the emptiest go
	all := a.export(slices.Clone(a.frozen), a.bins)
	a.scale = 1
	if a.Objective.PaysForBins && len(all) > 0 {
		a.scale = max(1, float64(a.Cost(all)+rule.ExtraCost(a.contract, all))/float64(order.Number(all)))
	}
	a.cost = a.Cost(a.frozen) + rule.ExtraCost(a.contract, a.frozen)
	for i := range a.bins {
		a.marks = append(a.marks, a.markOf(&a.bins[i]))
		a.draw(a.packer.Bin(&a.bins[i]).Stock, 1)
		a.enter(i)
	}
	return a.fillPool(order.Left(a.Order, all))
}

// thaw opens the bins that are refused and then the emptiest, as far as it can take them on.
func (a *annealer[P, S]) thaw(sol []order.Bin[P]) {
	sol = slices.Clone(sol)
	order.SortByWeight(a.Order, sol)
	slices.Reverse(sol)
	var refused, accepted []order.Bin[P]
	for _, b := range sol {
		a.meter.Spend(100 * len(b.Pieces))
		if a.contract.Accepts(order.Count(a.runs, b.Pieces), b.Stock) {
			accepted = append(accepted, b)
		} else {
			refused = append(refused, b)
		}
	}
	open := func(b order.Bin[P], copies int64) bool {
		if b.Items() > maxInBin || a.meter.Stopped() {
			return false
		}
		for range copies {
			a.bins = append(a.bins, *new(S))
			a.lay(&a.bins[len(a.bins)-1], b.Stock, b.Pieces)
		}
		return true
	}
	a.frozen = slices.Concat(order.Thaw(refused, maxLoose, open), order.Thaw(accepted, maxLoose, open))
}

// fillPool lets the units wait that no bin has: all of them or, if they are optional, some of each.
func (a *annealer[P, S]) fillPool(left []int64) (complete bool) {
	for kind, copies := range left {
		units := a.unitsIn(int32(kind), copies)
		if a.Objective.Optional {
			units = min(units, 1+maxLoose/int64(len(left)))
		} else if units > int64(maxLoose-len(a.pool)) {
			return false
		}
		a.pool = append(a.pool, slices.Repeat([]int32{int32(kind)}, int(units))...)
	}
	return true
}

// enter adds a bin, whose mark is set, to the totals.
func (a *annealer[P, S]) enter(i int) {
	a.cost += a.marks[i].cost
	if a.marks[i].refused {
		a.refused = append(a.refused, i)
	}
	for _, piece := range a.packer.Bin(&a.bins[i]).Pieces {
		kind, _ := piece.Copies()
		a.binOf[kind] = i
	}
}

// leave takes a bin, which had a mark, out of the totals.
func (a *annealer[P, S]) leave(i int, had mark) {
	a.cost -= had.cost
	if had.refused {
		at := slices.Index(a.refused, i)
		a.refused = slices.Delete(a.refused, at, at+1)
	}
}

// markOf asks the contract about a bin.
func (a *annealer[P, S]) markOf(s *S) mark {
	m := a.markWith(s, nil)
	if a.Objective.Optional {
		a.oneBin[0] = a.packer.Bin(s)
		m.cost = a.Cost(a.oneBin[:])
	}
	return m
}

// markWith asks the contract about a bin with further items. The cost is right only if it is that of bins.
func (a *annealer[P, S]) markWith(s *S, more []order.Run) (m mark) {
	bin := a.packer.Bin(s)
	a.runs = append(a.runs[:0], more...)
	for _, piece := range bin.Pieces {
		kind, copies := piece.Copies()
		a.runs = append(a.runs, order.Run{Type: kind, Count: copies})
	}
	if len(a.runs) == 0 {
		return m
	}
	a.meter.Spend(60 + 15*len(a.runs))
	load, capacity := a.packer.Load(s)
	fill := float64(load+order.Weight(a.Order, order.Bin[order.Run]{Pieces: more})) / float64(capacity)
	m.refused = !a.contract.Accepts(a.runs, bin.Stock)
	if a.Objective.Optional {
		m.energy = -optionalFullReward * fill * fill
		return m
	}
	m.cost = a.contract.Cost(a.runs, bin.Stock)
	m.energy = float64(m.cost)/a.scale - fullReward*fill*fill
	return m
}
