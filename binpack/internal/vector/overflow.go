package vector

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// OverflowHonors is what [Overflow] honors.
var OverflowHonors = rule.Set{rule.AnyHereditary, model.ColorsName, rule.SeveralStocks, model.LeastCost.Name}

const (
	// mostLoose is the most items that the search takes on. The other bins stay as they are.
	mostLoose = 1000
	// A trade has up to tradeSize bins on each side, and is the roomiest of tradeDraws, or the first of
	// up to mostTradeDraws.
	tradeSize, tradeDraws, mostTradeDraws = 3, 8, 4096
	// A target gets firstUnits of work, about 5 ms, and one more for each that has failed.
	firstUnits = 100
)

// slot is a bin of the search.
type slot struct {
	stock int
	items []int32
	// excess is by how much the load passes the capacity in each resource, and negative if it does not.
	// A unit of excess costs its price.
	excess, price []float64
	penalty       float64
}

// overflow is a guided local search, after Voudouris and Tsang. It moves and swaps items to lower the
// price of all excess. Where no move lowers that of a bin, its overfull resources rise in price.
type overflow struct {
	model     *model.Model
	resources *rule.Resources
	others    *model.Contents // judges the other rules, or is nil without any
	meter     work.Meter
	rng       *rand.Rand
	sizes     []float64 // by type and resource
	unit      []float64 // the first price of each resource

	slots    []slot
	frozen   model.Solution
	overfull []int
	trial    []int32
	without  []float64
}

// Overflow does without a bin, or trades some for cheaper ones, again and again until ctx ends.
func Overflow(ctx context.Context, m *model.Model, task *portfolio.Task[model.Bin]) error {
	o := &overflow{model: m, resources: m.Resources(), meter: work.NewMeter(ctx), rng: task.Rand}
	for _, size := range o.resources.Sizes {
		o.sizes = append(o.sizes, float64(size))
	}
	for _, largest := range o.resources.Largest() {
		o.unit = append(o.unit, 1/float64(largest))
	}
	if len(m.Rules) > 1 || m.Colors.Used() {
		relaxed := *m
		relaxed.Rules = slices.DeleteFunc(slices.Clone(m.Rules), func(r rule.Rule) bool { return r.Name() == rule.ResourcesName })
		o.others = relaxed.NewContents()
	}
	for failures := int64(0); !o.meter.Spend(work.Unit); failures++ {
		sol, cost := task.Best()
		if cost == portfolio.None || !o.aim(sol) {
			continue
		}
		units := firstUnits + failures
		if len(m.Stocks) == 1 && len(o.frozen) == 0 { // there is no other target
			units = math.MaxInt64
		}
		limited, cancel := work.WithLimit(ctx, units)
		if o.run(limited, func() bool { return task.Cost() < cost }) {
			task.Offer(o.solution())
			failures = 0
		}
		cancel()
		o.meter = work.NewMeter(ctx)
	}
	return nil
}

func (o *overflow) size(kind int32) []float64 { return o.sizes[int(kind)*len(o.unit):][:len(o.unit)] }

func (o *overflow) open(stock int) *slot {
	s := slot{stock: stock, price: slices.Clone(o.unit)}
	for _, capacity := range o.resources.Capacity(stock) {
		s.excess = append(s.excess, -float64(capacity))
	}
	o.slots = append(o.slots, s)
	return &o.slots[len(o.slots)-1]
}

// change adds to a slot's load the sizes of a type, or takes them away.
func (o *overflow) change(s *slot, kind int32, sign float64) {
	for r, size := range o.size(kind) {
		s.excess[r] += sign * size
	}
	s.penalty = s.penaltyWith(s.excess)
}

func (s *slot) penaltyWith(excess []float64) (penalty float64) {
	for r, e := range excess {
		if e > 0 {
			penalty += s.price[r] * e
		}
	}
	return penalty
}

