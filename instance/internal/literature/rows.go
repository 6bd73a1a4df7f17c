package instance

import (
	"strings"
	"unicode"
)

// textRow is a line of one of the literature's formats.
type textRow struct {
	fields []string
	line   int
}

// textFile is the rows of such a file, and the first error in reading them.
type textFile struct {
	rows []textRow
	numerals
	err error
}

func splitFields(line string, commas bool) []string {
	return strings.FieldsFunc(line, func(c rune) bool {
		return unicode.IsSpace(c) || c == ';' || c == '|' || c == '"' || (commas && c == ',')
	})
}

// splitText drops the title, comments and blank lines, and splits the others.
func splitText(text string, mark rune) (*textFile, error) {
	f := &textFile{numerals: numerals{mark: mark, given: mark != 0, pointIsPlain: true}}
	commas, number := false, 0
	for line := range strings.Lines(text) {
		number++
		if line, _, _ = strings.Cut(line, "#"); len(f.rows) == 0 {
			// The first row is whole numbers, so its commas can only separate.
			fields := splitFields(line, true)
			if len(fields) == 0 || !allDigits(fields[0]) || strings.IndexFunc(line, unicode.IsLetter) >= 0 {
				continue
			}
			commas = strings.Contains(line, ",")
			commas = commas || (mark == '.' && strings.Contains(text, ","))
		}
		if len(f.rows) > MaxItems+1 {
			return nil, errorAt(number, "more entries than the limit of %d", MaxItems)
		}
		fields := splitFields(line, commas)
		for i := range fields {
			fields[i] = strings.TrimRight(fields[i], ",")
			f.learn(fields[i])
		}
		if strings.Join(fields, "") != "" {
			f.rows = append(f.rows, textRow{fields, number})
		}
	}
	return f, nil
}

func (f *textFile) number(row textRow, i int, what string) decimal {
	n, err := f.parse(row.fields[i])
	if err != nil && f.err == nil {
		f.err = errorAt(row.line, "%s %.40q %w", what, row.fields[i], err)
	}
	return n
}

func (f *textFile) require(ok bool, row textRow, format string, args ...any) bool {
	if !ok && f.err == nil {
		f.err = errorAt(row.line, format, args...)
	}
	return f.err == nil
}

func (d *document) parseText(text string, mark rune) error {
	f, err := splitText(text, mark)
	if err != nil {
		return err
	}
	if len(f.rows) == 0 {
		return errorAt(0, "no JSON, no header with a length, size or width column, and no rows of numbers")
	}
	head, body := f.rows[0], f.rows[1:]
	count := f.number(head, 0, "item count")
	var read func(row textRow, e *entry)
	switch len(head.fields) {
	case 1:
		if !f.require(len(body) > 0 && len(body[0].fields) == 1, head, "the item count must be followed by a line with the capacity alone") {
			return f.err
		}
		d.bin.size, body = f.number(body[0], 0, "capacity"), body[1:]
		f.checkCommas(body, d.bin.size, mark)
		read = func(row textRow, e *entry) {
			f.require(len(row.fields) == len(body[0].fields) && len(row.fields) <= 2, row, "every line needs a size, or every line a size and a demand")
			if e.size = f.number(row, 0, "size"); len(row.fields) == 2 {
				e.count = f.number(row, 1, "demand")
			}
		}
	case 2:
		d.bin.size = f.number(head, 1, "capacity")
		read = func(row textRow, e *entry) { d.readConflicts(f, row, e, len(body)) }
	case 4:
		d.bin.size, d.maxClasses = f.number(head, 2, "capacity"), f.number(head, 3, "class limit")
		read = func(row textRow, e *entry) {
			if f.require(len(row.fields) == 2, row, "a line needs a size and a class") {
				e.size, e.class = f.number(row, 0, "size"), row.fields[1]
			}
		}
	default:
		return errorAt(head.line, "a first line of %d numbers fits no known format; a cut list needs a header such as length,quantity", len(head.fields))
	}
	f.require(count == whole(int64(len(body))), f.rows[len(f.rows)-1], "%d lines of items where line %d announces %v; the file may be truncated, or be a cut list without a header", len(body), head.line, count)
	for _, row := range body {
		e := entry{line: int32(row.line)}
		if read(row, &e); f.err == nil {
			d.items, f.err = appendEntry(d.items, e)
		}
	}
	return f.err
}

// checkCommas refuses a file in which every line is like 45,3: a size with a
// decimal comma, or a size and a demand.
func (f *textFile) checkCommas(body []textRow, capacity decimal, mark rune) {
	for _, row := range body {
		if len(row.fields) > 1 || !strings.Contains(row.fields[0], ",") || strings.Contains(row.fields[0], ",0") || strings.HasPrefix(row.fields[0], "0") {
			return
		}
	}
	if len(body) > 0 && capacity.places == 0 && mark == 0 {
		f.require(false, body[0], "%.40q is ambiguous: it may be a size with a decimal comma, or a size and a demand; state the decimal mark", body[0].fields[0])
	}
}

func (d *document) readConflicts(f *textFile, row textRow, e *entry, n int) {
	id := len(d.items) + 1
	if !f.require(len(row.fields) >= 2 && f.number(row, 0, "id") == whole(int64(id)), row, "the line must start with the id %d and a size", id) {
		return
	}
	e.size = f.number(row, 1, "size")
	for i := 2; i < len(row.fields); i++ {
		other := f.number(row, i, "neighbor")
		if other.places > 0 || other.digits < 1 || other.digits > int64(n) {
			f.require(false, row, "neighbor %v is not an id from 1 to %d", other, n)
			return
		}
		d.conflicts = append(d.conflicts, [2]int{id - 1, int(other.digits) - 1})
	}
}
