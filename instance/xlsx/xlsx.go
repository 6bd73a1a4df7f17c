// Package xlsx reads cut lists and lists of stock from Excel workbooks.
//
//	in, err := xlsx.ReadFile("kitchen.xlsx", &xlsx.Options{Options: instance.Options{Capacity: "6 m"}})
//
// A sheet is read as package instance reads a CSV file, and a line in a note or an error is its
// row. The list is on the one visible sheet that has a header with a size. A sheet that is called
// Stock, or the like, is the stock, unless the options give some.
//
// A cell counts with its stored value, not as it is shown, and a formula with the result that was
// saved. One without a result is computed or, if that fails, is an error that names its cell. A number
// format that shows a unit gives the number that unit. A merged cell holds for all its rows, and a
// heading that spans several columns for each of them. A length that the spreadsheet has turned into a
// date, as it does with 3/4, is an error. Cells far to the right of the list are left out with a note.
// A workbook may unpack to [instance.MaxBytes].
//
// The package stands apart so that only those who need workbooks compile excelize.
package xlsx

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/packing/packing/instance"
	"github.com/packing/packing/instance/internal/cutlist"
	"github.com/packing/packing/instance/internal/source"
	"github.com/packing/packing/instance/internal/vocab"
)

// Options are those of package instance, and a choice of sheet. Nil and the zero value work.
type Options struct {
	instance.Options
	// Sheet is the name of the sheet with the list. Empty finds it.
	Sheet string
}

// Is reports whether a file starts as a workbook does.
func Is(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// ReadFile is [Read] for the named file.
func ReadFile(name string, opts *Options) (*instance.Instance, error) {
	f, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }() // nothing was written
	return Read(f, opts)
}

// Read reads a workbook's cut list, and validates it. Faults in it are an [instance.Error].
func Read(r io.Reader, opts *Options) (*instance.Instance, error) {
	o := *cmp.Or(opts, &Options{})
	lists, err := listsOf(r, &o)
	if err != nil {
		return nil, err
	}
	parts, err := choose(lists, o.Sheet, false)
	if err != nil {
		return nil, err
	}
	var notes []string
	if len(lists) > 1 {
		notes = append(notes, fmt.Sprintf("the parts are those of the sheet %q", parts.name))
	}
	others := slices.DeleteFunc(lists, func(l list) bool { return l.name == parts.name || !l.isStock() })
	if len(others) == 1 && o.Stock == nil && o.Capacity+o.Width+o.Height == "" {
		if others[0].err != nil {
			return nil, others[0].err
		}
		o.Stock, o.StockName = others[0].text, fmt.Sprintf("the sheet %q", others[0].name)
	}
	o.Format = "csv"
	in, err := instance.Read(bytes.NewReader(parts.text), &o.Options)
	if err != nil {
		return nil, err
	}
	in.Notes = slices.Concat(notes, parts.notes, in.Notes)
	return in, nil
}

// ReadStock returns a workbook's list of stock, in the form that instance.Options.Stock takes.
func ReadStock(r io.Reader, opts *Options) ([]byte, error) {
	o := cmp.Or(opts, &Options{})
	lists, err := listsOf(r, o)
	if err != nil {
		return nil, err
	}
	stock, err := choose(lists, o.Sheet, true)
	return stock.text, err
}

func fault(line int, format string, args ...any) error {
	return &instance.Error{Line: line, Err: fmt.Errorf(format, args...)}
}

// list is a sheet as tab-separated text.
type list struct {
	name      string
	text      []byte
	hasHeader bool
	notes     []string
	err       error // which matters only if the sheet is chosen
}

func (l list) isStock() bool {
	return l.hasHeader && vocab.Of(l.name).Has(vocab.Inventory)
}

// listsOf returns the visible sheets that are not empty, and the one that is asked for.
func listsOf(r io.Reader, o *Options) (lists []list, err error) {
	hints, err := cutlist.NewHints(o.Columns, o.Ignore, o.Dimensions == 3 || o.Depth != "")
	if e, ok := errors.AsType[*source.Error](err); ok {
		return nil, (*instance.Error)(e)
	}
	data, err := io.ReadAll(io.LimitReader(r, instance.MaxBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > instance.MaxBytes {
		return nil, fault(0, "the file is larger than the limit of %d MB", instance.MaxBytes>>20)
	}
	b, err := openBook(data)
	if err != nil {
		return nil, fault(0, "cannot open this as an .xlsx workbook: %w", err)
	}
	grids, faults := make([]grid, len(b.sheets)), make([]error, len(b.sheets))
	formulas := &calculator{data: data, small: true}
	for i, s := range b.sheets {
		grids[i], faults[i] = b.readGrid(s.path)
		formulas.small = formulas.small && faults[i] == nil && grids[i].span.right*grids[i].span.bottom <= mostCells && grids[i].span.bottom <= mostCells
	}
	for i, s := range b.sheets {
		switch {
		case s.hidden && source.Fold(s.name) != source.Fold(o.Sheet):
		case faults[i] != nil:
			lists = append(lists, list{name: s.name, err: fault(0, "the sheet %q: %w", s.name, faults[i])})
		case len(grids[i].cells) > 0:
			formulas.compute(s.name, grids[i], b.uncomputed(grids[i]))
			l := b.convert(s.name, grids[i], o.DecimalMark)
			l.hasHeader = cutlist.Find(string(l.text), hints) != nil
			lists = append(lists, l)
		}
	}
	return lists, nil
}

// choose returns the named sheet, or else the only one that can be the parts or the stock.
func choose(lists []list, name string, stock bool) (list, error) {
	candidates := slices.Clone(lists)
	narrow := func(keep func(list) bool) {
		if slices.ContainsFunc(candidates, keep) {
			candidates = slices.DeleteFunc(candidates, func(l list) bool { return !keep(l) })
		}
	}
	if name != "" {
		candidates = slices.DeleteFunc(candidates, func(l list) bool { return source.Fold(l.name) != source.Fold(name) })
	}
	narrow(func(l list) bool { return l.hasHeader })
	narrow(func(l list) bool { return l.isStock() == stock })
	switch {
	case len(candidates) == 1:
		return candidates[0], candidates[0].err
	case len(lists) == 0:
		return list{}, fault(0, "the workbook is empty")
	case len(candidates) == 0:
		return list{}, fault(0, "no sheet %q among %s", name, namesOf(lists))
	}
	return list{}, fault(0, "the list may be on any of the sheets %s; -sheet picks one", namesOf(candidates))
}

func namesOf(lists []list) string {
	const most = 10
	var names []string
	for _, l := range lists {
		names = append(names, fmt.Sprintf("%q", l.name))
	}
	return source.Some(names, most)
}
