package layout_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/layout"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/searchtest"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

type bin = order.Bin[order.Run]

// puzzle is items of one dimension under a hidden test: a second size, which only the fit test knows.
type puzzle struct {
	order  *order.Order
	hidden []int64
	values []int64 // or nil
}

const capacity, items = 20, 7

func newPuzzle(seed uint64, optional bool) (p puzzle) {
	rng := work.Rand(seed, 0)
	p.order = &order.Order{Stocks: []order.Stock{{Capacity: capacity, Cost: 1, Count: items}}}
	for weight := int64(10); len(p.hidden) < items; weight -= rng.Int64N(2) {
		p.order.Types = append(p.order.Types, order.Type{Weight: weight, Count: 1})
		p.hidden = append(p.hidden, 1+rng.Int64N(14))
		if optional {
			p.values, p.order.Stocks[0].Count = append(p.values, 1+rng.Int64N(9)), 1
		}
	}
	return p
}

func (p puzzle) fits(runs []order.Run) bool {
	var weight, hidden int64
	for _, r := range runs {
		weight += r.Count * p.order.Types[r.Type].Weight
		hidden += r.Count * p.hidden[r.Type]
	}
	return max(weight, hidden) <= capacity
}

func (p puzzle) cost(sol []bin) (cost int64, err error) {
	left := order.Left(p.order, sol)
	if slices.Min(left) < 0 || (p.values == nil && slices.Max(left) > 0) || slices.ContainsFunc(sol, func(b bin) bool { return !p.fits(b.Pieces) }) {
		return 0, errors.New("not a solution")
	}
	if p.values == nil {
		return order.Number(sol), nil
	}
	for kind, value := range p.values {
		cost -= (1 - left[kind]) * value
	}
	return cost, nil
}

func (p puzzle) optimum() (best int64) {
	fewest := slices.Repeat([]int64{items}, 1<<items)
	fewest[0] = 0
	for part := 1; part < len(fewest); part++ {
		var runs []order.Run
		for kind := range int32(items) {
			if part>>kind&1 == 1 {
				runs = append(runs, order.Run{Type: kind, Count: 1})
			}
		}
		for set := 0; set < len(fewest) && p.fits(runs); set++ {
			fewest[set|part] = min(fewest[set|part], fewest[set]+1)
		}
		if cost, err := p.cost([]bin{{Pieces: runs, Repeat: 1}}); err == nil {
			best = min(best, cost)
		}
	}
	if p.values == nil {
		return fewest[len(fewest)-1]
	}
	return best
}

// singly puts what a ledger lacks into a bin each.
func singly(ledger *order.Ledger[order.Run]) ([]bin, bool) {
	for kind := range int32(items) {
		ledger.Add([]order.Run{{Type: kind, Count: 1}}, 0, 1)
	}
	return ledger.Bins, true
}

// problem has a test that needs so many steps for a set of several items.
func (p puzzle) problem(needed int) layout.Problem[order.Run] {
	return layout.Problem[order.Run]{
		Order: p.order, Values: p.values,
		Apart: func(_, _ int32) bool { return false },
		Scales: func(*work.Meter, int) layout.Scales {
			return layout.Scales{Bin: []int64{capacity}, Items: searchtest.Each(p.order.Types, func(t order.Type) []int64 { return []int64{t.Weight} })}
		},
		NewTest: func(meter *work.Meter) layout.Test[order.Run] {
			return func(runs []order.Run, _, steps int) (rule.Verdict, []order.Run) {
				meter.Spend(1000)
				switch {
				case len(runs) > 1 && steps < needed:
					return rule.Unknown, nil
				case p.fits(runs):
					return rule.Yes, slices.Clone(runs)
				}
				return rule.No, nil
			}
		},
		Round: func(_ context.Context, lp *colgen.Solution[cover.Pattern], binOf func(cover.Pattern) bin) ([]bin, bool) {
			ledger := order.NewLedger[order.Run](p.order)
			cover.Round(ledger, lp, binOf)
			return singly(ledger)
		},
	}
}

func TestBoundsHoldInDoubtAndMeetTheOptimumWithoutIt(t *testing.T) {
	for seed := range seeds.Rounds(60) {
		p := newPuzzle(seed, seed%2 == 0)
		known := searchtest.Known[bin]{
			Seed: seed, Text: fmt.Sprint(p.order, p.hidden, p.values), Optimum: p.optimum(), Ceiling: items, Check: p.cost,
			Poor: func() ([]bin, bool) { return singly(order.NewLedger[order.Run](p.order)) },
		}
		for _, needed := range []int{0, 4 * layout.FirstSteps, math.MaxInt} {
			out := known.Prove(t, 3000, func(ctx context.Context, task *portfolio.Task[bin]) error {
				if p.values != nil {
					return layout.BestSet(ctx, p.problem(needed), task)
				}
				return layout.Cover(ctx, p.problem(needed), true, task)
			})
			if needed < math.MaxInt && (out.Cost != known.Optimum || out.Bound != known.Optimum) {
				known.Fatalf(t, "with a test of %d steps, got %d and a bound of %d, want %d", needed, out.Cost, out.Bound, known.Optimum)
			}
		}
	}
}
