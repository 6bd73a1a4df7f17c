package pattern

import (
	"math"
	"slices"

	"github.com/packing/packing/binpack/internal/model"
	"github.com/packing/packing/internal/conflict"
	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/knapsack"
)

// maxCountLayers is the largest item limit for which the oracle's table gets a layer for each
// count. Beyond it the limit seldom binds, and is left to the search.
const maxCountLayers = 1<<10 - 1

// guide tells the oracle's table what it can know of the rules.
type guide struct {
	model   *model.Model
	byCount []float64 // all zero; its length is the item limit
	graph   *conflict.Graph
	rank    []int // by type, or nil if the table would see too little of the conflicts
}

func newGuide(m *model.Model) guide {
	g := guide{model: m}
	if limit := m.ItemLimit(); limit > 0 && limit <= maxCountLayers {
		g.byCount = make([]float64, limit+1)
	}
	g.graph = rule.Find[rule.Conflicts](m.Rules).Graph
	g.rank = g.graph.Ranks()
	return g
}

func (g guide) apply(q *knapsack.Query, runsOf cover.RunsOf) {
	m := g.model
	q.ByCount, q.MaxGroups = g.byCount, m.ClassLimit()
	if m.Classes.Used() {
		for i := range q.Items {
			q.Items[i].Group = int(m.Classes.Of(runsOf(i)[0].Type))
		}
	}
	if m.Colors.Used() {
		q.Lean = g.discrepancy(q.Items, runsOf)
	}
	if g.rank != nil {
		q.Apart = g.apart(q.Items, runsOf)
	}
}

// apart lets the table see conflicts. Merged items stand for their type of the lowest rank.
func (g guide) apart(items []knapsack.Item, runsOf cover.RunsOf) func(item, other int) bool {
	kinds := make([]int32, len(items))
	for i := range items {
		kinds[i] = slices.MinFunc(runsOf(i), func(a, b model.Run) int { return g.rank[a.Type] - g.rank[b.Type] }).Type
		items[i].Rank = g.rank[kinds[i]]
	}
	return func(item, other int) bool { return g.graph.Has(kinds[item], kinds[other]) }
}

// discrepancy lets the table see the color rule: exactly for two colors, and else for the color whose
// items are worth the most per weight. An item counts +1 if it has that color, and else −1.
// It returns nil if a merged item counts for more than the table can take.
func (g guide) discrepancy(items []knapsack.Item, runsOf cover.RunsOf) *knapsack.Range {
	colors := g.model.Colors
	watched, allColored := g.mostValuableColor(items)
	allowed := &knapsack.Range{Min: math.MinInt64, Max: 1}
	if colors.Count == 2 && allColored {
		allowed.Min = -1
	}
	for i := range items {
		excess := int64(0)
		for _, r := range runsOf(i) {
			if colors.Of(r.Type) == watched {
				excess += r.Count
			} else {
				excess -= r.Count
			}
		}
		items[i].Lean = int(max(-1, min(1, excess)))
		switch {
		case items[i].Count == 0:
		case excess < -1:
			return nil
		case excess > 1:
			allowed.Min = math.MinInt64
		}
	}
	return allowed
}

// mostValuableColor returns the color that is worth the most per weight, and whether every type has a color.
func (g guide) mostValuableColor(items []knapsack.Item) (best int32, allColored bool) {
	colors := g.model.Colors
	worth, weight := make([]float64, colors.Count), make([]float64, colors.Count)
	allColored = true
	for kind, color := range colors.ByType {
		if color == model.NoColor {
			allColored = false
			continue
		}
		worth[color] += items[kind].Value
		weight[color] += float64(items[kind].Weight)
	}
	for color := range int32(colors.Count) {
		if worth[color]*weight[best] > worth[best]*weight[color] {
			best = color
		}
	}
	return best, allColored
}
