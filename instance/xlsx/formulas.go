package xlsx

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"

	"github.com/packing/packing/instance"
	"github.com/packing/packing/instance/internal/cutlist"
)

// This file computes the formulas that a program has written without their results.

// Formulas are computed only if there are at most mostFormulas, and no sheet spans more than mostCells. That
// takes the whole workbook as full grids.
const mostFormulas, mostCells = 20_000, 1 << 20

// wholeLines is a range such as A:A or A1:A999999, which would be computed cell by cell.
var wholeLines = regexp.MustCompile(`(^|[^A-Za-z0-9$])\$?([A-Za-z]+:\$?[A-Za-z]+|\d+:\$?\d+)($|[^A-Za-z0-9$])|[A-Za-z]\$?\d{6}`)

// uncomputed returns the places of the cells whose formulas have no result.
func (b *book) uncomputed(g grid) (places []int) {
	placeholders := b.stale && !slices.ContainsFunc(g.cells, func(c cell) bool { return c.formula && c.value != "0" })
	for i, c := range g.cells {
		if c.formula && c.kind == numeric && (c.value == "" || placeholders) {
			places = append(places, i)
		}
	}
	return places
}

// calculator computes formulas with package excelize, which it starts when the first is asked for.
type calculator struct {
	data  []byte
	small bool // every sheet is
	file  *excelize.File
}

// compute gives each of a sheet's formulas without a result its value, or else a text that says so.
func (c *calculator) compute(sheet string, g grid, places []int) {
	for _, i := range places {
		own := &g.cells[i]
		name, _ := excelize.CoordinatesToCellName(own.column, own.row) // they are a cell's
		own.kind, own.value = text, cutlist.Uncomputed(name)
		if !c.small || len(places) > mostFormulas {
			continue
		}
		value, err := c.valueOf(sheet, name)
		if err != nil {
			continue
		}
		own.value = value
		if _, err := strconv.ParseFloat(value, 64); err == nil {
			own.kind = numeric
		}
	}
}

func (c *calculator) valueOf(sheet, name string) (value string, err error) {
	defer func() {
		if cause := recover(); cause != nil { // excelize trusts some indices in the file
			c.small, err = false, fmt.Errorf("%v", cause)
		}
	}()
	if c.file == nil {
		c.file, err = excelize.OpenReader(bytes.NewReader(c.data), excelize.Options{UnzipSizeLimit: instance.MaxBytes, UnzipXMLSizeLimit: instance.MaxBytes})
		if err != nil {
			c.small = false
			return "", err
		}
	}
	formula, err := c.file.GetCellFormula(sheet, name)
	if err != nil || wholeLines.MatchString(formula) {
		return "", errors.Join(err, errors.ErrUnsupported)
	}
	return c.file.CalcCellValue(sheet, name, excelize.Options{RawCellValue: true})
}
