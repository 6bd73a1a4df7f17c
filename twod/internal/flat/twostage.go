package flat

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/knapsack"
)

// maxHeightRows is the most rows that count levels by their height.
const maxHeightRows = 100

// levelModel is the exact model of two stages, whose columns are single levels. It
// minimizes a strip's height, or maximizes the value within a height.
//
// After the types' rows come rows that count the levels of at least some height.
// The total height is nearly a sum of those counts, so branching on them does more
// than branching on single levels.
type levelModel struct {
	patterns
	shapes    []shape // by rising height
	marks     []int64 // the heights that are counted
	firstMark int
	heightRow int     // for a value
	perHeight float64 // a power of two that brings that row near 1

	oracle   knapsack.Oracle
	items    []knapsack.Item
	path     []knapsack.Pick
	held     []int64 // by type, in the path
	excluded func(float64, []colgen.Entry) bool
}

func (m *Model) newLevelModel() *levelModel {
	stock := m.Stocks[0]
	l := &levelModel{patterns: m.newPatterns(), shapes: m.allShapes(stock), held: make([]int64, len(m.Types))}
	slices.SortStableFunc(l.shapes, func(a, b shape) int { return cmp.Compare(a.h, b.h) })
	for i, s := range l.shapes {
		if i%(1+len(l.shapes)/maxHeightRows) == 0 {
			l.marks = append(l.marks, s.h)
		}
	}
	l.marks = slices.Compact(l.marks)
	slices.Reverse(l.marks)
	l.model.Pricer, l.model.MinCost = l, float64(l.shapes[0].h)
	if m.Goal == Value {
		_, exponent := math.Frexp(float64(stock.H))
		l.perHeight = math.Ldexp(1, -exponent)
		l.heightRow = l.addRow(colgen.AtMost(float64(stock.H) * l.perHeight))
		l.model.MinCost, l.model.MaxColumns = 0, float64(stock.H/l.shapes[0].h)
	}
	l.firstMark = len(l.model.Rows)
	for range l.marks {
		l.addRow(colgen.Row{Upper: l.model.MaxColumns, Integer: true})
	}
	return l
}

// appendHeight appends the entries that a level has by its height.
func (l *levelModel) appendHeight(entries []colgen.Entry, height int64) []colgen.Entry {
	if l.Goal == Value {
		entries = append(entries, colgen.Entry{Row: l.heightRow, Coef: float64(height) * l.perHeight})
	}
	for k, mark := range l.marks {
		if height >= mark {
			entries = append(entries, colgen.Entry{Row: l.firstMark + k, Coef: 1})
		}
	}
	return entries
}

func (l *levelModel) columnOf(places []Place) colgen.Column[Bin] {
	c := l.column(places, 0)
	_, height := l.Extent(places)
	c.Entries = l.appendHeight(c.Entries, height)
	return c
}

func (l *levelModel) layout(picks []knapsack.Pick) (places []Place) {
	x := int64(0)
	for _, pick := range picks {
		for s, n := l.shapes[pick.Item], pick.Copies; n > 0; n, x = n-1, x+s.w {
			places = append(places, Place{x, 0, s.kind, s.rotated})
		}
	}
	return places
}

// Price implements colgen.Pricer, with a knapsack for each shape as the highest.
func (l *levelModel) Price(ctx context.Context, req *colgen.Request) (colgen.Pricing[Bin], error) {
	answer := colgen.Pricing[Bin]{Bounded: true}
	l.items, l.excluded = l.items[:0], req.Excluded
	for i, s := range l.shapes {
		item := knapsack.Item{Weight: s.w, Value: req.Duals[s.kind], Count: l.left[s.kind]}
		if l.Goal == Value {
			item.Value += float64(l.Types[s.kind].Value)
		}
		l.items = append(l.items, item)
		base := colgen.Column[Bin]{Entries: l.appendHeight(nil, s.h)}
		if l.Goal == Strip {
			base.Cost = float64(s.h)
		}
		charge := reducedCost(base, req.Duals)
		bound, err := l.priceFrom(ctx, i, charge+req.Tolerance, &answer)
		if err != nil {
			return answer, err
		}
		answer.Bound = min(answer.Bound, charge-bound)
	}
	return answer, nil
}

