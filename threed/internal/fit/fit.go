// Package fit decides whether boxes fit a bin, and builds the exact methods on that.
//
// The test tries greedy loads, then scaled volumes, and then a search on the boxes' relative positions.
// It is given a number of steps, and may answer "unknown". [Cover] and [BestSet] hand it to package layout.
//
// Boxes that lack support or balance may find it with one more box. So the test says no only where they would
// not fit without those rules either. Only [All], to whose boxes none can be added, says no for lack of support.
package fit

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/packing/packing/internal/layout"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/threed/internal/blocks"
	"github.com/packing/packing/threed/internal/bound"
	"github.com/packing/packing/threed/internal/model"
)

// What the methods honor.
var (
	AllHonors = model.LoadingNames.With(
		rule.AnyHereditary, rule.AnyFinishing, rule.AnyCosting,
		model.LeastCost.Name,
	)
	CoverHonors = model.LoadingNames.With(
		rule.AnyHereditary, rule.AnyFinishing, rule.AnyCosting, rule.BinLimitName, rule.SeveralStocks,
		model.LeastCost.Name, model.Fill.Name,
	)
	BestSetHonors = model.LoadingNames.With(
		rule.AnyHereditary, rule.AnyFinishing, rule.SeveralStocks,
		model.MostValue.Name,
	)
)

const (
	// maxExact is the most boxes that the searches take on, and maxGuessed the most that are placed singly.
	maxExact, maxGuessed = 40, 100
	// The search and the guesses take turns. A box of a guess takes as long as stepsPerBox steps of the
	// search, and so do productsPerStep scaled volumes.
	stepsPerBox, productsPerStep = 4, 100
	// maxProducts is about all the scales that there are, and maxEffort limits the filler's memory.
	maxProducts, maxEffort = 4_000_000, 1 << 14
)

// All decides whether all the boxes fit the first stock, unless ctx ends. OnGrid says that the model has
// every coordinate that the problem has.
func All(ctx context.Context, m *model.Model, onGrid bool) (rule.Verdict, []model.Place) {
	return Test(new(work.NewMeter(ctx)), m, onGrid, math.MaxInt/(spotsPerStep*layout.TurnGrowth))
}

// Test is [All] for about so many steps.
func Test(meter *work.Meter, m *model.Model, onGrid bool, steps int) (rule.Verdict, []model.Place) {
	runs, valid := rule.AllInOne(m.ByVolume(), m.Rules)
	if !valid {
		return rule.No, nil
	}
	t := newTester(meter, m)
	t.onGrid = onGrid && !m.Ordered() && !m.Balancing() // the grid lacks some loads that those rules allow
	return t.test(runs, 0, steps)
}

// tester decides whether sets of boxes fit a stock, by their sizes alone.
type tester struct {
	model  *model.Model
	meter  *work.Meter
	rng    *rand.Rand
	onGrid bool // it may say no for lack of support

	packer    *model.Packer
	hold      model.Hold
	filler    *blocks.Filler
	left      []int64
	prices    []float64
	slider    model.Slider
	relations relations
}

func newTester(meter *work.Meter, m *model.Model) *tester {
	free := &model.Model{Types: m.Types, Stocks: m.Stocks, Loading: m.Loading, Objective: m.Objective}
	t := &tester{model: free, meter: meter, rng: work.Rand(0, 0), packer: free.NewPacker(meter), relations: relations{meter: meter}}
	t.left, t.prices = make([]int64, len(m.Types)), make([]float64, len(m.Types))
	return t
}

// question is a set of boxes and a stock.
type question struct {
	runs  []order.Run
	stock int
	types []model.Type // with the counts of the runs
	boxes int64
	// sequence is the order of the next guess, and exact the boxes for the searches. Each is nil if there are too many.
	sequence []int32
	exact    []box
	// floats says that they are known to fit without the rules of loading.
	floats bool
}

// test spends about so many steps of the search.
func (t *tester) test(runs []order.Run, stock, steps int) (rule.Verdict, []model.Place) {
	q, fitsByVolume := t.ask(runs, stock)
	if !fitsByVolume {
		return rule.No, nil
	}
	if places, found := t.guess(q, 1); found {
		return rule.Yes, places
	}
	usable := bound.Usable(t.meter, q.types, t.model.Stocks[stock].Size)
	for turn := layout.FirstTurn; turn <= steps && !t.meter.Stopped(); turn *= layout.TurnGrowth {
		if turn <= maxProducts/productsPerStep && t.overfull(q, usable, turn*productsPerStep) {
			return rule.No, nil
		}
		if verdict, places := t.search(q, usable, turn); verdict != rule.Unknown {
			return verdict, places
		}
		if places, found := t.guess(q, turn); found {
			return rule.Yes, places
		}
		if places, found := t.fill(q, turn); found {
			return rule.Yes, places
		}
	}
	return rule.Unknown, nil
}

