// Package elimination has the local searches of one dimension that do without a bin first, and then
// try to make that work. Each gives up one property of a solution until it has succeeded:
//
//   - [Pool] leaves items unpacked, and trades them for packed ones at prices that rise as they
//     wait. It is the general search, and [FindAny] uses it for a first solution.
//   - [Overflow] lets bins overflow, and anneals the excess away. It is the better one where
//     weights are many, so that a slightly lighter item is always at hand.
//   - [ExactFit] keeps only bins that are exactly full. It is for orders that leave no waste.
package elimination

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/binpack/internal/layout"
	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// PoolHonors is what [Pool] honors, and FindAnyHonors what [FindAny] does.
var (
	PoolHonors = rule.Set{
		rule.AnyHereditary, rule.SeveralStocks, model.ColorsName, model.ShelvesName,
		model.LeastCost.Name,
	}
	FindAnyHonors = PoolHonors.With(model.MinSum.Name)
)

const (
	// roundUnits, about 10 ms, is the work after which a search looks at the incumbent again.
	roundUnits = 200
	// roundsPerSelection is how long the pool stays with one selection of the bins, if others are frozen.
	roundsPerSelection = 64
	// A trade of stock has up to tradeSize bins on each side. It is the roomiest of 2^k random
	// ones, for a random k below tradeEfforts, so that both easy and unlikely targets get a turn.
	tradeSize, tradeEfforts = 3, 10
)

// Pool looks for cheaper solutions than the best one, on layouts of at most so many items.
func Pool(ctx context.Context, m *model.Model, items int64, task *portfolio.Task[model.Bin]) error {
	p := newPool(m, task.Rand)
	beating := int64(portfolio.None) // the cost that the pool is set up to beat
	for round := 1; ctx.Err() == nil && task.Cost() != portfolio.None; round++ {
		if sol, cost := task.Best(); cost != beating {
			l, meter := layout.New(m, sol, items), work.NewMeter(ctx)
			meter.Spend(200 * len(l.Slots))
			if len(l.Live) == 0 {
				break
			}
			aimed := p.aim(l)
			if !aimed {
				continue
			}
			beating = cost
		}
		emptied := p.run(ctx)
		if emptied {
			task.Offer(p.layout.Solution())
		}
		if emptied || len(m.Stocks) > 1 || (len(p.layout.Frozen) > 0 && round%roundsPerSelection == 0) {
			beating = portfolio.None
		}
	}
	return nil
}

// FindAny looks for a first solution, when the constructors ran out of stock. It opens all the
// stock there is, and starts with every item in the pool. It gives up on more than so many items.
func FindAny(ctx context.Context, m *model.Model, items int64, task *portfolio.Task[model.Bin]) error {
	if task.Cost() != portfolio.None || m.Items() > items {
		return nil
	}
	p := newPool(m, task.Rand)
	p.layout = layout.New(m, nil, items)
	for kind, t := range m.Types {
		p.waiting = append(p.waiting, slices.Repeat([]int32{int32(kind)}, int(t.Count))...)
	}
	for k, stock := range m.Stocks {
		for range min(stock.Count, items) {
			p.open = append(p.open, p.layout.AddSlot(k))
		}
	}
	for ctx.Err() == nil && task.Cost() == portfolio.None {
		emptied := p.run(ctx)
		if emptied {
			task.Offer(p.layout.Solution())
		}
	}
	return nil
}

// aim starts over from a layout, with cheaper bins than it has. It reports false if it finds none
// that could hold the items.
func (p *pool) aim(l *layout.Layout) (aimed bool) {
	p.layout, p.waiting = l, p.waiting[:0]
	p.open = append(p.open[:0], l.Live...)
	if len(l.Model.Stocks) == 1 {
		p.evict(slices.MinFunc(l.Live, func(a, b int32) int { return cmp.Compare(l.Slots[a].Load, l.Slots[b].Load) }))
		return true
	}
	trade, found := drawTrade(l, p.rng)
	for _, position := range trade.Out {
		p.evict(p.open[position])
	}
	for _, stock := range trade.In {
		p.open = append(p.open, l.AddSlot(stock))
	}
	return found
}

// evict sends a slot's items to the pool, and closes it.
func (p *pool) evict(slot int32) {
	p.waiting = append(p.waiting, p.layout.Slots[slot].Items...)
	p.layout.Put(slot, nil, 0)
	p.open = slices.DeleteFunc(p.open, func(other int32) bool { return other == slot })
}

// drawTrade returns bins to give up, by their position among the live ones, and cheaper ones to
// use in their place.
func drawTrade(l *layout.Layout, rng *rand.Rand) (order.Trade, bool) {
	market := order.Market{Stocks: l.Model.Stocks, Supply: l.Unused(), Size: tradeSize, Pick: func() int { return rng.IntN(len(l.Live)) }}
	for _, slot := range l.Live {
		market.InUse = append(market.InUse, l.Slots[slot].Stock)
		market.Spare += l.Slots[slot].Room()
	}
	draws := 1 << rng.IntN(tradeEfforts)
	return market.Draw(rng, draws, draws)
}
