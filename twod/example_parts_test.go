package twod_test

import (
	"context"
	"fmt"
	"image"
	"log"

	"github.com/packing/packing/twod"
)

func ExampleItemsOf() {
	sprites := []image.Point{{X: 64, Y: 32}, {X: 64, Y: 64}}
	items := twod.ItemsOf(sprites, func(s image.Point) (int64, int64) { return int64(s.X), int64(s.Y) })
	res, err := twod.Solve(context.Background(), twod.Problem{Width: 64, Height: 64, Items: items}, nil)
	if err != nil {
		log.Fatal(err)
	}
	for page, bin := range res.Packing.All() {
		for _, at := range bin.Items {
			fmt.Println("page", page, "has", sprites[at.Item], "at", at.X, at.Y)
		}
	}
	// Output:
	// page 0 has (64,64) at 0 0
	// page 1 has (64,32) at 0 0
}

func ExampleProblem_Warnings() {
	p := twod.Problem{Width: 10, Height: 10, Objective: twod.MostValue, Items: []twod.Item{{Width: 5, Height: 5, Count: 2}}}
	fmt.Println(p.Objective, p.Warnings())
	// Output: value [item 0: Value is 0, so none is packed]
}

func ExampleJudge() {
	p := twod.Problem{Width: 10, Height: 10, Items: []twod.Item{{Width: 6, Height: 6, Count: 2}}}
	packing, err := twod.HybridFirstFit(p)
	if err != nil {
		log.Fatal(err)
	}
	res, err := twod.Judge(p, packing, 0, twod.Finished)
	fmt.Println(res.Objective, res.Optimal, res.Stop, err)
	// Output: 2 true proved <nil>
}
