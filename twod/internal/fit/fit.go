// Package fit decides whether rectangles fit a bin, and builds the exact methods for free
// layouts on that.
//
// The test tries greedy layouts, then scaled areas, and then a search in the two steps of
// Clautiaux, Carlier and Moukrim. It is given a number of steps, and may answer "unknown".
//
// [Cover] and [BestSet] hand the test to package layout. Guillotine cuts only take layouts away, so
// under that rule they still give bounds, but no solutions.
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
	"github.com/packing/packing/twod/internal/bound"
	"github.com/packing/packing/twod/internal/model"
)

// What the methods honor. Guillotine cuts are only ignored, for a bound.
var (
	AllHonors   = rule.Set{rule.AnyHereditary, rule.AnyFinishing, rule.AnyCosting, model.LeastCost.Name}
	CoverHonors = rule.Set{
		rule.AnyHereditary, rule.AnyFinishing, rule.AnyCosting, rule.BinLimitName, rule.SeveralStocks, model.GuillotineName, model.AnyFirstName, model.DefectsName,
		model.LeastCost.Name, model.Fill.Name,
	}
	BestSetHonors = rule.Set{
		rule.AnyHereditary, rule.AnyFinishing, model.GuillotineName, model.AnyFirstName, model.DefectsName,
		model.MostValue.Name,
	}
)

const (
	// maxExact is the most items that the search takes on.
	maxExact = 256
	// firstGuesses is how many greedy layouts are tried before anything else.
	firstGuesses = 3
	// The search and the guesses take turns. A guess takes as long as stepsPerGuess steps of the search.
	stepsPerGuess = 30
)

// All decides whether all the items fit the first stock, unless ctx ends.
func All(ctx context.Context, m *model.Model) (rule.Verdict, []model.Place) {
	return Test(new(work.NewMeter(ctx)), m, math.MaxInt/(layout.TurnGrowth+1))
}

// Test is [All] for about so many steps.
func Test(meter *work.Meter, m *model.Model, steps int) (rule.Verdict, []model.Place) {
	runs, valid := rule.AllInOne(m.ByArea(), m.Rules)
	if !valid {
		return rule.No, nil
	}
	return newTester(meter, m).test(runs, 0, steps)
}

// tester decides whether sets of items fit a stock, by their sizes alone.
type tester struct {
	model  *model.Model
	packer *model.Packer
	meter  *work.Meter
	rng    *rand.Rand
	sheet  model.Sheet
}

func newTester(meter *work.Meter, m *model.Model) *tester {
	free := &model.Model{Types: m.Types, Stocks: m.Stocks, Defects: m.Defects, Objective: m.Objective}
	return &tester{model: free, packer: free.NewPacker(model.MaxRects), meter: meter, rng: work.Rand(0, 0)}
}

// test spends about so many steps of the search. Runs must be by rising type.
func (t *tester) test(runs []order.Run, stock, steps int) (rule.Verdict, []model.Place) {
	var kinds []int32
	var types []model.Type
	bin := t.model.Stocks[stock]
	room := bin.Area()
	for _, r := range runs {
		item := t.model.Types[r.Type]
		if !item.Fits(bin) || r.Count > room/item.Area() {
			return rule.No, nil
		}
		item.Count = r.Count
		room -= r.Count * item.Area()
		types = append(types, item)
		kinds = append(kinds, slices.Repeat([]int32{r.Type}, int(r.Count))...)
	}
	sequence := slices.Clone(kinds)
	if places, found := t.guess(sequence, stock, firstGuesses); found {
		return rule.Yes, places
	}
	if bound.Overfull(t.meter, types, bin) {
		return rule.No, nil
	}
	for turn := layout.FirstTurn; turn <= steps && !t.meter.Stopped(); turn *= layout.TurnGrowth {
		for axis := 0; axis < 2 && len(kinds) <= maxExact; axis++ {
			verdict, places := decide(t.meter, t.model, kinds, bin, axis == 1, turn)
			if verdict != rule.Unknown && !t.onDefect(places, stock) {
				return verdict, places
			}
		}
		if len(t.model.DefectsOf(stock)) > 0 && len(kinds) <= maxExact {
			if verdict, places := t.dodge(kinds, stock, turn); verdict != rule.Unknown {
				return verdict, places
			}
		}
		if places, found := t.guess(sequence, stock, turn/stepsPerGuess); found {
			return rule.Yes, places
		}
	}
	return rule.Unknown, nil
}

// onDefect reports whether a layout of the search, which knows no defects, meets one.
func (t *tester) onDefect(places []model.Place, stock int) bool {
	return slices.ContainsFunc(places, func(at model.Place) bool {
		w, h := t.model.Size(at)
		return t.model.DefectsOf(stock).Meet(at.X, at.Y, w, h)
	})
}

// guess packs the items greedily in sequence. After each failure it moves the item that did not
// fit forward, and tries again.
func (t *tester) guess(sequence []int32, stock, tries int) (places []model.Place, found bool) {
	for range tries {
		packed := t.pack(sequence, stock)
		if packed == len(sequence) {
			return slices.Clone(t.sheet.Places), true
		}
		if packed == 0 || t.meter.Stopped() {
			break
		}
		kind, to := sequence[packed], t.rng.IntN(packed)
		copy(sequence[to+1:], sequence[to:packed])
		sequence[to] = kind
	}
	return nil, false
}

// pack puts items into the sheet until one does not fit, and returns how many did.
func (t *tester) pack(sequence []int32, stock int) int {
	t.packer.Reset(&t.sheet, stock)
	for i, kind := range sequence {
		spot, found := t.packer.Find(&t.sheet, kind, math.Inf(1))
		if found {
			t.packer.Put(&t.sheet, spot, false)
		}
		t.meter.Spend(30 + 12*len(t.sheet.Free))
		if !found || t.meter.Stopped() {
			return i
		}
	}
	return len(sequence)
}
