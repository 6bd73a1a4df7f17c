package twod

import (
	"context"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/twod/internal/bound"
	"github.com/packing/packing/twod/internal/model"
	"github.com/packing/packing/twod/internal/solve"
)

// LowerBound returns a number that no packing's objective is below, without an LP. It
// takes the better of [BinsDFF] and [BinsClique], and then the cost of that many bins or
// of enough area. For a strip it is the area with the widths scaled by dual feasible
// functions, and for [Enclose] the items' area, or what their longest sides need. If it shows
// the stock to be too small, the error is [ErrInfeasible]. It refuses [MostValue] and [Fill],
// which have no use for a lower bound.
func LowerBound(p Problem) (int64, error) {
	f, err := p.openFor("LowerBound", bound.Ignores.With(model.LeastCost.Name, model.Strip.Name, model.Enclose.Name))
	if err != nil {
		return 0, err
	}
	return f.LowerBound()
}

// LPBound is the bound of [Solve] before any branching: for bins, that of the set-covering
// LP. Its patterns are those that cannot be shown not to fit, which is a relaxation. For
// [MostValue] and [Fill] it is an upper bound. It stops as Solve does, and the bound then still holds.
func LPBound(ctx context.Context, p Problem, opts *Options) (int64, error) {
	f, err := p.open()
	if err != nil {
		return 0, err
	}
	return f.Bound(ctx, opts.shared(), method{Run: func(ctx context.Context, m *normalized, s solve.Settings) (solve.Outcome, error) {
		return solve.LPBound(ctx, m.Model, s)
	}})
}

func bins(name string, p Problem, of func(context.Context, *normalized) int64) (int64, error) {
	if p.Objective != LeastCost && p.Objective != Offcut {
		return 0, errs.Refusal(name, "an objective other than the least cost")
	}
	m, err := normalizeFor(name, bound.Ignores.With(model.LeastCost.Name), p)
	if err != nil {
		return 0, err
	}
	return of(context.Background(), m), nil
}

// BinsArea bounds the number of bins by the total area over the largest bin's. Like the
// other bounds on that number, it holds under every rule, and is for [LeastCost] only.
func BinsArea(p Problem) (int64, error) {
	return bins("BinsArea", p, func(ctx context.Context, m *normalized) int64 { return bound.ScaledBins(ctx, m.Model) })
}

// BinsCarlier is the bound of Carlier, Clautiaux and Moukrim. For a cell of p × q it counts
// the whole cells that each item covers, and for an item of more than half a side, all but
// those that it leaves free. It takes the best p and q among the items' own lengths.
func BinsCarlier(p Problem) (int64, error) {
	return bins("BinsCarlier", p, func(ctx context.Context, m *normalized) int64 { return bound.ScaledBins(ctx, m.Model, arith.Carlier) })
}

// BinsDFF is the area bound with widths and heights transformed by pairs of dual feasible
// functions: those of [BinsCarlier], those of Fekete and Schepers, and thresholds. It tries
// as many pairs as take about 10 ms.
func BinsDFF(p Problem) (int64, error) {
	return bins("BinsDFF", p, func(ctx context.Context, m *normalized) int64 {
		return bound.ScaledBins(ctx, m.Model, bound.Families...)
	})
}

// BinsClique counts items no two of which can share a bin, because they conflict or fit
// neither side by side nor one above the other. It finds them greedily.
func BinsClique(p Problem) (int64, error) {
	return bins("BinsClique", p, func(ctx context.Context, m *normalized) int64 { return bound.CliqueBins(ctx, m.Model) })
}

// Cliques returns maximal sets of items in which every two conflict, each in rising order.
// It grows them greedily for a few milliseconds, and does not list all.
func Cliques(p Problem) (cliques [][]int, err error) {
	f, err := p.open()
	if err != nil {
		return nil, err
	}
	m, err := f.Whole()
	if err != nil {
		return nil, err
	}
	graph := rule.Find[rule.Conflicts](m.Rules).Graph
	if graph == nil {
		return nil, nil
	}
	bound.Cliques(context.Background(), m.Model, graph.Has, func(types []int32) {
		var clique []int
		for _, t := range types { // a type with conflicts is one item
			clique = append(clique, int(m.part.Members.First(int(t))))
		}
		slices.Sort(clique)
		if len(clique) > 1 {
			cliques = append(cliques, clique)
		}
	})
	slices.SortFunc(cliques, slices.Compare)
	return slices.CompactFunc(cliques, slices.Equal), nil
}
