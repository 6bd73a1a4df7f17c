// Package setups finds solutions with few distinct patterns, in any dimension. A pattern is a stock with what is
// in it, and its run is how many bins have it.
//
// All is built on one question: given the runs of a few patterns, can their contents be chosen so that they hold
// some items? Once the runs are fixed, each type only has to be written as a sum of them, which a depth-first search
// does quickly. (Vanderbeck also makes the run a part of the pattern.)
//
//   - [Problem.Improve] asks it of the items in a few patterns of a solution, to replace those with fewer. That is the
//     KOMBI of Foerster and Wäscher, for any number. Between such gains it wanders among solutions of equal cost.
//     Where next to nothing is wasted, it also lists the few possible patterns, and recombines many at once.
//   - [Problem.Prove] asks it of the whole order, for all runs that would beat the best solution.
//   - [Problem.Sequential] builds solutions of long runs, where the dimension has a filler (after Haessler).
//
// [Problem.Pad] uses a surplus to make bins valid.
package setups

import (
	"cmp"
	"context"
	"slices"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/order"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/valuecorrection"
)

// Problem is an order whose objective is the cost of its bins, its material, and a price for each pattern.
type Problem[P order.Piece[P]] struct {
	rule.Setups
	Order *order.Order
	// Rules are the contract of a bin.
	Rules []rule.Rule
	// MostMaterial limits the material of the solutions that [Problem.Improve] goes through.
	MostMaterial int64

	// Flat, if not nil, says that any items within a bin's capacity fit it, and returns them as pieces.
	Flat func(runs []order.Run) []P
	// Otherwise Decide finds their places, in about so much work or, for 0, by a constructor alone. After a No, no
	// superset of them fits. NewFiller, if not nil, is tried first.
	Decide    func(ctx context.Context, runs []order.Run, stock int, units int64) (rule.Verdict, []P)
	NewFiller func(ctx context.Context) valuecorrection.Filler[P]
}

// Task is a search's hold on the incumbent.
type Task[P order.Piece[P]] = portfolio.Task[order.Bin[P]]

// maxCost is where costs saturate.
const maxCost = 1<<62 - 1

// Material returns the cost of a solution's bins with their contents.
func (p *Problem[P]) Material(sol []order.Bin[P]) int64 {
	cost := rule.ExtraCost(rule.NewContract(p.Order, p.Rules), sol)
	for _, b := range sol {
		cost += b.Repeat * p.Order.Stocks[b.Stock].Cost
	}
	return cost
}

// Patterns returns the number of a solution's patterns. Where items have places, bins count as one only if they hold
// the same types, since only those are given one layout.
func (p *Problem[P]) Patterns(sol []order.Bin[P]) int {
	if p.Flat != nil && p.Shapes != nil {
		sol = order.Rename(sol, p.Shapes)
	}
	return len(merged(slices.Clone(sol)))
}

func merged[P order.Piece[P]](sol []order.Bin[P]) []order.Bin[P] {
	return order.Compact(sol, func(order.Bin[P]) int64 { return 0 })
}

// Total returns the cost of some material with so many patterns.
func (p *Problem[P]) Total(material int64, patterns int) int64 {
	return min(maxCost, arith.Add(material, arith.Mul(p.Price, int64(max(0, patterns-p.Free)))))
}

// Cost returns a solution's objective.
func (p *Problem[P]) Cost(sol []order.Bin[P]) int64 { return p.Total(p.Material(sol), p.Patterns(sol)) }

// FewestPatterns returns a number that no solution's are below: one bin of each pattern holds a copy of every size.
func (p *Problem[P]) FewestPatterns() int {
	lightest := map[int32]int64{} // by shape
	for kind, t := range p.Order.Types {
		lightest[p.shapeOf(kind)] = t.Weight // the types are by falling weight
	}
	capacity, weight, large := p.Order.Capacity(), int64(0), int64(0)
	for _, w := range lightest {
		weight += w
		if w > capacity/2 {
			large++
		}
	}
	byLimit := arith.CeilDiv(int64(len(lightest)), p.itemLimit())
	return int(max(large, byLimit, arith.CeilDiv(weight, max(1, capacity))))
}

func (p *Problem[P]) shapeOf(kind int) int32 {
	if p.Shapes == nil {
		return int32(kind)
	}
	return p.Shapes[kind]
}

func (p *Problem[P]) itemLimit() int64 {
	return cmp.Or(int64(rule.Find[rule.ItemLimit](p.Rules)), rule.Unlimited)
}

// most returns the most copies of a type that a solution may have.
func (p *Problem[P]) most(kind int32) int64 {
	if p.Surplus == nil {
		return p.Order.Types[kind].Count
	}
	return arith.Add(p.Order.Types[kind].Count, p.Surplus[kind])
}
