package cutlist

import (
	"slices"
	"strconv"

	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
	"github.com/packing/packing/instance/internal/vocab"
	"github.com/packing/packing/internal/arith"
)

// This file works out how many boxes a row of a cargo list stands for, and what one of them weighs.

// settleCargo leaves either a quantity of boxes, or pieces with a case pack, and one column of weights.
func (r *reader) settleCargo() error {
	if err := r.settleCount(); err != nil {
		return err
	}
	return r.settleWeight()
}

func (r *reader) settleCount() error {
	l := r.layout
	count, boxes, inBox := l.first(quantity), l.first(cartons), l.first(pack)
	if r.hasAny(pieces) { // which only the caller can say
		count = l.first(pieces)
	}
	if inBox >= 0 && r.find(inBox, func(cell string) bool { return cell != "1" }) == "" {
		inBox = -1
		l.drop(pack)
	}
	settled := func(counted role, column int) {
		l.drop(quantity, pieces, cartons)
		if column >= 0 {
			l[counted] = []int{column}
		}
	}
	switch {
	case count >= 0 && r.columns[count].rank == given && !r.hasAny(pieces):
		l.drop(cartons, pack)
	case boxes >= 0 && !r.isEmpty(boxes):
		differs := count >= 0 && !r.same(count, boxes)
		if differs && !r.countsBoxesOf(boxes, count) {
			return r.ask(boxes, count, quantity)
		}
		r.packed = differs || inBox >= 0
		settled(quantity, boxes)
	case count < 0 || inBox < 0:
		settled(quantity, count)
		l.drop(pack)
	case r.countsPieces(count, inBox):
		r.packed = true
		settled(pieces, count)
		r.note("the number of boxes is %q over %q, rounded up", r.header[count], r.header[inBox])
	default:
		return source.Errorf(r.line, "beside %s, the column %s may count boxes or the pieces in them; say which with -column quantity=%s or -column pieces=%[3]s",
			r.cite(inBox), r.cite(count), r.handle(count))
	}
	return nil
}

// countsBoxesOf reports whether a column is surely the number of boxes that the pieces of another come in.
func (r *reader) countsBoxesOf(boxes, count int) bool {
	m := r.columns[boxes]
	return m.rank == given || (m.rank != weak && !m.terms.Has(vocab.Per) && r.ratiosWithin(boxes, count, 0, 1))
}

// countsPieces reports whether a quantity beside a case pack is one of pieces: its heading says so, or it is
// whole boxes in more rows than chance explains.
func (r *reader) countsPieces(count, inBox int) bool {
	const enoughRows = 3
	if m := r.columns[count]; m.role == pieces || m.terms.Has(vocab.Pieces, vocab.Unit, vocab.Each) {
		return true
	}
	whole := 0
	for _, row := range r.rows {
		all, _ := strconv.Atoi(row.cell(count)) // a fault is reported when the row is read
		each, _ := strconv.Atoi(row.cell(inBox))
		if each > 1 && all%each != 0 {
			return false
		}
		if each > 1 {
			whole++
		}
	}
	return whole >= enoughRows
}

// isOfPiece reports whether a column is about one piece, where a box holds several.
func (r *reader) isOfPiece(column int) bool {
	m := r.columns[column]
	return r.packed && m.rank != given && m.terms.Has(vocab.Unit, vocab.Pieces, vocab.Part) && !m.terms.Has(vocab.Carton, vocab.Cartons)
}

// compareWeights puts first the column of weights that says most of a box: a gross one before a net one,
// a box's own before a total, and that of a piece last.
func (r *reader) compareWeights(a, b int) int {
	key := func(column int) []bool {
		m := r.columns[column]
		return []bool{m.rank != given, m.role == weight && r.isOfPiece(column), m.rank > sure, m.role == totalWeight, m.rank > preferred, !m.terms.Has(vocab.Carton)}
	}
	x, y := key(a), key(b)
	for k := range x {
		switch {
		case !x[k] && y[k]:
			return -1
		case x[k] && !y[k]:
			return 1
		}
	}
	return 0
}

func (r *reader) settleWeight() error {
	l := r.layout
	if side := l.first(r.sides[0]); r.isOfPiece(side) {
		return r.stop(side, doubt{"a side of one piece, or of the box that several come in", r.sides[0]})
	}
	weights := slices.DeleteFunc(slices.Concat(l[weight], l[totalWeight]), r.isEmpty)
	slices.SortStableFunc(weights, r.compareWeights)
	l.drop(weight, totalWeight)
	if len(weights) > 0 {
		if err := r.takeWeight(weights); err != nil {
			return err
		}
	}
	if !r.weighsPiece && !r.hasAny(pieces) {
		l.drop(pack)
	}
	return nil
}

// takeWeight makes the first of some columns that of the weights.
func (r *reader) takeWeight(weights []int) error {
	l, best := r.layout, weights[0]
	m := r.columns[best]
	l[m.role] = []int{best}
	r.weighsPiece = m.role == weight && r.isOfPiece(best)
	switch {
	case len(weights) > 1 && r.compareWeights(best, weights[1]) == 0 && !r.same(best, weights[1]):
		return r.ask(best, weights[1], m.role)
	case r.weighsPiece && !r.hasAny(pack):
		return r.stop(best, doubt{"the weight of a piece, or of a whole box", weight})
	case r.weighsPiece:
		r.note("a box is taken to weigh %q times %q", r.header[best], r.header[l.first(pack)])
	case m.role == totalWeight:
		r.note("%q is shared evenly among the boxes of its row", r.header[best])
	case m.rank > sure:
		r.note("%q is taken as the weight of a box", r.header[best])
	}
	return nil
}

// readCargo reads the number of a row's boxes, and the weight of one.
func (r *reader) readCargo(e *job.Entry) {
	for _, role := range [...]role{quantity, pieces, pack, weight, totalWeight} {
		r.require(role)
	}
	e.Count = r.amount(quantity)
	inBox := r.amount(pack)
	if inBox.Set && (inBox.Digits < 1 || inBox.Places > 0) {
		r.fail("a box cannot hold %v pieces", inBox)
		return
	}
	if all := r.amount(pieces); all.Set {
		e.Count = all
		if all.Places == 0 && all.Digits > 0 && inBox.Set {
			e.Count = number.Whole(arith.CeilDiv(all.Digits, inBox.Digits))
		}
	}
	own := r.mass(weight)
	switch total := r.mass(totalWeight); {
	case total.Set:
		own = total.Share(1, max(1, e.Count.Or(1)))
	case r.weighsPiece:
		own = own.Share(inBox.Or(1), 1)
	}
	e.EditBox().Weight = own
}
