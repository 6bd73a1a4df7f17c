package cutlist

import (
	"slices"
	"strings"

	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
)

// resourceWords are the headings that are resources even beside a size.
const resourceWords = "cpu cpus vcpu vcpus core cores memory mem ram disk storage gpu gpus bandwidth iops"

// Amounts returns the headings of a list that may be resources: a size, and the unknown columns of
// numbers. Beside a size, only well-known resources count.
func Amounts(text string, hints *Hints) (headings []string) {
	t := Find(text, hints)
	hasSize := t != nil
	if !hasSize {
		t = guess(text)
	}
	if t == nil {
		return nil
	}
	t.columns = hints.meanings(t.header)
	first, _ := NewCSVReader(t.body, t.separator).Read()
	for i, m := range t.columns {
		words := wordsOf(t.header[i])
		isNumber := i < len(first) && isLength(first[i])
		unclaimed := m.role == unknown && !m.hinted && len(words) > 0 && (among(resourceWords, words[0]) || (isNumber && !hasSize))
		switch {
		case m.role == length:
			headings = slices.Insert(headings, 0, t.header[i])
		case unclaimed:
			headings = append(headings, t.header[i])
		}
	}
	return headings
}

// Shared returns the amounts of the parts that the stock has too. Two lengths are the same under any
// headings. It is an error if two differ only in what stands in brackets, such as a unit.
func Shared(parts, stock []string) (shared []string, err error) {
	for _, own := range parts {
		for _, other := range stock {
			ownName, _, _ := strings.Cut(own, "(")
			otherName, _, _ := strings.Cut(other, "(")
			switch {
			case keyOf(own) == keyOf(other), meaningOf(own).role == length && meaningOf(other).role == length:
				shared = append(shared, own)
			case keyOf(ownName) == keyOf(otherName):
				return nil, source.Errorf(0, "the parts have %q and the stock %q; give both in one unit, under one heading", own, other)
			}
		}
	}
	return shared, nil
}

// AddResources says that some columns are resources, of which the first is the size.
func (h *Hints) AddResources(headings []string) {
	h.resources = headings
	for i, heading := range headings {
		switch {
		case i > 0:
			h.hints = append(h.hints, hint{heading, resource})
		case meaningOf(heading).role != length:
			h.hints = append(h.hints, hint{heading, length})
		}
	}
}

// findResources puts the columns of the further resources in their order.
func (r *reader) findResources() error {
	r.layout[resource] = nil
	for _, heading := range r.Resources[min(1, len(r.Resources)):] {
		at := hint{heading: heading}.column(r.header)
		if at < 0 {
			return source.Errorf(r.line, "no column for the resource %q among %s", heading, quoted(r.header))
		}
		r.layout[resource] = append(r.layout[resource], at)
	}
	return nil
}

// readResources reads plain numbers. An empty cell is none of that resource.
func (r *reader) readResources(e *job.Entry) {
	for _, column := range r.layout[resource] {
		n := number.Whole(0)
		if cell := r.row.cell(column); cell != "" {
			var err error
			n, err = r.numerals.Parse(cell)
			r.check(err, cell, column)
		}
		rare := e.Edit()
		rare.Further = append(rare.Further, n)
	}
	if first := r.layout.first(length); len(r.Resources) > 0 && meaningOf(r.header[first]).role != length && e.Size.Unit != number.NoUnit {
		r.fail("%.40q under %q is not a plain number", r.row.cell(first), r.header[first])
	}
}
