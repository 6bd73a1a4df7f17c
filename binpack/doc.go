// Package binpack packs items of one dimension into bins: bin packing, cutting
// stock, and their variants with the rules of real orders.
//
// Item i has a size sᵢ and is wanted dᵢ times. A pattern is a choice of items
// that fits one bin. With aᵢₚ copies of item i in pattern p, which costs cₚ:
//
//	minimize    Σ cₚxₚ
//	subject to  Σ aᵢₚxₚ = dᵢ  for each item i,   xₚ ∈ {0, 1, 2, …}
//
// One call solves it:
//
//	res, err := binpack.Solve(ctx, binpack.Problem{Capacity: 60, Items: binpack.Sizes(44, 24, 24, 22, 21)}, nil)
//
// [ItemsOf] makes the items from your own values, and [Contents] hands those back bin
// by bin. [Problem.Warnings] points out fields that seem forgotten.
//
// The [Result] has a verified [Packing] and a bound that no packing can beat.
// One [Problem] holds all the rules, in any combination: several kinds of stock
// with costs and counts, kerf, trims, materials, colors, conflicts, groups that stay
// together or apart, limits on the bins and on the items and the classes in one,
// shelves, and several resources. Its fields Allow, Accept and ExtraCost take rules
// and costs of your own, as functions. An [Objective]
// may instead ask for the least mean position, the most value that the stock holds,
// or the most even loads on a number of bins. Every function
// honors them all or refuses one by name, with a [RuleError].
//
// A problem may hold the bins as they are now, with a price or a limit on moves. [Steps]
// then lists the way from those to a plan.
//
// Where each pattern takes a set-up, give the problem a SetupCost and its items a Surplus. [TradeOff] shows what
// fewer patterns cost in material, and [FewerPatterns] reduces those of any plan.
//
// # Which function
//
//   - [Solve], unless you have a reason not to. It proves most problems of up
//     to a thousand distinct sizes in well under a second, whatever the counts,
//     and packs larger ones closely by its deadline.
//   - [FirstFitDecreasing] or [BestFitDecreasing], for a million items in a
//     fraction of a second. [MinimumBinSlack] is slower and tighter; with
//     colors, so are [HardBFD] and [TwoByTwo].
//   - [DotProduct], for 100,000 items with several resources in under a second.
//   - [LongestProcessingTime] or [Differencing], for even loads at once.
//   - [Approximate], for a guaranteed ratio on very many sizes, and
//     [ApproximateDual], if bins may be a little overfull.
//   - [MovingWindow], for items of one size under a class limit, and
//     [MovingWindowSmall] for small ones.
//   - Package [github.com/packing/packing/binpack/online], if each item
//     must be placed before the next is known.
//
// # The parts
//
// [Verify] checks any packing. [LowerBound] and its siblings give bounds alone.
// A [State] is a packing open to local search, by the engines of package meta
// and moves of your own. A [PatternModel] is the program above, with its pricer,
// for package colgen. [Merge], [Complete] and [Judge] are the first and last
// steps of a solver of your own.
//
// Items with equal properties are merged, and equal bins are one [Bin] with a
// repeat count, so a billion copies cost little more than ten. No function
// changes its arguments, and separate calls may run at once.
package binpack
