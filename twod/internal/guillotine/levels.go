package guillotine

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/cover"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/knapsack"
	"github.com/packing/packing/twod/internal/construct"
	"github.com/packing/packing/twod/internal/model"
	"github.com/packing/packing/twod/internal/raster"
)

const (
	// maxHeightRows is about the most rows that count levels by their height.
	maxHeightRows = 100
	// levelsPerShape is how many levels the pricer seeks for each shape as the highest.
	levelsPerShape = 2
)

// Levels solves the model of two stages: by branch and price, or only its LP. It minimizes a
// strip's height, or maximizes the value within a sheet's.
func Levels(ctx context.Context, m *model.Model, branch bool, task *portfolio.Task[model.Bin]) error {
	l := newLevelPricer(m)
	l.table = newLevelTable(ctx, m, l.shapes)
	p := program{model: cover.Model[model.Bin](l.rows, l), round: func(lp *colgen.Solution[model.Bin]) (model.Solution, bool) {
		return stack(ctx, m, lp)
	}}
	if m.Objective.OpenTop {
		p.round = func(lp *colgen.Solution[model.Bin]) (model.Solution, bool) {
			return construct.Round(ctx, m, lp, itself)
		}
		for _, level := range construct.FormLevels(ctx, m, construct.FirstFit) {
			p.start = append(p.start, l.levelColumn(level.Pieces))
		}
	}
	return p.solve(ctx, branch, task)
}

// stack puts the whole levels of a solution into one sheet, and fills it up.
func stack(ctx context.Context, m *model.Model, lp *colgen.Solution[model.Bin]) (model.Solution, bool) {
	stock, y := m.Stocks[0], int64(0)
	var places []model.Place
	for _, u := range lp.Columns {
		height := m.Height(u.Data.Pieces)
		for range min(cover.Whole(u.Value), (stock.H-y)/height) {
			places = model.Lifted(places, u.Data.Pieces, y)
			y += height
		}
	}
	meter, packer, left := work.NewMeter(ctx), m.NewPacker(model.CutTree), m.ByArea().Demands()
	s := model.Sheet{W: stock.W, H: stock.H, Places: packer.Wanted(places, 0, left)}
	packer.Refresh(&s)
	construct.Fill(&meter, packer, &s, construct.Sorted(m, construct.ByDensity), left)
	return model.Solution{s.Bin()}, len(s.Places) > 0
}

// levelPricer is the level model with its pricer.
//
// After the types' rows comes one for the sheet's height, unless it is open at the top. Then
// come rows that count the levels of at least some height. The total height is nearly a sum of
// those counts, so branching on them does more than branching on single levels.
type levelPricer struct {
	layouts
	shapes    []model.Shape // by rising height
	heightRow int
	perHeight float64 // a power of two that brings that row near 1, or 0 without the row
	marks     []int64 // the heights that are counted, falling
	firstMark int     // the row of the first

	table    *stackTable // or nil
	oracle   knapsack.Oracle
	items    []knapsack.Item
	path     []knapsack.Pick
	held     []int64 // by type, in the path
	excluded func(float64, []colgen.Entry) bool
}

func newLevelPricer(m *model.Model) *levelPricer {
	stock := m.Stocks[0]
	l := &levelPricer{layouts: newLayouts(m, m.Objective.DemandRow), shapes: m.AllShapes(stock), held: make([]int64, len(m.Types))}
	slices.SortStableFunc(l.shapes, func(a, b model.Shape) int { return cmp.Compare(a.H, b.H) })
	for i := 0; i < len(l.shapes); i += 1 + len(l.shapes)/maxHeightRows {
		l.marks = append(l.marks, l.shapes[i].H)
	}
	l.marks = slices.Compact(l.marks)
	slices.Reverse(l.marks)
	if lowest := l.shapes[0].H; m.Objective.OpenTop {
		l.rows.MinCost = float64(lowest)
	} else {
		_, exponent := math.Frexp(float64(stock.H))
		l.perHeight = math.Ldexp(1, -exponent)
		l.heightRow = l.rows.Add(colgen.AtMost(float64(stock.H) * l.perHeight))
		l.rows.MaxColumns = float64(stock.H / lowest)
	}
	l.firstMark = l.rows.Len()
	for range l.marks {
		l.rows.Add(colgen.Row{Upper: l.rows.MaxColumns, Integer: true})
	}
	return l
}

// appendHeight appends the entries that a level has by its height.
func (l *levelPricer) appendHeight(entries []colgen.Entry, height int64) []colgen.Entry {
	if l.perHeight > 0 {
		entries = append(entries, colgen.Entry{Row: l.heightRow, Coef: float64(height) * l.perHeight})
	}
	for k, mark := range l.marks {
		if height >= mark {
			entries = append(entries, colgen.Entry{Row: l.firstMark + k, Coef: 1})
		}
	}
	return entries
}

func (l *levelPricer) levelColumn(places []model.Place) column {
	c := l.column(places, 0)
	c.Entries = l.appendHeight(c.Entries, l.model.Height(places))
	return c
}

