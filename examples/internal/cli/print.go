package cli

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"text/tabwriter"
	"time"
	"unicode"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance"
	"github.com/packing/packing/instance/draw"
	"github.com/packing/packing/threed"
	"github.com/packing/packing/twod"
)

// Printable keeps text from a file from steering the terminal.
func Printable(s string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsControl(c) || unicode.Is(unicode.Bidi_Control, c) {
			return '\uFFFD'
		}
		return c
	}, s)
}

func (c *command) solveOne(ctx context.Context, in *instance.Instance, began time.Time) error {
	minOffcut, err := in.ParseLength(c.minOffcut)
	if err != nil {
		return err
	}
	answer, err := c.solve(ctx, in, began)
	switch {
	case err != nil:
	case c.json:
		err = in.WriteResultJSON(c.stdout, answer.Result)
	case c.csv:
		err = in.WriteResultCSV(c.stdout, answer.Result)
	default:
		err = c.print(in, answer, time.Since(began))
	}
	if err != nil {
		return err
	}
	drawing := &draw.Options{MinOffcut: minOffcut}
	return errors.Join(
		save(c.offcuts, func(w io.Writer) error { return in.WriteOffcuts(w, answer.Result, minOffcut) }),
		save(c.svg, func(w io.Writer) error { return draw.SVG(w, in, answer.Result, drawing) }),
		save(c.html, func(w io.Writer) error { return draw.HTML(w, in, answer.Result, drawing) }),
	)
}

// save writes a file, if it has a name and its content can be made.
func save(name string, write func(io.Writer) error) error {
	if name == "" {
		return nil
	}
	var content bytes.Buffer
	if err := write(&content); err != nil {
		return err
	}
	return os.WriteFile(name, content.Bytes(), 0o666)
}

// Label returns an item's name, fit for a terminal, and its size in brackets; or
// the size alone.
func Label(name, size string) string {
	if name == "" {
		return size
	}
	return Printable(name) + " (" + size + ")"
}

func (c *command) print(in *instance.Instance, a Answer, elapsed time.Duration) error {
	if c.Output != nil {
		if printed, err := c.Output(c.stdout, in, a.Result); printed || err != nil {
			return err
		}
	}
	out := bufio.NewWriter(c.stdout) // the table comes in many small writes
	w, summary := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0), in.Summarize(a.Result)
	switch {
	case in.OneD != nil:
		printBars(w, in, a.Result, summary)
	case in.TwoD != nil:
		printSheets(w, in, a.TwoD)
	default:
		printLoads(w, in, a.ThreeD)
	}
	if len(summary.Purchases) > 1 && in.CurrentNames == nil {
		printPurchases(w, summary)
	}
	if err := errors.Join(w.Flush(), out.Flush()); err != nil {
		return err
	}
	if c.Details != nil {
		if err := c.Details(c.stdout, in, a.Result); err != nil {
			return err
		}
	}
	fmt.Fprintln(out)
	for _, run := range in.LeftOver(a.Result) {
		fmt.Fprintf(out, "left over: %d × %s\n", run.Count, LabelOf(in, run.Item))
	}
	ending := ""
	if a.Objective != a.Bound {
		ending = ", " + a.Stop.String()
	}
	fmt.Fprintf(out, "%s (%.3f s%s)\n", summary.Headline, elapsed.Seconds(), ending)
	return out.Flush()
}

// LabelOf returns the [Label] of an instance's item.
func LabelOf(in *instance.Instance, i int) string {
	switch {
	case in.OneD != nil:
		return Label(in.OneD.Items[i].Name, in.FormatItem(i))
	case in.TwoD != nil:
		return Label(in.TwoD.Items[i].Name, in.FormatItem(i))
	}
	return Label(cmp.Or(in.ThreeD.Items[i].Name, "box"), in.FormatItem(i))
}

// withUnit adds the unit to a heading, unless each length shows it.
func withUnit(heading string, in *instance.Instance) string {
	if in.Unit == "" || in.Notation != instance.Decimals {
		return heading
	}
	return heading + " (" + in.Unit + ")"
}

func withMaterial(size, material string) string {
	return strings.TrimSpace(size + " " + Printable(material))
}

func printBars(w io.Writer, in *instance.Instance, res instance.Result, s instance.Summary) {
	p, bins := in.OneD, res.OneD
	headings := withUnit("length", in) + "\tleft"
	byLoads := len(p.Resources) > 0 || p.Objective == binpack.Balance || p.Objective == binpack.Spread
	if byLoads {
		headings = "load"
	}
	fmt.Fprintf(w, "%ss\t%s\t%ss\n", s.Bin, headings, s.Item)
	describe := func(b binpack.Bin) string {
		if byLoads {
			return loads(in, res, b) + "\t" + contents(in, b)
		}
		stock := p.Stocks()[b.Stock]
		size := withMaterial(in.FormatLength(stock.Capacity), cmp.Or(p.Items[b.Items[0].Item].Material, stock.Material))
		return size + "\t" + in.FormatLength(stock.Capacity-p.Load(b)) + "\t" + contents(in, b)
	}
	for len(bins) > 0 { // bins of different entries may read the same
		text, n := describe(bins[0]), 1
		if was := bins[0].Was; was != nil {
			fmt.Fprintf(w, "%s\t%s\n", Printable(in.BinName(*was)), text)
			bins = bins[1:]
			continue
		}
		for n < len(bins) && bins[n].Was == nil && describe(bins[n]) == text {
			n++
		}
		fmt.Fprintf(w, "%d ×\t%s\n", bins[:n].Count(), text)
		bins = bins[n:]
	}
}

