// Package construct builds packings of boxes greedily, one bin after another, on maximal spaces.
package construct

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed/internal/model"
)

// Honors is what the constructors honor.
var Honors = model.LoadingNames.With(
	rule.AnyHereditary, rule.SeveralStocks,
	model.LeastCost.Name, model.MostValue.Name, model.Fill.Name,
)

const (
	// graceUnits, about 5 ms, is the work that a constructor does whether or not its context has ended.
	graceUnits = 100
	// While the boxes would fill more than lastBins of the largest stock, only earlyTrials stocks are filled
	// on trial for each bin. After that it is lateTrials.
	lastBins, earlyTrials, lateTrials = 4, 2, 64
	// maxMended is the most boxes of a bin whose loading is checked after some were taken out.
	maxMended = 1000
)

// Priority orders the types: the highest is packed first.
type Priority func(m *model.Model, kind int32) float64

// ByVolume puts first the largest boxes.
func ByVolume(m *model.Model, kind int32) float64 { return float64(m.Types[kind].Volume) }

// ByHeight puts first the boxes that are tallest when they lie as low as they may.
func ByHeight(m *model.Model, kind int32) float64 { return float64(m.Types[kind].Least()[model.Z]) }

// ByFace puts first the boxes with the largest face, which carry others best.
func ByFace(m *model.Model, kind int32) float64 {
	sides := m.Types[kind].Shapes[0].Sorted()
	return float64(sides[1]) * float64(sides[2])
}

// ByStrength puts first the boxes that need the floor, and then those that bear most for their base.
func ByStrength(m *model.Model, kind int32) float64 {
	t := &m.Types[kind]
	if t.Floor {
		return math.Inf(1)
	}
	return float64(t.MaxLoad) / float64(t.LeastBase())
}

// ByPressure puts first the boxes that are heaviest for their volume.
func ByPressure(m *model.Model, kind int32) float64 {
	return float64(m.Types[kind].Weight) / float64(m.Types[kind].Volume)
}

// ByDensity puts first the boxes with the most value for their share of the first stock.
func ByDensity(m *model.Model, kind int32) float64 {
	return float64(float32(float64(m.Types[kind].Value) / m.Share(kind, 0))) // so that rounding breaks no tie
}

// First is the constructor that runs before any search. If ctx ends, it finishes roughly.
func First(ctx context.Context, m *model.Model) (model.Solution, bool) {
	return finish(ctx, m, usual(m), order.NewLedger[model.Place](m.ByVolume()))
}

// Complete adds to some valid bins what they lack, as [First] would.
func Complete(ctx context.Context, m *model.Model, bins model.Solution) (model.Solution, bool) {
	return finish(ctx, m, usual(m), order.LedgerOf(m.ByVolume(), bins))
}

func usual(m *model.Model) Priority {
	switch {
	case m.Objective.Optional:
		return ByDensity
	case m.Stacking() || m.Floors:
		return ByStrength
	}
	return ByVolume
}

// Others offers the solutions of the priorities that [First] does not try.
func Others(ctx context.Context, m *model.Model, task *portfolio.Task[model.Bin]) error {
	priorities := []Priority{ByHeight, ByFace}
	if m.Objective.Optional || m.Stacking() || m.Floors {
		priorities = append(priorities, ByVolume)
	}
	for _, priority := range priorities {
		meter := work.NewMeter(ctx)
		task.OfferIf(By(&meter, m, priority))
	}
	return nil
}

// By packs the types in the order of a priority, unless the meter stops.
func By(meter *work.Meter, m *model.Model, priority Priority) (model.Solution, bool) {
	b := newBuilder(meter, m, priority, order.NewLedger[model.Place](m.ByVolume()))
	b.build()
	return b.result()
}

// Round turns a solution of a pattern LP into one of the model. What rounding leaves goes into further bins.
func Round[T any](ctx context.Context, m *model.Model, lp *colgen.Solution[T], binOf func(T) model.Bin) (model.Solution, bool) {
	meter, ledger := work.NewMeter(ctx), order.NewLedger[model.Place](m.ByVolume())
	ledger.Mend = func(places []model.Place, stock int) bool {
		return m.Loading == model.Loading{} || (len(places) <= maxMended && m.Standing(places, stock) == len(places))
	}
	cover.Round(ledger, lp, binOf)
	meter.Spend(500 * len(lp.Columns))
	b := newBuilder(&meter, m, usual(m), ledger)
	b.build()
	return b.result()
}

// finish packs what a ledger has left, even if ctx has ended.
func finish(ctx context.Context, m *model.Model, priority Priority, ledger *order.Ledger[model.Place]) (model.Solution, bool) {
	graced, cancel := work.WithGrace(ctx, graceUnits)
	defer cancel()
	meter := work.NewMeter(graced)
	b := newBuilder(&meter, m, priority, ledger)
	b.build()
	if meter.Stopped() {
		b.buildRoughly()
	}
	return b.result()
}

