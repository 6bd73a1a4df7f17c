package line

import (
	"context"
	"math"
	"slices"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/oned"
	"github.com/packing/packing/knapsack"
)

// pricingEffort is the most search steps, about a fifth of a second, that one
// call may spend under rules that the oracle's table cannot see.
const pricingEffort = 1 << 24

// pricer finds patterns with the knapsack oracle. The oracle's items are units:
// the types, and the groups of items that branching has merged. The pricer is
// also the oracle's Rules, by which it applies everything but the capacity.
type pricer struct {
	*tally
	units
	rows             int   // in the master
	totalRow, sumRow int   // 0 if absent
	largeRow         int   // for min-sum, counts the bins of 2 or more items with a large one
	large, largeMost int   // the large types, and the most items in their bins
	stockRow         []int // nil if absent
	cuts             []cut
	left             []int64 // by type, the demand that is not fixed
	minWeight        int64
	oracle           knapsack.Oracle
	items            []knapsack.Item
	byCount          []float64
	active           [][]int32 // by type, the cuts with a dual
	excluded         func(float64, []colgen.Entry) bool
	stock            int
	path, marks      []int // the units pushed, and the tally's length before each
	doubtful         bool  // the shelves of some pattern could not be decided
	merged           []Run
	entries          []colgen.Entry
}

func newPricer(m *Model) *pricer {
	p := &pricer{tally: newTally(m), left: m.demands(), active: make([][]int32, len(m.Types))}
	p.init(m)
	if m.MaxItems > 0 && m.MaxItems < 1<<10 {
		p.byCount = make([]float64, m.MaxItems+1)
	}
	return p
}

func (p *pricer) cost(stock int) float64 {
	if p.MinSum {
		return 0
	}
	return float64(p.Stocks[stock].Cost)
}

// column returns a valid bin as a column. The path tells its merged units.
func (p *pricer) column(runs []Run, stock int, path []int) colgen.Column[Pattern] {
	return colgen.Column[Pattern]{Data: oned.NewPattern(slices.Clone(runs), stock), Cost: p.cost(stock), Entries: slices.Clone(p.entriesOf(runs, stock, path))}
}

func (p *pricer) entriesOf(runs []Run, stock int, path []int) []colgen.Entry {
	p.merged, p.entries = MergeRuns(p.merged, runs), p.entries[:0]
	add := func(row int, coef int64) { p.entries = append(p.entries, colgen.Entry{Row: row, Coef: float64(coef)}) }
	for _, r := range p.merged {
		add(int(r.Type), r.Count)
	}
	if p.totalRow > 0 {
		add(p.totalRow, 1)
	}
	if p.stockRow != nil {
		add(p.stockRow[stock], 1)
	}
	if p.MinSum {
		items := int(Bin{Runs: runs}.Items())
		for k := range items {
			add(p.sumRow+k, -1)
		}
		for k := 2; k <= items && int(p.merged[0].Type) < p.large; k++ {
			add(p.largeRow+k-2, 1)
		}
	}
	from := len(p.entries)
	for _, u := range path {
		for _, row := range p.all[u].extraRows {
			add(row, 1)
		}
	}
	slices.SortFunc(p.entries[from:], func(a, b colgen.Entry) int { return a.Row - b.Row })
	return p.entries
}

// Filter restricts the patterns to those that cover no more than is left, obey
// the branching decisions, and waste no more than a better solution can.
func (p *pricer) Filter(state colgen.State) func(colgen.Column[Pattern]) bool {
	weight := int64(0)
	for i, t := range p.Types {
		p.left[i] = max(0, t.Count-int64(state.Fixed[i]))
		weight += p.left[i] * t.Weight
	}
	p.enter(p.left, state.Fixed)
	p.minWeight = 0
	if bins := state.Cutoff - 1 - state.FixedCost; p.counting() && bins < 1<<53 {
		capacity := p.Stocks[0].Capacity
		// Worth its cost, which is that worthless items must be tried as filling,
		// only when it rules out most patterns.
		if waste := arith.Mul(int64(max(0, bins)), capacity) - weight; waste < capacity/4 {
			p.minWeight = capacity - waste
		}
	}
	return p.allows
}

func (p *pricer) allows(c colgen.Column[Pattern]) bool {
	weight := int64(0)
	for _, e := range c.Entries {
		if e.Row >= len(p.Types) {
			break
		}
		if int64(e.Coef) > p.left[e.Row] {
			return false
		}
		weight += int64(e.Coef) * p.Types[e.Row].Weight
	}
	return weight >= p.minWeight && (p.decisions == 0 || p.split(c.Entries))
}

