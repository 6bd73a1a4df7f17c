package cutlist

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
	"github.com/packing/packing/instance/internal/vocab"
)

// This file stops the run at a column that is left out, but may change the job. A heading alone cannot show
// that, so each test also looks at the cells, and at what the job lacks.

// doubt is what a column may be, and the role that it would then have.
type doubt struct {
	what string
	role role
}

// checkUnused notes the columns that are left out, and refuses the first that may change the job.
func (r *reader) checkUnused() error {
	tests := []func(int) doubt{r.mayCount, r.mayMeasure, r.mayBeMaterial, r.mayRule, r.mayPrice}
	var unused, ignored []string
	for i, heading := range r.header {
		m := r.columns[i]
		if r.layout.uses(i) || r.isEmpty(i) {
			continue
		}
		if m.rank == given && m.role == unknown {
			ignored = append(ignored, heading)
			continue
		}
		if err := r.checkUnsupported(i); err != nil {
			return err
		}
		for k := 0; k < len(tests) && m.rank != given; k++ {
			if d := tests[k](i); d.what != "" {
				return r.stop(i, d)
			}
		}
		if m.role != serial && !slices.Contains(unused, heading) {
			unused = append(unused, heading)
		}
	}
	if len(ignored) > 0 && r.boxes { // which a dock must know
		r.note("columns ignored on request: %s", quoted(ignored))
	}
	if len(unused) > 0 {
		r.note("columns not used: %s", quoted(unused))
	}
	return nil
}

// cite returns a column's heading with a cell of it, for a message.
func (t *Table) cite(column int) string {
	if t.isEmpty(column) {
		return fmt.Sprintf("%.60q", t.header[column])
	}
	return fmt.Sprintf("%.60q (as in %.30q)", t.header[column], t.sample(column))
}

// handle returns what to type for a column in a shell.
func (t *Table) handle(column int) string {
	heading := t.header[column]
	plain := heading != "" && !strings.HasPrefix(heading, "#") && !strings.ContainsAny(heading, "\"$`\\!%") && len(heading) <= longestHeading
	if plain && slices.Index(t.header, heading) == column {
		return `"` + heading + `"`
	}
	return fmt.Sprintf(`"#%d"`, column+1)
}

func (t *Table) stop(column int, d doubt) error {
	return source.Errorf(t.line, "the column %s may be %s; say so with -column %v=%s, or leave it out with -ignore %[4]s",
		t.cite(column), d.what, d.role, t.handle(column))
}

func (t *Table) ask(a, b int, r role) error {
	return source.Errorf(t.line, "the columns %s and %s may each be the %v; say which with -column %[3]v=%s or -column %[3]v=%[5]s",
		t.cite(a), t.cite(b), r, t.handle(a), t.handle(b))
}

func (t *Table) refuse(column int, why string) error {
	return source.Errorf(t.line, "the column %s %s; -ignore %s leaves it out", t.cite(column), why, t.handle(column))
}

// Lacks returns the error for a limit on a role that no column has.
func (t *Table) Lacks(role, limit string) error {
	return source.Errorf(t.line, "%s needs a %s, but none of the headings %s is known as one; say which is with -column %[2]s=HEADING", limit, role, quoted(t.header))
}

// checkUnsupported refuses a column that asks for what no role stands for.
func (r *reader) checkUnsupported(i int) error {
	m := r.columns[i]
	switch {
	case m.role == unsupported && r.asksForSomething(i):
		return r.refuse(i, "changes the job in a way that is not supported")
	case m.role == payload && !r.Stock:
		return r.stop(i, doubt{"the most weight on a box", maxLoad})
	case m.role == tare && !r.Stock && !r.weighsGross():
		return r.refuse(i, "is a weight that the boxes' own may lack; give their gross weight")
	case m.role >= maxLoad && m.role <= padding && r.Stock && !slices.Contains([]role{tare, payload, upright}, m.role) && r.asksForSomething(i):
		return r.refuse(i, "is a rule for boxes, which a bin cannot have")
	case m.role == resource && r.Stock && m.terms.Has(vocab.Max) && m.terms.Has(vocab.Weight, vocab.Load):
		return r.refuse(i, "is a limit that bars and sheets cannot have")
	case m.role == unknown && r.boxes && r.find(i, says(vocab.Stacking, vocab.Stackable, vocab.Fragile, vocab.Floor)) != "":
		return r.stop(i, doubt{"about what may be stacked", stackable})
	case !r.Stock && r.marksStock(i):
		return r.refuse(i, "marks some rows as stock; move those to a file of their own, and give it with -stock")
	}
	return nil
}

