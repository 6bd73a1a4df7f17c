// Colorful packs colored items into the fewest bins so that, in each bin, no two
// neighbors have the same color. Such an order exists exactly if no color has more
// than half of the bin's items, rounded up.
//
//	go run ./examples/colorful order.json
//	go run ./examples/colorful -method vns -start hardbfd order.json
//
// The default method calls binpack.Solve. The file vns.go wires the search of da
// Silva, Borges and Schouery from the library's parts.
package main

import (
	"context"
	"flag"
	"fmt"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/examples/internal/cli"
	"github.com/packing/packing/instance"
)

const sample = `{"capacity": 100, "items": [
	{"size": 41, "count": 4, "color": "red"}, {"size": 33, "count": 5, "color": "red"},
	{"size": 18, "count": 6, "color": "red"}, {"size": 26, "count": 5, "color": "blue"},
	{"size": 12, "count": 3, "color": "blue"}, {"size": 15, "count": 3, "color": "green"}]}`

var constructors = map[string]constructor{
	"mbs": binpack.MinimumBinSlack,
	"bfd": func(_ context.Context, p binpack.Problem) (binpack.Packing, error) {
		return binpack.BestFitDecreasing(p)
	},
	"hardbfd":  binpack.HardBFD,
	"twobytwo": binpack.TwoByTwo,
}

func main() { cli.Main(program()) }

func program() cli.Program {
	start := constructors["twobytwo"]
	methods := map[string]cli.Method{
		"auto": cli.OneD(binpack.Solve),
		"vns": cli.OneD(func(ctx context.Context, p binpack.Problem, opts *binpack.Options) (binpack.Result, error) {
			return vns(ctx, p, start, opts)
		}),
	}
	for name, construct := range constructors {
		methods[name] = cli.Heuristic(construct)
	}
	return cli.Program{
		About:    "Colorful bin packing: no two items of one color side by side.",
		Call:     "go run ./examples/colorful -capacity 100 -method vns items.csv",
		Everyday: []string{"capacity", "stock", "method", "start", "time"},
		More:     []string{"kerf", "trim", "unit", "objective", "max-bins", "max-items"},
		Sample:   sample,
		Defaults: instance.Options{Dimensions: 1},
		Methods:  methods,
		Flags: func(f *flag.FlagSet) {
			f.Func("start", "`constructor` that vns starts from: mbs, bfd, hardbfd or twobytwo (default twobytwo)", func(name string) error {
				start = constructors[name]
				if start == nil {
					return fmt.Errorf("no constructor is called %q", name)
				}
				return nil
			})
		},
	}
}
