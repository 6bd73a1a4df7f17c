package bound

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/model"
)

// maxProducts is the number of scaled areas, about 10 ms, that one scan may compute.
const maxProducts = 4_000_000

// Families is every family of dual feasible functions but the identity, which is always tried.
var Families = []arith.Family{arith.FeketeSchepers, arith.Carlier, arith.Threshold}

// Scale is a pair of dual feasible functions, for widths and for heights.
type Scale struct{ X, Y arith.DFF }

// OfBin returns the scaled area of the bin.
func (s Scale) OfBin() int64 { return s.X.Of(s.X.Capacity) * s.Y.Of(s.Y.Capacity) }

// Of returns the least scaled area of an item, or arith.Huge if it does not fit.
func (s Scale) Of(t *model.Type) int64 {
	least := int64(arith.Huge)
	for turn := range t.Turns() {
		if w, h := t.Size(turn == 1); w <= s.X.Capacity && h <= s.Y.Capacity {
			least = min(least, s.X.Of(w)*s.Y.Of(h))
		}
	}
	return least
}

// sides lists each type in the two ways in which it can lie in a bin, which may be the same.
func sides(types []model.Type, bin model.Stock) (widths, heights []int64) {
	for i := range types {
		for turn := range 2 {
			w, h := types[i].Size(turn == 1 && types[i].Rotate)
			if w > bin.W || h > bin.H {
				w, h = h, w
			}
			widths = append(widths, w)
			heights = append(heights, h)
		}
	}
	return widths, heights
}

// scan calls visit with many scales, and the scaled area of all the types under each, until
// it returns false or the meter stops. The types must fit the bin.
func scan(meter *work.Meter, types []model.Type, bin model.Stock, families []arith.Family, visit func(s Scale, area int64) bool) {
	widths, heights := sides(types, bin)
	limit := int(math.Sqrt(float64(maxProducts / (len(types) + 1))))
	images := func(f arith.DFF, lengths []int64) []int64 {
		out := make([]int64, len(lengths))
		for i, length := range lengths {
			out[i] = f.Of(length)
		}
		meter.Spend(6 * len(lengths))
		return out
	}
	ys := arith.Functions(bin.H, heights, limit, families)
	scaledHeights := make([][]int64, len(ys))
	for _, fx := range arith.Functions(bin.W, widths, limit, families) {
		w := images(fx, widths)
		for k, fy := range ys {
			if scaledHeights[k] == nil {
				scaledHeights[k] = images(fy, heights)
			}
			h, area := scaledHeights[k], int64(0)
			for i := range types {
				least := min(w[2*i]*h[2*i], w[2*i+1]*h[2*i+1])
				area = arith.Add(area, arith.Mul(types[i].Count, least))
			}
			more := visit(Scale{fx, fy}, area)
			meter.Spend(10 + 3*len(types))
			if !more || meter.Stopped() {
				return
			}
		}
	}
}

// ScaledBins bounds the number of bins by the scaled areas under the families. With none, it
// is the area bound.
func ScaledBins(ctx context.Context, m *model.Model, families ...arith.Family) int64 {
	if len(m.Types) == 0 {
		return 0
	}
	areas := m.ByArea()
	_, area := areas.Totals()
	best := arith.CeilDiv(area, areas.Capacity())
	meter := work.NewMeter(ctx)
	if meter.Stopped() {
		return best
	}
	scan(&meter, m.Types, m.Hull(), families, func(s Scale, area int64) bool {
		best = max(best, arith.CeilDiv(area, s.OfBin()))
		return true
	})
	return best
}

// Overfull reports whether some scale shows that items, each of which fits a bin, do not fit
// it together.
func Overfull(meter *work.Meter, types []model.Type, bin model.Stock) (overfull bool) {
	scan(meter, types, bin, Families, func(s Scale, area int64) bool {
		overfull = area > s.OfBin()
		return !overfull
	})
	return overfull
}

// Strongest returns the n scales that demand the most bins of a stock for the items that fit it.
func Strongest(meter *work.Meter, m *model.Model, stock model.Stock, n int) (scales []Scale) {
	types := slices.DeleteFunc(slices.Clone(m.Types), func(t model.Type) bool { return !t.Fits(stock) })
	var needs []float64 // by scale, falling
	scan(meter, types, stock, Families, func(s Scale, area int64) bool {
		need := float64(area) / float64(s.OfBin())
		at, known := slices.BinarySearchFunc(needs, need, func(a, b float64) int { return cmp.Compare(b, a) })
		if !known && at < n {
			kept := min(n, len(scales)+1)
			scales = slices.Insert(scales, at, s)[:kept]
			needs = slices.Insert(needs, at, need)[:kept]
		}
		return true
	})
	return scales
}