// loads lists what a bin takes of each resource, after the name of its stock.
func loads(in *instance.Instance, res instance.Result, b binpack.Bin) string {
	if len(in.OneD.Resources) == 0 && in.OneD.Objective != binpack.Spread {
		return in.FormatLength(in.OneD.Load(b))
	}
	var texts []string
	if name := in.StockName(b.Stock); name != "" && (b.Was == nil || name != in.BinName(*b.Was)) {
		texts = append(texts, name)
	}
	for r, u := range in.Usages(res, b) {
		texts = append(texts, strings.TrimSpace(fmt.Sprintf("%s %s/%s", u.Name, in.FormatResource(r, u.Load), in.FormatResource(r, u.Capacity))))
	}
	return Printable(strings.Join(texts, ", "))
}

func printSheets(w io.Writer, in *instance.Instance, bins twod.Packing) {
	p := in.TwoD
	fmt.Fprintf(w, "sheets\t%s\tpart\tx\ty\n", withUnit("size", in))
	for _, b := range bins {
		material := cmp.Or(p.Items[b.Items[0].Item].Material, p.Stocks()[b.Stock].Material)
		head := fmt.Sprintf("%d ×\t%s", b.Repeat, withMaterial(in.FormatSize(p.BinSize(b)), material))
		for _, at := range b.Items {
			label := LabelOf(in, at.Item)
			if at.Rotated {
				label += " turned"
			}
			fmt.Fprintf(w, "%s\t%s\t%s\t%s\n", head, label, in.FormatLength(at.X), in.FormatLength(at.Y))
			head = "\t"
		}
	}
}

// printLoads lists the boxes of each bin in the order of their loading.
func printLoads(w io.Writer, in *instance.Instance, bins threed.Packing) {
	p, length := in.ThreeD, in.FormatLength
	fmt.Fprintf(w, "bins\t%s\titem, as it stands\tx\ty\tz\n", withUnit("size", in))
	for _, b := range bins {
		s := p.Stocks()[b.Stock]
		size := Label(in.StockName(b.Stock), in.FormatSize(p.BinSize(b)))
		size = withMaterial(size, cmp.Or(p.Items[b.Items[0].Item].Material, s.Material))
		if weight := p.Weight(b); weight > 0 {
			size += ", load " + in.FormatWeight(weight)
		}
		head := fmt.Sprintf("%d ×\t%s", b.Repeat, size)
		for _, at := range b.Items {
			label := Label(p.Items[at.Item].Name, in.FormatSize(at.Width, at.Depth, at.Height))
			fmt.Fprintf(w, "%s\t%s\t%s\t%s\t%s\n", head, label, length(at.X), length(at.Y), length(at.Z))
			head = "\t"
		}
	}
}

func printPurchases(w io.Writer, s instance.Summary) {
	fmt.Fprintln(w, "\nin all")
	for _, bought := range s.Purchases {
		cost := ""
		if s.Priced {
			cost = "cost " + s.CostScale.Format(bought.Cost) + ", "
		}
		fmt.Fprintf(w, "%d ×\t%s\t%s%s %s\n", bought.Count, withMaterial(bought.Size, bought.Material), cost, instance.FormatShare(bought.Waste), s.Unused)
	}
}

// contents lists a bin's items in order, and its shelves in square brackets.
func contents(in *instance.Instance, b binpack.Bin) string {
	list := func(runs []binpack.Run) string {
		var parts []string
		for _, r := range runs {
			item := in.OneD.Items[r.Item]
			text := LabelOf(in, r.Item)
			if item.Color != "" {
				text += " color " + Printable(item.Color)
			}
			if item.Class != "" {
				text += " class " + Printable(item.Class)
			}
			if r.Count > 1 {
				text = fmt.Sprintf("%d × %s", r.Count, text)
			}
			parts = append(parts, text)
		}
		return strings.Join(parts, ", ")
	}
	var parts []string
	if len(b.Shelves) == 0 || slices.ContainsFunc(b.Items, func(r binpack.Run) bool { return in.OneD.Items[r.Item].Color != "" }) {
		parts = append(parts, list(b.Items))
	}
	for _, shelf := range b.Shelves {
		parts = append(parts, "["+list(shelf)+"]")
	}
	return strings.Join(parts, " ")
}
