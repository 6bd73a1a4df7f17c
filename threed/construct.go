package threed

import (
	"context"

	"github.com/packing/packing/internal/driver"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/threed/internal/construct"
	"github.com/packing/packing/threed/internal/model"
)

// MaxSpaces fills one bin at a time with the items by falling volume, or for [MostValue] and [Fill] by
// falling value for their share of a bin. It keeps the maximal free spaces, takes the one that is nearest
// to the origin, and puts there the largest block of equal boxes of the first item that fits.
//
// Each bin takes the stock that costs least for the volume that it gets, and the last one the cheapest that
// takes all that is left. If the stock runs out the error is [ErrNotFound]. It honors every rule. Its time
// does not depend on the counts; if ctx ends, it finishes roughly, in linear time.
func MaxSpaces(ctx context.Context, p Problem) (Packing, error) {
	m, err := normalizeFor("MaxSpaces", construct.Honors.With(driver.Repaired...), p)
	if err != nil {
		return nil, err
	}
	sol, err := driver.Construct(ctx, m.part, m, func(hereditary []rule.Rule) (model.Solution, bool) {
		return construct.First(ctx, m.With(hereditary, false))
	})
	if err != nil {
		return nil, err
	}
	return m.Export(sol), nil
}
