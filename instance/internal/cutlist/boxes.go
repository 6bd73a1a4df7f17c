package cutlist

import (
	"slices"
	"strings"

	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
)

// splitTriple returns the three lengths of a cell such as "30 x 20 x 10 cm", each with the unit, or nil.
func splitTriple(cell string) []string {
	sides := strings.FieldsFunc(cell, func(c rune) bool { return strings.ContainsRune("xX×*", c) })
	if len(sides) != len(job.Sides) {
		return nil
	}
	unitOf := func(side string) number.Unit {
		n, _ := number.Numerals{Mark: '.'}.Length(strings.ReplaceAll(side, ",", "."), number.NoUnit) // a faulty one is reported later
		return n.Unit
	}
	for i := range sides {
		sides[i] = strings.TrimSpace(sides[i])
	}
	for i, last := 0, unitOf(sides[2]); i < 2 && last != number.NoUnit; i++ {
		if unitOf(sides[i]) == number.NoUnit {
			sides[i] += " " + last.String()
		}
	}
	return sides
}

// splitTriples turns each column of whole sizes into columns of lengths, widths and heights.
func (t *Table) splitTriples() {
	for column, m := range slices.Clone(t.columns) {
		if m.role != length || !t.mostly(column, func(cell string) bool { return splitTriple(cell) != nil }) {
			continue
		}
		first := len(t.header)
		t.columns[column].weak = false
		for _, side := range []role{width, height} {
			m.entry = entry{role: side}
			t.header, t.columns = append(t.header, t.header[column]), append(t.columns, m)
		}
		for i := range t.rows {
			r := &t.rows[i]
			if sides := splitTriple(r.cell(column)); sides != nil {
				r.cells = append(r.cells, make([]string, first)...)[:first]
				r.cells[column] = sides[0]
				r.cells = append(r.cells, sides[1:]...)
			}
		}
	}
}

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
	useless := []role{diameter, color, grade, section, kind, grain, trim, trimLeft, trimRight, trimBottom, trimTop, kerf, defects}
	if !r.Classes {
		useless = append(useless, class)
	}
	if r.Stock {
		if len(l[weight]) > 0 && len(l[payload]) == 0 {
			return source.Errorf(r.line, "%q may be a bin's own weight or the most that it takes; give -column payload=%[1]q, or -ignore %[1]q", r.header[l.first(weight)])
		}
		useless = append(useless, value, rotate, oriented, upright, weight, together, apart)
	} else {
		if len(l[payload]) > 0 && r.changesJob(l.first(payload)) {
			return source.Errorf(r.line, "%q limits the load on a box, which is not supported; -ignore %[1]q leaves it out", r.header[l.first(payload)])
		}
		useless = append(useless, cost, payload)
	}
	for _, role := range useless {
		l[role] = nil
	}
	l[name] = l[name][:min(1, len(l[name]))]
	return nil
}

// isHarmless reports whether a column of a rule for boxes switches it off in every row.
func (t *Table) isHarmless(column int) bool {
	harmless := among("stackable empilhavel apilable gerbable empilable stapelbar impilabile sovrapponibile", keyOf(t.header[column]))
	return !slices.ContainsFunc(t.rows, func(r row) bool {
		says, isFlag := source.Flag(r.cell(column))
		return r.cell(column) != "" && (!isFlag || says != harmless)
	})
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
		case m.doubtful:
			r.note("%q is taken as the %v", r.header[columns[0]], side)
		}
	}
	if column := r.layout.first(material); column >= 0 && !r.isEmpty(column) {
		r.note("a bin holds boxes of one %q only; -ignore %[1]q lets them mix", r.header[column])
	}
}

// box reads a row as a box or a carton.
func (r *reader) box() job.Entry {
	e := job.Entry{Line: int32(r.row.line), Name: r.text(name), Count: r.amount(quantity)}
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
		e.Worth, e.EditBox().Weight = r.amount(cost), r.mass(payload)
		return e
	}
	r.require(quantity)
	r.require(weight)
	e.Worth, e.EditBox().Weight = r.amount(value), r.mass(weight)
	r.readUp(&e)
	r.readClass(&e)
	return e
}

func (r *reader) mass(role role) number.Number {
	cell, column := r.find(role)
	if cell == "" || (r.Stock && among(unlimitedWords, cell)) {
		return number.Number{}
	}
	n, err := r.numerals.Mass(cell, r.columns[column].unit)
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
	cell, column := r.find(upright)
	isUpright, isFlag := source.Flag(cell)
	switch {
	case !isFlag:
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
func (r *reader) namedSides(cell string) (sides []string) {
	switch key := keyOf(cell); {
	case among("any all anyway free", key):
		return job.Sides[:]
	case lookUpIn(&boxVocabulary, key).role == upright:
		return []string{"height"}
	}
	for _, word := range wordsOf(cell) {
		axis := slices.Index(r.sides, lookUp(word).role)
		if axis < 0 {
			return nil
		}
		sides = append(sides, job.Sides[axis])
	}
	return sides
}
