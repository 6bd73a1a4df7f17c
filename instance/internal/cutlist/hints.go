package cutlist

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
	"github.com/packing/packing/instance/internal/vocab"
)

// Hints are what the caller says of the columns. They serve the parts and the stock alike.
type Hints struct {
	hints []hint
	boxes bool // the lists are of boxes and their bins
}

type hint struct {
	heading string // or # and the column's number, counted from 1
	role    role   // unknown leaves the column out
}

// NewHints checks the headings by role, and those to leave out. Boxes says that the lists have three dimensions.
func NewHints(columns map[string]string, ignore []string, boxes bool) (*Hints, error) {
	h, last := &Hints{boxes: boxes}, moveCost
	if boxes {
		last = cartons
	}
	for _, word := range slices.Sorted(maps.Keys(columns)) {
		r := meaningOf(word, boxes).role
		if named := slices.Index(roleNames[:last+1], vocab.Key(word)); named > 0 {
			r = role(named)
		} else if vocab.Of(word).Has(vocab.Unit) { // which as a heading may be a count
			r = unit
		}
		if r == unknown || r > last {
			return nil, source.Errorf(0, "%q is no role of a column; there are %s", word, strings.Join(roleNames[length:last+1], ", "))
		}
		h.hints = append(h.hints, hint{columns[word], r})
	}
	for _, heading := range ignore {
		h.hints = append(h.hints, hint{heading, unknown})
	}
	return h, nil
}

// column returns the first column that a hint is about, or -1. The unit may be left out.
func (h hint) column(header []string) int {
	if digits, numbered := strings.CutPrefix(h.heading, "#"); numbered {
		if n, err := strconv.Atoi(digits); err == nil && n >= 1 && n <= len(header) {
			return n - 1
		}
	}
	if at := slices.Index(header, h.heading); at >= 0 {
		return at
	}
	keyOf := func(text string) string { return vocab.Key(strings.ReplaceAll(text, "%", "percent")) } // "CPU%" is not the CPU
	key := keyOf(h.heading)
	if at := slices.IndexFunc(header, func(heading string) bool { return keyOf(heading) == key }); at >= 0 {
		return at
	}
	return slices.IndexFunc(header, func(heading string) bool {
		main, aside := splitAside(heading)
		return keyOf(main) == key && aside != "%"
	})
}

// meanings returns what the columns of a header mean.
func (h *Hints) meanings(header []string) []meaning {
	columns := make([]meaning, len(header))
	for i, heading := range header {
		columns[i] = meaningOf(heading, h.boxes)
	}
	nameAxes(header, columns)
	for _, hint := range h.hints {
		at := hint.column(header)
		// A number would make a header of any line.
		if at < 0 || (strings.HasPrefix(hint.heading, "#") && (len(header) == 1 || slices.ContainsFunc(header, isLength))) {
			continue
		}
		words := parseHeading(header[at], h.boxes)
		columns[at] = meaning{role: hint.role, rank: given, stage: unstaged, unit: words.length, terms: words.Set, sides: columns[at].sides}
		if hint.role >= weight && hint.role <= payload {
			columns[at].unit = words.mass
		}
	}
	return columns
}

// nameAxes takes X, Y and Z for the sides, if no heading is a better one.
func nameAxes(header []string, columns []meaning) {
	if slices.ContainsFunc(columns, func(m meaning) bool { return m.role >= length && m.role <= height }) {
		return
	}
	for i, heading := range header {
		main, _ := splitAside(heading)
		words := vocab.Words(main)
		if len(words) == 1 || (len(words) == 2 && columns[i].unit != number.NoUnit) {
			if r := map[string]role{"x": length, "y": width, "z": height}[words[0].Text]; r != unknown {
				columns[i].role, columns[i].rank = r, sure
			}
		}
	}
}

// Check returns an error if a role is given to a heading that none of the tables has.
func (h *Hints) Check(tables ...*Table) error {
	var seen []string
	for _, t := range tables {
		if t != nil {
			seen = append(seen, t.header...)
		}
	}
	for _, hint := range h.hints {
		if hint.role != unknown && hint.column(seen) < 0 {
			return source.Errorf(0, "no column is called %q; the headings are %s", hint.heading, quoted(seen))
		}
	}
	return nil
}
