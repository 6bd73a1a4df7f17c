package instance

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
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

// columnOf recognizes a heading in any case and spacing, and returns its unit,
// as in "Length (mm)" or "length_mm".
func columnOf(heading string) (kind column, unit string) {
	words := strings.FieldsFunc(strings.ToLower(heading), func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
	if n := len(words); n > 1 && (strings.ContainsAny(heading, "([") || slices.Contains([]string{"mm", "cm", "m", "in", "inch", "inches", "ft"}, words[n-1])) {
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

// chooseLengths settles which columns are the size, or the width and the height.
// A panel's length is taken as its width, and its width then as its height.
func (t *table) chooseLengths(flat bool) error {
	length, width, height := t.at[lengthColumn], t.at[widthColumn], t.at[heightColumn]
	switch {
	case !flat && length >= 0:
		width, height = -1, -1
	case !flat && min(width, height) < 0:
		length, width, height = max(width, height), -1, -1
	case flat && length >= 0 && height < 0:
		length, width, height = -1, length, width
	case flat && length >= 0 && width < 0:
		length, width = -1, length
	}
	t.at[lengthColumn], t.at[widthColumn], t.at[heightColumn] = length, width, height
	switch {
	case flat && length >= 0:
		return errorAt(t.line, "a length, a width and a height: keep only the two that lie on the sheet")
	case flat && min(width, height) < 0:
		return errorAt(t.line, "the bin has two dimensions, but the columns give one")
	case !flat && length < 0:
		return errorAt(t.line, "the columns give a width and a height, but the bin does not")
	}
	return nil
}

// entries reads the rows as items, or as stock.
func (t *table) entries(flat bool, worth column, mark rune, notes *[]string) (list []entry, err error) {
	if err := t.chooseLengths(flat); err != nil {
		return nil, err
	}
	numeric := []column{lengthColumn, widthColumn, heightColumn, countColumn, worth}
	f := textFile{numerals: numerals{mark: mark, given: mark != 0, pointIsPlain: t.separator == ',' || len(t.header) == 1}}
	for _, row := range t.rows {
		for _, kind := range numeric {
			f.learn(groupers.Replace(t.cell(row, kind)))
		}
	}
	used := append(slices.Clone(numeric), nameColumn, colorColumn, classColumn, rotateColumn)
	if err := t.noteUnused(used, notes); err != nil {
		return nil, err
	}
	for _, row := range t.rows {
		e := entry{line: int32(row.line), name: t.cell(row, nameColumn), color: t.cell(row, colorColumn), class: t.cell(row, classColumn)}
		if t.isRemark(row) {
			*notes = append(*notes, fmt.Sprintf("line %d is a total or a remark, and was left out", row.line))
			continue
		}
		for k, to := range []*decimal{&e.size, &e.width, &e.height, &e.count, &e.worth} {
			if i := t.at[numeric[k]]; t.cell(row, numeric[k]) != "" {
				*to = f.number(row, i, strings.TrimSpace(t.header[i]))
			} else if i >= 0 && (k < 3 || (k == 3 && worth != costColumn)) {
				f.require(false, row, "the cell under %q is empty", t.header[i])
			}
		}
		var ok bool
		text := t.cell(row, rotateColumn)
		e.rotate, ok = parseFlag(text)
		if e.saysRotate = text != ""; f.require(ok, row, "rotation %.40q is neither yes nor no", text) {
			list, f.err = appendEntry(list, e)
		}
		if f.err != nil {
			return nil, f.err
		}
	}
	return list, nil
}

// isRemark reports whether a row is a comment or a line of totals. A part that is
// called Total is told from the latter by not being the last row.
func (t *table) isRemark(row textRow) bool {
	length := t.cell(row, lengthColumn) + t.cell(row, widthColumn)
	_, err := (&numerals{mark: '.'}).parse(length)
	for _, field := range row.fields {
		if field != "" {
			word := strings.ToLower(strings.TrimRight(field, ": "))
			total := slices.Contains([]string{"total", "totals", "sum", "grand total", "subtotal"}, word)
			return (total && (err != nil || row.line == t.rows[len(t.rows)-1].line)) || (field[0] == '#' && err != nil)
		}
	}
	return false
}

// noteUnused lists the columns that are left out. It refuses one that may hold
// the quantities, if none is known to.
func (t *table) noteUnused(used []column, notes *[]string) error {
	for i, heading := range t.header {
		if slices.ContainsFunc(used, func(kind column) bool { return t.at[kind] == i }) {
			continue
		}
		filled, wholes := 0, 0
		for _, row := range t.rows {
			if i < len(row.fields) && row.fields[i] != "" {
				if filled++; allDigits(row.fields[i]) {
					wholes++
				}
			}
		}
		if kind, _ := columnOf(heading); kind == unknownColumn && t.at[countColumn] < 0 && wholes > filled/2 && (i > 0 || heading != "") {
			return errorAt(t.line, "there is no quantity column, and %q may be one; call it quantity, or add such a column", heading)
		}
		if filled > 0 {
			*notes = append(*notes, fmt.Sprintf("the column %q is not used", heading))
		}
	}
	return nil
}

func (d *document) parseCutList(t *table, o *Options) (err error) {
	flat := o.Width != ""
	if o.Stock != nil {
		stock, err := stockTable(o, new([]string))
		if err != nil {
			return err
		}
		flat = stock.flat()
	}
	if o.Stock == nil && o.Capacity == "" && !flat {
		return errorAt(0, "a cut list does not say what it is cut from: give a capacity, or a width and a height, or a stock file")
	}
	if err := t.read(); err != nil {
		return err
	}
	d.items, err = t.entries(flat, valueColumn, o.DecimalMark, &d.notes)
	return err
}

func (t *table) flat() bool {
	return len(slices.DeleteFunc(slices.Clone(t.at[lengthColumn:heightColumn+1]), func(i int) bool { return i < 0 })) > 1
}

func stockTable(o *Options, notes *[]string) (*table, error) {
	text, err := readText(bytes.NewReader(o.Stock), o.Encoding, notes)
	if err != nil {
		return nil, inStock(err)
	}
	t := findTable(text)
	if t == nil {
		return nil, inStock(errorAt(0, "no header with a length, or a width and a height"))
	}
	return t, inStock(t.read())
}

func (d *document) parseStockList(o *Options) error {
	t, err := stockTable(o, &d.notes)
	if err != nil {
		return err
	}
	if d.stock, err = t.entries(t.flat(), costColumn, o.DecimalMark, &d.notes); err == nil && len(d.stock) == 0 {
		err = errorAt(t.line, "no rows below the header")
	}
	return inStock(err)
}

// inStock says that an error is in the stock file.
func inStock(err error) error {
	if e, ok := errors.AsType[*Error](err); ok {
		return &Error{e.Line, fmt.Errorf("in the stock file: %w", e.Err)}
	}
	return err
}
