package saw

import (
	"math"
	"slices"

	"github.com/packing/packing/twod/internal/model"
)

// goal is the objective of a search. It keeps the best solutions.
type goal interface {
	// visit is shown every child, with its totals, which may be a solution.
	visit(n *node, sum *totals)
	// hopeful reports whether a better solution may follow a node that has so much room on its sheet.
	hopeful(n *node, sum *totals, room int64) bool
	// needed returns the value above which one more item makes a solution worth keeping.
	needed(sum *totals) float64
	// reached reports that no better solution can exist.
	reached() bool
}

// slack keeps the rounding of areas and values in float64 from pruning a better solution.
const slack = 1 + 1e-9

// whole sums up a job's items and sheets.
type whole struct {
	items                int64
	area, value, density float64 // the last is the highest value per area
	sheets               float64 // their area
}

func (t *tree) whole() (w whole) {
	for _, kind := range t.Kinds {
		count, area := float64(t.Left[kind]), float64(t.model.Types[kind].Area())
		w.items += t.Left[kind]
		w.area += count * area
		if t.Values != nil {
			w.value += count * t.Values[kind]
			w.density = max(w.density, t.Values[kind]/area)
		}
	}
	for _, s := range t.Sheets {
		stock := t.model.Stocks[s.Stock]
		w.sheets += float64(s.Count) * float64(stock.W*min(stock.H, t.Height))
	}
	return w
}

// Found is a solution with its value.
type Found struct {
	Bins  model.Solution
	Value float64
	key   uint64
}

// mostValue keeps the few most valuable solutions with distinct items.
type mostValue struct {
	*tree
	whole whole
	keep  int
	found []Found // the best first
	// floor is the value that a solution must exceed to be kept.
	floor float64
}

func (g *mostValue) visit(n *node, sum *totals) {
	if sum.value <= g.floor || slices.ContainsFunc(g.found, func(f Found) bool { return f.key == sum.key }) {
		return
	}
	at := slices.IndexFunc(g.found, func(f Found) bool { return f.Value < sum.value })
	if at < 0 {
		at = len(g.found)
	}
	g.found = slices.Insert(g.found, at, Found{g.solution(n), sum.value, sum.key})
	if len(g.found) >= g.keep {
		g.found = g.found[:g.keep]
		g.floor = g.found[g.keep-1].Value
	}
}

func (g *mostValue) hopeful(_ *node, sum *totals, room int64) bool {
	free := float64(room) + g.whole.sheets*slack - sum.opened
	return sum.items < g.whole.items && (sum.value+free*g.whole.density)*slack > g.floor
}

func (g *mostValue) needed(sum *totals) float64 { return g.floor - sum.value }

func (g *mostValue) reached() bool { return len(g.found) > 0 && g.found[0].Value >= g.whole.value }

// Score is how good a packing of all the items is: first by its cost, and then by the share of its
// last sheet that the first stage reaches. For a strip the cost is the height.
type Score struct {
	Cost  int64
	Reach float64
}

// Less reports whether a score is the better.
func (s Score) Less(other Score) bool {
	return s.Cost < other.Cost || (s.Cost == other.Cost && s.Reach < other.Reach)
}

// packAll is what the goals share that must pack every item.
type packAll struct {
	*tree
	whole whole
	score Score
	best  model.Solution
}

func (g *packAll) needed(*totals) float64 { return math.Inf(1) }

func (g *packAll) reached() bool { return false }

// leastCost seeks a lower [Score].
type leastCost struct {
	packAll
	free            float64 // the area of the sheets that cost nothing
	lowest, largest float64 // the least cost above 0, and the largest area
}

func newLeastCost(all packAll) *leastCost {
	g := &leastCost{packAll: all, lowest: math.Inf(1)}
	for _, s := range g.Sheets {
		stock := g.model.Stocks[s.Stock]
		g.largest = max(g.largest, float64(stock.Area()))
		if stock.Cost == 0 {
			g.free += float64(s.Count) * float64(stock.Area())
		} else {
			g.lowest = min(g.lowest, float64(stock.Cost))
		}
	}
	return g
}

func (g *leastCost) reach(n *node) float64 {
	return g.model.Share(int(n.stock), n.modelAxis(0), int64(n.high[0]))
}

func (g *leastCost) visit(n *node, sum *totals) {
	if score := (Score{sum.cost, g.reach(n)}); sum.items == g.whole.items && score.Less(g.score) {
		g.score, g.best = score, g.solution(n)
	}
}

// buys bounds the area of the further sheets that cost at most so much.
func (g *leastCost) buys(budget int64) float64 {
	paid := float64(budget)
	return g.free + min(paid/g.cheapest, math.Floor(paid/g.lowest)*g.largest)
}

func (g *leastCost) hopeful(n *node, sum *totals, room int64) bool {
	budget := g.score.Cost - sum.cost
	if budget < 0 || sum.items == g.whole.items {
		return false
	}
	lacking := g.whole.area/slack - float64(sum.area) - float64(room)
	if budget > 0 && lacking <= g.buys(budget-1) {
		return true
	}
	// At the same cost, the last sheet must keep more of itself whole.
	further, kept := g.buys(budget), g.model.AreaBeyond(int(n.stock), g.score.Reach)
	if further == 0 {
		return g.reach(n) < g.score.Reach && lacking <= -kept
	}
	if len(g.Sheets) == 1 {
		further -= kept
	}
	return g.score.Reach > 0 && lacking <= further
}

// lowest seeks a lower strip, which is one sheet.
type lowest struct{ packAll }

func (g *lowest) visit(n *node, sum *totals) {
	if height := int64(n.high[0]); sum.items == g.whole.items && height < g.score.Cost {
		g.score.Cost, g.best = height, g.solution(n)
	}
}

func (g *lowest) hopeful(n *node, sum *totals, room int64) bool {
	sheet := g.sheet(n)
	room -= (sheet[0] - (g.score.Cost - 1)) * sheet[1]
	return sum.items < g.whole.items && int64(n.high[0]) < g.score.Cost && g.whole.area/slack-float64(sum.area) <= float64(room)
}
