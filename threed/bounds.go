package threed

import (
	"context"

	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/threed/internal/bound"
	"github.com/packing/packing/threed/internal/model"
	"github.com/packing/packing/threed/internal/solve"
)

// LowerBound returns a number that no packing's cost is below, without an LP and in some 20 ms. It is the
// best of the bounds by volume, by weight, by volumes that dual feasible functions have scaled on all three
// axes (Fekete and Schepers), and by boxes of which no two can share a bin. For [Enclose] and [Strip]
// it goes by the boxes' volume and their longest sides.
//
// If it shows the stock to be too small, the error is [ErrInfeasible]. It refuses [MostValue] and [Fill],
// which have no use for a lower bound.
func LowerBound(p Problem) (int64, error) {
	m, err := normalizeFor("LowerBound", bound.Ignores.With(model.Enclose.Name, model.Strip.Name), p)
	if err != nil {
		return 0, err
	}
	return driver.LowerBoundOf(m.part, m)
}

// LPBound is the bound of [Solve] before any branching: for bins, that of the set-covering LP over the
// patterns that cannot be shown not to fit. For [MostValue] and [Fill] it is an upper bound. It stops as
// Solve does, and the bound then still holds.
func LPBound(ctx context.Context, p Problem, opts *Options) (int64, error) {
	f, err := p.open()
	if err != nil {
		return 0, err
	}
	return f.Bound(ctx, opts.shared(), method{Run: func(ctx context.Context, m *normalized, s solve.Settings) (solve.Outcome, error) {
		return solve.LPBound(ctx, m.Model, s)
	}})
}
