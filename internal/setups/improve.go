package setups

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

const (
	// A move replaces up to mostReplaced patterns, and each of its questions gets moveSteps.
	mostReplaced, moveSteps = 5, 2000
	// climbChance is that of a move to one pattern more, while the solution is within mostClimb of the best.
	climbChance, mostClimb = 0.02, 2
	// relatedChance is that of picking a pattern which shares a type with those before it.
	relatedChance = 0.5
	// tightChance is that of a move of the recombiner, where that applies.
	tightChance = 0.7
)

// maxDemands is the most types of the patterns that are replaced together.
const maxDemands = 64

// walker is a solution that changes, a few patterns at a time.
type walker[P order.Piece[P]] struct {
	*composer[P]
	tight    recombiner
	patterns []pattern[P]
	items    int64   // of the order
	held     []int64 // by type
	unused   []int64 // by stock
	material int64
	bins     int64

	taken int // the first patterns are those of the move at hand
	runs  []order.Run
}

// pattern is a bin with what it holds, by rising type, and what all its copies cost.
type pattern[P order.Piece[P]] struct {
	order.Bin[P]
	runs []order.Run
	cost int64
}

// Goal is what [Problem.Improve] needs to know of the search around it.
type Goal[P order.Piece[P]] struct {
	// Best returns the best solution and its cost, and Offer is given each that is better.
	Best  func() ([]order.Bin[P], int64)
	Offer func([]order.Bin[P])
	// Material returns a bound on that of any solution.
	Material func() int64
}

// Improve wanders from the best solution until ctx ends, or that meets the quick bound.
func (p *Problem[P]) Improve(ctx context.Context, rng *rand.Rand, goal Goal[P]) {
	w := &walker[P]{composer: newComposer(p, new(work.NewMeter(ctx)), rng), items: p.Order.Items()}
	w.tight = recombiner{meter: w.meter, rng: rng, limit: w.limit}
	recombines := p.Flat != nil && !w.oracle.contract.Charges()
	fewest, known := p.FewestPatterns(), int64(portfolio.None)
	for !w.meter.Spend(300) {
		sol, best := goal.Best()
		if best == portfolio.None || best <= p.Total(goal.Material(), fewest) {
			return
		}
		if best < known {
			w.start(sol)
			known = best
		}
		own := w.total()
		w.tight.idle--
		if recombines && w.tight.idle < 0 && rng.Float64() < tightChance {
			w.recombine()
		} else {
			w.move(goal.Material(), own-min(own, best) < arith.Mul(mostClimb, p.Price))
		}
		if cost := w.total(); cost < own && cost < known {
			goal.Offer(w.solution())
			_, known = goal.Best()
		}
	}
}

func (w *walker[P]) total() int64 { return w.problem.Total(w.material, len(w.patterns)) }

func (w *walker[P]) start(sol []order.Bin[P]) {
	o := w.problem.Order
	w.patterns, w.held, w.unused, w.material, w.bins = w.patterns[:0], make([]int64, len(o.Types)), o.Supplies(), 0, 0
	for _, b := range merged(slices.Clone(sol)) {
		w.patterns = append(w.patterns, w.patternOf(b))
		w.count(&w.patterns[len(w.patterns)-1], 1)
		w.oracle.learn(b)
	}
	w.meter.Spend(500*len(sol) + 5*len(o.Types))
}

func (w *walker[P]) patternOf(b order.Bin[P]) pattern[P] {
	runs := order.Count(nil, b.Pieces)
	return pattern[P]{b, runs, b.Repeat * w.oracle.contract.Cost(runs, b.Stock)}
}

// count adds a pattern to the totals, or takes it off.
func (w *walker[P]) count(p *pattern[P], sign int64) {
	for _, r := range p.runs {
		w.held[r.Type] += sign * p.Repeat * r.Count
	}
	w.unused[p.Stock] -= sign * p.Repeat
	w.material += sign * p.cost
	w.bins += sign * p.Repeat
}

func (w *walker[P]) solution() []order.Bin[P] {
	sol := make([]order.Bin[P], len(w.patterns))
	for i, p := range w.patterns {
		sol[i] = p.Bin
	}
	w.meter.Spend(600 * len(sol))
	return sol
}

// move tries to replace a few patterns with fewer, or else with as many or, if it may climb, with one more.
func (w *walker[P]) move(leastMaterial int64, mayClimb bool) {
	w.pick(2 + w.rng.IntN(mostReplaced-1))
	before, total := w.material, w.total()
	for i := range w.taken {
		w.count(&w.patterns[i], -1)
	}
	q, own := w.ask(leastMaterial), before-w.material
	changes := []int{-1, 0}
	if mayClimb && w.rng.Float64() < climbChance {
		changes[1] = 1
	}
	var answer []order.Bin[P]
	found := len(q.demands) == 0 // all of it was surplus
	for i := 0; i < len(changes) && !found && len(q.demands) <= maxDemands; i++ {
		q.patterns = w.taken + changes[i]
		q.mostCost = w.allowance(own, total-w.problem.Total(before, len(w.patterns)+changes[i]))
		if q.patterns > 0 {
			verdict, bins := w.compose(q, moveSteps)
			answer, found = bins, verdict == rule.Yes
		}
	}
	if found {
		w.patterns = slices.Delete(w.patterns, 0, w.taken)
		for _, b := range answer {
			w.add(w.patternOf(b))
		}
		return
	}
	for i := range w.taken {
		w.count(&w.patterns[i], 1)
	}
}

