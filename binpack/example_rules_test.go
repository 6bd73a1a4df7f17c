package binpack_test

import (
	"context"
	"fmt"
	"log"
	"math/bits"

	"github.com/packing/packing/binpack"
)

// Tanks hold 20 cubic meters, and no more than 18 tonnes.
func ExampleProblem_allow() {
	p := binpack.Problem{Capacity: 20, Items: binpack.Sizes(10, 10, 8, 8)}
	tonnes := []int64{12, 9, 8, 7}
	p.Allow = func(_ int, items []binpack.Run) bool {
		sum := int64(0)
		for _, run := range items {
			sum += run.Count * tonnes[run.Item]
		}
		return sum <= 18
	}
	res, err := binpack.Solve(context.Background(), p, nil)
	fmt.Println(res.Objective, res.Optimal, err)
	// Output: 3 true <nil>
}

// No truck leaves less than half full, so the large loads cannot ride together.
func ExampleProblem_accept() {
	p := binpack.Problem{Capacity: 20, Items: binpack.Sizes(9, 9, 1, 1, 1)}
	p.Accept = func(_ int, items []binpack.Run) bool {
		return 2*p.Load(binpack.Bin{Items: items}) >= p.Capacity
	}
	res, err := binpack.Solve(context.Background(), p, nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, bin := range res.Packing {
		fmt.Println(p.Load(bin))
	}
	// Output:
	// 11
	// 10
}

// A van costs 100, and 30 for each customer that it calls at.
func ExampleProblem_extraCost() {
	vans := []binpack.Stock{{Capacity: 10, Cost: 100, Count: binpack.Unlimited}}
	p := binpack.Problem{Stock: vans, Items: binpack.Sizes(5, 5, 4, 4)}
	customerOf := []uint{0, 1, 0, 1}
	p.ExtraCost = func(_ int, items []binpack.Run) int64 {
		customers := uint64(0)
		for _, run := range items {
			customers |= 1 << customerOf[run.Item]
		}
		return 30 * int64(bits.OnesCount64(customers))
	}
	res, err := binpack.Solve(context.Background(), p, nil)
	fmt.Println(res.Objective, res.Optimal, err)
	// Output: 260 true <nil>
}

// A service and its cache share a machine, and no two replicas of the database do.
func ExampleProblem_groups() {
	p := binpack.Problem{
		Capacity: 16,
		Items: []binpack.Item{
			{Name: "service", Size: 6, Count: 1},
			{Name: "cache", Size: 4, Count: 1},
			{Name: "database", Size: 8, Count: 2},
		},
		Together: [][]int{{0, 1}},
		Apart:    [][]int{{2}},
	}
	res, err := binpack.Solve(context.Background(), p, nil)
	fmt.Println(res.Objective, res.Optimal, err)
	// Output: 3 true <nil>
}

// Stop at the first plan that needs no more than the ten bars in the rack.
func ExampleOptions_improved() {
	p := binpack.Problem{Capacity: 100, Items: []binpack.Item{{Size: 51, Count: 6}, {Size: 27, Count: 6}, {Size: 26, Count: 6}, {Size: 23, Count: 12}}}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	res, err := binpack.Solve(ctx, p, &binpack.Options{Improved: func(better binpack.Result) {
		if better.Objective <= 10 {
			cancel()
		}
	}})
	fmt.Println(res.Objective <= 10, err)
	// Output: true <nil>
}
