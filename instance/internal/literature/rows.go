package literature

import (
	"strings"
	"unicode"

	"github.com/packing/packing/instance/internal/job"
	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/source"
)

// row is a line with something on it.
type row struct {
	fields []string
	line   int
}

// startsWithNumber reports whether the row's first field is a whole number.
func (r row) startsWithNumber() bool { return number.AllDigits(r.fields[0]) }

func (r row) hasLetters() bool {
	return strings.IndexFunc(strings.Join(r.fields, ""), unicode.IsLetter) >= 0
}

// file is the rows that are still to be read, and the first error in reading the others.
type file struct {
	title, rows []row
	last        int // the line of the last row
	numerals    number.Numerals
	objective   string // the caller's
	err         error
}

// appendFields splits a line at spaces and separators.
func appendFields(fields []string, line string, commas bool) []string {
	start := -1
	add := func(end int) {
		if field := strings.TrimRight(line[start:end], ","); field != "" {
			fields = append(fields, field)
		}
		start = -1
	}
	for i, c := range line {
		separates := (c < '0' || c > '9') && (unicode.IsSpace(c) || c == ';' || c == '|' || c == '"' || (commas && c == ','))
		switch {
		case separates && start >= 0:
			add(i)
		case !separates && start < 0:
			start = i
		}
	}
	if start >= 0 {
		add(len(line))
	}
	return fields
}

// split drops comments and blank lines, and splits the others. The title is all before the first
// row of numbers, unless the format is one that has words among its numbers.
func split(text string, mark rune, worded bool) (*file, error) {
	f := &file{numerals: number.Numerals{Mark: mark, Given: mark != 0, PointIsPlain: true}}
	lines := min(strings.Count(text, "\n")+1, source.MaxItems)
	f.rows = make([]row, 0, lines)
	all := make([]string, 0, lines)
	commas, count := true, 0 // the first row is whole numbers, so its commas can only separate
	for line := range strings.Lines(text) {
		count++
		line, _, _ = strings.Cut(line, "#")
		start := len(all)
		all = appendFields(all, line, commas)
		r := row{all[start:len(all):len(all)], count}
		switch {
		case len(r.fields) == 0:
			continue
		case len(f.rows) > source.MaxItems+1:
			return nil, source.TooMany(count)
		case len(f.rows) > 0 || worded:
		case !r.startsWithNumber() || r.hasLetters():
			f.title = append(f.title[:0], r)
			continue
		default:
			commas = strings.Contains(line, ",") || (mark == '.' && strings.Contains(text, ","))
		}
		for _, field := range r.fields {
			f.numerals.Learn(field)
		}
		f.rows = append(f.rows, r)
		f.last = count
	}
	return f, nil
}

func (f *file) fail(line int, format string, args ...any) {
	if f.err == nil {
		f.err = source.Errorf(line, format, args...)
	}
}

// fieldsAt returns the number of fields in one of the next rows, or 0 if there is no such row.
func (f *file) fieldsAt(i int) int {
	if i >= len(f.rows) {
		return 0
	}
	return len(f.rows[i].fields)
}

// next takes a row of so many fields, or of any number if that is 0.
func (f *file) next(fields int, what string) row {
	if len(f.rows) == 0 {
		f.fail(f.last, "the file ends where %s should follow; it may be truncated", what)
		return row{fields: []string{""}}
	}
	r := f.rows[0]
	f.rows = f.rows[1:]
	if fields > 0 && len(r.fields) != fields {
		f.fail(r.line, "this line should have %s, and nothing else", what)
	}
	return r
}

func (f *file) number(r row, i int, what string) number.Number {
	if i >= len(r.fields) {
		f.fail(r.line, "the %s is missing", what)
		return number.Number{}
	}
	n, err := f.numerals.Parse(r.fields[i])
	if err != nil {
		f.fail(r.line, "%s %.40q %w", what, r.fields[i], err)
	}
	return n
}

// count is a number of lines that a row announces.
type count struct {
	n, line int
}

func (f *file) count(r row, i int, what string) count {
	n := f.number(r, i, what)
	if n.Places > 0 || n.Digits < 0 {
		f.fail(r.line, "%s %v is not a whole number", what, n)
	}
	return count{int(min(max(n.Digits, 0), source.MaxBytes)), r.line}
}

// items reads as many rows as were announced. If they are the last, no others may follow.
func (f *file) items(c count, last bool, read func(r row, e *job.Entry)) (items []job.Entry) {
	if c.n > len(f.rows) || (last && c.n < len(f.rows)) {
		f.fail(f.last, "%d lines of items where line %d announces %d; the file may be truncated, or be a cut list without a header", len(f.rows), c.line, c.n)
	}
	if f.err != nil {
		return nil
	}
	items = make([]job.Entry, 0, c.n)
	e := new(job.Entry)
	for _, r := range f.rows[:c.n] {
		*e = job.Entry{Line: int32(r.line)}
		read(r, e)
		if f.err != nil {
			return nil
		}
		items, f.err = job.Append(items, *e)
	}
	f.rows = f.rows[c.n:]
	return items
}
