package xlsx_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance"
	"github.com/packing/packing/instance/xlsx"
	"github.com/packing/packing/internal/seeds"
)

type rows = [][]any

// workbook returns a file with the given sheets, after an empty one.
func workbook(t *testing.T, sheets map[string]rows, edit func(*excelize.File) error) *bytes.Buffer {
	t.Helper()
	book := excelize.NewFile()
	var err error
	for name, sheet := range sheets {
		seeds.Must(book.NewSheet(name))
		for i, row := range sheet {
			err = errors.Join(err, book.SetSheetRow(name, fmt.Sprint("A", i+1), &row))
		}
	}
	if edit != nil {
		err = errors.Join(err, edit(book))
	}
	if err != nil {
		t.Fatal(err)
	}
	return seeds.Must(book.WriteToBuffer())
}

func formatted(cell string, style excelize.Style) func(*excelize.File) error {
	return func(book *excelize.File) error {
		return book.SetCellStyle("Parts", cell, cell, seeds.Must(book.NewStyle(&style)))
	}
}

func TestPartsAndStockAmongOtherSheets(t *testing.T) {
	file := workbook(t, map[string]rows{
		"Cover": {{"Bench for the garden"}},
		"Parts": {{"Order 7"}, {}, {"Material", "Length\n(m)", "Qty", "Enabled"}, {"oak", 1.125, 2, true}, {nil, 0.30000000000000004, 1, true}, {"ash", 1, 1, false}, {"oak", 50, 1, true}},
		"Stock": {{"Length (cm)", "Price"}, {"300,5", 12}},
	}, func(book *excelize.File) error {
		return errors.Join(book.MergeCell("Parts", "A4", "A5"), formatted("B7", excelize.Style{CustomNumFmt: new(`0 "cm"`)})(book))
	})
	in, err := xlsx.Read(file, nil)
	want := &binpack.Problem{
		Stock: []binpack.Stock{{Capacity: 3005, Cost: 12, Count: binpack.Unlimited}},
		Items: []binpack.Item{{Size: 1125, Count: 2, Material: "oak"}, {Size: 300, Count: 1, Material: "oak"}, {Size: 500, Count: 1, Material: "oak"}},
	}
	if err != nil || !cmp.Equal(in.OneD, want) || !strings.Contains(fmt.Sprint(in.Notes), "line 6") {
		t.Errorf("got %+v, %v", in, err)
	}
}

func TestDoubtsAreErrors(t *testing.T) {
	list := rows{{"Length"}, {45355}}
	opts := &xlsx.Options{Options: instance.Options{Capacity: "99999"}}
	for want, file := range map[string]*bytes.Buffer{
		"-sheet picks one":      workbook(t, map[string]rows{"A": list, "B": list}, nil),
		"the date 4 March 2024": workbook(t, map[string]rows{"Parts": list}, formatted("A2", excelize.Style{NumFmt: 16})),
		"A3 is ambiguous":       workbook(t, map[string]rows{"A": {{"Length"}, {2.5}, {"1,200"}}}, nil),
		"-column":               workbook(t, map[string]rows{"A": {{"cut size", "repeats"}, {2, 3}}}, nil),
		"is empty":              workbook(t, nil, nil),
		"cannot open":           bytes.NewBufferString("PK\x03\x04"),
	} {
		if _, err := xlsx.Read(file, opts); !errors.Is(err, instance.ErrFormat) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	opts.Sheet = "b"
	if in, err := xlsx.Read(workbook(t, map[string]rows{"A": list, "B": {{"Length"}, {7}}}, nil), opts); err != nil || in.OneD.Items[0].Size != 7 {
		t.Errorf("the named sheet: %+v, %v", in, err)
	}
}

func TestLimitsHoldWhenUnpacked(t *testing.T) {
	if testing.Short() {
		t.Skip("packs 128 MB")
	}
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	seeds.Must(seeds.Must(archive.Create("xl/worksheets/sheet1.xml")).Write(make([]byte, instance.MaxBytes+1)))
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	repeated := make(rows, 5000)
	for i := range repeated {
		repeated[i] = []any{strings.Repeat("x", 30000)}
	}
	for _, file := range []*bytes.Buffer{&packed, workbook(t, map[string]rows{"A": repeated}, nil)} {
		if _, err := xlsx.Read(file, nil); err == nil || !strings.Contains(err.Error(), "128 MB") {
			t.Errorf("got %v", err)
		}
	}
}

func TestWorkbooksAsTheyAreSaved(t *testing.T) {
	formula := func(text string) func(*excelize.File) error {
		return func(book *excelize.File) error {
			return errors.Join(book.SetCellValue("Parts", "B2", nil), book.SetCellFormula("Parts", "B2", text))
		}
	}
	for name, c := range map[string]struct {
		edit func(*excelize.File) error
		want string
	}{
		"a formula without a result":    {formula("C2*100"), "200"},
		"one that cannot be computed":   {formula("ZORK(C2)"), "the formula in B2"},
		"a unit after a color":          {formatted("B2", excelize.Style{CustomNumFmt: new(`[Red]0 "cm"`)}), "70"},
		"a date":                        {formatted("B2", excelize.Style{NumFmt: 14}), "the date"},
		"an error":                      {func(book *excelize.File) error { return book.SetCellStr("Parts", "B2", "#REF!") }, "spreadsheet's error"},
		"a stray cell in the far right": {func(book *excelize.File) error { return book.SetCellStr("Parts", "XFD9", "x") }, "7"},
	} {
		file := workbook(t, map[string]rows{"Parts": {{"Name", "Length (mm)", "Qty"}, {"rail", 7, 2}}}, c.edit)
		in, err := xlsx.Read(file, &xlsx.Options{Options: instance.Options{Capacity: "6000"}})
		if err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", name, err, c.want)
		}
		if err == nil && in.FormatItem(0) != c.want {
			t.Errorf("%s: got %s, want %s", name, in.FormatItem(0), c.want)
		}
	}
}
