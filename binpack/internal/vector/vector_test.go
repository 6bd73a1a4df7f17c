package vector_test

import (
	"context"
	"iter"
	"testing"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/binpack/internal/packtest"
	"github.com/packing/packing/binpack/internal/vector"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/seeds"
	"github.com/packing/packing/internal/work"
)

// cases yields problems with several resources and one unlimited kind of bin.
func cases(count uint64) iter.Seq[packtest.Case] {
	return func(yield func(packtest.Case) bool) {
		for seed := range seeds.Rounds(count) {
			rng := work.Rand(seed, 0)
			p := binpack.Problem{Capacity: 20, Resources: []binpack.Resource{{Capacities: []int64{20}}}}
			for range 9 {
				p.Items = append(p.Items, binpack.Item{Size: 1 + rng.Int64N(12), Count: 1})
				p.Resources[0].Sizes = append(p.Resources[0].Sizes, rng.Int64N(13))
			}
			if seed%2 == 1 {
				p.Conflicts = [][2]int{{0, 8}, {1, 7}}
			}
			if !yield(packtest.New(seed, p)) {
				return
			}
		}
	}
}

func TestDotProductIsValidAndClose(t *testing.T) {
	for c := range cases(100) {
		sol, found := vector.DotProduct(t.Context(), c.Model)
		if !found || c.Verify(t, sol) > c.Optimum+1 {
			c.Fatalf(t, "got %v; the optimum is %d", sol, c.Optimum)
		}
	}
}

func TestSearchesReachTheOptimum(t *testing.T) {
	for name, search := range map[string]func(context.Context, *model.Model, *portfolio.Task[model.Bin]) error{"Closing": vector.Closing, "Overflow": vector.Overflow} {
		tried, missed := 0, 0
		for c := range cases(60) {
			out := c.Run(t, 200, func(ctx context.Context, task *portfolio.Task[model.Bin]) error { return search(ctx, c.Model, task) })
			tried++
			if out.Cost != c.Optimum {
				missed++
			}
		}
		if missed > 1+tried/10 {
			t.Errorf("%s missed %d optima of %d", name, missed, tried)
		}
	}
}
