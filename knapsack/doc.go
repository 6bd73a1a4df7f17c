// Package knapsack chooses the most valuable items that fit a capacity.
//
// Item i has an integer weight wᵢ, a value vᵢ and at most uᵢ copies:
//
//	maximize    Σ vᵢxᵢ
//	subject to  Σ wᵢxᵢ ≤ capacity,  xᵢ ∈ {0, 1, …, uᵢ}
//
// The shortest useful call is
//
//	sol, err := knapsack.ZeroOne(ctx, []int{3, 4, 5}, []int{4, 5, 6}, 8)
//
// # Which function
//
// [ZeroOne], [Bounded] and [Unbounded] solve one problem, with uᵢ = 1, given
// or infinite. They fill a table when it is small and otherwise search a core
// of items, whose cost does not depend on the capacity: 10¹² is no obstacle.
// [SubsetSum] is the case vᵢ = wᵢ, on bit sets.
//
// An [Oracle] answers a long series of related problems, as the pricing step
// of column generation asks them. It reuses its memory, returns many diverse
// solutions at once, and takes side rules: a value by item count, a limit on
// groups, a least weight, a balance of two kinds, or the caller's own [Rules].
//
// Every search stops soon after its context ends and returns the best solution
// so far with a bound that still holds. That is not an error.
//
// On amd64 the tables are filled with AVX2 where the processor has it. The build
// tag purego selects the portable loop, which gives the same results.
package knapsack
