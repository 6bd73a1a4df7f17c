package cutlist

import (
	"slices"
	"strings"
	"unicode"

	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
	"github.com/packing/packing/instance/internal/vocab"
)

// This file finds the header among the first lines of a text.

// A space separates only the cells of a header that has none of the marks.
const (
	marks      = ";\t,|"
	separators = marks + " "
)

// longestHeader is the most bytes of a header, with the line breaks in its cells.
const longestHeader = 1 << 16

// headers calls try for each of the first records that has a letter, split by each separator. Above is the
// record before it, or nil.
func headers(text string, try func(t *Table, above []string)) {
	offset, count := 0, 0
	before := map[rune]*Table{}
	for line := range strings.Lines(text) {
		start := offset
		offset += len(line)
		count++
		if count > source.MaxTitle {
			return
		}
		if len(line) > longestHeader || strings.IndexFunc(line, unicode.IsLetter) < 0 {
			continue
		}
		for i, separator := range separators {
			if separator == ' ' && strings.ContainsAny(strings.TrimSpace(line), marks) {
				continue
			}
			t := headerAt(text[start:], separator, count)
			if t == nil || (len(t.header) == 1 && (i > 0 || !isOneHeading(strings.TrimSpace(line)))) {
				continue
			}
			var above []string
			if last := before[separator]; last != nil && len(last.body) == len(text)-start {
				above = last.header
			}
			before[separator] = t
			try(t, above)
		}
	}
}

// isOneHeading reports whether a line can be the heading of a list's only column. A separator in it may
// only set off a unit, or else "length,times" would make 12.4 of the row "12,4".
func isOneHeading(line string) bool {
	main, _ := splitAside(line)
	at := strings.IndexAny(main, marks)
	return at < 0 || strings.HasPrefix(line, `"`) || isUnit(strings.TrimSpace(main[at+1:])) || strings.Trim(main[at:], separators) == ""
}

// headerAt returns the table whose header is the first record of a text, or nil.
func headerAt(text string, separator rune, line int) *Table {
	first, _, _ := strings.Cut(text, "\n")
	record := text[:min(len(text), len(first)+1)]
	if strict := NewCSVReader(text[:min(len(text), longestHeader)], separator); strings.Count(first, `"`)%2 == 1 {
		strict.LazyQuotes = false
		if _, err := strict.Read(); err == nil { // its quotes close on a later line
			record = text[:strict.InputOffset()]
		}
	}
	header, err := NewCSVReader(record, separator).Read()
	if err != nil {
		return nil
	}
	for k := range header {
		header[k] = strings.Join(strings.Fields(trimCell(header[k])), " ")
	}
	if last := len(header) - 1; separator == ' ' && last > 0 && header[last] == "" {
		header = header[:last]
	}
	lines := strings.Count(strings.TrimSuffix(record, "\n"), "\n")
	return &Table{header: header, line: line, lastLine: line + lines, separator: separator, body: text[len(record):]}
}

// Find looks among the first lines for the header that names the most known columns, a side or a resource
// among them. It returns nil if there is none.
func Find(text string, hints *Hints) (best *Table) {
	most := 0
	consider := func(t *Table, score int) {
		if score > most {
			best, most = t, score
		}
	}
	headers(text, func(t *Table, above []string) {
		t.interpret(hints)
		score := t.score()
		consider(t, score)
		if joined := t.under(above); joined != nil && score > 0 {
			joined.interpret(hints)
			consider(joined, joined.score())
		}
	})
	return best
}

func (t *Table) interpret(hints *Hints) { t.columns, t.boxes = hints.meanings(t.header), hints.boxes }

// under returns the table whose header is two rows, of which the upper has headings that span several
// columns, or nil if the row above is none such.
func (t *Table) under(above []string) *Table {
	titles := row{cells: above}.filled()
	isTitle := len(titles) == 0 || (len(titles) == 1 && !vocab.TermsOf(titles[0]).Has(vocab.Size))
	if isTitle || t.separator == ' ' || slices.ContainsFunc(slices.Concat(above, t.header), isLength) {
		return nil
	}
	joined := *t
	joined.header = make([]string, max(len(above), len(t.header)))
	spanning := ""
	for i := range joined.header {
		upper, lower := row{cells: above}.cell(i), row{cells: t.header}.cell(i)
		if upper != "" || lower == "" {
			spanning = upper
		}
		if spanning == lower || (lower != "" && !qualifies(spanning)) {
			joined.header[i] = lower
			continue
		}
		joined.header[i] = strings.TrimSpace(spanning + " " + lower)
	}
	return &joined
}

// qualifies reports whether a heading over several says something of each, as "Raw size (mm)" does.
func qualifies(text string) bool {
	h := parseHeading(text, false)
	return !h.strange && (h.length != number.NoUnit || h.Has(vocab.Size, vocab.Weight, vocab.Edge, vocab.Raw, vocab.Finished, vocab.Carton, vocab.Total, vocab.Trim))
}

// score says how much of a header is understood. It is 0 if this is no header.
func (t *Table) score() (score int) {
	const perRole, perUnit, perNumber = 4, 1, 8
	certain, sized := 0, false
	for i, m := range t.columns {
		switch {
		case m.role != unknown && m.rank == doubtful:
			score += perRole - 1
		case m.role != unknown || m.rank == given:
			score += perRole
		case isLength(t.header[i]):
			score -= perNumber
		}
		if m.unit != number.NoUnit || m.stage != unstaged {
			score += perUnit
		}
		if m.role != unknown && (m.rank < doubtful || m.role == name) {
			certain++
		}
		sized = sized || m.role == length || m.role == width || m.role == height || (m.role == resource && m.rank < doubtful)
	}
	aligned := certain == len(t.header) || (len(t.header) > 1 && certain > 1 && !slices.ContainsFunc(t.header, hasLowerCase))
	isName := len(t.header) == 1 && t.line > 1 && t.columns[0].terms.Has(vocab.Letter) // as of an instance in a file of several
	if !sized || certain == 0 || isName || (t.separator == ' ' && !aligned) {
		return 0
	}
	return max(1, score)
}

// hasLowerCase reports whether a heading is not in capitals, but for its unit, as programs print them.
func hasLowerCase(heading string) bool {
	main, _ := splitAside(heading)
	return main != strings.ToUpper(main) || isLength(main)
}

// Guess returns the likeliest header of a text whose headings are unknown, or nil: words above a row
// with as many cells, and a number among them.
func Guess(text string, hints *Hints) (best *Table) {
	headers(text, func(t *Table, _ []string) {
		first, _ := NewCSVReader(t.body, t.separator).Read()
		plausible := t.separator != ' ' && len(first) == len(t.header) && slices.ContainsFunc(first, isLength) && !slices.ContainsFunc(t.header, isLength)
		if plausible && (best == nil || len(t.header) > len(best.header)) {
			best = t
		}
	})
	if best == nil || (len(best.header) == 1 && strings.ContainsAny(best.body, separators)) {
		return nil
	}
	best.interpret(hints)
	return best
}

// Unrecognized returns the error for a text that seems to be a list under unknown headings, or nil.
func Unrecognized(text string) error {
	if t := Guess(text, &Hints{}); t != nil {
		return t.noSide()
	}
	return nil
}

func (t *Table) noSide() error {
	return source.Errorf(t.line, "none of the headings %s is known as a length; say which is with -column length=HEADING", quoted(t.header))
}
