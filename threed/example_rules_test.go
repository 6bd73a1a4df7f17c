package threed_test

import (
	"context"
	"fmt"

	"github.com/packing/packing/threed"
)

// One carton would hold it all, but one with a battery in it pays a surcharge on each of its boxes.
func ExampleProblem_extraCost() {
	const battery = 0
	p := threed.Problem{
		Stock: []threed.Stock{{Width: 40, Depth: 30, Height: 20, Cost: 5, Count: threed.Unlimited}},
		Items: []threed.Item{{Width: 10, Depth: 10, Height: 10, Count: 1}, {Width: 20, Depth: 15, Height: 10, Count: 4}},
	}
	p.ExtraCost = func(_ int, items []threed.Run) (surcharge int64) {
		for _, run := range items {
			if items[0].Item == battery { // the items come by rising index
				surcharge += 2 * run.Count
			}
		}
		return surcharge
	}
	res, err := threed.Solve(context.Background(), p, nil)
	fmt.Println(res.Packing.Count(), "cartons for", res.Objective, res.Optimal, err)
	// Output: 2 cartons for 12 true <nil>
}
