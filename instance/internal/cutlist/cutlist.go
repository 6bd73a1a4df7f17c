package cutlist

import (
	"cmp"
	"slices"

	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
	"github.com/packing/packing/instance/internal/vocab"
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
	// Turning says that an item may turn unless its row forbids it.
	Turning bool
	// Nodes says that a column may have the bin that each item is in now.
	Nodes bool
	// Deducts says that the parts will be cut smaller by their bands.
	Deducts bool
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
	// Columns are those that were read.
	Columns []Column
}

// Column says what a column was read as.
type Column struct{ Role, Heading, Unit string }

// Entries reads the rows as parts or as stock.
func (t *Table) Entries(p Purpose) (List, error) {
	r := newReader(t, p)
	if err := r.settle(); err != nil {
		return List{}, err
	}
	r.learnNumbers()
	r.noteChoices()
	list := List{Entries: make([]job.Entry, 0, len(t.rows)), Unit: r.unit, Columns: r.report()}
	list.Together, list.Apart = r.groups(together), r.groups(apart)
	for _, r.row = range t.rows {
		r.checkErrors()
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

// settle decides which columns and rows are read.
func (r *reader) settle() error {
	if err := r.layOut(); err != nil {
		return err
	}
	if err := cmp.Or(r.dropRows(r.layout), r.dropDisabled(r.layout)); err != nil {
		return err
	}
	if err := r.narrow(); err != nil {
		return err
	}
	r.findWorkshop()
	return r.checkUnused()
}

// layOut gives each role that the purpose has a use for its columns.
func (r *reader) layOut() error {
	wanted := 1
	switch {
	case r.boxes:
		wanted = len(job.Sides)
	case r.Flat:
		wanted = 2
	}
	if r.boxes && !r.Stock {
		r.preferOuter()
	}
	r.findNode()
	l := r.claims(wanted)
	r.layout, l[resource] = l, nil
	for _, a := range r.amounts[min(1, len(r.amounts)):] {
		l[resource] = append(l[resource], a.column)
	}
	if len(l.sides()) == 0 {
		return r.noSide()
	}
	r.findMaxLoad()
	l.drop(r.useless()...)
	r.sortCounts()
	if err := r.choose(l); err != nil {
		return err
	}
	r.findName()
	return nil
}

// useless returns the roles that the purpose has no use for.
func (r *reader) useless() (roles []role) {
	roles = []role{cost, defects, payload, tare}
	if r.Stock {
		roles = []role{value, class, rotate, oriented, upright, together, apart, totalWeight, pack, node, pinned, moveCost}
		roles = append(roles, maxLoad, stackable, fragile, floor, layers, stop, padding, surplus, assembly)
	}
	if (r.Flat || r.boxes) && !r.Classes {
		roles = append(roles, class)
	}
	if r.Stock || r.boxes || !r.Flat {
		roles = append(roles, leftEdge, rightEdge, bottomEdge, topEdge)
	}
	switch {
	case r.boxes:
		return append(roles, surplus, assembly, diameter, breadth, color, grade, section, kind, grain, trim, trimLeft, trimRight, trimBottom, trimTop, kerf, defects)
	case r.Flat:
		return roles
	}
	return append(roles, rotate, oriented, grain, trimBottom, trimTop, defects)
}

// sortCounts leaves as quantities those that count the rows' own pieces.
func (r *reader) sortCounts() {
	l := r.layout
	if r.Stock {
		l[quantity], l[cartons] = append(l[quantity], l[cartons]...), nil
	}
	inAll := slices.ContainsFunc(l[quantity], func(i int) bool { return r.columns[i].terms.Has(vocab.Total) })
	for _, i := range l[quantity] {
		m := &r.columns[i]
		onHand := m.terms.Has(vocab.Available) && !r.Stock
		factor := inAll && m.terms.Has(vocab.Per, vocab.Sets) // as beside the total number of bars
		if m.rank != given && (onHand || factor) {
			m.role = remark
		}
	}
	l[quantity] = slices.DeleteFunc(l[quantity], func(i int) bool { return r.columns[i].role == remark })
}

// findName keeps one column of names. Without one, codes or types will do.
func (r *reader) findName() {
	l := r.layout
	for i := 0; i < len(r.columns) && len(l[name]) == 0; i++ {
		m := r.columns[i]
		isCode := m.role == serial || (r.Stock && m.role == unknown && m.rank != given && m.terms.Has(vocab.Type))
		if isCode && r.isMostlyNot(i, isLength) {
			l[name] = []int{i}
		}
	}
	l[name] = l[name][:min(1, len(l[name]))]
}

// report lists the columns that are read, in the order of the file.
func (r *reader) report() (columns []Column) {
	for i, heading := range r.header {
		own := slices.IndexFunc(r.layout[:serial], func(list []int) bool { return slices.Contains(list, i) })
		if own <= 0 || r.isEmpty(i) {
			continue
		}
		c := Column{role(own).String(), heading, r.columns[i].unit.String()}
		if at := slices.IndexFunc(r.amounts, func(a *amounts) bool { return a.column == i && !a.sized }); at >= 0 {
			c.Role, c.Unit = resource.String(), r.amounts[at].unit.symbol
		}
		columns = append(columns, c)
	}
	return columns
}

// narrow settles which sides are cut.
func (r *reader) narrow() error {
	if r.boxes {
		return r.narrowBoxes()
	}
	l := r.layout
	r.sides = l.sides()
	if r.Flat && len(l[thickness]) > 0 && len(r.sides) == 3 && r.sides[2] == depth && r.columns[l.first(depth)].rank == weak {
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
	if r.Stock {
		return nil
	}
	for _, columns := range l[trim : trimTop+1] {
		if len(columns) > 0 && r.changesJob(columns[0]) {
			return r.refuse(columns[0], "is a column for stock; add it to the parts' sizes")
		}
	}
	return nil
}

// learnNumbers finds the decimal mark, and the unit of the columns that name none.
func (r *reader) learnNumbers() {
	r.numerals = number.Numerals{Mark: r.DecimalMark, Given: r.DecimalMark != 0, PointIsPlain: r.separator == ',' || r.separator == ' ' || len(r.header) == 1}
	l := r.layout
	columns := slices.Concat(slices.Concat(l[length:value+1]...), slices.Concat(l[weight:payload+1]...), l[resource], l[moveCost], l[padding])
	for _, row := range r.rows {
		for _, column := range columns {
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
		case r.columns[columns[0]].rank == doubtful:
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
