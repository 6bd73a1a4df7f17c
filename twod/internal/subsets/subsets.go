// Package subsets solves small guillotine problems exactly, by recursion over the sets of items.
//
// For each set and each stage it keeps the undominated sizes of the layouts whose first cut is of
// that stage. Those of a set are the sizes of two smaller sets, joined across the cut. With n distinct
// items that takes O(3ⁿ) joins for each stage; equal items take far fewer. Every objective then follows
// from which sets fit which stock.
package subsets

import (
	"context"

	"github.com/packing/packing/internal/arith"
	"github.com/packing/packing/internal/portfolio"
	"github.com/packing/packing/internal/rule"
	"github.com/packing/packing/internal/work"
	"github.com/packing/packing/twod/internal/model"
)

// Honors is what the method honors.
var Honors = rule.Set{
	rule.AnyHereditary, model.GuillotineName, model.AnyFirstName, rule.SeveralStocks,
	model.LeastCost.Name, model.MostValue.Name, model.Fill.Name, model.Strip.Name,
}

// Splits returns in how many ways a model's sets can be split in two, times its bins if those must be
// chosen one by one. The time is in proportion to that.
func Splits(m *model.Model) int64 {
	splits, rounds := int64(1), int64(0)
	for _, t := range m.Types {
		splits = arith.Mul(splits, arith.Mul(t.Count+1, t.Count+2)/2)
	}
	for _, s := range m.Stocks {
		rounds = arith.Add(rounds, s.Count)
	}
	const roundsPerJoin = 32 // a round's step is so much quicker than a join
	return arith.Mul(splits, 1+rounds/roundsPerJoin)
}

// Solve offers an optimal guillotine solution, and proves it unless layouts may also be free.
func Solve(ctx context.Context, m *model.Model, task *portfolio.Task[model.Bin]) error {
	meter := work.NewMeter(ctx)
	t := newTable(&meter, m, task.Cost())
	var sol model.Solution
	found := false
	switch {
	case meter.Stopped():
	case m.Objective.OpenTop:
		sol, found = t.lowest()
	default:
		sol, found = t.bestBins()
	}
	if meter.Stopped() {
		return nil
	}
	task.OfferIf(sol, found)
	if m.Guillotine {
		task.Raise(task.Cost())
	}
	return nil
}

// lowest returns the lowest layout of all the items.
func (t *table) lowest() (model.Solution, bool) {
	all := t.sets - 1
	sizes := t.sizes(t.roots[0], all)
	if len(sizes) == 0 {
		return nil, false
	}
	return model.Solution{{Pieces: t.layout(nil, t.roots[0], all, sizes[len(sizes)-1], 0, 0), Repeat: 1}}, true
}

// fitting returns a layer and a size in which a set fits a stock.
func (t *table) fitting(set, stock int) (layer int, s size, fits bool) {
	sheet := t.model.Stocks[stock]
	for _, layer := range t.roots {
		for _, s := range t.sizes(layer, set) {
			if s.w <= sheet.W && s.h <= sheet.H {
				return layer, s, t.contents.AdmitsAll(t.runs(set), stock)
			}
		}
	}
	return 0, size{}, false
}

// round is one more bin of a stock: by set, what it holds in the cheapest packing of that set.
type round struct {
	stock int
	holds []int32
}

// bestBins finds the least cost of each set, with one more bin in each round.
func (t *table) bestBins() (sol model.Solution, found bool) {
	m := t.model
	cost := make([]int64, t.sets)
	for set := 1; set < t.sets; set++ {
		cost[set] = portfolio.None
	}
	var rounds []round
	for k, stock := range m.Stocks {
		fits := make([]bool, t.sets)
		for set := 1; set < t.sets; set++ {
			_, _, fits[set] = t.fitting(set, k)
		}
		improved := true
		for n := int64(0); n < stock.Count && improved && !t.meter.Stopped(); n++ {
			r := round{k, make([]int32, t.sets)}
			improved = t.addBin(cost, fits, stock.Cost, r.holds)
			rounds = append(rounds, r)
		}
	}
	set := t.sets - 1
	if m.Objective.Optional {
		set = t.mostValuable(cost)
	}
	if cost[set] == portfolio.None {
		return nil, false
	}
	for i := len(rounds) - 1; i >= 0; i-- {
		if part := int(rounds[i].holds[set]); part > 0 {
			layer, s, _ := t.fitting(part, rounds[i].stock)
			sol = append(sol, model.Bin{Pieces: t.layout(nil, layer, part, s, 0, 0), Repeat: 1, Stock: rounds[i].stock})
			set -= part
		}
	}
	return sol, true
}

func (t *table) addBin(cost []int64, fits []bool, price int64, holds []int32) (improved bool) {
	for set := t.sets - 1; set > 0 && !t.meter.Stopped(); set-- {
		for _, part := range t.partsOf(set) {
			if rest := cost[set-part]; fits[part] && rest != portfolio.None && rest+price < cost[set] {
				cost[set], holds[set], improved = rest+price, int32(part), true
			}
		}
	}
	return improved
}

func (t *table) mostValuable(cost []int64) (best int) {
	most := int64(0)
	for set := range cost {
		value := int64(0)
		for _, r := range t.runs(set) {
			value += r.Count * t.model.Types[r.Type].Value
		}
		if cost[set] != portfolio.None && value > most {
			best, most = set, value
		}
	}
	return best
}
