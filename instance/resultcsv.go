package instance

import (
	"encoding/csv"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance/internal/cutlist"
	"github.com/packing/packing/instance/internal/number"
	"github.com/packing/packing/instance/internal/vocab"
	"github.com/packing/packing/twod"
)

// WriteResultCSV writes a valid packing as a table in the file's units, with a row
// for each run of items or each placed item. Bins and shelves count from 1, items
// and stock from 0. Any part of a name that a spreadsheet could take for a formula
// gets an apostrophe in front, and control characters become spaces.
func (in *Instance) WriteResultCSV(w io.Writer, r Result) error {
	if _, err := in.verify(r); err != nil {
		return err
	}
	length, scale := in.LengthScale.Format, in.ObjectiveScale()
	out := csv.NewWriter(w) // which keeps the first error
	row := func(bin int, repeat int64, stock, item int, name string, rest ...string) {
		_ = out.Write(slices.Concat([]string{itoa(bin + 1), itoa(repeat), itoa(stock), itoa(item), inert(name)}, rest, []string{scale.Format(r.Objective), scale.Format(r.Bound)}))
	}
	header := [...]string{1: "size,count,shelf", 2: "x,y,width,height,rotated,bin_height", 3: strings.Join(boxColumns, ",")}[in.Dimensions()]
	changes := in.OneD != nil && len(in.OneD.Current) > 0
	if changes {
		header += ",was"
	}
	if in.isStack() {
		header += ",bin_height"
	}
	_ = out.Write(strings.Split("bin,repeat,stock,item,name,"+header+",objective,bound", ","))
	for k, b := range r.OneD {
		var was []string
		switch {
		case b.Was != nil:
			was = []string{itoa(*b.Was)}
		case changes:
			was = []string{""}
		}
		onShelves := map[int][][2]int64{} // by item: shelf and count
		for s, shelf := range b.Shelves {
			for _, run := range shelf {
				onShelves[run.Item] = append(onShelves[run.Item], [2]int64{int64(s + 1), run.Count})
			}
		}
		for _, run := range b.Items {
			for item := in.OneD.Items[run.Item]; run.Count > 0; {
				count, shelf := run.Count, ""
				if places := onShelves[run.Item]; len(places) > 0 {
					count, shelf = min(count, places[0][1]), itoa(places[0][0])
					if places[0][1] -= count; places[0][1] == 0 {
						onShelves[run.Item] = places[1:]
					}
				}
				row(k, b.Repeat, b.Stock, run.Item, item.Name, append([]string{length(item.Size), itoa(count), shelf}, was...)...)
				run.Count -= count
			}
		}
	}
	for k, b := range r.TwoD {
		_, binHeight := in.TwoD.BinSize(b)
		for _, at := range b.Items {
			width, height := in.TwoD.Size(at)
			row(k, b.Repeat, b.Stock, at.Item, in.TwoD.Items[at.Item].Name, length(at.X), length(at.Y), length(width), length(height), strconv.FormatBool(at.Rotated), length(binHeight))
		}
	}
	for k, b := range r.ThreeD {
		for _, at := range b.Items {
			cells := in.boxCells(at)
			if in.isStack() {
				cells = append(cells, length(b.Height))
			}
			row(k, b.Repeat, b.Stock, at.Item, in.ThreeD.Items[at.Item].Name, cells...)
		}
	}
	for _, left := range append(in.leftOverRows(r), in.countRows(surplusBin, in.Overrun(r))...) {
		_ = out.Write(append(left, scale.Format(r.Objective), scale.Format(r.Bound)))
	}
	out.Flush()
	return out.Error()
}

// leftOverBin stands in the bin column for the items that are in none, and surplusBin for the copies in the bins above that
// are beyond the order.
const leftOverBin, surplusBin = "left over", "surplus"

// leftOverRows returns a row for each item that is left over, with its count under "repeat". The
// objective value in two dimensions has none: scripts read its table as placements only.
func (in *Instance) leftOverRows(r Result) (rows [][]string) {
	if in.TwoD != nil && in.TwoD.Objective == twod.MostValue {
		return nil
	}
	return in.countRows(leftOverBin, in.LeftOver(r))
}

func (in *Instance) countRows(bin string, runs []binpack.Run) (rows [][]string) {
	length := in.LengthScale.Format
	for _, run := range runs {
		row := []string{bin, itoa(run.Count), "", itoa(run.Item)}
		switch {
		case in.OneD != nil:
			item := in.OneD.Items[run.Item]
			row = append(row, inert(item.Name), length(item.Size), "1", "")
			if len(in.OneD.Current) > 0 {
				row = append(row, "")
			}
		case in.ThreeD != nil:
			item := in.ThreeD.Items[run.Item]
			row = append(row, inert(item.Name), "", "", "", length(item.Width), length(item.Depth), length(item.Height))
		default:
			item := in.TwoD.Items[run.Item]
			row = append(row, inert(item.Name), "", "", length(item.Width), length(item.Height), "", "")
		}
		rows = append(rows, row)
	}
	return rows
}

