package setups

import (
	"context"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

// planted returns an order that so many patterns meet without waste, each of three sizes of its own or of the one before.
func planted(seed uint64, patterns int) (*Problem[order.Run], int64) {
	const capacity = 1000
	rng, counts, bins := work.Rand(seed, 0), map[int64]int64{}, int64(0)
	shared := int64(300)
	for range patterns {
		run, second := 2+rng.Int64N(6), 260+rng.Int64N(140)
		for _, size := range []int64{shared, second, capacity - shared - second} {
			counts[size] += run
		}
		shared, bins = second, bins+run
	}
	o := &order.Order{Stocks: []order.Stock{{Capacity: capacity, Cost: 1, Count: bins}}}
	for _, size := range slices.Backward(slices.Sorted(maps.Keys(counts))) {
		o.Types = append(o.Types, order.Type{Weight: size, Count: counts[size]})
	}
	return &Problem[order.Run]{Setups: rule.Setups{Price: 1}, Order: o, MostMaterial: bins, Flat: slices.Clone[[]order.Run]}, bins
}

func demandsOf(p *Problem[order.Run]) (demands []demand) {
	for kind, t := range p.Order.Types {
		demands = append(demands, demand{int32(kind), t.Weight, t.Count, t.Count})
	}
	return demands
}

func checkCover(t *testing.T, p *Problem[order.Run], sol []order.Bin[order.Run], patterns int) {
	t.Helper()
	held := make([]int64, len(p.Order.Types))
	for _, b := range sol {
		for _, r := range b.Pieces {
			held[r.Type] += b.Repeat * r.Count
		}
		if order.Weight(p.Order, b) > p.Order.Capacity() {
			t.Errorf("%v is overfull", b)
		}
	}
	if !slices.Equal(held, p.Order.Demands()) || len(sol) > patterns || p.Material(sol) > p.MostMaterial {
		t.Errorf("%v does not meet %v in %d patterns", sol, p.Order.Types, patterns)
	}
}

func TestComposerFindsPlantedPatterns(t *testing.T) {
	for seed := range seeds.Rounds(100) {
		const patterns = 3
		p, bins := planted(seed, patterns)
		c := newComposer(p, new(work.NewMeter(t.Context())), nil)
		q := question{demands: demandsOf(p), patterns: patterns, mostCost: bins, mostBins: bins, stocks: []int{0}, supply: p.Order.Supplies()}
		_, sol := c.compose(q, math.MaxInt32)
		checkCover(t, p, sol, patterns)
		if p.FewestPatterns() > patterns {
			t.Errorf("seed %d: a bound of %d", seed, p.FewestPatterns())
		}
		q.mostCost--
		if verdict, _ := c.compose(q, math.MaxInt32); verdict != rule.No {
			t.Errorf("seed %d: a bin less gives %v", seed, verdict)
		}
		q.mostCost++
		if verdict, _ := c.compose(q, 1); verdict != rule.Unknown {
			t.Errorf("seed %d: one step gives %v", seed, verdict)
		}
	}
}

func TestRecombinerFindsPlantedPatterns(t *testing.T) {
	for seed := range seeds.Rounds(100) {
		const patterns = 6
		p, bins := planted(seed, patterns)
		r := recombiner{meter: new(work.NewMeter(t.Context())), rng: work.Rand(seed, 1), capacity: p.Order.Capacity(), limit: 3}
		checkCover(t, p, r.recombine(demandsOf(p), bins, patterns+1), patterns+1)
		r.valid = func([]order.Run) bool { return false }
		if sol := r.recombine(demandsOf(p), bins, patterns); sol != nil {
			t.Errorf("seed %d: %v is made of patterns that are not valid", seed, sol)
		}
	}
}

func TestComposerGivesEqualRunsDifferentStocks(t *testing.T) {
	o := &order.Order{Stocks: []order.Stock{{Capacity: 10, Cost: 1, Count: 1}, {Capacity: 7, Cost: 1, Count: 1}}, Types: []order.Type{{Weight: 9, Count: 1}, {Weight: 6, Count: 1}}}
	p := &Problem[order.Run]{Order: o, MostMaterial: 2, Flat: slices.Clone[[]order.Run]}
	q := question{demands: demandsOf(p), patterns: 2, mostCost: 2, mostBins: 2, stocks: []int{0, 1}, supply: o.Supplies()}
	_, sol := newComposer(p, new(work.NewMeter(t.Context())), nil).compose(q, math.MaxInt32)
	checkCover(t, p, sol, 2)
}

func TestAnUndecidedLayoutRefutesNothing(t *testing.T) {
	p, bins := planted(0, 2)
	p.Flat = nil
	p.Decide = func(context.Context, []order.Run, int, int64) (rule.Verdict, []order.Run) { return rule.Unknown, nil }
	q := question{demands: demandsOf(p), patterns: 2, mostCost: bins, mostBins: bins, stocks: []int{0}, supply: p.Order.Supplies()}
	if verdict, _ := newComposer(p, new(work.NewMeter(t.Context())), nil).compose(q, math.MaxInt32); verdict != rule.Unknown {
		t.Errorf("got %v", verdict)
	}
}

func TestProveFindsWhatIsBetterByOne(t *testing.T) {
	o := &order.Order{Stocks: []order.Stock{{Capacity: 10, Cost: 1, Count: 9}}, Types: []order.Type{{Weight: 5, Count: 2}, {Weight: 4, Count: 2}}}
	p := &Problem[order.Run]{Setups: rule.Setups{Price: 1}, Order: o, Flat: slices.Clone[[]order.Run]}
	apart := []order.Bin[order.Run]{{Pieces: []order.Run{{Type: 0, Count: 2}}, Repeat: 1}, {Pieces: []order.Run{{Type: 1, Count: 2}}, Repeat: 1}}
	problem := portfolio.Problem[order.Bin[order.Run]]{
		Cost:    p.Cost,
		Check:   func([]order.Bin[order.Run]) error { return nil },
		Ceiling: maxCost,
		Bound:   func(context.Context) int64 { return 0 },
		First:   func(context.Context) ([]order.Bin[order.Run], bool) { return apart, true },
	}
	out, err := portfolio.Solve(t.Context(), portfolio.Settings[order.Bin[order.Run]]{Workers: 1, Budget: 100}, problem, func(ctx context.Context, task *Task[order.Run]) error {
		p.Prove(ctx, task, func() int64 { return 2 })
		return nil
	})
	if err != nil || out.Cost != 3 || out.Bound != 3 {
		t.Errorf("got %+v, %v", out, err)
	}
}

func TestNoProofWhereSolutionsAreOutOfSight(t *testing.T) {
	p := &Problem[order.Run]{Order: &order.Order{Types: []order.Type{{Weight: 5, Count: 1}, {Weight: 5, Count: 1}}}}
	if !p.Provable() {
		t.Error("a plain order has no proof")
	}
	for _, p.Setups = range []rule.Setups{{Shapes: []int32{0, 0}}, {Fillers: true}, {Hidden: true}} {
		if p.Provable() {
			t.Errorf("%+v has one", p.Setups)
		}
	}
}
