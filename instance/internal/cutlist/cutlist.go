package instance

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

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
			f.learn(t.cell(row, kind))
		}
	}
	used := append(slices.Clone(numeric), nameColumn, colorColumn, classColumn, rotateColumn)
	if err := t.noteUnused(used, notes); err != nil {
		return nil, err
	}
	colors, classes := spellings{}, spellings{}
	for _, row := range t.rows {
		e := entry{line: int32(row.line), name: t.cell(row, nameColumn), color: colors.of(t.cell(row, colorColumn), notes), class: classes.of(t.cell(row, classColumn), notes)}
		if t.isRemark(row) {
			*notes = append(*notes, fmt.Sprintf("line %d holds units, a total or a remark, and was left out", row.line))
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

// spellings gives a color or a class the spelling in which it first appeared. People type
// "Red" and "red." for one color, and reading two would let them lie side by side.
type spellings map[string]string

func (s spellings) of(label string, notes *[]string) string {
	if first, seen := s[label]; seen || label == "" {
		return first
	}
	key := "\x00" + strings.TrimRight(strings.Join(strings.Fields(cases.Fold().String(norm.NFKC.String(label))), " "), ".")
	if s[key] == "" {
		s[key] = label
	} else {
		*notes = append(*notes, fmt.Sprintf("%q is taken to be %q", label, s[key]))
	}
	s[label] = s[key]
	return s[key]
}

// isRemark reports whether a row gives units, is a comment, or is a line of totals. A part that is
// called Total is told from the latter by not being the last row.
func (t *table) isRemark(row textRow) bool {
	length := t.cell(row, lengthColumn) + t.cell(row, widthColumn)
	if unit := strings.ToLower(strings.Trim(length, "()[]")); row.line == t.rows[0].line && (unit == "-" || slices.Contains(units, unit)) {
		return !strings.ContainsAny(t.cell(row, countColumn), "0123456789")
	}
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
