// Package twod packs rectangles into bins: freely, or so that guillotine cuts can
// make the layout.
//
// Item i is wᵢ wide and hᵢ high, and is wanted dᵢ times. A pattern is a set of items
// that can lie in one bin without overlap, their sides parallel to its own. With aᵢₚ
// copies of item i in pattern p, which costs cₚ:
//
//	minimize    Σ cₚxₚ
//	subject to  Σ aᵢₚxₚ = dᵢ  for each item i,   xₚ ∈ {0, 1, 2, …}
//
// One call solves it:
//
//	res, err := twod.Solve(ctx, twod.Problem{Width: 100, Height: 60, Items: items}, nil)
//
// The [Result] has a verified [Packing] and a bound that no packing can beat. One
// [Problem] holds all the rules: several kinds of sheet with costs and counts, kerf,
// trims, materials, rotation, conflicts, groups, limits, guillotine cuts in a limited
// number of stages, and rules and costs of your own, as functions.
// Its [Objective] may instead be the most value in one bin or in the stock on
// hand, the lowest strip, or the smallest bin. The names and promises are those of
// package binpack.
//
// # Which function
//
//   - [Solve], unless you have a reason not to.
//   - [MaxRects] or [Skyline], for 10,000 rectangles in a fraction of a second.
//   - [FirstFitDecreasingHeight], [NextFitDecreasingHeight], [HybridFirstFit] and
//     [Harmonic], for layouts in levels, with guarantees, whatever the counts.
//   - [TradeOff] and [FewerPatterns], where each pattern takes a set-up.
//   - [Fit], to know exactly whether some rectangles fit one bin.
//   - [LowerBound], [LPBound] and the functions named Bins…, for bounds alone.
//   - Package [github.com/packing/packing/twod/guillotine], for the cuts that
//     make a layout, and the guillotine knapsack on its own.
//   - Package [github.com/packing/packing/twod/online], if rectangles come and go.
//
// No function changes its arguments, and separate calls may run at once.
package twod
