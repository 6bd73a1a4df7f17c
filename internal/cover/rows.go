package cover

import (
	"cmp"
	"slices"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/order"
)

// absent is the index of a row that a model does not have.
const absent = -1

// Rows is a master problem without its pricer. Row i is that of type i. The exported fields
// are those of colgen.Model.
type Rows struct {
	Variables           []colgen.Variable
	MinCost, MaxColumns float64
	Center              []float64

	order     *order.Order
	rows      []colgen.Row
	mostBins  int64 // of all stocks together
	countsAll bool  // their number is worth branching on, even with one stock
	allBins   int   // the row that counts all bins
	ofStock   []int // the rows that count those of each stock, or nil
}

// NewRows returns a row for each type, which demand makes from its count: colgen.AtLeast,
// for instance.
func NewRows(o *order.Order, demand func(count float64) colgen.Row) *Rows {
	r := &Rows{order: o, mostBins: o.Items(), allBins: absent, MaxColumns: float64(o.Items())}
	for _, t := range o.Types {
		r.Add(demand(float64(t.Count)))
	}
	return r
}

// Add appends a row and returns its index.
func (r *Rows) Add(row colgen.Row) int {
	r.rows = append(r.rows, row)
	return len(r.rows) - 1
}

// Len returns the number of rows.
func (r *Rows) Len() int { return len(r.rows) }

// CountBins adds the rows that keep each stock within its count, unless one stock is enough
// for any solution. With several it adds a row for all bins too. These are branched on
// first, the total and then the most expensive stock, because they all but settle the cost.
func (r *Rows) CountBins() {
	stocks, items := r.order.Stocks, r.order.Items()
	limited := r.mostBins < items || r.countsAll
	if len(stocks) == 1 && stocks[0].Count >= items && !limited {
		return
	}
	if len(stocks) > 1 || limited {
		r.MaxColumns = min(r.MaxColumns, float64(r.mostBins))
		r.allBins = r.Add(colgen.Row{Upper: float64(min(items, r.mostBins)), Integer: true})
	}
	byCost := r.order.StocksByPrice()
	slices.SortStableFunc(byCost, func(a, b int) int { return cmp.Compare(stocks[b].Cost, stocks[a].Cost) })
	r.ofStock = make([]int, len(stocks))
	for _, k := range byCost {
		r.ofStock[k] = r.Add(colgen.Row{Upper: float64(stocks[k].Count), Integer: true})
	}
}

// AppendEntries appends a pattern's coefficients in the rows of the types and the stocks, by
// rising row. There must be one run for each of its types, in rising order.
func (r *Rows) AppendEntries(entries []colgen.Entry, runs []order.Run, stock int) []colgen.Entry {
	for _, run := range runs {
		entries = append(entries, colgen.Entry{Row: int(run.Type), Coef: float64(run.Count)})
	}
	if r.allBins != absent {
		entries = append(entries, colgen.Entry{Row: r.allBins, Coef: 1})
	}
	if r.ofStock != nil {
		entries = append(entries, colgen.Entry{Row: r.ofStock[stock], Coef: 1})
	}
	return entries
}

// Charge returns what the items of a bin of a stock must be worth for it to break even: its
// cost less the duals of the rows that count it.
func (r *Rows) Charge(cost float64, stock int, duals []float64) float64 {
	if r.allBins != absent {
		cost -= duals[r.allBins]
	}
	if r.ofStock != nil {
		cost -= duals[r.ofStock[stock]]
	}
	return cost
}

// UsedUp reports whether the fixed columns take all the bins of a stock.
func (r *Rows) UsedUp(stock int, state colgen.State) bool {
	return r.ofStock != nil && state.Fixed[r.ofStock[stock]] >= float64(r.order.Stocks[stock].Count)
}

// Model returns the master problem with a pricer. All its costs must be whole.
func Model[T any](r *Rows, pricer colgen.Pricer[T]) colgen.Model[T] {
	return colgen.Model[T]{
		Rows: r.rows, Variables: r.Variables, Pricer: pricer,
		Step: 1, MinCost: r.MinCost, MaxColumns: r.MaxColumns, Center: r.Center,
	}
}

// Remaining is, by type, the demand that the fixed columns of a search leave.
type Remaining []int64

// Enter sets it for a state of the search.
func (left Remaining) Enter(o *order.Order, state colgen.State) {
	for i, t := range o.Types {
		left[i] = max(0, t.Count-int64(state.Fixed[i]))
	}
}

// Wants reports whether a column holds no more of any type than remains.
func (left Remaining) Wants(entries []colgen.Entry) bool {
	for _, e := range entries {
		if e.Row < len(left) && int64(e.Coef) > left[e.Row] {
			return false
		}
	}
	return true
}
