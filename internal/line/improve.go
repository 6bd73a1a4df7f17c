package line

import (
	"context"
	"math/rand/v2"

	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/meta"
)

// firstSpell is the work, about 0.1 s, that local search has to itself before
// it shares its worker with dives.
const firstSpell = 2000

// improve is the task that lowers the cost: other constructors, then local
// search and randomized dives by turns.
func (s *solver) improve(ctx context.Context) {
	for _, construct := range s.constructors() {
		if ctx.Err() == nil {
			s.offer(construct(ctx))
		}
	}
	searcher := s.newSearcher(1)
	first := int64(firstSpell)
	if s.MinSum { // annealing is far behind the LP there
		first /= 10
	}
	searcher.search(work.Limit(ctx, first))
	if len(s.Types) <= manyRows {
		s.failure[1] = s.withLP(ctx, func(lp *relaxation) error {
			if s.MinSum || len(s.Stocks) > 1 {
				// Dives pay only once the counts of bins are settled, so this is a
				// second tree, which spends half its work on them.
				opts := lp.options(ctx, 1)
				opts.Branch, opts.Noise, opts.Discrepancies, opts.DiveShare = lp.Branch, 0.4, 1, 0.5
				_, err := lp.master.BranchAndPrice(ctx, opts)
				return err
			}
			for round := uint64(1); ctx.Err() == nil; round++ {
				opts := lp.options(ctx, round)
				opts.Noise, opts.Discrepancies = 0.5, int(round%3)
				limited := work.Limit(ctx, firstSpell*int64(2+round))
				if _, err := lp.master.Dive(limited, opts); err != nil {
					return err
				}
				searcher.search(work.Limit(ctx, limited.Used()*searcher.merit()/4))
			}
			return nil
		})
	}
	searcher.search(ctx)
}

func (s *solver) constructors() []func(context.Context) (Solution, bool) {
	var list []func(context.Context) (Solution, bool)
	if s.equalWeights() {
		list = append(list, s.MovingWindow)
	}
	if s.MinSum {
		list = append(list, func(ctx context.Context) (Solution, bool) { return s.NextFit(ctx, s.Increasing()) })
	}
	if s.Colors > 0 {
		list = append(list, s.TwoByTwo)
	}
	if s.Classes > 0 {
		list = append(list, func(ctx context.Context) (Solution, bool) { return s.LooseFit(ctx, s.ByClass()) })
	}
	return append(list, s.MinimumBinSlack, func(ctx context.Context) (Solution, bool) { return s.BestFit(ctx, nil) })
}

// searcher runs the local search that suits the model, from the incumbent.
type searcher struct {
	*solver
	rng       *rand.Rand
	squeezer  *squeezer
	from      int64 // the cost that the squeezer is trying to beat, or 0
	attempts  int64
	stride    int64 // the bins that the balancer tries to save at once
	chain     *chain
	balancer  *balancer
	balancing int64 // the cost that the balancer is trying to beat
}

func (s *solver) newSearcher(stream uint64) *searcher {
	rng := work.Rand(s.Seed, stream)
	return &searcher{solver: s, rng: rng, squeezer: s.newSqueezer(rng), stride: 128}
}

// merit weighs local search against dives, whose weight is 4. Dives are the
// better where the LP is quick: few rules, and few items in a bin.
func (s *searcher) merit() int64 {
	if s.Plain() {
		return 1
	}
	return 8
}

// search goes on until ctx ends or there is nothing to try.
func (s *searcher) search(ctx context.Context) {
	for more := true; more && ctx.Err() == nil; {
		more = s.run(ctx)
	}
}

// run searches for a while, and reports false if there is nothing to try.
func (s *searcher) run(ctx context.Context) bool {
	const units = 200
	sol, cost := s.best.Best()
	s.attempts++
	switch {
	case cost == work.None:
		return s.findAny(ctx)
	case s.MinSum:
		return s.anneal(ctx, sol)
	case s.equalWeights() && s.attempts%2 == 1:
		s.offer(s.splitClasses(ctx, s.rng))
		return true
	}
	if len(s.Types) > manyRows && s.attempts%3 == 0 && s.wastesLittle(s.best.Bound()) {
		s.fillExactly(work.Limit(ctx, 2*units))
		return true
	}
	if s.Shelf == 0 && len(s.Stocks) == 1 && s.balancersTurn() {
		s.balance(ctx, sol, cost)
		return true
	}
	q := s.squeezer
	if cost != s.from {
		l := s.NewLayout(sol, MaxLayout)
		if meter := work.NewMeter(ctx); meter.Spend(200*len(l.slots)) || !q.aim(l) {
			return len(l.live) > 0 || meter.Stopped()
		}
		s.from = cost
	}
	if q.run(work.Limit(ctx, units)) {
		s.offer(q.Solution(), true)
		s.from = 0
	} else if len(s.Stocks) > 1 || (len(q.frozen) > 0 && s.attempts%64 == 0) {
		s.from = 0
	}
	return true
}

// balancersTurn reports whether the balancer runs next. It is the better search where sizes
// are many, so that a slightly lighter item is always at hand.
func (s *searcher) balancersTurn() bool {
	return (s.attempts%4 == 0) != (len(s.Types) > manyRows)
}

// balance runs the balancer for a while. Far from the bound it aims at many bins
// fewer at once, and at half as many when that does not succeed soon.
func (s *searcher) balance(ctx context.Context, sol Solution, cost int64) {
	const maxRounds = 12
	if s.balancer != nil && s.stride > 1 && s.balancer.rounds > maxRounds {
		s.stride, s.balancing = s.stride/2, 0
	}
	if cost != s.balancing {
		s.stride = max(1, min(s.stride, (cost-s.best.Bound())/2))
		s.balancer, s.balancing = newBalancer(ctx, s.NewLayout(sol, MaxLayout), int(s.stride), s.rng), cost
	}
	if s.balancer != nil && s.balancer.run(ctx, s.rng) {
		s.offer(s.balancer.solution(), true)
	}
}

func (s *searcher) fillExactly(ctx context.Context) {
	if s.chain == nil {
		s.chain = s.newChain()
	}
	if s.chain.run(ctx, s.rng) {
		s.offer(s.Complete(context.WithoutCancel(ctx), s.chain.full()))
		s.chain = nil
	}
}

// findAny looks for a first solution when the constructors ran out of stock: it
// opens all the stock there is and starts with every item in the pool.
func (s *searcher) findAny(ctx context.Context) bool {
	q := s.squeezer
	if items, _ := s.Totals(); items > MaxLayout {
		return false
	}
	if q.Layout == nil {
		q.Layout = s.NewLayout(nil, MaxLayout)
		for i, t := range s.Types {
			for range t.Count {
				q.pool = append(q.pool, int32(i))
			}
		}
		for k, stock := range s.Stocks {
			for range min(stock.Count, int64(MaxLayout-len(q.open))) {
				q.open = append(q.open, q.addSlot(k))
			}
		}
	}
	if q.run(work.Limit(ctx, 200)) {
		s.offer(q.Solution(), true)
	}
	return true
}

func (s *searcher) anneal(ctx context.Context, sol Solution) bool {
	l := s.NewLayout(sol, MaxLayout)
	items, _ := s.Totals()
	opts := meta.AnnealOptions{Steps: min(items, MaxLayout) << (8 + s.attempts%6), Start: 0.3 + 2*s.rng.Float64(), End: 0.02, Seed: s.rng.Uint64()}
	if _, err := meta.Anneal(ctx, NewAnnealer(l), &opts); err != nil {
		return false
	}
	s.offer(l.Saved(), true)
	return len(l.live) > 1
}
