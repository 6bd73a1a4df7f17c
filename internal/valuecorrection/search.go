// Package valuecorrection is sequential value correction, for any dimension (Mukhacheva and Zalgaller; Belov
// and Scheithauer).
//
// A pass fills one bin after another, each with the most valuable items that a [Filler] can get into it.
// The first bins come out well and the last ones badly, so the prices of the items in bad bins are
// raised, and the next pass places them sooner. The filler's effort grows from pass to pass.
//
// Between the passes, a few bins of the best solution are built again in the same way. The new ones
// are kept if they cost less, or leave more of their room in one bin.
package valuecorrection

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/work"
)

// Filler solves the knapsack of one bin, heuristically.
type Filler[P order.Piece[P]] interface {
	// Fill returns a valid bin of a stock with a high sum of prices, or nothing if no item fits. It
	// takes only of the given types, and of each at most what is left. Its time should grow with the
	// effort, which is 1 or more.
	Fill(stock int, kinds []int32, left []int64, prices []float64, effort int) []P
}

// Problem is what the search solves.
type Problem[P order.Piece[P]] struct {
	Order *order.Order
	// Values, by type, make the items optional, and their sum the objective. Nil asks for the cheapest
	// bins that hold them all.
	Values []int64
	// NewFiller returns a filler that charges its work to a context.
	NewFiller func(ctx context.Context) Filler[P]
	// Polish, if not nil, may improve a solution before it is offered. It must not change its argument.
	Polish func(ctx context.Context, sol []order.Bin[P]) []order.Bin[P]
}

// The schedule, found by trial. Work is in units of about 50 µs.
const (
	// The effort doubles after a pass that took less than quickPass, or whose like has been run
	// passesPerEffort times.
	quickPass, passesPerEffort, mostEffort = 100, 4, 1 << 10
	// repairShare is the work for rebuilding a few bins, for each unit that the passes get.
	repairShare = 0.3
	// A repair takes up to mostRepaired bins, with repairPasses passes.
	mostRepaired, repairPasses, repairEffort = 6, 4, 16
)

type searcher[P order.Piece[P]] struct {
	Problem[P]
	filler Filler[P]
	meter  work.Meter
	rng    *rand.Rand
	task   *portfolio.Task[order.Bin[P]]
	spent  float64

	best  []order.Bin[P]
	score score

	// These are by type. Left is what the last build has left.
	first, prices, shortfall []float64
	left                     []int64
	sampled                  []int32
}

// score orders solutions: by their cost, and then by how unevenly their bins are filled.
type score struct {
	cost   int64
	spread float64
}

func (s score) less(other score) bool {
	return s.cost < other.cost || (s.cost == other.cost && s.spread > other.spread)
}

func (s *searcher[P]) scoreOf(bins []order.Bin[P]) (sc score) {
	for _, b := range bins {
		if s.Values == nil {
			sc.cost += b.Repeat * s.Order.Stocks[b.Stock].Cost
		} else {
			sc.cost -= b.Repeat * sum(b, func(kind int32) int64 { return s.Values[kind] })
		}
		sc.spread += float64(b.Repeat) * s.fill(b) * float64(s.weight(b))
	}
	return sc
}

// Search offers solutions to a task until ctx ends.
func Search[P order.Piece[P]](ctx context.Context, p Problem[P], task *portfolio.Task[order.Bin[P]]) error {
	n := len(p.Order.Types)
	s := &searcher[P]{Problem: p, rng: task.Rand, task: task, score: score{cost: portfolio.None}}
	s.first, s.prices, s.shortfall, s.left = make([]float64, n), make([]float64, n), make([]float64, n), make([]int64, n)
	ctx = work.Watch(ctx, func() { s.spent++ })
	s.meter, s.filler = work.NewMeter(ctx), p.NewFiller(ctx)
	s.setFirstPrices()
	all := part{left: p.Order.Demands(), supply: p.Order.Supplies()}
	for kind := range n {
		all.kinds = append(all.kinds, int32(kind))
	}
	var inPasses float64
	for effort := 2; ctx.Err() == nil; {
		began := s.spent
		s.pass(all, effort)
		took := s.spent - began
		inPasses += took
		if took < quickPass || took*passesPerEffort < inPasses {
			effort = min(mostEffort, 2*effort)
		}
		s.adopt()
		for s.spent-inPasses < repairShare*inPasses && len(s.best) > 0 && ctx.Err() == nil {
			s.repair()
		}
	}
	return nil
}