// aim sets the slots to cheaper bins than a solution's, with all their items. It reports false if it cannot.
func (o *overflow) aim(sol model.Solution) bool {
	m := o.model
	type ranked struct {
		bin model.Bin
		key float64
	}
	// The emptier a bin, the likelier it is to be loose, and to be given up.
	bins := make([]ranked, len(sol))
	for i, b := range sol {
		bins[i] = ranked{b, float64(m.Room(b)) / float64(m.Stocks[b.Stock].Capacity) * (0.5 + o.rng.Float64())}
	}
	slices.SortStableFunc(bins, func(a, b ranked) int { return cmp.Compare(b.key, a.key) })
	sol = make(model.Solution, len(bins))
	for i, r := range bins {
		sol[i] = r.bin
	}
	o.meter.Spend(300 * len(sol))
	o.slots = o.slots[:0]
	o.frozen = order.Thaw(sol, mostLoose, func(b model.Bin, copies int64) bool {
		for range copies {
			s := o.open(b.Stock)
			for _, r := range b.Pieces {
				s.items = append(s.items, slices.Repeat([]int32{r.Type}, int(r.Count))...)
				o.change(s, r.Type, float64(r.Count))
			}
		}
		return true
	})
	trade, found := o.trade()
	var evicted []int32
	for _, i := range trade.Out {
		evicted = append(evicted, o.slots[i].items...)
		o.slots = slices.Delete(o.slots, i, i+1)
	}
	for _, stock := range trade.In {
		o.open(stock)
	}
	slices.Sort(evicted)
	return found && o.hasRoom(evicted) && !slices.ContainsFunc(evicted, func(kind int32) bool { return !o.insert(kind) })
}

func (o *overflow) trade() (order.Trade, bool) {
	m := o.model
	if len(m.Stocks) == 1 || len(o.slots) == 0 {
		return order.Trade{Out: []int{0}[:min(1, len(o.slots))]}, len(o.slots) > 1
	}
	market := order.Market{Stocks: m.Stocks, Supply: order.Unused(&m.Order, o.frozen), Size: tradeSize}
	for _, s := range o.slots {
		market.InUse = append(market.InUse, s.stock)
		market.Supply[s.stock]--
		market.Spare = min(math.MaxInt64/4, market.Spare+m.Stocks[s.stock].Capacity)
		for _, kind := range s.items {
			market.Spare -= m.Weight(kind)
		}
	}
	market.Pick = func() int { return o.rng.IntN(1 + o.rng.IntN(len(o.slots))) }
	return market.Draw(o.rng, 1+o.rng.IntN(tradeDraws), mostTradeDraws)
}

// hasRoom reports whether the slots together have enough of each resource for some more items.
func (o *overflow) hasRoom(items []int32) bool {
	for r := range o.unit {
		excess := 0.0
		for i := range o.slots {
			excess += o.slots[i].excess[r]
		}
		for _, kind := range items {
			excess += o.size(kind)[r]
		}
		if excess > 0 {
			return false
		}
	}
	return true
}

// obeys reports whether the other rules allow a slot without the item at a position and with a type.
// Either may be -1.
func (o *overflow) obeys(s *slot, out int, in int32) bool {
	if o.others == nil {
		return true
	}
	o.trial = append(o.trial[:0], s.items...)
	if out >= 0 {
		o.trial = slices.Delete(o.trial, out, out+1)
	}
	if in >= 0 {
		o.trial = append(o.trial, in)
	}
	o.meter.Spend(25 * len(o.trial))
	return o.others.Obeys(o.trial, s.stock)
}

// insert puts an item where it adds the least penalty.
func (o *overflow) insert(kind int32) (placed bool) {
	var best *slot
	least := math.Inf(1)
	for i := range o.slots {
		s, before := &o.slots[i], o.slots[i].penalty
		o.change(s, kind, 1)
		added := s.penalty - before
		o.change(s, kind, -1)
		if added < least && o.obeys(s, -1, kind) {
			best, least = s, added
		}
	}
	o.meter.Spend(10 * len(o.slots) * len(o.unit))
	if best != nil {
		best.items = append(best.items, kind)
		o.change(best, kind, 1)
	}
	return best != nil
}

func (o *overflow) solution() model.Solution {
	sol := slices.Clone(o.frozen)
	for _, s := range o.slots {
		bin := model.Bin{Repeat: 1, Stock: s.stock}
		for _, kind := range s.items {
			bin.Pieces = append(bin.Pieces, model.Run{Type: kind, Count: 1})
		}
		if len(s.items) > 0 {
			sol = append(sol, bin)
		}
	}
	return sol
}
