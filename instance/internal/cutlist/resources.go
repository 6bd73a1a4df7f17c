package cutlist

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
	"github.com/packing/packing/instance/internal/vocab"
)

// This file finds the resources of the parts, and a partner for each in the stock or among the capacities.

// Bins is what the parts go into, and what the caller says of their resources.
type Bins struct {
	// Stock is a list of them, or nil. Capacities are those of one bin, each perhaps after a name and "=".
	Stock      *Table
	Capacities []string
	// Named has the headings of the resources, if the caller has chosen them.
	Named    []string
	Numerals number.Numerals
}

// Resources is what [MatchResources] has found. The zero value is for parts that have just their sides.
type Resources struct {
	// Names is nil unless there are several.
	Names []string
	// Capacities are those of the one bin, in the order and the units of the parts' amounts.
	Capacities []number.Number
	// Timed says that the one resource is a time.
	Timed bool
}

// candidate is a column that may be a resource.
type candidate struct {
	column int
	// key is equal for columns that mean the same resource.
	key string
	// certain says that it is one, and must have a partner.
	certain bool
	// partner is the stock's column, or the place among the capacities.
	partner int
}

const sizeKey = "size"

// keyOf returns what a heading's resource is, whatever its unit and language.
func keyOf(heading string, m meaning) string {
	kind := m.terms.Within(resourceTerms)
	if machine := kind.Within(machineTerms); machine != (vocab.Set{}) {
		kind = machine
	}
	if kind.Has(vocab.Load) {
		kind = kind.Without(vocab.Load).With(vocab.SetOf(vocab.Weight))
	}
	main, _ := splitAside(heading)
	switch {
	case kind != vocab.Set{}:
		return fmt.Sprint(kind)
	case m.role == length || heading == "":
		return sizeKey
	}
	return vocab.Key(main)
}

func (t *Table) candidate(column int, certain bool) candidate {
	return candidate{column: column, key: keyOf(t.header[column], t.columns[column]), certain: certain}
}

func indexOfKey(all []candidate, key string) int {
	return slices.IndexFunc(all, func(c candidate) bool { return c.key == key })
}

// hasSide reports whether some column is a side of something to cut, and not just a size.
func (t *Table) hasSide() bool {
	return slices.ContainsFunc(t.columns, func(m meaning) bool {
		return m.role.isSide() && m.rank < doubtful && !m.terms.Has(vocab.Size, vocab.Capacity)
	})
}

// candidates returns the best column for each resource that a table may have, the size first. Beside a size,
// only the resources of machines count.
func (t *Table) candidates() (all []candidate, err error) {
	sized := t.has(length)
	for i, m := range t.columns {
		ofMachines := m.role == resource && m.terms.Within(machineTerms) != vocab.Set{}
		unclaimed := m.role == resource || (m.role == unknown && m.rank != given && t.header[i] != "" && t.mostly(i, isLength))
		if m.role != length && !ofMachines && (sized || !unclaimed) {
			continue
		}
		c := t.candidate(i, m.role == length || (ofMachines && m.rank < doubtful && !t.hasSide() && !t.isEmpty(i)))
		switch at := indexOfKey(all, c.key); {
		case at < 0 && m.role == length:
			all = slices.Insert(all, 0, c)
		case at < 0:
			all = append(all, c)
		case m.rank < t.columns[all[at].column].rank:
			all[at] = c
		case m.role == resource && c.certain && m.rank == t.columns[all[at].column].rank && !t.same(i, all[at].column):
			return nil, t.refuse(i, "seems to be the same resource as "+t.cite(all[at].column))
		}
	}
	return all, nil
}

// Outline returns a table without rows, for parts that come from elsewhere and have so many resources, which
// may have names.
func Outline(names []string, resources int) *Table {
	t := &Table{header: names, outline: true}
	if len(names) != resources || slices.Contains(names, "") {
		t.header = make([]string, resources)
	}
	for _, heading := range t.header {
		t.columns = append(t.columns, meaningOf(heading, false))
	}
	return t
}

