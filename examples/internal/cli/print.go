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
	"strings"
	"text/tabwriter"
	"time"
	"unicode"

	"github.com/packing/packing/instance"
	"github.com/packing/packing/instance/draw"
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
	if c.json || c.csv { // which have standard output to themselves
		err = printChoices(c.stderr, in, answer.Choices)
	}
	drawing := &draw.Options{MinOffcut: minOffcut}
	page := func(w io.Writer) error {
		if answer.Choices != nil {
			return draw.TradeOff(w, in, answer.Result, answer.Choices, drawing)
		}
		return draw.HTML(w, in, answer.Result, drawing)
	}
	return errors.Join(
		err,
		save(c.offcuts, func(w io.Writer) error { return in.WriteOffcuts(w, answer.Result, minOffcut) }),
		save(c.svg, func(w io.Writer) error { return draw.SVG(w, in, answer.Result, drawing) }),
		save(c.html, page),
		save(c.labels, func(w io.Writer) error { return draw.Labels(w, in, answer.Result, drawing) }),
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
	printPatterns(w, in, a.Result, summary)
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
	if err := printChoices(out, in, a.Choices); err != nil {
		return err
	}
	fmt.Fprintln(out)
	for _, band := range summary.Bands {
		fmt.Fprintf(out, "edge band %s: %s\n", Printable(band.Name), band.Text)
	}
	for _, run := range in.Overrun(a.Result) {
		fmt.Fprintf(out, "beyond the order: %d × %s\n", run.Count, LabelOf(in, run.Item))
	}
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
	if in.ThreeD != nil {
		return Label(cmp.Or(in.ItemName(i), "box"), in.FormatItem(i))
	}
	return Label(in.ItemName(i), in.FormatItem(i))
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
