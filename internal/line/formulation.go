package line

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/oned"
)

// Pattern is the contents of one bin, as a column of the LP.
type Pattern = oned.Pattern

// BinOf returns a pattern as a bin that is used once.
func BinOf(p Pattern) Bin { return Bin{oned.BinOf(p).Pieces, 1, oned.BinOf(p).Stock} }

// Formulation is the pattern model of Gilmore and Gomory for a Model. Its rows
// are, in order:
//
//   - one per type, that asks for its demand;
//   - with several stocks, one that counts all bins, and one per stock, whose
//     count is the bound; with one stock that may run out, just the latter;
//   - for min-sum, up to three per item count k. See addSumRows.
//
// Cuts and the key rows of merged items follow as the search adds them.
type Formulation struct {
	*pricer
	model  colgen.Model[Pattern]
	master *colgen.Master[Pattern]
	last   branching
	rounds int // of cuts since the last call that found none
}

// NewFormulation returns the model's formulation, or nil if it would be too
// large to solve.
func (m *Model) NewFormulation(ctx context.Context, upper int64) *Formulation {
	const maxSumRows = 256
	if m.MinSum && m.MostItems() > maxSumRows {
		return nil
	}
	f := &Formulation{pricer: newPricer(m)}
	items, _ := m.Totals()
	f.model = colgen.Model[Pattern]{Pricer: f.pricer, Step: 1, MaxColumns: float64(items)}
	for _, t := range m.Types {
		// Taking a surplus item out can put two of a color side by side.
		if m.Colors > 0 {
			f.addRow(colgen.Exactly(float64(t.Count)))
		} else {
			f.addRow(colgen.AtLeast(float64(t.Count)))
		}
	}
	if len(m.Stocks) > 1 {
		f.totalRow = f.addRow(colgen.Row{Upper: float64(items), Integer: true})
	}
	if len(m.Stocks) > 1 || m.Stocks[0].Count < items {
		byCost := m.stocksByPrice()
		slices.SortStableFunc(byCost, func(a, b int) int { return cmp.Compare(m.Stocks[b].Cost, m.Stocks[a].Cost) })
		f.stockRow = make([]int, len(m.Stocks))
		for _, k := range byCost {
			f.stockRow[k] = f.addRow(colgen.Row{Upper: float64(m.Stocks[k].Count), Integer: true})
		}
	}
	if m.MinSum {
		f.addSumRows(ctx, upper)
		return f
	}
	f.model.MinCost = float64(slices.MinFunc(m.Stocks, func(a, b Stock) int { return cmp.Compare(a.Cost, b.Cost) }).Cost)
	if len(m.Stocks) == 1 {
		f.model.Center = make([]float64, len(f.model.Rows))
		for i, t := range m.Types {
			f.model.Center[i] = float64(m.Stocks[0].Cost) * float64(t.Weight) / float64(m.Stocks[0].Capacity)
		}
	}
	return f
}

func (f *Formulation) addRow(r colgen.Row) int {
	f.model.Rows = append(f.model.Rows, r)
	f.rows++
	return f.rows - 1
}

// maxSteps is the most variables that stand for one convex cost.
const maxSteps = 1000