// allowance returns the most material for the new patterns, given that of the old and what the change in their
// number saves. Where it saves nothing, they must now and then be cheaper.
func (w *walker[P]) allowance(own, saved int64) int64 {
	bin := w.problem.Order.Stocks[w.patterns[0].Stock].Cost
	most := own + min(max(0, saved), arith.Mul(bin, w.few()))
	if saved == 0 && w.rng.IntN(4) == 0 && bin > 0 {
		most--
	}
	return min(most, w.problem.MostMaterial-w.material)
}

// few draws a number of bins: mostly a small one, but now and then any.
func (w *walker[P]) few() int64 {
	return int64(min(float64(w.items), 1/(1-w.rng.Float64())))
}

// pick moves about so many patterns to the front: one of the shorter runs, and others that mostly share a type.
func (w *walker[P]) pick(n int) {
	const draws = 8 // for one that shares
	w.runs = w.runs[:0]
	for w.taken = 0; w.taken < min(n, len(w.patterns)); w.taken++ {
		rest := w.patterns[w.taken:]
		i := w.rng.IntN(len(rest))
		if other := w.rng.IntN(len(rest)); rest[other].Repeat < rest[i].Repeat {
			i = other
		}
		for k, related := 0, w.taken > 0 && w.rng.Float64() < relatedChance; related && k < draws && !w.shares(&rest[i]); k++ {
			i = w.rng.IntN(len(rest))
		}
		rest[0], rest[i] = rest[i], rest[0]
		w.runs = append(w.runs, rest[0].runs...)
	}
	w.runs = order.Count(w.runs, w.runs)
	w.meter.Spend(100*n + 30*len(w.runs))
}

func (w *walker[P]) shares(p *pattern[P]) bool {
	w.meter.Spend(10 + len(p.runs)*len(w.runs))
	return slices.ContainsFunc(p.runs, func(r order.Run) bool {
		return slices.ContainsFunc(w.runs, func(other order.Run) bool { return other.Type == r.Type })
	})
}

// demandsOfPicked returns what the picked patterns must hold, once they are taken off the totals.
func (w *walker[P]) demandsOfPicked() []demand {
	p, demands := w.problem, w.demands[:0]
	for _, r := range w.runs {
		t := p.Order.Types[r.Type]
		if least := t.Count - w.held[r.Type]; least > 0 {
			demands = append(demands, demand{r.Type, t.Weight, least, p.most(r.Type) - w.held[r.Type]})
		}
	}
	return demands
}

// ask returns the question for the picked patterns, once they are taken off the totals, but for their number and cost.
func (w *walker[P]) ask(leastMaterial int64) question {
	p := w.problem
	q := question{demands: w.demandsOfPicked(), stocks: w.stocks[:0], likely: append(w.likely[:0], 0), supply: w.unused}
	for _, old := range w.patterns[:w.taken] {
		q.stocks = append(q.stocks, old.Stock)
		q.mostBins += old.Repeat
	}
	if q.mostBins > maxRuns {
		q.likely = w.likelyRuns(q.likely, q.demands)
	}
	q.mostBins = min(q.mostBins+w.few(), rule.MostBins(p.Rules)-w.bins)
	if w.rng.IntN(4) == 0 {
		q.stocks = append(q.stocks, w.rng.IntN(len(p.Order.Stocks)))
	}
	slices.Sort(q.stocks)
	q.stocks = slices.Compact(q.stocks)
	w.rng.Shuffle(len(q.stocks), func(i, j int) { q.stocks[i], q.stocks[j] = q.stocks[j], q.stocks[i] })
	if !w.oracle.contract.Charges() {
		q.leastCost = leastMaterial - w.material
	}
	return q
}

// likelyRuns appends to a 0 the sums and differences of the picked runs, and those that meet a demand in one pattern.
func (w *walker[P]) likelyRuns(runs []int64, demands []demand) []int64 {
	const mostInBin = 4
	picked := w.patterns[:w.taken]
	for _, p := range picked {
		for _, sum := range runs {
			runs = append(runs, sum+p.Repeat)
		}
	}
	for _, p := range picked {
		for _, other := range picked {
			runs = append(runs, max(0, p.Repeat-other.Repeat), arith.CeilDiv(p.Repeat+other.Repeat, 4), arith.CeilDiv(p.Repeat+other.Repeat, 2))
		}
	}
	for _, d := range demands {
		for copies := int64(1); copies <= mostInBin; copies++ {
			runs = append(runs, arith.CeilDiv(d.least, copies))
		}
	}
	w.meter.Spend(50 * len(runs))
	slices.Sort(runs)
	return slices.Compact(runs)
}

// add adds a pattern, or lengthens the run of an equal one.
func (w *walker[P]) add(p pattern[P]) {
	const maxCompared = 512
	w.count(&p, 1)
	w.meter.Spend(200 + 3*min(maxCompared, len(w.patterns)))
	for i := range w.patterns[:min(maxCompared, len(w.patterns))] {
		if other := &w.patterns[i]; other.Stock == p.Stock && slices.Equal(other.runs, p.runs) {
			other.Repeat, other.cost = other.Repeat+p.Repeat, other.cost+p.cost
			return
		}
	}
	w.patterns = append(w.patterns, p)
}
