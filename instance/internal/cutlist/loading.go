package cutlist

import (
	"strings"
	"unicode"

	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/vocab"
)

// This file reads where a box may be in a load, and the tare of a bin.

// findMaxLoad takes a limit on weight in a list of boxes for that on a box. That of a carton's contents is not.
func (r *reader) findMaxLoad() {
	for _, i := range r.layout[payload] {
		if m := &r.columns[i]; !r.Stock && m.terms.Has(vocab.Load) && !m.terms.Has(vocab.Gross, vocab.Carton, vocab.Pallet) {
			m.role, r.layout[maxLoad] = maxLoad, append(r.layout[maxLoad], i)
		}
	}
}

// settleLoading leaves out a column of stops that are all the same, and requires the weights that layers need.
func (r *reader) settleLoading() error {
	l := r.layout
	if column := l.first(stop); column >= 0 && !r.varies(column) {
		l.drop(stop)
	}
	column := l.first(layers)
	switch {
	case column < 0 || r.isEmpty(column):
	case !r.hasAny(weight, totalWeight) && r.find(column, func(cell string) bool { return cell != "1" }) != "":
		return r.Lacks("weight", r.cite(column))
	default:
		r.note("by %q, a box bears the weight of one fewer of its own kind", r.header[column])
	}
	return nil
}

// settleTare counts a bin's tare only against a limit that includes it.
func (r *reader) settleTare() error {
	l := r.layout
	limit, own := l.first(payload), l.first(tare)
	if limit < 0 {
		return nil
	}
	switch terms := r.columns[limit].terms; {
	case terms.Has(vocab.Gross) && own < 0 && r.columns[limit].rank != given:
		return r.Lacks("tare", r.cite(limit))
	case !terms.Has(vocab.Gross) && terms.Has(vocab.Load, vocab.Net, vocab.Capacity) && own >= 0:
		r.note("%q is taken to be without %q", r.header[limit], r.header[own])
		l.drop(tare)
	}
	return nil
}

func (r *reader) readLoading(e *job.Entry) {
	var own job.Loading
	own.Floor, _ = r.answer(floor, vocab.Floor)
	own.Padding, own.Stop = r.length(padding), r.readStop()
	own.MaxLoad = r.readMaxLoad(e.Box().Weight)
	stacks, saysStacks := r.answer(stackable, vocab.Stackable)
	isFragile, _ := r.answer(fragile, vocab.Fragile)
	if isFragile || (saysStacks && !stacks) {
		own.MaxLoad = number.Whole(0)
	}
	if own != (job.Loading{}) {
		e.EditBox().Loading = &own
	}
}

// answer reads a cell of yes or no, or one that repeats a term of its heading. An empty one says nothing, unless the
// others are ticks.
func (r *reader) answer(role role, term vocab.Term) (yes, says bool) {
	cell, column := r.cellOf(role)
	if column < 0 || isBlank(cell) {
		return false, column >= 0 && r.ticked(column)
	}
	if yes, known := vocab.Flag(cell); known {
		return yes, true
	}
	terms := vocab.TermsOf(cell)
	switch negated := terms.Has(vocab.Not); {
	case terms.Has(term):
		return !negated, true
	case term != vocab.Floor && terms.Has(vocab.Stackable, vocab.Fragile): // each is the other's opposite
		return negated, true
	}
	r.fail("%.40q under %q is neither yes nor no", cell, r.header[column])
	return false, false
}

// readMaxLoad reads a weight, or yes for any and no for none, or else a number of layers.
func (r *reader) readMaxLoad(weight number.Number) number.Number {
	cell := r.text(maxLoad)
	yes, isAnswer := vocab.Flag(cell)
	switch {
	case cell == "" || cell == "-1" || cell == "∞" || r.termsOf(cell).Has(vocab.Unlimited):
	case startsWithDigit(cell) || !isAnswer:
		return r.mass(maxLoad)
	case !yes:
		return number.Whole(0)
	}
	switch most := r.amount(layers); {
	case !most.Set:
		return number.Number{}
	case most.Places > 0 || most.Digits < 1:
		r.fail("%v under %q is no number of layers", most, r.header[r.layout.first(layers)])
	case most.Digits > 1:
		return weight.Share(most.Digits-1, 1)
	}
	return number.Whole(0)
}

// readStop reads a number, perhaps after a word for a stop.
func (r *reader) readStop() number.Number {
	r.require(stop)
	cell, column := r.cellOf(stop)
	digits := strings.TrimLeftFunc(cell, func(c rune) bool { return !unicode.IsDigit(c) })
	word := strings.Trim(strings.TrimSuffix(cell, digits), " #")
	n, err := r.numerals.Parse(digits)
	if cell != "" && (err != nil || n.Places > 0 || (word != "" && !r.termsOf(word).Has(vocab.Stop))) {
		r.fail("%.40q under %q is no number of a stop; number them in the order of unloading, or give -ignore %s", cell, r.header[column], r.handle(column))
	}
	return n
}

func (r *reader) ticked(column int) bool {
	if _, known := r.ticks[column]; !known {
		r.ticks[column] = !r.isEmpty(column) && r.hasTicks(column)
	}
	return r.ticks[column]
}