// formulaStart matches where a formula could start: at the start of a name, or after a character
// that some spreadsheet takes for the separator. Spaces and quotes before it do not stop that.
var formulaStart = regexp.MustCompile(`(^|[;,|])([\s\pZ"]*[-=+@＝＋－＠])`)

// inert returns a name that is plain text to a spreadsheet and to a terminal.
func inert(name string) string {
	name = strings.Map(func(c rune) rune {
		if unicode.IsControl(c) {
			return ' '
		}
		return c
	}, name)
	return formulaStart.ReplaceAllString(name, "$1'$2")
}

// resultRow is a row of a result's table. It keeps the first error of the table.
type resultRow struct {
	header, cells []string
	line          int
	err           error
}

func (r *resultRow) fail(format string, args ...any) {
	if r.err == nil {
		r.err = errorAt(r.line, format, args...)
	}
}

func (r *resultRow) text(heading string) string {
	if i := slices.Index(r.header, heading); i >= 0 {
		return r.cells[i]
	}
	return ""
}

func (r *resultRow) number(heading string, scale Scale) int64 {
	if !slices.Contains(r.header, heading) {
		r.fail("no %s column", heading)
	}
	cell := r.text(heading)
	if cell == "" {
		return 0
	}
	n, err := number.Numerals{PointIsPlain: true, Area: true}.Parse(cell)
	if err != nil {
		r.fail("%s %.40q %w", heading, cell, err)
	}
	if Scale(n.Places) > scale {
		r.fail("%s %v has too many decimals", heading, n)
	}
	return n.At(int(scale))
}

func (in *Instance) parseResultCSV(text string) (r Result, err error) {
	first, _, _ := strings.Cut(text, "\n")
	separator := ','
	if at := strings.IndexAny(first, ",;\t"); at >= 0 {
		separator = rune(first[at])
	}
	records, err := cutlist.NewCSVReader(text, separator).ReadAll()
	if err != nil || len(records) == 0 || !slices.Contains(records[0], "bin") {
		return r, errorAt(1, "neither JSON nor a table with a bin column")
	}
	row, previous := &resultRow{header: records[0]}, int64(-1)
	for k, cells := range records[1:] {
		row.cells, row.line = cells, k+2
		if len(cells) != len(row.header) {
			return r, errorAt(row.line, "%d cells under %d headings", len(cells), len(row.header))
		}
		r.Objective = row.number("objective", in.ObjectiveScale())
		r.Bound = row.number("bound", in.ObjectiveScale())
		if bin := row.text("bin"); bin == leftOverBin || bin == surplusBin {
			continue
		}
		bin := row.number("bin", 0)
		fresh := bin != previous || len(r.OneD)+len(r.TwoD)+len(r.ThreeD) == 0
		previous = bin
		switch {
		case in.OneD != nil:
			r.OneD = row.appendRun(r.OneD, fresh, min(len(records), binpack.MaxListed))
		case in.ThreeD != nil:
			r.ThreeD = row.appendBox(r.ThreeD, fresh, in)
		default:
			r.TwoD = row.appendPlacement(r.TwoD, fresh, in)
		}
	}
	return r, row.err
}

// appendRun adds the row to the last bin, or to a fresh one.
func (r *resultRow) appendRun(bins binpack.Packing, fresh bool, mostShelves int) binpack.Packing {
	if fresh {
		bins = append(bins, binpack.Bin{Repeat: r.number("repeat", 0), Stock: int(r.number("stock", 0))})
	}
	b := &bins[len(bins)-1]
	if r.text("was") != "" {
		b.Was = new(int(r.number("was", 0)))
	}
	run := binpack.Run{Item: int(r.number("item", 0)), Count: r.number("count", 0)}
	b.Items = appendRun(b.Items, run)
	switch shelf := r.number("shelf", 0); {
	case shelf > int64(mostShelves):
		r.fail("shelf %d is out of range", shelf)
	case shelf > 0:
		b.Shelves = append(b.Shelves, make([][]binpack.Run, max(0, int(shelf)-len(b.Shelves)))...)
		b.Shelves[shelf-1] = appendRun(b.Shelves[shelf-1], run)
	}
	return bins
}

func (r *resultRow) appendPlacement(bins twod.Packing, fresh bool, in *Instance) twod.Packing {
	if fresh {
		bins = append(bins, twod.Bin{Repeat: r.number("repeat", 0), Stock: int(r.number("stock", 0))})
	}
	b := &bins[len(bins)-1]
	at := twod.Placement{Item: int(r.number("item", 0)), X: r.number("x", in.LengthScale), Y: r.number("y", in.LengthScale)}
	at.Rotated, _ = vocab.Flag(r.text("rotated"))
	b.Items = append(b.Items, at)
	if in.TwoD.Objective == twod.Strip {
		b.Height = r.number("bin_height", in.LengthScale)
	}
	return bins
}
