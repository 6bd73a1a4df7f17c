package bound

import (
	"cmp"
	"math"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed/internal/model"
)

// rounding is the share by which a sum of scaled volumes may be too high, in float64, for millions of terms.
const rounding = 1e-9

// Scale is a dual feasible function for each axis.
type Scale [3]arith.DFF

func share(f arith.DFF, length int32) float64 {
	return float64(f.Of(int64(length))) / float64(f.Of(f.Capacity))
}

func (s Scale) bin() model.Vec {
	return model.Vec{int32(s[0].Capacity), int32(s[1].Capacity), int32(s[2].Capacity)}
}

// Of returns a little less than the least share of the bin that a box takes under the scale, or +Inf if it
// does not fit.
func (s Scale) Of(t *model.Type) float64 {
	least, bin := math.Inf(1), s.bin()
	for _, shape := range t.Shapes {
		if shape.Within(&bin) {
			least = min(least, share(s[0], shape[0])*share(s[1], shape[1])*share(s[2], shape[2]))
		}
	}
	return least * (1 - rounding)
}

// Rounding returns the scale that rounds each length to multiples of one part in so many of the bin's, or
// for 0 leaves it as it is.
func Rounding(bin model.Vec, parts [3]int64) (s Scale) {
	for axis := range s {
		s[axis] = arith.Rounding(int64(bin[axis]), parts[axis])
	}
	return s
}

var families = []arith.Family{arith.FeketeSchepers, arith.Carlier, arith.Threshold}

// axisImages is some functions for one axis, and the share of each shape under each.
type axisImages struct {
	functions []arith.DFF
	shares    [][]float64
}

func imagesOf(shapes []model.Vec, bin model.Vec, axis, limit int) (images axisImages) {
	lengths := make([]int64, len(shapes))
	for i := range shapes {
		lengths[i] = int64(shapes[i][axis])
	}
	for _, f := range arith.Functions(int64(bin[axis]), lengths, limit, families) {
		shares := make([]float64, len(shapes))
		for i := range shapes {
			shares[i] = share(f, shapes[i][axis])
		}
		if !slices.ContainsFunc(images.shares, func(other []float64) bool { return atLeast(other, shares) }) {
			images.functions = append(images.functions, f)
			images.shares = append(images.shares, shares)
		}
	}
	return images
}

func atLeast(a, b []float64) bool {
	for i := range a {
		if a[i] < b[i] {
			return false
		}
	}
	return true
}

// scan calls visit with many scales, and the bins that the boxes need under each, until it returns false or
// the meter stops. It passes over the boxes that do not fit, and computes about so many products.
func scan(meter *work.Meter, types []model.Type, bin model.Vec, products int, visit func(s Scale, bins float64) bool) {
	if meter.Stopped() || products < len(types) {
		return
	}
	var shapes []model.Vec
	var ends []int // of each type's shapes
	var counts []float64
	for i := range types {
		before := len(shapes)
		for _, shape := range types[i].Shapes {
			if shape.Within(&bin) {
				shapes = append(shapes, shape)
			}
		}
		if len(shapes) > before {
			ends, counts = append(ends, len(shapes)), append(counts, float64(types[i].Count))
		}
	}
	limit := int(math.Cbrt(float64(products / (len(shapes) + 1))))
	if limit == 0 {
		return
	}
	xs, ys, zs := imagesOf(shapes, bin, model.X, limit), imagesOf(shapes, bin, model.Y, limit), imagesOf(shapes, bin, model.Z, limit)
	meter.Spend(100 * limit * len(shapes))
	bases := make([]float64, len(shapes))
	for x, widths := range xs.shares {
		for y, depths := range ys.shares {
			for i := range bases {
				bases[i] = widths[i] * depths[i]
			}
			for z, heights := range zs.shares {
				bins := needed(bases, heights, ends, counts)
				more := visit(Scale{xs.functions[x], ys.functions[y], zs.functions[z]}, bins*(1-rounding))
				meter.Spend(10 + 2*len(shapes))
				if !more || meter.Stopped() {
					return
				}
			}
		}
	}
}

// needed adds up the least scaled volume of each type.
func needed(bases, heights []float64, ends []int, counts []float64) (bins float64) {
	i := 0
	for kind, end := range ends {
		least := bases[i] * heights[i]
		for i++; i < end; i++ {
			least = min(least, bases[i]*heights[i])
		}
		bins += counts[kind] * least
	}
	return bins
}

// scaledBins bounds the number of bins of a size by the scales.
func scaledBins(meter *work.Meter, types []model.Type, bin model.Vec, products int) int64 {
	if meter.Stopped() {
		return 0
	}
	most := 0.0
	scan(meter, types, Usable(meter, types, bin), products, func(_ Scale, bins float64) bool {
		most = max(most, bins)
		return true
	})
	return int64(math.Ceil(most))
}

// Overfull reports whether some scale, or their number, shows that boxes, each of which fits a bin, do not fit it together.
func Overfull(meter *work.Meter, types []model.Type, bin model.Vec, products int) (overfull bool) {
	if most, equal := mostEqual(types, bin); equal {
		return (&model.Model{Types: types}).Items() > most
	}
	scan(meter, types, bin, products, func(_ Scale, bins float64) bool {
		overfull = bins > 1
		return !overfull
	})
	return overfull
}

// Strongest returns the n scales that demand the most bins of a size for the boxes that fit it.
func Strongest(meter *work.Meter, types []model.Type, bin model.Vec, products, n int) (scales []Scale) {
	var needs []float64 // by scale, falling
	scan(meter, types, bin, products, func(s Scale, need float64) bool {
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
