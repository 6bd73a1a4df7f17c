package cover

import (
	"errors"
	"fmt"
	"slices"

	"github.com/packing/packing/colgen"
	"github.com/packing/packing/internal/oned"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
)

// Formulation is a problem's master, with its pricer, its branching and its cuts. Its rows
// are, in order, those of the types, of the stocks and of the objective, and then the cuts and
// the rows of merged items as the search adds them.
type Formulation struct {
	Master *colgen.Master[Pattern]

	shared  *state
	pricer  *pricer
	history history
}

// state is what the pricer, the branching and the cuts all work on.
type state struct {
	Problem
	contract *rule.Contract
	exact    bool // the rows ask for each demand exactly
	master   *colgen.Master[Pattern]
	rows     *Rows
	numRows  int // that the master should have, with those added since
	left     Remaining
	units    *units
	cuts     *cuts

	counted []order.Run
	entries []colgen.Entry
}

func newState(p Problem) *state {
	s := &state{Problem: p, contract: rule.NewContract(p.Order, p.Rules), exact: p.needsEquality()}
	s.left, s.cuts = p.Order.Demands(), newCuts(p.Order)
	s.units = newUnits(p.Order, rule.Find[rule.Together](p.Rules))
	demand := colgen.AtLeast
	if s.exact {
		demand = colgen.Exactly
	}
	s.rows = NewRows(p.Order, demand)
	if s.contract.Charges() { // a shortcut knows no such costs
		s.Shortcut = nil
	}
	return s
}

// needsEquality reports whether covering the demands is not enough. A finishing rule may refuse a bin
// whose surplus is taken out, though a surplus group leaves whole. Where items are optional, only an exact
// solution of the LP can be taken as it is, and filling it up might break the contract.
func (p Problem) needsEquality() bool {
	if _, optional := p.Objective.(MostValue); optional {
		return rule.Has[rule.Finishing](p.Rules) || rule.Has[rule.BinLimit](p.Rules)
	}
	return rule.Has[rule.Finishing](rule.Without[rule.Together](p.Rules))
}

// New returns the formulation of a problem on an empty solver.
func New(p Problem, solver colgen.Solver) (*Formulation, error) {
	s := newState(p)
	s.rows.mostBins, s.rows.countsAll = rule.MostBins(p.Rules), s.contract.Charges()
	s.rows.CountBins()
	p.Objective.Extend(s.rows)
	s.numRows = s.rows.Len()
	f := &Formulation{shared: s, pricer: newPricer(s), history: newHistory(p.Order)}
	var err error
	f.Master, err = colgen.New(Model[Pattern](s.rows, f.pricer), solver)
	s.master = f.Master
	return f, err
}

// ErrForeignRows is the pricer's refusal of a master whose rows were added or widened by others.
var ErrForeignRows = fmt.Errorf("the pricer cannot honor rows that it did not make, or other demands: %w", errors.ErrUnsupported)

// checkRows returns [ErrForeignRows] unless the pricer can bound the master's columns. It cannot
// know their coefficients in further rows, and it puts no more into a pattern than the order wants.
func (s *state) checkRows() error {
	rows := s.master.Rows()
	if len(rows) != s.numRows {
		return ErrForeignRows
	}
	for i, own := range s.rows.rows {
		narrowed := own.Integer && own.Lower <= rows[i].Lower && rows[i].Upper <= own.Upper
		if rows[i] != own && !narrowed {
			return ErrForeignRows
		}
	}
	return nil
}

// StockRow returns the row that counts the bins of a stock, or -1.
func (f *Formulation) StockRow(stock int) int {
	if f.shared.rows.ofStock == nil {
		return absent
	}
	return f.shared.rows.ofStock[stock]
}

// Add puts valid bins into the master.
func (f *Formulation) Add(bins ...order.Bin[order.Run]) error {
	columns := make([]colgen.Column[Pattern], len(bins))
	for i, b := range bins {
		columns[i] = f.shared.column(b.Pieces, b.Stock, nil)
	}
	return f.Master.Add(columns...)
}

// column returns a valid bin, which is made of the given units, as a column.
func (s *state) column(runs []order.Run, stock int, units []int) colgen.Column[Pattern] {
	return colgen.Column[Pattern]{
		Data:    oned.NewPattern(slices.Clone(runs), stock),
		Cost:    s.cost(runs, stock),
		Entries: slices.Clone(s.entriesOf(runs, stock, units)),
	}
}

// cost returns that of a column.
func (s *state) cost(runs []order.Run, stock int) float64 {
	return s.Objective.Cost(stock) + float64(s.contract.Extra(runs, stock))
}

// entriesOf returns the entries of that column by rising row, valid until the next call.
func (s *state) entriesOf(runs []order.Run, stock int, units []int) []colgen.Entry {
	s.counted = order.Count(s.counted, runs)
	s.entries = s.rows.AppendEntries(s.entries[:0], s.counted, stock)
	s.entries = s.Objective.AppendEntries(s.entries, s.counted)
	from := len(s.entries)
	for _, u := range units {
		for _, row := range s.units.all[u].ownRows {
			s.entries = append(s.entries, colgen.Entry{Row: row, Coef: 1})
		}
	}
	slices.SortFunc(s.entries[from:], func(a, b colgen.Entry) int { return a.Row - b.Row })
	return s.entries
}

// enter works out what is left of each type and unit at a node of the search.
func (s *state) enter(node colgen.State) {
	s.left.Enter(s.Order, node)
	s.units.enter(s.left, node.Fixed)
}
