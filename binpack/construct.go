package binpack

import (
	"context"
	"slices"

	oned "github.com/packing/packing/internal/line"
)

// construct runs a constructor on the normalized problem.
func construct(p Problem, build func(*model) (oned.Solution, bool)) (Packing, error) {
	m, err := normalize(p)
	if err != nil {
		return nil, err
	}
	sol, ok := build(m)
	if !ok {
		return nil, wrap(ErrNotFound)
	}
	return m.export(sol), nil
}

// FirstFit takes the items in their order and puts each in the first bin that
// stays valid with it. With capacity as the only rule it takes O(n log n) time
// for n entries of p.Items, and uses at most 1.7 times the fewest bins.
//
// All the constructors honor every rule, though checking rules can make them
// quadratic. They open the stock with the lowest cost per capacity that holds
// the item, and in the end move each bin to the cheapest stock that holds it. If
// the stock runs out they return [ErrNotFound].
func FirstFit(p Problem) (Packing, error) {
	return construct(p, func(m *model) (oned.Solution, bool) { return m.FirstFit(context.Background(), m.inOrder()) })
}

// NextFit is [FirstFit] with only the newest bin open. With capacity as the only
// rule it uses at most twice the fewest bins.
func NextFit(p Problem) (Packing, error) {
	return construct(p, func(m *model) (oned.Solution, bool) { return m.NextFit(context.Background(), m.inOrder()) })
}

// BestFit is [FirstFit] that chooses the fullest bin, and on shelves the fullest
// shelf. It has the same time and guarantee.
func BestFit(p Problem) (Packing, error) {
	return construct(p, func(m *model) (oned.Solution, bool) { return m.BestFit(context.Background(), m.inOrder()) })
}

// WorstFit is [FirstFit] that chooses the emptiest bin, which evens out the
// loads. With capacity as the only rule it uses at most twice the fewest bins.
func WorstFit(p Problem) (Packing, error) {
	return construct(p, func(m *model) (oned.Solution, bool) { return m.WorstFit(context.Background(), m.inOrder()) })
}

// FirstFitDecreasing is [FirstFit] on the items by falling size. With capacity
// as the only rule it uses at most 11/9 of the fewest bins, plus one.
//
// On shelves with no further rule, First and Best Fit and their decreasing forms
// put an item on a shelf of the chosen bin if one takes it, and else on a new
// shelf. They use at most 2·N + 1 bins, where N is the total length of the items
// and the dividers used, over the capacity: the first item of a bin, with its
// divider, fitted no earlier bin, so at most one bin is half empty.
func FirstFitDecreasing(p Problem) (Packing, error) {
	return construct(p, func(m *model) (oned.Solution, bool) { return m.FirstFit(context.Background(), nil) })
}

// BestFitDecreasing is [BestFit] on the items by falling size. It has the
// guarantee of [FirstFitDecreasing].
func BestFitDecreasing(p Problem) (Packing, error) {
	return construct(p, func(m *model) (oned.Solution, bool) { return m.BestFit(context.Background(), nil) })
}

// FirstFitByClass is [FirstFit] on the items class by class, each by falling
// size, which keeps a class in few bins and on few shelves.
func FirstFitByClass(p Problem) (Packing, error) {
	return construct(p, func(m *model) (oned.Solution, bool) { return m.FirstFit(context.Background(), m.ByClass()) })
}

// FirstFitDecreasingSorted is FFDS, for the min-sum objective: First Fit
// Decreasing, and then the bins with the most items first (Schouery, "Uma
// Heurística Baseada em Programação Linear Inteira para o Problema do
// Empacotamento de Soma Mínima", section 2).
func FirstFitDecreasingSorted(p Problem) (Packing, error) {
	return construct(p, func(m *model) (oned.Solution, bool) {
		sol, ok := m.FirstFit(context.Background(), nil)
		oned.SortByItems(sol)
		return sol, ok
	})
}

// NextFitIncreasing is [NextFit] on the items by rising size. With capacity as
// the only rule, its min-sum is at most twice the least (Epstein, Johnson and
// Levin, "Min-sum bin packing", 2018, as reported by Schouery).
func NextFitIncreasing(p Problem) (Packing, error) {
	return construct(p, func(m *model) (oned.Solution, bool) { return m.NextFit(context.Background(), m.Increasing()) })
}

// MinimumBinSlack is MBS' (Fleszar and Hindi, "New heuristics for
// one-dimensional bin-packing", 2002). Each bin takes the largest item left, and
// the subset of the others that fills it best. Unlike theirs, the search for
// that subset stops after 2,000 steps, so the whole takes O(n log n). If ctx
// ends, First Fit Decreasing packs the rest.
func MinimumBinSlack(ctx context.Context, p Problem) (Packing, error) {
	return construct(p, func(m *model) (oned.Solution, bool) { return m.MinimumBinSlack(ctx) })
}