// priceFrom prices the levels whose last shape is the given one, and returns a bound
// on their value.
func (l *levelModel) priceFrom(ctx context.Context, last int, threshold float64, answer *colgen.Pricing[Bin]) (float64, error) {
	lead := &l.items[last]
	if lead.Count == 0 {
		return threshold, nil
	}
	q := knapsack.Query{Items: l.items[:last+1], Capacity: l.Stocks[0].W - lead.Weight, Threshold: threshold - lead.Value, Limit: 2}
	if l.excluded != nil || len(l.shapes) > len(l.Types) {
		q.Rules = l
	}
	l.Push(last, 1)
	lead.Count--
	defer func() {
		lead.Count++
		l.Pop(last, 1)
	}()
	found, err := l.oracle.Solve(ctx, q)
	if q.Threshold < 0 && l.Accept() { // the item alone
		found.Choices, found.Bound = append(found.Choices, knapsack.Choice{}), max(found.Bound, 0)
	}
	for _, choice := range found.Choices {
		answer.Columns = append(answer.Columns, l.columnOf(l.layout(slices.Concat(l.path, choice.Picks))))
	}
	return found.Bound + lead.Value, err
}

// Push implements knapsack.Rules: the two orientations of a type share its demand.
func (l *levelModel) Push(item int, copies int64) (penalty float64, ok bool) {
	kind := l.shapes[item].kind
	if l.held[kind]+copies > l.left[kind] {
		return 0, false
	}
	l.held[kind], l.path = l.held[kind]+copies, append(l.path, knapsack.Pick{Item: item, Copies: copies})
	return 0, true
}

// Pop implements knapsack.Rules.
func (l *levelModel) Pop(item int, copies int64) {
	l.held[l.shapes[item].kind], l.path = l.held[l.shapes[item].kind]-copies, l.path[:len(l.path)-1]
}

// Accept implements knapsack.Rules.
func (l *levelModel) Accept() bool {
	if l.excluded == nil {
		return true
	}
	c := l.columnOf(l.layout(l.path))
	return !l.excluded(c.Cost, c.Entries)
}

// stack puts the whole levels of a solution for a value into the bin, and fills up.
func (l *levelModel) stack(ctx context.Context, lp *colgen.Solution[Bin]) (Solution, bool) {
	b := l.newBuilder(ctx, Cuts)
	var places []Place
	y := int64(0)
	for _, u := range lp.Columns {
		_, height := l.Extent(u.Data.Places)
		for n := int64(u.Value + 1e-6); n > 0 && y+height <= l.Stocks[0].H; n, y = n-1, y+height {
			for _, at := range u.Data.Places {
				places = append(places, Place{at.X, y, at.Type, at.Rotated})
			}
		}
	}
	s := sheet{w: l.Stocks[0].W, h: l.Stocks[0].H, places: b.wanted(places, b.left)}
	b.refresh(&s)
	b.fill(&b.meter, &s, l.sorted(ByDensity), b.left)
	return Solution{{s.places, 1, 0}}, len(s.places) > 0
}

// cutLevels runs the level model. It ignores conflicts, which only a value may have:
// its bound then still holds, and its layouts are made valid.
func (s *solver) cutLevels(ctx context.Context, branch bool) error {
	l := s.newLevelModel()
	p := patternSearch{model: l.model, proves: s.Stages == 2, branch: branch, round: func(lp *colgen.Solution[Bin]) (Solution, bool) {
		if s.Goal == Value {
			return l.stack(ctx, lp)
		}
		return round(ctx, s.Model, lp, func(b Bin) Bin { return b })
	}}
	if s.Goal == Strip {
		for _, level := range s.formLevels(ctx, FirstFit) {
			p.start = append(p.start, l.columnOf(level.Places))
		}
	}
	return s.searchPatterns(ctx, p)
}
