package construct_test

import (
	"context"
	"slices"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/binpack/internal/construct"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

type constructor func(context.Context, *model.Model) (model.Solution, bool)

func byClass(fit func(context.Context, *model.Model, construct.Sequence) (model.Solution, bool)) constructor {
	return func(ctx context.Context, m *model.Model) (model.Solution, bool) {
		return fit(ctx, m, construct.ByClass(m))
	}
}

var constructors = map[string]constructor{
	"First":           construct.First,
	"FirstFit":        byClass(construct.FirstFit),
	"NextFit":         byClass(construct.NextFit),
	"BestFit":         byClass(construct.BestFit),
	"WorstFit":        byClass(construct.WorstFit),
	"HardBFD":         construct.HardBFD,
	"MinimumBinSlack": construct.MinimumBinSlack,
	"TwoByTwo":        construct.TwoByTwo,
}

func TestValidWheneverStopped(t *testing.T) {
	for name, build := range constructors {
		t.Run(name, func(t *testing.T) {
			for c := range packtest.Cases(300, 7, construct.Honors) {
				ctx, cancel := work.WithLimit(t.Context(), int64(c.Seed%2*1000))
				sol, found := build(ctx, c.Model)
				cancel()
				scarce := slices.ContainsFunc(c.Model.Stocks, func(s order.Stock) bool { return s.Count < c.Model.Items() })
				if found {
					c.Verify(t, sol)
				} else if !scarce {
					c.Fatalf(t, "ran out of stock that is unlimited")
				}
			}
		})
	}
}

func TestCompleteDropsTheSurplus(t *testing.T) {
	for c := range packtest.Cases(300, 7, construct.Honors) {
		first, found := construct.First(t.Context(), c.Model)
		if !found {
			continue
		}
		if sol, found := construct.Complete(t.Context(), c.Model, slices.Concat(first[1:], first[1:])); found {
			c.Verify(t, sol)
		}
	}
}

func TestOneWeightUnderAClassLimit(t *testing.T) {
	for seed := range seeds.Rounds(60) {
		rng := work.Rand(seed, 0)
		p := binpack.Problem{Capacity: 3 + rng.Int64N(3), MaxClasses: 1 + rng.IntN(3)}
		for _, class := range []string{"a", "b", "c", "d"} {
			p.Items = append(p.Items, binpack.Item{Size: 1, Count: 1 + rng.Int64N(3), Class: class})
		}
		c := packtest.New(seed, p)
		sol, _ := construct.MovingWindow(t.Context(), c.Model)
		if bins, limit := c.Verify(t, sol), int64(p.MaxClasses); limit*(bins-1) > (limit+1)*c.Optimum {
			c.Fatalf(t, "the window takes %d bins, and the optimum is %d", bins, c.Optimum)
		}
		out := c.Run(t, 100, func(ctx context.Context, task *portfolio.Task[model.Bin]) error {
			return construct.SplitClasses(ctx, c.Model, task)
		})
		if out.Cost > c.Optimum+1 {
			c.Fatalf(t, "splitting takes %d bins, and the optimum is %d", out.Cost, c.Optimum)
		}
	}
}

func TestMostItemsFirstStartsWithAFullestCount(t *testing.T) {
	for c := range packtest.Cases(300, 7, construct.MostItemsHonors) {
		sol, found := construct.MostItemsFirst(t.Context(), c.Model)
		if !found {
			continue
		}
		if got, want := sol[0].Items(), c.Model.MostItems(); got != want {
			c.Fatalf(t, "%d items in the first bin, want %d", got, want)
		}
		c.Verify(t, sol)
	}
}
