// Package vector has the algorithms for several resources.
//
// The constructors fill one bin at a time, and find the items for it in a k-d tree. [DotProduct] takes
// the item that best matches the room that is left. [Closing] spends more on each bin: it keeps the room
// in proportion to the demand, and then seeks a pair of items that fills it. [Overflow] is a local search
// in which bins may be overfull, at a price that rises.
package vector

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// Honors is what the constructors honor.
var Honors = rule.Set{
	rule.AnyHereditary, rule.SeveralStocks, model.ColorsName, model.ShelvesName,
	model.LeastCost.Name, model.MinSum.Name,
}

const (
	// queryLeaves is the most leaves of the index that one search looks at, and lateLeaves that once the
	// context has ended.
	queryLeaves, lateLeaves = 24, 1
	// stockTrials is how many kinds of stock are filled on trial for a bin, those of the best price first.
	stockTrials = 8
	// A step takes one part in copiesShare of the copies that fit, so that large counts take few steps.
	copiesShare = 8
	// rounding keeps an item that fits exactly from seeming too large.
	rounding = 1 + 1e-6
)

// builder is a solution under construction, with the bin that is being filled.
type builder struct {
	model     *model.Model
	resources *rule.Resources
	meter     work.Meter
	index     *index
	ledger    *order.Ledger[model.Run]
	bin       *model.OpenBin
	room      []int64
	// demand is what is left to pack of each resource, in shares of a bin, and items their number.
	demand []float64
	items  int64
	// prices say how scarce each resource is. They sum to 1.
	prices []float32
	query  query
}

func newBuilder(ctx context.Context, m *model.Model) *builder {
	b := &builder{model: m, resources: m.Resources(), meter: work.NewMeter(ctx), ledger: order.NewLedger[model.Run](&m.Order), bin: m.NewOpenBin()}
	if b.resources == nil {
		b.resources = m.WeightAsResource()
	}
	d := b.resources.Count
	b.index = newIndex(&b.meter, b.resources, len(m.Types))
	b.room, b.demand, b.prices = make([]int64, d), make([]float64, d), make([]float32, d)
	b.query = query{room: make([]float32, d), weights: make([]float32, d), accept: func(kind int32) bool { return b.bin.Takes(kind) > 0 }}
	for kind, t := range m.Types {
		b.count(int32(kind), t.Count)
	}
	return b
}

func (b *builder) count(kind int32, copies int64) {
	b.items += copies
	for r, size := range b.resources.Size(kind) {
		b.demand[r] += float64(copies*size) * float64(b.index.scale[r])
	}
}

// scarcity is the power of a resource's share of the demand that is its price. A high one lets the
// resource that decides the number of bins come first.
const scarcity = 4

func (b *builder) setPrices() {
	const least = 1e-3 // so that every item has a price
	most, sum := math.SmallestNonzeroFloat64, float32(0)
	for _, demand := range b.demand {
		most = max(most, demand)
	}
	for r, demand := range b.demand {
		b.prices[r] = float32(least + math.Pow(max(0, demand)/most, scarcity))
		sum += b.prices[r]
	}
	for r := range b.prices {
		b.prices[r] /= sum
	}
}

func (b *builder) price(kind int32) (price float32) {
	for r, share := range b.index.point(int(b.index.where[kind])) {
		price += b.prices[r] * share
	}
	return price
}

// take changes what is left of a type.
func (b *builder) take(kind int32, copies int64) {
	b.ledger.Left[kind] -= copies
	b.index.setGone(kind, b.ledger.Left[kind] == 0)
}

// put adds an item that the bin takes, and more copies of it if many fit.
func (b *builder) put(kind int32) {
	copies := min(b.ledger.Left[kind], max(1, b.bin.Takes(kind)/copiesShare))
	b.bin.Put(kind, copies)
	b.take(kind, copies)
	for r, size := range b.resources.Size(kind) {
		b.room[r] -= copies * size
	}
}

// best returns the most valuable type that fits the room, or -1. With matching, each resource is priced by the
// room that is left of it too.
func (b *builder) best(matching bool, floor float32) (kind int32, score float32) {
	q := &b.query
	for r, room := range b.room {
		q.room[r], q.weights[r] = float32(room)*b.index.scale[r]*rounding, b.prices[r]
		if matching {
			q.weights[r] *= q.room[r]
		}
	}
	q.best, q.score, q.leaves = -1, floor, queryLeaves
	if b.meter.Stopped() {
		q.leaves = lateLeaves
	}
	b.index.search(q)
	return q.best, q.score
}

// fillByDotProduct adds items until none fits.
func (b *builder) fillByDotProduct() {
	for kind, _ := b.best(true, 0); kind >= 0; kind, _ = b.best(true, 0) {
		b.put(kind)
	}
}