// pickedColumn returns the level of some shapes, side by side.
func (l *levelPricer) pickedColumn(picks []knapsack.Pick) column {
	var places []model.Place
	x := int64(0)
	for _, pick := range picks {
		for range pick.Copies {
			places = append(places, l.shapes[pick.Item].At(x, 0))
			x += l.shapes[pick.Item].W
		}
	}
	return l.levelColumn(places)
}

// newLevelTable returns the table of the best level of each height, or nil if it is too large.
func newLevelTable(ctx context.Context, m *model.Model, shapes []model.Shape) *stackTable {
	twoStages := *m
	twoStages.Stages = 2
	return newStackTable(ctx, &twoStages, model.Stock{W: m.Stocks[0].W, H: shapes[len(shapes)-1].H})
}

// Price implements colgen.Pricer. The table settles most heights. Where its level is not allowed, there
// is a knapsack for each shape as the highest.
func (l *levelPricer) Price(ctx context.Context, req *colgen.Request) (colgen.Pricing[model.Bin], error) {
	answer := colgen.Pricing[model.Bin]{Bounded: true}
	l.items, l.excluded = l.items[:0], req.Excluded
	value := func(kind int32) float64 { return req.Duals[kind] + float64(l.model.Types[kind].Value) }
	var strips []raster.Strip
	best := raster.Strip{Value: math.Inf(1)} // up to the height at hand
	if l.table != nil {
		meter := work.NewMeter(ctx)
		strips, _ = l.table.fill(&meter, value, l.left) // it stops only if ctx ends
		best.Value = 0
	}
	charge, settled := 0.0, false
	for i, s := range l.shapes {
		if ctx.Err() != nil {
			return colgen.Pricing[model.Bin]{}, nil //nolint:nilerr // being stopped is no error
		}
		l.items = append(l.items, knapsack.Item{Weight: s.W, Value: value(s.Type), Count: l.left[s.Type]})
		if i == 0 || s.H > l.shapes[i-1].H {
			if len(strips) > 0 && strips[0].Height == s.H {
				best, strips = strips[0], strips[1:]
			}
			charge = l.charge(s.H, req.Duals)
			settled = best.Value <= charge+req.Tolerance
			if !settled && best.Height == s.H {
				settled = l.offer(best, &answer)
			}
		}
		bound := best.Value
		if !settled {
			var err error
			bound, err = l.priceUnder(ctx, i, charge+req.Tolerance, &answer)
			if err != nil {
				return answer, err
			}
		}
		answer.Bound = min(answer.Bound, charge-bound)
	}
	return answer, nil
}

// charge returns what the items of a level of some height must be worth.
func (l *levelPricer) charge(height int64, duals []float64) float64 {
	empty := column{Entries: l.appendHeight(nil, height)}
	if l.model.Objective.OpenTop {
		empty.Cost = float64(height)
	}
	return reducedCost(empty, duals)
}

// offer adds a level of the table to an answer, and reports whether it is allowed.
func (l *levelPricer) offer(strip raster.Strip, answer *colgen.Pricing[model.Bin]) bool {
	c := l.levelColumn(l.table.places(strip))
	if !l.left.Wants(c.Entries) || (l.excluded != nil && l.excluded(c.Cost, c.Entries)) {
		return false
	}
	answer.Columns = append(answer.Columns, c)
	return true
}

// priceUnder prices the levels whose last shape is the given one, and bounds their value.
func (l *levelPricer) priceUnder(ctx context.Context, last int, threshold float64, answer *colgen.Pricing[model.Bin]) (float64, error) {
	highest := &l.items[last]
	if highest.Count == 0 {
		return threshold, nil
	}
	q := knapsack.Query{
		Items:     l.items[:last+1],
		Capacity:  l.model.Stocks[0].W - highest.Weight,
		Threshold: threshold - highest.Value,
		Limit:     levelsPerShape,
	}
	if l.excluded != nil || len(l.shapes) > len(l.left) {
		q.Rules = l
	}
	l.Push(last, 1)
	highest.Count--
	defer func() {
		highest.Count++
		l.Pop(last, 1)
	}()
	found, err := l.oracle.Solve(ctx, q)
	if q.Threshold < 0 && l.Accept() { // the item alone
		found.Choices = append(found.Choices, knapsack.Choice{})
		found.Bound = max(found.Bound, 0)
	}
	for _, choice := range found.Choices {
		answer.Columns = append(answer.Columns, l.pickedColumn(slices.Concat(l.path, choice.Picks)))
	}
	return found.Bound + highest.Value, err
}

// Push implements knapsack.Rules: the two orientations of a type share its demand.
func (l *levelPricer) Push(item int, copies int64) (penalty float64, ok bool) {
	kind := l.shapes[item].Type
	if l.held[kind]+copies > l.left[kind] {
		return 0, false
	}
	l.held[kind] += copies
	l.path = append(l.path, knapsack.Pick{Item: item, Copies: copies})
	return 0, true
}

// Pop implements knapsack.Rules.
func (l *levelPricer) Pop(item int, copies int64) {
	l.held[l.shapes[item].Type] -= copies
	l.path = l.path[:len(l.path)-1]
}

// Accept implements knapsack.Rules.
func (l *levelPricer) Accept() bool {
	if l.excluded == nil {
		return true
	}
	c := l.pickedColumn(l.path)
	return !l.excluded(c.Cost, c.Entries)
}
