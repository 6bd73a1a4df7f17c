// Package guillotine is for panel saws, whose cuts run from edge to edge.
//
// A sheet is cut in stages. The first stage cuts it horizontally into strips, the second
// cuts those vertically, the third horizontally again, and so on; or the other way round, as
// the problem's FirstCut says. Trimming a single item to size is not a stage.
//
// [twod.Solve] finds such layouts when the problem's Guillotine field is set. [Tree] then
// gives the structure of a layout, and [Cuts] the cuts in an order that a saw can follow:
//
//	cuts, err := guillotine.Cuts(problem, res.Packing[0])
//
// [NewPlan] adds the parts and offcuts that each cut frees.
//
// [Knapsack] finds the most valuable layout of one sheet, and an [Oracle] does so again and
// again for changing values, as the pricing step of column generation needs.
package guillotine
