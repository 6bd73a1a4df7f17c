package sheettest

import (
	"slices"

	"github.com/packing/packing/twod"
)

// LargestOffcut returns the largest share of a sheet that one cut of the first stage can free, among the
// cheapest packings of a problem with guillotine cuts.
func LargestOffcut(p twod.Problem) (best float64) {
	list := Copies(p)
	all := 1<<len(list) - 1
	optimum := leastCosts(p, list)[all]
	for k, s := range p.Stocks() {
		if s.Count == 0 {
			continue
		}
		others := p
		others.Stock = slices.Clone(p.Stocks())
		others.Stock[k].Count--
		for rest, cost := range leastCosts(others, list)[:all] {
			if cost+s.Cost == optimum {
				best = max(best, freeShare(p, pick(list, all-rest), k))
			}
		}
	}
	return best
}

// freeShare returns the largest share that some copies leave of a sheet of stock k.
func freeShare(p twod.Problem, list []int, k int) (best float64) {
	trim, allowed := p.TrimOf(k), p.FirstCut
	for _, cut := range []twod.FirstCut{twod.Horizontal, twod.Vertical} {
		if p.Stages > 0 && allowed != cut && allowed != twod.AnyDirection {
			continue
		}
		p.FirstCut = cut
		s := p.Stocks()[k]
		side, margin := &s.Height, trim.Top
		if cut == twod.Vertical {
			side, margin = &s.Width, trim.Right
		}
		for whole := *side; holdsIn(p, list, k, s); *side-- {
			best = max(best, 1-float64(*side-margin+p.Kerf)/float64(whole))
		}
	}
	return best
}