// MatchResources pairs the resources of the parts with those of the bins, by their meaning, and brings each to
// one unit. Both tables must have been read. It is an error if a resource has no partner.
func MatchResources(parts *Table, bins Bins) (Resources, error) {
	if parts.boxes || (bins.Stock != nil && bins.Stock.boxes) {
		return Resources{}, nil
	}
	own, err := parts.chosen(bins.Named)
	if err != nil {
		return Resources{}, err
	}
	if bins.Stock != nil {
		own, err = parts.pairWithStock(own, bins)
	} else {
		own, err = parts.pairWithCapacities(own, bins)
	}
	justSides := len(own) == 1 && own[0].key == sizeKey && (bins.Stock == nil || bins.Stock.has(length))
	if err != nil || len(own) == 0 || justSides {
		return Resources{}, err
	}
	return parts.settleResources(own, bins)
}

// chosen returns the columns that the caller has named, or else the candidates.
func (t *Table) chosen(named []string) (all []candidate, err error) {
	switch {
	case t.outline:
		for i := range t.header {
			all = append(all, t.candidate(i, true))
		}
		return all, nil
	case len(named) == 0:
		return t.candidates()
	}
	for _, heading := range named {
		at, err := t.columnFor(heading)
		if err != nil {
			return nil, err
		}
		all = append(all, t.candidate(at, true))
	}
	return all, nil
}

// columnFor returns the column with a heading, or else the one for the same resource.
func (t *Table) columnFor(heading string) (int, error) {
	if at := (hint{heading: heading}).column(t.header); at >= 0 {
		return at, nil
	}
	all, err := t.candidates()
	if at := indexOfKey(all, keyOf(heading, meaningOf(heading, false))); at >= 0 {
		return all[at].column, nil
	}
	return 0, cmp.Or(err, source.Errorf(t.line, "no column for the resource %q among %s", heading, quoted(t.header)))
}

// StockError is a fault in the list of stock.
type StockError struct{ Err error }

func (e StockError) Error() string { return e.Err.Error() }

// pairWithStock returns the resources that have a partner.
func (t *Table) pairWithStock(own []candidate, bins Bins) (paired []candidate, err error) {
	stock := bins.Stock
	offered, err := stock.chosen(bins.Named)
	if err != nil {
		return nil, StockError{err}
	}
	// Columns that the caller has listed go in order, and so do a list's for amounts without names.
	inOrder := len(own) == len(offered) && (len(bins.Named) > 0 || (t.outline && t.header[0] == ""))
	// A lone capacity serves whatever one thing the parts have.
	lone := len(own) == 1 && len(offered) == 1 && (offered[0].key == sizeKey || own[0].key == sizeKey)
	var single, handles []string
	for i, c := range own {
		at := indexOfKey(offered, c.key)
		if inOrder || lone {
			at = i
		}
		switch {
		case at >= 0:
			c.partner = offered[at].column
			paired = append(paired, c)
		case c.certain && (c.key != sizeKey || !stock.hasSide()):
			single, handles = append(single, "the parts' "+t.cite(c.column)), append(handles, t.handle(c.column))
		}
	}
	for _, c := range offered {
		taken := slices.ContainsFunc(paired, func(p candidate) bool { return p.partner == c.column })
		if c.certain && !taken && (c.key != sizeKey || !t.hasSide()) {
			single, handles = append(single, "the stock's "+stock.cite(c.column)), append(handles, stock.handle(c.column))
		}
	}
	if len(single) > 0 && (len(paired) > 0 || t.has(resource) || stock.has(resource)) {
		return nil, source.Errorf(t.line, "a resource must be in both lists, but nothing matches %s; give it a column in the other list, or leave it out with -ignore %s",
			strings.Join(single, " or "), strings.Join(handles, " -ignore "))
	}
	return paired, nil
}

// pairWithCapacities returns as many resources as there are capacities. Without a capacity, as for even loads,
// the parts must have one.
func (t *Table) pairWithCapacities(own []candidate, bins Bins) ([]candidate, error) {
	if strings.Contains(strings.Join(bins.Capacities, ""), "=") {
		return t.pairByNames(own, bins.Capacities)
	}
	wanted := max(1, len(bins.Capacities))
	keep := func(test func(candidate, meaning) bool) []candidate {
		return slices.DeleteFunc(slices.Clone(own), func(c candidate) bool { return !test(c, t.columns[c.column]) })
	}
	timed := keep(func(_ candidate, m meaning) bool { return m.terms.Has(vocab.Duration) && len(bins.Capacities) == 0 })
	certain := keep(func(c candidate, _ meaning) bool { return c.certain })
	known := keep(func(_ candidate, m meaning) bool { return m.role != unknown })
	for _, choice := range [][]candidate{timed, certain, known, own} {
		if len(choice) == wanted && (len(known) > 0 || wanted > 1 || len(bins.Named) > 0) {
			for i := range choice {
				choice[i].partner = i
			}
			return choice, nil
		}
	}
	if len(own) == 0 || (wanted == 1 && (len(known) == 0 || t.hasSide())) {
		return nil, nil
	}
	var headings, cited []string
	for _, c := range own {
		headings, cited = append(headings, t.header[c.column]), append(cited, t.cite(c.column))
	}
	return nil, source.Errorf(t.line, "the parts have %d resources, %s, and the bin has %d; give -capacity a number for each, or choose with -resources %q",
		len(own), strings.Join(cited, ", "), wanted, strings.Join(headings[:min(wanted, len(own))], ","))
}

