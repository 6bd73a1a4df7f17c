package flat

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/conflict"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/knapsack"
)

// pairBudget is the number of products, about 10 ms, that a bound may try.
const pairBudget = 4_000_000

// scale is a pair of dual feasible functions, for widths and for heights. If items
// fit a bin, their scaled areas sum to at most the bin's (Fekete and Schepers).
type scale struct {
	x, y arith.DFF
	need float64 // the bins that all the items need by it
}

func (s scale) ofBin() int64 { return s.x.Of(s.x.Capacity) * s.y.Of(s.y.Capacity) }

// of returns the least scaled area of an item, or Huge if it does not fit.
func (s scale) of(t *Type) int64 {
	least := int64(arith.Huge)
	for turn := range t.Turns() {
		if w, h := t.size(turn == 1); w <= s.x.Capacity && h <= s.y.Capacity {
			least = min(least, s.x.Of(w)*s.y.Of(h))
		}
	}
	return least
}

// functions returns up to about limit dual feasible functions that suit the lengths.
func functions(capacity int64, lengths []int64, limit int, families ...arith.Family) []arith.DFF {
	var ks []int64
	for _, length := range lengths {
		if 2*length > capacity {
			length = capacity - length + 1
		}
		if 2*length <= capacity {
			ks = append(ks, length)
		}
	}
	slices.Sort(ks)
	ks = slices.Compact(ks)
	list := []arith.DFF{{Family: arith.Identity, Capacity: capacity}}
	for _, family := range families {
		if family == arith.FeketeSchepers {
			for k := range int64(min(8, 1+limit/4)) {
				list = append(list, arith.DFF{Family: family, Capacity: capacity, K: k + 1})
			}
			continue
		}
		for i := len(ks) - 1; i >= 0; i -= 1 + 2*len(ks)/(limit+1) {
			list = append(list, arith.DFF{Family: family, Capacity: capacity, K: ks[i]})
		}
	}
	return list
}

var allFamilies = []arith.Family{arith.FeketeSchepers, arith.Carlier, arith.Threshold}

// scan calls visit with many scales, and the scaled area of all the types under
// each, until it returns false or the meter stops.
func scan(meter *work.Meter, types []Type, bin Stock, families []arith.Family, visit func(s scale, area int64) bool) {
	// Each type is listed in the two ways in which it can lie, which may be the same.
	var widths, heights []int64
	for i := range types {
		t := &types[i]
		for turn := range 2 {
			w, h := t.size(turn == 1 && t.Rotate)
			if w > bin.W || h > bin.H {
				w, h = h, w
			}
			widths, heights = append(widths, w), append(heights, h)
		}
	}
	limit := int(math.Sqrt(float64(pairBudget / (len(types) + 1))))
	images := func(f arith.DFF, lengths []int64) []int64 {
		out := make([]int64, len(lengths))
		for i, length := range lengths {
			out[i] = f.Of(length)
		}
		meter.Spend(6 * len(lengths))
		return out
	}
	ys := functions(bin.H, heights, limit, families...)
	scaledHeights := make([][]int64, len(ys))
	for _, fx := range functions(bin.W, widths, limit, families...) {
		w := images(fx, widths)
		for k, fy := range ys {
			if scaledHeights[k] == nil {
				scaledHeights[k] = images(fy, heights)
			}
			h, area := scaledHeights[k], int64(0)
			for i := range types {
				area = arith.Add(area, arith.Mul(types[i].Count, min(w[2*i]*h[2*i], w[2*i+1]*h[2*i+1])))
			}
			if !visit(scale{x: fx, y: fy}, area) || meter.Spend(10+3*len(types)) {
				return
			}
		}
	}
}

// ScaledBins bounds the number of bins by the scaled areas under the families. With
// none, it is the area bound.
func (m *Model) ScaledBins(ctx context.Context, families ...arith.Family) int64 {
	if len(m.Types) == 0 {
		return 0
	}
	meter, best := work.NewMeter(ctx), m.byArea().SizeBins()
	scan(&meter, m.Types, m.hull(), families, func(s scale, area int64) bool {
		best = max(best, arith.CeilDiv(area, s.ofBin()))
		return true
	})
	return best
}

// DualFeasibleBins is ScaledBins under all the families.
func (m *Model) DualFeasibleBins(ctx context.Context) int64 { return m.ScaledBins(ctx, allFamilies...) }

