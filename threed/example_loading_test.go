package threed_test

import (
	"context"
	"fmt"
	"log"

	"github.com/packing/packing/threed"
)

// A van for two stops. The glass bears nothing, so it goes on the other crate of its stop.
func Example_stops() {
	van := threed.Problem{Width: 200, Depth: 100, Height: 100, Items: []threed.Item{
		{Name: "glass", Width: 100, Depth: 100, Height: 50, Count: 1, Stop: 1, MaxLoad: new(int64(0))},
		{Name: "tiles", Width: 100, Depth: 100, Height: 50, Count: 1, Stop: 1},
		{Name: "lathe", Width: 100, Depth: 100, Height: 90, Count: 1, Stop: 2, Floor: true},
	}}
	res, err := threed.Solve(context.Background(), van, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, at := range res.Packing[0].Items {
		fmt.Println(van.Items[at.Item].Name, "at", at.X, at.Z)
	}
	// Output:
	// lathe at 0 0
	// tiles at 100 0
	// glass at 100 50
}

// One heavy block on a truck, with a cushion around it.
func Example_balance() {
	truck := threed.Problem{
		Width: 600, Depth: 240, Height: 240, Padding: 5,
		Items:  []threed.Item{{Width: 100, Depth: 100, Height: 100, Weight: 6000, Count: 1}},
		Center: threed.Center{Y: threed.Window{Low: 45, High: 55}},
		Axles:  &threed.Axles{{X: -100, MaxWeight: 2000}, {X: 500, MaxWeight: 4000}},
	}
	res, err := threed.Solve(context.Background(), truck, nil)
	if err != nil {
		log.Fatal(err)
	}
	load := res.Packing[0]
	fmt.Println(truck.Gravity(load))
	fmt.Println(truck.AxleLoads(load), "of", truck.AxlesOf(0), "within", truck.CenterOf(0).Y)
	fmt.Println("it takes", truck.Padded(load.Items[0]).Width, "of the width")
	// Output:
	// 300 120 55
	// [2000 4000] of &[{-100 2000} {500 4000}] within {45 55}
	// it takes 110 of the width
}
