// Guillotine lays rectangles out for a panel saw, whose cuts run from edge to edge. The
// instance's objective picks the problem:
//
//	bins    the cheapest sheets that yield the whole order
//	offcut  the same, with the largest piece of a sheet left whole
//	value   the most valuable layout of one sheet
//	fill    as much of the order as the stock holds
//	strip   the shortest length of a roll that yields the whole order
//
// For example:
//
//	go run ./examples/guillotine -cuts -svg sheets.svg
//	go run ./examples/guillotine -width 2800 -height 2070 -kerf 4 -stages 3 -rotate parts.csv
//
// The default method calls twod.Solve. The file colgen.go wires the column generation of
// Cintra, Miyazawa, Wakabayashi and Xavier from the library's parts.
package main

import (
	"flag"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/packing/packing/examples/internal/cli"
	"github.com/packing/packing/instance"
	"github.com/packing/packing/twod"
	"github.com/packing/packing/twod/guillotine"
)

const sample = `{"width": 2800, "height": 2070, "kerf": 4, "stages": 3, "items": [
	{"name": "side", "width": 2000, "height": 580, "count": 4},
	{"name": "door", "width": 1196, "height": 596, "count": 4},
	{"name": "shelf", "width": 764, "height": 560, "count": 8, "rotate": true},
	{"name": "drawer", "width": 760, "height": 240, "count": 6, "rotate": true},
	{"name": "plinth", "width": 1600, "height": 120, "count": 2}]}`

func main() { cli.Main(program()) }

func program() cli.Program {
	var listCuts bool
	return cli.Program{
		About:    "Guillotine cutting: cutting stock, knapsack and strip packing.",
		Call:     "go run ./examples/guillotine -stock sheets.csv -kerf 3.2 -unit mm -cuts -html plan.html parts.csv",
		Everyday: []string{"width", "height", "stock", "kerf", "trim", "rotate", "unit", "cuts", "time", "html"},
		More:     []string{"deduct-edges", "labels", "setup-cost", "surplus", "trade-off", "objective", "stages", "first-cut", "guillotine", "defect", "offcuts", "min-offcut", "max-bins", "max-items", "max-classes"},
		Sample:   sample,
		Defaults: instance.Options{Guillotine: true},
		Methods: map[string]cli.Method{
			"auto":     cli.TwoD(twod.Solve),
			"colgen":   cli.TwoD(columnGeneration),
			"greedy":   cli.Layout(twod.MaxRects),
			"nfdh":     cli.Levels(twod.NextFitDecreasingHeight),
			"ffdh":     cli.Levels(twod.FirstFitDecreasingHeight),
			"hff":      cli.Levels(twod.HybridFirstFit),
			"harmonic": cli.Levels(twod.Harmonic),
		},
		Flags: func(f *flag.FlagSet) {
			f.BoolVar(&listCuts, "cuts", false, "list each layout's cuts in the order for the saw")
		},
		Details: func(w io.Writer, in *instance.Instance, res instance.Result) error {
			if !listCuts {
				return nil
			}
			return printCuts(w, in, res.TwoD)
		},
	}
}

func printCuts(out io.Writer, in *instance.Instance, packing twod.Packing) error {
	w, length := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0), in.FormatLength
	fmt.Fprintln(w, "\nlayout\tcut\tstage\tpiece\tat\tdirection\tfrom its edge\tfrees")
	for k, b := range packing {
		plan, err := guillotine.NewPlan(*in.TwoD, b, nil)
		if err != nil {
			return err
		}
		for i, c := range plan.Steps {
			stage, direction, offset := fmt.Sprint(c.Stage), "vertical", c.At-c.Piece.X
			if c.Horizontal {
				direction, offset = "horizontal", c.At-c.Piece.Y
			}
			if c.Trim {
				stage = "trim"
			}
			fmt.Fprintf(w, "%d\t%d\t%s\t%s × %s\t%s, %s\t%s\t%s\t%s\n", k+1, i+1, stage,
				length(c.Piece.Width), length(c.Piece.Height), length(c.Piece.X), length(c.Piece.Y), direction, length(offset), freed(in, b, c))
		}
	}
	return w.Flush()
}

// freed lists the parts and the offcuts that come loose with a cut.
func freed(in *instance.Instance, b twod.Bin, step guillotine.Step) string {
	var labels []string
	for _, k := range step.Parts {
		labels = append(labels, cli.LabelOf(in, b.Items[k].Item))
	}
	for _, r := range step.Offcuts {
		labels = append(labels, cli.Label("offcut", in.FormatSize(r.Width, r.Height)))
	}
	return strings.Join(labels, ", ")
}