// strongest returns the n scales that demand the most bins of a stock.
func (m *Model) strongest(meter *work.Meter, stock Stock, n int) (best []scale) {
	types := slices.DeleteFunc(slices.Clone(m.Types), func(t Type) bool { return !t.Fits(stock) })
	scan(meter, types, stock, allFamilies, func(s scale, area int64) bool {
		s.need = float64(area) / float64(s.ofBin())
		if at, known := slices.BinarySearchFunc(best, s, func(a, b scale) int { return cmp.Compare(b.need, a.need) }); !known && at < n {
			best = slices.Insert(best, at, s)[:min(n, len(best)+1)]
		}
		return true
	})
	return best
}

// Apart reports whether two items cannot share a bin: by a conflict, or because they
// fit neither side by side nor one above the other.
func (m *Model) Apart(a, b int32) bool {
	if m.Conflicts.Has(a, b) {
		return true
	}
	for _, stock := range m.Stocks {
		for s := range m.shapes(a, stock) {
			for t := range m.shapes(b, stock) {
				if (s.w+t.w <= stock.W && m.Stages != 1) || s.h+t.h <= stock.H {
					return false
				}
			}
		}
	}
	return true
}

// Cliques passes to visit sets of types of which no two can share a bin, for a few
// milliseconds.
func (m *Model) Cliques(ctx context.Context, joined func(a, b int32) bool, visit func([]int32)) {
	const units, sample = 60, 256
	degree, stride := make([]int64, len(m.Types)), 1+len(m.Types)*len(m.Types)/(sample*sample)
	for a := range m.Types {
		for b := 0; b < len(m.Types); b += stride {
			if joined(int32(a), int32(b)) {
				degree[a]++
			}
		}
	}
	for _, priority := range []func(int32) int64{func(a int32) int64 { return degree[a] }, func(a int32) int64 { return m.Types[a].area() }} {
		meter := work.NewMeter(work.Limit(ctx, units))
		conflict.Cliques(&meter, len(m.Types), joined, priority, visit)
	}
}

// CliqueBins bounds the number of bins by items no two of which can share one.
func (m *Model) CliqueBins(ctx context.Context) (best int64) {
	m.Cliques(ctx, m.Apart, func(clique []int32) {
		bins := int64(0)
		for _, a := range clique {
			if bins++; m.Apart(a, a) {
				bins += m.Types[a].Count - 1
			}
		}
		best = max(best, bins)
	})
	return best
}

// Bound is the best of the bounds that need no LP, or oned.Infeasible.
func (m *Model) Bound(ctx context.Context) int64 {
	switch {
	case len(m.Types) == 0:
		return 0
	case m.Goal == Strip:
		return m.stripBound(ctx)
	case m.Goal == Value:
		return m.valueBound(ctx)
	}
	return m.byArea().CostOf(max(m.DualFeasibleBins(ctx), m.CliqueBins(ctx)))
}

// stripBound is the tallest item, or the area with the widths scaled.
func (m *Model) stripBound(ctx context.Context) (best int64) {
	meter, stock := work.NewMeter(ctx), m.Stocks[0]
	var widths []int64
	stacked := int64(0)
	for i := range int32(len(m.Types)) {
		lowest := int64(arith.Huge)
		for s := range m.shapes(i, stock) {
			widths, lowest = append(widths, s.w), min(lowest, s.h)
		}
		best, stacked = max(best, lowest), stacked+lowest*m.Types[i].Count
	}
	if m.Stages == 1 {
		return stacked
	}
	for _, f := range functions(stock.W, widths, 100, allFamilies...) {
		s, area := scale{x: f, y: arith.DFF{Capacity: stock.H}}, int64(0)
		for i := range m.Types {
			area = arith.Add(area, arith.Mul(m.Types[i].Count, s.of(&m.Types[i])))
		}
		if best = max(best, arith.CeilDiv(area, f.Of(stock.W))); meter.Spend(20 * len(m.Types)) {
			break
		}
	}
	return best
}

// valueBound solves the knapsack by area, briefly.
func (m *Model) valueBound(ctx context.Context) int64 {
	const units = 20
	var areas, values, counts []int64
	all := int64(0)
	for _, t := range m.Types {
		areas, values, counts, all = append(areas, t.area()), append(values, t.Value), append(counts, t.Count), all+t.Count*t.Value
	}
	sol, err := knapsack.Bounded(work.Limit(ctx, units), areas, values, counts, m.Stocks[0].W*m.Stocks[0].H)
	if err != nil {
		return -all
	}
	return -sol.Bound
}