// builder fills the bins of a ledger.
type builder struct {
	loader
	volumes *order.Order
	ledger  *order.Ledger[model.Place]
	stocks  []int // by price

	sequence      []int32 // of the types
	positions     []int32 // by type, in the sequence
	boxes, volume int64   // that are left
	// ending is the cheapest solution so far whose last bin takes all that the ledger's first bins leave.
	ending ending
}

type ending struct {
	first int
	last  model.Bin
	cost  int64
}

func newBuilder(meter *work.Meter, m *model.Model, priority Priority, ledger *order.Ledger[model.Place]) *builder {
	b := &builder{volumes: m.ByVolume(), ledger: ledger, ending: ending{cost: portfolio.None}}
	sequence, keys := make([]int32, len(m.Types)), make([]float64, len(m.Types))
	for kind := range sequence {
		sequence[kind], keys[kind] = int32(kind), priority(m, int32(kind))
		b.boxes += ledger.Left[kind]
		b.volume = arith.Add(b.volume, arith.Mul(ledger.Left[kind], m.Types[kind].Volume))
	}
	slices.SortFunc(sequence, func(i, j int32) int {
		if m.Stops && m.Types[i].Stop != m.Types[j].Stop {
			return int(m.Types[j].Stop - m.Types[i].Stop)
		}
		return cmp.Or(cmp.Compare(keys[j], keys[i]), int(i-j))
	})
	b.sequence, b.positions = sequence, make([]int32, len(sequence))
	for position, kind := range sequence {
		b.positions[kind] = int32(position)
	}
	b.loader = loader{model: m, meter: meter, left: ledger.Left, contents: rule.NewBin(b.volumes, m.Rules)}
	b.caps = map[int32]int32{}
	for i := range m.Types {
		if t := &m.Types[i]; m.Stacking() {
			b.caps[t.Stop] = max(b.caps[t.Stop], t.Cap())
		}
		b.longest = max(b.longest, m.Types[i].Shapes[0].Sorted()[2])
	}
	b.stocks = b.volumes.StocksByPrice()
	meter.Spend(200 * (len(sequence) + len(b.stocks)))
	return b
}

// build adds bins until all is packed, no stock takes anything, or the meter stops.
func (b *builder) build() {
	if b.meter.Stopped() {
		return
	}
	b.catalog = newCatalog(b.model, b.sequence, b.left)
	spent := b.model.Cost(b.ledger.Bins)
	for b.boxes > 0 && !b.meter.Stopped() {
		bin := b.bestBin(spent)
		if len(bin.Pieces) == 0 {
			return
		}
		spent += b.add(bin) * b.model.BinCost(bin)
	}
}

// add enters a bin as often as it is wanted, and returns how often that is.
func (b *builder) add(bin model.Bin) (repeat int64) {
	most := int64(arith.Huge)
	if b.meter.Stopped() { // it may be half empty
		most = 1
	}
	repeat = b.ledger.Add(bin.Pieces, bin.Stock, most)
	b.boxes -= repeat * bin.Items()
	b.volume -= repeat * order.Weight(b.volumes, bin)
	for _, at := range bin.Pieces {
		if b.left[at.Type] == 0 {
			b.catalog.offer(b.positions[at.Type], false)
		}
	}
	return repeat
}

// bestBin fills some stocks on trial, and returns the bin that costs least for the volume in it. It
// forgets the stocks that are used up or take nothing.
func (b *builder) bestBin(spent int64) (best model.Bin) {
	trials := earlyTrials
	switch {
	case b.model.Objective.Optional:
		trials = 1
	case b.volume/lastBins < b.volumes.Capacity():
		trials = lateTrials
	}
	var bestVolume int64
	var spare []model.Place
	for i := 0; i < min(trials, len(b.stocks)) && !b.meter.Stopped(); {
		bin := model.Bin{Repeat: 1, Stock: b.stocks[i]}
		if b.ledger.Supply[bin.Stock] > 0 {
			bin.Pieces = b.load(spare[:0], bin.Stock)
		}
		if len(bin.Pieces) == 0 {
			b.stocks = slices.Delete(b.stocks, i, i+1)
			continue
		}
		i++
		cost, volume := b.model.BinCost(bin), order.Weight(b.volumes, bin)
		if bin.Items() == b.boxes && spent+cost < b.ending.cost {
			b.ending = ending{len(b.ledger.Bins), model.Bin{Pieces: slices.Clone(bin.Pieces), Repeat: 1, Stock: bin.Stock}, spent + cost}
		}
		spare = bin.Pieces
		if best.Pieces == nil || arith.CompareRatios(cost, volume, b.model.BinCost(best), bestVolume) < 0 {
			spare, best, bestVolume = best.Pieces, bin, volume
		}
	}
	return best
}

// result returns the ledger's bins or the cheaper ending, or false if boxes are left that must be packed.
func (b *builder) result() (model.Solution, bool) {
	sol := b.ledger.Bins
	complete := b.boxes == 0 || b.model.Objective.Optional
	if b.ending.cost < portfolio.None && (!complete || b.ending.cost < b.model.Cost(sol)) {
		return append(sol[:b.ending.first], b.ending.last), true
	}
	return sol, complete
}
