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
	header := "size,count,shelf"
	if in.TwoD != nil {
		header = "x,y,width,height,rotated,bin_height"
	}
	_ = out.Write(strings.Split("bin,repeat,stock,item,name,"+header+",objective,bound", ","))
	for k, b := range r.OneD {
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
				row(k, b.Repeat, b.Stock, run.Item, item.Name, length(item.Size), itoa(count), shelf)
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
	out.Flush()
	return out.Error()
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

func (in *Instance) parseResultCSV(text string) (r Result, err error) {
	first, _, _ := strings.Cut(text, "\n")
	separator := ','
	if at := strings.IndexAny(first, ",;\t"); at >= 0 {
		separator = rune(first[at])
	}
	records, err := newCSVReader(text, separator).ReadAll()
	if err != nil || len(records) == 0 || !slices.Contains(records[0], "bin") {
		return r, errorAt(1, "neither JSON nor a table with a bin column")
	}
	f, previous := textFile{numerals: numerals{pointIsPlain: true, area: true}}, int64(-1)
	for k, fields := range records[1:] {
		row := textRow{fields, k + 2}
		if !f.require(len(fields) == len(records[0]), row, "%d cells under %d headings", len(fields), len(records[0])) {
			break
		}
		get := func(heading string, scale Scale) int64 {
			i := slices.Index(records[0], heading)
			if !f.require(i >= 0, row, "no %s column", heading) || fields[i] == "" {
				return 0
			}
			n := f.number(row, i, heading)
			f.require(Scale(n.places) <= scale, row, "%s %v has too many decimals", heading, n)
			return n.at(scale)
		}
		r.Objective, r.Bound = get("objective", in.ObjectiveScale()), get("bound", in.ObjectiveScale())
		fresh := get("bin", 0) != previous || k == 0
		if previous = get("bin", 0); in.OneD != nil {
			if fresh {
				r.OneD = append(r.OneD, binpack.Bin{Repeat: get("repeat", 0), Stock: int(get("stock", 0))})
			}
			b, run, shelf := &r.OneD[len(r.OneD)-1], binpack.Run{Item: int(get("item", 0)), Count: get("count", 0)}, get("shelf", 0)
			if b.Items = appendRun(b.Items, run); shelf > 0 && f.require(shelf <= int64(min(len(records), binpack.MaxListed)), row, "shelf %d is out of range", shelf) {
				b.Shelves = append(b.Shelves, make([][]binpack.Run, max(0, int(shelf)-len(b.Shelves)))...)
				b.Shelves[shelf-1] = appendRun(b.Shelves[shelf-1], run)
			}
			continue
		}
		if fresh {
			r.TwoD = append(r.TwoD, twod.Bin{Repeat: get("repeat", 0), Stock: int(get("stock", 0))})
		}
		b, at := &r.TwoD[len(r.TwoD)-1], twod.Placement{Item: int(get("item", 0)), X: get("x", in.LengthScale), Y: get("y", in.LengthScale)}
		if i := slices.Index(records[0], "rotated"); i >= 0 {
			at.Rotated, _ = parseFlag(fields[i])
		}
		if b.Items = append(b.Items, at); in.TwoD.Objective == twod.Strip {
			b.Height = get("bin_height", in.LengthScale)
		}
	}
	return r, f.err
}
