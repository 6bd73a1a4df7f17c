package cutlist

import (
	"slices"
	"strings"

	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/vocab"
)

// This file reads what a workshop needs beside the sizes: a part's assembly, its edge bands and its surplus. It only
// looks at columns that nothing else has a use for.

func (r *reader) findWorkshop() {
	if r.Stock || r.boxes || len(r.amounts) > 0 {
		return
	}
	var bare [][2]int // columns such as "L1", with their edges
	for i, m := range r.columns {
		if m.rank == given || (m.role != remark && m.role != unknown) || r.layout.uses(i) {
			continue
		}
		h := parseHeading(r.header[i], false)
		switch edge := r.edgeOf(h, r.header[i]); {
		case edge >= 0 && h.Has(vocab.Edge):
			r.take(leftEdge+role(edge), i)
		case edge >= 0 && h.lettered:
			bare = append(bare, [2]int{i, edge})
		case h.Has(vocab.Assembly) && h.only(vocab.Context, vocab.Name, vocab.Description, vocab.Serial, vocab.Number):
			r.take(assembly, i)
		case h.Has(vocab.Surplus) && (h.only() || strings.Contains(r.header[i], "%")) && r.mostly(i, isNumeric):
			r.take(surplus, i)
		}
	}
	if len(bare) == len(job.Part{}.Bands) { // fewer may be the sides of a shape
		for _, own := range bare {
			r.take(leftEdge+role(own[1]), own[0])
		}
	}
	if column := r.layout.first(r.sides[0]); r.Deducts && r.columns[column].stage == raw {
		r.note("the bands are deducted from %q, which may be without them already; -column picks the finished sizes", r.header[column])
	}
}

// take gives a column a role, unless that has one with cells.
func (r *reader) take(own role, column int) {
	if first := r.layout.first(own); first < 0 || (r.isEmpty(first) && r.columns[first].rank != given) {
		r.layout[own] = []int{column}
	}
}

// edgeOf returns the edge that a heading names, or -1. A part lies with its first side from left to right. So the
// edges along that, the first of which is its front, are at the bottom and the top.
func (r *reader) edgeOf(h heading, text string) int {
	if !r.Flat || h.Has(vocab.Total, vocab.Cost, vocab.Derived, vocab.Quantity, vocab.Trim) {
		return -1
	}
	switch {
	case h.Has(vocab.Left):
		return job.Left
	case h.Has(vocab.Right):
		return job.Right
	case h.Has(vocab.Bottom, vocab.Front):
		return job.Bottom
	case h.Has(vocab.Top, vocab.Back):
		return job.Top
	}
	along, which := unknown, -1
	for _, w := range vocab.Words(text) {
		if w.Terms.Has(vocab.Across) {
			along = width
		}
		if side := sideOf(w.Terms); side != unknown && side <= height {
			along = side
		}
		which = max(which, slices.Index([]string{"1", "2"}, w.Text))
	}
	switch {
	case along == unknown || which < 0:
		return -1
	case along == r.sides[0], along == length && r.sides[0] != width:
		return job.Bottom + which
	}
	return job.Left + which
}

func (r *reader) readWorkshop(e *job.Entry) {
	if cell := r.text(assembly); !isBlank(cell) {
		e.EditPart().Assembly = cell
	}
	for edge := range len(job.Part{}.Bands) {
		if band := r.band(leftEdge + role(edge)); band != "" {
			e.EditPart().Bands[edge] = band
		}
	}
	cell, column := r.cellOf(surplus)
	if isBlank(cell) {
		return
	}
	digits, isShare := strings.CutSuffix(cell, "%")
	n, err := r.numerals.Parse(strings.TrimSpace(digits))
	r.check(err, cell, column)
	if n.Digits >= 0 && (isShare || strings.Contains(r.header[column], "%")) {
		n = e.PercentOfCount(n)
	}
	e.Edit().Surplus = n
}

// band returns the name of the band at an edge, or "". A thickness gets the unit of its heading.
func (r *reader) band(edge role) string {
	cell, column := r.cellOf(edge)
	if isBlank(cell) || strings.Trim(cell, "0.,") == "" {
		return ""
	}
	if !startsWithDigit(cell) {
		switch yes, isAnswer := vocab.Flag(cell); {
		case isAnswer && yes:
			return "band"
		case isAnswer:
			return ""
		}
		return cell
	}
	if unit := r.columns[column].unit; unit != number.NoUnit && strings.Trim(cell, "0123456789.,/") == "" {
		return cell + " " + unit.String()
	}
	return cell
}