func (r *reader) weighsGross() bool {
	column := max(r.layout.first(weight), r.layout.first(totalWeight))
	return column >= 0 && r.columns[column].terms.Has(vocab.Gross)
}

// says returns a test of whether a short cell has a word with any of some terms.
func says(terms ...vocab.Term) func(string) bool {
	return cached(func(cell string) bool {
		return len(cell) <= longestHeading && strings.ContainsFunc(cell, unicode.IsLetter) && vocab.TermsOf(cell).Has(terms...)
	})
}

// marksStock reports whether each cell of a column is a word for either stock or a part, and both occur.
func (t *Table) marksStock(column int) bool {
	is := func(term vocab.Term) func(string) bool {
		return func(cell string) bool { return vocab.Of(cell).Has(term) }
	}
	neither := func(cell string) bool { return !vocab.Of(cell).Has(vocab.Stock, vocab.Part, vocab.Raw) }
	return t.find(column, neither) == "" && t.find(column, is(vocab.Stock)) != "" && t.find(column, is(vocab.Part))+t.find(column, is(vocab.Raw)) != ""
}

// asksForSomething reports whether the column of an unsupported rule switches that on in some row.
func (t *Table) asksForSomething(column int) bool {
	terms := t.columns[column].terms
	switch {
	case terms.Has(vocab.Unsupported):
		return t.changesJob(column)
	case terms.Has(vocab.Stop):
		return t.varies(column)
	case terms.Has(vocab.Max, vocab.Load, vocab.Weight): // for which 0 is the strictest
		return true
	}
	harmless := terms.Has(vocab.Stackable) && (!terms.Has(vocab.Not) || terms.Has(vocab.Yes))
	return slices.ContainsFunc(t.rows, func(r row) bool {
		answer, ok := vocab.Flag(r.cell(column))
		return !isBlank(r.cell(column)) && (!ok || answer != harmless)
	})
}

// changesJob reports whether a column has a value other than those that switch a rule off.
func (t *Table) changesJob(column int) bool {
	return slices.ContainsFunc(t.rows, func(r row) bool {
		return !slices.Contains([]string{"", "0", "-1", "inf"}, r.cell(column))
	})
}

// mayCount suspects whole numbers where nothing gives the quantity, and a second count that differs.
func (r *reader) mayCount(i int) doubt {
	const codeDigits = 7 // more than any count has
	m, chosen := r.columns[i], r.layout.first(quantity)
	isShort := func(cell string) bool { return isCount(cell) && len(cell) < codeDigits }
	switch {
	case !r.mostly(i, isShort):
	case chosen < 0 && r.mayBeOnlyCount(i):
		return doubt{"the quantity, which none of " + quoted(r.header) + " is known to be", quantity}
	case chosen < 0 || m.role != quantity || r.columns[chosen].rank == given || r.same(i, chosen):
	case m.terms.Has(vocab.Sets) && r.find(i, func(cell string) bool { return cell != "0" && cell != "1" }) != "":
		return doubt{"a count that changes " + r.cite(chosen) + ", or the quantity itself", quantity}
	case m.terms.Has(vocab.Total), m.terms.Has(vocab.Pallet) && r.boxes:
		return doubt{"the quantity, in place of " + r.cite(chosen), quantity}
	}
	return doubt{}
}

func (r *reader) mayBeOnlyCount(i int) bool {
	switch m := r.columns[i]; m.role {
	case serial:
		return !m.terms.Has(vocab.Serial, vocab.Part, vocab.Carton, vocab.Type) && !r.isSerial(i)
	case unknown:
		const longRun = 4 // rows that count from 1 by chance are fewer
		numbersRows := r.isSerial(i) && len(r.rows) >= longRun && r.sample(i) == "1" && r.rows[longRun-1].cell(i) == strconv.Itoa(longRun)
		return !numbersRows && (i > 0 || r.header[i] != "") && m.unit == number.NoUnit
	}
	return false
}

