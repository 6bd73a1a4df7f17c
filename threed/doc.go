// Package threed packs boxes into cartons, onto pallets and into containers.
//
// Item i is wᵢ wide, dᵢ deep and hᵢ high, and is wanted nᵢ times. A pattern is a set of items that can
// stand in one bin without overlap, their sides parallel to its own. With aᵢₚ copies of item i in
// pattern p, which costs cₚ:
//
//	minimize    Σ cₚxₚ
//	subject to  Σ aᵢₚxₚ = nᵢ  for each item i,   xₚ ∈ {0, 1, 2, …}
//
// One call solves it:
//
//	res, err := threed.Solve(ctx, threed.Problem{Stock: cartons, Items: items}, nil)
//
// The [Result] has a verified [Packing] and a bound that no packing can beat. One [Problem] holds all
// the rules: several kinds of bin with costs, counts and weight limits, the sides that may point up,
// support, what each box bears, stops, the center of gravity and axle loads, padding, materials,
// conflicts, groups, limits, and rules and costs of your own, as functions. Its
// [Objective] may instead be the most value in one bin or in the stock on hand, the smallest parcel, or the
// lowest pallet. The names and promises are those of packages binpack and twod.
//
// x runs along the width, y along the depth, and z up the height. The door is at the far end of x. Each bin
// lists its boxes in an order in which they can be loaded, and none is left in the air.
//
// # Which function
//
//   - [Solve], unless you have a reason not to. For a checkout page, give its context a few milliseconds.
//   - [MaxSpaces], for 10,000 boxes in a fraction of a second.
//   - [Fit], to know exactly whether a few boxes fit one bin.
//   - [LowerBound] and [LPBound], for bounds alone.
//
// No function changes its arguments, and separate calls may run at once.
package threed