// Price asks the oracle once for each stock.
func (p *pricer) Price(ctx context.Context, req *colgen.Request) (colgen.Pricing[Pattern], error) {
	answer := colgen.Pricing[Pattern]{Bounded: true}
	q := p.query(req)
	for p.stock = range p.Stocks {
		charge := p.cost(p.stock)
		if p.totalRow > 0 {
			charge -= req.Duals[p.totalRow]
		}
		if p.stockRow != nil {
			if req.Fixed[p.stockRow[p.stock]] >= float64(p.Stocks[p.stock].Count) {
				continue
			}
			charge -= req.Duals[p.stockRow[p.stock]]
		}
		q.Capacity, q.Threshold = max(0, p.Stocks[p.stock].Capacity-p.Divider), charge+req.Tolerance
		bound, before := math.Inf(1), len(answer.Columns)
		if p.Shelf > 0 {
			bound = p.priceShelves(ctx, q, &answer)
		}
		if len(answer.Columns) == before && bound > q.Threshold {
			exact, err := p.searchParts(ctx, q, req.Duals, &answer)
			if err != nil {
				return answer, err
			}
			bound = min(bound, exact)
		}
		answer.Bound = min(answer.Bound, charge-bound)
	}
	return answer, nil
}

// query sets up all of the oracle's query that does not depend on the stock.
func (p *pricer) query(req *colgen.Request) knapsack.Query {
	p.excluded = req.Excluded
	penalized := p.activateCuts(req.Duals)
	// An item that is worth nothing may still be needed: to fill a bin or be
	// counted in one, to part two of a color, or to make a pattern that is not excluded.
	fillers := p.minWeight > 0 || p.Colors > 0 || p.excluded != nil || p.stockRow != nil || p.MinSum
	p.items = p.items[:0]
	for _, u := range p.all {
		item := knapsack.Item{Weight: u.weight, Count: u.free, Group: int(p.Types[u.runs[0].Type].Class)}
		for _, r := range u.runs {
			item.Value, item.Pieces = item.Value+float64(r.Count)*req.Duals[r.Type], item.Pieces+r.Count
		}
		for _, row := range u.extraRows {
			item.Value += req.Duals[row]
		}
		if item.Value <= 0 && !fillers {
			item.Count = 0
		}
		p.items = append(p.items, item)
	}
	if p.MinSum {
		for k := 1; k < len(p.byCount); k++ {
			p.byCount[k] = p.byCount[k-1] - req.Duals[p.sumRow+k-1]
		}
	}
	q := knapsack.Query{Items: p.items, MinWeight: p.minWeight, ByCount: p.byCount, MaxGroups: p.MaxClasses, Limit: 10 + len(p.Types)/2/len(p.Stocks)}
	if p.Colors > 0 {
		q.Lean = p.lean()
	}
	if !p.Plain() || p.decisions > 0 || penalized || p.excluded != nil {
		q.Rules, q.Effort = p, pricingEffort
	}
	return q
}

// lean lets the oracle's table see the color rule: exactly for two colors, and else
// for the color whose items are worth the most per weight. It returns nil if merged
// units lean too far for that.
func (p *pricer) lean() *knapsack.Range {
	worth, weight := make([]float64, p.Colors+1), make([]float64, p.Colors+1)
	for i, t := range p.Types {
		worth[t.Color+1], weight[t.Color+1] = worth[t.Color+1]+p.items[i].Value, weight[t.Color+1]+float64(t.Weight)
	}
	top := 1
	for c := range p.Colors {
		if worth[c+1]*weight[top] > worth[top]*weight[c+1] {
			top = c + 1
		}
	}
	allowed := &knapsack.Range{Min: math.MinInt64, Max: 1}
	if p.Colors == 2 && weight[0] == 0 {
		allowed.Min = -1
	}
	for i, u := range p.all {
		lean := int64(0)
		for _, r := range u.runs {
			if lean -= r.Count; int(p.Types[r.Type].Color)+1 == top {
				lean += 2 * r.Count
			}
		}
		if p.items[i].Lean = int(max(-1, min(1, lean))); u.free > 0 && lean < -1 {
			return nil
		} else if u.free > 0 && lean > 1 {
			allowed.Min = math.MinInt64
		}
	}
	return allowed
}

