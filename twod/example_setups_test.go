package twod_test

import (
	"context"
	"fmt"
	"log"

	"github.com/packing/packing/twod"
)

// A stack of equal sheets is cut at once, so each further pattern has a price.
func ExampleTradeOff() {
	p := twod.Problem{Width: 2400, Height: 1200, Guillotine: true, Items: []twod.Item{
		{Name: "side", Width: 1200, Height: 600, Count: 20},
		{Name: "back", Width: 1200, Height: 1200, Count: 20},
	}}
	choices, err := twod.TradeOff(context.Background(), p, &twod.Options{Budget: 2000, Workers: 1})
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range choices {
		fmt.Println("patterns:", c.Patterns, "sheets:", c.Cost)
	}
	// Output:
	// patterns: 1 sheets: 20
	// patterns: 2 sheets: 15
}

func ExampleFewerPatterns() {
	p := twod.Problem{Width: 2400, Height: 1200, Guillotine: true, Items: []twod.Item{
		{Name: "side", Width: 1200, Height: 600, Count: 20},
		{Name: "back", Width: 1200, Height: 1200, Count: 10},
	}}
	theirs, err := twod.MaxRects(context.Background(), p) // or a plan from another program
	if err != nil {
		log.Fatal(err)
	}
	ours, err := twod.FewerPatterns(context.Background(), p, theirs, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(p.Patterns(theirs)), "patterns, then", len(p.Patterns(ours)))
	// Output: 2 patterns, then 1
}
