package cutlist

import (
	"cmp"
	"slices"

	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
)

// Purpose says how to read a table.
type Purpose struct {
	Stock bool // rather than parts
	Flat  bool // two dimensions
	Rolls bool // stock whose one side is a width
	// ColorIsMaterial makes a color part of the material. Otherwise equal colors may not be neighbors.
	ColorIsMaterial bool
	// Classes says that a rule reads the classes of rectangles or boxes.
	Classes     bool
	DecimalMark rune
	// Resources are the headings of several, the first included.
	Resources []string
}

// List is the content of a table.
type List struct {
	Entries []job.Entry
	// Kerf is the widest that a column gives.
	Kerf number.Number
	// Unit is that which the headings give.
	Unit number.Unit
	// Together and Apart are lists of entries.
	Together, Apart [][]int
}

// Entries reads the rows as parts or as stock.
func (t *Table) Entries(p Purpose) (List, error) {
	t.takeUnitRow()
	if t.boxes && !p.Stock {
		t.preferOuter()
	}
	l, err := t.layout()
	if err != nil {
		return List{}, err
	}
	if len(l.sides()) == 0 {
		return List{}, source.Errorf(t.line, "none of the headings %s is known as a length; say which is with -column length=HEADING", quoted(t.header))
	}
	if err := t.dropRows(l); err != nil {
		return List{}, err
	}
	if err := t.dropDisabled(l); err != nil {
		return List{}, err
	}
	r := &reader{Table: t, Purpose: p, layout: l, colors: spellings{}, classes: spellings{}}
	if err := cmp.Or(r.narrow(), r.findResources()); err != nil {
		return List{}, err
	}
	if err := t.checkUnused(l); err != nil {
		return List{}, err
	}
	r.learnNumbers()
	r.noteChoices()
	list := List{Entries: make([]job.Entry, 0, len(t.rows)), Unit: r.unit}
	list.Together, list.Apart = r.groups(together), r.groups(apart)
	for _, r.row = range t.rows {
		e := r.entry()
		if kerf := r.length(kerf); kerf.Set && list.Kerf.Less(kerf) {
			list.Kerf = kerf
		}
		if r.err == nil {
			list.Entries, r.err = job.Append(list.Entries, e)
		}
		if r.err != nil {
			return List{}, r.err
		}
	}
	return list, nil
}

// narrow settles which sides are cut, and takes the roles out of the layout that the purpose has no
// use for.
func (r *reader) narrow() error {
	if r.boxes {
		return r.narrowBoxes()
	}
	l := r.layout
	r.sides = l.sides()
	if r.Flat && len(l[thickness]) > 0 && len(r.sides) == 3 && r.sides[2] == depth && r.columns[l.first(depth)].weak {
		l[depth], r.sides = nil, r.sides[:2]
	}
	switch {
	case r.Flat && len(r.sides) == 1:
		return source.Errorf(r.line, "the bin has two dimensions, but the headings %s give one; name the other with -column width=HEADING", quoted(r.header))
	case r.Flat && len(r.sides)+min(1, len(l[thickness])) > 3:
		return source.Errorf(r.line, "the headings %s give more than three sides; -ignore leaves one out", quoted(r.header))
	case !r.Flat && len(r.sides) > 1 && r.sides[0] != length:
		return source.Errorf(r.line, "the columns give a %v and a %v, but the bin has one dimension; say which is cut with -column length=HEADING", r.sides[0], r.sides[1])
	}
	useless := []role{cost, defects}
	if r.Stock {
		useless = []role{value, class, rotate, oriented, together, apart}
	}
	if r.Flat && !r.Classes {
		useless = append(useless, class)
	}
	if !r.Flat {
		useless = append(useless, rotate, oriented, grain, trimBottom, trimTop, defects)
	}
	for _, role := range useless {
		l[role] = nil
	}
	l[name] = l[name][:min(1, len(l[name]))]
	if r.Stock {
		return nil
	}
	for _, columns := range l[trim : trimTop+1] {
		if len(columns) > 0 && r.changesJob(columns[0]) {
			return source.Errorf(r.line, "%q is a column for stock; add it to the parts' sizes, or -ignore %[1]q", r.header[columns[0]])
		}
	}
	return nil
}

// learnNumbers finds the decimal mark, and the unit of the columns that name none.
func (r *reader) learnNumbers() {
	r.numerals = number.Numerals{Mark: r.DecimalMark, Given: r.DecimalMark != 0, PointIsPlain: r.separator == ',' || len(r.header) == 1}
	numeric := slices.Concat(r.layout[length : value+1]...)
	numeric = slices.Concat(numeric, r.layout[resource], r.layout[weight], r.layout[payload])
	for _, row := range r.rows {
		for _, column := range numeric {
			r.numerals.Learn(row.cell(column))
		}
	}
	var units []number.Unit
	for _, side := range r.cutSides() {
		for _, column := range r.layout[side] {
			if u := r.columns[column].unit; u != number.NoUnit && !slices.Contains(units, u) {
				units = append(units, u)
			}
		}
	}
	if len(units) == 1 {
		r.unit = units[0]
	}
}

func (r *reader) cutSides() []role {
	if r.Flat || r.boxes {
		return r.sides
	}
	return r.sides[:1]
}

// noteChoices tells what was made of the columns, where a person might expect something else.
func (r *reader) noteChoices() {
	if r.boxes {
		r.noteBoxChoices()
		return
	}
	for _, side := range r.sides {
		columns := r.layout[side]
		switch {
		case len(columns) > 1:
			r.note("%q is cut, not %q", r.header[columns[0]], r.header[columns[1]])
		case r.columns[columns[0]].doubtful:
			r.note("%q is taken as the %v", r.header[columns[0]], side)
		}
	}
	if r.Flat && len(r.sides) == 3 {
		r.note("the smallest of the three sides is taken as the thickness")
	}
	if column := r.layout.first(color); column >= 0 && !r.ColorIsMaterial && !r.isEmpty(column) {
		r.note("the column %q keeps parts of one color from being neighbors; -column material=%[1]q makes it the material, and -ignore %[1]q leaves it out", r.header[column])
	}
}
