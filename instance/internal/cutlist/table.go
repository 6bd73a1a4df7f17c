// Package cutlist reads lists of parts and of stock, as people and programs write them.
//
// [Find] looks for the header, and gives each column a role by the words of its heading, which package vocab
// knows. [Table.Read] splits the rows, and holds those roles against the cells. [MatchResources] pairs the
// resources of parts and stock. [Table.Entries] then refuses the columns that it cannot safely leave out,
// and turns the rows into items or stock.
package cutlist

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/packing/packing/instance/internal/source"
)

// Table is a list from its header on.
type Table struct {
	header         []string
	line, lastLine int // of the header
	separator      rune
	body           string
	columns        []meaning
	rows           []row
	comments       []row
	boxes          bool // it is a list of boxes, or of their bins
	// amounts are the columns of the resources, in their order.
	amounts []*amounts
	outline bool // it stands for parts that are in no list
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
		start := r.InputOffset()
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return source.Errorf(t.line, "below the header: %w", err)
		}
		line, _ := r.FieldPos(0)
		if t.runsOn(cells, t.body[start:r.InputOffset()]) {
			return source.Errorf(t.lastLine+line, "a quotation mark opens a cell that runs on into the next rows")
		}
		if err := t.add(row{cells, t.lastLine + line}); err != nil {
			return err
		}
	}
	if len(t.rows) == 0 && t.columns[0].role == name { // every name starts like a comment
		t.rows, t.comments = t.comments, nil
	}
	t.takeUnitRow()
	t.splitSizes()
	t.settleByContent()
	return nil
}

// runsOn reports whether a record has a line break in a cell that was not meant to have one: its quotes
// do not close as RFC 4180 has it, or its lines read like rows of their own.
func (t *Table) runsOn(cells []string, record string) bool {
	if !slices.ContainsFunc(cells, func(cell string) bool { return strings.Contains(cell, "\n") }) {
		return false
	}
	strict := NewCSVReader(record, t.separator)
	strict.LazyQuotes = false
	if _, err := strict.Read(); err != nil {
		return true
	}
	rows := 0
	for line := range strings.Lines(record) {
		pieces := strings.Split(strings.ReplaceAll(line, `"`, ""), string(t.separator))
		if len(pieces) == len(t.header) && slices.ContainsFunc(pieces, isLength) {
			rows++
		}
	}
	return rows > 1 && len(t.header) > 1
}

// escaped is the apostrophe with which a name is kept from being run as a formula.
var escaped = regexp.MustCompile(`(^|[;,|])'([\s\pZ"]*[-=+@＝＋－＠])`)

// tidy returns a cell on one line, and without that apostrophe.
func tidy(cell string) string {
	if strings.ContainsAny(cell, "\n'") {
		cell = escaped.ReplaceAllString(strings.ReplaceAll(cell, "\n", " "), "$1$2")
	}
	return trimCell(cell)
}

func (t *Table) add(r row) error {
	blank := true
	for i, cell := range r.cells {
		r.cells[i] = tidy(cell)
		blank = blank && strings.Trim(r.cells[i], "-:=") == ""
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
