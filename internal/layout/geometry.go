package layout

import (
	"context"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/conflict"
	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/memory"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// geometry is the cover.Bin of layouts: it refuses sets of items that break a rule or
// are proved not to fit. What it cannot decide it accepts, so it is a relaxation.
//
// Push applies the rules, the scales and the remembered answers. The fit test runs only on
// Valid, and after a No it finds the shortest start of the set that fails: every superset of
// that is refused from then on.
type geometry[P order.Piece[P]] struct {
	steps   int  // that the test may take; with 0 it is not run
	doubted bool // a set was accepted without a layout

	problem  Problem[P]
	meter    work.Meter
	test     Test[P]
	answers  *answers[P]
	contents *rule.Bin
	apart    *conflict.Graph // the pairs that can share no bin, if they are many
	byStock  []Scales        // in which Bin is what the contents leave
	scaled   *Scales         // the open stock's
	hash     uint64          // of the contents
	doomed   int             // the length of a start of the contents that does not fit, or 0
}

func newGeometry[P order.Piece[P]](ctx context.Context, p Problem[P]) *geometry[P] {
	g := &geometry[P]{problem: p, meter: work.NewMeter(ctx), answers: newAnswers[P](memory.From(ctx))}
	rules := p.pairRules()
	g.contents, g.apart = rule.NewBin(p.Order, rules), cover.IfDense(rule.Find[rule.Conflicts](rules).Graph, p.Order)
	g.test = p.NewTest(&g.meter)
	for stock := range p.Order.Stocks {
		g.byStock = append(g.byStock, p.Scales(&g.meter, stock))
	}
	g.Open(0)
	return g
}

// pairRules returns the rules, with the items that are too large for each other among the conflicts.
func (p *Problem[P]) pairRules() []rule.Rule {
	var edges [][2]int32
	for a := range int32(len(p.Order.Types)) {
		for b := range a + 1 {
			if p.Apart(a, b) {
				edges = append(edges, [2]int32{a, b})
			}
		}
	}
	pairs := rule.AppendGraph(nil, conflict.New(len(p.Order.Types), edges))
	return append(pairs, rule.Without[rule.Conflicts](p.Rules)...)
}

// Open implements cover.Bin. The bin is always empty between two searches.
func (g *geometry[P]) Open(stock int) {
	g.contents.Open(stock)
	g.scaled, g.hash = &g.byStock[stock], hashOf(nil, stock)
}

// Push implements cover.Bin.
func (g *geometry[P]) Push(kind int32, copies int64) bool {
	if g.doomed > 0 || g.contents.Admits(kind, copies) < copies {
		return false
	}
	g.meter.Spend(60)
	for k, size := range g.scaled.Items[kind] {
		if arith.Mul(size, copies) > g.scaled.Bin[k] {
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

func (g *geometry[P]) count(kind int32, copies int64) {
	g.hash += order.Hash(kind, copies)
	for k, size := range g.scaled.Items[kind] {
		g.scaled.Bin[k] -= copies * size
	}
}

// Pop implements cover.Bin.
func (g *geometry[P]) Pop() {
	runs := g.contents.Runs()
	last := runs[len(runs)-1]
	g.count(last.Type, -last.Count)
	g.contents.Pop()
	if len(runs) <= g.doomed {
		g.doomed = 0
	}
}

// Valid implements cover.Bin.
func (g *geometry[P]) Valid() rule.Verdict {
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
func (g *geometry[P]) Arrange(runs []order.Run) ([]order.Run, bool) { return runs, true }

// ask returns the answer for a set, after a test unless one with as many steps has failed.
func (g *geometry[P]) ask(runs []order.Run, stock int) *answer[P] {
	a := g.answers.entry(runs, stock)
	if a.verdict == rule.Unknown && a.steps < g.steps {
		a.verdict, a.places = g.test(a.runs, stock, g.steps)
		a.steps = g.steps
	}
	return a
}

// layout returns a set as a bin, which is empty if the test finds no layout.
func (g *geometry[P]) layout(b order.Bin[order.Run]) order.Bin[P] {
	return order.Bin[P]{Pieces: g.ask(b.Pieces, b.Stock).places, Repeat: b.Repeat, Stock: b.Stock}
}
