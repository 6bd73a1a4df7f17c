// Package cutlist reads lists of parts and of stock, as people and programs write them.
//
// [Find] looks for the header. [Table.Read] splits the rows and gives each column a role.
// [Table.Entries] then turns the rows into items or stock.
package cutlist

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
)

// Table is a list from its header on.
type Table struct {
	header    []string
	line      int // of the header
	separator rune
	body      string
	columns   []meaning
	rows      []row
	comments  []row
	boxes     bool // it is a list of boxes, or of their bins
	// Notes say what was assumed or left out.
	Notes []string
}

type row struct {
	cells []string
	line  int
}

// cell returns the text in a column, which may be -1 for none.
func (r row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

func (r row) filled() []string {
	return slices.DeleteFunc(slices.Clone(r.cells), func(cell string) bool { return cell == "" })
}

// NewCSVReader returns a lenient reader.
func NewCSVReader(text string, separator rune) *csv.Reader {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma = separator
	r.FieldsPerRecord = -1
	r.LazyQuotes = true
	r.TrimLeadingSpace = separator != '\t'
	return r
}

const separators = ";\t,| "

// headers calls try for each of the first lines that has a letter, split by each separator.
func headers(text string, try func(*Table)) {
	const longestHeader = 1 << 16
	offset, count := 0, 0
	for line := range strings.Lines(text) {
		offset += len(line)
		count++
		if count > source.MaxTitle {
			return
		}
		if len(line) > longestHeader || strings.IndexFunc(line, unicode.IsLetter) < 0 {
			continue
		}
		for i, separator := range separators {
			if i > 0 && !strings.ContainsRune(line, separator) {
				continue
			}
			header, _ := NewCSVReader(line, separator).Read() // a faulty line is no header
			for k := range header {
				header[k] = trimCell(header[k])
			}
			try(&Table{header: header, line: count, separator: separator, body: text[offset:]})
		}
	}
}

// Find looks among the first lines for the header that names the most known columns, a side among
// them. It returns nil if there is none.
func Find(text string, hints *Hints) *Table {
	var best *Table
	most := 0
	headers(text, func(t *Table) {
		t.columns, t.boxes = hints.meanings(t.header), hints.boxes
		if known := t.known(); known > most {
			best, most = t, known
		}
	})
	return best
}

// known returns the number of columns that have a role, or 0 if this is no header.
func (t *Table) known() int {
	known, sure, sides := 0, 0, 0
	for _, m := range t.columns {
		if m.role != unknown {
			known++
		}
		if m.role != unknown && !m.doubtful {
			sure++
		}
		if m.role == length || ((m.role == width || m.role == height) && !m.weak) {
			sides++
		}
	}
	if sides == 0 || sure == 0 || (t.separator == ' ' && sure < len(t.header)) {
		return 0
	}
	return known
}

// guess returns the likeliest header of a text whose headings are unknown, or nil: words above a row
// with as many cells, and a number among them.
func guess(text string) (best *Table) {
	headers(text, func(t *Table) {
		first, _ := NewCSVReader(t.body, t.separator).Read()
		plausible := t.separator != ' ' && len(first) == len(t.header) && slices.ContainsFunc(first, isLength) && !slices.ContainsFunc(t.header, isLength)
		if plausible && (best == nil || len(t.header) > len(best.header)) {
			best = t
		}
	})
	if best != nil && len(best.header) == 1 && strings.ContainsAny(best.body, separators) {
		return nil
	}
	return best
}

// Unrecognized returns the error for a text that seems to be a list under unknown headings, or nil.
func Unrecognized(text string) error {
	t := guess(text)
	if t == nil {
		return nil
	}
	return source.Errorf(t.line, "none of the headings %s is known as a length; say which is with -column length=HEADING", quoted(t.header))
}

func isLength(cell string) bool {
	_, err := number.Numerals{Mark: '.'}.Length(strings.TrimSpace(cell), number.NoUnit)
	return err == nil
}

// quoted lists headings for a message.
func quoted(headings []string) string {
	const most = 20
	var texts []string
	for _, heading := range headings {
		texts = append(texts, fmt.Sprintf("%.40q", heading))
	}
	return source.Some(texts, most)
}

func trimCell(cell string) string {
	return strings.TrimFunc(cell, func(c rune) bool { return unicode.IsSpace(c) || c == '\ufeff' || c == '\u200b' })
}

// Read splits the rows, and settles the roles that depend on them.
func (t *Table) Read() error {
	r := NewCSVReader(t.body, t.separator)
	for {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return source.Errorf(t.line, "below the header: %w", err)
		}
		line, _ := r.FieldPos(0)
		if err := t.add(row{cells, t.line + line}); err != nil {
			return err
		}
	}
	if len(t.rows) == 0 && t.columns[0].role == name { // every name starts like a comment
		t.rows, t.comments = t.comments, nil
	}
	if t.boxes {
		t.splitTriples()
	}
	t.settleByContent()
	return nil
}

func (t *Table) add(r row) error {
	blank := true
	for i, cell := range r.cells {
		r.cells[i] = trimCell(cell)
		blank = blank && strings.Trim(r.cells[i], "-:=") == ""
		if len(t.header) > 1 && strings.Contains(cell, "\n") && strings.Count(cell, string(t.separator)) >= len(t.header)-1 {
			return source.Errorf(r.line, "a quotation mark opens a cell that runs on into the next rows")
		}
	}
	switch {
	case blank:
	case len(t.rows)+len(t.comments) >= source.MaxItems:
		return source.TooMany(r.line)
	case slices.EqualFunc(r.cells, t.header, strings.EqualFold):
	case t.isComment(r):
		t.comments = append(t.comments, r)
	case len(r.cells) > len(t.header) && strings.Join(r.cells[len(t.header):], "") != "":
		return source.Errorf(r.line, "%d cells under %d headings; a number or name with %q in it needs quotes", len(r.cells), len(t.header), t.separator)
	default:
		t.rows = append(t.rows, r)
	}
	return nil
}

func (t *Table) note(format string, args ...any) {
	t.Notes = append(t.Notes, fmt.Sprintf(format, args...))
}