// HardBFD is [BestFitDecreasing] for colors. Before it opens a bin, it tries to
// put the item in an open one together with an item of another color, choosing
// the pair that fills a bin best (da Silva, Borges and Schouery, "Heurísticas
// para o Problema do Empacotamento Colorido", section 2). It looks at the 64
// fullest bins with room for two items, and no others.
func HardBFD(ctx context.Context, p Problem) (Packing, error) {
	return construct(p, func(m *model) (oned.Solution, bool) { return m.HardBFD(ctx) })
}

// TwoByTwo is from the same paper as [HardBFD]. It fills one bin at a time, first
// with one item and then with one or two at a step. Each step minimizes
//
//	(room left / capacity)² + items left × (r − r₀)²
//
// where r is the ratio, among the items left, of the others to those of the
// commonest color, and r₀ is that ratio at the start. When none of that color is
// left, r counts as r₀. The paper leaves the first item and the ties open: here the
// largest and, once none is above half a bin, the smallest item take turns, and
// ties fall at random from a fixed seed. It takes O(n² log n) at worst, and far less when exact
// fits are common. If ctx ends, First Fit Decreasing packs the rest.
func TwoByTwo(ctx context.Context, p Problem) (Packing, error) {
	return construct(p, func(m *model) (oned.Solution, bool) { return m.TwoByTwo(ctx) })
}

// MovingWindow packs items of one size under a class limit C, such as the streams
// of films on disks that store C films (Xavier and Miyazawa, "Algoritmos para
// Problemas de Empacotamento", section 2.2). It keeps the classes sorted by the
// copies left. Each bin takes the first window of C consecutive classes that can
// fill it, and splits the last. When none can, the rest go C to a bin.
//
// It uses at most (1 + 1/C)·OPT + 1 bins, in O(m·C·log m) time for m classes,
// whatever the counts. If a bin is ever filled by fewer than C classes, no smaller
// class is left, so all bins but the last are full, which is optimal. Otherwise
// each of the F full bins finishes at least C−1 classes and each later bin C. That
// makes at most F/C + m/C + 1 bins, and both F and m/C are at most OPT.
//
// It refuses several sizes, several kinds of stock, and every rule but kerf and
// the limits on classes and items.
func MovingWindow(p Problem) (Packing, error) {
	m, err := normalize(p)
	if err != nil {
		return nil, err
	}
	if err := m.refuse("MovingWindow", severalStocks, colors, conflicts, shelves, minSum); err != nil {
		return nil, err
	}
	if !m.WindowApplies() {
		return nil, wrap(&RuleError{"MovingWindow", "items of different sizes"})
	}
	sol, ok := m.MovingWindow(context.Background())
	if !ok {
		return nil, wrap(ErrNotFound)
	}
	return m.export(sol), nil
}

// Complete turns bins that may cover too much or too little, as a rounded LP
// solution does, into an exact packing. It takes them in order while the stock
// lasts, drops the surplus items, and packs what is missing by First Fit
// Decreasing. For min-sum it then sorts the bins. Each bin must be valid in
// itself; one whose colors would clash without its surplus is left out.
func Complete(p Problem, bins Packing) (Packing, error) {
	m, err := normalize(p)
	if err != nil {
		return nil, err
	}
	if err := verifyEach(p, bins); err != nil {
		return nil, err
	}
	sol, ok := m.Complete(context.Background(), m.solution(bins))
	if !ok {
		return nil, wrap(ErrNotFound)
	}
	return m.export(m.arrange(sol)), nil
}

// Reduce returns bins that some optimal packing contains, and the problem that
// is left: a copy of p with lower counts. It applies the dominance criterion of
// Martello and Toth to pairs, in O(n log n): an item goes with the largest that
// fits beside it, if that fills the bin or no two others fit there. That holds
// only for one kind of bin and no rule but kerf; otherwise it fixes nothing.
func Reduce(p Problem) (fixed Packing, rest Problem, err error) {
	m, err := normalize(p)
	if err != nil {
		return nil, Problem{}, err
	}
	sol, _, _ := m.Reduce(context.Background())
	fixed, rest = m.export(sol), p
	rest.Items, rest.Stock = slices.Clone(p.Items), slices.Clone(p.Stock)
	for _, b := range fixed {
		for _, r := range b.Items {
			rest.Items[r.Item].Count -= b.Repeat * r.Count
		}
		if len(rest.Stock) > 0 && rest.Stock[b.Stock].Count != Unlimited {
			rest.Stock[b.Stock].Count -= b.Repeat
		}
	}
	return fixed, rest, nil
}
