package binpack

import (
	"context"

	oned "github.com/packing/packing/internal/line"
)

func bound(p Problem, of func(*model) int64) (int64, error) {
	m, err := normalize(p)
	if err != nil {
		return 0, err
	}
	return of(m), nil
}

// LowerBound returns a number that no packing's objective is below, in
// O(n log n) time and without an LP. It takes the best of [BinsDFF] and
// [BinsByRules], and then the cost of that many bins or of enough capacity. For
// min-sum it counts, for each j, the items that cannot be in the first j bins.
// If that shows the stock to be too small, the error is [ErrInfeasible].
func LowerBound(p Problem) (int64, error) {
	m, err := normalize(p)
	if err != nil {
		return 0, err
	}
	return m.inCallersUnits(m.Bound(context.Background()), nil)
}

// LPBound is [LowerBound] strengthened by the linear relaxation of the pattern
// model, with a pricer that knows all the rules. Above 2,500 distinct items it
// rounds their sizes down into groups. It stops as [Solve] does, and the bound
// then still holds.
func LPBound(ctx context.Context, p Problem, opts *Options) (int64, error) {
	m, settings, err := prepare(p, opts)
	if err != nil {
		return 0, err
	}
	out, err := m.LPBound(ctx, settings)
	return m.inCallersUnits(out.Bound, err)
}

func (m *model) inCallersUnits(bound int64, err error) (int64, error) {
	if bound == oned.Infeasible {
		err = ErrInfeasible
	}
	if err != nil {
		return 0, wrap(err)
	}
	return bound * m.costUnit, nil
}

// BinsL1 bounds the number of bins by the total length, with kerf and the fewest
// dividers, over the largest capacity. Like the other bounds on that number, it
// holds under every rule and objective.
func BinsL1(p Problem) (int64, error) { return bound(p, (*model).SizeBins) }

// BinsL2 is the bound L2 of Martello and Toth on the number of bins. It also
// counts the room beside large items that only the smallest could use.
func BinsL2(p Problem) (int64, error) {
	return bound(p, func(m *model) int64 { return max(m.SizeBins(), m.MartelloTothBins()) })
}

// BinsDFF is the best of [BinsL2] and BinsL1 on sizes transformed by dual
// feasible functions: those of Fekete and Schepers, and of Carlier, Clautiaux
// and Moukrim, with two dozen parameters each.
func BinsDFF(p Problem) (int64, error) {
	return bound(p, func(m *model) int64 { return max(m.SizeBins(), m.DualFeasibleBins(context.Background())) })
}

// BinsByRules bounds the number of bins by the rules other than capacity:
//
//   - the items, over the most that a bin holds;
//   - the color surplus: a bin holds at most one more of a color than of the rest;
//   - the bins that each class needs alone, over the class limit;
//   - a clique of items that conflict or are too large to share a bin.
func BinsByRules(p Problem) (int64, error) {
	return bound(p, func(m *model) int64 { return m.RuleBins(context.Background()) })
}
