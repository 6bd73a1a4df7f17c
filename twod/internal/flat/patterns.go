package flat

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/packing/packing/colgen"
	oned "github.com/packing/packing/internal/line"
	"github.com/packing/packing/internal/work"
)

// patterns is what the guillotine models share: a row for each type, and columns that
// are layouts with no more items than are left.
type patterns struct {
	*Model
	model colgen.Model[Bin]
	left  []int64
}

func (m *Model) newPatterns() patterns {
	p := patterns{Model: m, left: m.demands(), model: colgen.Model[Bin]{Step: 1, MaxColumns: float64(m.Items())}}
	for _, t := range m.Types {
		row := colgen.AtLeast(float64(t.Count))
		if m.Goal == Value {
			row = colgen.AtMost(float64(t.Count))
		}
		p.addRow(row)
	}
	return p
}

func (p *patterns) addRow(r colgen.Row) int {
	p.model.Rows = append(p.model.Rows, r)
	return len(p.model.Rows) - 1
}

// Filter implements colgen.Filter.
func (p *patterns) Filter(state colgen.State) func(colgen.Column[Bin]) bool {
	for i, t := range p.Types {
		p.left[i] = max(0, t.Count-int64(state.Fixed[i]))
	}
	return func(c colgen.Column[Bin]) bool {
		return !slices.ContainsFunc(c.Entries, func(e colgen.Entry) bool { return e.Row < len(p.left) && int64(e.Coef) > p.left[e.Row] })
	}
}

func (p *patterns) column(places []Place, stock int) colgen.Column[Bin] {
	c := colgen.Column[Bin]{Data: Bin{slices.Clone(places), 1, stock}, Cost: float64(p.costOf(places, stock))}
	for _, r := range runsOf(places) {
		c.Entries = append(c.Entries, colgen.Entry{Row: int(r.Type), Coef: float64(r.Count)})
	}
	return c
}

func reducedCost(c colgen.Column[Bin], duals []float64) float64 {
	for _, e := range c.Entries {
		c.Cost -= e.Coef * duals[e.Row]
	}
	return c.Cost
}

// round turns a solution of an LP into one of the model: it takes the whole part of
// each column, then the fractional ones that are still wanted, and packs the rest.
func round[T any](ctx context.Context, m *Model, lp *colgen.Solution[T], binOf func(T) Bin) (Solution, bool) {
	b := m.newBuilder(ctx, MaxRects)
	uses := slices.Clone(lp.Columns)
	for i, u := range uses {
		bin := binOf(u.Data)
		bin.Repeat = int64(u.Value + 1e-6)
		b.emitTrimmed(bin)
		uses[i].Value -= float64(bin.Repeat)
	}
	slices.SortStableFunc(uses, func(a, b colgen.Use[T]) int { return cmp.Compare(b.Value, a.Value) })
	for _, u := range uses {
		if bin := binOf(u.Data); u.Value > 1e-6 {
			b.emit(bin.Places, bin.Stock, 1)
		}
	}
	b.meter.Spend(500 * len(uses))
	if m.Goal == Strip {
		rest := *m
		rest.Types = slices.Clone(m.Types)
		for i, n := range b.left {
			rest.Types[i].Count = n
		}
		return append(b.bins, rest.formLevels(ctx, FirstFit)...), true
	}
	return b.finish(m.sorted(ByArea))
}

// sheetModel is the pattern model of guillotine cutting, priced by the table. After
// the types' rows come, where they matter, those that count all bins and the bins of
// each stock. For a strip the patterns are levels of any height up to the stock's.
type sheetModel struct {
	patterns
	countRows [][]int // by stock
	knapsacks []*Knapsack
}

func (m *Model) newSheetModel() *sheetModel {
	s := &sheetModel{patterns: m.newPatterns(), countRows: make([][]int, len(m.Stocks))}
	s.model.Pricer, s.model.MinCost = s, math.Inf(1)
	total := 0
	if len(m.Stocks) > 1 {
		total = s.addRow(colgen.Row{Upper: float64(m.Items()), Integer: true})
	}
	for k, stock := range m.Stocks {
		if total > 0 {
			s.countRows[k] = []int{total}
		}
		if total > 0 || stock.Count < m.Items() {
			s.countRows[k] = append(s.countRows[k], s.addRow(colgen.Row{Upper: float64(stock.Count), Integer: true}))
		}
		s.model.MinCost, s.knapsacks = min(s.model.MinCost, float64(stock.Cost)), append(s.knapsacks, m.NewKnapsack(true))
	}
	return s
}

func (s *sheetModel) columnOf(b Bin) colgen.Column[Bin] {
	c := s.column(b.Places, b.Stock)
	for _, row := range s.countRows[b.Stock] {
		c.Entries = append(c.Entries, colgen.Entry{Row: row, Coef: 1})
	}
	return c
}

// Price implements colgen.Pricer.
func (s *sheetModel) Price(ctx context.Context, req *colgen.Request) (colgen.Pricing[Bin], error) {
	limit := 12
	if s.Goal == Strip {
		limit = 200
	}
	meter, answer := work.NewMeter(ctx), colgen.Pricing[Bin]{Bounded: true}
	for k, stock := range s.Stocks {
		charge := float64(stock.Cost)
		for _, row := range s.countRows[k] {
			charge -= req.Duals[row]
		}
		bound, bounded := s.knapsacks[k].Solve(&meter, k, req.Duals, s.left, limit, func(places []Place) {
			if c := s.columnOf(Bin{places, 1, k}); len(places) > 0 && reducedCost(c, req.Duals) < -req.Tolerance {
				answer.Columns = append(answer.Columns, c)
			}
		})
		answer.Bound, answer.Bounded = min(answer.Bound, charge-bound), answer.Bounded && bounded
	}
	return answer, nil
}

// patternSearch says how a guillotine model is solved.
type patternSearch struct {
	model  colgen.Model[Bin]
	start  []colgen.Column[Bin]
	round  func(*colgen.Solution[Bin]) (Solution, bool)
	proves bool // its bounds hold for the problem
	branch bool
}

// searchPatterns solves a guillotine model by branch and price, or just its LP.
func (s *solver) searchPatterns(ctx context.Context, p patternSearch) error {
	return oned.WithSolver(s.NewSolver, func(lp colgen.Solver) error {
		master, err := colgen.New(p.model, lp)
		if err == nil {
			err = master.Add(p.start...)
		}
		if err != nil {
			return err
		}
		opts := &colgen.Options[Bin]{Cutoff: s.best.Cutoff(s.ceiling), Seed: s.Seed, Noise: 0.2, Discrepancies: 1, Visit: func(lp *colgen.Solution[Bin]) {
			s.offer(p.round(lp))
		}}
		if p.proves {
			opts.Bound = s.raise
		}
		if p.branch {
			_, err = master.BranchAndPrice(ctx, opts)
		} else {
			_, err = master.Relax(ctx, opts)
		}
		return err
	})
}

// cutSheets runs the sheet model of m, which is the solver's or, for a strip, the
// same with a lower stock.
func (s *solver) cutSheets(ctx context.Context, m *Model, branch bool) error {
	sheets := m.newSheetModel()
	p := patternSearch{model: sheets.model, proves: m.Goal == Bins && s.Guillotine, branch: branch, round: func(lp *colgen.Solution[Bin]) (Solution, bool) {
		return round(ctx, s.Model, lp, func(b Bin) Bin { return b })
	}}
	sol, _ := s.best.Best()
	for _, b := range sol {
		p.start = append(p.start, sheets.columnOf(b))
	}
	return s.searchPatterns(ctx, p)
}
