package cutlist

import (
	"cmp"
	"slices"

	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
	"github.com/packing/packing/instance/internal/vocab"
)

// preferOuter makes a box's outer sides count, where a carton's inner ones do.
func (t *Table) preferOuter() {
	for i := range t.columns {
		t.columns[i].stage = finished - t.columns[i].stage
	}
}

// narrowBoxes is narrow for three dimensions. The height is the side that is called so, or else the last.
func (r *reader) narrowBoxes() error {
	l := r.layout
	r.sides = l.sides()
	if len(r.sides) == 2 && len(l[thickness]) > 0 {
		r.sides = append(r.sides, thickness)
	} else {
		l[thickness] = nil
	}
	if len(r.sides) != len(job.Sides) {
		return source.Errorf(r.line, "a box has three sides, but the headings %s give %d; name one with -column height=HEADING, or -ignore one", quoted(r.header), len(r.sides))
	}
	if at := slices.Index(r.sides, height); at >= 0 {
		r.sides = append(slices.Delete(r.sides, at, at+1), height)
	}
	l[material] = slices.DeleteFunc(l[material], func(i int) bool { return r.columns[i].rank > sure })
	if !r.Stock {
		if err := r.settleCargo(); err != nil {
			return err
		}
		return r.settleLoading()
	}
	if own := l.first(weight); own >= 0 && len(l[payload]) == 0 && !r.isEmpty(own) {
		return r.stop(own, doubt{"a bin's own weight or the most that it takes", payload})
	}
	l.drop(weight)
	return r.settleTare()
}

// noteBoxChoices tells what was made of the columns, where a person might expect something else.
func (r *reader) noteBoxChoices() {
	for _, side := range r.sides {
		columns := r.layout[side]
		switch m := r.columns[columns[0]]; {
		case len(columns) > 1:
			r.note("%q is used, not %q", r.header[columns[0]], r.header[columns[1]])
		case m.stage == finished && r.Stock:
			r.note("%q is taken as the room inside", r.header[columns[0]])
		case m.rank == doubtful:
			r.note("%q is taken as the %v", r.header[columns[0]], side)
		}
	}
	if column := r.layout.first(material); column >= 0 && !r.isEmpty(column) {
		r.note("a bin holds boxes of one %q only; -ignore %s lets them mix", r.header[column], r.handle(column))
	}
}

// box reads a row as a box or a carton.
func (r *reader) box() job.Entry {
	e := job.Entry{Line: int32(r.row.line), Name: r.text(name)}
	for _, side := range r.sides {
		r.require(side)
	}
	e.Width, e.EditBox().Depth, e.Height = r.length(r.sides[0]), r.length(r.sides[1]), r.length(r.sides[2])
	var facets job.Facets
	r.addFacet(&facets, job.Substance, material)
	if facets != (job.Facets{}) {
		e.Edit().Facets = facets
	}
	if r.Stock {
		e.Count, e.Worth, e.EditBox().Weight = r.amount(quantity), r.amount(cost), r.mass(payload)
		if own := r.mass(tare); own.Set {
			e.EditBox().Loading = &job.Loading{Tare: own}
		}
		return e
	}
	e.Worth = r.amount(value)
	r.readCargo(&e)
	r.readUp(&e)
	r.readLoading(&e)
	r.readClass(&e)
	return e
}

func (r *reader) mass(role role) number.Number {
	cell, column := r.cellOf(role)
	if cell == "" || r.isUnlimited(cell) {
		return number.Number{}
	}
	n, err := r.numerals.Mass(cell, cmp.Or(r.columns[column].unit, r.unitOfRow(number.Gram, number.Tonne)))
	r.check(err, cell, column)
	return n
}

// readUp reads the sides that may point up. A cell under "rotate" may name them, and one under "this side
// up" leaves only the height.
func (r *reader) readUp(e *job.Entry) {
	sides := r.namedSides(r.text(rotate))
	if sides == nil {
		r.readRotation(e)
	}
	cell, column := r.cellOf(upright)
	isUpright, ok := vocab.Flag(cell)
	if terms := r.termsOf(cell); !ok && (terms.Has(vocab.Upright, vocab.Free) || isBlank(cell)) {
		isUpright, ok = terms.Has(vocab.Upright), true
	}
	switch {
	case !ok:
		r.fail("%.40q under %q is neither yes nor no", cell, r.header[column])
	case e.SaysRotate && !e.Rotate:
	case isUpright:
		sides = []string{"height"}
	case column >= 0:
		e.Rotate, e.SaysRotate = true, true
	}
	e.EditBox().Up = sides
}

// namedSides returns the sides that a cell names, as the problem calls them, or nil if it has other words.
// A box that turns "horizontally", or about the "vertical", stays upright.
func (r *reader) namedSides(cell string) (sides []string) {
	if known, seen := r.upSides[cell]; seen {
		return known
	}
	for _, w := range vocab.Words(cell) {
		axis := slices.Index(r.sides, sideOf(w.Terms))
		switch {
		case axis >= 0:
			sides = append(sides, job.Sides[axis])
		case w.Terms.Has(vocab.Upright, vocab.Along, vocab.Across):
			sides = append(sides, "height")
		case !w.Terms.Has(vocab.Rotate, vocab.Filler, vocab.Per):
			r.upSides[cell] = nil
			return nil
		}
	}
	r.upSides[cell] = sides
	return sides
}
