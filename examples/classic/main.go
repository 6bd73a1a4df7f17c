// Classic packs items of one dimension into the fewest or the cheapest bins:
//
//	minimize    Σ cₚxₚ
//	subject to  Σ aᵢₚxₚ = dᵢ  for each item i,   xₚ ∈ {0, 1, 2, …}
//
// where pattern p costs cₚ and holds aᵢₚ copies of item i. It takes any
// one-dimensional instance, whatever its rules:
//
//	go run ./examples/classic order.json
//	go run ./examples/classic -capacity 6000 -kerf 3 -svg bars.svg cutlist.csv
//	go run ./examples/classic -bins 8 -shard 3 timings.json
//
// The default method calls binpack.Solve. The files anneal.go and colgen.go wire
// two algorithms from the library's parts.
package main

import (
	"context"
	"flag"

	"github.com/packing/packing/binpack"
	"github.com/packing/packing/examples/internal/cli"
	"github.com/packing/packing/instance"
)

const sample = `{"capacity": 6000, "kerf": 3, "items": [
	{"name": "post", "size": 2380, "count": 9},
	{"name": "rail", "size": 1790, "count": 11},
	{"name": "brace", "size": 1195, "count": 8},
	{"name": "rung", "size": 610, "count": 14}]}`

func main() { cli.Main(program()) }

func program() cli.Program {
	var epsilon float64
	shard := &shard{}
	return cli.Program{
		About:    "Bin packing and cutting stock in one dimension, with any of the rules.",
		Call:     "go run ./examples/classic -capacity 6m -kerf 3mm -unit mm -html plan.html parts.csv",
		Everyday: []string{"capacity", "stock", "kerf", "trim", "unit", "time", "html"},
		More:     []string{"setup-cost", "surplus", "trade-off", "labels", "objective", "bins", "shard", "offcuts", "min-offcut", "max-bins", "max-items", "max-classes", "shelf", "divider", "resources", "epsilon"},
		Sample:   sample,
		Defaults: instance.Options{Dimensions: 1},
		Flags: func(f *flag.FlagSet) {
			f.Float64Var(&epsilon, "epsilon", 0.05, "accuracy of the methods scheme and dual")
			f.IntVar(&shard.number, "shard", 0, "print only the names in the bin of this `number`, from 1; every machine gets the same split")
		},
		Output: shard.print,
		Methods: map[string]cli.Method{
			"auto":    cli.OneD(shard.solve),
			"colgen":  cli.OneD(gilmoreGomory),
			"sa":      cli.OneD(anneal),
			"nf":      cli.Greedy(binpack.NextFit),
			"ff":      cli.Greedy(binpack.FirstFit),
			"bf":      cli.Greedy(binpack.BestFit),
			"wf":      cli.Greedy(binpack.WorstFit),
			"ffd":     cli.Greedy(binpack.FirstFitDecreasing),
			"bfd":     cli.Greedy(binpack.BestFitDecreasing),
			"mbs":     cli.Heuristic(binpack.MinimumBinSlack),
			"dot":     cli.Heuristic(binpack.DotProduct),
			"lpt":     cli.Greedy(binpack.LongestProcessingTime),
			"ldm":     cli.Greedy(binpack.Differencing),
			"byclass": cli.Greedy(binpack.FirstFitByClass),
			"window":  cli.Greedy(binpack.MovingWindow),
			"small":   cli.Greedy(binpack.MovingWindowSmall),

			"harmonic": cli.Heuristic(harmonic),
			"bounded":  cli.Heuristic(boundedSpace),
			"ranges":   cli.Heuristic(classRanges),

			"scheme": cli.OneD(func(ctx context.Context, p binpack.Problem, opts *binpack.Options) (binpack.Result, error) {
				return binpack.Approximate(ctx, p, epsilon, opts)
			}),
			// The dual scheme's packing is one of stretched bins, so those are
			// what is printed and bounded.
			"dual": func(ctx context.Context, in *instance.Instance, opts binpack.Options) (cli.Answer, error) {
				return cli.OneD(func(ctx context.Context, p binpack.Problem, opts *binpack.Options) (binpack.Result, error) {
					res, stretched, err := binpack.ApproximateDual(ctx, p, epsilon, opts)
					if err != nil {
						return res, err
					}
					in.OneD = &stretched
					return binpack.Judge(stretched, res.Packing, 0, res.Stop)
				})(ctx, in, opts)
			},
		},
	}
}
