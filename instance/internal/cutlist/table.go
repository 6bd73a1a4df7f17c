package instance

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode"
)

// column is what a column of a table means.
type column int

const (
	unknownColumn column = iota
	lengthColumn
	widthColumn
	heightColumn
	countColumn
	costColumn
	valueColumn
	nameColumn
	otherNameColumn // the name, if no column is called that
	colorColumn
	classColumn
	rotateColumn
	serialColumn
	columnKinds
)

var columnNames = [columnKinds]string{
	lengthColumn:    "length size len l capacity cutlength partlength piecelength stocklength itemsize",
	widthColumn:     "width w partwidth",
	heightColumn:    "height h partheight",
	countColumn:     "quantity qty count demand copies pieces pcs amount qnty quant",
	costColumn:      "cost price",
	valueColumn:     "value profit",
	nameColumn:      "name label partname itemname",
	otherNameColumn: "part item piece description mark",
	colorColumn:     "color colour",
	classColumn:     "class",
	rotateColumn:    "rotate rotation canrotate rotatable",
	serialColumn:    "id no nr pos position index row line ref",
}

var units = []string{"mm", "cm", "m", "in", "inch", "inches", "ft"}

// columnOf recognizes a heading in any case and spacing, and returns its unit,
// as in "Length (mm)" or "length_mm".
func columnOf(heading string) (kind column, unit string) {
	words := strings.FieldsFunc(strings.ToLower(heading), func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
	if n := len(words); n > 1 && (strings.ContainsAny(heading, "([") || slices.Contains(units, words[n-1])) {
		words, unit = words[:n-1], words[n-1]
	}
	key := strings.Join(words, "")
	for kind, names := range columnNames {
		if slices.Contains(strings.Fields(names), key) {
			return column(kind), unit
		}
	}
	if key == "" && strings.TrimSpace(heading) != "" { // such as #
		return serialColumn, ""
	}
	return unknownColumn, ""
}

// table is a CSV file from its header on.
type table struct {
	header    []string
	line      int // of the header
	separator rune
	body      string
	at        [columnKinds]int // each kind's column, or -1
	rows      []textRow
}

func newCSVReader(text string, separator rune) *csv.Reader {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma, r.FieldsPerRecord, r.LazyQuotes, r.TrimLeadingSpace = separator, -1, true, separator != '\t'
	return r
}

// findTable looks among the first lines for the header that names the most known
// columns, a length among them. It returns nil if there is none.
func findTable(text string) *table {
	const maxHeader = 1 << 16
	var best *table
	most, offset, number := 0, 0, 0
	for line := range strings.Lines(text) {
		if offset, number = offset+len(line), number+1; number > maxTitle {
			break
		}
		if len(line) > maxHeader || strings.IndexFunc(line, unicode.IsLetter) < 0 {
			continue
		}
		for _, separator := range ";\t,| " {
			header, _ := newCSVReader(line, separator).Read()
			known, lengths := 0, 0
			for _, heading := range header {
				kind, _ := columnOf(heading)
				if kind != unknownColumn {
					known++
				}
				if kind >= lengthColumn && kind <= heightColumn {
					lengths++
				}
			}
			if lengths > 0 && known > most && (separator != ' ' || known == len(header)) {
				best, most = &table{header: header, line: number, separator: separator, body: text[offset:]}, known
			}
		}
	}
	return best
}

// read finds the columns and splits the rows.
func (t *table) read() error {
	for kind := range t.at {
		t.at[kind] = -1
	}
	lengthUnit := ""
	for i, heading := range t.header {
		kind, unit := columnOf(heading)
		if t.at[kind] < 0 {
			t.at[kind] = i
		} else if kind != unknownColumn && kind != serialColumn && kind != nameColumn && kind != otherNameColumn {
			return errorAt(t.line, "the columns %q and %q mean the same; rename one", t.header[t.at[kind]], heading)
		}
		if kind >= lengthColumn && kind <= heightColumn && unit != "" {
			if lengthUnit != "" && unit != lengthUnit {
				return errorAt(t.line, "lengths in both %s and %s; use one unit", lengthUnit, unit)
			}
			lengthUnit = unit
		}
	}
	if t.at[nameColumn] < 0 {
		t.at[nameColumn] = t.at[otherNameColumn]
	}
	for r := newCSVReader(t.body, t.separator); ; {
		fields, err := r.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return errorAt(t.line, "below the header: %w", err)
		}
		line, _ := r.FieldPos(0)
		if err := t.add(textRow{fields, t.line + line}); err != nil {
			return err
		}
	}
}

func (t *table) add(row textRow) error {
	for i, field := range row.fields {
		row.fields[i] = strings.TrimFunc(field, func(c rune) bool { return unicode.IsSpace(c) || c == '\ufeff' || c == '\u200b' })
		if strings.Count(field, "\n") > 0 && strings.Count(field, string(t.separator)) >= len(t.header)-1 && len(t.header) > 1 {
			return errorAt(row.line, "a quotation mark opens a cell that runs on into the next rows")
		}
	}
	repeated := slices.EqualFunc(row.fields, t.header, func(a, b string) bool { return strings.EqualFold(a, strings.Trim(b, " \ufeff")) })
	switch {
	case repeated || strings.Join(row.fields, "") == "":
	case len(row.fields) > len(t.header) && strings.Join(row.fields[len(t.header):], "") != "":
		return errorAt(row.line, "%d cells under %d headings; a number or name with %q in it needs quotes", len(row.fields), len(t.header), t.separator)
	case len(t.rows) >= MaxItems:
		return errorAt(row.line, "more entries than the limit of %d", MaxItems)
	default:
		t.rows = append(t.rows, row)
	}
	return nil
}

func (t *table) cell(row textRow, kind column) string {
	if i := t.at[kind]; i >= 0 && i < len(row.fields) {
		return row.fields[i]
	}
	return ""
}
