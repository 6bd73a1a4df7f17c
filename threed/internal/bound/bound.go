// Package bound has the bounds of three dimensions that need no LP.
//
// Most are volume bounds on transformed boxes. A dual feasible function for each axis is a [Scale]: if
// boxes fit a bin, then their scaled volumes sum to at most the bin's (Fekete and Schepers). Scales that
// round large sides up and small ones down see the waste that the plain volume cannot.
//
// The others go by weight, find boxes of which no two can share a bin, or solve a knapsack. Of the rules of
// loading, which only take packings away, they know what [model.Model.Tighten] and [model.Model.Layers] draw from them.
package bound

import (
	"context"
	"math"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/conflict"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/knapsack"
	"github.com/packing/packing/threed/internal/model"
)

// Ignores is what the bound on the cost holds under.
var Ignores = model.LoadingNames.With(
	rule.AnyHereditary, rule.AnyFinishing, rule.AnyCosting, rule.BinLimitName, rule.SeveralStocks,
	model.LeastCost.Name,
)

// Effort is the work that the bounds may take.
type Effort struct {
	products int   // of scaled lengths
	units    int64 // for each search for cliques, and each knapsack
	byStock  bool  // each stock gets scales of its own
}

// Quick takes well under a millisecond for a small order, and Thorough some 20 ms.
var (
	Quick    = Effort{products: 10_000, units: 20}
	Thorough = Effort{products: 8_000_000, units: 60, byStock: true}
)

// maxScaledStocks is the most stocks that get scales of their own.
const maxScaledStocks = 64

// Of returns the best bound on the objective, or order.Infeasible.
func Of(ctx context.Context, m *model.Model, effort Effort) int64 {
	if len(m.Types) == 0 {
		return 0
	}
	return m.Objective.Bound(&relaxations{effort, work.NewMeter(ctx), m})
}

// relaxations implements model.Relaxations.
type relaxations struct {
	Effort
	meter work.Meter
	model *model.Model
}

func (r *relaxations) Cost() int64 {
	m, bins := r.model, r.bins()
	volumes, weights := m.ByVolume(), &order.Order{}
	_, volume := volumes.Totals()
	weight := int64(0)
	for _, t := range m.Types {
		weight += t.Count * t.Weight
	}
	for _, s := range m.Stocks {
		weights.Stocks = append(weights.Stocks, order.Stock{Capacity: s.MaxWeight, Cost: s.Cost, Count: s.Count})
	}
	bins = max(bins, arith.CeilDiv(volume, volumes.Capacity()), arith.CeilDiv(weight, weights.Capacity()))
	cost := max(volumes.LeastCost(bins, volume), weights.LeastCost(bins, weight), r.costByShares())
	for _, inLayer := range m.Layers() {
		cost = max(cost, r.costOfFloors(model.Flattened(m.Types, inLayer)))
	}
	return max(cost, r.costOfEqualBoxes())
}

// costOfFloors returns the least cost of bins whose floors hold some flat types.
func (r *relaxations) costOfFloors(flat []model.Type) int64 {
	floors, area, hull := r.model.ByVolume(), int64(0), r.model.Hull()
	for k, s := range r.model.Stocks {
		floors.Stocks[k].Capacity = s.Size.Base()
	}
	for _, t := range flat {
		area += t.Count * t.Volume
	}
	hull[model.Z] = 1
	return floors.LeastCost(max(scaledBins(&r.meter, flat, hull, r.products), arith.CeilDiv(area, floors.Capacity())), area)
}

// costOfEqualBoxes returns the least cost of bins for so many boxes, if they are all equal.
func (r *relaxations) costOfEqualBoxes() int64 {
	counts, equal := equalBoxes(r.model)
	if !equal {
		return 0
	}
	return counts.LeastCost(arith.CeilDiv(r.model.Items(), counts.Capacity()), r.model.Items())
}

// bins bounds the number of bins, as if each were as long as the longest on every axis.
func (r *relaxations) bins() int64 {
	m, hull := r.model, r.model.Hull()
	families, byMaterials := rule.Families(m.Rules), int64(0)
	for _, family := range families {
		var types []model.Type
		for _, kind := range family {
			types = append(types, m.Types[kind])
		}
		byMaterials += max(1, scaledBins(&r.meter, types, hull, r.products/len(families)))
	}
	byCliques := conflict.Separate(r.meter.Context(), m.ByVolume().Demands(), m.Apart(), r.units)
	return max(byMaterials, byCliques, rule.FewestBins(m.ByVolume(), m.Rules), scaledBins(&r.meter, m.Types, hull, r.products))
}

// costByShares charges each box the least that its share of a bin costs in any stock, under the scale that
// is strongest for that stock.
func (r *relaxations) costByShares() int64 {
	m := r.model
	if !r.byStock || len(m.Stocks) == 1 || len(m.Stocks) > maxScaledStocks {
		return 0
	}
	charges := make([]float64, len(m.Types))
	for kind := range charges {
		charges[kind] = math.Inf(1)
	}
	for k, stock := range m.Stocks {
		usable := Usable(&r.meter, m.Types, stock.Size)
		scale := append(Strongest(&r.meter, m.Types, usable, r.products/len(m.Stocks)/len(m.Stocks), 1), Rounding(usable, [3]int64{}))[0]
		for kind := range charges {
			if m.Takes(k, int32(kind)) {
				charges[kind] = min(charges[kind], float64(stock.Cost)*scale.Of(&m.Types[kind]))
			}
		}
		r.meter.Spend(100 * len(charges))
		if r.meter.Stopped() {
			return 0
		}
	}
	cost := 0.0
	for kind, charge := range charges {
		cost += charge * float64(m.Types[kind].Count)
	}
	return int64(math.Ceil(cost))
}

// Value solves the knapsacks by volume and by weight, briefly.
func (r *relaxations) Value() int64 {
	m := r.model
	var volume, weight, area int64
	for _, s := range m.Stocks {
		usable := s.Size
		if len(m.Stocks) <= maxScaledStocks {
			usable = Usable(&r.meter, m.Types, s.Size)
		}
		volume = arith.Add(volume, arith.Mul(s.Count, usable.Volume()))
		weight = arith.Add(weight, arith.Mul(s.Count, s.MaxWeight))
		area = arith.Add(area, arith.Mul(s.Count, s.Size.Base()))
	}
	value := min(
		r.mostValue(volume, func(t *model.Type) int64 { return t.Volume }),
		r.mostValue(weight, func(t *model.Type) int64 { return t.Weight }),
	)
	for _, inLayer := range m.Layers() {
		value = min(value, r.mostValue(area, func(t *model.Type) int64 {
			if inLayer(t) {
				return t.LeastBase()
			}
			return 0
		}))
	}
	if counts, equal := equalBoxes(m); equal {
		value = min(value, r.mostValue(counts.Pooled(), func(*model.Type) int64 { return 1 }))
	}
	return value
}

func (r *relaxations) mostValue(capacity int64, sizeOf func(*model.Type) int64) int64 {
	var sizes, values, counts []int64
	var all, total int64
	for i := range r.model.Types {
		t := &r.model.Types[i]
		sizes, values, counts = append(sizes, sizeOf(t)), append(values, t.Value), append(counts, t.Count)
		all += t.Count * t.Value
		total = arith.Add(total, arith.Mul(t.Count, sizeOf(t)))
	}
	if total <= capacity {
		return all
	}
	ctx, cancel := work.WithLimit(r.meter.Context(), r.units)
	defer cancel()
	sol, err := knapsack.Bounded(ctx, sizes, values, counts, capacity)
	if err != nil {
		return all
	}
	return sol.Bound
}
