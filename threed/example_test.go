package threed_test

import (
	"context"
	"fmt"
	"log"

	"github.com/packing/packing/threed"
)

func ExampleSolve() {
	names := []string{"small", "large"}
	order := threed.Problem{
		Stock: []threed.Stock{
			{Width: 30, Depth: 20, Height: 15, MaxWeight: 5000, Cost: 420, Count: threed.Unlimited},
			{Width: 60, Depth: 40, Height: 40, MaxWeight: 20000, Cost: 990, Count: threed.Unlimited},
		},
		Items: []threed.Item{
			{Name: "book", Width: 20, Depth: 28, Height: 4, Weight: 1200, Count: 5, Rotate: threed.AnyWayUp},
			{Name: "jar", Width: 10, Depth: 10, Height: 7, Weight: 400, Count: 2, Rotate: threed.HeightUp},
		},
	}
	res, err := threed.Solve(context.Background(), order, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("cost", res.Objective, "optimal:", res.Optimal)
	for _, carton := range res.Packing.All() {
		fmt.Println("a", names[carton.Stock], "carton")
	}
	// Output:
	// cost 840 optimal: true
	// a small carton
	// a small carton
}

func ExampleFit() {
	// Nine cubes take 35% of the bin, but only two stand in a row.
	for _, count := range []int64{8, 9} {
		p := threed.Problem{Width: 100, Depth: 100, Height: 100, Items: []threed.Item{{Width: 34, Depth: 34, Height: 34, Count: count}}}
		verdict, _, err := threed.Fit(context.Background(), p)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(count, "cubes:", verdict)
	}
	// Output:
	// 8 cubes: yes
	// 9 cubes: no
}

func ExampleMaxSpaces() {
	pallet := threed.Problem{Width: 120, Depth: 80, Height: 100, Support: 100}
	pallet.Items = []threed.Item{{Width: 40, Depth: 30, Height: 25, Count: 1000, Rotate: threed.HeightUp}}
	packing, err := threed.MaxSpaces(context.Background(), pallet)
	if err != nil {
		log.Fatal(err)
	}
	for _, bin := range packing {
		fmt.Println(bin.Repeat, "×", len(bin.Items), "cases")
	}
	// Output:
	// 31 × 32 cases
	// 1 × 8 cases
}

// The smallest parcel for two books and a flat box.
func ExampleProblem_BinSize() {
	parcel := threed.Problem{Width: 120, Depth: 60, Height: 60, Objective: threed.Enclose} // the carrier's limits
	parcel.Items = []threed.Item{
		{Width: 20, Depth: 15, Height: 4, Count: 2, Rotate: threed.HeightUp},
		{Width: 30, Depth: 20, Height: 5, Count: 1},
	}
	res, err := threed.Solve(context.Background(), parcel, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(parcel.BinSize(res.Packing[0]))
	// Output: 30 20 9
}

// The lowest pallet for 20 cases, of which 8 make a layer.
func ExampleSolve_strip() {
	pallet := threed.Problem{Width: 120, Depth: 80, Objective: threed.Strip, Support: 80}
	pallet.Items = []threed.Item{{Width: 40, Depth: 30, Height: 25, Count: 20, Rotate: threed.HeightUp}}
	res, err := threed.Solve(context.Background(), pallet, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("height", res.Objective, "optimal:", res.Optimal)
	// Output: height 75 optimal: true
}
