package fit

import (
	"context"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/conflict"
	"github.com/packing/packing/internal/memory"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/bound"
	"github.com/packing/packing/twod/internal/model"
)

// A set must pass the strongScales scales that are strongest on the whole order, and those that
// round each side to halves or thirds, which are strong on few large items.
const strongScales, roundings = 8, 3

// geometry is the cover.Bin of two dimensions: it refuses sets of items that break a rule or
// are proved not to fit. What it cannot decide it accepts, so it is a relaxation.
//
// Push applies the rules, the scales and the remembered answers. The fit test runs only on
// Valid, and after a No it finds the shortest start of the set that fails: every superset of
// that is refused from then on.
type geometry struct {
	steps   int  // that the test may take; with 0 it is not run
	doubted bool // a set was accepted without a layout

	meter    work.Meter
	tester   *tester
	answers  *answers
	contents *rule.Bin
	byStock  []scaledAreas
	scaled   *scaledAreas // the open stock's
	hash     uint64       // of the contents
	doomed   int          // the length of a start of the contents that does not fit, or 0
}

// scaledAreas is the areas of the items and of one stock under some scales.
type scaledAreas struct {
	items [][]int64 // by type and scale
	room  []int64   // by scale, what the contents leave
}

func newGeometry(ctx context.Context, m *model.Model) *geometry {
	g := &geometry{meter: work.NewMeter(ctx), answers: newAnswers(memory.From(ctx)), contents: rule.NewBin(m.ByArea(), pairRules(m))}
	g.tester = newTester(&g.meter, m)
	for _, stock := range m.Stocks {
		g.byStock = append(g.byStock, newScaledAreas(&g.meter, m, stock))
	}
	g.Open(0)
	return g
}

// pairRules returns the model's rules, with the items that are too large for each other among
// its conflicts.
func pairRules(m *model.Model) []rule.Rule {
	var edges [][2]int32
	m = m.WithFewStocks()
	for a := range int32(len(m.Types)) {
		for b := range a + 1 {
			if m.Apart(a, b) {
				edges = append(edges, [2]int32{a, b})
			}
		}
	}
	others := slices.DeleteFunc(slices.Clone(m.Rules), func(r rule.Rule) bool { return r.Name() == rule.ConflictsName })
	return rule.AppendGraph(others, conflict.New(len(m.Types), edges))
}

func newScaledAreas(meter *work.Meter, m *model.Model, stock model.Stock) scaledAreas {
	rounding := func(capacity, k int64) arith.DFF {
		if k == 0 {
			return arith.DFF{Family: arith.Identity, Capacity: capacity}
		}
		return arith.DFF{Family: arith.FeketeSchepers, Capacity: capacity, K: k}
	}
	scales := bound.Strongest(meter, m, stock, strongScales)
	for kx := range int64(roundings) {
		for ky := range int64(roundings) {
			scales = append(scales, bound.Scale{X: rounding(stock.W, kx), Y: rounding(stock.H, ky)})
		}
	}
	areas := scaledAreas{items: make([][]int64, len(m.Types))}
	for _, s := range scales {
		areas.room = append(areas.room, s.OfBin())
		for i := range m.Types {
			areas.items[i] = append(areas.items[i], s.Of(&m.Types[i]))
		}
	}
	return areas
}

// Open implements cover.Bin. The bin is always empty between two searches.
func (g *geometry) Open(stock int) {
	g.contents.Open(stock)
	g.scaled, g.hash = &g.byStock[stock], hashOf(nil, stock)
}

// Push implements cover.Bin.
func (g *geometry) Push(kind int32, copies int64) bool {
	if g.doomed > 0 || g.contents.Admits(kind) < copies {
		return false
	}
	g.meter.Spend(60)
	for k, area := range g.scaled.items[kind] {
		if arith.Mul(area, copies) > g.scaled.room[k] {
			return false
		}
	}
	g.contents.Put(kind, copies)
	g.count(kind, copies)
	if g.answers.refuted(g.hash, g.contents.Runs(), g.contents.Stock()) {
		g.Pop()
		return false
	}
	return true
}

func (g *geometry) count(kind int32, copies int64) {
	g.hash += order.Hash(kind, copies)
	for k, area := range g.scaled.items[kind] {
		g.scaled.room[k] -= copies * area
	}
}

// Pop implements cover.Bin.
func (g *geometry) Pop() {
	runs := g.contents.Runs()
	last := runs[len(runs)-1]
	g.count(last.Type, -last.Count)
	g.contents.Pop()
	if len(runs) <= g.doomed {
		g.doomed = 0
	}
}

// Valid implements cover.Bin.
func (g *geometry) Valid() rule.Verdict {
	if g.doomed > 0 {
		return rule.No
	}
	runs, stock := g.contents.Runs(), g.contents.Stock()
	verdict := rule.Unknown
	if g.steps > 0 {
		verdict = g.ask(runs, stock).verdict
	}
	if verdict != rule.No {
		g.doubted = g.doubted || verdict == rule.Unknown
		return rule.Yes
	}
	for n := len(runs); n > 0 && verdict == rule.No; n-- {
		g.doomed = n
		verdict = g.ask(runs[:n-1], stock).verdict
	}
	return rule.No
}

// Arrange implements cover.Bin. The places are looked up when a solution needs them.
func (g *geometry) Arrange(runs []order.Run) ([]order.Run, bool) { return runs, true }

// ask returns the answer for a set, after a test unless one with as many steps has failed.
func (g *geometry) ask(runs []order.Run, stock int) *answer {
	a := g.answers.entry(runs, stock)
	if a.verdict == rule.Unknown && a.steps < g.steps {
		a.verdict, a.places = g.tester.test(a.runs, stock, g.steps)
		a.steps = g.steps
	}
	return a
}

// layout returns a set as a bin, which is empty if the test finds no layout.
func (g *geometry) layout(b order.Bin[order.Run]) model.Bin {
	return model.Bin{Pieces: g.ask(b.Pieces, b.Stock).places, Repeat: b.Repeat, Stock: b.Stock}
}
