package threed

import (
	"context"

	"github.com/packing/packing/threed/internal/construct"
)

// MaxSpaces fills one bin at a time with the items by falling volume, or for [MostValue] and [Fill] by
// falling value for their share of a bin. It keeps the maximal free spaces, takes the one that is nearest
// to the origin, and puts there the largest block of equal boxes of the first item that fits.
//
// Each bin takes the stock that costs least for the volume that it gets, and the last one the cheapest that
// takes all that is left. If the stock runs out the error is [ErrNotFound]. It honors every rule. Its time
// does not depend on the counts; if ctx ends, it finishes roughly, in linear time.
func MaxSpaces(ctx context.Context, p Problem) (Packing, error) {
	m, err := normalizeFor("MaxSpaces", construct.Honors, p)
	if err != nil {
		return nil, err
	}
	sol, found := construct.First(ctx, m.Model)
	if !found {
		return nil, wrap(ErrNotFound)
	}
	return m.export(sol), nil
}