// overfull reports whether the bounds rule a set out, in about so many products.
func (t *tester) overfull(q *question, usable model.Vec, products int) bool {
	floor := model.Vec{usable[model.X], usable[model.Y], 1}
	return bound.Overfull(t.meter, q.types, usable, products) || slices.ContainsFunc(t.model.Layers(), func(in func(*model.Type) bool) bool {
		return bound.Overfull(t.meter, model.Flattened(q.types, in), floor, products)
	})
}

// ask returns a question, and whether each box fits alone and all do by volume.
func (t *tester) ask(runs []order.Run, stock int) (q *question, fitsByVolume bool) {
	q = &question{runs: runs, stock: stock}
	bin := t.model.Stocks[stock].Size
	room := bin.Volume()
	for _, r := range runs {
		kind := t.model.Types[r.Type]
		if !kind.Fits(bin) || r.Count > room/kind.Volume {
			return nil, false
		}
		kind.Count = r.Count
		room -= r.Count * kind.Volume
		q.types = append(q.types, kind)
		q.boxes += r.Count
	}
	for i := 0; i < len(runs) && q.boxes <= maxGuessed; i++ {
		q.sequence = append(q.sequence, slices.Repeat([]int32{runs[i].Type}, int(runs[i].Count))...)
	}
	for i := 0; i < len(q.sequence) && q.boxes <= maxExact; i++ {
		q.exact = append(q.exact, box{kind: q.sequence[i], shapes: t.model.Types[q.sequence[i]].Shapes, floor: t.model.Types[q.sequence[i]].Floor})
	}
	t.meter.Spend(100 + 20*len(q.sequence))
	return q, true
}

// search runs the exact searches.
func (t *tester) search(q *question, usable model.Vec, steps int) (rule.Verdict, []model.Place) {
	if q.exact == nil {
		return rule.Unknown, nil
	}
	if !q.floats {
		verdict, places := t.relations.decide(q.exact, usable, steps)
		if verdict != rule.Yes {
			return verdict, nil
		}
		t.slider.Slide(places, usable, model.Z)
		if t.model.Standing(places, q.stock) == len(places) {
			return rule.Yes, places
		}
		q.floats = true
	}
	if verdict, places := decideOnGrid(t.meter, t.model, q.exact, q.stock, true, steps); verdict == rule.Yes {
		return verdict, places
	}
	verdict, places := decideOnGrid(t.meter, t.model, q.exact, q.stock, false, steps)
	if verdict == rule.No && !t.onGrid {
		return rule.Unknown, nil
	}
	return verdict, places
}

// guess packs the boxes greedily in sequence. After each failure it moves the box that did not fit forward,
// and tries again, for about so many steps.
func (t *tester) guess(q *question, steps int) (places []model.Place, found bool) {
	for ; steps > 0 && int64(len(q.sequence)) == q.boxes && !t.meter.Stopped(); steps -= stepsPerBox * len(q.sequence) {
		packed := t.pack(q.sequence, q.stock)
		if packed == len(q.sequence) {
			return slices.Clone(t.hold.Solids), true
		}
		kind, to := q.sequence[packed], t.rng.IntN(max(1, packed))
		copy(q.sequence[to+1:], q.sequence[to:packed])
		q.sequence[to] = kind
	}
	return nil, false
}

// pack puts boxes into the hold until one does not fit, and returns how many did.
func (t *tester) pack(sequence []int32, stock int) int {
	t.packer.Reset(&t.hold, stock)
	for i, kind := range sequence {
		at, _, found := t.packer.Find(&t.hold, kind, math.Inf(1))
		if !found {
			return i
		}
		t.meter.Spend(t.packer.Put(&t.hold, at))
	}
	return len(sequence)
}

// fill tries the beam on blocks, for about so many steps.
func (t *tester) fill(q *question, steps int) (places []model.Place, found bool) {
	if t.filler == nil {
		t.filler = blocks.NewFiller(t.meter, t.model)
	}
	var kinds []int32
	for _, r := range q.runs {
		kinds = append(kinds, r.Type)
		t.left[r.Type], t.prices[r.Type] = r.Count, float64(t.model.Types[r.Type].Volume)*(1+priceNoise*t.rng.Float64())
	}
	moves := int(min(q.boxes, int64(movesPerType*len(kinds))))
	places = t.filler.Fill(q.stock, kinds, t.left, t.prices, min(maxEffort, 1+steps/(stepsPerBox*moves*moves)))
	return places, int64(len(places)) == q.boxes
}

// The filler makes about movesPerType blocks of each type. Its prices differ by priceNoise from try to try.
const movesPerType, priceNoise = 4, 0.2