// addSumRows models min-sum. With the bins sorted by item count the objective
// is Σ T(nₖ), where nₖ bins hold at least k items and T(x) = x(x+1)/2. T is
// convex, so nₖ is a sum of unit steps of rising cost. One row has the steps
// cover the patterns with at least k items, and one holds their sum to branch on.
//
// Where nₖ has too many values, the steps follow the lines through T(t−1) and
// T(t) for some t only. Those lie below T at every integer, so the bound holds.
func (f *Formulation) addSumRows(ctx context.Context, upper int64) {
	f.sumRow = f.rows
	most := int(f.MostItems())
	for range most {
		f.addRow(colgen.AtLeast(0))
	}
	f.byCount = make([]float64, most+1)
	fewest := max(f.SizeBins(), f.DualFeasibleBins(ctx), f.RuleBins(ctx))
	for k := 1; k <= most; k++ {
		low, high := int64(0), f.mostBinsWith(int64(k), upper)
		if k == 1 {
			low = min(fewest, high)
			f.model.MaxColumns = float64(high)
		}
		sum := f.addRow(colgen.Row{Upper: float64(high), Integer: true})
		entries := []colgen.Entry{{Row: f.sumRow + k - 1, Coef: 1}, {Row: sum, Coef: 1}}
		step := func(cost, lower, upper float64) {
			f.model.Variables = append(f.model.Variables, colgen.Variable{Cost: cost, Lower: lower, Upper: upper, Entries: entries})
		}
		if low > 0 {
			step(float64(low+1)/2, float64(low), float64(low))
		}
		// The lines for t and u meet at (t+u−1)/2.
		stride, from := 1+(high-low)/maxSteps, float64(low)
		for t := low + 1; t <= high; t += stride {
			to := float64(2*t+stride-1) / 2
			if t+stride > high {
				to = float64(high)
			}
			step(float64(t), 0, to-from)
			from = to
		}
	}
	// With every nₖ whole, what stays fractional is mostly how many of the bins with
	// k items hold a large one, of more than half the capacity. So count those too.
	f.large, f.largeRow = f.fitting(f.Capacity()/2), f.rows
	if f.large > 0 {
		f.largeMost = min(most, 1+int((f.Capacity()-f.Types[f.large-1].Weight)/f.Types[len(f.Types)-1].Weight))
	}
	for k := 2; k <= f.largeMost; k++ {
		f.addRow(colgen.Row{Upper: f.model.MaxColumns, Integer: true})
	}
}

// mostBinsWith limits the bins with at least k items in a solution that costs
// at most upper: they hold at least the lightest items, and cost k·T(n).
func (m *Model) mostBinsWith(k, upper int64) int64 {
	fits := func(bins int64) bool {
		items, weight := arith.Mul(bins, k), int64(0)
		for i := len(m.Types) - 1; i >= 0 && items > 0; i-- {
			n := min(items, m.Types[i].Count)
			items, weight = items-n, weight+n*m.Types[i].Weight
		}
		return items == 0 && weight <= arith.Mul(bins, m.Capacity()) && arith.Mul(k, arith.Triangle(bins)) <= upper
	}
	bins := int64(0)
	for step := int64(1) << 53; step > 0; step /= 2 {
		if bins+step <= m.Stocks[0].Count && fits(bins+step) {
			bins += step
		}
	}
	return bins
}

// Master creates the master problem on an empty solver. Call it once.
func (f *Formulation) Master(solver colgen.Solver) (*colgen.Master[Pattern], error) {
	var err error
	f.master, err = colgen.New(f.model, solver)
	return f.master, err
}

// Columns returns the bins of a solution as columns.
func (f *Formulation) Columns(sol Solution) []colgen.Column[Pattern] {
	columns := make([]colgen.Column[Pattern], len(sol))
	for i, b := range sol {
		columns[i] = f.column(b.Runs, b.Stock, nil)
	}
	return columns
}

// Round turns a solution of the LP into one of the model: it takes the whole
// part of each column, then the fractional columns that are still wanted in
// full, and completes the rest.
func (f *Formulation) Round(ctx context.Context, lp *colgen.Solution[Pattern]) (Solution, bool) {
	b := newBuilder(ctx, f.Model)
	var parts []colgen.Use[Pattern]
	for _, u := range lp.Columns {
		whole := math.Floor(u.Value + 1e-6)
		b.emitTrimmed(Bin{BinOf(u.Data).Runs, int64(whole), BinOf(u.Data).Stock})
		if u.Value -= whole; u.Value > 1e-6 {
			parts = append(parts, u)
		}
	}
	slices.SortStableFunc(parts, func(a, b colgen.Use[Pattern]) int { return cmp.Compare(b.Value, a.Value) })
	for _, u := range parts {
		b.emit(BinOf(u.Data).Runs, BinOf(u.Data).Stock, 1)
	}
	b.meter.Spend(200 * len(lp.Columns))
	return b.finish(b.firstFit(nil, true))
}
