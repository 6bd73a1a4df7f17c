package rule

import (
	"math"

	"github.com/packing/packing/internal/order"
)

// Unlimited is the number of copies that a rule admits if it has no objection.
const Unlimited = math.MaxInt64

// Bin is a bin under construction, whose runs are pushed and popped like a stack.
type Bin struct {
	order    *order.Order
	checkers []Checker
	counters []Counter
	closers  []Closer

	stock         int
	runs          []order.Run
	items, weight int64
}

// NewBin returns an empty bin of the first stock. It knows the hereditary rules among some, and
// tells the counters of every change, as it does those rules' checkers.
func NewBin(o *order.Order, rules []Rule, counters ...Counter) *Bin {
	b := &Bin{order: o, counters: counters}
	for _, r := range rules {
		hereditary, ok := r.(Hereditary)
		if !ok {
			continue
		}
		checker := hereditary.NewChecker()
		b.checkers = append(b.checkers, checker)
		if counter, ok := checker.(Counter); ok {
			b.counters = append(b.counters, counter)
		}
		if closer, ok := checker.(Closer); ok {
			b.closers = append(b.closers, closer)
		}
	}
	return b
}

// Stock returns the bin's stock.
func (b *Bin) Stock() int { return b.stock }

// Capacity returns that stock's capacity.
func (b *Bin) Capacity() int64 { return b.order.Stocks[b.stock].Capacity }

// Runs returns the runs in the order of their pushing. They are valid until the next change.
func (b *Bin) Runs() []order.Run { return b.runs }

// Items returns the number of items.
func (b *Bin) Items() int64 { return b.items }

// Weight returns the items' weight.
func (b *Bin) Weight() int64 { return b.weight }

// Room returns the capacity that the items leave.
func (b *Bin) Room() int64 { return b.Capacity() - b.weight }

// Admits returns how many of the wanted copies of a type the rules let in, whatever the capacity. It asks
// the rules in their order, so the cheap ones should come first.
func (b *Bin) Admits(kind int32, wanted int64) int64 {
	for i := 0; i < len(b.checkers) && wanted > 0; i++ {
		wanted = min(wanted, b.checkers[i].Admits(b, kind, wanted))
	}
	return wanted
}

// Takes returns the most copies of a type that the rules and the capacity let in.
func (b *Bin) Takes(kind int32) int64 {
	return b.Admits(kind, b.Room()/b.order.Types[kind].Weight)
}

// AdmitsAll reports whether the rules let some runs share a bin of a stock. It may overwrite the bin.
func (b *Bin) AdmitsAll(runs []order.Run, stock int) bool {
	if len(b.checkers) == 0 {
		return true
	}
	b.Open(stock)
	for _, r := range runs {
		if b.Admits(r.Type, r.Count) < r.Count {
			return false
		}
		b.Push(r)
	}
	return true
}

// Closed reports whether some rule knows that it will admit nothing more.
func (b *Bin) Closed() bool {
	for _, c := range b.closers {
		if c.Closes(b) {
			return true
		}
	}
	return false
}

// Open empties the bin, and makes it one of a stock.
func (b *Bin) Open(stock int) {
	b.Truncate(0)
	b.stock = stock
}

// Set makes the bin hold some runs, without asking the rules.
func (b *Bin) Set(runs []order.Run, stock int) {
	b.Open(stock)
	for _, r := range runs {
		b.Push(r)
	}
}

// Push adds a run without asking the rules.
func (b *Bin) Push(r order.Run) {
	b.runs = append(b.runs, r)
	b.count(r.Type, r.Count)
}

// Put pushes copies of a type.
func (b *Bin) Put(kind int32, copies int64) { b.Push(order.Run{Type: kind, Count: copies}) }

// Pop takes out the last run.
func (b *Bin) Pop() {
	last := b.runs[len(b.runs)-1]
	b.runs = b.runs[:len(b.runs)-1]
	b.count(last.Type, -last.Count)
}

// Truncate pops all runs but the first n.
func (b *Bin) Truncate(n int) {
	for len(b.runs) > n {
		b.Pop()
	}
}

func (b *Bin) count(kind int32, copies int64) {
	b.items += copies
	b.weight += copies * b.order.Types[kind].Weight
	for _, c := range b.counters {
		c.Count(kind, copies)
	}
}
