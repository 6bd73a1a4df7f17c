package knapsack_test

import (
	"context"
	"fmt"

	"github.com/packing/packing/knapsack"
)

func ExampleZeroOne() {
	sol, err := knapsack.ZeroOne(context.Background(), []int{3, 4, 5}, []int{4, 5, 6}, 8)
	fmt.Println(sol.Counts, sol.Value, sol.Optimal, err)
	// Output: [1 0 1] 10 true <nil>
}

func ExampleBounded() {
	sol, err := knapsack.Bounded(context.Background(), []int{2, 5}, []float64{1.5, 2.5}, []int64{2, 3}, 10)
	fmt.Println(sol.Counts, sol.Value, err)
	// Output: [2 1] 5.5 <nil>
}

func ExampleUnbounded() {
	sol, err := knapsack.Unbounded(context.Background(), []int64{3e11, 4e11}, []int64{3, 5}, 1e12)
	fmt.Println(sol.Counts, sol.Value, err)
	// Output: [2 1] 11 <nil>
}

func ExampleSubsetSum() {
	sol, err := knapsack.SubsetSum(context.Background(), []int{8, 6, 5}, 12)
	fmt.Println(sol.Counts, sol.Weight, err)
	// Output: [0 1 1] 11 <nil>
}

// The best solution in which a second copy costs 1, and a third is not allowed.
func ExampleOracle() {
	var oracle knapsack.Oracle
	answer, err := oracle.Solve(context.Background(), knapsack.Query{
		Items:    []knapsack.Item{{Weight: 3, Value: 4, Count: 3}, {Weight: 7, Value: 6, Count: 1}},
		Capacity: 10,
		ByCount:  []float64{0, 0, -1},
	})
	fmt.Println(answer.Choices[0].Picks, answer.Bound, err)
	// Output: [{1 1} {0 1}] 9 <nil>
}
