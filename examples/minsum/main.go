// Minsum packs items so as to minimize the sum of their bins' positions:
//
//	minimize  Σⱼ j·|Bⱼ|
//
// where Bⱼ is the set of items in the j-th bin. If each bin takes the same time to
// cut or ship, that is the mean time until an item is ready.
//
//	go run ./examples/minsum order.json
//
// The default method calls binpack.Solve. The file paper.go wires Schouery's
// heuristic from the library's parts.
package main

import (
	"github.com/packing/packing/binpack"
	"github.com/packing/packing/examples/internal/cli"
	"github.com/packing/packing/instance"
)

const sample = `{"capacity": 100, "items": [
	{"size": 62, "count": 3}, {"size": 45, "count": 4}, {"size": 34, "count": 5},
	{"size": 27, "count": 4}, {"size": 19, "count": 6}, {"size": 11, "count": 5}]}`

func main() { cli.Main(program()) }

func program() cli.Program {
	return cli.Program{
		About:    "Min-sum bin packing: the least sum of the items' bin positions.",
		Call:     "go run ./examples/minsum -capacity 100 -method paper items.csv",
		Everyday: []string{"capacity", "method", "time"},
		More:     []string{"kerf", "trim", "unit", "max-items"},
		Sample:   sample,
		Defaults: instance.Options{Objective: "min-sum", Dimensions: 1},
		Methods: map[string]cli.Method{
			"auto":  cli.OneD(binpack.Solve),
			"ffds":  cli.Greedy(binpack.FirstFitDecreasingSorted),
			"nfi":   cli.Greedy(binpack.NextFitIncreasing),
			"paper": cli.OneD(paper),
		},
	}
}
