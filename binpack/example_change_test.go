package binpack_test

import (
	"context"
	"fmt"
	"log"

	"github.com/packing/packing/binpack"
)

// To drain a node, make it a stock of which none may be used.
func Example_drainANode() {
	pods := []binpack.Item{{Name: "web", Size: 3, Count: 1}, {Name: "db", Size: 6, Count: 1}, {Name: "cache", Size: 4, Count: 1}, {Name: "log", Size: 2, Count: 1}}
	p := binpack.Problem{
		Stock: []binpack.Stock{{Capacity: 8, Count: 2}, {Capacity: 8, Count: 0}},
		Items: pods,
		Current: binpack.Packing{
			{Items: []binpack.Run{{Item: 0, Count: 1}}},
			{Items: []binpack.Run{{Item: 1, Count: 1}}},
			{Items: []binpack.Run{{Item: 2, Count: 1}, {Item: 3, Count: 1}}, Stock: 1},
		},
		MoveCost: 1,
	}
	res, err := binpack.Solve(context.Background(), p, nil)
	if err != nil {
		log.Fatal(err)
	}
	steps, err := binpack.Steps(p, res.Packing)
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range steps {
		fmt.Printf("%s %v from node %d to node %d\n", pods[s.Item].Name, s.Kind, s.From, s.To)
	}
	// Output:
	// cache moves from node 2 to node 0
	// log moves from node 2 to node 1
}

// The new job fits neither machine as it is. With free stock, the objective counts the moves.
func Example_addAJobWithTheFewestMoves() {
	p := binpack.Problem{
		Stock: []binpack.Stock{{Capacity: 10, Count: 2}},
		Items: binpack.Sizes(5, 2, 4, 3, 5), // the last is new
		Current: binpack.Packing{
			{Items: []binpack.Run{{Item: 0, Count: 1}, {Item: 1, Count: 1}}},
			{Items: []binpack.Run{{Item: 2, Count: 1}, {Item: 3, Count: 1}}},
		},
		MoveCost: 1,
	}
	res, err := binpack.Solve(context.Background(), p, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("moves:", res.Objective, "optimal:", res.Optimal)
	for _, bin := range res.Packing {
		fmt.Println("machine", *bin.Was, "has a load of", p.Load(bin))
	}
	// Output:
	// moves: 1 optimal: true
	// machine 0 has a load of 10
	// machine 1 has a load of 9
}

// One runner is twice as fast as the other, and a package takes time to build wherever any of its tests runs.
// Each runner makes this same call, and runs its own bin.
func Example_splitTests() {
	tests := []binpack.Item{
		{Name: "TestLogin", Class: "web", Size: 40, Count: 1}, {Name: "TestSearch", Class: "web", Size: 60, Count: 1},
		{Name: "TestMigrate", Class: "db", Size: 30, Count: 1}, {Name: "TestBackup", Class: "db", Size: 20, Count: 1},
	}
	p := binpack.Problem{
		Objective:  binpack.Spread,
		Stock:      []binpack.Stock{{Capacity: 2, Count: 1}, {Capacity: 1, Count: 1}}, // their speeds
		Items:      tests,
		ClassSizes: map[string]int64{"web": 20, "db": 10},
	}
	res, err := binpack.Solve(context.Background(), p, &binpack.Options{SameEverywhere: true})
	if err != nil {
		log.Fatal(err)
	}
	for runner, own := range binpack.Contents(res.Packing, tests) {
		fmt.Println("runner", runner, "runs package", own[0].Class)
	}
	fmt.Println("done after", res.Objective/binpack.FullShare, "s")
	// Output:
	// runner 0 runs package web
	// runner 1 runs package db
	// done after 60 s
}
