package xlsx

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/packing/packing/instance"
	"github.com/packing/packing/instance/internal/number"
)

// sheet reads the cells of one sheet.
type sheet struct {
	book *excelize.File
	name string
	mark rune
	// styles has what each style that was met does to a number.
	styles map[int]style

	hasDecimals bool // some number is not whole
	ambiguous   error
}

// style is what a number format says beyond the number.
type style struct {
	isDate bool
	unit   string
}

// convert returns a sheet as text. Room is the bytes that the workbook's text may still take, since a
// small file can repeat one long string without end.
func convert(book *excelize.File, name string, mark rune, room *int) list {
	s := &sheet{book: book, name: name, mark: mark, styles: map[int]style{}}
	l := list{name: name}
	rows, err := s.rows(room)
	if err != nil {
		l.err = fault(0, "the sheet %q: %w", name, err)
		return l
	}
	hidden := 0
	for i, cells := range rows {
		if visible, _ := book.GetRowVisible(name, i+1); !visible && len(cells) > 0 {
			hidden++
		}
		for k, cell := range cells {
			if k > 0 {
				l.text = append(l.text, '\t')
			}
			if cell != "" {
				l.text = append(l.text, `"`+strings.ReplaceAll(cell, `"`, `""`)+`"`...)
			}
		}
		l.text = append(l.text, '\n')
	}
	if hidden > 0 {
		l.notes = append(l.notes, fmt.Sprintf("%d hidden rows are read like the others", hidden))
	}
	if s.hasDecimals && mark == 0 { // whose mark would settle the text's
		l.err = s.ambiguous
	}
	return l
}

var errTooLarge = fmt.Errorf("its cells are larger than the limit of %d MB", instance.MaxBytes>>20)

// cellBytes is what a cell takes in memory beside its text.
const cellBytes = 16

func (s *sheet) rows(room *int) (all [][]string, err error) {
	rows, err := s.book.Rows(s.name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = rows.Close() }() // it is read from memory
	for rows.Next() {
		cells, err := rows.Columns()
		if err != nil {
			return nil, err
		}
		*room -= cellBytes * (1 + len(cells))
		for _, cell := range cells {
			*room -= len(cell)
		}
		if *room < 0 {
			return nil, errTooLarge
		}
		all = append(all, cells)
	}
	if err := rows.Error(); err != nil {
		return nil, err
	}
	for i, cells := range all {
		for k, cell := range cells {
			cells[k] = s.text(cell, k+1, i+1)
		}
	}
	return all, s.fillMerged(all, room)
}

// fillMerged copies each merged cell down its rows.
func (s *sheet) fillMerged(rows [][]string, room *int) error {
	merged, err := s.book.GetMergeCells(s.name, true)
	if err != nil {
		return err
	}
	for _, m := range merged {
		column, top, _ := excelize.CellNameToCoordinates(m.GetStartAxis()) // a bad name gives -1
		_, bottom, _ := excelize.CellNameToCoordinates(m.GetEndAxis())
		if top < 1 || top > len(rows) || column > len(rows[top-1]) {
			continue
		}
		cell := rows[top-1][column-1]
		for i := top; i < min(bottom, len(rows)); i++ {
			*room -= len(cell) + cellBytes*column
			if *room < 0 {
				return errTooLarge
			}
			rows[i] = append(rows[i], make([]string, max(0, column-len(rows[i])))...)
			rows[i][column-1] = cell
		}
	}
	return nil
}

// text returns a cell's stored value as a CSV file should have it.
func (s *sheet) text(stored string, column, row int) string {
	if stored == "" {
		return ""
	}
	name, _ := excelize.CoordinatesToCellName(column, row) // they are a cell's
	kind, _ := s.book.GetCellType(s.name, name)
	value, err := strconv.ParseFloat(stored, 64)
	switch {
	case kind == excelize.CellTypeBool:
		return strconv.FormatBool(stored == "1")
	case err != nil || (kind != excelize.CellTypeNumber && kind != excelize.CellTypeUnset):
		if _, err := (number.Numerals{Mark: '.'}).Length(stored, number.NoUnit); err == nil && s.ambiguous == nil && number.Ambiguous(stored) {
			s.ambiguous = fault(row, "the text %.40q in %s is ambiguous: make it a number, or state the decimal mark", stored, name)
		}
		return strings.Join(strings.Fields(stored), " ")
	}
	style := s.styleOf(name)
	if date, err := excelize.ExcelDateToTime(value, false); err == nil && style.isDate {
		return date.Format("the date 2 January 2006")
	}
	return strings.TrimSpace(s.decimal(value) + " " + style.unit)
}

// decimal writes a number without the noise of binary arithmetic, and never with three decimals,
// which could be thousands.
func (s *sheet) decimal(value float64) string {
	const sureDigits = 15
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', sureDigits, 64), 64)
	whole, decimals, _ := strings.Cut(strconv.FormatFloat(value, 'f', -1, 64), ".")
	if len(decimals) > instance.MaxDecimals {
		whole, decimals, _ = strings.Cut(strconv.FormatFloat(value, 'f', roundedDecimals, 64), ".")
		decimals = strings.TrimRight(decimals, "0")
	}
	switch len(decimals) {
	case 0:
		return whole
	case len("000"):
		decimals += "0"
	}
	s.hasDecimals = true
	if s.mark == ',' {
		return whole + "," + decimals
	}
	return whole + "." + decimals
}

// roundedDecimals is what is kept of a formula's result that does not end, such as 1000/3.
const roundedDecimals = 4

var (
	// literals are the parts of a number format that are shown as they are.
	literals    = regexp.MustCompile(`"[^"]*"|\\.|\[[^\]]*\]`)
	dateLetters = regexp.MustCompile(`(?i)[dy]|mmm`)
)

func (s *sheet) styleOf(cell string) style {
	id, _ := s.book.GetCellStyle(s.name, cell) // without one, it is 0
	if known, seen := s.styles[id]; seen {
		return known
	}
	var found style
	if format, err := s.book.GetStyle(id); err == nil {
		const firstDate, lastDate, dateAndTime = 14, 17, 22 // built-in formats
		found.isDate = (format.NumFmt >= firstDate && format.NumFmt <= lastDate) || format.NumFmt == dateAndTime
		if format.CustomNumFmt != nil {
			found = customStyle(*format.CustomNumFmt)
		}
	}
	s.styles[id] = found
	return found
}

// customStyle reads a format such as 0.0 "cm" or d-mmm.
func customStyle(format string) style {
	format, _, _ = strings.Cut(format, ";")
	shown := strings.Join(literals.FindAllString(format, -1), "")
	shown = strings.NewReplacer(`\"`, "in", `"`, "", `\`, "", " ", "").Replace(shown)
	return style{isDate: dateLetters.MatchString(literals.ReplaceAllString(format, "")), unit: number.UnitOf(shown).String()}
}
