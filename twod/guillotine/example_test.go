package guillotine_test

import (
	"context"
	"fmt"
	"log"

	"github.com/packing/packing/twod"
	"github.com/packing/packing/twod/guillotine"
)

func ExampleCuts() {
	p := twod.Problem{Width: 10, Height: 8, Kerf: 1, Items: []twod.Item{{Width: 4, Height: 5, Count: 2}}}
	sheet := twod.Bin{Items: []twod.Placement{{X: 0}, {X: 5}}, Repeat: 1}
	cuts, err := guillotine.Cuts(p, sheet)
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range cuts {
		fmt.Println("stage", c.Stage, "cuts", c.Piece, "at", c.At)
	}
	// Output:
	// stage 1 cuts {0 0 10 8} at 5
	// stage 2 cuts {0 0 10 5} at 4
	// stage 2 cuts {5 0 5 5} at 9
}

func ExampleTree() {
	p := twod.Problem{Width: 10, Height: 8, Kerf: 1, Items: []twod.Item{{Width: 4, Height: 5, Count: 2}}}
	sheet := twod.Bin{Items: []twod.Placement{{X: 0}, {X: 5}}, Repeat: 1}
	root, err := guillotine.Tree(p, sheet)
	if err != nil {
		log.Fatal(err)
	}
	strip := root.Children[0]
	fmt.Println(strip.Rect, len(strip.Children))
	// Output:
	// {0 0 10 5} 2
}

func ExampleKnapsack() {
	p := twod.Problem{Width: 10, Height: 6, Items: []twod.Item{
		{Width: 4, Height: 3, Value: 5, Count: twod.Unlimited},
		{Width: 2, Height: 6, Value: 3, Count: twod.Unlimited},
	}}
	res, err := guillotine.Knapsack(context.Background(), p, nil)
	fmt.Println(res.Objective, res.Optimal, err)
	// Output:
	// 23 true <nil>
}

func ExampleOracle() {
	p := twod.Problem{Width: 10, Height: 6, Items: []twod.Item{
		{Width: 4, Height: 3, Value: 5, Count: twod.Unlimited},
		{Width: 2, Height: 6, Value: 3, Count: twod.Unlimited},
	}}
	oracle, err := guillotine.NewOracle(p)
	if err != nil {
		log.Fatal(err)
	}
	answer, err := oracle.Solve(context.Background(), []float64{0.25, 0.5}, 1)
	fmt.Println(len(answer.Layouts[0].Items), answer.Bound, err)
	// Output:
	// 5 2.5 <nil>
}
