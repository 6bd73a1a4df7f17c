package setups

import (
	"slices"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/valuecorrection"
	"github.com/packing/packing/internal/work"
)

const (
	// maxRemembered is the most layouts that an oracle keeps, after which it forgets all.
	maxRemembered = 1 << 15
	// fillEffort is that of a filler which is asked whether some items fit.
	fillEffort = 4
)

// oracle lays out the contents of patterns.
type oracle[P order.Piece[P]] struct {
	problem  *Problem[P]
	meter    *work.Meter
	contract *rule.Contract
	// units is the work for a set that the quick methods cannot lay out.
	units int64

	known  map[uint64]*layout[P]
	filler valuecorrection.Filler[P]
	left   []int64
	prices []float64
}

// layout is what is known of some runs in a stock.
type layout[P any] struct {
	runs    []order.Run
	stock   int
	verdict rule.Verdict
	pieces  []P
}

func newOracle[P order.Piece[P]](p *Problem[P], meter *work.Meter) *oracle[P] {
	o := &oracle[P]{problem: p, meter: meter, contract: rule.NewContract(p.Order, p.Rules), known: map[uint64]*layout[P]{}}
	if p.NewFiller != nil {
		o.filler, o.left = p.NewFiller(meter.Context()), make([]int64, len(p.Order.Types))
		for _, t := range p.Order.Types {
			o.prices = append(o.prices, float64(t.Weight))
		}
	}
	return o
}

func (o *oracle[P]) entry(runs []order.Run, stock int) (l *layout[P], isNew bool) {
	hash := uint64(stock)
	for _, r := range runs {
		hash += order.Hash(r.Copies())
	}
	o.meter.Spend(100 + 10*len(runs))
	if l = o.known[hash]; l != nil && l.stock == stock && slices.Equal(l.runs, runs) {
		return l, false
	}
	if len(o.known) >= maxRemembered {
		clear(o.known)
	}
	o.known[hash] = &layout[P]{runs: runs, stock: stock}
	return o.known[hash], true
}

// learn remembers a valid bin.
func (o *oracle[P]) learn(b order.Bin[P]) {
	if o.problem.Flat == nil {
		l, _ := o.entry(order.Count(nil, b.Pieces), b.Stock)
		l.verdict, l.pieces = rule.Yes, b.Pieces
	}
}

// arrange returns the pieces for some runs, by rising type, that the hereditary rules admit within a stock's capacity.
// It keeps the runs.
func (o *oracle[P]) arrange(runs []order.Run, stock int) (rule.Verdict, []P) {
	if o.problem.Flat != nil {
		return rule.Yes, o.problem.Flat(runs)
	}
	l, isNew := o.entry(runs, stock)
	if !isNew {
		return l.verdict, l.pieces
	}
	if o.filler != nil {
		l.verdict, l.pieces = o.fill(runs, stock)
	}
	if l.verdict == rule.Unknown && (o.filler == nil || o.units > 0) {
		l.verdict, l.pieces = o.problem.Decide(o.meter.Context(), runs, stock, o.units)
	}
	o.meter.Spend(work.Unit / 10) // so that it sees soon if those have used up the context
	return l.verdict, l.pieces
}

func (o *oracle[P]) fill(runs []order.Run, stock int) (rule.Verdict, []P) {
	kinds := make([]int32, len(runs))
	for i, r := range runs {
		kinds[i], o.left[r.Type] = r.Type, r.Count
	}
	pieces := o.filler.Fill(stock, kinds, o.left, o.prices, fillEffort)
	if (order.Bin[P]{Pieces: pieces}).Items() < (order.Bin[order.Run]{Pieces: runs}).Items() {
		return rule.Unknown, nil
	}
	return rule.Yes, slices.Clone(pieces)
}