// mayMeasure suspects lengths that are a little above those of a side, as a raw size is, and others that
// nothing explains where the job has no thickness.
func (r *reader) mayMeasure(i int) doubt {
	const mostAllowance = 1.3
	m := r.columns[i]
	if r.Stock || (m.role != unknown && (!m.role.isSide() || m.rank != doubtful)) || !r.mostly(i, isLength) || len(r.layout[resource]) > 0 {
		return doubt{}
	}
	for _, side := range r.cutSides() {
		chosen := r.layout.first(side)
		if r.columns[chosen].rank != given && !r.same(i, chosen) && r.ratiosWithin(i, chosen, 1, mostAllowance) {
			return doubt{fmt.Sprintf("the %v that counts, in place of %s", side, r.cite(chosen)), side}
		}
	}
	hasUnit := m.unit != number.NoUnit || r.find(i, func(cell string) bool { return strings.ContainsFunc(cell, unicode.IsLetter) }) != ""
	if m.role == unknown && hasUnit && r.varies(i) && !r.boxes && !r.hasAny(thickness, diameter, section) && len(r.sides) < len(job.Sides) {
		return doubt{"a thickness or a diameter, which keeps parts apart", thickness}
	}
	return doubt{}
}

func (r *reader) hasAny(roles ...role) bool {
	return slices.ContainsFunc(roles, func(own role) bool { return len(r.layout[own]) > 0 })
}

// mayBeMaterial suspects the names of materials where no column gives one, and the gauge of rebar.
func (r *reader) mayBeMaterial(i int) doubt {
	m := r.columns[i]
	switch {
	case r.boxes || !r.varies(i):
	case m.role == serial && m.terms.Has(vocab.Stock) && !r.hasAny(diameter, section) && !r.Stock && r.mostly(i, number.AllDigits) && !r.isSerial(i):
		return doubt{"the bar's size, which keeps parts apart", section}
	case m.role == unknown && !r.hasAny(material, kind) && r.mostly(i, says(vocab.Substance)):
		return doubt{"the material", material}
	}
	return doubt{}
}

// mayRule suspects a column of yes and no that is not understood, and cells that say which side is up.
func (r *reader) mayRule(i int) doubt {
	m, turns := r.columns[i], r.Flat || r.boxes
	isWord := func(cell string) bool { return !number.AllDigits(cell) }
	switch {
	case r.Stock:
	case m.role == unknown && m.terms.Has(vocab.Orientation) && turns:
		return doubt{"whether a part must lie as it is listed", oriented}
	case r.boxes && r.Turning && !r.hasAny(rotate, upright) && m.role != name && r.find(i, says(vocab.Upright)) != "":
		return doubt{"about which side is up", rotate}
	case m.role != unknown || r.isMostlyNot(i, isFlag) || r.find(i, func(cell string) bool { return !isFlag(cell) }) != "":
	case r.find(i, isWord) == "" && !r.varies(i): // a number that happens to be 0 or 1
	case turns && !r.hasAny(rotate, oriented, grain, upright):
		return doubt{"a rule, such as whether a part may turn", rotate}
	case r.boxes || (r.varies(i) && !r.hasAny(enabled, disabled)):
		return doubt{"a rule, such as whether a row counts", enabled}
	}
	return doubt{}
}

// mayPrice suspects, in stock without a cost, prices that are not for one bin, and numbers that may be some.
func (r *reader) mayPrice(i int) doubt {
	m := r.columns[i]
	if !r.Stock || r.hasAny(cost) || !r.varies(i) || !r.mostly(i, isNumeric) {
		return doubt{}
	}
	switch {
	case m.terms.Has(vocab.Cost, vocab.Currency):
		return doubt{"the cost of one bin, although it reads like a rate or a total", cost}
	case m.role == unknown && m.unit == number.NoUnit && !r.mostly(i, number.AllDigits):
		return doubt{"the cost", cost}
	}
	return doubt{}
}
