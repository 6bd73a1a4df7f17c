package recreate_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/packing/packing/internal/objective"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/recreate"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/searchtest"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

// line is a bin of one dimension, whose runs each have one item.
type line = order.Bin[order.Run]

// lines is the simplest [Packer].
type lines struct {
	order *order.Order
	rules *rule.Bin
	meter *work.Meter
}

func (lines) Open(s *line, stock int, pieces []order.Run) []int32 {
	*s = line{Pieces: pieces, Repeat: 1, Stock: stock}
	return nil
}

func (lines) Copy(to, from *line) {
	*to = line{Pieces: append(to.Pieces[:0], from.Pieces...), Repeat: 1, Stock: from.Stock}
}

func (lines) Bin(s *line) line { return *s }

func (l lines) Load(s *line) (weight, capacity int64) {
	return order.Weight(l.order, *s), l.order.Stocks[s.Stock].Capacity
}

func (lines) SortInward([]order.Run) {}

func (lines) Truncate(s *line, n int) (removed []order.Run) {
	s.Pieces, removed = s.Pieces[:n], s.Pieces[n:]
	return removed
}

func (l lines) Find(s *line, kind int32, limit float64) (recreate.Spot[order.Run], bool) {
	l.meter.Spend(50)
	l.rules.Set(s.Pieces, s.Stock)
	spot := recreate.Spot[order.Run]{Piece: order.Run{Type: kind, Count: 1}, Misfit: float64(l.rules.Room())}
	return spot, l.rules.Takes(kind) > 0 && spot.Misfit < limit
}

func (lines) Put(s *line, spot recreate.Spot[order.Run]) { s.Pieces = append(s.Pieces, spot.Piece) }

func problemOf(o *order.Order, rules ...rule.Rule) recreate.Problem[order.Run, line] {
	return recreate.Problem[order.Run, line]{
		Order: o, Cost: order.Number[order.Run], Objective: objective.LeastCost, Rules: rules, Divisors: [][]float64{nil},
		Worth: searchtest.Each(o.Types, func(t order.Type) float64 { return float64(t.Weight) / float64(o.Capacity()) }),
		NewPacker: func(meter *work.Meter, _ *rand.Rand) recreate.Packer[order.Run, line] {
			return lines{o, rule.NewBin(o, rules), meter}
		},
	}
}

// check returns the number of bins, if they hold each item once and keep the contract.
func check(p recreate.Problem[order.Run, line], sol []line) (int64, error) {
	left := order.Left(p.Order, sol)
	overfull := func(b line) bool { return order.Weight(p.Order, b) > p.Order.Stocks[b.Stock].Capacity }
	if slices.Min(left) != 0 || slices.Max(left) != 0 || slices.Min(order.Unused(p.Order, sol)) < 0 || slices.ContainsFunc(sol, overfull) {
		return 0, errors.New("wrong counts or loads")
	}
	return order.Number(sol), rule.Check(rule.NewContract(p.Order, p.Rules), sol)
}

func TestBuildFindsAHiddenMatching(t *testing.T) {
	const n = 40
	for seed := range seeds.Rounds(50) {
		rng := work.Rand(seed, 0)
		o := &order.Order{Types: slices.Repeat([]order.Type{{Weight: 6, Count: 1}}, n), Stocks: slices.Repeat([]order.Stock{{Capacity: 10, Cost: 1, Count: 1}}, n)}
		var lists rule.OnlyIn
		for _, own := range rng.Perm(n) {
			lists = append(lists, slices.Compact(slices.Sorted(slices.Values([]int{own, rng.IntN(n), rng.IntN(n)}))))
		}
		p := problemOf(o, lists)
		if _, err := check(p, p.Build(t.Context(), nil, o.StocksByPrice())); err != nil {
			t.Fatalf("seed %d: %v with the lists %v", seed, err, lists)
		}
	}
}

// planted returns an order that fills so many bins exactly, four items to each. Two of those are a group.
func planted(seed uint64, bins int) (*order.Order, rule.Together) {
	rng, o := work.Rand(seed, 1), &order.Order{Stocks: []order.Stock{{Capacity: 40, Cost: 1, Count: int64(4 * bins)}}}
	var together rule.Together
	for bin := range int32(bins) {
		a, b, c := 5+rng.Int64N(7), 5+rng.Int64N(7), 5+rng.Int64N(7)
		o.Types = append(o.Types, order.Type{Weight: a, Count: 1}, order.Type{Weight: b, Count: 1}, order.Type{Weight: c, Count: 1}, order.Type{Weight: 40 - a - b - c, Count: 1})
		together.Groups = append(together.Groups, []order.Run{{Type: 4 * bin, Count: 1}, {Type: 4*bin + 1, Count: 1}})
		together.OfType = append(together.OfType, bin, bin, rule.NoGroup, rule.NoGroup)
	}
	return o, together
}

// even accepts a bin with an even number of items.
type even struct{}

func (even) Name() rule.Name { return "even" }

func (even) NewAcceptor() rule.Question[bool] {
	return func(runs []order.Run, _ int) bool { return line{Pieces: runs}.Items()%2 == 0 }
}

func TestSearchesFindAPlantedPlanAndKeepTheContract(t *testing.T) {
	const bins = 6
	for seed := range seeds.Rounds(20) {
		o, together := planted(seed, bins)
		for _, anneals := range []bool{false, true} {
			p := problemOf(o, together)
			draft := p.Build(t.Context(), nil, []int{0})
			if anneals {
				p = problemOf(o, together, even{})
			}
			known := searchtest.Known[line]{
				Seed: seed, Text: fmt.Sprint(o, anneals), Optimum: bins, Ceiling: 4 * bins,
				Check: func(sol []line) (int64, error) { return check(p, sol) },
				Poor:  func() ([]line, bool) { return draft, !anneals },
			}
			out := known.Run(t, 5000, func(ctx context.Context, task *portfolio.Task[line]) error {
				if anneals {
					p.Anneal(ctx, recreate.Plan[order.Run]{Draft: draft}, task)
					return nil
				}
				return recreate.Search(ctx, p, task)
			})
			if out.Cost != bins {
				known.Fatalf(t, "got %d bins", out.Cost)
			}
		}
	}
}
