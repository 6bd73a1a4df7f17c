// Package packing is a library for bin packing and cutting, in pure Go. A solver returns, by its
// deadline, a verified packing and a bound that no packing can beat.
//
// This package has no code. It says which of the others fits which problem.
//
// # One call
//
//	Problem                                          Call
//	fewest bins, or cheapest bars for a cut list     binpack.Solve
//	  with colors, conflicts, classes or shelves     binpack.Solve, with those fields set
//	  with cores, memory and other resources         binpack.Solve, with Resources
//	  with the least mean completion time            binpack.Solve, with Objective: MinSum
//	  with few set-ups at the saw                    binpack.Solve, with SetupCost; binpack.TradeOff
//	even loads on a number of workers                binpack.Solve, with Objective: Balance
//	  of unequal speed, or with rules                binpack.Solve, with Objective: Spread
//	few moves from the bins as they are now          binpack.Solve with Current, then binpack.Steps
//	as much as the stock on hand holds               any Solve, with Objective: Fill
//	rectangles on the fewest or cheapest sheets      twod.Solve
//	  cut by a panel saw                             twod.Solve with Guillotine, then guillotine.NewPlan
//	  on the shortest length of a roll               twod.Solve, with Objective: Strip
//	the most valuable layout of one sheet            guillotine.Knapsack, or twod.Solve with MostValue
//	cartons for an order, or boxes on pallets        threed.Solve
//	  with stacking limits, stops or axle loads      threed.Solve, with those fields set
//	the fullest load of one container                threed.Solve, with Objective: MostValue
//	the smallest atlas or parcel                     twod.Solve or threed.Solve, with Objective: Enclose
//	the lowest pallet                                threed.Solve, with Objective: Strip
//	whether some rectangles or boxes fit one bin     twod.Fit, threed.Fit
//	any of those, with a rule or a cost of your own  any Solve, with Allow, Accept or ExtraCost
//	the most valuable items within a weight          knapsack.ZeroOne, Bounded, Unbounded, SubsetSum
//	a million items, at once                         binpack.FirstFitDecreasing, binpack.Approximate
//	items that come and go one by one                online.BestFit; for rectangles, online.NewPage
//
// # The packages
//
//   - [github.com/packing/packing/binpack]: one dimension.
//   - [github.com/packing/packing/binpack/online]: the same, item by item.
//   - [github.com/packing/packing/twod]: two dimensions.
//   - [github.com/packing/packing/twod/guillotine]: cut lists and the guillotine knapsack.
//   - [github.com/packing/packing/twod/online]: a live atlas.
//   - [github.com/packing/packing/threed]: three dimensions.
//   - [github.com/packing/packing/knapsack]: knapsack solvers and a pricing oracle.
//   - [github.com/packing/packing/instance]: files in and out, and generators.
//   - [github.com/packing/packing/instance/xlsx]: cut lists in workbooks.
//   - [github.com/packing/packing/instance/draw]: pictures, and plans to print.
//
// The engines under those know nothing of bins, and serve other problems too:
//
//   - [github.com/packing/packing/colgen]: column generation, diving, and branch and price.
//   - [github.com/packing/packing/colgen/simplex]: its default LP solver.
//   - [github.com/packing/packing/colgen/matrix]: linear and integer programs as gonum matrices.
//   - [github.com/packing/packing/meta]: simulated annealing, variable neighborhood search and beam search.
//
// # What every search promises
//
// It takes a context, and when that ends returns its best answer and the reason, which is not an
// error. It leaves no goroutine behind, prints nothing, and does not change its input. Bad input is
// a typed error that names the value. With one worker, the same seed and the same budget of work
// give the same answer.
//
// # Compatibility
//
// A program written against a release keeps compiling and working in every later one, by the rules
// of Go 1's compatibility promise. So do the flags of the examples, and the instance and result
// files that a release wrote. A struct may gain a field whose zero value keeps its behavior, so
// write literals with keys; the small structs Run, Shelf, Placement, Rect, Pick, Entry and Range
// never gain one. An interface never gains a method.
//
// Which of several good packings a search returns, and how much it gets done within a budget, may
// differ between releases. Correcting a wrong result is not a break.
package packing
