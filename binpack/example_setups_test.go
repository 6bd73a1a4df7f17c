package binpack_test

import (
	"context"
	"fmt"
	"log"

	"github.com/packing/packing/binpack"
)

// Each new pattern stops the slitter, which is worth as much as five rolls. A few more of each width are welcome.
func Example_setups() {
	p := binpack.Problem{Capacity: 1000, SetupCost: 5, Items: []binpack.Item{
		{Name: "wide", Size: 450, Count: 20, Surplus: 2},
		{Name: "narrow", Size: 270, Count: 38, Surplus: 2},
	}}
	res, err := binpack.Solve(context.Background(), p, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("rolls:", res.Packing.Count(), "patterns:", len(p.Patterns(res.Packing)), "cost:", res.Objective)
	for _, r := range p.Overrun(res.Packing) {
		fmt.Println("beyond the order:", r.Count, p.Items[r.Item].Name)
	}
	fmt.Println("stacks beside the slitter:", p.MostOpen(res.Packing))
	// Output:
	// rolls: 20 patterns: 1 cost: 25
	// beyond the order: 2 narrow
	// stacks beside the slitter: 2
}

func ExampleFewerPatterns() {
	p := binpack.Problem{Capacity: 1000, Items: []binpack.Item{{Size: 310, Count: 40}, {Size: 270, Count: 40}, {Size: 220, Count: 40}, {Size: 170, Count: 40}}}
	theirs, err := binpack.FirstFitDecreasing(p) // or a plan from another program
	if err != nil {
		log.Fatal(err)
	}
	ours, err := binpack.FewerPatterns(context.Background(), p, theirs, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(theirs.Count(), "bars in", len(p.Patterns(theirs)), "patterns, then", ours.Count(), "in", len(p.Patterns(ours)))
	// Output: 42 bars in 7 patterns, then 40 in 1
}

func ExampleTradeOff() {
	p := binpack.Problem{Capacity: 100, Items: []binpack.Item{{Size: 50, Count: 20}, {Size: 25, Count: 20}}}
	choices, err := binpack.TradeOff(context.Background(), p, &binpack.Options{Budget: 2000, Workers: 1})
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range choices {
		fmt.Println("patterns:", c.Patterns, "bars:", c.Cost)
	}
	// Output:
	// patterns: 1 bars: 20
	// patterns: 2 bars: 15
}
