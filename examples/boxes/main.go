// Boxes packs boxes into cartons, onto pallets or into containers.
//
//	go run ./examples/boxes -html plan.html
//	go run ./examples/boxes -stock cartons.csv -rotate order.csv
//	go run ./examples/boxes -width 120 -depth 80 -height 150 -max-weight 500kg -support 80 boxes.csv
//
// It chooses among the kinds of bin, at the least cost in all, so that each box stands in one of them in a
// way that it may, no two overlap, and no bin is too heavy. A list may say what each box bears and at
// which stop it leaves, and -center and -axle balance the load. With -objective value it loads one container
// as fully as it can. The default method calls threed.Solve.
package main

import (
	"context"

	"github.com/packing/packing/examples/internal/cli"
	"github.com/packing/packing/instance"
	"github.com/packing/packing/threed"
)

const sample = `{"unit": "mm", "weight_unit": "g", "support": 70,
	"stock": [
		{"name": "small", "width": 250, "depth": 180, "height": 120, "max_weight": 4000, "cost": 4.2},
		{"name": "medium", "width": 350, "depth": 250, "height": 200, "max_weight": 8000, "cost": 5.9},
		{"name": "large", "width": 500, "depth": 400, "height": 300, "max_weight": 15000, "cost": 11.5}],
	"items": [
		{"name": "kettle", "width": 210, "depth": 160, "height": 190, "weight": 1300, "rotate": ["height"]},
		{"name": "book", "width": 240, "depth": 170, "height": 35, "weight": 900, "count": 3, "rotate": true},
		{"name": "mug", "width": 110, "depth": 90, "height": 100, "weight": 350, "count": 4, "rotate": ["height"]},
		{"name": "tea", "width": 130, "depth": 70, "height": 60, "weight": 150, "count": 2, "rotate": true}]}`

func main() { cli.Main(program()) }

func program() cli.Program {
	return cli.Program{
		About:    "Three-dimensional packing: cartons, pallets and containers.",
		Call:     "go run ./examples/boxes -width 120 -depth 80 -height 160 -max-weight 800kg -support 80 -rotate -html load.html cargo.csv",
		Everyday: []string{"width", "depth", "height", "stock", "max-weight", "support", "rotate", "unit", "time", "html"},
		More:     []string{"center", "axle", "padding", "objective", "max-bins", "max-items", "max-classes"},
		Sample:   sample,
		Defaults: instance.Options{Dimensions: 3},
		Methods: map[string]cli.Method{
			"auto":      cli.ThreeD(threed.Solve),
			"maxspaces": cli.ThreeD(maxSpaces),
		},
	}
}

// maxSpaces pairs the quick constructor with the quick bound.
func maxSpaces(ctx context.Context, p threed.Problem, _ *threed.Options) (threed.Result, error) {
	packing, err := threed.MaxSpaces(ctx, p)
	if err != nil {
		return threed.Result{}, err
	}
	return threed.Judge(p, packing, 0, threed.Finished)
}
