package cutlist

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/packing/packing/instance/internal/source"
)

// Hints are what the caller says of the columns. They serve the parts and the stock alike.
type Hints struct {
	hints     []hint
	resources []string
	boxes     bool // the lists are of boxes and their bins
}

type hint struct {
	heading string // or # and the column's number, counted from 1
	role    role   // unknown leaves the column out
}

// Resources returns the headings of [Hints.AddResources].
func (h *Hints) Resources() []string { return h.resources }

// NewHints checks the headings by role, and those to leave out. Boxes says that the lists have three dimensions.
func NewHints(columns map[string]string, ignore []string, boxes bool) (*Hints, error) {
	h, last := &Hints{boxes: boxes}, apart
	if boxes {
		last = upright
	}
	for _, word := range slices.Sorted(maps.Keys(columns)) {
		r := lookUp(keyOf(word)).role
		if own := lookUpIn(&boxVocabulary, keyOf(word)).role; boxes && own != unknown {
			r = own
		}
		if r == unknown || r > last {
			var names []string
			for r := length; r <= last; r++ {
				names = append(names, r.String())
			}
			return nil, source.Errorf(0, "%q is no role of a column; there are %s", word, strings.Join(names, ", "))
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
	key := keyOf(h.heading)
	if at := slices.IndexFunc(header, func(heading string) bool { return keyOf(heading) == key }); at >= 0 {
		return at
	}
	return slices.IndexFunc(header, func(heading string) bool {
		main, _, _ := strings.Cut(heading, "(")
		return keyOf(main) == key
	})
}

// meanings returns what the columns of a header mean.
func (h *Hints) meanings(header []string) []meaning {
	columns := make([]meaning, len(header))
	for i, heading := range header {
		columns[i] = meaningOf(heading)
		if h.boxes {
			columns[i] = boxMeaningOf(heading)
		}
	}
	nameAxes(header, columns)
	for _, hint := range h.hints {
		at := hint.column(header)
		// A number would make a header of any line.
		if at < 0 || (strings.HasPrefix(hint.heading, "#") && (len(header) == 1 || slices.ContainsFunc(header, isLength))) {
			continue
		}
		columns[at] = meaning{entry: entry{role: hint.role}, stage: unstaged, unit: columns[at].unit, hinted: true}
	}
	return columns
}

// nameAxes takes X, Y and Z for the sides, if no heading is a better one.
func nameAxes(header []string, columns []meaning) {
	if slices.ContainsFunc(columns, func(m meaning) bool { return m.role >= length && m.role <= height }) {
		return
	}
	for i, heading := range header {
		words := wordsOf(heading)
		if len(words) == 1 || (len(words) == 2 && columns[i].unit != 0) {
			if r := map[string]role{"x": length, "y": width, "z": height}[words[0]]; r != unknown {
				columns[i].role = r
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
