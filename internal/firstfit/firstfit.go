// Package firstfit has First Fit and Next Fit along one dimension, for any kind of [Bin].
// Bars are packed with them, and so are the levels of a sheet.
//
// Both fill one bin at a time. For First Fit that gives the same packing as placing one item
// at a time: the first bin takes every item that it can, in order, and the second the same
// from the rest. A tournament tree finds the next item that is light enough in O(log n), and
// a bin that would be built again and again is counted instead, so the time does not depend
// on the counts.
package firstfit

import (
	"context"

	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/ordered"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
)

// Bin is a bin that is being filled, and that knows the rules. A *rule.Bin is one.
type Bin interface {
	// Open empties the bin, and makes it one of a stock.
	Open(stock int)
	// Takes returns the most copies of a type with which the bin stays valid.
	Takes(kind int32) int64
	// Put adds copies that the bin takes.
	Put(kind int32, copies int64)
	// Room is at least the weight of any item that the bin takes.
	Room() int64
	// Closed reports that the bin takes nothing more. It may say false if it cannot tell.
	Closed() bool
	// Runs returns the contents, which are valid until the next change.
	Runs() []order.Run
}

// Sequence is the order in which the items are met. Nil is all that is left of each type, in
// the order of the types.
type Sequence []order.Run

// Items returns the runs of a sequence, given what is left of each type.
func (s Sequence) Items(left []int64) Sequence {
	if s != nil {
		return s
	}
	s = make(Sequence, 0, len(left))
	for kind, n := range left {
		if n > 0 {
			s = append(s, order.Run{Type: int32(kind), Count: n})
		}
	}
	return s
}

// LateRefusals is how many refusals by a rule a constructor puts up with, per bin or item,
// once its context has ended. It then finishes in near-linear time.
const LateRefusals = 2

// Packer packs what is left of an order into its ledger.
type Packer struct {
	Ledger *order.Ledger[order.Run]
	Meter  work.Meter

	order   *order.Order
	bin     Bin
	byPrice *rule.Preference
}

// New returns a packer that fills the given bin over and over. The rules, which the bin keeps, tell it which
// stocks it need not try for a type.
func New(ctx context.Context, o *order.Order, bin Bin, rules ...rule.Rule) *Packer {
	byPrice := rule.NewPreference(rules, o.StocksByPrice())
	return &Packer{Ledger: order.NewLedger[order.Run](o), Meter: work.NewMeter(ctx), order: o, bin: bin, byPrice: byPrice}
}

// Open opens the bin on the stock of the best price that is left and takes an item of a
// type. It returns that stock, or -1 if there is none.
func (p *Packer) Open(kind int32) (stock int) {
	for _, k := range p.byPrice.For(kind, p.Ledger.Supply) {
		if p.Ledger.Supply[k] == 0 || p.order.Stocks[k].Capacity < p.order.Types[kind].Weight {
			continue
		}
		p.bin.Open(k)
		if p.bin.Takes(kind) > 0 {
			return k
		}
	}
	return -1
}

// Options bend First Fit. The zero value is First Fit to the letter.
type Options struct {
	// MaxRefusals, if positive, closes a bin once the rules have refused so many items.
	MaxRefusals int
	// Revisit lets a bin look again, after each item that it takes, at those that it refused.
	Revisit bool
	// Optional leaves over the items for which no bin is left.
	Optional bool
}

// The work of the steps of First Fit, in the operations of a work.Meter.
const refusalCost, runCost = 40, 100

// FirstFit puts each item in the first bin that stays valid with it. It reports false if the
// stock runs out.
func (p *Packer) FirstFit(seq Sequence, opts Options) bool {
	q := p.newQueue(seq)
	p.Ledger.Reserve(p.order)
	for first := q.pending.First(0, ordered.Absent-1); first >= 0; first = q.pending.First(first, ordered.Absent-1) {
		stock := p.Open(q.kind(first))
		if stock < 0 && opts.Optional {
			q.remove(first, q.left[first])
			continue
		}
		if stock < 0 {
			return false
		}
		p.fill(q, first, opts)
		repeat := q.repeat(p.Ledger.Supply[stock])
		p.Ledger.Add(p.bin.Runs(), stock, repeat)
		p.Meter.Spend(runCost * len(q.taken))
	}
	return true
}

// fill gives the open bin every item that it takes, from the first position on.
func (p *Packer) fill(q *queue, first int, opts Options) {
	q.taken = q.taken[:0]
	refusals := 0
	for at := first; at >= 0 && !p.bin.Closed(); at = q.pending.First(at+1, p.bin.Room()) {
		copies := min(q.left[at], p.bin.Takes(q.kind(at)))
		if copies > 0 {
			p.bin.Put(q.kind(at), copies)
			q.take(at, copies)
			if opts.Revisit {
				at = first - 1
			}
			continue
		}
		refusals++
		p.Meter.Spend(refusalCost)
		late := p.Meter.Stopped() && refusals > LateRefusals
		if late || (opts.MaxRefusals > 0 && refusals > opts.MaxRefusals) {
			return
		}
	}
}

// queue is the part of a sequence that is not yet packed.
type queue struct {
	seq     Sequence           // nil if each position is a type
	left    []int64            // by position
	pending ordered.Tournament // the weights at the positions that have items left
	taken   []order.Run        // by the open bin, with positions as types
	counted []order.Run
}

func (p *Packer) newQueue(seq Sequence) *queue {
	q := &queue{seq: seq}
	if seq == nil {
		q.left = append(q.left, p.Ledger.Left...)
	}
	for _, r := range seq {
		q.left = append(q.left, r.Count)
	}
	q.pending = ordered.NewTournament(len(q.left), func(at int) int64 {
		if q.left[at] == 0 {
			return ordered.Absent
		}
		return p.order.Types[q.kind(at)].Weight
	})
	return q
}

func (q *queue) kind(at int) int32 {
	if q.seq == nil {
		return int32(at)
	}
	return q.seq[at].Type
}

// take moves copies from a position to the open bin.
func (q *queue) take(at int, copies int64) {
	q.taken = append(q.taken, order.Run{Type: int32(at), Count: copies})
	q.remove(at, copies)
}

func (q *queue) remove(at int, copies int64) {
	q.left[at] -= copies
	if q.left[at] == 0 {
		q.pending.Set(at, ordered.Absent)
	}
}

// repeat removes the items of as many more bins like the open one as there are, and returns
// their number with that one, which is at most limit.
func (q *queue) repeat(limit int64) int64 {
	for _, r := range q.taken {
		if q.left[r.Type] == 0 {
			return 1
		}
	}
	more := limit - 1
	q.counted = order.Count(q.counted, q.taken)
	for _, r := range q.counted {
		more = min(more, q.left[r.Type]/r.Count)
	}
	for _, r := range q.counted {
		q.remove(int(r.Type), more*r.Count)
	}
	return 1 + more
}
