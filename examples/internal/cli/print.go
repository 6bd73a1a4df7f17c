package cli

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"
	"time"
	"unicode"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/instance"
	"github.com/packing/packing/instance/draw"
)

// printable keeps text from a file from steering the terminal.
func printable(s string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsControl(c) || unicode.Is(unicode.Bidi_Control, c) {
			return '\uFFFD'
		}
		return c
	}, s)
}

func (c *command) solveOne(ctx context.Context, file string) error {
	in, answer, elapsed, err := c.solve(ctx, file)
	switch {
	case err != nil:
		return err
	case c.json:
		err = in.WriteResultJSON(c.stdout, answer.Result)
	case c.csv:
		err = in.WriteResultCSV(c.stdout, answer.Result)
	default:
		err = c.print(in, answer, elapsed)
	}
	if err != nil || c.svg == "" {
		return err
	}
	var picture bytes.Buffer
	if err := draw.SVG(&picture, in, answer.Result, nil); err != nil {
		return err
	}
	return os.WriteFile(c.svg, picture.Bytes(), 0o666)
}

// usage returns the number of bins and the share of them that items do not cover.
func usage(in *instance.Instance, res instance.Result) (bins int64, waste float64) {
	var covered, all float64
	for _, b := range res.OneD {
		all += float64(b.Repeat) * float64(in.OneD.Stocks()[b.Stock].Capacity)
		for _, r := range b.Items {
			covered += float64(b.Repeat) * float64(r.Count*in.OneD.Items[r.Item].Size)
		}
	}
	for _, b := range res.TwoD {
		width, height := in.TwoD.BinSize(b)
		all += float64(b.Repeat) * float64(width) * float64(height)
		for _, at := range b.Items {
			w, h := in.TwoD.Size(at)
			covered += float64(b.Repeat) * float64(w*h)
		}
	}
	return res.OneD.Count() + res.TwoD.Count(), 100 * (all - covered) / max(1, all)
}

func gap(res instance.Result) float64 {
	return 100 * math.Abs(float64(res.Objective-res.Bound)) / float64(max(1, res.Objective))
}

func verdict(a Answer) string {
	if a.Objective == a.Bound {
		return "optimal"
	}
	return fmt.Sprintf("gap %.3g%%, %v", gap(a.Result), a.Stop)
}

// Label returns an item's name, fit for a terminal, and its size in brackets; or
// the size alone.
func Label(name, size string) string {
	if name == "" {
		return size
	}
	return printable(name) + " (" + size + ")"
}

func (c *command) print(in *instance.Instance, a Answer, elapsed time.Duration) error {
	out := bufio.NewWriter(c.stdout) // the table comes in many small writes
	w, length := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0), in.LengthScale.Format
	if in.OneD != nil {
		fmt.Fprintln(w, "bins\tlength\tleft\titems")
	} else {
		fmt.Fprintln(w, "bins\tsize\titem\tx\ty")
	}
	describe := func(b binpack.Bin) string {
		capacity := in.OneD.Stocks()[b.Stock].Capacity
		return length(capacity) + "\t" + length(capacity-in.OneD.Load(b)) + "\t" + contents(in, b)
	}
	for bins := a.OneD; len(bins) > 0; { // bins of different entries may read the same
		text, n := describe(bins[0]), 1
		for n < len(bins) && describe(bins[n]) == text {
			n++
		}
		fmt.Fprintf(w, "%d ×\t%s\n", bins[:n].Count(), text)
		bins = bins[n:]
	}
	for _, b := range a.TwoD {
		width, height := in.TwoD.BinSize(b)
		head := fmt.Sprintf("%d ×\t%s × %s", b.Repeat, length(width), length(height))
		for _, at := range b.Items {
			item := in.TwoD.Items[at.Item]
			label := Label(item.Name, length(item.Width)+" × "+length(item.Height))
			if at.Rotated {
				label += " turned"
			}
			fmt.Fprintf(w, "%s\t%s\t%s\t%s\n", head, label, length(at.X), length(at.Y))
			head = "\t"
		}
	}
	if err := errors.Join(w.Flush(), out.Flush()); err != nil {
		return err
	}
	if c.Details != nil {
		if err := c.Details(c.stdout, in, a.Result); err != nil {
			return err
		}
	}
	bins, waste := usage(in, a.Result)
	s := in.ObjectiveScale()
	_, err := fmt.Fprintf(c.stdout, "\nobjective %s, bound %s (%s)\nbins %d, waste %.2f%%, %.3f s\n", s.Format(a.Objective), s.Format(a.Bound), verdict(a), bins, waste, elapsed.Seconds())
	return err
}

// contents lists a bin's items in order, and its shelves in square brackets.
func contents(in *instance.Instance, b binpack.Bin) string {
	list := func(runs []binpack.Run) string {
		var parts []string
		for _, r := range runs {
			item := in.OneD.Items[r.Item]
			text := Label(item.Name, in.LengthScale.Format(item.Size))
			if item.Color != "" {
				text += " color " + printable(item.Color)
			}
			if item.Class != "" {
				text += " class " + printable(item.Class)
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

// solveMany prints a line for each file, and a summary.
func (c *command) solveMany(ctx context.Context, files []string) (status int) {
	width := 0
	for _, file := range files {
		width = max(width, len(filepath.Base(file)))
	}
	line := func(w io.Writer, cells ...string) {
		fmt.Fprintf(w, "%-*s %12s %12s %8s %9s  %s\n", width, cells[0], cells[1], cells[2], cells[3], cells[4], cells[5])
	}
	line(c.stdout, "file", "objective", "bound", "waste", "seconds", "")
	var solved, proved int
	var gaps, seconds float64
	for _, file := range files {
		if ctx.Err() != nil {
			break
		}
		in, a, elapsed, err := c.solve(ctx, file)
		if err != nil {
			c.complain(file, err)
			status = 1
			continue
		}
		_, waste := usage(in, a.Result)
		s := in.ObjectiveScale()
		line(c.stdout, printable(filepath.Base(file)), s.Format(a.Objective), s.Format(a.Bound), fmt.Sprintf("%.2f%%", waste), fmt.Sprintf("%.3f", elapsed.Seconds()), verdict(a))
		if solved, gaps, seconds = solved+1, gaps+gap(a.Result), seconds+elapsed.Seconds(); a.Objective == a.Bound {
			proved++
		}
	}
	n := float64(max(1, solved))
	fmt.Fprintf(c.stdout, "\n%d of %d solved, %d proved optimal, mean gap %.3g%%, mean time %.3f s\n", solved, len(files), proved, gaps/n, seconds/n)
	return status
}
