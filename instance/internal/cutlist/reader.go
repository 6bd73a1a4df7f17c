package cutlist

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
)

// reader turns one row after another into an entry, and keeps the first error.
type reader struct {
	*Table
	Purpose
	layout          *layout
	sides           []role
	numerals        number.Numerals
	unit            number.Unit
	colors, classes spellings
	grainWords      map[string]bool

	row row
	err error
}

func (r *reader) fail(format string, args ...any) {
	if r.err == nil {
		r.err = source.Errorf(r.row.line, format, args...)
	}
}

// find returns the first filled cell of a role, and its column.
func (r *reader) find(role role) (cell string, column int) {
	for _, column := range r.layout[role] {
		if cell := r.row.cell(column); cell != "" {
			return cell, column
		}
	}
	return "", r.layout.first(role)
}

func (r *reader) text(role role) string {
	cell, _ := r.find(role)
	return cell
}

func (r *reader) check(err error, cell string, column int) {
	if err != nil {
		r.fail("%s %.40q %w", r.header[column], cell, err)
	}
}

func (r *reader) require(role role) {
	if cell, column := r.find(role); cell == "" && column >= 0 {
		r.fail("the cell under %q is empty", r.header[column])
	}
}

// parseLength reads a cell in the unit of its column, or else of its row, or else of the table.
func (r *reader) parseLength(cell string, column int) (number.Number, error) {
	ofRow := number.NoUnit
	if word := r.text(unit); word != "" {
		ofRow = number.UnitOf(source.Plain(word))
	}
	return r.numerals.Length(cell, cmp.Or(r.columns[column].unit, ofRow, r.unit))
}

func (r *reader) length(role role) number.Number {
	cell, column := r.find(role)
	if cell == "" {
		return number.Number{}
	}
	n, err := r.parseLength(cell, column)
	r.check(err, cell, column)
	return n
}

// unlimitedWords are what a stock file may have for no limit.
const unlimitedWords = "-1 ∞ inf unlimited"

// amount reads a count or a price, and passes over what surrounds it: "2 pcs", "€ 12,50". Programs
// write -1 in a stock file for none.
func (r *reader) amount(role role) number.Number {
	cell, column := r.find(role)
	if cell == "" || (r.Stock && among(unlimitedWords, cell)) {
		return number.Number{}
	}
	digits := cell
	if !number.AllDigits(cell) {
		word := strings.ToLower(strings.TrimFunc(cell, func(c rune) bool { return !unicode.IsLetter(c) }))
		known := among("x pc pcs ea off un ud uds pz stk st eur usd gbp chf brl r", word)
		digits = strings.TrimFunc(cell, func(c rune) bool {
			return unicode.Is(unicode.Sc, c) || unicode.IsSpace(c) || c == '×' || (known && unicode.IsLetter(c))
		})
	}
	n, err := r.numerals.Parse(digits)
	r.check(err, cell, column)
	return n
}

func (r *reader) entry() job.Entry {
	if r.boxes {
		return r.box()
	}
	e := job.Entry{Line: int32(r.row.line), Name: r.text(name), Count: r.amount(quantity)}
	var facets job.Facets
	r.readSides(&e, &facets)
	r.readFacets(&facets)
	if facets != (job.Facets{}) {
		e.Edit().Facets = facets
	}
	r.readGrain(&e)
	r.readResources(&e)
	if r.Stock {
		e.Worth = r.amount(cost)
		r.readTrim(&e)
		r.readDefects(&e)
		return e
	}
	r.require(quantity)
	e.Worth = r.amount(value)
	r.readRotation(&e)
	r.readClass(&e)
	if label := r.text(color); label != "" && !r.ColorIsMaterial {
		e.Edit().Color = r.colors.of(label, r.Table)
	}
	return e
}

func (r *reader) readClass(e *job.Entry) {
	if label := r.text(class); label != "" {
		e.Edit().Class = r.classes.of(label, r.Table)
	}
}

