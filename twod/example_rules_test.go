package twod_test

import (
	"context"
	"fmt"
	"math/bits"
	"slices"

	"github.com/packing/packing/twod"
)

// All four parts would fit one sheet, but the router has room for two tools.
func ExampleProblem_allow() {
	p := twod.Problem{Width: 100, Height: 100, Items: slices.Repeat([]twod.Item{{Width: 50, Height: 50, Count: 1}}, 4)}
	toolsOf := []uint{0b001, 0b010, 0b100, 0b011}
	p.Allow = func(_ int, items []twod.Run) bool {
		tools := uint(0)
		for _, run := range items {
			tools |= toolsOf[run.Item]
		}
		return bits.OnesCount(tools) <= 2
	}
	res, err := twod.Solve(context.Background(), p, nil)
	fmt.Println(res.Objective, res.Optimal, err)
	// Output: 2 true <nil>
}