func (s *searcher[P]) pass(all part, effort int) {
	bins, complete := s.build(all, effort, portfolio.None)
	s.correct(all, bins)
	if complete {
		s.keepIfBetter(bins)
	}
}

// adopt takes the task's solution if that is cheaper.
func (s *searcher[P]) adopt() {
	if sol, cost := s.task.Best(); cost < s.score.cost {
		s.best, s.score = sol, s.scoreOf(sol)
	}
}

func (s *searcher[P]) keepIfBetter(sol []order.Bin[P]) {
	if sc := s.scoreOf(sol); sc.less(s.score) {
		s.keep(sol, sc)
	}
}

func (s *searcher[P]) keep(sol []order.Bin[P], sc score) {
	s.best, s.score = sol, sc
	s.meter.Spend(200 * len(sol))
	if sc.cost > s.task.Cost() {
		return
	}
	if s.Polish != nil {
		sol = s.Polish(s.meter.Context(), sol)
	}
	s.task.Offer(slices.Clone(sol))
}

// repair builds a few bins of the best solution again.
func (s *searcher[P]) repair() {
	taken, rest := s.choose()
	p := part{left: make([]int64, len(s.left)), supply: order.Unused(s.Order, rest)}
	s.count(p.left, taken, 1)
	if s.Values != nil { // what is left over may come in
		p.left = s.Order.Demands()
		s.count(p.left, rest, -1)
	}
	for kind, count := range p.left {
		if count > 0 {
			p.kinds = append(p.kinds, int32(kind))
		}
	}
	s.meter.Spend(2000 + 10*len(p.left) + 100*len(rest))
	kept := slices.Clone(s.prices)
	defer copy(s.prices, kept)
	toBeat := s.scoreOf(taken)
	for range repairPasses {
		bins, complete := s.build(p, repairEffort, toBeat.cost)
		if sc := s.scoreOf(bins); complete && sc.less(toBeat) {
			sol := slices.Concat(rest, bins)
			s.keep(sol, s.scoreOf(sol))
			toBeat = sc
		}
		s.correct(p, bins)
	}
}

// count adds the items of some bins to a list by type, or takes them away.
func (s *searcher[P]) count(counts []int64, bins []order.Bin[P], sign int64) {
	for _, b := range bins {
		for _, piece := range b.Pieces {
			kind, copies := piece.Copies()
			counts[kind] += sign * b.Repeat * copies
		}
	}
}

// choose takes single bins out of the best solution: the emptiest, mostly, and others at random, the
// emptier the more likely.
func (s *searcher[P]) choose() (taken, rest []order.Bin[P]) {
	type ranked struct {
		bin  order.Bin[P]
		fill float64
	}
	bins := make([]ranked, len(s.best))
	for i, b := range s.best {
		bins[i] = ranked{b, s.fill(b)}
	}
	slices.SortStableFunc(bins, func(a, b ranked) int { return cmp.Compare(a.fill, b.fill) })
	const skipEmptiestOneIn = 4
	for n := 2 + s.rng.IntN(mostRepaired-1); n > 0 && len(bins) > 0; n-- {
		i := s.rng.IntN(1 + s.rng.IntN(len(bins)))
		if len(taken) == 0 && s.rng.IntN(skipEmptiestOneIn) > 0 {
			i = 0
		}
		b := &bins[i].bin
		taken = append(taken, order.Bin[P]{Pieces: b.Pieces, Repeat: 1, Stock: b.Stock})
		b.Repeat--
		if b.Repeat == 0 {
			bins = slices.Delete(bins, i, i+1)
		}
	}
	for _, r := range bins {
		rest = append(rest, r.bin)
	}
	return taken, rest
}