// readSides reads the sides that are cut. A panel's length is taken as its width, and its width
// then as its height. The other sides are facets of the material.
func (r *reader) readSides(e *job.Entry, facets *job.Facets) {
	others := r.sides[1:]
	if r.Flat {
		cut, thinnest := r.sides, r.thinnest()
		others = nil
		if thinnest >= 0 {
			cut = slices.Delete(slices.Clone(cut), thinnest, thinnest+1)
			r.addFacet(facets, job.Thickness, r.sides[thinnest])
		}
		r.require(cut[0])
		r.require(cut[1])
		e.Width, e.Height = r.length(cut[0]), r.length(cut[1])
	} else {
		r.require(r.sides[0])
		e.Size = r.length(r.sides[0])
	}
	if r.Rolls {
		e.Size, e.Width = e.Width, e.Size
	}
	for _, side := range others {
		if side == width {
			r.addFacet(facets, job.Breadth, side)
		} else {
			r.addFacet(facets, job.Thickness, side)
		}
	}
}

// thinnest returns the index of the smallest of three sides, or -1 if there are two. An empty cell
// is the smallest.
func (r *reader) thinnest() int {
	if len(r.sides) < 3 {
		return -1
	}
	least := 2
	for i := 1; i >= 0; i-- {
		if r.length(r.sides[i]).Less(r.length(r.sides[least])) {
			least = i
		}
	}
	return least
}

func (r *reader) readFacets(facets *job.Facets) {
	r.addFacet(facets, job.Substance, material)
	r.addFacet(facets, job.Grade, grade)
	r.addFacet(facets, job.Section, section)
	r.addFacet(facets, job.Thickness, thickness)
	r.addFacet(facets, job.Diameter, diameter)
	if r.ColorIsMaterial {
		r.addFacet(facets, job.Finish, color)
	}
	if len(r.layout[material]) > 0 {
		r.addFacet(facets, job.Kind, kind)
	} else {
		r.addFacet(facets, job.Substance, kind)
	}
}

func (r *reader) addFacet(facets *job.Facets, facet job.Facet, role role) {
	for _, column := range r.layout[role] {
		cell := r.row.cell(column)
		if cell == "" || cell == "-" {
			continue
		}
		facets.Length[facet] = number.Number{}
		if facets.Text[facet] != "" {
			facets.Text[facet] += " " + cell
			continue
		}
		facets.Text[facet] = cell
		if n, err := r.parseLength(cell, column); err == nil && facet >= job.Breadth {
			facets.Length[facet] = n
		}
		if role.isSide() {
			return
		}
	}
}

func (r *reader) readTrim(e *job.Entry) {
	edges := []role{trimLeft, trimRight}
	if r.Flat {
		edges = append(edges, trimBottom, trimTop)
	}
	var margins []number.Number
	for _, edge := range edges {
		margins = append(margins, cmp.Or(r.length(edge), r.length(trim)))
	}
	if slices.ContainsFunc(margins, func(n number.Number) bool { return n.Set }) {
		e.Edit().Trim = margins
	}
}

// readDefects reads a cell such as "10:20:5:5 + 700:0:40:90".
func (r *reader) readDefects(e *job.Entry) {
	cell, column := r.find(defects)
	if cell == "" || cell == "-" || cell == "0" || among(freeWords, keyOf(cell)) {
		return
	}
	for text := range strings.SplitSeq(cell, "+") {
		d, err := job.ParseDefect(text, r.numerals, cmp.Or(r.columns[column].unit, r.unit))
		r.check(err, cell, column)
		rare := e.Edit()
		rare.Defects = append(rare.Defects, d)
	}
}

// spellings gives a color or a class the spelling in which it first appeared. People type
// "Red" and "red." for one color, and reading two would let them lie side by side.
type spellings map[string]string

func (s spellings) of(label string, t *Table) string {
	if first, seen := s[label]; seen {
		return first
	}
	key := "\x00" + source.Fold(label)
	if s[key] == "" {
		s[key] = label
	} else {
		t.note("%q is taken to be %q", label, s[key])
	}
	s[label] = s[key]
	return s[key]
}
