// Conflict2d packs rectangles freely into the fewest bins, where some pairs of them may not
// share a bin.
//
//	go run ./examples/conflict2d -svg bins.svg
//	go run ./examples/conflict2d -method ilp -groups B,R,O order.json
//	go run ./examples/conflict2d -table -time 10s
//
// The default method calls twod.Solve. The files ilp.go and improvements.go wire an exact
// method from the library's parts: the assignment model, in which the sets that do not fit a
// bin are cut off as they turn up.
package main

import (
	"context"
	"flag"
	"io"
	"time"

	"github.com/packing/packing/examples/internal/cli"
	"github.com/packing/packing/twod"
)

const sample = `{"width": 100, "height": 80, "items": [
	{"name": "acid", "width": 60, "height": 35}, {"name": "lye", "width": 40, "height": 45},
	{"name": "flour", "width": 55, "height": 45, "count": 2}, {"name": "soap", "width": 45, "height": 35, "count": 2},
	{"name": "tins", "width": 30, "height": 40, "count": 3, "rotate": true}, {"name": "salt", "width": 20, "height": 35, "count": 2}],
	"conflicts": [[0, 1], [0, 2], [1, 2], [2, 3]]}`

func main() { cli.Main(program()) }

func program() cli.Program {
	on, _ := parseImprovements(allGroups) // a constant that parses
	var table bool
	return cli.Program{
		About:    "Two-dimensional bin packing with conflicts.",
		Call:     "go run ./examples/conflict2d -width 2800 -height 2070 -rotate -svg plan.svg parts.csv",
		Everyday: []string{"width", "height", "stock", "rotate", "time", "svg"},
		More:     []string{"objective", "kerf", "trim", "unit", "defect", "guillotine", "stages", "first-cut", "offcuts", "min-offcut", "max-bins", "max-items", "max-classes", "groups", "table"},
		Sample:   sample,
		Methods: map[string]cli.Method{
			"auto":     cli.TwoD(twod.Solve),
			"shelf":    cli.Levels(twod.HybridFirstFit),
			"skyline":  cli.Layout(twod.Skyline),
			"maxrects": cli.Layout(twod.MaxRects),
			"ilp": cli.TwoD(func(ctx context.Context, p twod.Problem, opts *twod.Options) (twod.Result, error) {
				return ilp(ctx, p, on, opts)
			}),
		},
		Flags: func(f *flag.FlagSet) {
			f.Func("groups", "`list` of improvements for ilp: none, the groups "+allGroups+" (default), or single ones: F, B1, I, R2, R3, R4, Rk, Rk1, L1, L2", func(list string) (err error) {
				on, err = parseImprovements(list)
				return err
			})
			f.BoolVar(&table, "table", false, "time ilp on generated instances, adding the groups one by one")
		},
		Instead: func(ctx context.Context, w io.Writer, limit time.Duration) (bool, error) {
			if !table {
				return false, nil
			}
			return true, printTable(ctx, w, limit)
		},
	}
}