// build packs all the items. Each bin starts with the heaviest that is left, and fill does the rest. If
// it is dispensable, it gives up when the context ends.
func (b *builder) build(fill func(), dispensable bool) (model.Solution, bool) {
	m, stocks := b.model, b.model.StocksByPrice()
	var best model.Bin
	for first := int32(0); int(first) < len(m.Types); {
		if b.ledger.Left[first] == 0 {
			first++
			continue
		}
		b.setPrices()
		lowest, trials := math.Inf(1), 0
		for _, k := range stocks {
			b.bin.Open(k)
			if b.ledger.Supply[k] == 0 || b.bin.Takes(first) == 0 {
				continue
			}
			if ratio := b.try(k, first, fill); ratio < lowest {
				best, lowest = model.Bin{Pieces: append(best.Pieces[:0], b.bin.Runs()...), Stock: k}, ratio
			}
			trials++
			if len(stocks) == 1 {
				break
			}
			for _, r := range b.bin.Runs() {
				b.index.setGone(r.Type, false)
			}
			if trials == stockTrials || b.meter.Stopped() {
				break
			}
		}
		if trials == 0 || (dispensable && b.meter.Stopped()) {
			return nil, false
		}
		repeat := b.ledger.Add(best.Pieces, best.Stock, arith.Huge)
		for _, r := range best.Pieces {
			b.take(r.Type, 0)
			b.count(r.Type, -repeat*r.Count)
		}
	}
	return m.Downsize(b.ledger.Bins), true
}

// try fills the open bin, and returns its cost for the price of its items. It gives those back to the
// ledger, but not to the index.
func (b *builder) try(stock int, first int32, fill func()) float64 {
	copy(b.room, b.resources.Capacity(stock))
	b.put(first)
	fill()
	price := math.SmallestNonzeroFloat32
	for _, r := range b.bin.Runs() {
		b.ledger.Left[r.Type] += r.Count
		price += float64(r.Count) * float64(b.price(r.Type))
	}
	return float64(b.model.Stocks[stock].Cost) / price
}

// DotProduct fills each bin with the items whose sizes have the highest dot product with its room.
func DotProduct(ctx context.Context, m *model.Model) (model.Solution, bool) {
	b := newBuilder(ctx, m)
	return b.build(b.fillByDotProduct, false)
}

// Closing offers a solution with more effort in each round, until ctx ends or more is of no use.
func Closing(ctx context.Context, m *model.Model, task *portfolio.Task[model.Bin]) error {
	const firstEffort, growth = 4, 4
	for effort := firstEffort; effort <= growth*len(m.Types) && ctx.Err() == nil; effort *= growth {
		b := newBuilder(ctx, m)
		task.OfferIf(b.build(func() { b.fillAndClose(task.Rand, effort) }, true))
	}
	return nil
}

// closingItems is the room, in items of the mean price, at which a bin is closed by a pair.
const closingItems = 2.5

// fillAndClose draws so many items for each choice.
func (b *builder) fillAndClose(rng *rand.Rand, effort int) {
	const mostDrawn = 12 // before the last two, where any of them does
	mean := 0.0
	for r, demand := range b.demand {
		mean += float64(b.prices[r]) * demand / float64(b.items)
	}
	for b.index.alive[1] > 0 && !b.meter.Stopped() && b.roomPrice() > closingItems*mean {
		kind := b.steadiest(rng, mostDrawn)
		if kind < 0 {
			break
		}
		b.put(kind)
	}
	if kind := b.firstOfPair(rng, effort); kind >= 0 {
		b.put(kind)
	}
	for kind, _ := b.best(false, 0); kind >= 0; kind, _ = b.best(false, 0) {
		b.put(kind)
	}
}

func (b *builder) roomPrice() (price float64) {
	for r, room := range b.room {
		price += float64(b.prices[r] * float32(room) * b.index.scale[r])
	}
	return price
}

// steadiest returns, of some random types, the one that leaves room most in proportion to the demand.
func (b *builder) steadiest(rng *rand.Rand, draws int) int32 {
	best, least := int32(-1), math.Inf(1)
	for range draws {
		kind := b.index.random(rng)
		if b.bin.Takes(kind) == 0 {
			continue
		}
		// The room lasts for so many bins' worth of the resource that runs out first.
		sizes, lasts, price := b.resources.Size(kind), math.Inf(1), 0.0
		for r, room := range b.room {
			share := float64(room-sizes[r]) * float64(b.index.scale[r])
			price += float64(b.prices[r]) * share
			if b.demand[r] > 0 {
				lasts = min(lasts, share/b.demand[r])
			}
		}
		for r, demand := range b.demand {
			price -= float64(b.prices[r]) * lasts * demand
		}
		if price < least {
			best, least = kind, price
		}
	}
	return best
}

// firstOfPair returns, of some random types, the one that fills the room best together with one more, or
// -1 if a single item does better.
func (b *builder) firstOfPair(rng *rand.Rand, draws int) int32 {
	first := int32(-1)
	_, most := b.best(false, 0)
	for ; draws > 0 && b.index.alive[1] > 0 && !b.meter.Stopped(); draws-- {
		kind := b.index.random(rng)
		if b.bin.Takes(kind) == 0 {
			continue
		}
		sizes, own := b.resources.Size(kind), b.price(kind)
		for r, size := range sizes {
			b.room[r] -= size
		}
		if second, price := b.best(false, max(0, most-own)); second >= 0 && (second != kind || b.ledger.Left[kind] > 1) {
			first, most = kind, own+price
		}
		for r, size := range sizes {
			b.room[r] += size
		}
	}
	return first
}