// searchParts is search, apart for the patterns with and without a large item if the
// duals tell those apart.
func (p *pricer) searchParts(ctx context.Context, q knapsack.Query, duals []float64, answer *colgen.Pricing[Pattern]) (float64, error) {
	duals = duals[p.largeRow:][:max(0, p.largeMost-1)]
	if !slices.ContainsFunc(duals, func(y float64) bool { return y != 0 }) {
		return p.search(ctx, q, answer)
	}
	with, without := q, q
	with.Items, without.Items, with.ByCount = slices.Clone(q.Items), slices.Clone(q.Items), slices.Clone(q.ByCount[:p.largeMost+1])
	extra, dearest := 0.0, 0.0
	for k, y := range duals {
		extra += y
		with.ByCount[k+2] += extra
	}
	// A bin holds at most one large item, so a bonus on those that no pattern can
	// make up for leaves only the patterns with one.
	for _, item := range q.Items {
		dearest = max(dearest, item.Value)
	}
	_, exponent := math.Frexp(1 + math.Abs(q.Threshold) + float64(p.largeMost)*dearest + slices.Max(with.ByCount))
	bonus := math.Ldexp(1, exponent)
	for i, u := range p.all {
		if int(u.runs[0].Type) < p.large {
			with.Items[i].Value, without.Items[i].Count = with.Items[i].Value+bonus, 0
		}
	}
	with.Threshold += bonus
	first, err := p.search(ctx, with, answer)
	if err != nil {
		return 0, err
	}
	second, err := p.search(ctx, without, answer)
	return max(first-bonus*(1-0x1p-48), second), err // with an allowance for the digits that the bonus cost
}

// search adds the oracle's patterns to the answer and returns its bound.
func (p *pricer) search(ctx context.Context, q knapsack.Query, answer *colgen.Pricing[Pattern]) (bound float64, err error) {
	p.truncate(0)
	p.doubtful = false
	found, err := p.oracle.Solve(ctx, q)
	for _, choice := range found.Choices {
		for _, pick := range choice.Picks {
			p.path = append(p.path, pick.Item)
			for _, r := range p.all[pick.Item].runs {
				p.add(Run{Type: r.Type, Count: r.Count * pick.Copies})
			}
		}
		if p.fits(p.Stocks[p.stock].Capacity, true) == yes {
			answer.Columns = append(answer.Columns, p.column(p.arranged(), p.stock, p.path))
		}
		p.truncate(0)
		p.path = p.path[:0]
	}
	if p.doubtful {
		return math.Inf(1), err
	}
	return found.Bound, err
}

// Push implements knapsack.Rules.
func (p *pricer) Push(item int, copies int64) (penalty float64, ok bool) {
	u, mark := &p.all[item], len(p.runs)
	if u.banned > 0 || (copies > 1 && u.alone > 0) {
		return 0, false
	}
	for _, r := range u.runs {
		if !p.push(r.Type, r.Count*copies) {
			p.truncate(mark)
			return 0, false
		}
	}
	if p.Colors+p.Classes > 0 && p.least()+arith.Mul(p.surplus(), p.Types[len(p.Types)-1].Weight) > p.Stocks[p.stock].Capacity {
		p.truncate(mark)
		return 0, false
	}
	for k := mark; k < len(p.runs) && p.Geometry != nil; k++ {
		if _, ok := p.Geometry[p.stock].Push(int(p.runs[k].Type), p.runs[k].Count); !ok {
			p.popGeometry(p.runs[mark:k])
			p.truncate(mark)
			return 0, false
		}
	}
	for _, v := range u.apart {
		p.all[v].banned++
	}
	p.path, p.marks = append(p.path, item), append(p.marks, mark)
	return p.tallyCuts(p.runs[mark:], 1), true
}

// Pop implements knapsack.Rules.
func (p *pricer) Pop(item int, _ int64) {
	last := len(p.path) - 1
	p.tallyCuts(p.runs[p.marks[last]:], -1)
	if p.Geometry != nil {
		p.popGeometry(p.runs[p.marks[last]:])
	}
	p.truncate(p.marks[last])
	p.path, p.marks = p.path[:last], p.marks[:last]
	for _, v := range p.all[item].apart {
		p.all[v].banned--
	}
}

// Accept implements knapsack.Rules.
func (p *pricer) Accept() bool {
	if p.excluded != nil && p.excluded(p.cost(p.stock), p.entriesOf(p.runs, p.stock, p.path)) {
		return false
	}
	v := p.fits(p.Stocks[p.stock].Capacity, true)
	p.doubtful = p.doubtful || v == unsure
	return v == yes && (p.Geometry == nil || p.Geometry[p.stock].Accept())
}

func (p *pricer) popGeometry(runs []Run) {
	for _, r := range slices.Backward(runs) {
		p.Geometry[p.stock].Pop(int(r.Type), r.Count)
	}
}
