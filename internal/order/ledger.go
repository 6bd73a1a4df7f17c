package order

import "slices"

// Ledger is a solution under construction, with the demand and the stock that are left.
type Ledger[P Piece[P]] struct {
	Left   []int64 // by type
	Supply []int64 // by stock
	Bins   []Bin[P]
	// Mend, if not nil, is given a valid bin from which items were taken out. It may
	// rearrange the pieces in place, and reports whether the bin is still valid.
	Mend func(pieces []P, stock int) bool

	arena   Arena[P]
	counted []Run
}

// NewLedger returns the ledger of an order of which nothing is packed.
func NewLedger[P Piece[P]](o *Order) *Ledger[P] {
	return &Ledger[P]{Left: o.Demands(), Supply: o.Supplies()}
}

// LedgerOf returns the ledger of some valid bins, which hold no more than the order has.
func LedgerOf[P Piece[P]](o *Order, bins []Bin[P]) *Ledger[P] {
	return &Ledger[P]{Left: Left(o, bins), Supply: Unused(o, bins), Bins: slices.Clone(bins)}
}

// Reserve makes room for about as many bins as an order will take, which saves much copying
// when there are millions.
func (l *Ledger[P]) Reserve(o *Order) {
	const slack = 16 // a good packing wastes less than one part in so many
	if l.Bins == nil {
		_, weight := o.Totals()
		bins := weight / o.Capacity()
		l.Bins = make([]Bin[P], 0, min(int64(len(o.Types)), bins+bins/slack+1))
	}
}

// Add appends a copy of a valid bin as often as the demand and the stock allow, up to limit,
// and returns how often that is.
func (l *Ledger[P]) Add(pieces []P, stock int, limit int64) int64 {
	repeat := min(limit, l.Supply[stock])
	if repeat > 0 {
		l.counted = Count(l.counted, pieces)
		for _, r := range l.counted {
			repeat = min(repeat, l.Left[r.Type]/r.Count)
		}
	}
	if repeat <= 0 || len(pieces) == 0 {
		return 0
	}
	for _, r := range l.counted {
		l.Left[r.Type] -= repeat * r.Count
	}
	l.Supply[stock] -= repeat
	l.Bins = append(l.Bins, Bin[P]{Pieces: l.arena.Store(pieces), Repeat: repeat, Stock: stock})
	return repeat
}

// Grow appends a piece to those of a bin. The first two, which is all that many bins get, take no
// allocation of their own.
func (l *Ledger[P]) Grow(pieces []P, p P) []P {
	if pieces == nil {
		return l.arena.Store([]P{p, p})[:1]
	}
	return append(pieces, p)
}

// AddTrimmed appends the copies of a valid bin while the stock lasts, each without the items
// that are no longer wanted.
func (l *Ledger[P]) AddTrimmed(b Bin[P]) {
	b.Repeat -= l.Add(b.Pieces, b.Stock, b.Repeat)
	var wanted []P
	for b.Repeat > 0 && l.Supply[b.Stock] > 0 {
		wanted = AppendWanted(wanted[:0], b.Pieces, l.Left)
		valid := len(wanted) > 0
		if valid && l.Mend != nil {
			valid = l.Mend(wanted, b.Stock)
		}
		if !valid {
			return
		}
		b.Repeat -= l.Add(wanted, b.Stock, b.Repeat)
	}
}

// AppendWanted appends the pieces to dst, without the copies beyond those that are left.
// It leaves left as it was.
func AppendWanted[P Piece[P]](dst, pieces []P, left []int64) []P {
	from := len(dst)
	for _, p := range pieces {
		kind, n := p.Copies()
		n = min(n, left[kind])
		if n > 0 {
			dst = append(dst, p.With(kind, n))
			left[kind] -= n
		}
	}
	for _, p := range dst[from:] {
		kind, n := p.Copies()
		left[kind] += n
	}
	return dst
}