func (t *Table) pairByNames(own []candidate, capacities []string) (paired []candidate, err error) {
	for i, text := range capacities {
		heading, _, _ := strings.Cut(text, "=")
		at, err := t.columnFor(heading)
		if err != nil {
			return nil, err
		}
		c := t.candidate(at, true)
		c.partner = i
		paired = append(paired, c)
	}
	for _, c := range own {
		if c.certain && indexOfKey(paired, c.key) < 0 {
			return nil, t.refuse(c.column, "is a resource without a capacity")
		}
	}
	return paired, nil
}

// settleResources makes some columns the resources, of which the first stands for the length.
func (t *Table) settleResources(own []candidate, bins Bins) (found Resources, err error) {
	for _, c := range own {
		m, heading := t.columns[c.column], t.header[c.column]
		if m.rank != given && len(bins.Named) == 0 && m.terms.Has(vocab.Total) && t.has(quantity) {
			return found, source.Errorf(t.line, "the column %s seems to be a total, and not the amount for one; -resources takes it as it is", t.cite(c.column))
		}
		demand, supply, capacity := t.takePair(c, bins)
		note, err := settleUnits(demand, supply)
		if err != nil {
			return found, err
		}
		if note != "" {
			t.note("%s", note)
		}
		found.Names, found.Timed = append(found.Names, demand.name(heading)), len(own) == 1 && m.terms.Has(vocab.Duration)
		if capacity == "" {
			continue
		}
		n, err := supply.parse(capacity, bins.Numerals)
		if demand.sized {
			n, err = bins.Numerals.Length(capacity, number.NoUnit)
		}
		if err != nil {
			return found, source.Errorf(0, "the capacity %q, for %q, %w", capacity, heading, err)
		}
		found.Capacities = append(found.Capacities, n)
	}
	if len(own) == 1 {
		found.Names = nil
	}
	return found, nil
}

// takePair makes a column and its partner the next resource, and counts their units. It also returns the
// partner's text, if that is a capacity.
func (t *Table) takePair(c candidate, bins Bins) (demand, supply *census, capacity string) {
	kind := t.columns[c.column].terms.Within(resourceTerms)
	if bins.Stock != nil {
		kind = kind.With(bins.Stock.columns[c.partner].terms.Within(resourceTerms))
		return t.takeResource(c.column, kind, "the parts' "), bins.Stock.takeResource(c.partner, kind, "the stock's "), ""
	}
	if len(bins.Capacities) > 0 {
		capacity = bins.Capacities[c.partner]
		capacity = strings.TrimSpace(capacity[strings.LastIndex(capacity, "=")+1:])
	}
	supply = takeCensus(-1, kind, fmt.Sprintf("the capacity %q", capacity), scale{}, slices.Values([]string{capacity}))
	return t.takeResource(c.column, kind, "the parts' "), supply, capacity
}

func (t *Table) takeResource(column int, kind vocab.Set, whose string) *census {
	var heading scale
	for _, word := range strings.FieldsFunc(t.header[column], func(c rune) bool { return !unicode.IsLetter(c) }) {
		if own := scaleOf(kind, word); own.size != nil && own.symbol != cores {
			heading = own
		}
	}
	c := takeCensus(column, kind, whose+strconv.Quote(t.header[column]), heading, func(yield func(string) bool) {
		for _, r := range t.rows {
			if !yield(r.cell(column)) {
				return
			}
		}
	})
	m := &t.columns[column]
	c.sized = m.role == length && kind == vocab.Set{}
	if !c.sized {
		m.role, m.rank, m.unit, m.terms = resource, given, number.NoUnit, m.terms.With(kind)
	}
	if len(t.amounts) == 0 {
		m.role = length
	}
	t.amounts = append(t.amounts, c.amounts)
	return c
}
